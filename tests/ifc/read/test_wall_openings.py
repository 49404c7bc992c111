"""Every way that a model can say there is a hole. When the evidence conflicts, the hole is taken."""

import math

import pytest

from tests.support.drafting import Draft, codes, corners, holes, size, slab_faces

WINDOW = [(4, 8, 3, 4)]


@pytest.fixture
def d():
    return Draft()


@pytest.mark.parametrize(
    ("block", "expected", "warning"),
    [
        ((4, 12, -1, 1, 3, 7), WINDOW, []),
        ((4, 12, -1, 0.2, 3, 7), WINDOW, ["opening_stops_short"]),
        ((4, 12, 0.5, 1.5, 3, 7), WINDOW, ["opening_beside_wall"]),
        ((4, 12, -1, 0.02, 3, 7), [], ["shallow_recess"]),
        ((19, 22, -1, 1, 3, 7), [], ["opening_misses_wall"]),
        ((4, 12, 5, 6, 3, 7), [], ["opening_misses_wall"]),
        ((14, 19, -1, 1, -1, 7), [(14, 2, 0, 7)], []),
        ((4, 7, -1, 1, 0, 9), [(4, 3, 0, 8)], []),
    ],
)
def test_an_opening_element(d, block, expected, warning):
    d.opening(d.plain_wall(), d.block(*block))
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings)) == (expected, warning)


def test_an_opening_across_the_whole_top_lowers_the_wall(d):
    d.opening(d.plain_wall(), d.block(-1, 17, -1, 1, 7, 9))
    wall = d.only_wall()
    assert (size(wall), holes(wall)) == ((16, 7, 0.5), [])


def test_a_reference_view_opening_is_counted_once_with_its_hole(d):
    wall = d.wall(d.face_set(slab_faces(corners(0, 16, 0, 8), corners(4, 12, 3, 7))))
    d.opening(wall, d.block(4, 12, 0, 0.5, 3, 7), identifier="Reference")
    assert holes(d.only_wall()) == WINDOW


def test_a_round_window_is_its_bounding_rectangle(d):
    centre = d.add(f"IFCAXIS2PLACEMENT2D({d.point((6, 5))},$)")
    circle = d.add(f"IFCCIRCLEPROFILEDEF(.AREA.,$,{centre},{d.length(1.5)})")
    d.opening(d.plain_wall(), d.through(circle, -1, 1))
    assert holes(d.only_wall()) == [(4.5, 3, 3.5, 3)]


