"""One wall, in each of the forms that exporters give a body."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.drafting import Draft, codes, corners, holes, size, slab_faces, top

OUTLINE = corners(0, 16, 0, 8)
WINDOW = corners(4, 12, 3, 7)
PIECES = [(0, 4, 0, 8), (12, 16, 0, 8), (4, 12, 0, 3), (4, 12, 7, 8)]


def triangles(d):
    boxes = [face[0] for piece in PIECES for face in slab_faces(corners(*piece))]
    points = [point for ring in boxes for point in ring]
    coordinates = ",".join(f"({','.join(map(d.length, point))})" for point in reversed(points))
    order = ",".join(str(len(points) - i) for i in range(len(points)))
    indices = ",".join(f"({i},{i + 1},{i + 2}),({i},{i + 2},{i + 3})" for i in range(1, len(points), 4))
    point_list = d.add(f"IFCCARTESIANPOINTLIST3D(({coordinates}))")
    return [d.add(f"IFCTRIANGULATEDFACESET({point_list},$,.T.,({indices}),({order}))")]


BODIES = {
    "profile with a void": lambda d: [d.face(OUTLINE, WINDOW)],
    "brep": lambda d: [d.brep(slab_faces(OUTLINE, WINDOW))],
    "brep, inner bounds first": lambda d: [d.brep([face[::-1] for face in slab_faces(OUTLINE, WINDOW)])],
    "polygonal face set": lambda d: [d.face_set(slab_faces(OUTLINE, WINDOW))],
    "triangles through an index": triangles,
    "solid less a solid": lambda d: [d.minus(d.block(0, 16, 0, 0.5, 0, 8), d.block(4, 12, -1, 1, 3, 7))],
    "solid less a brep": lambda d: [d.minus(d.face(OUTLINE), d.brep(slab_faces(WINDOW, y0=-1, y1=1)))],
    "an item for each layer": lambda d: [
        d.face(OUTLINE, WINDOW, y0=a, y1=b) for a, b in ((0, 0.1), (0.1, 0.5))
    ],
    "piers and spandrels": lambda d: [d.block(a, b, 0, 0.5, c, e) for a, b, c, e in PIECES],
    "mapped and scaled": lambda d: [
        d.mapped(d.face(corners(0, 8, 0, 2), corners(2, 6, 0.75, 1.75)), scale=(2, 1, 4))
    ],
    "mapped and mirrored": lambda d: [d.mapped(d.face(OUTLINE, WINDOW), at=(16, 0, 0), x=(-1, 0, 0))],
    "mapped twice": lambda d: [d.mapped(d.mapped(d.face(OUTLINE, WINDOW), at=(5, 0, 1)), at=(-5, 0, -1))],
}


@pytest.mark.parametrize("form", BODIES)
@settings(max_examples=12)
@given(
    degrees=st.floats(-180, 180),
    x=st.sampled_from([0, -35.5, 2_100_000]),
    unit=st.sampled_from(["mm", "m", "ft", "in"]),
)
def test_every_form_gives_the_same_wall_in_any_place_and_unit(form, degrees, x, unit):
    d = Draft(unit)
    d.wall(*BODIES[form](d), place=d.at(x, 7, 100, degrees))
    model = d.read()
    (wall,) = model.walls
    assert (size(wall), holes(wall), wall.top, wall.fault) == ((16, 8, 0.5), [(4, 8, 3, 4)], (), None)
    turn = math.radians(degrees)
    assert wall.start_ft == pytest.approx((x - 0.25 * math.sin(turn), 7 + 0.25 * math.cos(turn)), abs=1e-3)
    assert wall.base_ft == pytest.approx(100, abs=1e-3)
    assert model.warnings == ()


def test_a_skew_body_in_world_coordinates_is_measured_along_itself():
    d = Draft()
    d.wall(d.upright([(0, 0), (12, 9), (11.7, 9.4), (-0.3, 0.4)]))
    assert size(d.only_wall()) == (15, 8, 0.5)


def test_a_mitred_wall_has_the_length_of_its_body_and_not_of_its_axis():
    d = Draft()
    d.wall(d.upright([(0, 0), (16, 0), (15.5, 0.5), (0.5, 0.5)]), shapes=[d.axis((-2, 0), (20, 0))])
    wall = d.only_wall()
    assert (wall.start_ft, wall.end_ft) == ((0, 0.25), (16, 0.25))


def test_a_stub_shorter_than_it_is_thick_follows_its_axis():
    d = Draft()
    d.wall(d.block(0, 0.4, 0, 1, 0, 8), shapes=[d.axis((0, 0.5), (0.4, 0.5))])
    assert size(d.only_wall()) == (0.4, 8, 1)


GABLES = {
    "profile": lambda d: d.wall(d.face([(0, 0), (16, 0), (16, 8), (8, 12), (0, 8)])),
    "half-spaces": lambda d: d.wall(
        d.minus(
            d.minus(d.block(0, 16, 0, 0.5, 0, 30), d.half_space((0, 0, 8), (-1, 0, 2))),
            d.half_space((16, 0, 8), (1, 0, 2)),
        )
    ),
    "bounded half-spaces": lambda d: d.wall(
        d.minus(
            d.minus(
                d.block(0, 16, 0, 0.5, 0, 12), d.half_space((0, 0, 8), (-1, 0, 2), corners(0, 8, 0, 0.5))
            ),
            d.half_space((16, 0, 8), (1, 0, 2), corners(8, 16, 0, 0.5)),
        )
    ),
    "an opening": lambda d: d.opening(
        d.wall(d.block(0, 16, 0, 0.5, 0, 14)),
        d.face([(-2, 7), (8, 12), (18, 7), (18, 20), (-2, 20)], y0=-1, y1=1),
    ),
}


@pytest.mark.parametrize("cut_by", GABLES)
def test_a_gable_is_a_sloping_top_and_not_an_opening(cut_by):
    d = Draft()
    GABLES[cut_by](d)
    wall = d.only_wall()
    assert (size(wall), top(wall), holes(wall)) == ((16, 12, 0.5), [(0, 8), (8, 12), (16, 8)], [])


@pytest.mark.parametrize(
    ("outline", "expected_holes", "expected_top"),
    [
        ([(0, 0), (5, 0), (5, 7), (8, 7), (8, 0), (16, 0), (16, 8), (0, 8)], [(5, 3, 0, 7)], []),
        ([(0, 0), (16, 0), (16, 8), (9, 8), (9, 3), (5, 3), (5, 8), (0, 8)], [(5, 4, 3, 5)], []),
        ([(0, 0), (16, 0), (16, 3), (13, 3), (13, 7), (16, 7), (16, 8), (0, 8)], [(13, 3, 3, 4)], []),
        ([(0, 0), (16, 0), (16, 7), (9, 7), (9, 8), (0, 8)], [], [(0, 8), (9, 8), (9, 7), (16, 7)]),
        ([(0, 0), (9, 0), (9, 0.25), (16, 0.25), (16, 8), (0, 8)], [], []),
        (
            [(0, 0), (1, 0), (1, 1), (5, 1), (5, 7), (8, 7), (8, 1), (16, 1), (16, 8), (0, 8)],
            [(1, 4, 0, 1), (5, 3, 0, 7), (8, 8, 0, 1)],
            [],
        ),
    ],
    ids=["door", "window to the top", "window at an end", "step", "curb", "door in a raised base"],
)
def test_notches_in_the_outline(outline, expected_holes, expected_top):
    d = Draft()
    d.wall(d.brep(slab_faces(outline)))
    wall = d.only_wall()
    assert (holes(wall), top(wall)) == (expected_holes, expected_top)


def test_a_gap_between_the_solids_of_one_wall_is_a_full_height_opening():
    d = Draft()
    d.wall(d.block(0, 6, 0, 0.5, 0, 8), d.block(9, 16, 0, 0.5, 0, 8))
    wall = d.only_wall()
    assert (size(wall), holes(wall), wall.top) == ((16, 8, 0.5), [(6, 3, 0, 8)], ())


def test_a_hole_cut_most_of_the_way_through_is_a_hole():
    d = Draft()
    d.wall(d.minus(d.face(OUTLINE), d.block(4, 12, -1, 0.45, 3, 7)))
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings)) == ([(4, 8, 3, 4)], ["hole_in_some_layers"])


def test_a_row_of_narrow_windows_is_not_mistaken_for_studs():
    d = Draft()
    lights = [corners(0.4 + 1.9 * i, 1.9 + 1.9 * i, 1, 7.5) for i in range(8)]
    d.wall(d.face(corners(0, 15.6, 0, 8), *lights))
    assert holes(d.only_wall()) == [(round(0.4 + 1.9 * i, 2), 1.5, 1, 6.5) for i in range(8)]


@pytest.mark.parametrize("sweep", [15, 90, 180])
def test_an_arc_is_curved(sweep):
    d = Draft()
    angles = [math.radians(sweep * step / 2) for step in range(3)]
    points = [
        (r * math.cos(a), r * math.sin(a)) for r, turn in ((20, angles), (19.5, angles[::-1])) for a in turn
    ]
    coordinates = ",".join(f"({d.length(x)},{d.length(y)})" for x, y in points)
    segments = "IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1))"
    curve = d.add(f"IFCINDEXEDPOLYCURVE({d.add(f'IFCCARTESIANPOINTLIST2D(({coordinates}))')},({segments}),$)")
    d.wall(d.extrusion(d.add(f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"), 8, d.axes((0, 0, 0))))
    wall = d.only_wall()
    assert (wall.curved, wall.located, wall.fault) == (True, True, None)


def test_a_wall_with_a_pilaster_is_straight():
    d = Draft()
    d.wall(d.upright([(0, 0), (16, 0), (16, 0.5), (9, 0.5), (9, 1.6), (8, 1.6), (8, 0.5), (0, 0.5)]))
    wall = d.only_wall()
    assert (size(wall)[0], wall.curved, wall.fault) == (16, False, None)


def test_a_leaning_wall_is_not_checked():
    d = Draft()
    d.wall(d.extrusion(d.polygon(corners(0, 16, 0, 0.5)), 8, d.axes((0, 0, 0)), along=(0, 0.3, 1)))
    assert d.only_wall().fault.code == "not_upright"


def test_a_ring_drawn_as_one_wall_is_split_into_its_sides():
    d = Draft()
    ring = d.wall(d.upright(corners(0, 16, 0, 20), corners(0.5, 15.5, 0.5, 19.5)), place=d.at(3, 4, 0, 30))
    d.opening(ring, d.block(4, 12, -1, 1, 3, 7), place=d.at(3, 4, 0, 30))
    d.element("IFCDOOR", d.block(0.1, 0.3, 8.5, 11.5, 0, 7), place=d.at(3, 4, 0, 30))
    wall = d.only_wall()
    legs = sorted((round(size(leg)[0], 1), size(leg)[1:], [h[1:] for h in holes(leg)]) for leg in wall.legs)
    assert legs == [
        (16, (8, 0.5), []),
        (16, (8, 0.5), [(8, 3, 4)]),
        (20, (8, 0.5), []),
        (20, (8, 0.5), [(3, 0, 7)]),
    ]
    assert wall.fault is None
    assert {(leg.global_id, leg.fault, leg.top) for leg in wall.legs} == {(wall.global_id, None, ())}


def test_walls_that_cross_in_one_body_keep_their_holes_and_gain_none():
    d = Draft()
    arms = [
        (0, 0),
        (8, 0),
        (8, -6),
        (8.5, -6),
        (8.5, 0),
        (20, 0),
        (20, 0.5),
        (8.5, 0.5),
        (8.5, 7),
        (8, 7),
        (8, 0.5),
        (0, 0.5),
    ]
    d.wall(d.minus(d.upright(arms), d.block(12, 15, -1, 1, 3, 7)))
    legs = sorted((round(size(leg)[0], 1), [h[1:] for h in holes(leg)]) for leg in d.only_wall().legs)
    assert legs == [(13, []), (20, [(3, 3, 4)])]


def test_a_mass_that_is_no_wall_is_not_checked():
    d = Draft()
    d.wall(d.upright([(0, 0), (20, 0), (20, 5), (5, 5), (5, 20), (0, 20)]))
    wall = d.only_wall()
    assert (wall.fault.code, wall.legs) == ("not_straight", ())


def test_a_wall_with_only_an_axis_keeps_its_place_but_is_not_trusted():
    d = Draft()
    d.wall(shapes=[d.axis((0, 0), (16, 0))], place=d.at(1, 2, 3))
    wall = d.only_wall()
    assert (wall.fault.code, wall.start_ft, wall.end_ft, wall.base_ft) == ("no_body", (1, 2), (17, 2), 3)
