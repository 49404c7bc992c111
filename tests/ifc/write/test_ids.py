from pathlib import Path

import ifcopenshell
import ifcopenshell.api.pset
import pytest
from ifctester import ids

from bim_shearwall.ifc.write.definitions import INPUT, RESULT_SETS
from examples.ifc_builder import Builder
from schemas import ifc_schemas
from tests.support.written import annotated, box, opened, schema_errors, shear_wall

FOLDER = Path(ifc_schemas.__file__).parent
SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"]


def meets(name, model):
    document = ids.open(str(FOLDER / f"shear-wall-{name}.ids"), validate=True)
    document.validate(model)
    return all(specification.status for specification in document.specifications)


def test_the_committed_files_are_current():
    for name, content in ifc_schemas.generated().items():
        assert (FOLDER / name).read_bytes() == content, "run python -m schemas.ifc_schemas"


@pytest.mark.parametrize("schema", SCHEMAS)
def test_results_are_required(schema):
    assert meets("results", opened(annotated(box(schema))))
    assert not meets("results", opened(box(schema)))


@pytest.mark.parametrize("entity", [b"IFCWALL(", b"IFCWALLSTANDARDCASE("])
@pytest.mark.parametrize(
    ("status", "accepted"), [("pass", True), ("estimated", True), ("fail", False), ("not_checked", False)]
)
def test_one_wall_decides(entity, status, accepted):
    def fill(ids):
        return {
            "shear_walls": (
                shear_wall(ids["South"], ids["East"], ids["North"]),
                shear_wall(ids["West"], status=status),
            )
        }

    assert meets("results", opened(annotated(box().replace(b"IFCWALL(", entity), fill))) == accepted


def test_a_building_level_failure_decides():
    assert not meets("results", opened(annotated(box(), lambda ids: {"status": "fail"})))


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize(
    ("marked", "accepted"),
    [
        (None, True),
        ({"IsShearWall": False}, True),
        ({"IsShearWall": True, "Method": "ftao", "Assembly": "SW4", "HoldDown": "HDU5"}, True),
        ({"IsShearWall": "maybe"}, False),
        ({"Method": "perferated"}, False),
    ],
)
def test_marks(schema, marked, accepted):
    model = Builder(schema)
    model.wall(model.storey("Level 1", 0), (0, 0), (8, 0), marked=marked)
    assert meets("input", opened(model.to_bytes())) == accepted


def test_the_templates_are_valid_and_give_values_the_types_that_the_ids_asks_for():
    library = ifcopenshell.open(FOLDER / "property-set-templates.ifc")
    assert not schema_errors(library, rules=True)
    templates = {template.Name: template for template in library.by_type("IfcPropertySetTemplate")}
    assert set(templates) == {definition.name for definition in (INPUT, *RESULT_SETS)}
    model = opened(box())
    marks = ifcopenshell.api.pset.add_pset(model, model.by_type("IfcWall")[0], INPUT.name)
    values = {"IsShearWall": True, "Method": "segmented"}
    ifcopenshell.api.pset.edit_pset(model, marks, properties=values, pset_template=templates[INPUT.name])
    assert meets("input", model)


def test_every_written_property_has_a_template_of_its_type():
    library = ifcopenshell.open(FOLDER / "property-set-templates.ifc")
    templates = {
        (template.Name, each.Name, each.PrimaryMeasureType)
        for template in library.by_type("IfcPropertySetTemplate")
        for each in template.HasPropertyTemplates
    }
    model = opened(annotated(box()))
    written = {
        (values.Name, each.Name, each.NominalValue.is_a())
        for values in model.by_type("IfcPropertySet")
        for each in values.HasProperties
        if values.Name.startswith("ShearWall_") and each.NominalValue
    }
    assert len(written) > 20 and written <= templates