def test_an_arch_trimmed_by_angles(d):
    centre = d.add(f"IFCAXIS2PLACEMENT2D({d.point((6, 5))},$)")
    trims = f"(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE({math.pi})),.T.,.PARAMETER."
    arc = d.add(f"IFCTRIMMEDCURVE({d.add(f'IFCCIRCLE({centre},{d.length(2)})')},{trims})")
    jambs = d.polyline([(4, 5), (4, 0), (8, 0), (8, 5)])
    segments = [d.add(f"IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{curve})") for curve in (jambs, arc)]
    outline = d.add(f"IFCCOMPOSITECURVE(({','.join(segments)}),.F.)")
    d.opening(d.plain_wall(), d.through(d.add(f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"), -1, 1))
    assert holes(d.only_wall()) == [(4, 4, 0, 7)]


def test_an_opening_with_a_reveal_is_as_large_as_its_larger_part(d):
    d.opening(d.plain_wall(), d.block(4, 12, 0.2, 1, 3, 7), d.block(4.2, 11.8, -1, 0.2, 3, 6.8))
    assert holes(d.only_wall()) == WINDOW


def test_one_opening_of_two_separate_solids_is_two_holes(d):
    d.opening(d.plain_wall(), d.block(2, 4, -1, 1, 3, 7), d.block(10, 13, -1, 1, 3, 7))
    assert holes(d.only_wall()) == [(2, 2, 3, 4), (10, 3, 3, 4)]


def test_a_long_skew_opening_cuts_only_where_it_passes(d):
    d.opening(d.plain_wall(), d.upright([(0, -4), (2, -4), (10, 4), (8, 4)], base=3, height=4))
    assert holes(d.only_wall()) == [(4, 2.5, 3, 4)]


def test_openings_that_touch_are_one_hole_but_a_slot_does_not_widen_a_door(d):
    wall = d.plain_wall()
    for block in ((2, 5, -1, 1, 0, 7), (5, 7, -1, 1, 3, 7), (1, 15, -1, 1, 0, 0.8)):
        d.opening(wall, d.block(*block))
    assert holes(d.only_wall()) == [(1, 14, 0, 0.8), (2, 5, 0, 7)]


def test_a_door_in_an_uncut_wall(d):
    d.plain_wall()
    d.element(
        "IFCDOOR", d.block(5, 8, 0.1, 0.3, 0, 7), rest=f",{d.length(3)},{d.length(7)},$,$,$"
    )  # sizes swapped
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings), model.fillers) == (
        [(5, 3, 0, 7)],
        ["uncut_wall"],
        (),
    )


def test_a_door_with_no_body_is_placed_by_its_size(d):
    d.plain_wall()
    d.element("IFCDOOR", place=d.at(5, 0.25), rest=f",{d.length(7)},{d.length(3)},$,$,$")
    assert holes(d.only_wall()) == [(5, 3, 0, 7)]


@pytest.mark.parametrize("kind", ["IFCWINDOW", "IFCCURTAINWALL"])
def test_glazing_made_of_parts(d, kind):
    d.plain_wall()
    panes = [d.element("IFCPLATE", d.block(x, x + 4, 0.2, 0.3, 3, 7)) for x in (4, 8)]
    d.gather(d.element(kind), panes)
    assert holes(d.only_wall()) == WINDOW


def test_trim_does_not_enlarge_a_hole_that_is_cut(d):
    d.wall(d.face(corners(0, 16, 0, 8), corners(4, 12, 3, 7)))
    d.element("IFCWINDOW", d.block(3.7, 12.3, -0.1, 0.6, 2.7, 7.3))
    model = d.read()
    assert (holes(model.walls[0]), model.warnings) == (WINDOW, ())


def test_a_window_wider_than_its_hole_widens_the_hole(d):
    d.wall(d.face(corners(0, 16, 0, 8), corners(4, 10, 3, 7)))
    d.element("IFCWINDOW", d.block(4, 12, 0, 0.5, 3, 7))
    assert holes(d.only_wall()) == WINDOW


def test_a_door_does_not_cut_the_wall_round_the_corner(d):
    d.plain_wall()
    d.wall(d.block(0, 0.5, 0.5, 12, 0, 8))
    d.element("IFCDOOR", d.block(-0.1, 0.6, 0.4, 3.6, 0, 7))
    assert [holes(wall) for wall in d.read().walls] == [[], [(0, 3.1, 0, 7)]]


def test_a_window_moved_without_its_opening_gives_both_holes(d):
    window = d.element("IFCWINDOW", d.block(0, 3, 0, 0.5, 0, 4), place=d.at(11, 0, 3))
    d.opening(d.plain_wall(), d.block(2, 5, -1, 1, 3, 7), filler=window)
    assert holes(d.only_wall()) == [(2, 3, 3, 4), (11, 3, 3, 4)]


def test_a_window_goes_through_every_leaf_of_a_wall_but_not_the_next_wall(d):
    window = d.element("IFCWINDOW", d.block(0, 8, 0, 0.3, 0, 4), place=d.at(4, -0.5, 3))
    veneer = d.wall(d.block(0, 16, -0.5, -0.15, 0, 8))
    d.opening(veneer, d.block(4, 12, -4, 4, 3, 7), filler=window)
    d.plain_wall()
    d.plain_wall(place=d.at(0, 3))
    assert [holes(wall) for wall in d.read().walls] == [WINDOW, WINDOW, []]


def test_a_window_across_the_joint_of_two_walls_cuts_both(d):
    window = d.element("IFCWINDOW", d.block(0, 4, 0, 0.5, 0, 4), place=d.at(14, 0, 3))
    d.opening(d.plain_wall(), d.block(14, 18, -1, 1, 3, 7), filler=window)
    d.plain_wall(place=d.at(16))
    assert [holes(wall) for wall in d.read().walls] == [[(14, 2, 3, 4)], [(0, 2, 3, 4)]]


def test_an_opening_that_voids_nothing_cuts_the_wall_that_it_stands_in(d):
    d.plain_wall()
    d.opening(None, d.block(4, 12, -0.2, 0.7, 3, 7))
    assert holes(d.only_wall()) == WINDOW


def test_a_window_in_a_gap_between_walls_is_kept(d):
    d.plain_wall()
    d.plain_wall(place=d.at(20))
    window = d.element("IFCWINDOW", d.block(15.8, 20.2, 0, 0.5, 3, 7))
    model = d.read()
    (filler,) = model.fillers
    assert [wall.openings for wall in model.walls] == [(), ()]
    assert filler.global_id == d.global_ids[window]
    assert (*filler.start_ft, *filler.end_ft, filler.base_ft, filler.height_ft) == pytest.approx(
        (15.8, 0.25, 20.2, 0.25, 3, 4)
    )


def test_an_opening_with_no_shape_takes_that_of_its_window(d):
    d.opening(d.plain_wall(), filler=d.element("IFCWINDOW", d.block(4, 12, 0, 0.5, 3, 7)))
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings)) == (WINDOW, ["opening_without_body"])


def test_an_opening_of_unknown_size_leaves_the_wall_unchecked(d):
    d.opening(d.plain_wall())
    wall = d.only_wall()
    assert (wall.fault.code, size(wall)) == ("opening_without_body", (16, 8, 0.5))


def test_a_door_of_unknown_size_in_a_wall_holds_the_verdict(d):
    d.plain_wall()
    d.element("IFCDOOR", place=d.at(5, 0.25))
    d.element("IFCDOOR", place=d.at(5, 9))
    model = d.read()
    assert (codes(model.doubts), codes(model.warnings)) == (["unreadable_filler"], ["filler_without_shape"])


