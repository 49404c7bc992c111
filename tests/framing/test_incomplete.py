"""Buildings with a part that is missing, or that the checks do not reach, must not pass."""

import pytest
from msgspec.structs import replace

from bim_shearwall.model.project_file import parse_project
from examples.ifc_builder import WOOD_EXTERIOR, Builder, rectangle
from tests.support.framing import box, checked, codes, framed, read, reasons, ring, two_storeys

PLAN = rectangle(0, 0, 30, 20)
WIND = '[wind]\nspeed = "115 mph"\nexposure = "C"\n'
CORNERS = [[f"{x} ft", f"{y} ft"] for x, y in PLAN]
OUTLINE = f'[[diaphragms]]\nstorey = "Ground"\noutline = {CORNERS}\n'


def ground_and_upper_floor(height=8):
    model = Builder()
    ground, upper = model.storey("Ground", 0), model.storey("Upper", 9)
    ring(model, ground, height=height)
    model.slab(ground, PLAN, kind="base"), model.slab(upper, PLAN)
    return model, upper


def doubts(model, toml=""):
    return codes(framed(model, toml).doubts)


@pytest.mark.parametrize("walls", [{"sides": ""}, {"sides": "S"}, {"thickness": 0.15}])
def test_a_roof_with_no_walls_under_it(walls):
    model, upper = ground_and_upper_floor()
    ring(model, upper, tag="2", **walls)
    model.slab(upper, PLAN, top=9, kind="roof")
    assert "storey_without_walls" in doubts(model)


@pytest.mark.parametrize("knee", [0, 4])
def test_a_roof_that_comes_down_to_its_attic_floor_or_to_knee_walls(knee):
    model, upper = ground_and_upper_floor()
    if knee:
        ring(model, upper, height=knee, tag="2")
    model.gable_roof(upper, (0, 0), (30, 20), eave=knee, pitch=1)
    assert not doubts(model)


def test_partitions_and_small_dormers_in_an_attic_make_no_storey():
    model, upper = ground_and_upper_floor()
    model.gable_roof(upper, (0, 0), (30, 20), eave=0, pitch=1)
    ring(model, upper, 1, 7, 29, 13, height=7, tag="2", external=False)
    model.wall(upper, (4, 3), (10, 3), 7, name="Dormer")
    building = framed(model)
    assert [storey.name for storey in building.structures[0].storeys] == ["Ground"]
    assert reasons(building)["Dormer"] == "above_roof" and not building.doubts


def test_the_front_of_a_saltbox_is_no_knee_wall():
    model, upper = ground_and_upper_floor()
    front = model.wall(upper, (0, 0), (30, 0), 8)
    model.slab(upper, PLAN, top=9, slope=(0, -0.4), kind="roof")
    assert doubts(model) == {"storey_in_roof"}
    assert not doubts(model, f'[[walls]]\nselect = "{front}"\nshear_wall = false')


@pytest.mark.parametrize("store", [False, True])
def test_a_house_on_posts(store):
    model = Builder()
    level = model.storey("Living", 0)
    ring(model, level)
    model.slab(level, PLAN), model.slab(level, PLAN, top=9, kind="roof")
    model.slab(level, PLAN, top=-10, kind="base")
    if store:
        ring(model, level, 0, 0, 7, 7, base=-10, height=9, tag="0", material="Concrete")
    assert doubts(model) == {"open_storey_below"}
    assert not doubts(model, '[building]\nbase = "Living"')


def raised_floor(**walls):
    model = Builder()
    level = model.storey("Ground", 0)
    ring(model, level, **walls)
    model.slab(level, PLAN), model.slab(level, PLAN, top=9, kind="roof")
    return model, level


@pytest.mark.parametrize(
    ("options", "held"), [({}, True), ({"thickness": 8 / 12}, False), ({"tag": " foundation"}, False)]
)
def test_a_cripple_wall_of_unknown_material_is_wood(options, held):
    model, level = raised_floor()
    ring(model, level, base=-4, height=3, **({"tag": "0"} | options))
    assert doubts(model) == ({"wood_wall_below_base"} if held else set())


