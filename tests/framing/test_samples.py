"""Real exports, and the same answer however a model is placed or drawn."""

import functools
import math
import random

import pytest
from msgspec.structs import replace

from bim_shearwall.framing.shapes import is_usable
from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.source import read_source
from bim_shearwall.model.common import Opening
from bim_shearwall.model.project_file import parse_project
from examples.build_house import house
from examples.ifc_builder import Builder
from tests.support.framing import checked, framed, holes, shear_walls

DEFAULTS = parse_project(b"")
EVERY_WALL = parse_project(b"[[walls]]\nshear_wall = true")
REAL = ["kegonsa", "lantern-revit", "lantern-freecad", "simple-ifc", "creative", "schependomlaan", "tall"]
REAL += ["fzk-haus", "office-a", "samplehouse", "renga", "homemaker171", "openhouse", "pcert-4x3"]


@functools.cache
def model_at(path):
    return read_model(read_source(path))


def figures(building):
    """Labels, and the numbers that go with them."""
    labels, numbers = [], []
    for storey in (storey for structure in building.structures for storey in structure.storeys):
        labels += [storey.name, *(x.name for x in storey.lines), *(d.id for d in storey.diaphragms)]
        numbers += [storey.height_ft, *(x.position_ft for x in storey.lines)]
        numbers += [d.outline.area / 100 for d in storey.diaphragms]
        for w in storey.shear_walls:
            labels += [w.id, w.diaphragms, w.stands_on]
            numbers += [*w.start_ft, *w.end_ft, w.shape.height_ft, w.floor_depth_ft, *w.corner_returns_ft]
            numbers += [x for hole in holes(w) for x in hole]
    return labels, numbers


def test_one_box_saved_in_every_awkward_way(shared):
    paths = sorted((shared / "ifc/awkward").glob("*.ifc"))
    plain = checked(model_at(shared / "ifc/awkward/plain.ifc"), DEFAULTS)
    found = [(w.shape.length_ft, w.shape.height_ft, holes(w)) for w in shear_walls(plain)]
    assert found == ([(16, 8, [(4, 8, 3, 4)])] * 2 + [(19, 8, [])] * 2) * 2
    assert len(paths) == 24
    labels, numbers = figures(plain)
    for path in paths:
        assert figures(checked(model_at(path), DEFAULTS)) == (labels, pytest.approx(numbers, abs=1e-5)), path


def test_kegonsa_is_two_storeys_and_a_garage_under_its_own_roof(shared):
    building = checked(model_at(shared / "ifc/real/kegonsa.ifc"), DEFAULTS)
    ((lower, upper),) = (structure.storeys for structure in building.structures)
    assert (lower.names, upper.names) == (("1st Floor",), ("2nd Floor", "Garage Roof"))
    assert (len(lower.diaphragms), len(upper.diaphragms)) == (2, 1)
    front = lower.shear_walls[0]
    assert (front.diaphragms, is_usable(front.shape)) == (("1-D2",), False)
    assert {(w.stands_on, round(w.shape.height_ft, 2)) for w in upper.shear_walls} == {("1-D1", 9.0)}
    assert sum(x.reason == "chimney" for x in building.left_out) == 6
    assert not building.doubts


@pytest.mark.parametrize("name", ["lantern-revit", "lantern-freecad"])
def test_lantern_is_one_skewed_storey_and_a_detached_garage(shared, name):
    building = checked(model_at(shared / f"ifc/real/{name}.ifc"), DEFAULTS)
    assert [len(structure.storeys) for structure in building.structures] == [1, 1]
    assert [math.degrees(s.angle_rad) for s in building.structures] == pytest.approx([-15, -15], abs=0.01)
    assert (len(shear_walls(building)), sum(is_usable(w.shape) for w in shear_walls(building))) == (10, 9)


def moved(model, chance):
    """The model turned, shifted and shuffled, with half of its walls drawn the other way."""
    angle = -math.radians(chance.uniform(1, 14))
    cos, sin, (dx, dy, dz) = math.cos(angle), math.sin(angle), (chance.uniform(-1e5, 1e5) for _ in range(3))

    def point(p):
        return (dx + p[0] * cos - p[1] * sin, dy + p[0] * sin + p[1] * cos, *(z + dz for z in p[2:]))

    def wall(w):
        w = replace(w, start_ft=point(w.start_ft), end_ft=point(w.end_ft), base_ft=w.base_ft + dz)
        w = replace(w, legs=tuple(map(wall, w.legs)))
        if chance.random() < 0.5:
            return w
        length = math.dist(w.start_ft, w.end_ft)
        openings = tuple(Opening(length - o.end_ft, o.width_ft, o.sill_ft, o.height_ft) for o in w.openings)
        top = tuple((length - x, h) for x, h in reversed(w.top))
        return replace(w, start_ft=w.end_ft, end_ft=w.start_ft, openings=openings, top=top)

    def slab(s):
        facets = tuple(tuple(map(point, ring)) for ring in s.facets)
        return replace(s, facets=facets, bottom_ft=s.bottom_ft + dz, top_ft=s.top_ft + dz)

    return replace(
        model,
        walls=tuple(chance.sample([wall(w) for w in model.walls], len(model.walls))),
        slabs=tuple(chance.sample([slab(s) for s in model.slabs], len(model.slabs))),
        levels=tuple(replace(x, elevation_ft=x.elevation_ft + dz) for x in model.levels),
        grid=tuple(replace(x, start_ft=point(x.start_ft), end_ft=point(x.end_ft)) for x in model.grid),
    )


@pytest.mark.parametrize("project", [DEFAULTS, EVERY_WALL], ids=["defaults", "every wall"])
@pytest.mark.parametrize("name", REAL)
def test_a_real_model_frames_the_same_wherever_it_stands(shared, name, project):
    model = model_at(shared / f"ifc/real/{name}.ifc")
    labels, numbers = figures(checked(model, project))
    assert labels
    assert figures(checked(moved(model, random.Random(name)), project)) == (
        labels,
        pytest.approx(numbers, abs=1e-3),
    )


@pytest.mark.parametrize("unit", ["mm", "in", "m"])
def test_the_example_house_in_any_unit(unit):
    turned = house(Builder(unit=unit, rotate_deg=-33, offset=(9000, -400, 250)))
    labels, numbers = figures(framed(house(Builder(unit="ft"))))
    assert figures(framed(turned)) == (labels, pytest.approx(numbers, abs=1e-5))