def floor(d):
    return d.element("IFCSLAB", d.block(0, 16, 0, 20, -1, 0))


@pytest.mark.parametrize("void", [(4, 12, -1, 1, 3, 7), (4, 12, -1, 1, -2, 7), (4, 12, 8, 12, -2, 1)])
def test_a_window_in_a_wall_cuts_it_though_its_opening_belongs_to_a_slab(d, void):
    d.plain_wall()
    d.opening(floor(d), d.block(*void), filler=d.element("IFCWINDOW", d.block(4, 12, 0, 0.5, 3, 7)))
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings)) == (WINDOW, ["uncut_wall"])


def test_a_skylight_over_a_wall_and_a_shaft_through_it_cut_nothing(d):
    d.plain_wall()
    roof = d.element("IFCROOF", d.face([(0, 5), (16, 13), (16, 14), (0, 6)], y0=-5, y1=5))
    skylight = d.element("IFCWINDOW", d.face([(1, 6), (5, 8), (5, 8.5), (1, 6.5)], y0=-1, y1=2))
    d.opening(roof, d.block(1, 5, -1, 2, 4, 10), filler=skylight)
    d.opening(floor(d), d.block(8, 12, -1, 4, -2, 9))
    model = d.read()
    assert (holes(model.walls[0]), model.warnings, model.fillers) == ([], (), ())


OTHER_HOSTS = {
    "parallel": lambda d: d.plain_wall(place=d.at(0, 20)),
    "square": lambda d: d.plain_wall(place=d.at(30, 0, 0, 90)),
    "above": lambda d: d.plain_wall(place=d.at(0, 0, 9)),
    "bent": lambda d: d.wall(d.upright([(20, -5), (20.5, -5), (20.5, 9.5), (0, 9.5), (0, 9), (20, 9)][::-1])),
    "floor": floor,
}


@pytest.mark.parametrize("host", OTHER_HOSTS)
def test_an_opening_that_is_clear_of_its_host_cuts_the_wall_that_it_passes_through(d, host):
    wall = d.plain_wall()
    d.opening(OTHER_HOSTS[host](d), d.block(4, 12, -1, 1, 3, 7))
    model = d.read()
    assert holes(model.walls[0]) == WINDOW
    assert [w.global_ids for w in model.warnings if w.code == "uncut_wall"] == [(d.global_ids[wall],)]


def test_an_opening_that_trims_its_wall_does_not_cut_the_wall_above(d):
    d.opening(d.plain_wall(), d.block(-1, 17, -1, 1, 7, 10))
    d.plain_wall(place=d.at(0, 0, 7))
    assert [holes(wall) for wall in d.read().walls] == [[], []]


def leaf(d, x, degrees=90):
    """A 3 ft door hinged on the wall's inner face."""
    return d.element("IFCDOOR", d.block(0, 3, -0.07, 0.07, 0, 7), place=d.at(x, 0.5, 0, degrees))


@pytest.mark.parametrize("degrees", [20, 45, 90, 135])
def test_a_leaf_swung_open_cuts_its_width_on_each_side_of_the_hinge(d, degrees):
    d.plain_wall()
    leaf(d, 5, degrees)
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings)) == ([(2, 6, 0, 7)], ["door_swung_open"])


def test_a_leaf_swung_open_in_a_corner_cuts_the_wall_that_it_hangs_on(d):
    d.plain_wall()
    d.wall(d.block(0, 0.5, 0.5, 12, 0, 8))
    leaf(d, 0.7)
    assert holes(d.read().walls[0]) == [(0, 3.7, 0, 7)]


@pytest.mark.parametrize("hinge", [5.1, 7.9, 16.1])
def test_a_leaf_swung_open_at_a_doorway_or_a_gap_adds_nothing(d, hinge):
    d.opening(d.plain_wall(), d.block(5, 8, -1, 1, 0, 7))
    leaf(d, hinge)
    model = d.read()
    assert (holes(model.walls[0]), model.warnings) == ([(5, 3, 0, 7)], ())


def test_a_door_shut_between_a_wall_and_a_partition_is_not_swung_open(d):
    d.plain_wall()
    d.wall(d.block(4.8, 5.2, 3.6, 12, 0, 8))
    leaf(d, 5)
    model = d.read()
    assert ([holes(wall) for wall in model.walls], model.warnings) == ([[], []], ())


@pytest.mark.parametrize(
    ("near", "expected", "warning"), [(-1.5, WINDOW, "opening_beside_wall"), (-6, [], "opening_misses_wall")]
)
def test_an_opening_outside_every_leg_of_a_bent_wall_is_treated_as_for_a_straight_one(
    d, near, expected, warning
):
    wall = d.wall(d.upright([(0, 0), (16, 0), (16, 12), (15.5, 12), (15.5, 0.5), (0, 0.5)]))
    d.opening(wall, d.block(4, 12, near, near + 1, 3, 7))
    model = d.read()
    assert sorted(holes(leg) for leg in model.walls[0].legs) == [[], expected]
    assert codes(model.warnings) == [warning]
