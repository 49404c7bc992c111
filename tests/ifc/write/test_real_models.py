"""The write-back, through the whole engine."""

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from bim_shearwall import outputs, pipeline
from bim_shearwall.ifc.source import parse_source
from bim_shearwall.model.common import worst
from bim_shearwall.model.project_file import load_project, parse_project
from tests.support.written import opened, schema_errors

REAL = (
    *("creative", "fzk-haus", "homemaker171", "kegonsa", "lantern-freecad", "lantern-revit", "office-a"),
    *("openhouse", "pcert-4x3", "renga", "samplehouse", "schependomlaan", "simple-ifc", "tall"),
)
# Most of these models are masonry, so a rule makes their walls shear walls.
PROJECT = b"""
seismic = { sds = 0.5, sd1 = 0.2 }
wind = { speed = "110 mph", exposure = "B" }
walls = [{ select = "IfcWall", shear_wall = true }]
"""


def checked(path, project):
    return written(path, *pipeline.run(path, project))


def written(path, results, targets):
    return outputs.render(["ifc"], results, targets, path)["checked.ifc"]


def statuses_by_wall(results):
    statuses = {wall.global_id: "NOT_SHEAR_WALL" for wall in results.other_walls}
    for global_id in {each for wall in results.shear_walls for each in wall.global_ids}:
        statuses[global_id] = worst(
            w.status for w in results.shear_walls if global_id in w.global_ids
        ).upper()
    return statuses


@pytest.mark.parametrize("name", REAL)
def test_a_real_model_comes_back_unharmed_with_every_wall_marked(shared, tmp_path, name):
    path, project = shared / "ifc" / "real" / f"{name}.ifc", parse_project(PROJECT)
    original = path.read_bytes()
    results, targets = pipeline.run(path, project)
    first = written(path, results, targets)
    assert first.startswith(original[: original.rindex(b"ENDSEC")])

    model = opened(first)
    errors = schema_errors(model)
    assert not errors or errors == schema_errors(opened(original))
    marked = {
        wall.GlobalId: get_pset(wall, "ShearWall_Result", "Status") for wall in model.by_type("IfcWall")
    }
    assert marked == statuses_by_wall(results)
    assert all(get_pset(storey, "ShearWall_Storey") for storey in model.by_type("IfcBuildingStorey"))
    assert get_pset(model.by_type("IfcBuilding")[0], "ShearWall_Building", "Status") == results.status.upper()

    again = tmp_path / "again.ifc"
    again.write_bytes(first)
    assert written(again, results, targets) == first
    resaved = parse_source(model.to_string().encode())
    assert resaved.layout.entity_count == parse_source(original).layout.entity_count


@pytest.mark.parametrize("name", ["plain", "bom-crlf", "one-line-with-comment", "pset-definition-set"])
def test_the_known_forces_reach_the_walls_and_a_second_check_changes_nothing(shared, tmp_path, name):
    folder = shared / "ifc" / "awkward"
    project, output = load_project(folder / "project.toml"), tmp_path / "checked.ifc"
    output.write_bytes(checked(folder / f"{name}.ifc", project))
    assert checked(output, project) == output.read_bytes()
    model = ifcopenshell.open(output)
    [values] = [get_pset(w, "ShearWall_Result") for w in model.by_type("IfcWall") if w.Name == "South 1"]
    figures = [values[key] for key in ("Co", "Shear", "UnitShear", "Uplift", "HoldDownTension")]
    assert figures == pytest.approx([0.8, 3500, 546.9, 312.5 + 546.9, 6875], rel=1e-3)
