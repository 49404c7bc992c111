"""Holes and roofs that the model gives under another class, host or representation."""

import pytest

from tests.support.drafting import Draft, codes, corners, holes, slab_faces

WINDOW = [(4, 8, 3, 4)]


def cutter(draft):
    return draft.block(4, 12, -0.2, 0.7, 3, 7)


@pytest.mark.parametrize(
    ("kind", "name", "expected"),
    [
        ("IFCBUILDINGELEMENTPROXY", "Window 8x4", WINDOW),
        ("IFCBUILDINGELEMENTPROXY", "Overhead_Door", WINDOW),
        ("IFCPLATE", "System Panel:Glazed", WINDOW),
        ("IFCBUILDINGELEMENTPROXY", "Window shutter", []),
        ("IFCBUILDINGELEMENTPROXY", "Outdoor sign", []),
    ],
)
def test_an_element_named_as_a_door_or_window(kind, name, expected):
    draft = Draft()
    draft.plain_wall(), draft.element(kind, draft.block(4, 12, 0.1, 0.3, 3, 7), name=name)
    assert holes(draft.only_wall()) == expected


def test_an_opening_in_the_cladding():
    draft = Draft()
    draft.plain_wall()
    draft.opening(draft.element("IFCCOVERING", draft.block(0, 16, -0.1, 0, 0, 8)), cutter(draft))
    assert holes(draft.only_wall()) == WINDOW


def test_an_opening_whose_host_is_no_element():
    draft = Draft()
    draft.plain_wall(), draft.opening(draft.project, cutter(draft))
    assert holes(draft.only_wall()) == WINDOW


def test_an_empty_opening_cuts_the_next_wall_in_line():
    draft = Draft()
    draft.opening(draft.wall(draft.block(0, 8, 0, 0.5, 0, 8)), cutter(draft))
    draft.wall(draft.block(8, 16, 0, 0.5, 0, 8))
    assert [holes(wall) for wall in draft.read().walls] == [[(4, 4, 3, 4)], [(0, 4, 3, 4)]]


def test_a_hole_in_only_the_second_of_two_bodies():
    draft = Draft()
    bodies = (draft.block(0, 16, 0, 0.5, 0, 8), draft.face(corners(0, 16, 0, 8), corners(4, 12, 3, 7)))
    draft.wall(shapes=[draft.representation([body]) for body in bodies])
    assert holes(draft.only_wall()) == WINDOW


def test_a_pane_among_the_parts_of_a_wall():
    draft = Draft()
    frame = draft.element(
        "IFCBUILDINGELEMENTPART", draft.face(corners(0, 4, 0, 8)), draft.block(12, 16, 0, 0.5, 0, 8)
    )
    pane = draft.element("IFCPLATE", draft.block(4, 12, 0.1, 0.4, 0, 8))
    draft.make_of(draft.material("Glass"), pane)
    draft.gather(draft.wall(), [frame, pane])
    assert holes(draft.only_wall()) == [(4, 8, 0, 8)]


def test_a_window_enlarged_without_its_opening():
    draft = Draft()
    stated = f",{draft.length(4)},{draft.length(8)},$,$,$"
    window = draft.element(
        "IFCWINDOW", draft.block(0, 8, 0.1, 0.3, 0, 4), place=draft.at(4, 0, 3), rest=stated
    )
    draft.opening(draft.plain_wall(), draft.block(4, 6, -1, 1, 3, 7), filler=window)
    assert holes(draft.only_wall()) == WINDOW


def test_an_opening_of_no_size_is_a_fault():
    draft = Draft()
    draft.opening(draft.plain_wall(), draft.upright(corners(4, 12, -1, 1), base=3, height=0))
    assert draft.only_wall().fault.code == "opening_without_body"


def test_a_wall_with_many_holes_keeps_them_and_closes_its_joints():
    draft = Draft()
    windows = [corners(8 * i + 2, 8 * i + 5, 3, 7) for i in range(60)]
    draft.wall(draft.brep(slab_faces(corners(0, 480, 0, 8), *windows, corners(6, 6.035, 1, 7))))
    assert holes(draft.only_wall()) == [(8 * i + 2, 3, 3, 4) for i in range(60)]


@pytest.mark.parametrize(
    ("name", "side", "kinds"), [("Roof", 16, ["roof"]), ("Roof hatch", 3, []), ("Car", 16, [])]
)
def test_a_proxy_named_as_a_roof(name, side, kinds):
    draft = Draft()
    (
        draft.plain_wall(),
        draft.element("IFCBUILDINGELEMENTPROXY", draft.block(0, side, 0, side, 8, 9), name=name),
    )
    assert [slab.kind for slab in draft.read().slabs] == kinds


def test_brick_as_a_covering_is_said_not_to_be_weighed():
    draft = Draft()
    draft.plain_wall()
    draft.make_of(draft.material("Brick"), draft.element("IFCCOVERING", draft.block(0, 16, -0.4, -0.1, 0, 8)))
    assert codes(draft.read().warnings) == ["not_weighed"]
    assert len(draft.read().unweighed) == 1


@pytest.mark.parametrize(("start", "count"), [(4, 0), (20, 1)])
def test_a_curtain_wall_is_weighed_only_as_part_of_a_wall_round_it(start, count):
    draft = Draft()
    draft.plain_wall()
    draft.element("IFCCURTAINWALL", draft.block(start, start + 6, 0, 0.2, 2, 7))
    assert len(draft.read().unweighed) == count
