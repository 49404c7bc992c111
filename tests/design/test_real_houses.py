"""The two US houses among the sample models, unedited. Lengths are those of their measured walls."""

from pathlib import Path

import pytest
from pytest import approx

from bim_shearwall import check
from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.source import read_source
from bim_shearwall.reports.locked_project import locked_project
from tests.support.boxes import codes

SITE = {"seismic": {"sds": 1.0, "sd1": 0.6}, "wind": {"speed": "115 mph", "exposure": "C"}}
GARAGE_FRONTS = {"kegonsa": "125962", "lantern-revit": "160916"}
FORCES = {
    "kegonsa": [("1", "2nd Floor", 4000), ("1", "1st Floor", 5000)],
    "lantern-revit": [("1", "1st Floor", 8000), ("2", "Garage", 3000)],
}


def given(house):
    same = {"case": "wind", "direction": "both", "level": "asd"}
    return {
        "forces": [
            same | {"structure": s, "storey": name, "force": f"{lbf} lbf"} for s, name, lbf in FORCES[house]
        ]
    }


def numbered(results, number):
    (found,) = (each for each in results.shear_walls if each.names[0].endswith(number))
    return found


@pytest.mark.parametrize("loads", ["given", "site"])
@pytest.mark.parametrize("house", FORCES)
def test_every_wall_is_accounted_for_and_the_garage_front_fails(shared, house, loads):
    model = shared / f"ifc/real/{house}.ifc"
    results = check(model, given(house) if loads == "given" else SITE)
    shear_walls = {global_id for each in results.shear_walls for global_id in each.global_ids}
    others = [other.global_id for other in results.other_walls]
    assert sorted([*shear_walls, *others]) == sorted(
        w.global_id for w in read_model(read_source(model)).walls
    )
    front = numbered(results, GARAGE_FRONTS[house])
    assert (front.status, "open_front" in codes(front.reasons)) == ("fail", True)
    assert {found.status for found in results.checks if found.code == "equilibrium"} == {"pass"}


def test_a_line_of_the_lantern_house_by_hand(shared):
    results = check(
        shared / "ifc/real/lantern-revit.ifc", given("lantern-revit") | {"code": {"diaphragm": "flexible"}}
    )
    # The house is 52.5 ft wide, and the middle line reaches halfway to each outer one, 51.8 ft apart.
    assert numbered(results, "203602").cases["wind"].shear_lbf == approx(8000 * (51.8 / 2) / 52.5, rel=0.005)


def test_a_stack_of_the_kegonsa_house_by_hand(shared):
    results = check(shared / "ifc/real/kegonsa.ifc", given("kegonsa") | {"code": {"diaphragm": "flexible"}})
    upper, lower = numbered(results, "144693"), numbered(results, "129457")
    # Solid walls, 10.26 ft long, 9 ft and 8.04 ft high, one on the other.
    moment = upper.cases["wind"].shear_lbf * 9 + lower.cases["wind"].shear_lbf * 8.04
    assert [end.tension_lbf for end in lower.hold_downs] == approx([moment / (10.26 - 0.5)] * 2, rel=0.002)


def test_the_garages_side_wall_is_not_moved_toward_the_houses(shared):
    results = check(shared / "ifc/real/kegonsa.ifc", given("kegonsa"))
    side = numbered(results, "125963")
    (line,) = (line for line in results.lines if side.id in line.members)
    assert line.start_ft == approx(side.start_ft, abs=0.5)


@pytest.mark.parametrize("house", FORCES)
def test_each_house_has_a_design_that_passes(shared, house):
    model = shared / f"ifc/real/{house}.ifc"
    proposed = check(model, Path(__file__).parent / f"houses/{house}.toml")
    assert proposed.status == "proposed"
    assert check(model, locked_project(proposed)).status == "pass"


def test_every_sample_model_runs_with_all_its_walls_as_shear_walls(shared):
    for model in sorted((shared / "ifc/real").glob("*.ifc")):
        results = check(model, SITE | {"walls": [{"select": "IfcWall", "shear_wall": True}]})
        assert results.shear_walls, model.name
        lost = {found.structure for found in results.checks if found.code == "no_shear_wall"}
        balanced = [c.status for c in results.checks if c.code == "equilibrium" and c.structure not in lost]
        assert set(balanced) <= {"pass"}, model.name
