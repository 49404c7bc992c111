import ifcopenshell.guid
import pytest
from ifcopenshell.util.element import get_pset

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.source import parse_source
from bim_shearwall.model import results as r
from bim_shearwall.model.common import Notice
from tests.support.written import annotated, box, opened, schema_errors, sets_of, shear_wall

BOX = box()


def south(**changes):
    data = annotated(BOX, lambda ids: {"shear_walls": (shear_wall(ids["South"], **changes),)})
    model = opened(data)
    assert not schema_errors(model)
    return sets_of(model, "South")["ShearWall_Result"]


def test_a_shear_wall():
    assert south() == {
        "Status": "PROPOSED",
        "Reason": "",
        "Id": "1-A-1",
        "Line": "A",
        "Method": "perforated",
        "Assembly": "SW4",
        "Utilization": 0.85,
        "GoverningCase": "wind",
        "Shear": 3500,
        "Capacity": 4100,
        "UnitShear": 546.875,
        "HoldDownTension": 6875,
        "HoldDown": "HDU8",
        "Co": 0.8,
        "Uplift": 859.375,
        "Deflection": 0.4,
    }


def test_an_unchecked_wall_keeps_its_load_and_shows_no_capacity():
    cases = {"wind": r.CaseResult(shear_lbf=100.0), "seismic": r.CaseResult(shear_lbf=300.0)}
    reasons = (Notice("a", "Its body is missing."), Notice("b", "Model it."))
    values = south(
        status="not_checked",
        cases=cases,
        governing_case=None,
        utilization=None,
        reasons=reasons,
        hold_downs=(),
    )
    assert (values["Status"], values["Reason"]) == ("NOT_CHECKED", "Its body is missing. Model it.")
    assert (values["Shear"], values["Capacity"], values["Utilization"]) == (300, None, None)
    assert "Co" not in values


def test_the_strap_force_is_the_larger_of_the_cases():
    cases = {
        "wind": r.CaseResult(shear_lbf=9.0, strap_lbf=5.0),
        "seismic": r.CaseResult(shear_lbf=8.0, strap_lbf=7.0),
    }
    assert south(cases=cases)["StrapForce"] == 7


@pytest.mark.parametrize(("given", "read"), [(1e-7, 1e-7), (1e22, 1e22), (2.0, 2), (float("inf"), None)])
def test_any_number_is_valid(given, read):
    assert south(utilization=given)["Utilization"] == read


@pytest.mark.parametrize(
    "text", ["=1+1<script>", "a');#1=IFCWALL('", "\\X2\\00E4 \\S\\' \\", "Süd 北 😀\n/*"]
)
def test_text_stays_text(text):
    assert south(line=text)["Line"] == text


def test_a_label_is_cut_to_the_schemas_limit():
    assert len(south(assembly="x" * 300)["Assembly"]) == 255


def test_a_wall_in_several_shear_walls_shows_the_worst_and_lists_all():
    def fill(ids):
        walls = (
            shear_wall(ids["South"], id="a", utilization=0.99),
            shear_wall(ids["South"], ids["East"], id="b", status="fail", utilization=0.2),
            shear_wall(ids["South"], id="c", status="fail", utilization=0.3),
        )
        other = r.OtherWall(global_id=ids["North"], reason="masonry", message="It is brick.")
        return {"shear_walls": walls, "other_walls": (other,)}

    model = opened(annotated(BOX, fill))
    values = {name: sets_of(model, name)["ShearWall_Result"] for name in ("South", "East", "North", "West")}
    assert [values["South"][key] for key in ("Status", "Id", "Utilization")] == ["FAIL", "c, b, a", 0.3]
    assert values["East"]["Id"] == "b"
    assert values["North"] == {"Status": "NOT_SHEAR_WALL", "Reason": "masonry", "Detail": "It is brick."}
    assert values["West"]["Status"] == "NOT_CHECKED"


def test_storeys_and_the_building():
    def fill(ids):
        def storey(structure, status, force):
            shears = (r.StoreyShear(case="wind", direction="x", strength_lbf=force),)
            return r.StoreyResult(
                structure=structure,
                name="Level 1",
                elevation_ft=0.0,
                height_ft=9.0,
                shears=shears,
                status=status,
                global_ids=(ids["Level 1"],),
            )

        return {
            "status": "fail",
            "storeys": (storey("1", "pass", 11667.0), storey("2", "fail", 900.0)),
            "criteria": (r.Figure("SDS", 1.0, "g"), r.Figure("Basis", "ASD")),
            "checks": (
                r.BuildingCheck(code="open_front", title="", status="fail", message="An open front."),
            ),
        }

    model = opened(annotated(BOX, fill))
    assert sets_of(model, "Level 1")["ShearWall_Storey"] == {
        "Status": "FAIL",
        "Storey": "Level 1",
        "Structure": "1",
        "WindShearX": 11667,
        "OtherStructures": "structure 2, Level 1: fail, wind x 900 lbf",
    }
    assert sets_of(model, "Roof")["ShearWall_Storey"]["Status"] == "NOT_APPLICABLE"
    building = sets_of(model, "Example")["ShearWall_Building"]
    assert (building["Status"], building["Reason"], building["Format"]) == ("FAIL", "An open front.", 1)
    assert building["Criteria"] == "SDS: 1 g; Basis: ASD"
    assert building["ModelSHA256"] == parse_source(BOX).sha256


def in_si(unit):
    if unit.is_a("IfcDerivedUnit"):
        first, second = (in_si(element.Unit) ** element.Exponent for element in unit.Elements)
        return first * second
    assert unit.ConversionFactor.UnitComponent.Prefix is None
    return unit.ConversionFactor.ValueComponent.wrappedValue


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_measures_carry_their_own_units_and_break_no_rule_of_the_schema(schema):
    model = opened(annotated(box(schema, "mm")))
    assert not schema_errors(model, rules=True)
    values = model.by_id(get_pset(model.by_type("IfcWall")[0], "ShearWall_Result")["id"]).HasProperties
    measured = {
        p.Name: (p.NominalValue.is_a(), p.NominalValue.wrappedValue * in_si(p.Unit)) for p in values if p.Unit
    }
    assert measured["Shear"] == ("IfcForceMeasure", pytest.approx(15568.78))  # N
    assert measured["UnitShear"] == ("IfcLinearForceMeasure", pytest.approx(7981.04))  # N/m
    assert measured["Deflection"] == ("IfcLengthMeasure", pytest.approx(0.01016))  # m


def test_global_ids_are_valid_and_outlast_a_revision():
    def ours(data):
        model = opened(data)
        return {
            rel.GlobalId: rel.RelatedObjects[0].GlobalId for rel in model.by_type("IfcRelDefinesByProperties")
        }

    first = ours(annotated(BOX))
    revised = annotated(BOX.replace(b"'South'", b"'Front'"), lambda ids: {"shear_walls": ()})
    assert ours(revised) == first
    assert all(ifcopenshell.guid.compress(ifcopenshell.guid.expand(each)) == each for each in first)


def test_results_for_another_file_are_refused():
    with pytest.raises(InputError, match="changed"):
        annotated(BOX, lambda ids: {"source": r.Source(version="1", model_sha256="0", schema="IFC4")})
