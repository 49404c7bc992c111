"""ShearWall_Input, the project's rules, and the names that it uses."""

import msgspec
import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.model.building import WallChoices
from examples.ifc_builder import Builder, window
from tests.support.framing import box, codes, framed, holes, reasons, shear_walls, two_storeys, wall

SOUTH = '[[walls]]\nselect = "IfcWall, Name=S"\n'


def test_rules_follow_the_models_marks_and_each_other_in_order():
    model, _ = box(marked={"Method": "FTAO", "Assembly": "SW6", "HoldDown": "HDU2"})
    toml = (
        SOUTH
        + 'assembly = "SW2"\nsupported = true\n[[walls]]\nline = "A"\nassembly = "SW3"\ndead_load = "90 plf"'
    )
    building = framed(model, toml)
    assert wall(building, "N").choices == WallChoices(method="ftao", assembly="SW6", hold_down="HDU2")
    assert wall(building, "S").choices == WallChoices(
        method="ftao", assembly="SW3", hold_down="HDU2", supported=True, dead_load_plf=90.0
    )


def test_only_shear_wall_true_makes_one():
    model, level = box()
    model.wall(level, (10, 0), (10, 20), name="plain", external=False)
    model.wall(level, (20, 0), (20, 20), name="marked", external=False, marked={"IsShearWall": True})
    named = framed(model, '[[walls]]\nselect = "IfcWall"\nmethod = "segmented"\nassembly = "SW6"')
    assert reasons(named) == {"plain": "interior"}
    assert [w.names for w in named.structures[0].storeys[0].other_walls] == [("plain",)]
    assert not framed(model, '[building]\ncandidates = "all"').left_out
    off = framed(model, '[building]\ncandidates = "none"\n' + SOUTH + "shear_wall = true")
    assert [w.names for w in shear_walls(off)] == [("S",), ("marked",)]
    assert (
        reasons(framed(model, '[[walls]]\nselect = "IfcWall, Name=marked"\nshear_wall = false'))["marked"]
        == "by_rule"
    )


def test_a_rule_can_take_one_piece_out_of_a_run():
    model, level = box("NWE")
    model.wall(level, (0, 0), (12, 0), name="kept"), model.wall(level, (12, 0), (30, 0), name="S")
    assert wall(framed(model, SOUTH + "shear_wall = false"), "kept").shape.length_ft == 12
    whole = framed(model, SOUTH + 'assembly = "SW2"')
    assert (wall(whole, "kept").choices.assembly, codes(whole.warnings)) == ("SW2", {"pieces_differ"})


def test_switching_a_line_off_leaves_the_others_their_names():
    building = framed(two_storeys()[0], '[[walls]]\nline = "A"\nstorey = "upper"\nshear_wall = false')
    assert (reasons(building), wall(building, "N2").id) == ({"S2": "by_rule"}, "2-B-1")


def test_part_of_a_wall_at_a_given_height_and_weight():
    model, level = box("NWE")
    model.wall(level, (30, 0), (0, 0), name="S", openings=[window(16, 4)])
    building = framed(model, SOUTH + 'from = "6 ft"\nto = "20 ft"\nheight = "7.5 ft"\nweight = "20 psf"')
    south = wall(building, "S")
    assert (south.start_ft, south.end_ft, south.shape.height_ft) == ((6, 0), (20, 0), 7.5)
    assert (holes(south), south.self_weight_psf, south.corner_returns_ft) == ([(4, 4, 3, 4)], 20, (0, 0))
    assert [w.shape.length_ft for w in building.structures[0].storeys[0].other_walls] == [6, 10]
    assert [b.shape.length_ft for b in building.structures[0].bodies if b.weight_psf == 20] == [30]


def test_locking_a_design_changes_no_wall_line_or_id():
    model, _ = two_storeys()
    free = framed(model)
    toml = "".join(
        f'[[walls]]\nselect = "{", ".join(w.global_ids)}"\nstructure = "1"\nstorey = "{storey.name}"\n'
        f'line = "{w.line}"\nmethod = "segmented"\nassembly = "SW{w.id}"\n'
        for storey in free.structures[0].storeys
        for w in storey.shear_walls
    )
    locked = shear_walls(framed(model, toml))
    assert [w.choices.assembly for w in locked] == [f"SW{w.id}" for w in locked]
    assert [msgspec.structs.replace(w, choices=WallChoices()) for w in locked] == shear_walls(free)


def test_a_lost_global_id_suggests_the_wall_that_now_stands_there():
    old = wall(framed(two_storeys(Builder(seed=1))[0]), "N2").global_ids[0]
    model, _ = two_storeys(Builder(seed=2))
    new = wall(framed(model), "N2").global_ids[0]
    with pytest.raises(InputError) as error:
        framed(model, f'[[walls]]\nselect = "{old}"\nstorey = "Upper"\nwas_at = ["15 ft", "20 ft"]')
    assert f'2-B-1 ("N2") now stands there: select = "{new}"' in str(error.value)


FORCE = 'case = "wind"\nforce = "1 kip"\nlevel = "asd"\n'


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ('[[walls]]\nselect = "IfcWall, Name=Nope"', "matches no wall"),
        ('[[walls]]\nstorey = "Uper"', 'Did you mean "Upper"'),
        ('[[walls]]\nstructure = "2"', 'no structure "2"'),
        ('[[walls]]\nline = "C"', 'no line "C"'),
        ('[[walls]]\nselect = "IfcWall, Name=S1"\nline = "B"', 'Wall 1-A-1 is in .* line = "A"'),
        ('[[walls]]\nline = "A"\nto = "40 ft"', "but it is 30.00 ft long"),
        ('[building]\nbase = "Grund"', 'Did you mean "Ground"'),
        ('[storeys.Roof]\nseismic_weight = "1 kip"', 'no wood storey "Roof"'),
        (f'[[forces]]\n{FORCE}direction = "x"\nstorey = "Uppr"', 'Did you mean "Upper"'),
        (f'[[forces]]\n{FORCE}direction = "x"\nstorey = "Upper"\nstructure = 3', 'no structure "3"'),
        (f'[[line_forces]]\n{FORCE}line = "9"\nstorey = "Upper"', 'no line "9"'),
        ('[[diaphragms]]\nstorey = "Attic"\nblocked = true', 'no wood storey "Attic"'),
    ],
)
def test_names_that_the_model_does_not_have_are_refused(toml, message):
    with pytest.raises(InputError, match=message):
        framed(two_storeys()[0], toml)


@pytest.mark.parametrize("selector", ["1-A-1", "S2-1-B.1-2", "1-A-1, 2-A-1"])
def test_a_wall_id_is_said_not_to_be_a_selector(selector):
    with pytest.raises(InputError, match="id is not a selector"):
        framed(box()[0], f'[[walls]]\nselect = "{selector}"\n')
