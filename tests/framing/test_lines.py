"""Lines and their names, frames, and given diaphragms."""

import pytest

from bim_shearwall.errors import InputError
from examples.ifc_builder import Builder, door
from tests.support.framing import box, codes, framed, two_storeys, wall

ALL = '[building]\ncandidates = "all"\n'
FRAME = '[[frames]]\nstorey = "Ground"\ncapacity = "5 kip"\nstiffness = "20 kip/in"\n'


def lines(building, storey=0):
    return {line.name: line.position_ft for line in building.structures[0].storeys[storey].lines}


def garage():
    model, level = box("NWE")
    model.wall(level, (0, 0), (30, 0), name="front", openings=[door(1.5, 27, 7)])
    return model, level


def test_a_line_takes_the_nearest_walls_within_four_feet():
    model, level = box()
    for name, y, length in (("long", 10, 20), ("near", 11.5, 10), ("far", 7, 10)):
        model.wall(level, (1, y), (1 + length, y), name=name, external=False)
    building = framed(model, ALL)
    assert [wall(building, name).line for name in ("far", "long", "near")] == ["B", "C", "C"]
    assert lines(building)["C"] == (20 * 10 + 10 * 11.5) / 30


def test_a_wall_too_narrow_to_use_does_not_move_its_line():
    model, level = garage()
    model.wall(level, (5, 3), (15, 3), name="behind")
    building = framed(model)
    assert (wall(building, "front").line, lines(building)["A"]) == ("A", 3)


def test_lines_keep_their_names_from_storey_to_storey():
    model, (ground, upper) = two_storeys()
    model.wall(ground, (8, 0), (8, 20), name="below only")
    model.wall(ground, (16, 0), (16, 20), name="lower"), model.wall(upper, (18, 0), (18, 20), name="upper")
    building = framed(model)
    assert [wall(building, name).id for name in ("below only", "lower", "upper", "E2")] == [
        "1-2-1",
        "1-3-1",
        "2-3-1",
        "2-4-1",
    ]


def test_grid_names():
    model, level = box(model=Builder(rotate_deg=20))
    model.wall(level, (12, 0), (12, 20))
    model.grid(level, x={"P": 0, "Q": 30.5}, y={"7": 0, "8": 20})
    assert list(lines(framed(model))) == ["7", "8", "P", "P.1", "Q"]


def test_a_skew_wall_is_a_line_of_its_own():
    model, level = box()
    model.wall(level, (20, 15), (10, 5), name="skew")
    skew = wall(framed(model), "skew")
    assert (skew.id, skew.direction, skew.start_ft) == ("1-S1-1", "skew", (10, 5))


def test_line_names_from_rules():
    rename = '[[walls]]\nline = "a"\nline_name = "South"\n[[walls]]\nline = "South"\nassembly = "SW2"'
    south = wall(framed(box()[0], rename), "S")
    assert (south.id, south.choices.assembly) == ("1-South-1", "SW2")
    taken = framed(box()[0], '[[walls]]\nselect = "IfcWall, Name=S"\nline_name = "B"')
    assert (wall(taken, "S").line, wall(taken, "N").line) == ("B", "B'")
    with pytest.raises(InputError, match="different directions"):
        framed(box()[0], '[[walls]]\nline_name = "B"')


def test_a_rule_can_widen_a_line_and_is_warned_of():
    model, level = box()
    model.wall(level, (0, 5), (10, 5), name="set back")
    building = framed(model, "[[walls]]\nselect = 'IfcWall, Name=\"set back\"'\nline_name = 'A'")
    assert (lines(building)["A"], codes(building.warnings)) == (1.25, {"wide_line"})


def test_a_frame_takes_the_place_of_its_lines_unusable_wall():
    (frame,) = framed(garage()[0], FRAME + 'line = "a"').structures[0].storeys[0].frames
    assert (frame.id, frame.start_ft, frame.end_ft, frame.height_ft) == ("1-A-F1", (0, 0), (30, 0), 8)
    assert (frame.diaphragms, frame.stands_on) == (("1-D1",), None)


def test_a_frame_given_twice_is_counted_twice_with_a_warning():
    entry = FRAME + 'line = "A"\n'
    twice = framed(garage()[0], entry * 2)
    assert len(twice.structures[0].storeys[0].frames) == 2 and "frame_twice" in codes(twice.warnings)
    assert "frame_twice" not in codes(framed(garage()[0], entry + entry + 'name = "right"').warnings)


@pytest.mark.parametrize(("y", "line", "position"), [(0, "F1", 0), (18, "A", 20)])
def test_a_frame_between_two_points_joins_or_makes_a_line(y, line, position):
    model, _ = box("NWE", Builder(rotate_deg=30, offset=(100, 50, 0)))
    start, end = ([f"{value} ft" for value in model.world((x, y))] for x in (25, 5))
    building = framed(model, FRAME + f"start = {start}\nend = {end}")
    (frame,) = building.structures[0].storeys[0].frames
    assert (frame.line, lines(building)[line]) == (line, pytest.approx(position, abs=1e-5))
    assert frame.start_ft == pytest.approx((5, y), abs=1e-5)


@pytest.mark.parametrize(
    ("place", "message"),
    [
        ('line = "Z"', 'no line "Z"'),
        ('start = ["0 ft", "0 ft"]\nend = ["9 ft", "9 ft"]', "within 5 degrees"),
        ('start = ["0 ft", "90 ft"]\nend = ["9 ft", "90 ft"]', "no floor or roof"),
        ('line = "B"\nstart = ["0 ft", "0 ft"]\nend = ["9 ft", "0 ft"]', 'not on line "B"'),
    ],
)
def test_a_misplaced_frame_is_refused(place, message):
    with pytest.raises(InputError, match=message):
        framed(box()[0], FRAME + place)


def outline(x0, x1):
    corners = [[f"{x} ft", f"{y} ft"] for x, y in ((x0, 0), (x1, 0), (x1, 20), (x0, 20))]
    return f"[[diaphragms]]\noutline = {corners}\n"


def test_outlines_split_a_diaphragm():
    model, level = box()
    model.wall(level, (18, 0), (18, 20), name="middle")
    building = framed(model, outline(0, 18) + outline(18, 30) + "blocked = true")
    found = [(d.outline.area, d.blocked) for d in building.structures[0].storeys[0].diaphragms]
    assert found == [(360, False), (240, True)]
    assert [wall(building, name).diaphragms for name in ("W", "middle")] == [("1-D1",), ("1-D1", "1-D2")]


def test_an_outline_replaces_the_models():
    (diaphragm,) = framed(box()[0], outline(0, 38)).structures[0].storeys[0].diaphragms
    assert diaphragm.outline.area == sum(s.plan.area for s in diaphragm.surfaces) == 760
    with pytest.raises(InputError, match="no walls stand within"):
        framed(box()[0], outline(100, 130))


def test_blocking_is_declared_by_storey():
    building = framed(two_storeys()[0], '[[diaphragms]]\nstorey = "Upper"\nblocked = true')
    assert [storey.diaphragms[0].blocked for storey in building.structures[0].storeys] == [False, True]
