"""Published examples, from an IFC file and a project file through the command line."""

import json
import subprocess
import sys

import pytest
from pytest import approx

from bim_shearwall import check
from bim_shearwall.model.project_file import project_toml
from tests.support.boxes import HAND, box, forces, osb, wall


def run(model, project):
    model.with_suffix(".toml").write_text(project_toml(project), encoding="utf-8")
    command = [sys.executable, "-m", "bim_shearwall", "check", model, "-o", model.parent, "--outputs", "json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    results = json.loads(model.with_suffix(".results.json").read_bytes())
    return {each["names"][0]: each for each in results["shear_walls"]}


def test_segmented_wall_of_apa(tmp_path):
    openings = [(3.5, 3, 3, 4), (10.5, 6, 3, 4), (20.5, 2, 3, 4)]
    model = box(tmp_path / "m.ifc", [{"South": openings}], length=26)
    project = HAND | {
        "code": {"diaphragm": "flexible", "in_line": "length"},
        "forces": forces(7500, case="seismic"),
        "assemblies": {"A": osb(4)},
        "walls": [{"select": "IfcWall", "method": "segmented", "assembly": "A"}],
    }
    south = run(model, project)["South 1"]
    case = south["cases"]["seismic"]
    assert (case["shear_lbf"], case["unit_shear_plf"]) == approx((3750, 250))
    assert [end["tension_lbf"] for end in south["hold_downs"]] == approx([2000] * 8)
    assert south["utilization"] == approx(250 / 332, abs=0.003)


def test_two_storey_perforated_wall_of_line(tmp_path):
    lower = {"length": 12, "South": [(4, 4, 3, 4)]}
    model = box(tmp_path / "m.ifc", [lower, {"South": [(4, 8, 3, 4)]}], length=16)
    project = HAND | {
        "forces": forces(3000, 4000),
        "assemblies": {"Upper": osb(6), "Lower": osb(4)},
        "walls": [
            {"storey": "Level 2", "supported": True},
            {"select": 'Name="South 2"', "method": "perforated", "assembly": "Upper"},
            {"select": 'Name="South 1"', "method": "perforated", "assembly": "Lower"},
        ],
    }
    walls = run(model, project)
    upper, lower = (walls[name]["cases"]["wind"] for name in ("South 2", "South 1"))
    assert (upper["co"], upper["capacity_lbf"], upper["uplift_plf"]) == approx((0.8, 2336, 312.5))
    assert (lower["co"], lower["uplift_plf"]) == approx((0.857, 510.4), rel=1e-3)
    assert lower["stacked_uplift_plf"] == approx(510.4 + 312.5, rel=1e-3)
    assert walls["South 2"]["hold_downs"][0]["tension_lbf"] == approx(2500)
    stacked = walls["South 1"]["hold_downs"][0]
    assert (stacked["storey_tension_lbf"], stacked["tension_lbf"]) == approx((4083, 6583), abs=0.5)


def test_force_transfer_around_two_openings_of_apa(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(4, 6, 4, 8 / 3), (14, 2, 4, 8 / 3)]}], length=19.5)
    project = HAND | {"forces": forces(7500), "walls": [{"select": 'Name="South 1"', "method": "ftao"}]}
    south = run(model, project)["South 1"]
    case = south["cases"]["wind"]
    assert (case["strap_lbf"], case["unit_shear_plf"]) == approx((865, 388), abs=0.6)
    assert [end["tension_lbf"] for end in south["hold_downs"]] == approx([1538] * 2, abs=0.6)


@pytest.mark.parametrize(
    ("basis", "tensions"),
    [("asd", [15742, 10591, 6099, 2833, 1351]), ("lrfd", [21075, 14052, 7966, 3627, 1829])],
)
def test_five_storey_stack_of_woodworks(tmp_path, basis, tensions):
    """WoodWorks, Five-Story Light-Frame Wood Structure Over Podium, sections 3.3 and 3.4."""
    rows = zip(
        (490, 490, 490, 490, 156),
        (26.97, 27.18, 27.40, 27.65, 27.75),
        (2.5, 2.125, 1.75, 1.375, 1.25),
        (16, 13, 10, 7, 6),
        ("4-2", "2", "2", "4", "6"),
        (0.289, 0.309, 0.272, 0.199, 0.131),
        strict=True,
    )
    rules = [
        {
            "storey": f"Level {number}",
            "dead_load": f"{dead} plf",
            "arm_reduction": f"{29 - arm:.2f} ft",
            "post_tributary": f"{feeding} ft",
            "post": f"{posts}-2x4",
            "assembly": nails,
            "anchor_movement": f"{movement} in",
        }
        for number, (dead, arm, feeding, posts, nails, movement) in enumerate(rows, 1)
    ]
    project = HAND | {
        "code": {"diaphragm": "flexible", "basis": basis},
        "seismic": {"sds": 1.206},
        "lumber": {"e": "1700000 psi"},
        "forces": forces(*(2 * f for f in (2282, 4564, 6847, 9129, 9397)), case="seismic", level="strength"),
        "assemblies": {
            name: osb(int(name[0]), "10d", faces=1 + ("-" in name), hold_down_inside=False)
            for name in ("4-2", "2", "4", "6")
        },
        "walls": rules,
    }
    results = check(box(tmp_path / "m.ifc", [{}] * 5, length=29, width=30, height=10), project)
    stack = [wall(results, f"South {number}") for number in range(1, 6)]
    assert [each.hold_downs[0].tension_lbf for each in stack] == approx(tensions, rel=1e-3)
    cases = [each.cases["seismic"] for each in stack]
    assert [case.deflection_in for case in cases] == approx([0.287, 0.307, 0.265, 0.284, 0.194], abs=1e-3)
    drifts = [drift for storey in results.storeys for drift in storey.drifts if drift.direction == "x"]
    assert [drift.drift_in for drift in drifts] == approx([1.15, 1.23, 1.06, 1.14, 0.78], abs=0.006)
    assert [drift.limit_in for drift in drifts] == approx([2.4] * 5)
    if basis == "asd":
        assert [case.unit_shear_plf for case in cases] == approx([778, 723, 612, 447, 227], abs=0.6)
        compressions = [each.hold_downs[0].compression_lbf for each in stack]
        assert compressions == approx([36150, 25480, 15940, 8110, 2600], rel=2e-3)


def test_the_plain_box_in_every_way_that_it_can_be_saved(shared):
    models = sorted((shared / "ifc/awkward").glob("*.ifc"))
    assert len(models) == 24
    for model in models:
        results = check(model, model.parent / "project.toml")
        assert {each.status for each in results.shear_walls} == {results.status} == {"proposed"}, model.name
        found = [
            figure
            for each in results.shear_walls
            if each.openings
            for case in [each.cases["wind"]]
            for figure in (
                case.co,
                case.shear_lbf,
                case.uplift_plf,
                *(end.tension_lbf for end in each.hold_downs),
            )
        ]
        expected = [0.8, 3500, 546.875, 6875, 6875] * 2 + [0.8, 2000, 312.5, 2500, 2500] * 2
        assert found == approx(expected, rel=1e-4), model.name
