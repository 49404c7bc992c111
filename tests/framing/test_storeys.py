"""Storeys, diaphragms, structures and foundations."""

import pytest
from shapely import Point

from examples.ifc_builder import Builder, rectangle, window
from tests.support.framing import box, codes, framed, holes, reasons, ring, shear_walls, two_storeys, wall

PLAN = rectangle(0, 0, 30, 20)
GABLE = [(0, 8), (10, 13), (20, 8)]


def storeys(building):
    return [(s.name, s.elevation_ft, s.height_ft) for s in building.structures[0].storeys]


def test_platform_framing():
    building = framed(two_storeys()[0])
    assert storeys(building) == [("Ground", 0, 9), ("Upper", 9, 8)]
    lower, upper = wall(building, "S1"), wall(building, "S2")
    assert (lower.shape.height_ft, lower.floor_depth_ft, lower.diaphragms, lower.stands_on) == (
        8,
        1,
        ("1-D1",),
        None,
    )
    assert (upper.shape.height_ft, upper.floor_depth_ft, upper.diaphragms, upper.stands_on) == (
        8,
        0,
        ("2-D1",),
        "1-D1",
    )


@pytest.mark.parametrize("slabs", [True, False])
def test_walls_that_span_storeys_are_sliced(slabs):
    model = Builder()
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, height=17, openings=[window(4, 4), window(10, 5, sill=12)])
    if slabs:
        model.slab(ground, PLAN), model.slab(upper, PLAN), model.slab(upper, PLAN, top=9, kind="roof")
    building = framed(model)
    south = [w for w in shear_walls(building) if w.names == ("S",)]
    assert [(w.shape.height_ft, holes(w)) for w in south] == [(9, [(4, 4, 3, 4)]), (8, [(10, 5, 3, 4)])]
    assert ("diaphragm_assumed" in codes(building.assumptions)) != slabs


def test_an_ifc_storey_with_no_floor_does_not_cut_a_tall_room():
    model = Builder()
    ground = model.storey("Ground", 0)
    model.storey("Datum", 8)
    ring(model, ground, height=16)
    model.slab(ground, PLAN), model.slab(ground, PLAN, top=17, kind="roof")
    model.slab(ground, rectangle(0, 0, 4, 8), top=8, name="stair landing")
    assert {w.shape.height_ft for w in shear_walls(framed(model))} == {16}


def test_storeys_are_found_without_levels_or_slabs():
    model = Builder()
    level = model.storey("", 100)
    for number in range(3):
        ring(model, level, base=9 * number - 100, tag=str(number))
    assert [(z, h) for _, z, h in storeys(framed(model))] == [(0, 9), (9, 9), (18, 8)]


def test_ifc_storeys_within_two_feet_are_one():
    model, _ = two_storeys()
    model.storey("Garage roof", 9.3)
    assert framed(model).structures[0].storeys[1].names == ("Upper", "Garage roof")


@pytest.mark.parametrize(("attic", "height", "sloped"), [(False, 13, True), (True, 8, False)])
def test_a_gable_stays_sloped_unless_a_slab_cuts_it(attic, height, sloped):
    model = Builder()
    ground, roof = model.storey("Ground", 0), model.storey("Roof", 8)
    ring(model, ground, sides="SN"), ring(model, ground, sides="WE", top=GABLE)
    model.gable_roof(roof, (0, 0), (30, 20), eave=0, overhang=2)
    if attic:
        model.slab(roof, PLAN, thickness=0.5)
    building = framed(model)
    shape, (diaphragm,) = wall(building, "W").shape, building.structures[0].storeys[0].diaphragms
    assert (storeys(building), shape.height_ft, bool(shape.top)) == ([("Ground", 0, 8)], height, sloped)
    assert max(body.shape.height_ft for body in building.structures[0].bodies) == 13
    assert diaphragm.outline.area == pytest.approx(30.5 * 20.5, abs=0.5)
    assert sum(surface.plan.area for surface in diaphragm.surfaces) == pytest.approx(34 * 24)


