"""Damage is never silent, and is blamed on no more than it touches."""

import random
import re
import sys

import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read import kernel, model
from tests.support.drafting import Draft, codes, corners, holes, size


class House(Draft):
    """Two walls, of which the first has a window, and a floor."""

    def __init__(self):
        super().__init__()
        self.place = self.at(0, 3)
        self.solid = self.block(0, 16, 0, 0.5, 0, 8)
        self.first = self.wall(
            self.solid, place=self.place, shapes=[self.axis((0, 0), (16, 0))], name="South"
        )
        self.void = self.block(4, 12, 2, 4, 3, 7)
        self.hole = self.opening(self.first, self.void)
        self.second = self.wall(self.block(0, 17, 20, 20.5, 0, 9), name="North")
        self.deck = self.block(0, 18, 0, 21, -1, 0)
        self.slab = self.element("IFCSLAB", self.deck)
        self.define(self.first, self.property_set("Maker", Finish="IFCLABEL('Matt')"))
        self.define(self.first, self.property_set("ShearWall_Input", Method="IFCLABEL('ftao')"))


def without(reference):
    return lambda text: re.sub(rf"{reference}=.*\n", "", text)


def replacing(old, new):
    return lambda text: text.replace(old, new, 1)


def faulty(read):
    return [wall.name for wall in read.walls if wall.fault]


@pytest.mark.parametrize("lost", ["hole", "void", "solid", "place"])
def test_a_lost_entity_touches_only_its_wall_which_stays_located(lost):
    house = House()
    read = house.read(edit=without(getattr(house, lost)))
    assert (faulty(read), read.doubts) == (["South"], ())
    assert f"{getattr(house, lost)}, which is missing" in read.walls[0].fault.message
    assert (read.walls[0].located, size(read.walls[0])[0]) == ((False, 0) if lost == "place" else (True, 16))


def test_a_lost_opening_is_still_noticed_after_another_program_has_blanked_its_reference():
    house = House()
    read = house.read(edit=lambda text: without(house.hole)(text).replace(f",{house.hole})", ",$)"))
    assert faulty(read) == ["South"]


def test_a_lost_wall_holds_the_verdict():
    house = House()
    assert "lost_entity" in codes(house.read(edit=without(house.first)).doubts)


def test_a_wall_of_a_misspelt_class_holds_the_verdict_though_nothing_refers_to_it():
    house = House()
    read = house.read(edit=replacing(f"{house.second}=IFCWALL", f"{house.second}=IFCWAL"))
    assert "IFCWAL" in read.doubts[0].message


def test_a_wall_overwritten_by_another_entity_holds_the_verdict():
    house = House()
    house.plain_wall(place=house.at(0, 40))
    read = house.read(edit=replacing(f"{house.second}=", f"{house.first}="))
    assert "defined twice" in read.doubts[0].message
    assert [wall.fault is not None for wall in read.walls] == [True, False]


def test_an_entity_written_twice_the_same_does_no_harm():
    house = House()
    read = house.read(edit=lambda text: re.sub(rf"({house.solid}=.*\n)", r"\1\1", text))
    assert (faulty(read), read.doubts) == ([], ())


def test_a_wall_that_the_parser_skips_without_a_word_holds_the_verdict():
    house = House()
    try:
        read = house.read(edit=replacing(f"{house.second}=", f"{house.second[1:]}="))
    except InputError:
        return
    assert codes(read.doubts) == ["lost_entity"]


def test_an_opening_whose_relationship_is_lost_still_cuts():
    read = House().read(edit=lambda text: re.sub(r".*IFCRELVOIDSELEMENT.*\n", "", text))
    assert holes(read.walls[0]) == [(4, 8, 3, 4)]


def test_a_damaged_floor_holds_the_verdict():
    house = House()
    read = house.read(edit=without(house.deck))
    assert (faulty(read), codes(read.doubts)) == ([], ["unreadable_slab"])


@pytest.mark.parametrize(("value", "expected"), [("Matt", []), ("ftao", ["South"])])
def test_a_damaged_property_matters_only_if_it_is_read(value, expected):
    read = House().read(edit=replacing(f"IFCLABEL('{value}')", f"IFCLABLE('{value}')"))
    assert (faulty(read), read.doubts, codes(read.warnings)) == (expected, (), ["damaged_file"])


