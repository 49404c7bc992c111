import random
import re

import ifcopenshell.api.pset
import ifcopenshell.guid
import pytest

from bim_shearwall.ifc.source import parse_source
from bim_shearwall.ifc.write.definitions import RESULT_SETS
from tests.support.drafting import Draft
from tests.support.written import annotated, box, opened, schema_errors, sets_of

BOX = box()
END = b"ENDSEC;\nEND-ISO"


def contents(data):
    """Each entity with what it refers to written in place, so that ids do not matter."""
    return sorted(re.sub(r"'id': \d+", "", str(e.get_info(False, recursive=True))) for e in opened(data))


def renumbered(data):
    ids = sorted(set(re.findall(rb"#\d+", data)))
    shuffled = dict(zip(ids, random.Random(1).sample(ids, len(ids)), strict=True))
    return re.sub(rb"#\d+", lambda found: shuffled[found[0]], data)


def saved_again(model):
    return model.to_string().encode()


def our_set(model, name="South"):
    [wall] = [wall for wall in model.by_type("IfcWall") if wall.Name == name]
    return next(r for r in wall.IsDefinedBy if r.RelatingPropertyDefinition.Name == "ShearWall_Result")


@pytest.mark.parametrize(
    "original",
    [
        box("IFC2X3"),
        box("IFC4X3"),
        BOX.replace(b"\n", b"\r\n"),
        BOX.replace(b"\n", b"\r"),
        BOX.replace(b"\n", b""),
        BOX.replace(END, b"/* ENDSEC; #1=IFCPROPERTYSET('',$,'ShearWall_Result',$,()); */ " + END),
        BOX.replace(b"'South'", b"'ShearWall_Result'").replace(b"East", b"\xd6st"),
        BOX.replace(b"'Pset_WallCommon',$", b"'Notes','ShearWall_Result'"),
        BOX.replace(END, b"#900=IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.);\n" + END),
    ],
    ids=lambda _: "",
)
def test_writing_only_adds_and_a_second_run_gives_the_same_bytes(original):
    first = annotated(original)
    end = original.rindex(b"ENDSEC")
    assert first.startswith(original[:end]) and first.endswith(original[end:]) and first != original
    assert parse_source(first) == parse_source(original)
    assert parse_source(first).data == original
    assert annotated(first) == first


def test_a_dangling_reference_is_not_captured():
    original = BOX.replace(b"#20=", b"#500=IFCPOLYLINE((#7777,#0007778));\n#20=")
    added = annotated(original)[original.rindex(b"ENDSEC") :]
    assert min(map(int, re.findall(rb"#(\d+)=", added))) == 7779


def test_an_owner_history_is_supplied_where_the_schema_needs_one_and_taken_out_again():
    original = re.sub(rb"#[1-5]=.*\n", b"", box("IFC2X3")).replace(b"',#5,", b"',$,")
    first = annotated(original)
    assert schema_errors(opened(first)) == schema_errors(opened(original))
    assert parse_source(first).data == original


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_after_another_program_renumbers_reorders_and_renames(schema):
    original = box(schema)
    model = opened(renumbered(annotated(original)))
    theirs = {entity.GlobalId for entity in opened(original).by_type("IfcRoot")}
    for number, entity in enumerate(model.by_type("IfcRoot")):
        if entity.GlobalId not in theirs:
            entity.GlobalId = ifcopenshell.guid.compress(f"{number:032x}")
    resaved = saved_again(model).replace(b"=", b"= ")
    assert contents(parse_source(resaved).data) == contents(original)
    hashes = (parse_source(data).sha256.encode() for data in (resaved, original))
    assert contents(annotated(resaved).replace(*hashes)) == contents(annotated(original))


def test_after_lines_are_wrapped_in_mid_token():
    first = annotated(BOX)
    start, end = first.index(b"#1="), first.rindex(b"ENDSEC")
    wrapped = first[:start] + b"\n".join(re.findall(rb".{1,7}", first[start:end])) + first[end:]
    assert parse_source(wrapped).data.replace(b"\n", b"") == BOX.replace(b"\n", b"")