def test_parapets_and_chimneys_have_weight_but_are_no_storey():
    model, level = box()
    ring(model, level, height=3.5, base=9, tag=" parapet")
    ring(model, level, 10, 8, 14, 11, height=17, tag=" chimney")
    building = framed(model)
    assert storeys(building) == [("Ground", 0, 8)]
    assert {w.shape.height_ft for w in shear_walls(building)} == {8} and len(shear_walls(building)) == 4
    assert (reasons(building)["S parapet"], reasons(building)["S chimney"]) == ("above_roof", "chimney")
    assert len(building.structures[0].bodies) == 12


def test_one_level_is_part_floor_and_part_roof():
    model, (ground, _) = two_storeys()
    ring(model, ground, 30, 0, 50, 20, sides="SNE", tag=" wing")
    model.slab(ground, rectangle(30, 0, 50, 20), top=9, kind="roof")
    (diaphragm,) = framed(model).structures[0].storeys[0].diaphragms
    areas = {
        kind: sum(s.plan.area for s in diaphragm.surfaces if s.kind == kind) for kind in ("floor", "roof")
    }
    assert areas == pytest.approx({"floor": 600, "roof": 400}, abs=6)


@pytest.mark.parametrize(("shared", "count"), [(7, 2), (9, 1)])
def test_floors_are_one_diaphragm_over_an_edge_of_eight_feet(shared, count):
    model, level = box()
    ring(model, level, 30, 20 - shared, 50, 40 - shared, sides="SNE", tag=" wing")
    model.wall(level, (30, 20), (30, 40 - shared))
    model.slab(level, rectangle(30, 20 - shared, 50, 40 - shared), top=9, kind="roof")
    building = framed(model)
    assert len(building.structures) == 1
    assert len(building.structures[0].storeys[0].diaphragms) == len(wall(building, "E").diaphragms) == count


def test_a_missing_garage_roof_is_assumed():
    model, (ground, _) = two_storeys()
    ring(model, ground, 30, 0, 50, 20, sides="SNE", tag=" wing")
    building = framed(model)
    assert wall(building, "E wing").diaphragms == ("1-D1",)
    assert "diaphragm_assumed" in codes(building.assumptions)
    assert "roof_assumed_flat" in codes(building.warnings)


@pytest.mark.parametrize("wing_ft", [20, 40, 80])
def test_a_missing_roof_is_assumed_where_the_walls_run_on_from_under_the_floor(wing_ft):
    model = Builder()
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, x1=30 + wing_ft), ring(model, upper, tag="2")
    model.slab(ground, rectangle(0, 0, 30 + wing_ft, 20), kind="base")
    model.slab(upper, PLAN), model.slab(upper, PLAN, top=9, kind="roof")
    building = framed(model)
    (diaphragm,) = building.structures[0].storeys[0].diaphragms
    roof_ft2 = sum(s.plan.area for s in diaphragm.surfaces if s.kind == "roof")
    assert roof_ft2 == pytest.approx(20 * wing_ft, rel=0.04)  # it reaches the walls' outer faces
    assert wall(building, "E").diaphragms == ("1-D1",)
    assert "roof_assumed_flat" in codes(building.warnings)


def test_a_gap_in_the_roof_is_a_courtyard_with_a_warning():
    model = Builder()
    ground = model.storey("Ground", 0)
    ring(model, ground, x1=60, y1=30)
    for corners in ((0, 0, 60, 8), (0, 22, 60, 30), (0, 8, 20, 22), (40, 8, 60, 22)):
        model.slab(ground, rectangle(*corners), top=9, kind="roof")
    (gap,) = (notice for notice in framed(model).warnings if notice.code == "open_to_sky")
    assert "280 ft²" in gap.message  # 20 by 14 ft
    assert "open_to_sky" not in codes(framed(box()[0]).warnings)


