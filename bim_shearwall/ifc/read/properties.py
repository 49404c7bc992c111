"""The few properties that matter: IsExternal and `ShearWall_Input`, on a wall or its type."""

from collections.abc import Iterator
from typing import Any

from bim_shearwall.ifc.read.faults import Entity, Findings, text
from bim_shearwall.ifc.read.relations import Relations, entities
from bim_shearwall.model.elements import WallInput

Values = dict[str, object]

_SETS = {"pset_wallcommon": "common", "shearwall_input": "input"}
_INPUTS = ("isshearwall", "method", "assembly", "holddown")
_TRUTH = dict.fromkeys(("true", "t", ".t.", "yes", "y", "1", "1.0"), True)
_TRUTH |= dict.fromkeys(("false", "f", ".f.", "no", "n", "0", "0.0"), False)
_UNMARKED = WallInput()


class Properties:
    def __init__(self, file: Any, relations: Relations, findings: Findings) -> None:
        self._relations = relations
        self._findings = findings
        self._own: dict[int, Values] = {}
        self._of_type: dict[int, Values] = {}
        for relation in file.by_type("IfcRelDefinesByProperties"):
            if values := _values(relation[5]):
                for element in entities(relation[4]):
                    key = element.id()
                    self._own[key] = self._own[key] | values if key in self._own else values

    def of(self, sources: list[Entity], global_id: str) -> tuple[bool | None, WallInput]:
        """IsExternal and the input set. An earlier source wins, and each wins over its type."""
        values: Values = {}
        for element in reversed(sources):
            if (kind := self._relations.type.get(element.id())) is not None:
                if kind.id() not in self._of_type:
                    self._of_type[kind.id()] = _values(kind[5]) if kind.is_a("IfcTypeObject") else {}
                values |= self._of_type[kind.id()]
            values |= self._own.get(element.id(), {})
        external = _truth(values.pop("external", None))
        return external, self._input(values, global_id) if values else _UNMARKED

    def _input(self, values: Values, global_id: str) -> WallInput:
        marked = values.get("isshearwall")
        if marked is not None and _truth(marked) is None:
            message = f"ShearWall_Input has IsShearWall = {marked!r}. Set it to true or false."
            self._findings.doubt("unreadable_input", message, global_id)
        if any(name not in _INPUTS for name in values):
            self._findings.warn("unknown_input", global_id)
        names = (values.get(name) for name in _INPUTS[1:])
        return WallInput(_truth(marked), *(None if name is None else str(name).strip() for name in names))


def _truth(value: object) -> bool | None:
    return None if value is None else _TRUTH.get(str(value).strip().lower())


def _values(definitions: object) -> Values:
    values: Values = {}
    for definition in _property_sets(definitions):
        if (kind := _SETS.get(text(definition[2]).strip().lower())) is None:
            continue
        for each in entities(definition[4]):
            name = text(each[0]).lower().replace(" ", "").replace("_", "").replace("-", "")
            if (kind == "input" or name == "isexternal") and (value := _value(each)) is not None:
                values[name if kind == "input" else "external"] = value
    return values


def _property_sets(definitions: object) -> Iterator[Entity]:
    for definition in entities(definitions):
        kind = definition.is_a()
        if kind == "IfcPropertySet":
            yield definition
        elif kind == "IfcPropertySetDefinitionSet":
            yield from (each for each in entities(definition[0]) if each.is_a() == "IfcPropertySet")


def _value(each: Entity) -> object:
    """None where it is blank, as exporters write a parameter that was never filled in."""
    if each.is_a() not in ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue"):
        return None
    value = next((wrapped[0] for wrapped in entities(each[2])), None)
    return None if isinstance(value, str) and value.strip() in ("", "UNKNOWN") else value