def test_values_and_units_that_others_have_come_to_use_stay():
    model = opened(annotated(BOX))
    values = {value.Name: value for value in our_set(model).RelatingPropertyDefinition.HasProperties}
    notes = ifcopenshell.api.pset.add_pset(model, model.by_type("IfcBuilding")[0], "Notes")
    notes.HasProperties = [values["Shear"]]
    units = model.by_type("IfcUnitAssignment")[0]
    units.Units = [*units.Units, values["UnitShear"].Unit]
    cleaned = opened(parse_source(saved_again(model)).data)
    assert not schema_errors(cleaned)
    assert sets_of(cleaned, "Example") == {"Notes": {"Shear": 3500}}
    assert {value.Name for value in cleaned.by_type("IfcPropertySingleValue")} == {"IsExternal", "Shear"}
    assert {unit.Name for unit in cleaned.by_type("IfcConversionBasedUnit")} == {"FOOT", "lbf", "foot"}


def test_a_set_that_was_grouped_with_others_or_moved_to_a_type_leaves_only_its_place():
    model = opened(annotated(BOX))
    link = our_set(model)
    ours, common = link.RelatingPropertyDefinition, model.by_type("IfcPropertySet")[0]
    for number, sets in enumerate(([ours], [ours, common])):
        model.createIfcWallType(f"{number:022}", Name="Type", HasPropertySets=sets, PredefinedType="STANDARD")
    wall = link.RelatedObjects[0].id()
    grouped = b"#900=IFCRELDEFINESBYPROPERTIES('%022d',$,$,$,(#%d),IFCPROPERTYSETDEFINITIONSET((#%d,#%d)));\n"
    data = saved_again(model).replace(END, grouped % (9, wall, common.id(), ours.id()) + END)
    cleaned = parse_source(data).data
    assert b"ShearWall_" not in cleaned
    assert b"(#%d),IFCPROPERTYSETDEFINITIONSET((#%d)));" % (wall, common.id()) in cleaned
    model = opened(cleaned)
    assert [len(each.HasPropertySets or ()) for each in model.by_type("IfcWallType")] == [0, 1]
    assert not schema_errors(model)


def test_a_renamed_set_is_the_users_and_its_global_id_is_not_used_again():
    model = opened(annotated(BOX))
    our_set(model).RelatingPropertyDefinition.Name = "Results at tender"
    again = opened(annotated(saved_again(model)))
    sets = sets_of(again, "South")
    assert sets["Results at tender"] == sets["ShearWall_Result"]
    global_ids = [entity.GlobalId for entity in again.by_type("IfcRoot")]
    assert len(global_ids) == len(set(global_ids))


@pytest.mark.parametrize("name", [b"ShearWall_Input", b"Shear Wall_Result", b"ShearWall_Result''s"])
def test_the_users_own_sets_stay(name):
    marked = BOX.replace(b"Pset_WallCommon", name)
    assert parse_source(annotated(marked)).data == marked


@pytest.mark.parametrize("held_early", [False, True])
def test_results_at_the_end_of_a_long_file_are_taken_out(held_early):
    draft = Draft()
    wall = draft.plain_wall()
    early = draft.add("IFCPROPERTYSINGLEVALUE('Early',$,$,$)") if held_early else None
    for x in range(1000):
        draft.point((x, 1, 2))
    value = early or draft.add("IFCPROPERTYSINGLEVALUE('Late',$,$,$)")
    draft.define(wall, draft.rooted("IFCPROPERTYSET", RESULT_SETS[0].name, f"({value})"))
    data = draft.to_bytes()
    kept = [line for line in data.splitlines(keepends=True) if b"PROPERT" not in line]
    assert parse_source(data).data == b"".join(kept)
