"""Joining, layers, openings, heights and weights."""

import msgspec
import pytest

from bim_shearwall.model.common import Notice
from examples.ifc_builder import Builder, door, rectangle, window
from tests.support.framing import box, checked, codes, framed, holes, read, reasons, ring, shear_walls, wall

STUDS = [("Plywood sheathing", 0.5 / 12), ("Wood stud", 5.5 / 12)]


def test_collinear_pieces_that_touch_are_one_wall_whichever_way_they_are_drawn():
    model, level = box("NWE")
    model.wall(level, (0, 0), (12, 0), name="a", openings=[window(2, 3)])
    model.wall(level, (30, 0), (12, 0), name="b", openings=[door(1)])
    south = wall(framed(model), "a")
    assert (south.names, south.shape.length_ft) == (("a", "b"), 30)
    assert holes(south) == [(2, 3, 3, 4), (26, 3, 0, 6.75)]


def test_a_full_height_gap_makes_two_walls_in_one_line():
    model, level = box("NWE")
    model.wall(level, (0, 0), (12, 0), name="a")
    model.wall(level, (15, 0), (30, 0), name="b")
    building = framed(model)
    assert (wall(building, "a").id, wall(building, "b").id) == ("1-A-1", "1-A-2")


@pytest.mark.parametrize(
    ("fillers", "hole"),
    [([(0, 3), (7, 1)], (12, 4, 3, 4)), ([(6.75, 1.25)], (12, 4, 0, 6.75)), ([(0, 3)], (12, 4, 3, 5))],
)
def test_a_gap_between_elements_is_an_opening(fillers, hole):
    model, level = box("NWE")
    model.wall(level, (0, 0), (12, 0), name="a")
    model.wall(level, (16, 0), (30, 0))
    for base, height in fillers:
        model.wall(level, (12, 0), (16, 0), height, base=base)
    south = wall(framed(model), "a")
    assert (south.shape.length_ft, south.shape.height_ft, south.shape.top, holes(south)) == (
        30,
        8,
        (),
        [hole],
    )


@pytest.mark.parametrize("slabs", [True, False])
def test_windows_between_bands_stacked_in_height(slabs):
    model = Builder()
    if slabs:
        model, level = box("NWE", model)
    else:
        ring(model, level := model.storey("Ground", 0), sides="NWE")
    model.wall(level, (0, 0), (30, 0), 3, name="sill")
    model.wall(level, (0, 0), (30, 0), 1, base=7)
    for start, end in ((0, 5), (10, 20), (26, 30)):
        model.wall(level, (start, 0), (end, 0), 4, base=3)
    building = framed(model)
    assert wall(building, "sill").shape.height_ft == 8
    assert holes(wall(building, "sill")) == [(5, 5, 3, 4), (20, 6, 3, 4)]
    assert not building.left_out


def test_a_notch_in_a_top_corner_is_an_opening_not_a_segment():
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), name="S", top=[(0, 8), (24, 8), (24, 3), (30, 3)])
    south = wall(framed(model), "S")
    assert (south.shape.segments(), south.shape.top) == ([(0, 24)], ())


def test_a_garden_wall_in_line_does_not_lengthen_the_shear_wall():
    model, level = box()
    model.wall(level, (30, 0), (45, 0), 3, name="garden")
    building = framed(model)
    assert (wall(building, "S").shape.length_ft, reasons(building)) == (30, {"garden": "low"})


def test_openings_that_overlap_along_the_wall_merge():
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), name="S", openings=[window(4, 4, 2, 2), window(6, 4, 5, 2)])
    assert holes(wall(framed(model), "S")) == [(4, 6, 2, 5)]


@pytest.mark.parametrize(("step", "sloped"), [(0.2, False), (0.3, True)])
def test_steps_under_three_inches_are_level(step, sloped):
    model, level = box("NWE")
    model.wall(level, (0, 0), (15, 0), 7.4, name="a")
    model.wall(level, (15, 0), (30, 0), 7.4 + step)
    shape = wall(framed(model), "a").shape
    assert (bool(shape.top), shape.height_ft) == (sloped, pytest.approx(7.4 + step))


def test_parallel_layers_count_once_and_keep_each_others_openings():
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), name="studs", material="Wood stud", external=False)
    model.wall(level, (0, -0.27), (30, -0.27), name="osb", material="OSB", thickness=0.04, openings=[door(5)])
    model.wall(level, (0, 0.27), (30, 0.27), name="board", material="Gypsum", thickness=0.04, external=False)
    model.wall(level, (0, -0.5), (30, -0.5), name="brick", material="Brick", thickness=0.3)
    building = framed(model)
    south = wall(building, "studs")
    assert (south.names, holes(south), south.self_weight_psf) == (("studs", "osb"), [(5, 3, 0, 6.75)], 12)
    assert reasons(building) == {"board": "finish", "brick": "veneer"}
    bodies = [b for b in building.structures[0].bodies if b.shape.length_ft == 30 and b.start_ft[1] < 5]
    assert sum(b.exterior for b in bodies) == 1
    assert sum(b.weight_psf for b in bodies) == pytest.approx(12 + 0.3 * 120 + 0.04 * 50)


