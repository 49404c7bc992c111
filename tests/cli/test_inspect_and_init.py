import json
import re
import shutil
import tomllib
from pathlib import Path

import pytest

from tests.support.commands import FORCES, box, checked, run

HOUSE = Path(__file__).resolve().parents[2] / "examples" / "house.ifc"


def test_inspect_json_gives_each_wall_as_modelled(tmp_path):
    code, out, _ = run("inspect", box(tmp_path / "box.ifc", [(4, 6, 3, 4)], unit="mm"), "--json")
    found = json.loads(out)
    south = next(wall for wall in found["walls"] if wall["name"] == "South")
    assert (code, len(found["walls"]), south["readable"], south["reason"]) == (0, 8, True, None)
    assert [south[size] for size in ("length_ft", "height_ft", "thickness_ft")] == pytest.approx([24, 8, 0.5])
    assert south["openings"] == [pytest.approx({"offset_ft": 4, "width_ft": 6, "sill_ft": 3, "height_ft": 4})]
    assert [(s["name"], len(s["lines"])) for s in found["storeys"]] == [("Level 1", 4), ("Level 2", 4)]


def test_inspect_shows_methods_and_what_a_rule_left_out(tmp_path):
    model = box(tmp_path / "box.ifc", [(4, 6, 3, 4)])
    project = tmp_path / "box.toml"
    project.write_text("[[walls]]\nselect = 'IfcWall, Name=\"West 2\"'\nshear_wall = false")
    assert "Not shear walls" not in run("inspect", model).out
    out = run("inspect", model, "-p", project).out
    assert re.search(r"24\.00 +8\.00 +1 +segmented, perforated, ftao +South", out)
    assert "West 2" in out.partition("Not shear walls")[2]


def test_the_starter_file_changes_nothing_and_works_with_every_setting_in_use(tmp_path):
    model = box(tmp_path / "box.ifc", type_name="Owner's 2x6\" wall, ext.")
    assert run("init", model).code == 0
    project = tmp_path / "box.toml"
    text = project.read_text(encoding="utf-8")
    assert not any(value for name, value in tomllib.loads(text).items() if name != "format")
    assert '"Level 2"' in text
    assert "2x6" in text
    project.write_text(re.sub(r"^# (?=\[|\w+ = )", "", text, flags=re.MULTILINE), encoding="utf-8")
    outcome = run("check", model, "--outputs", "json")
    assert (outcome.code, outcome.err) == (0, "")


def test_the_starters_rules_match_types_that_have_no_type_object(shared, tmp_path):
    model, project = shared / "ifc" / "real" / "renga.ifc", tmp_path / "renga.toml"
    rules = run("init", model, "-o", "-").out.partition("# Wall type")[2].partition("\n")[2]
    project.write_text(re.sub(r"^# (?=\[|\w+ = )", "", rules, flags=re.MULTILINE), encoding="utf-8")
    assert "\nselect = " in project.read_text(encoding="utf-8")
    assert run("inspect", model, "-p", project).code == 0


def test_a_name_cannot_end_its_comment(tmp_path):
    out = run("init", box(tmp_path / "box.ifc", type_name="a\n[seismic]\nsds = 0.1\x7f"), "-o", "-").out
    assert "seismic" not in tomllib.loads(out)


def test_init_replaces_a_file_only_when_told_and_never_the_model(tmp_path):
    model, project = box(tmp_path / "box.ifc"), tmp_path / "box.toml"
    project.write_text("mine")
    assert (run("init", model).code, project.read_text()) == (2, "mine")
    assert run("init", model, "--force").code == 0
    assert "format = 1" in project.read_text(encoding="utf-8")
    assert run("init", model, "-o", model, "--force").code == 2


def design(results):
    walls = json.loads(results.read_bytes())["shear_walls"]
    return [(wall["id"], wall["method"], wall["assembly"], wall["detailing"]) for wall in walls]


def test_a_locked_design_passes_and_keeps_the_users_comments(tmp_path):
    model = Path(shutil.copy(HOUSE, tmp_path))
    project, results = model.with_suffix(".toml"), model.with_suffix(".results.json")
    project.write_text("# my note\n[seismic]\nsds = 1.0\nsd1 = 0.6\n")
    assert run("check", model, "--outputs", "json", "--wind-speed", 110, "--exposure", "B").out.startswith(
        "PROPOSED"
    )
    proposed = design(results)
    assert run("init", "--from", results).code == 0
    assert run("check", model, "--outputs", "json").out.startswith("PASS")
    assert design(results) == proposed
    locked = project.read_text(encoding="utf-8")
    assert locked.startswith("# my note\n")
    assert run("init", "--from", results).code == 0
    assert project.read_text(encoding="utf-8") == locked


def test_locking_leaves_a_file_that_was_edited_since(tmp_path):
    results = checked(tmp_path / "box.ifc")
    edited = FORCES.replace("4000", "5000")
    (tmp_path / "box.toml").write_text(edited)
    assert run("init", "--from", results).code == 2
    assert (tmp_path / "box.toml").read_text() == edited
    assert run("init", "--from", results, "-o", tmp_path / "locked.toml").code == 0
    assert run(
        "check", tmp_path / "box.ifc", "-p", tmp_path / "locked.toml", "--outputs", "json"
    ).out.startswith("PASS")


def test_a_locked_rule_points_to_the_wall_that_replaced_its_own(tmp_path):
    run("init", "--from", checked(tmp_path / "box.ifc"))
    model = box(tmp_path / "box.ifc", seed=1)
    code, _, err = run("check", model, "--outputs", "json")
    assert code == 2
    assert any(wall["global_id"] in err for wall in json.loads(run("inspect", model, "--json").out)["walls"])


def test_there_is_nothing_to_lock_without_loads(tmp_path):
    code, _, err = run("init", "--from", checked(tmp_path / "box.ifc", project=""))
    assert code == 2
    assert "no design" in err
