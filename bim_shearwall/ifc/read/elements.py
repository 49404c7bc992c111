"""Turns a measured wall into the plain record that the rest of the program uses."""

from msgspec.structs import replace

from bim_shearwall.ifc.read.bodies import Bodies
from bim_shearwall.ifc.read.faults import FAILURES, Entity, Findings, text
from bim_shearwall.ifc.read.material_names import is_facing, material_named
from bim_shearwall.ifc.read.materials import Materials, with_veneer
from bim_shearwall.ifc.read.properties import Properties
from bim_shearwall.ifc.read.relations import Relations
from bim_shearwall.ifc.read.walls import Measured
from bim_shearwall.model.common import Notice, Opening
from bim_shearwall.model.elements import Layer, WallElement

_PLACES = 6  # of a foot: round-off from the file's unit goes, so that any unit gives the same figures
_STUD_WALL_FT = 3.45 / 12


class WallDescriber:
    def __init__(
        self,
        relations: Relations,
        bodies: Bodies,
        materials: Materials,
        properties: Properties,
        findings: Findings,
    ) -> None:
        self._relations = relations
        self._bodies = bodies
        self._materials = materials
        self._properties = properties
        self._findings = findings

    def describe(self, found: Measured) -> WallElement:
        wall, global_id = found.wall, found.global_id
        wholes = self._relations.ancestors(wall)
        family = [wall, *(whole for whole in wholes if whole.is_a("IfcWall"))]
        if not found.is_group:
            family += [part for part in found.parts if part.is_a("IfcWall")]
        is_external, marked = self._properties.of(family, global_id)
        name, type_name = text(wall[2]), self._type_name(wall)
        fault = None
        if found.fault is not None:
            message = f"Wall {name or global_id!r} cannot be read because {found.fault.cause}."
            fault = Notice(found.fault.code, message, (global_id,))
        element = WallElement(
            global_id=global_id,
            name=name,
            type_name=type_name,
            container=self._container([wall, *wholes]),
            fault=fault,
            located=False,
            curved=found.form == "curved",
            is_external=is_external,
            layers=self._layers(found, family, (type_name, name)),
            marked=marked,
            parent=None if found.parent is None else found.parent.global_id,
            is_group=found.is_group,
            legs=tuple(map(self.describe, found.legs)),
        )
        if (shape := found.shape) is None:
            return element
        if found.parent is None:
            for code in shape.warnings:
                self._findings.warn(code, global_id)
        box, end = shape.box, shape.box.end
        return replace(
            element,
            located=True,
            start_ft=(_tidy(box.start[0]), _tidy(box.start[1])),
            end_ft=(_tidy(end[0]), _tidy(end[1])),
            base_ft=_tidy(box.base),
            height_ft=_tidy(box.height),
            thickness_ft=_tidy(box.thickness),
            top=shape.top,
            openings=tuple(
                Opening(_tidy(o.offset_ft), _tidy(o.width_ft), _tidy(o.sill_ft), _tidy(o.height_ft))
                for o in sorted(shape.openings, key=lambda o: (round(o.offset_ft, 3), o.sill_ft))
            ),
        )

    def _type_name(self, wall: Entity) -> str:
        kind = self._relations.type.get(wall.id())
        return (text(kind[2]) if kind is not None and kind.is_a("IfcTypeObject") else "") or text(wall[4])

    def _container(self, lineage: list[Entity]) -> str:
        for element in lineage:
            container: Entity = self._relations.container.get(element.id(), element)
            if container.is_a("IfcBuildingStorey"):
                return text(container[2])
        return ""

    def _layers(self, found: Measured, family: list[Entity], names: tuple[str, str]) -> tuple[Layer, ...]:
        layers = self._materials.of(found.wall)
        thick = found.shape is not None and found.shape.box.thickness >= _STUD_WALL_FT
        if thick and len(layers) == 1 and is_facing(layers[0].name):  # the core is not told
            layers = (replace(layers[0], material="unknown"),)
        if _known(layers):
            return layers
        inherited = [self._materials.of(wall) for wall in family[1:] if wall not in found.parts]
        for others in (self._layers_of_parts(found), *inherited):
            if _known(others):
                return others
        for name in names:
            # A name such as "Interior - gypsum" says too little to rule framing out.
            if (material := material_named(name)) in ("wood", "masonry", "concrete", "steel", "glass"):
                self._findings.warn("material_from_name", found.global_id)
                return with_veneer((Layer(name, material, None),))
        return layers

    def _layers_of_parts(self, found: Measured) -> tuple[Layer, ...]:
        """One layer for each material, as thick as the parts made of it."""
        layers: dict[str, Layer] = {}
        for part in found.parts:
            own = self._materials.of(part)
            for layer in own:
                if layer.name not in layers:
                    measure = len(own) == 1 and layer.thickness_ft is None
                    thickness = self._thickness(part, found) if measure else layer.thickness_ft
                    layers[layer.name] = Layer(layer.name, layer.material, thickness)
        return tuple(layers.values())

    def _thickness(self, part: Entity, found: Measured) -> float | None:
        if found.shape is None:
            return None
        try:
            points = [point for solid in self._bodies.of(part) for point in solid.points()]
            across = [v for _, v, _ in found.shape.box.local(points)]
            return _tidy(max(across) - min(across))
        except FAILURES:
            return None


def _known(layers: tuple[Layer, ...]) -> bool:
    return any(layer.material != "unknown" for layer in layers)


def _tidy(feet: float) -> float:
    return round(feet, _PLACES) + 0.0  # adding 0.0 turns -0.0 into 0.0
