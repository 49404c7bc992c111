import re
from pathlib import Path

import pytest
from msgspec.structs import replace

from bim_shearwall import pipeline
from bim_shearwall.model.project_file import load_project
from bim_shearwall.model.results import Drift, Results
from bim_shearwall.reports.calculations.blocks import Equations, Grid, Section
from bim_shearwall.reports.calculations.package import calculation_package
from bim_shearwall.reports.html import fragment_css, plan_svg, report_html, wall_html
from tests.support import boxes
from tests.support.reports import MARKUP, SCRIPT, Page, run, varied
from tests.support.results import mixed_results, results_of, wall

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return varied(tmp_path_factory.mktemp("report") / "varied.ifc")


@pytest.fixture(scope="module")
def page(results):
    return Page(report_html(results))


@pytest.fixture(scope="module")
def house():
    return pipeline.run(EXAMPLES / "house.ifc", load_project(EXAMPLES / "house.toml"))[0]


@pytest.fixture(scope="module")
def by_hand(tmp_path_factory):
    """Two 8 ft storeys of solid 20 ft walls, with 4,000 lbf on each level."""
    model = boxes.box(tmp_path_factory.mktemp("report") / "box.ifc", [{}, {}])
    return run(model, {**boxes.HAND, "forces": boxes.forces(4000, 4000)})


def blocks(results, kind, units="us"):
    def walk(block):
        if isinstance(block, kind):
            yield block
        for inner in getattr(block, "blocks", ()):
            yield from walk(inner)

    return [block for chapter in calculation_package(results, units).chapters for block in walk(chapter)]


def value(text):
    return float(text.split()[0].replace(",", "").replace("−", "-"))


def test_the_chapters_come_in_a_plan_checkers_order(results):
    assert [chapter.id for chapter in calculation_package(results, "us").chapters] == [
        *("verdict", "basis", "forces", "plans", "line-shears", "walls", "stacks", "drift"),
        *("diaphragms", "checks", "schedules", "reactions", "other-walls"),
    ]


def test_it_records_the_version_and_the_hash(results, page):
    assert f"bim-shearwall {results.source.version}" in page.text
    assert results.source.model_sha256 in page.text


def test_it_loads_nothing_and_every_link_has_its_target(page):
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert {link.removeprefix("#") for link in page.values("href")} <= set(ids)
    assert not page.values("src")
    assert not re.search(r"url\(|@import", page.text)


def test_names_stay_text(page):
    assert SCRIPT in page.text
    assert MARKUP in page.text
    assert not {"script", "l"} & {tag for tag, _ in page.tags}


def test_a_storeys_name_stays_text_in_drawings_and_ids(by_hand):
    renamed = Results.from_json(by_hand.to_json().replace(b"Level 1", rb"\"><b onload=x>\u0001"))
    page = Page(report_html(renamed))
    assert '"><b onload=x>\ufffd' in page.text
    assert not page.values("onload")


def test_what_to_fix_comes_first_with_each_reason(results, page):
    verdict = page.text[page.text.index("What to fix") : page.text.index("Highest shear utilization")]
    (failing,) = (each for each in results.shear_walls if each.status == "fail")
    assert verdict.index(failing.id) < verdict.index("Estimated")
    assert all(reason.message in verdict for reason in failing.reasons)


def test_nothing_that_the_results_say_is_dropped(results, page):
    notices = [*results.assumptions, *results.warnings, *results.not_covered]
    notices += [notice for each in results.shear_walls for notice in (*each.reasons, *each.warnings)]
    texts = [notice.message for notice in notices] + [other.global_id for other in results.other_walls]
    texts += [text for each in results.shear_walls for row in each.comparison for text in row.warnings]
    assert [text for text in texts if text not in page.text] == []


def test_one_stack_by_hand(by_hand):
    # Above, 2,000 × 8 / 20 = 800. Below, 4,000 × 8 / 20 = 1,600, and 2,400 in all.
    page = Page(wall_html(by_hand, "1-A-1"))
    assert ["wind", "W1", "1-D1/A", "2,000", "2,000", "4,000", "1", "4,000"] in page.rows
    assert ["1,600", "2-A-1/1: 800", "2,400"] in [row[2:5] for row in page.rows]
    assert "T = Tstorey + Tabove = 1,600 + 800= 2,400 lbf" in page.text


