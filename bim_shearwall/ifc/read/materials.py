"""An element's layers, from whichever way the model gives its material."""

from collections.abc import Iterable
from typing import Any

from bim_shearwall.ifc.read.faults import MALFORMED, Entity, Findings, label, text
from bim_shearwall.ifc.read.material_names import has_veneer, material_named
from bim_shearwall.ifc.read.relations import Relations, entities
from bim_shearwall.model.elements import Layer, Material

_BRICK_FT = 3.625 / 12
_WEIGHED = ("IfcWall", "IfcSlab", "IfcRoof")
_LINKED = ("IfcMaterialLayerSetUsage", "IfcMaterialLayerSet", "IfcMaterialList", "IfcMaterial")


class Materials:
    def __init__(self, relations: Relations, feet: float, findings: Findings) -> None:
        self._relations = relations
        self._feet = feet
        self._findings = findings
        self._known: dict[int, tuple[Layer, ...]] = {}
        self._unreported: set[int] = set()  # unreadable, and so far met only where that does no harm

    def of(self, element: Entity) -> tuple[Layer, ...]:
        """The element's own, else its type's."""
        if (material := self._assigned(element)) is None:
            return ()
        if material.is_a() in ("IfcMaterialLayerSetUsage", "IfcMaterialProfileSetUsage"):
            material = next(iter(entities(material[0])), material)
        if material.id() not in self._known:
            try:
                self._known[material.id()] = with_veneer(tuple(self._layers(material)))
            except MALFORMED:
                self._known[material.id()] = ()
                self._unreported.add(material.id())
        if material.id() in self._unreported and self._is_weighed(element):
            self._unreported.remove(material.id())
            message = f"The material of {label(element)} cannot be read, so its weight may be too low."
            self._findings.doubt("unreadable_material", message, text(element[0]))
        return self._known[material.id()]

    def _is_weighed(self, element: Entity) -> bool:
        return any(
            each.is_a(kind) for each in (element, *self._relations.ancestors(element)) for kind in _WEIGHED
        )

    def note_lost_links(self, file: Any) -> None:
        """A file still parses without a link, but the material or half of the link is left behind."""
        relations = self._relations
        bare = [
            element
            for kind in _WEIGHED
            for element in file.by_type(kind)
            if element.id() not in relations.parts
            and all(self._assigned(each) is None for each in (element, *relations.ancestors(element)))
        ]
        if bare and _has_loose_material(file):
            for element in bare:
                self._findings.warn("material_not_linked", text(element[0]))

    def _assigned(self, element: Entity) -> Entity | None:
        assigned = self._relations.material
        material = assigned.get(element.id())
        if material is None and (kind := self._relations.type.get(element.id())) is not None:
            return assigned.get(kind.id())
        return material

    def _layers(self, material: Entity) -> Iterable[Layer]:
        kind = material.is_a()
        if kind in ("IfcMaterialLayerSet", "IfcMaterialList"):
            return map(self._layer, material[0])
        if kind in ("IfcMaterialConstituentSet", "IfcMaterialProfileSet"):
            return map(self._layer, material[2] or ())
        return [self._layer(material)]

    def _layer(self, layer: Entity) -> Layer:
        material = layer if layer.is_a() == "IfcMaterial" else layer.Material
        if material is not None and not material.is_a("IfcMaterial"):
            raise TypeError(material.is_a())
        sources = [layer] if material is None else [material, layer]
        names = [text(_attribute(source, key)) for key in ("Name", "Category") for source in sources]
        thickness = _attribute(layer, "LayerThickness")
        return Layer(
            next(filter(None, names), ""),
            _classified(names),
            float(thickness * self._feet) if isinstance(thickness, int | float) and thickness >= 0 else None,
        )


def _has_loose_material(file: Any) -> bool:
    if any(
        not entities(link[4]) or not entities(link[5]) for link in file.by_type("IfcRelAssociatesMaterial")
    ):
        return True
    kinds = _LINKED if file.schema == "IFC2X3" else (*_LINKED, "IfcMaterialConstituentSet")
    return any(not file.get_total_inverses(each) for kind in kinds for each in file.by_type(kind))


def with_veneer(layers: tuple[Layer, ...]) -> tuple[Layer, ...]:
    """Gives a veneer that is only named a layer of its own, one brick thick, so that it has weight."""
    if len(layers) == 1 and has_veneer(layers[0].name):
        return (Layer(layers[0].name, "masonry", _BRICK_FT), Layer(layers[0].name, "wood", None))
    return layers


def _attribute(entity: Entity, name: str) -> object:
    """None where this schema has no such attribute."""
    return getattr(entity, name) if name in entity.get_attribute_names() else None


def _classified(names: list[str]) -> Material:
    """By the first name that tells, but a layer called "Studs" is steel if its category says so."""
    found = [material for name in names if (material := material_named(name)) != "unknown"]
    if found[:1] == ["wood"] and "steel" in found:
        return "steel"
    return found[0] if found else "unknown"