@pytest.mark.parametrize(("reach", "edge", "code"), [(8, 30, "hung_roof"), (20, 50, "unbraced_roof")])
def test_a_porch_hangs_on_the_house_and_a_carport_is_an_overhang(reach, edge, code):
    model, (ground, _) = two_storeys()
    model.slab(ground, rectangle(30, 0, 30 + reach, 12), top=6.8, thickness=0.3, kind="roof")
    building = framed(model)
    (diaphragm,) = building.structures[0].storeys[0].diaphragms
    assert diaphragm.outline.bounds[2] == edge and code in codes(building.assumptions)
    assert sum(s.plan.area for s in diaphragm.surfaces) == pytest.approx(600 + 12 * reach)
    assert wall(building, "E1").shape.height_ft == 8


def test_a_roof_with_no_path_holds_the_verdict():
    model, level = box()
    model.slab(level, rectangle(32.5, 0, 45, 20), top=9, kind="roof")
    assert codes(framed(model).doubts) == {"no_load_path"}


def test_a_wall_that_no_floor_meets_is_not_sliced():
    model = Builder()
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, height=17)
    model.slab(ground, PLAN, kind="base"), model.slab(upper, rectangle(0, 0, 15, 20))
    model.slab(upper, PLAN, top=9, kind="roof")
    building = framed(model)
    east = wall(building, "E")
    assert (east.shape.height_ft, east.diaphragms, east.stands_on) == (17, ("2-D1",), None)
    assert building.structures[0].storeys[1].foundation.distance(Point(east.start_ft)) < 0.5


def test_a_roof_that_sweeps_over_two_storeys_loads_both():
    model = Builder()
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, 0, 0, 30, 36), ring(model, upper, 0, 16, 30, 36, tag="2")
    model.slab(upper, rectangle(0, 16, 30, 36))
    model.slab(ground, rectangle(0, 0, 30, 36), top=8.5, thickness=0.5, kind="roof", slope=(0, 0.56))
    building = framed(model)
    assert [wall(building, name).diaphragms[0][0] for name in ("S", "S2")] == ["1", "2"]


def test_a_split_level():
    model = Builder()
    low, high = model.storey("Low", 0), model.storey("High", 4)
    ring(model, low, sides="SNW"), ring(model, low, sides="E", height=12)
    ring(model, high, 30, 0, 50, 20, sides="SNE", tag="2")
    for level, plan in ((low, PLAN), (high, rectangle(30, 0, 50, 20))):
        model.slab(level, plan, kind="base"), model.slab(level, plan, top=9, kind="roof")
    building = framed(model)
    assert (len(storeys(building)), len(wall(building, "E").diaphragms)) == (1, 2)
    assert [wall(building, name).shape.height_ft for name in ("W", "E2")] == [8, 8]
    assert "split_level" in codes(building.warnings)


def test_detached_buildings_are_structures_with_their_own_axes():
    model, level = box()
    corners = [(60, 0), (92, 24), (74, 48), (42, 24)]  # 40 by 30 ft, turned by atan(3/4)
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        model.wall(level, start, end)
    model.slab(level, rectangle(-5, -5, 100, 60), top=-0.5, name="yard")
    large, small = framed(model).structures
    assert (large.angle_rad, small.angle_rad) == pytest.approx((0.6435011, 0))
    assert [line.position_ft for line in large.storeys[0].lines] == pytest.approx([0, 30, 0, 40])
    assert large.to_world((40, 0)) == pytest.approx((92, 24))
    assert small.storeys[0].shear_walls[0].id == "S2-1-A-1"


def over_a_basement(sides="SNWE"):
    model = Builder()
    basement, ground = model.storey("Basement", -9), model.storey("Ground", 0)
    ring(model, basement, sides=sides, material="Concrete", tag="0")
    model.wall(basement, (10, 0), (10, 20), name="partition", external=False)
    ring(model, ground)
    model.slab(basement, PLAN, material="Concrete"), model.slab(ground, PLAN, material="Wood joist")
    model.slab(ground, PLAN, top=9, kind="roof")
    return model, basement


def test_a_concrete_storey_is_foundation():
    building = framed(over_a_basement()[0], '[building]\ncandidates = "all"')
    (storey,) = building.structures[0].storeys
    assert (storey.name, reasons(building)["partition"], wall(building, "S").stands_on) == (
        "Ground",
        "foundation",
        None,
    )
    assert storey.foundation.intersects(Point(15, 0)) and storey.foundation.distance(Point(10, 10)) > 9
    assert "foundation_assumed" not in codes(building.assumptions)


