"""Spells property sets as STEP entities. An equal value or unit is written once, and shared."""

import math

from bim_shearwall._version import __version__
from bim_shearwall.ifc.step.text import quoted
from bim_shearwall.ifc.write.definitions import APPLICATION, RESULT_SETS, Property, Unit
from bim_shearwall.ifc.write.global_ids import GlobalIds
from bim_shearwall.ifc.write.values import Attachment, Value

_LABEL_LENGTH = 255  # the schema's limit
# A name, what it measures, the powers of length, mass and time, and its size in an SI unit.
_CONVERTED = {
    "lbf": ("lbf", "FORCEUNIT", "1,1,-2", "IFCFORCEMEASURE(4.4482216152605)", "NEWTON"),
    "in": ("inch", "LENGTHUNIT", "1,0,0", "IFCLENGTHMEASURE(0.0254)", "METRE"),
    "ft": ("foot", "LENGTHUNIT", "1,0,0", "IFCLENGTHMEASURE(0.3048)", "METRE"),
}


class NewEntities:
    """Each method that adds an entity returns its reference, such as "#12"."""

    def __init__(
        self, schema: str, highest_id: int, owner_history: int | None, global_ids: GlobalIds
    ) -> None:
        self.lines: list[str] = []
        self._schema = schema
        self._first_id = highest_id + 1
        self._global_ids = global_ids
        self._shared: dict[str, str] = {}
        self._units: dict[Unit | None, str] = {None: "$"}
        self._properties: dict[str, dict[str, tuple[Property, dict[Value, str]]]] = {
            definition.name: {each.name: (each, {}) for each in definition.properties}
            for definition in RESULT_SETS
        }
        if schema != "IFC2X3":
            self._owner = "$"
        else:
            self._owner = self._owner_history() if owner_history is None else f"#{owner_history}"

    def attach(self, attachment: Attachment) -> None:
        name = attachment.definition.name
        known = self._properties[name]
        properties = []
        for key, value in attachment.values.items():
            definition, written = known[key]
            reference = written.get(value)
            if reference is None:
                reference = written[value] = self._property(definition, value)
            properties.append(reference)
        set_id = self._global_ids.new(f"{name} of {attachment.global_id}")
        link_id = self._global_ids.new(f"{name} to {attachment.global_id}")
        values = self._add(f"IFCPROPERTYSET('{set_id}',{self._owner},'{name}',$,({','.join(properties)}))")
        self._add(f"IFCRELDEFINESBYPROPERTIES('{link_id}',{self._owner},$,$,(#{attachment.entity}),{values})")

    def _add(self, entity: str) -> str:
        reference = f"#{self._first_id + len(self.lines)}"
        self.lines.append(f"{reference}={entity};")
        return reference

    def _once(self, entity: str) -> str:
        if entity not in self._shared:
            self._shared[entity] = self._add(entity)
        return self._shared[entity]

    def _property(self, definition: Property, value: Value) -> str:
        literal = _literal(definition.measure, value)
        if literal is None:
            return self._add(f"IFCPROPERTYSINGLEVALUE('{definition.name}',$,$,$)")
        typed = f"{definition.measure.upper()}({literal})"
        return self._add(
            f"IFCPROPERTYSINGLEVALUE('{definition.name}',$,{typed},{self.unit(definition.unit)})"
        )

    def unit(self, unit: Unit | None) -> str:
        if unit not in self._units:
            self._units[unit] = self._per_foot() if unit == "plf" else self._converted(str(unit))
        return self._units[unit]

    def _converted(self, unit: str) -> str:
        name, kind, powers, size, si_name = _CONVERTED[unit]
        si_unit = self._once(f"IFCSIUNIT(*,.{kind}.,$,.{si_name}.)")
        factor = self._once(f"IFCMEASUREWITHUNIT({size},{si_unit})")
        dimensions = self._once(f"IFCDIMENSIONALEXPONENTS({powers},0,0,0,0)")
        return self._once(f"IFCCONVERSIONBASEDUNIT({dimensions},.{kind}.,'{name}',{factor})")

    def _per_foot(self) -> str:
        force = self._add(f"IFCDERIVEDUNITELEMENT({self._converted('lbf')},1)")
        length = self._add(f"IFCDERIVEDUNITELEMENT({self._converted('ft')},-1)")
        name = ",'plf'" if self._schema == "IFC4X3" else ""
        return self._add(f"IFCDERIVEDUNIT(({force},{length}),.LINEARFORCEUNIT.,${name})")

    def _owner_history(self) -> str:
        """IFC2X3 requires one. Its date is 0, so that the same input gives the same bytes."""
        name = quoted(APPLICATION)
        organization = self._add(f"IFCORGANIZATION($,{name},$,$,$)")
        person = self._add(f"IFCPERSON($,{name},$,$,$,$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{organization},$)")
        application = self._add(f"IFCAPPLICATION({organization},{quoted(__version__)},{name},{name})")
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")


def _literal(measure: str, value: Value) -> str | None:
    if value is None:
        return None
    if isinstance(value, str):
        too_long = measure != "IfcText" and len(value) > _LABEL_LENGTH
        return quoted(value[: _LABEL_LENGTH - 3] + "..." if too_long else value)
    if measure == "IfcInteger":
        return str(value)
    if not math.isfinite(value):
        return None
    # Twelve figures drop the round-off that viewers would show. A real must have a point.
    digits, e, exponent = f"{value + 0.0:.12G}".partition("E")
    return f"{digits}{'' if '.' in digits else '.'}{e}{exponent}"
