"""The single-wall calculator, from Python and from the command line."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from bim_shearwall.design.single_wall import check_single_wall
from bim_shearwall.errors import InputError
from bim_shearwall.methods.registry import BUILT_IN
from bim_shearwall.model.common import Opening
from tests.support.walls import checked, figures, shape, wall_file

EXAMPLE = Path(__file__).parents[2] / "examples" / "wall.toml"
WINDOW = shape(4, (8, 3, 4), 4)


def run(*arguments):
    command = [sys.executable, "-m", "bim_shearwall", "wall", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)


def test_the_example_prints_its_working_and_every_method():
    done = run(EXAMPLE)
    assert done.returncode == 0, done.stderr
    for text in ("PASS", "= 865.4 lbf", "drag strut method was unsafe", "second-hand", *BUILT_IN):
        assert text in done.stdout


def test_json_is_one_wall_record():
    record = json.loads(run(EXAMPLE, "--json").stdout)
    assert (record["status"], record["method"]) == ("pass", "ftao")
    assert record["cases"]["wind"]["strap_lbf"] == pytest.approx(865, abs=0.5)
    assert [end["tension_lbf"] for end in record["hold_downs"]] == pytest.approx([1538.5] * 2, abs=0.1)
    assert [row["method"] for row in record["comparison"]] == list(BUILT_IN)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("3750 lbf", "9000 lbf", 1),
        ("19.5 ft", "15 ft", 2),
        ('"ftao"', '"ftao_cantilever"', 1),
        ('"ftao"', '"ftao_drag_strut"', 3),
    ],
)
def test_exit_codes(tmp_path, old, new, code):
    path = tmp_path / "wall.toml"
    path.write_text(EXAMPLE.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    done = run(path)
    assert done.returncode == code
    assert ("past the wall's end" in done.stderr) == (code == 2)


@pytest.mark.parametrize(
    ("keys", "status", "code"),
    [
        ({"assembly": {}, "hold_down": "HDUE5"}, "pass", None),
        ({"assembly": {}}, "proposed", "proposed"),
        ({"hold_down": "HDUE5"}, "proposed", "proposed"),
        ({"assembly": {}, "hold_down": "HDUE5", "method": "ftao"}, "proposed", "proposed"),
        ({"assembly": {}, "hold_down": "HDUE5", "method": "sugiyama"}, "estimated", "outside_standard"),
        ({"assembly": {"nail_capacity": "350 lbf"}, "hold_down": "HDUE5"}, "estimated", "outside_standard"),
        ({"assembly": {}, "hold_down": "DTT2Z"}, "fail", "hold_down"),
        ({"assembly": {}, "hold_down": "none"}, "fail", "hold_down"),
        ({"assembly": {}, "shear": 2337}, "fail", "shear_capacity"),
        ({"shear": 90_000}, "fail", "shear_capacity"),
        ({"assembly": {}, "method": "salenikovich"}, "not_checked", "has_openings"),
    ],
)
def test_status(keys, status, code):
    record = checked(WINDOW, **{"method": "perforated", "shear": 2000} | keys)
    assert (record.status, record.reasons[0].code if record.reasons else None) == (status, code)
    assert len(record.comparison) == len(BUILT_IN)


def test_auto_takes_the_least_hardware_then_the_lightest_sheathing_and_its_design_passes():
    record = checked(WINDOW, shear=3000)  # perforated: 2,336 lbf with nails at 6 in, 3,408 at 4 in
    assert (record.method, record.assembly, record.status) == ("perforated", "SW4", "proposed")
    file = wall_file(WINDOW, record.method, 3000, hold_down=record.detailing.hold_down)
    file["wall"]["assembly"] = record.assembly
    assert check_single_wall(file).wall.status == "pass"
    assert checked(WINDOW, shear=2800, assembly={}).method == "segmented"  # 2,920 lbf
    assert checked(shape(8)).method == "segmented"


def test_auto_never_leaves_the_standard():
    record = checked(shape(2, (4, 0, 7), 2))
    assert (record.status, record.method) == ("not_checked", None)
    assert any(row.applies for row in record.comparison)


@pytest.mark.parametrize(
    ("case", "level", "basis", "shear"),
    [
        ("wind", "strength", "asd", 600),
        ("seismic", "strength", "asd", 700),
        ("seismic", "asd", "lrfd", 1000 / 0.7),
    ],
)
def test_the_shear_is_brought_to_design_level(case, level, basis, shear):
    record = checked(shape(8), case=case, level=level, tables={"code": {"basis": basis}})
    assert record.cases[case].shear_lbf == pytest.approx(shear)


@pytest.mark.parametrize(
    ("keys", "tension"),
    [
        ({}, 8000 / 7.5),
        ({"case": "seismic"}, 8000 / 7.5),
        ({"roof_uplift": "50 plf"}, (8000 - 0.6 * 96 * 32) / 7.5 + 200),
        ({"case": "seismic", "sds": 1.0, "dead_load": "104 plf"}, (8000 - 0.46 * 200 * 32) / 7.5),
    ],
)
def test_dead_load_resists_only_with_what_works_against_it(keys, tension):
    record = checked(shape(8), tables={"overturning": {}}, **keys)
    assert [end.tension_lbf for end in record.hold_downs] == pytest.approx([tension] * 2)


def test_a_wall_held_by_its_corners_has_no_hold_downs_and_gives_the_sill_stresses():
    record = checked(shape(20), "ni_karacabeyli", 3000, {}, corner_return="2 ft")
    assert (record.status, record.hold_downs) == ("estimated", ())
    assert figures(record)["Sill bending along the grain"] == pytest.approx(365 * 30 / 1.3125)


def test_the_length_needed_is_the_length_that_just_holds():
    assert figures(checked(WINDOW, "perforated", 2336, {}))["Full-height length needed"] == pytest.approx(8)


def test_openings_come_in_any_order_and_merge_where_they_overlap():
    openings = [
        {"offset": "6 ft", "width": "3 ft", "sill": "5 ft", "height": "2 ft"},
        {"offset": "4 ft", "width": "3 ft", "sill": "2 ft", "height": "2 ft"},
    ]
    assert checked(shape(14), openings=openings).openings == (Opening(4, 5, 2, 5),)


def test_gypsum_under_earthquake_says_where_it_is_allowed():
    record = checked(shape(20), assembly={"panel": "gypsum"}, case="seismic")
    assert "gypsum_resists_seismic" in [warning.code for warning in record.warnings]


def test_equations_from_python():
    assert "v_max = V / (C_o × sum_b) = 2,000 / (0.8 × 8) = 312.5 plf" in (
        check_single_wall(wall_file(WINDOW, "perforated", 2000)).equations()
    )


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"lenght": "8 ft"}, "length"),
        ({"length": 8}, "unit"),
        ({"method": "diekman"}, "no method"),
        ({"hold_down": "HDU99"}, "HDU99"),
        ({"strap": "CS99"}, "CS99"),
        ({"openings": [{"offset": "1 ft", "width": "2 ft", "sill": "6 ft", "height": "3 ft"}]}, "wall's top"),
    ],
)
def test_bad_input_names_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        checked(shape(8), **keys)


def test_a_perforated_wall_shows_its_lever_arm():
    # Co = 16 x 8 / (3 x 32 + 8 x 8) = 0.8, so the arm is 0.8 x 8 - 0.5 = 5.9 ft.
    opening = {"offset": "4 ft", "width": "8 ft", "sill": "3 ft", "height": "4 ft"}
    wall = {"length": "16 ft", "height": "8 ft", "openings": [opening], "method": "perforated"}
    found = check_single_wall({"wall": wall | {"case": "wind", "shear": "2000 lbf", "level": "asd"}}).wall
    (step,) = (step for step in found.cases["wind"].steps if step.formula == "perforated_lever_arm")
    assert step.result == pytest.approx(5.9) == found.parts[0].arm_ft


def test_thick_posts_hold_a_wall_whose_named_hold_down_they_would_overload():
    # 1,650 x 96 / 30 = 5,280 of 5,375 lbf. Four plies lose 10.5 in, which gives 1,650 x 96 / 25.5 = 6,212.
    keys = {"tables": {"overturning": {"dead_load": "none"}}, "post": "4-2x4"}
    named = checked(shape(3), "segmented", 1650, hold_down="HDUE5", **keys)
    assert (named.status, [reason.code for reason in named.reasons]) == ("not_checked", ["shorter_arm"])
    free = checked(shape(3), "segmented", 1650, **keys)
    assert (free.status, free.detailing.hold_down[:5]) == ("proposed", "HDUE7")
