"""A wall is as high as it stands unbraced, and as open as any element shows it."""

import pytest

from examples.ifc_builder import WOOD_EXTERIOR, Builder, door, rectangle, window
from tests.support.framing import box, codes, framed, holes, ring, shear_walls, wall


def sizes(building, name):
    """Base, length and height."""
    own = (w for w in shear_walls(building) if name in w.names)
    return sorted((w.base_ft, round(w.shape.length_ft, 3), w.shape.height_ft) for w in own)


def hall(floor, stacked=False, **builder):
    """30 by 20 ft and 17 ft high, with an upper floor at 9 ft over some of it."""
    model = Builder(**builder)
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, height=9 if stacked else 17, openings=[window(10, 4)])
    if stacked:
        ring(model, upper)
    model.slab(ground, rectangle(0, 0, 30, 20), kind="base"), model.slab(upper, floor)
    model.slab(upper, rectangle(0, 0, 30, 20), top=9, kind="roof")
    return model


@pytest.mark.parametrize("stacked", [False, True])
@pytest.mark.parametrize("builder", [{}, {"rotate_deg": 200, "mirror": True, "unit": "mm"}])
def test_a_loft_braces_only_the_length_that_it_meets(stacked, builder):
    building = framed(hall(rectangle(0, 0, 12, 20), stacked, **builder))
    assert sizes(building, "S") == [(0, 12, 9), (0, 18, 17), (9, 12, 8)]
    widths = [o.width_ft for w in shear_walls(building) if "S" in w.names for o in w.shape.openings]
    assert widths == pytest.approx([2, 2], abs=1e-3)  # the window lies across the floor's edge


def test_a_stair_along_a_wall_leaves_it_braced():
    floor = [(0, 0), (17, 0), (17, 3.7), (30, 3.7), (30, 20), (0, 20)]
    assert sizes(framed(hall(floor)), "S") == [(0, 30, 9), (9, 30, 8)]


def test_an_upper_wall_is_not_joined_to_a_tall_one_in_line_with_it():
    model = Builder()
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, tag="1", openings=[door(5, 10)]), ring(model, upper, sides="SNW", tag="2")
    ring(model, ground, 30, 0, 50, 20, height=17, sides="SNE", tag="t")
    model.slab(ground, rectangle(0, 0, 50, 20), kind="base"), model.slab(upper, rectangle(0, 0, 30, 20))
    model.slab(upper, rectangle(0, 0, 50, 20), top=9, kind="roof")
    building = framed(model)
    assert (sizes(building, "S2"), sizes(building, "St")) == ([(9, 30, 8)], [(0, 20, 17)])
    assert (wall(building, "S2").stands_on, wall(building, "St").stands_on) == ("1-D1", None)


def test_walls_at_a_step_in_the_floor():
    model, level = box(sides="SNW")
    ring(model, level, sides="E", height=11)
    wing = rectangle(30, 0, 50, 20)
    ring(model, level, 30, 0, 50, 20, sides="SNE", tag="2", base=3)
    model.slab(level, wing, top=3, kind="base"), model.slab(level, wing, top=12, kind="roof")
    building = framed(model)
    assert [sizes(building, name) for name in ("S", "S2", "E")] == [[(0, 30, 8)], [(3, 20, 8)], [(0, 20, 11)]]


@pytest.mark.parametrize("as_curtain_wall", [False, True])
def test_a_wall_under_a_band_of_glass_does_not_reach_the_roof(as_curtain_wall):
    model, level = box(sides="NWE")
    model.wall(level, (0, 0), (30, 0), 6, name="S")
    if as_curtain_wall:
        file = model.file
        file.product("IFCCURTAINWALL", "Band", file.placement(None, (0, 0, 6)), file.box(30, 0.1, 2), ",$")
    else:
        model.wall(level, (0, 0), (30, 0), 2, base=6, material="Glass")
    south = wall(framed(model), "S")
    assert (south.shape.height_ft, holes(south)) == (8, [(0, 30, 6, 2)])


def test_a_glass_wall_in_a_wood_one_is_a_hole():
    model, level = box()
    model.wall(level, (25, 0), (5, 0), 6, base=1, material="Glass", thickness=0.1)
    assert holes(wall(framed(model), "S")) == [(5, 20, 1, 6)]


@pytest.mark.parametrize(
    ("own", "expected"), [((), (5, 16, 0, 7)), ([(5.25, 15.5, 0, 7)], (5.25, 15.5, 0, 7))]
)
def test_a_door_cut_only_in_the_veneer_is_a_hole(own, expected):
    model, level = box(sides="NWE")
    model.wall(level, (0, 0), (30, 0), name="S", material=WOOD_EXTERIOR, openings=own)
    model.wall(level, (0, -0.45), (30, -0.45), material="Brick", thickness=0.3, openings=[(5, 16, 0, 7)])
    building = framed(model)
    assert holes(wall(building, "S")) == [expected]
    assert ("opening_from_neighbour" in codes(building.warnings)) == (not own)


def test_a_wall_that_starts_in_the_air_is_named():
    model, level = box(sides="NWE")
    model.wall(level, (0, 0), (30, 0), 5, base=3)
    assert "raised_wall" in codes(framed(model).warnings)


@pytest.mark.parametrize("degrees", [0, 3, 7, 11, 29])
def test_a_wall_lapped_by_exactly_half_is_joined_at_any_angle(degrees):
    model, level = box(sides="NWE", model=Builder(rotate_deg=degrees, offset=(1e4, 3e4)))
    model.wall(level, (0, 0), (20, 0), name="S"), model.wall(level, (10, 0), (30, 0))
    assert sizes(framed(model), "S") == [(0, 30, 8)]


@pytest.mark.parametrize("turn", [0, 180])
def test_one_wall_along_a_house_and_its_lower_garage(turn):
    model = Builder(rotate_deg=turn)
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, height=17, sides="NWE"), ring(model, ground, 30, 0, 50, 20, sides="NE", tag="g")
    model.wall(ground, (0, 0), (50, 0), name="S", top=[(0, 17), (30, 17), (30, 8), (50, 8)])
    model.slab(upper, rectangle(0, 0, 30, 20)), model.slab(upper, rectangle(30, 0, 50, 20), kind="roof")
    model.slab(upper, rectangle(0, 0, 30, 20), top=9, kind="roof")
    building = framed(model)
    assert sizes(building, "S") == [(0, 50, 9), (9, 30, 8)]
    assert not any(w.shape.openings or w.shape.top for w in shear_walls(building))