@pytest.mark.parametrize(
    "toml",
    ['[[walls]]\nstorey = "basement"\nshear_wall = true', "[[walls]]\nstructure = 1\nshear_wall = true"],
)
def test_a_rule_makes_a_basement_a_storey(toml):
    building = framed(over_a_basement()[0], toml)
    assert (wall(building, "S").stands_on, codes(building.warnings)) == ("1-D1", {"not_wood"})


def test_a_wood_wall_in_a_walk_out_basement_holds_the_verdict_until_it_is_checked():
    model, basement = over_a_basement("NWE")
    model.wall(basement, (0, 0), (30, 0), name="walk-out", material="Wood stud")
    assert codes(framed(model).doubts) == {"wood_wall_below_base"}
    building = framed(model, '[building]\nbase = "Basement"')
    assert not building.doubts
    assert (wall(building, "S").stands_on, wall(building, "N").stands_on) == ("1-D1", None)


def test_cripple_walls_hold_the_verdict():
    model = Builder()
    level = model.storey("Ground", 0)
    ring(model, level), ring(model, level, height=3, base=-4, material="Wood stud", tag="0")
    model.slab(level, PLAN), model.slab(level, PLAN, top=9, kind="roof")
    assert codes(framed(model).doubts) == {"wood_wall_below_base"}


def test_towers_on_a_podium_are_separate_structures():
    model = Builder()
    ground, upper = model.storey("Podium", 0), model.storey("Upper", 12)
    ring(model, ground, 0, 0, 80, 20, height=11, material="Concrete")
    model.slab(upper, rectangle(0, 0, 80, 20), material="Concrete")
    for x0, x1 in ((0, 30), (55, 80)):
        ring(model, upper, x0, 0, x1, 20), model.slab(upper, rectangle(x0, 0, x1, 20), top=9, kind="roof")
    found = [(s.storeys[0].diaphragms[0].outline.area, s.grade_ft) for s in framed(model).structures]
    assert found == [(600, 0), (500, 0)]


def test_a_lone_wall_and_an_empty_site():
    model = Builder()
    level = model.storey("Ground", 0)
    model.wall(level, (0, 0), (20, 0), name="only")
    assert wall(framed(model), "only").id == "1-A-1"
    model = Builder()
    model.wall(model.storey("Ground", 0), (0, 0), (20, 0), 2, name="kerb")
    assert not framed(model).structures


@pytest.mark.parametrize("in_pieces", [True, False])
def test_a_low_flat_roof_does_not_cut_the_part_of_a_wall_that_goes_on_up(in_pieces):
    model, level = box("NW")
    ring(model, level, 30, 0, 50, 20, height=12, sides="NWE", tag=" hall")
    model.gable_roof(level, (30, 0), (50, 20), eave=12)
    if in_pieces:
        model.wall(level, (0, 0), (30, 0), name="S"), model.wall(level, (30, 0), (50, 0), 12)
    else:
        model.wall(level, (0, 0), (50, 0), name="S", top=[(0, 8), (30, 8), (30, 12), (50, 12)])
    building = framed(model)
    shape = wall(building, "S").shape
    assert (shape.mean_height_ft(0, 30), shape.mean_height_ft(30, 50), shape.openings) == (8, 12, ())
    assert wall(building, "W hall").shape.height_ft == 12


def test_with_no_roofs_a_low_wing_beside_taller_walls_has_its_own():
    model = Builder()
    level = model.storey("Ground", 0)
    ring(model, level, height=12), ring(model, level, x0=30, x1=50, sides="SNE", tag=" wing")
    building = framed(model)
    (storey,) = building.structures[0].storeys
    assert not building.left_out and not building.doubts
    roofs = [(d.elevation_ft, d.outline.area) for d in storey.diaphragms]
    areas = [pytest.approx(width * 20.5, rel=0.01) for width in (30.5, 20.5)]  # to the outer faces
    assert roofs == [(12, areas[0]), (8, areas[1])]
    assert len(wall(building, "E").diaphragms) == 2