def test_studs_against_a_concrete_wall_are_not_a_shear_wall():
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), name="concrete", material="Concrete", thickness=0.67)
    model.wall(level, (0, 0.5), (30, 0.5), name="studs", material="Wood stud", thickness=0.3)
    assert reasons(framed(model)) == {"concrete": "concrete", "studs": "layer"}


def test_veneer_adds_weight_but_does_not_resist_overturning():
    building = framed(box(material=[("Brick", 0.3), ("Air", 0.1), *STUDS])[0])
    assert {b.weight_psf for b in building.structures[0].bodies} == {12 + 36}
    assert {(w.self_weight_psf, w.stud_depth_in) for w in shear_walls(building)} == {(12, 5.5)}


@pytest.mark.parametrize(
    ("material", "reason"),
    [
        ("Concrete", "concrete"),
        ("Concrete masonry", "masonry"),
        ("Glass", "glass"),
        ([("Plywood", 0.05), ("Metal stud", 0.5)], "steel"),
    ],
)
def test_walls_that_are_not_wood_are_left_out(material, reason):
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), name="S", material=material)
    assert reasons(framed(model)) == {"S": reason}


def test_unknown_material_and_missing_sheathing_are_said():
    assert "material_assumed" in codes(framed(box()[0]).assumptions)
    bare = framed(box(material=[("Wood stud", 0.3), ("Gypsum", 0.05)])[0])
    assert codes(bare.warnings) == {"no_sheathing"}
    assert not framed(box(material=STUDS)[0]).warnings


def test_the_outline_tells_exterior_walls_where_the_model_does_not():
    model = Builder()
    level = model.storey("Ground", 0)
    corners = [(0, 0), (40, 0), (40, 15), (20, 15), (20, 30), (0, 30)]
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        model.wall(level, start, end, external=None)
    model.wall(level, (10, 0), (10, 30), name="partition", external=None)
    building = framed(model)
    assert (len(shear_walls(building)), reasons(building)) == (6, {"partition": "interior"})
    assert building.structures[0].storeys[0].diaphragms[0].outline.area == pytest.approx(900, rel=0.05)


def test_a_door_in_a_wall_that_starts_under_the_floor_is_still_a_door():
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), 9, base=-1, name="S", openings=[(5, 3, 1, 7)])
    south = wall(framed(model), "S")
    assert (south.base_ft, south.shape.height_ft, holes(south)) == (0, 8, [(5, 3, 0, 7)])


def test_corner_returns_stop_at_the_first_opening():
    model, level = box("SNE")
    model.wall(level, (0, 0), (0, 20), name="W", openings=[window(3, 12)])
    building = framed(model)
    assert wall(building, "S").corner_returns_ft == (3, 20)
    assert wall(building, "N").corner_returns_ft == (5, 20)


def test_a_partition_that_stops_under_a_hung_ceiling_has_nothing_on_top():
    model = Builder()
    level = model.storey("Ground", 0)
    ring(model, level, height=13)
    model.wall(level, (15, 0), (15, 20), 8, name="partition", external=False)
    model.slab(level, rectangle(0, 0, 30, 20), top=14, kind="roof")
    assert reasons(framed(model, '[building]\ncandidates = "all"')) == {"partition": "nothing_on_top"}


def test_unreadable_and_curved_walls():
    model, project = read(box()[0])
    fault = Notice("lost_opening", "An opening is missing.")
    changes = {"S": {"fault": fault}, "N": {"fault": fault, "located": False}, "W": {"curved": True}}
    walls = tuple(msgspec.structs.replace(w, **changes.get(w.name, {})) for w in model.walls)
    building = checked(msgspec.structs.replace(model, walls=walls), project)
    assert wall(building, "S").faults == (fault,)
    assert [(x.name, x.fault) for x in building.unplaced] == [("N", fault)]
    assert reasons(building) == {"W": "curved"}


def test_a_wall_that_turns_corners_is_framed_by_its_legs():
    model, project = read(box()[0])
    legs = tuple(msgspec.structs.replace(w, global_id="ring") for w in model.walls)
    whole = msgspec.structs.replace(legs[0], legs=legs)
    building = checked(msgspec.structs.replace(model, walls=(whole,)), project)
    assert [w.global_ids for w in shear_walls(building)] == [("ring",)] * 4


@pytest.mark.parametrize(
    ("height", "options", "depth"),
    [
        (14, {}, 3.5),
        (15, {}, 5.5),
        (15, {"thickness": 0.4}, 3.5),
        (15, {"material": [("Plywood", 0.1), ("Wood studs", 3.5 / 12), ("Gypsum board", 0.1)]}, 3.5),
    ],
)
def test_studs_of_unknown_depth_are_deep_enough_to_stand(height, options, depth):
    model = Builder()
    ring(model, model.storey("Ground", 0), height=height, **options)
    assert wall(framed(model), "S").stud_depth_in == depth


@pytest.mark.parametrize(
    ("material", "thickness", "reason"),
    [
        ("Stucco", 0.5, None),
        ("Wood siding", 0.5, None),
        ("Wood siding", 0.25, "other"),
        ("Log siding", 0.5, "other"),
        ("Painted brick", 0.5, "masonry"),
    ],
)
def test_a_facing_does_not_tell_what_a_wall_is_built_of(material, thickness, reason):
    building = framed(box(material=material, thickness=thickness)[0])
    assert reasons(building).get("S") == reason
    assert ("material_assumed" in codes(building.assumptions)) == (reason is None)
