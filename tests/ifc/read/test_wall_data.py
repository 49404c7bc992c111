"""Materials, properties and selectors."""

import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read.material_names import material_named
from bim_shearwall.model.elements import WallInput
from tests.support.drafting import Draft, codes

NAMES = {
    "wood": "Softwood, Lumber|Wood stud|2x6 @ 16 o.c.|Timber frame with mineral wool|Holzständer"
    "|Ossature bois"
    "|Madera|Houtskelet|3-ply lumber|Деревянный каркас|Brick on Wood Studs",
    "sheathing": "Plywood, Sheathing|Wood - Sheathing - plywood|OSB/3|Sperrholz|Contreplaqué|構造用合板",
    "gypsum": "Gypsum Wall Board|Type-X Plasterboard|Gypsum sheathing|Gipskarton|Plaque de plâtre|Гипс",
    "masonry": "Concrete Masonry Units|Brick, Common|Painted brick|CMU with 2x4 furring|Kalksandstein"
    "|03 Metselwerk - kalkzandsteen|Maçonnerie|Ladrillo|Кирпич|stone_sand-lime",
    "concrete": "Concrete, Cast-in-Place gray|Stahlbeton|Béton armé|Hormigón"
    "|Insulated concrete form|Железобетон|钢筋混凝土",
    "steel": "Metal - Stud Layer|Plywood on metal studs|Steel ASTM A992|CFS 600S162|Metallständer"
    "|Ossature acier",
    "glass": "Glass|Storefront|Verre",
    "other": "Siding, Clapboard|Wood siding|Metal siding|Metal - Firring|Fiberglass Batt|Stone wool"
    "|Steinwolle"
    "|Air|Plaster|Gipsputz|Vapor Retarder|CLT 5-ply|Brettsperrholz",
    "unknown": "|Default Wall|Solid 397409098|Studio without a name|Материал по умолчанию",
}


@pytest.fixture
def d():
    return Draft()


@pytest.mark.parametrize("material", NAMES)
def test_material_names(material):
    assert {
        name: found for name in NAMES[material].split("|") if (found := material_named(name)) != material
    } == {}


def test_layers_come_through_a_usage_with_their_thicknesses(d):
    layers = d.layers(("Brick", 0.3), ("Air", 0.1), ("Plywood", 0.05), ("Wood stud", 0.29))
    d.make_of(d.add(f"IFCMATERIALLAYERSETUSAGE({layers},.AXIS2.,.POSITIVE.,0.,$)"), d.plain_wall())
    found = [(layer.material, round(layer.thickness_ft, 3)) for layer in d.only_wall().layers]
    assert found == [("masonry", 0.3), ("other", 0.1), ("sheathing", 0.05), ("wood", 0.29)]


def test_constituents_on_the_type_are_classified_by_category_where_the_name_says_too_little(d):
    materials = [d.material("M-101", "concrete"), d.material("Studs", "steel")]
    parts = ",".join(d.add(f"IFCMATERIALCONSTITUENT($,$,{material},$,$)") for material in materials)
    d.make_of(d.add(f"IFCMATERIALCONSTITUENTSET($,$,({parts}))"), d.give_type(d.plain_wall(), "W1"))
    wall = d.only_wall()
    assert (wall.type_name, [(x.material, x.thickness_ft) for x in wall.layers]) == (
        "W1",
        [("concrete", None), ("steel", None)],
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ('Foundation - 8" Concrete', ["concrete"]),
        ("Brick on Wood Studs", ["masonry", "wood"]),
        ("Wall 7", []),
    ],
)
def test_with_no_material_the_name_is_used_and_that_is_said(d, name, expected):
    d.plain_wall(name=name)
    model = d.read()
    assert [layer.material for layer in model.walls[0].layers] == expected
    assert codes(model.warnings) == (["material_from_name"] if expected else [])


def test_input_on_the_wall_wins_over_its_type_and_blanks_say_nothing(d):
    wall = d.plain_wall()
    typical = d.property_set(
        "ShearWall_Input",
        IsShearWall="IFCBOOLEAN(.T.)",
        Method="IFCLABEL('ftao')",
        Assembly="IFCLABEL('SW6')",
    )
    d.give_type(wall, "W1", typical, d.property_set("Pset_WallCommon", IsExternal="IFCBOOLEAN(.F.)"))
    own = {
        "IsShearWall": "IFCLOGICAL(.U.)",
        "Method": "IFCTEXT('')",
        "Assembly": "IFCTEXT(' SW3 ')",
        "Hold_Down": "IFCTEXT('HDU2')",
    }
    d.define(wall, f"IFCPROPERTYSETDEFINITIONSET(({d.property_set('shearwall_input', **own)}))")
    found = d.only_wall()
    assert (found.marked, found.is_external) == (WallInput(True, "ftao", "SW3", "HDU2"), False)


@pytest.mark.parametrize(
    ("value", "expected"), [("IFCLABEL('Yes')", True), ("IFCINTEGER(0)", False), ("IFCLABEL('maybe')", None)]
)
def test_is_shear_wall_as_text_or_a_number(d, value, expected):
    d.define(d.plain_wall(), d.property_set("ShearWall_Input", IsShearWall=value, Asembly="IFCLABEL('SW3')"))
    model = d.read()
    assert (model.walls[0].marked.is_shear_wall, codes(model.warnings)) == (expected, ["unknown_input"])
    assert codes(model.doubts) == (["unreadable_input"] if expected is None else [])


def test_a_proxy_named_as_a_wall_is_pointed_out(d):
    d.plain_wall()
    d.element("IFCBUILDINGELEMENTPROXY", d.block(0, 9, 5, 5.5, 0, 8), name="Basic Wall:Exterior")
    assert codes(d.read().warnings) == ["wall_as_proxy"]


def test_selectors_pick_among_walls_only(d):
    south, north = (d.plain_wall(name=name) for name in ("South 1", "North 1"))
    slab = d.element("IFCSLAB", d.block(0, 9, 0, 9, -1, 0), name="South deck")
    d.define(north, d.property_set("Pset_WallCommon", IsExternal="IFCBOOLEAN(.T.)"))
    s, n, other = (d.global_ids[each] for each in (south, north, slab))
    expected = {
        "IfcWall": {s, n},
        "Name=/South.*/": {s},
        'IfcWall, Name="North 1"': {n},
        "IfcWall, Pset_WallCommon.IsExternal=TRUE": {n},
        "IfcSlab": set(),
        f" {s} ,{n}": {s, n},
        f"{s} + {n}": {s, n},
        f"IfcWall, !{s}": {n},
        other: set(),
    }
    assert d.read(*expected).selected == expected


@pytest.mark.parametrize("selector", ["IfcWall, Name=South 1", "Name=/South(/", "south wall", " "])
def test_a_selector_that_cannot_be_used_is_refused_with_a_hint(d, selector):
    d.plain_wall(name="South 1")
    with pytest.raises(InputError, match=r"double quotes|empty selector"):
        d.read(selector)
