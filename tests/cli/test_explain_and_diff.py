import json

import pytest

from tests.support.commands import FORCES, checked, run

PERFORATED = FORCES + '\n[[walls]]\nmethod = "perforated"\nassembly = "SW6"\n'


def in_order(text, *parts):
    for part in parts:
        assert part in text
        text = text.partition(part)[2]


def test_explain_follows_the_force_down(tmp_path):
    results = checked(tmp_path / "box.ifc")
    code, out, _ = run("explain", results, "South")
    assert code == 0
    in_order(
        out, "4,000 lbf along x", "3,000 lbf along x", "2,000 lbf", "1,500 lbf", "2,000 lbf", "3,500 lbf"
    )
    # 3,500 x 8 / 24 from this storey, and 2,000 x 8 / 24 from the one above.
    in_order(out, "1,833 lbf of tension", "this storey alone: 1,167 lbf", "Level 2: 667 lbf", "foundation")
    wall = next(w for w in json.loads(results.read_bytes())["shear_walls"] if w["names"] == ["South"])
    assert run("explain", results, wall["id"].lower()).out == out
    assert run("explain", results, wall["global_ids"][0]).out == out
    assert run("explain", results, wall["hold_downs"][0]["id"]).out.strip() in out


def test_explain_follows_an_upper_end_to_its_reaction(tmp_path):
    out = run("explain", checked(tmp_path / "box.ifc"), "South 2").out
    in_order(out, "667 lbf of tension", "stacks", "1,833 lbf of tension", "foundation", "1,833 lbf up")


def test_explain_a_rigid_diaphragm(tmp_path):
    results = checked(
        tmp_path / "box.ifc",
        FORCES.replace("flexible", "rigid"),
        south_openings=[(4, 12, 0, 7)],
        rotate_deg=20,
    )
    in_order(
        run("explain", results, "South").out,
        "centre of rigidity",
        "stiffness",
        "V = F × k / K + M × k × d / J = ",
    )


def test_explain_refuses_an_unknown_wall_or_file(tmp_path):
    results = checked(tmp_path / "box.ifc")
    for file, cause in [
        (results, "nearest id"),
        (tmp_path / "box.ifc", "not a results"),
        ("absent", "cannot be read"),
    ]:
        code, _, err = run("explain", file, "1-A-9")
        assert code == 2
        assert cause in err


def changes(tmp_path, before, after, project=PERFORATED, **options):
    old = checked(tmp_path / "old.ifc", project, south_openings=before)
    new = checked(tmp_path / "new.ifc", project, south_openings=after, seed=1, **options)
    code, out, _ = run("diff", old, new)
    assert code == 0
    return out


@pytest.mark.parametrize("backwards", [False, True])
def test_diff_says_what_changed_and_why_under_new_global_ids(tmp_path, backwards):
    # With a 4 ft window in an 8 ft wall, Co = 1 / (1 + 0.5 w / 24): 0.80 for w = 12 and 0.76 for w = 15.
    out = changes(tmp_path, [(4, 12, 3, 4)], [(4, 15, 3, 4)], backwards=backwards)
    in_order(out, "South: window 3 ft wider; Co 0.80 to 0.76", "now fails")
    assert "0 added, 0 removed" in out
    assert "matched by position" in out


@pytest.mark.parametrize(
    ("after", "change"),
    [
        ([], "4 ft window removed"),
        ([(4, 4, 3, 4), (14, 3, 0, 7)], "3 ft door added"),
        ([(14, 4, 3, 4)], "window moved 10 ft"),
        ([(4, 4, 0, 7)], "window now a door; window 3 ft taller"),
    ],
)
def test_diff_names_changes_to_openings(tmp_path, after, change):
    assert f"South: {change}" in changes(tmp_path, [(4, 4, 3, 4)], after)


@pytest.mark.parametrize(
    "export", [{"unit": "mm", "backwards": True}, {"rotate_deg": 20, "offset": (500, 90, 30)}]
)
def test_another_export_of_the_same_building_is_no_change(tmp_path, export):
    assert "No change to any shear wall" in changes(tmp_path, [(4, 4, 3, 4)], [(4, 4, 3, 4)], **export)


def test_diff_shows_a_changed_load_and_a_wall_taken_out(tmp_path):
    old = checked(tmp_path / "old.ifc")
    rule = "[[walls]]\nselect = 'IfcWall, Name=\"West 2\"'\nshear_wall = false\n"
    out = run("diff", old, checked(tmp_path / "new.ifc", FORCES.replace("3000", "5000") + rule)).out
    in_order(
        out,
        "wind shear 3,500 to 4,500 lbf",
        "West 2",
        "no longer a shear wall",
        '"3000 lbf" to "5000 lbf"',
        "[[walls]]: 1 added",
    )


def test_an_equation_used_again_stands_under_its_own_title(tmp_path):
    results = checked(tmp_path / "box.ifc", '[wind]\nspeed = "115 mph"\nexposure = "C"\n')
    lines = [line.strip() for line in run("explain", results, "South").out.splitlines()]
    over = [lines[n - 1] for n, line in enumerate(lines) if line.startswith("K_z =")]
    assert len(over) > 1
    assert all(title.startswith("Velocity pressure exposure coefficient") for title in over)