def test_a_value_of_the_wrong_type_loses_one_wall():
    house = House()
    read = house.read(edit=lambda text: re.sub(rf"({house.solid}=.*,)[\d.]+\)", r"\1'high')", text))
    assert (faulty(read), read.walls[0].fault.code) == (["South"], "malformed_geometry")


def test_a_cyclic_placement_loses_one_wall():
    house = House()
    read = house.read(
        edit=replacing(f"{house.place}=IFCLOCALPLACEMENT($", f"{house.place}=IFCLOCALPLACEMENT({house.place}")
    )
    assert [(w.fault and w.fault.code, w.located) for w in read.walls] == [
        ("cyclic_placement", False),
        (None, True),
    ]


def test_a_body_cut_from_itself_loses_one_wall():
    house = House()
    cut = house.minus(house.solid, house.void)
    house.wall(cut, name="Loop")
    assert faulty(house.read(edit=replacing(f".DIFFERENCE.,{house.solid}", f".DIFFERENCE.,{cut}"))) == [
        "Loop"
    ]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (replacing(".MILLI.", ".MILI."), "units are damaged"),
        (replacing(".LENGTHUNIT.", ".LENGHTUNIT."), "units are damaged"),
        (lambda text: re.sub(r".*LENGTHUNIT.*\n", "", text), "units are damaged"),
        (replacing(".LENGTHUNIT.,.MILLI.,.METRE.", ".MASSUNIT.,$,.GRAM."), "declares no length unit"),
        (lambda text: re.sub(r".*IFCPROJECT.*\n", "", text), "no IfcProject"),
        (replacing("IFCDIRECTION((0.,0.,1.))", "IFCDIRECTION((0.,0x,1.))"), "0x"),
    ],
)
def test_damage_to_the_units_or_the_whole_file_is_refused(edit, cause):
    with pytest.raises(InputError, match=cause):
        House().read(edit=edit)


def test_a_foot_defined_as_something_else_is_refused():
    d = Draft("ft")
    d.plain_wall()
    with pytest.raises(InputError, match=r"named 'foot' but defined as 304\.8 m"):
        d.read(edit=replacing("0.3048", "304.8"))


def test_a_unit_that_makes_every_wall_absurd_holds_the_verdict():
    assert codes(House().read(edit=replacing(".MILLI.", "$")).doubts) == ["implausible_scale"]


def test_walls_that_share_a_global_id_are_both_kept():
    house = House()
    first = house.global_ids[house.first]
    read = house.read(f"{first}~2", edit=replacing(house.global_ids[house.second], first))
    assert [wall.global_id for wall in read.walls] == list(read.targets.walls) == [first, f"{first}~2"]
    assert (read.selected[f"{first}~2"], codes(read.warnings)) == ({f"{first}~2"}, ["repeated_global_id"])


def test_whichever_line_is_lost_or_garbled_the_window_is_never_lost_silently():
    house, chance = House(), random.Random(0)
    lines = house.to_bytes().decode().splitlines(keepends=True)
    for index in (i for i, line in enumerate(lines) if line.startswith("#") and "IFCWALL(" not in line):
        line = lines[index]
        for garbled in ("", line.replace("=IFC", "=IFCX"), line[: chance.randrange(1, len(line) - 3)] + "\n"):
            try:
                read = house.read(edit=replacing(line, garbled))
            except InputError:
                continue
            south = next((wall for wall in read.walls if wall.name == "South"), None)
            assert read.doubts or south.fault or holes(south) == [(4, 8, 3, 4)], (line, garbled)


def test_too_many_walls_are_refused(monkeypatch):
    monkeypatch.setattr(model, "MAX_WALLS", 1)
    with pytest.raises(InputError, match="2 walls, and the limit is 1"):
        House().read()