def test_si_converts_tables_and_follows_each_equation(by_hand):
    page = Page(wall_html(by_hand, "1-A-1", "si"))
    assert ["8.90", "8.90", "17.79"] in [row[3:6] for row in page.rows]
    assert "1,600 + 800= 2,400 lbf\n(10.68 kN)" in page.text
    assert "followed by its SI value" in Page(report_html(by_hand, "si")).text


@pytest.mark.parametrize("name", ["results", "house"])
def test_every_printed_equation_works_out_on_a_calculator(name, request):
    rows = [row for block in blocks(request.getfixturevalue(name), Equations) for row in block.rows]
    signs = {"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "3.14159"}
    assert len(rows) > 200
    for row in rows:
        if row.substituted:
            typed = re.sub(r"(?<=\d),(?=\d)", "", row.substituted).translate(str.maketrans(signs))
            answer = eval(typed, {"sqrt": lambda x: x**0.5})
            assert answer == pytest.approx(value(row.result), rel=0.01, abs=0.3 * ("lbf" in row.result)), row


@pytest.mark.parametrize("name", ["results", "house"])
def test_the_printed_line_shears_add_up_to_the_storey_shear(name, request):
    tables = [
        grid for grid in blocks(request.getfixturevalue(name), Grid) if grid.title.startswith("Line sh")
    ]
    assert len(tables) == 4
    for table in tables:
        storey = next(row for row in table.totals if row[0] == "= storey shear")
        for n, label in enumerate(table.columns):
            if label.endswith(("flexible", "rigid")):
                assert sum(value(row[n]) for row in table.rows) == pytest.approx(value(storey[n]), abs=2)


def test_the_rigid_shears_follow_from_the_printed_stiffnesses(house):
    for table in (grid for grid in blocks(house, Grid) if grid.title.startswith("Line shears")):
        totals = {row[0]: row for row in table.totals}
        stiffness = [value(row[2]) for row in table.rows]
        (section,) = (s for s in blocks(house, Section) if table in s.blocks)
        j = value(section.blocks[-1].rows[0][5])
        for n in (n for n, label in enumerate(table.columns) if label.endswith("rigid")):
            force, moment = value(totals["= storey shear"][n]), value(totals["M (lbf·ft)"][n])
            for row, k in zip(table.rows, stiffness, strict=True):
                expected = force * k / sum(stiffness) + moment * k * value(row[3]) / j
                assert value(row[n]) == pytest.approx(expected, abs=3)


def test_with_no_loads_it_gives_geometry_and_no_empty_section(tmp_path):
    results = run(boxes.box(tmp_path / "box.ifc", [{}]), {})
    ids = [chapter.id for chapter in calculation_package(results, "us").chapters]
    assert {"plans", "walls"} <= set(ids)
    assert not {"forces", "line-shears", "stacks", "drift", "reactions"} & set(ids)
    assert all(section.blocks for section in blocks(results, Section))
    assert all(grid.rows and grid.columns for grid in blocks(results, Grid))
    assert "No loads were applied" in Page(report_html(results)).text


def test_results_with_few_fields_or_no_walls_still_print():
    assert "Fail" in Page(report_html(mixed_results())).text
    assert "Verdict" in Page(report_html(results_of())).text


def test_a_large_building_is_abridged_but_never_a_failure(by_hand):
    sound = boxes.wall(by_hand, "South 1")
    copies = [replace(sound, id=f"1-A-{n}", status="fail" if n % 50 == 0 else "pass") for n in range(2, 402)]
    page = Page(report_html(replace(by_hand, shear_walls=(*by_hand.shear_walls, *copies))))
    in_full = {name.removeprefix("wall.") for name in page.values("id") if name.startswith("wall.")}
    assert {copy.id for copy in copies if copy.status == "fail"} <= in_full
    assert len(in_full) < 30
    assert {copy.id for copy in copies} <= {row[0] for row in page.rows}
    assert f"{len(in_full)} of its 408 are shown in full" in page.text


def test_the_same_results_give_the_same_bytes(results):
    assert report_html(results) == report_html(Results.from_json(results.to_json()))


def test_a_plan_names_each_wall_and_takes_focus_when_asked(results):
    members = [each for each in (*results.shear_walls, *results.frames) if each.storey == "Level 1"]
    plan = Page(plan_svg(results, "1", "Level 1", focusable=True))
    assert sorted(plan.values("data-wall-id")) == sorted(member.id for member in members)
    assert results.other_walls[0].global_id in plan.values("data-global-ids")
    assert len(plan.values("tabindex")) == len(plan.values("data-global-ids"))
    assert not Page(plan_svg(results, "1", "Level 1")).values("tabindex")


def test_a_walls_fragment_stands_alone(results):
    for member in (*results.shear_walls, *results.frames):
        fragment = Page(wall_html(results, member.id))
        assert member.id in fragment.text
        assert not fragment.values("href")
    selectors = [s.strip() for rule in fragment_css().splitlines() for s in rule.split("{")[0].split(",")]
    assert all(selector.startswith((".calc", "svg.bsw")) for selector in selectors)


def test_a_share_is_shown_as_the_walls_claim_over_the_lines(house):
    claims = []
    for wall_id in ("1-C-1", "1-C-2"):
        (row,) = (row for row in Page(wall_html(house, wall_id)).rows if row[0] == "wind" and "1-D1/C" in row)
        own, whole, share = [value(text) for text in re.split(" [/=] ", row[6])]
        claims.append(own)
        assert own / whole == pytest.approx(share, abs=1e-3)
        assert value(row[5]) * share == pytest.approx(value(row[7]), abs=1.5)
    assert sum(claims) == pytest.approx(whole, abs=1.5)


@pytest.mark.parametrize("name", ["results", "house"])
def test_each_printed_stack_adds_up(name, request):
    tables = [grid for grid in blocks(request.getfixturevalue(name), Grid) if grid.columns[0] == "End"]
    assert any("+ from above (lbf)" in table.columns for table in tables)
    for table in tables:
        total = table.columns.index("= tension T (lbf)")
        for row in table.rows:
            terms = [term.rpartition(": ")[2] for cell in row[2:total] for term in cell.split("\n")]
            tension = sum(value(term) for term in terms if term != "–")
            assert max(tension, 0) == pytest.approx(value(row[total]), abs=2), row


@pytest.mark.parametrize(
    ("other", "drift_in", "status"),
    [
        (wall(2), 1.08, "pass"),
        (wall(2), 2.7, "fail"),
        (wall(2, "fail", utilization=1.2), 1.08, "pass"),
        (wall(2, "not_checked", direction="y"), 1.08, "pass"),
        (wall(2, "not_checked"), 1.08, "not_checked"),
        (wall(2, "not_checked", direction="skew"), 1.08, "not_checked"),
        (wall(2, "fail", utilization=None), 1.08, "not_checked"),
    ],
)
def test_a_drift_never_passes_on_the_stiffness_of_an_unchecked_wall(other, drift_in, status):
    # The limit is 0.020 × 9 ft × 12 = 2.16 in.
    drift = Drift(case="seismic", direction="x", drift_in=drift_in, limit_in=2.16, at="line 1")
    results = results_of(wall(1), other)
    results = replace(results, storeys=(replace(results.storeys[0], drifts=(drift,)),))
    (table,) = (grid for grid in blocks(results, Grid) if "Largest at" in grid.columns)
    assert table.rows[0][-1].status == status


@pytest.mark.parametrize(("status", "device"), [("pass", "none"), ("not_checked", "not designed")])
def test_only_a_checked_wall_is_said_to_need_no_hold_down(status, device):
    end = replace(wall(1).hold_downs[0], tension_lbf=0.0, device=None, capacity_lbf=None)
    results = results_of(wall(1, status, hold_downs=(end,)))
    (table,) = (grid for grid in blocks(results, Grid) if grid.title == "Ends and posts")
    assert table.rows[0][table.columns.index("Device")] == device
