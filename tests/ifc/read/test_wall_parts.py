"""Walls with no body of their own: layers, child walls, and the members that framing add-ins write."""

import pytest

from bim_shearwall.errors import InputError
from tests.support.drafting import Draft, codes, corners, holes, size

OUTLINE = corners(0, 16, 0, 8)
STUD = 0.125


@pytest.fixture
def d():
    return Draft("in")


def frame(openings=(), spacing=16, blocking=()):
    """The members of a 16 by 8 ft wall as (left, right, bottom, top), round (offset, width, sill, height)."""
    members = [(0, 16, 8 - 2 * STUD, 8 - STUD), (0, 16, 8 - STUD, 8)]
    edges = [0, *(x for left, width, sill, _ in openings if sill == 0 for x in (left, left + width)), 16]
    members += [(a, b, 0, STUD) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    for x in [*(i * spacing / 12 for i in range(int(15.9 * 12 / spacing) + 1)), 16 - STUD]:
        over = next((o for o in openings if o[0] - STUD < x < o[0] + o[1]), None)
        spans = [(STUD, 7.75)] if over is None else [(STUD, over[2] - STUD), (over[2] + over[3] + 0.5, 7.75)]
        members += [(x, x + STUD, low, high) for low, high in spans if high > low]
    for left, width, sill, height in openings:
        members += [(x, x + STUD, STUD, 7.75) for x in (left - STUD, left + width)]
        members += [(left, left + width, sill + height, sill + height + 0.5)]
        members += [(left, left + width, sill - STUD, sill)] if sill else []
    return members + [(0, 16, z, z + STUD) for z in blocking]


def framed(d, members, kind="IFCMEMBER", extra=()):
    parts = [d.element(kind, d.block(a, b, 0, 0.29, low, high)) for a, b, low, high in members]
    d.gather(d.wall(), [*parts, *extra])
    return parts


@pytest.mark.parametrize("spacing", [12, 16, 24])
@pytest.mark.parametrize("openings", [[], [(2, 3, 0, 6.75), (9, 4, 3, 3.5)], [(5, 6, 5.5, 1.25)]])
def test_bays_are_wall_and_framed_openings_are_holes(d, spacing, openings):
    framed(d, frame(openings, spacing))
    model = d.read()
    (wall,) = model.walls
    assert (size(wall), holes(wall), wall.top) == ((16, 8, 0.29), openings, ())
    assert codes(model.warnings) == ["bare_studs"]


def test_a_window_between_two_studs_is_a_hole(d):
    framed(d, frame([(4.125, 1.875, 3, 3)], spacing=24))
    assert holes(d.only_wall(), 3) == [(4.125, 1.875, 3, 3)]


@pytest.mark.parametrize("rows", [[4], [2.6, 5.3]])
def test_blocking_makes_no_holes(d, rows):
    framed(d, frame(blocking=rows))
    assert holes(d.only_wall()) == []


def test_studs_as_the_items_of_one_body(d):
    d.wall(*(d.block(a, b, 0, 0.29, low, high) for a, b, low, high in frame([(9, 4, 3, 3.5)])))
    assert holes(d.only_wall()) == [(9, 4, 3, 3.5)]


def test_studs_exported_as_walls_are_counted_once_in_their_parent(d):
    framed(d, frame([(9, 4, 3, 3.5)]), kind="IFCWALL")
    *studs, wall = d.read().walls
    assert (holes(wall), wall.parent, {stud.parent for stud in studs}) == (
        [(9, 4, 3, 3.5)],
        None,
        {wall.global_id},
    )


def test_sheets_left_whole_over_a_framed_opening_do_not_hide_it(d):
    sheets = [d.element("IFCPLATE", d.block(x, x + 3.99, -0.04, 0, 0, 8)) for x in (0, 4, 8, 12.01)]
    d.make_of(d.material("OSB 15/32"), *sheets)
    d.make_of(d.material("SPF No.2"), *framed(d, frame([(9, 4, 3, 3.5)]), extra=sheets))
    wall = d.only_wall()
    assert holes(wall) == [(9, 4, 3, 3.5)]
    assert [(layer.material, layer.thickness_ft) for layer in wall.layers] == [
        ("wood", 0.29),
        ("sheathing", 0.04),
    ]


def test_a_plain_body_takes_the_holes_that_its_framing_shows(d):
    parts = [
        d.element("IFCBEAM", d.block(a, b, 0, 0.29, low, high)) for a, b, low, high in frame([(9, 4, 3, 3.5)])
    ]
    d.gather(d.plain_wall(), parts)
    assert holes(d.only_wall()) == [(9, 4, 3, 3.5)]


def test_a_hole_in_one_layer_is_a_hole(d):
    skin = d.element("IFCBUILDINGELEMENTPART", d.face(OUTLINE, corners(4, 12, 3, 7), y0=0, y1=0.05))
    d.gather(d.wall(), [skin, d.element("IFCBUILDINGELEMENTPART", d.face(OUTLINE, y0=0.05, y1=0.5))])
    model = d.read()
    assert (holes(model.walls[0]), codes(model.warnings)) == ([(4, 8, 3, 4)], ["hole_in_some_layers"])


def test_an_opening_repeated_on_each_layer_is_one_hole(d):
    parts = [
        d.element("IFCBUILDINGELEMENTPART", d.face(OUTLINE, y0=a, y1=b)) for a, b in ((0, 0.1), (0.1, 0.5))
    ]
    for part, (a, b) in zip(parts, ((0, 0.1), (0.1, 0.5)), strict=True):
        d.opening(part, d.block(4, 12, a, b, 3, 7))
    d.gather(d.wall(), parts)
    assert holes(d.only_wall()) == [(4, 8, 3, 4)]


def test_a_door_among_the_parts_does_not_fill_its_doorway(d):
    doorway = [(0, 0), (5, 0), (5, 7), (8, 7), (8, 0), (16, 0), (16, 8), (0, 8)]
    parts = [
        d.element("IFCBUILDINGELEMENTPART", d.face(doorway)),
        d.element("IFCDOOR", d.block(5, 8, 0, 0.5, 0, 7)),
    ]
    d.gather(d.wall(), parts)
    assert holes(d.only_wall()) == [(5, 3, 0, 7)]


def test_layers_as_child_walls_are_one_wall_that_a_rule_on_a_layer_reaches(d):
    children = [d.wall(d.face(OUTLINE, y0=a, y1=b), name=f"Layer {a}") for a, b in ((0, 0.1), (0.1, 0.5))]
    d.gather(d.wall(), children)
    model = d.read('Name="Layer 0"')
    *layers, wall = model.walls
    assert (size(wall), [layer.parent for layer in layers]) == ((16, 8, 0.5), [wall.global_id] * 2)
    assert model.selected['Name="Layer 0"'] == {layers[0].global_id, wall.global_id}


def test_a_wall_that_gathers_walls_gives_them_its_properties_and_is_not_counted(d):
    children = [d.plain_wall(), d.plain_wall(place=d.at(16, 0.5, 0, 90))]
    group = d.wall(name="Envelope")
    d.gather(group, children)
    d.define(group, d.property_set("Pset_WallCommon", IsExternal="IFCBOOLEAN(.T.)"))
    d.make_of(d.material("Brick"), group)
    model = d.read("Name=Envelope")
    *sides, whole = model.walls
    assert [(w.parent, w.is_external, w.layers[0].material) for w in sides] == [(None, True, "masonry")] * 2
    assert (whole.is_group, whole.fault, whole.legs) == (True, None, ())
    assert whole.parent is not None
    assert len(model.selected["Name=Envelope"]) == 3


@pytest.mark.parametrize("degrees", [0, 90])
def test_the_openings_of_a_wall_that_gathers_walls_reach_them(d, degrees):
    group = d.wall()
    d.gather(group, [d.plain_wall(), d.plain_wall(place=d.at(16, 0, 0, degrees))])
    d.opening(group, d.block(4, 5, -1, 1.5, 3, 7))
    assert [holes(wall) for wall in d.read().walls if wall.parent is None] == [[(4, 1, 3, 4)], []]


def test_end_posts_as_parts_make_no_hole_in_a_wall_with_a_body(d):
    d.gather(d.plain_wall(), [d.element("IFCCOLUMN", d.block(x, x + 0.5, 0, 0.5, 0, 8)) for x in (0, 15.5)])
    assert holes(d.only_wall()) == []


def test_a_wall_that_is_part_of_itself_is_not_checked(d):
    wall, part = d.plain_wall(), d.element("IFCBUILDINGELEMENTPART")
    d.gather(wall, [part])
    d.gather(part, [wall])
    assert d.only_wall().fault.code == "cyclic_parts"


def test_parts_nested_beyond_the_limit_are_refused(d):
    whole = d.plain_wall()
    for _ in range(102):
        d.gather(whole, [whole := d.element("IFCBUILDINGELEMENTPART")])
    with pytest.raises(InputError, match="nests parts more than 100 deep"):
        d.read()
