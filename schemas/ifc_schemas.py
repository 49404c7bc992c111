"""Generates the IDS files and property set templates beside it, from the definitions that the writer uses.

Run `python -m schemas.ifc_schemas` from the top of the checkout, with the `test` extra installed.
"""

from collections.abc import Iterable
from pathlib import Path

from ifctester import ids

from bim_shearwall.ifc.step.text import quoted
from bim_shearwall.ifc.write.definitions import BUILDING, INPUT, RESULT_SETS, WALL, Property, PropertySet
from bim_shearwall.ifc.write.global_ids import GlobalIds
from bim_shearwall.methods.registry import BUILT_IN
from bim_shearwall.model.results import FORMAT

_WALLS = "IFCWALL(STANDARDCASE|ELEMENTEDCASE)?"
_UNACCEPTED = ("FAIL", "NOT_CHECKED")


def generated() -> dict[str, bytes]:
    return {
        "shear-wall-input.ids": _input_ids(),
        "shear-wall-results.ids": _results_ids(),
        "property-set-templates.ifc": _templates(),
    }


def _input_ids() -> bytes:
    choices = {"Method": ("auto", *BUILT_IN)}
    requirements = [_facet(INPUT, each, "optional", choices.get(each.name, ())) for each in INPUT.properties]
    specifications = [
        _specification("Marks on walls can be read", _WALLS, requirements, at_least=0),
        _specification("Marks on wall types can be read", "IFCWALLTYPE", requirements, at_least=0),
    ]
    return _document("Shear wall input", INPUT.description, specifications)


def _results_ids() -> bytes:
    def verdict(definition: PropertySet) -> list[ids.Property]:
        status = next(each for each in definition.properties if each.name == "Status")
        accepted = [choice for choice in status.choices if choice not in _UNACCEPTED]
        return [_facet(definition, status, "required", accepted)]

    specifications = [
        _specification("No wall fails or is unchecked", _WALLS, verdict(WALL), at_least=1),
        _specification(
            "No building-level check fails or is missing", "IFCBUILDING", verdict(BUILDING), at_least=1
        ),
    ]
    description = "Fails a model that has failing or unchecked shear walls, or no results."
    return _document("Shear wall results", description, specifications)


def _facet(definition: PropertySet, each: Property, cardinality: str, choices: Iterable[str]) -> ids.Property:
    value = ids.Restriction({"enumeration": list(choices)}) if choices else None
    return ids.Property(
        definition.name,
        each.name,
        value,
        each.measure.upper(),
        cardinality=cardinality,
        instructions=each.description,
    )


def _specification(
    name: str, entities: str, requirements: list[ids.Property], at_least: int
) -> ids.Specification:
    specification = ids.Specification(name, minOccurs=at_least)
    pattern = entities if entities.isalpha() else ids.Restriction({"pattern": entities})
    specification.applicability.append(ids.Entity(pattern))
    specification.requirements += requirements
    return specification


def _document(title: str, description: str, specifications: list[ids.Specification]) -> bytes:
    document = ids.Ids(title, version=str(FORMAT), description=description)
    document.specifications += specifications
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{document.to_string().strip()}\n'.encode()


def _templates() -> bytes:
    """An IFC4 library; IFC2X3 has no templates. Results carry their own units, so the templates give none."""
    global_ids = GlobalIds(b"")
    entities: list[str] = []

    def add(kind: str, key: str, name: str, description: str, rest: str) -> str:
        entities.append(f"{kind}('{global_ids.new(key)}',$,{quoted(name)},{quoted(description)},{rest})")
        return f"#{len(entities)}"

    def property_template(definition: PropertySet, each: Property) -> str:
        description = each.description + (f" One of {', '.join(each.choices)}." if each.choices else "")
        access = "READWRITE" if definition is INPUT else "READONLY"
        rest = f".P_SINGLEVALUE.,'{each.measure}',$,$,$,$,$,.{access}."
        return add(
            "IFCSIMPLEPROPERTYTEMPLATE", f"{definition.name}.{each.name}", each.name, description, rest
        )

    templates = []
    for definition in (INPUT, *RESULT_SETS):
        properties = ",".join(property_template(definition, each) for each in definition.properties)
        kind = "TYPEDRIVENOVERRIDE" if definition is INPUT else "OCCURRENCEDRIVEN"
        rest = f".PSET_{kind}.,'{','.join(definition.entities)}',({properties})"
        templates.append(
            add("IFCPROPERTYSETTEMPLATE", definition.name, definition.name, definition.description, rest)
        )
    project = add("IFCPROJECT", "templates", "Shear wall property sets", f"Format {FORMAT}", "$,$,$,$,$")
    add("IFCRELDECLARES", "declares", "Templates", "", f"{project},({','.join(templates)})")
    lines = [
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Property set templates'),'2;1');",
        "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','bim-shearwall','');",
        "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;",
        *(f"#{number}={entity};" for number, entity in enumerate(entities, 1)),
        "ENDSEC;\nEND-ISO-10303-21;\n",
    ]
    return "\n".join(lines).encode("ascii")


if __name__ == "__main__":
    for file_name, content in generated().items():
        Path(__file__).with_name(file_name).write_bytes(content)