def test_placements_and_mapped_items_nested_beyond_the_limit_are_refused():
    placed, mapped = Draft(), Draft()
    place, item = None, mapped.block(0, 16, 0, 0.5, 0, 8)
    for _ in range(101):
        place, item = placed.at(parent=place), mapped.mapped(item)
    placed.plain_wall(place=place)
    mapped.wall(item)
    for draft, what in ((placed, "placements"), (mapped, "mapped items")):
        with pytest.raises(InputError, match=f"nests {what} more than 100 deep"):
            draft.read()


def test_a_body_that_doubles_at_each_level_loses_one_wall():
    house = House()
    item = house.solid
    for _ in range(40):
        source = house.add(
            f"IFCREPRESENTATIONMAP({house.axes((0, 0, 0))},{house.representation([item, item])})"
        )
        target = house.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{house.point((0, 0, 0))},$,$)")
        item = house.add(f"IFCMAPPEDITEM({source},{target})")
    house.wall(item)
    assert house.read().walls[2].fault.code == "too_many_solids"


def test_opencascade_reads_what_the_direct_reader_leaves_even_with_a_project_library():
    d = Draft()
    d.rooted("IFCPROJECTLIBRARY", "Library", "$,$,$,$,$")
    cutter = d.through(d.polygon(corners(4, 12, 3, 7)), -1, 1)
    d.wall(d.minus(d.rounded_block(16, 0.5, 8), cutter), place=d.at(5, 0, 10, 90))
    wall = d.only_wall()
    assert (size(wall), holes(wall), wall.base_ft) == ((16, 8, 0.5), [(4, 8, 3, 4)], 10)
    assert wall.start_ft == pytest.approx((4.75, 0), abs=1e-3)


ENGINE = """
import os, runpy, sys, time
import ifcopenshell.geom
real = ifcopenshell.geom.create_shape
def create_shape(settings, item, **options):
    if item.Depth > 2700:
        {trouble}
    return real(settings, item, **options)
ifcopenshell.geom.create_shape = create_shape
runpy.run_path({script!r}, run_name="__main__")
"""


@pytest.mark.parametrize(
    ("trouble", "cause"), [("os._exit(139)", "crashed"), ("time.sleep(600)", "did not finish")]
)
def test_a_crash_or_a_hang_in_the_geometry_engine_loses_one_wall(monkeypatch, trouble, cause):
    engine = ENGINE.format(trouble=trouble, script=kernel.COMMAND[-1])
    monkeypatch.setattr(kernel, "COMMAND", [sys.executable, "-c", engine])
    monkeypatch.setattr(kernel, "ITEM_SECONDS", 3.0)
    d = Draft()
    for height in (8, 9, 7):
        d.wall(d.rounded_block(16, 0.5, height), place=d.at(0, height), shapes=[d.axis((0, 0), (16, 0))])
    before, lost, after = d.read().walls
    assert (size(before), before.fault, size(after), after.fault) == ((16, 8, 0.5), None, (16, 7, 0.5), None)
    assert (lost.fault.code, lost.start_ft) == ("geometry_failed", (0, 9))
    assert cause in lost.fault.message


@pytest.mark.parametrize("blanked", [False, True])
def test_a_wall_whose_link_to_its_material_is_lost_is_named(blanked):
    house = House()
    veneer = house.layers(("Brick", 0.3), ("Wood studs", 0.3))
    link = house.make_of(veneer, house.first)
    house.make_of(house.material("Wood"), house.second, house.slab)
    assert house.read().warnings == ()
    read = house.read(
        edit=replacing(f"({house.first}),{veneer}", f"({house.first}),$") if blanked else without(link)
    )
    assert [(w.code, w.global_ids) for w in read.warnings] == [
        ("material_not_linked", (house.global_ids[house.first],))
    ]


@pytest.mark.parametrize("user", ["wall", "part"])
def test_an_unreadable_material_holds_the_verdict_whatever_element_shows_it_first(user):
    house = House()
    plate = house.element("IFCPLATE", house.block(0, 16, 30, 30.5, 0, 8))
    broken = house.add(f"IFCMATERIALLAYERSET(({house.solid}),$,$)")
    if user == "part":
        house.gather(house.wall(), [plate])
    house.make_of(broken, plate, *([house.first] if user == "wall" else []))
    assert codes(house.read().doubts) == ["unreadable_material"]