def test_a_wall_that_goes_on_down_past_its_floor_is_a_cripple_wall():
    model, level = raised_floor(base=-4, height=12, material=WOOD_EXTERIOR)
    assert doubts(model) == {"wall_below_floor"}
    assert not doubts(model, "[[walls]]\nsupported = true")
    ring(model, level, 0.6, 0.6, 29.4, 19.4, base=-4, height=3, tag="0", material="Concrete")
    assert not doubts(model)
    assert not doubts(raised_floor(base=-1.5, height=9.5)[0])


def test_floors_with_no_roof_cannot_pass_for_wind():
    model = Builder()
    level = model.storey("Ground", 0)
    ring(model, level)
    assert not doubts(model, WIND)  # walls alone are a diagram, and get a warning with the loads
    model.slab(level, PLAN, kind="base")
    assert doubts(model, WIND) == {"no_roof"}
    assert not doubts(model) and not doubts(model, WIND + OUTLINE)


def test_a_roof_apart_from_every_building_is_named():
    model, level = box()
    carport = model.slab(level, rectangle(40, 0, 60, 20), top=9, kind="roof")
    assert [n.global_ids for n in framed(model).warnings if n.code == "loose_roof"] == [(carport,)]


@pytest.mark.parametrize(("length", "held", "warned"), [(6, 0, 0), (12, 0, 1), (20, 1, 0)])
def test_a_floor_that_is_open_to_below(length, held, warned):
    model, upper = ground_and_upper_floor(height=17)
    file, floor = model.file, upper.elements[-1]
    place = file.placement(upper.placement, (5, 5.25, -2))
    hole = file.product("IFCOPENINGELEMENT", "Void", place, file.box(length, 10, 4), ",$")
    file.rooted("IFCRELVOIDSELEMENT", None, f"{floor},{hole}")
    model.slab(upper, PLAN, top=9, kind="roof")
    building = framed(model)
    assert ("floor_void" in codes(building.doubts), "floor_void" in codes(building.warnings)) == (
        held,
        warned,
    )
    assert not doubts(model, OUTLINE)


def test_a_split_level_beside_two_storeys():
    model, upper = ground_and_upper_floor()
    middle, wing = model.storey("Middle", 4.5), rectangle(30, 0, 50, 20)
    ring(model, upper, tag="2"), ring(model, middle, 30, 0, 50, 20, sides="SNE", tag="m")
    model.slab(middle, wing, kind="base"), model.slab(middle, wing, top=9, kind="roof")
    model.slab(upper, PLAN, top=9, kind="roof")
    building = framed(model)
    assert "split_level" in codes(building.doubts) and not building.left_out


def given(case, direction):
    return (
        f'[[forces]]\ncase = "{case}"\nstorey = "Ground"\ndirection = "{direction}"\n'
        'force = "4 kip"\nlevel = "asd"\n'
    )


def test_given_wind_forces_need_no_roof():
    model = Builder()
    level = model.storey("Ground", 0)
    ring(model, level), model.slab(level, PLAN, kind="base")
    assert doubts(model, WIND + given("wind", "x") + given("seismic", "y")) == {"no_roof"}
    assert not doubts(model, WIND + given("wind", "x") + given("wind", "y"))
    assert not doubts(model, WIND + given("wind", "both"))


def test_weight_that_is_not_taken_off_holds_generated_earthquake_forces():
    model = replace(read(two_storeys()[0])[0], unweighed=("veneer",))

    def held(toml):
        return [(n.code, n.global_ids) for n in checked(model, parse_project(toml.encode())).doubts]

    site = "[seismic]\nsds = 1.0\n"
    lower, upper = (f'[storeys.{name}]\nseismic_weight = "30 kip"\n' for name in ("ground", "Upper"))
    for toml in (site, site + lower, site + lower + "[storeys.Upper]\n", site + given("seismic", "x")):
        assert held(toml) == [("weight_missing", ("veneer",))]
    for toml in (WIND, site + lower + upper, site + given("seismic", "both")):
        assert not held(toml)
