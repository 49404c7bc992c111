from pathlib import Path

import ifcopenshell.geom
import numpy as np
import pytest

from examples import build_house
from examples.build_corridor import build_corridor
from examples.ifc_builder import WOOD_INTERIOR, Builder, door, rectangle, window
from tests.support.written import opened, schema_errors


def hut(*args, **options):
    model = Builder(*args, **options)
    level = model.storey("Level 1", 10)
    model.wall(
        level, (0, 0), (16, 0), name="Front", openings=[window(4, 8), door(13, 2)], material=WOOD_INTERIOR
    )
    gable = [(0, 8), (10, 13), (20, 8)]
    model.wall(
        level, (0, 0), (0, 20), name="Gable", top=gable, type_name="Stud", marked={"IsShearWall": True}
    )
    model.slab(
        level,
        rectangle(0, 0, 16, 20),
        top=9,
        thickness=1,
        kind="roof",
        slope=(0, 0.5),
        name="Roof",
        material="Wood",
    )
    model.grid(level, {"1": 0}, {"A": 0})
    return opened(model.to_bytes())


def corners_ft(model, name):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    [element] = [element for element in model.by_type("IfcElement") if element.Name == name]
    shape = ifcopenshell.geom.create_shape(settings, element)
    points = np.reshape(shape.geometry.verts, (-1, 3)) / 0.3048
    return {tuple(point) for point in points.round(4).tolist()}


@pytest.mark.parametrize(
    ("schema", "unit"), [("IFC2X3", "mm"), ("IFC4", "ft"), ("IFC4", "m"), ("IFC4X3", "in")]
)
def test_the_shapes_are_those_asked_for(schema, unit):
    model = hut(schema, unit)
    assert not schema_errors(model)
    assert {(4, 0.25, 13), (12, -0.25, 17), (13, 0.25, 16.75), (16, 0.25, 18)} < corners_ft(model, "Front")
    assert {(0.25, 10, 23), (-0.25, 20, 18)} < corners_ft(model, "Gable")
    assert {(0, 0, 18), (16, 0, 19), (0, 20, 29), (16, 20, 28)} < corners_ft(model, "Roof")


@pytest.mark.parametrize("name", ["Front", "Gable", "Roof"])
def test_the_model_is_mirrored_then_turned_then_moved(name):
    moved = hut(mirror=True, rotate_deg=90, offset=(100, 200, 5))
    assert corners_ft(moved, name) == {(100 - y, 200 - x, z + 5) for x, y, z in corners_ft(hut(), name)}


def test_the_committed_house_is_the_one_that_the_script_builds():
    data = build_house.house().to_bytes()
    assert Path(build_house.__file__).with_name("house.ifc").read_bytes() == data
    assert not schema_errors(opened(data))


@pytest.mark.parametrize("walls", [100, 1000])
def test_the_corridor_building_has_the_walls_asked_for(tmp_path, walls):
    model = opened(build_corridor(tmp_path / "corridor.ifc", walls).read_bytes())
    assert len(model.by_type("IfcWall")) == pytest.approx(walls, rel=0.05)
    assert len(model.by_type("IfcWindow")) > walls / 2
