"""Measures each IfcWall: from its own body, or else from its parts and child walls."""

import math
from collections.abc import Iterator, Mapping

from msgspec import Struct

from bim_shearwall.ifc.read.bodies import Bodies, representation
from bim_shearwall.ifc.read.cuts import Cut, cuts_by
from bim_shearwall.ifc.read.faults import (
    FAILURES,
    Entity,
    Findings,
    Unreadable,
    Unsupported,
    as_unreadable,
    label,
)
from bim_shearwall.ifc.read.items import read_item
from bim_shearwall.ifc.read.legs import legs_of
from bim_shearwall.ifc.read.materials import Materials
from bim_shearwall.ifc.read.placement import moved_flat
from bim_shearwall.ifc.read.plan import STUB_FT, Box, Form, box_round, form_of
from bim_shearwall.ifc.read.profiles import curve_points
from bim_shearwall.ifc.read.rectangles import SLIVER_FT, clipped
from bim_shearwall.ifc.read.relations import Relations, entities
from bim_shearwall.ifc.read.shape import Shape, shape_of
from bim_shearwall.ifc.read.solids import Solid
from bim_shearwall.ifc.read.stand_ins import is_glass

FILLERS = ("IfcDoor", "IfcWindow", "IfcCurtainWall")
# Parts that must never close a hole or stretch the wall.
NOT_WALL = (
    *FILLERS,
    "IfcFeatureElement",
    "IfcDistributionElement",
    "IfcFastener",
    "IfcMechanicalFastener",
    "IfcDiscreteAccessory",
    "IfcReinforcingElement",
    "IfcFurnishingElement",
)
_ROUGH_HEIGHT_FT = 8.0
_ROUGH_THICKNESS_FT = 0.5
_OVERSHOOT_FT = 1.0  # openings are drawn past the edge of a wall by up to this, to cut it cleanly
_SMALLEST_FT = 0.003
_NOT_STRAIGHT = {
    "bent": ("not_straight", "its plan is not made of straight runs. Model each run as one wall"),
    "leaning": ("not_upright", "it is not upright"),
}


class Measured(Struct, kw_only=True, gc=False):
    wall: Entity
    global_id: str
    parts: list[Entity] = []
    shape: Shape | None = None  # rough where there is a fault
    form: Form = "straight"
    fault: Unreadable | None = None
    from_parts: bool = False
    filled: list[tuple[Entity, Box]] = []  # its openings that also cut any wall in line or against it
    parent: "Measured | None" = None
    is_group: bool = False
    legs: "list[Measured]" = []


class WallReader:
    def __init__(
        self,
        relations: Relations,
        bodies: Bodies,
        materials: Materials,
        damaged: Mapping[int, Unreadable],
        findings: Findings,
    ) -> None:
        self._relations = relations
        self._bodies = bodies
        self._materials = materials
        self._damaged = damaged
        self._findings = findings

    def gather(self, wall: Entity, global_id: str) -> Measured:
        found = Measured(wall=wall, global_id=global_id)
        if wall.id() in self._relations.parts:
            try:
                parts = self._relations.descendants(wall, NOT_WALL)
                # A pane among the parts would close its own hole.
                solid = [p for p in parts if p.is_a("IfcWall") or not is_glass(p, self._materials)]
                found.parts = solid or parts
            except Unreadable as fault:
                found.fault = fault
        return found

    def needed(self, found: Measured) -> Iterator[Entity]:
        """The elements whose bodies `measure` uses."""
        for element in (found.wall, *found.parts):
            yield element
            yield from self._relations.openings.get(element.id(), ())

    def measure(self, found: Measured) -> None:
        try:
            self._measure(found)
        except FAILURES as error:
            found.fault = found.fault or as_unreadable(error)
        # What the parser saw is the cause, and a failure to measure only its effect.
        if self._damaged:
            causes = (self._damaged.get(element.id()) for element in self.needed(found))
            if (cause := next(filter(None, causes), None)) is not None:
                found.fault, found.legs = cause, []
                placement = entities(found.wall[5])
                if not placement or placement[0].id() in self._damaged:
                    found.shape = None  # it would be put in the wrong place
                    return
        if found.shape is None and (box := self._rough(found)) is not None:
            found.shape = Shape(box, (), [], [])

    def _measure(self, found: Measured) -> None:
        solids = self._bodies.of(found.wall)
        if found.parts:
            found.from_parts = not solids
            solids = solids or [solid for part in found.parts for solid in self._solids(part)]
        if not solids:
            raise Unreadable("no_body", "it has no 3D body. Export the model with its geometry")
        points = [point for solid in solids for point in solid.points()]
        box = box_round(points, self._bodies.placements.of(found.wall)[0])
        if box.length < STUB_FT and (axis := self._axis(found.wall)):
            way = (axis[-1][0] - axis[0][0], axis[-1][1] - axis[0][1], 0.0)
            box = box_round(points, way, drawn_along_x=True)
        if min(box.length, box.height) < _SMALLEST_FT:
            raise Unreadable("no_body", "its body has no length or no height")
        found.shape = Shape(box, (), [], [])
        found.form = form_of(solids, box)
        if found.form == "bent":
            self._measure_legs(found, solids, box)
        if found.form in _NOT_STRAIGHT and not found.legs:
            raise Unreadable(*_NOT_STRAIGHT[found.form])
        if found.form == "straight":
            self._cut(found, solids, box, list(self._cuts(found, box)))
            if found.parts and not found.from_parts:
                self._add_holes_of_parts(found, box)

    def _measure_legs(self, found: Measured, solids: list[Solid], whole: Box) -> None:
        runs = [(own, box, list(self._cuts(found, box))) for own, box in legs_of(solids, whole)]
        # An opening belongs to each leg that it enters, and failing any, to the one that it is nearest.
        gaps: dict[int, list[float]] = {}
        for _, box, cuts in runs:
            for opening, cut, _ in cuts:
                gaps.setdefault(opening.id(), []).append(_gap(cut, box))
        legs = []
        for own, box, cuts in runs:
            leg = Measured(wall=found.wall, global_id=found.global_id, parts=found.parts)
            self._cut(leg, own, box, [row for row in cuts if _gap(row[1], box) == min(gaps[row[0].id()])])
            legs.append(leg)
        found.legs = legs

    def _cut(
        self, found: Measured, solids: list[Solid], box: Box, cuts: list[tuple[Entity, Cut, bool]]
    ) -> None:
        found.shape = shape_of(solids, box, [(cut, filled) for _, cut, filled in cuts])
        for opening, cut, filled in cuts:
            hole = cut.bounds
            if (filled or _runs_on(cut, box)) and clipped(hole, box.length, box.height):
                place = box.part(hole.offset_ft, hole.width_ft, hole.sill_ft, hole.height_ft)
                found.filled.append((opening, place))

    def _solids(self, element: Entity) -> list[Solid]:
        try:
            return self._bodies.of(element)
        except Unreadable as fault:
            raise Unreadable(fault.code, f"of its {label(element)}: {fault.cause}") from None

    def _cuts(self, found: Measured, box: Box) -> Iterator[tuple[Entity, Cut, bool]]:
        for element in (found.wall, *found.parts):
            if element is not found.wall and not _is_layer(element):
                continue  # a notch in a stud is no hole in the wall
            for opening in self._relations.openings.get(element.id(), ()):
                if opening[5] is None and element[5] is not None:
                    raise Unreadable("malformed_geometry", f"its {label(opening)} has no placement")
                fillers = self._relations.fillers.get(opening.id(), ())
                solids = self._solids(opening)
                if not solids and fillers:
                    self._bodies.load(fillers)
                    solids = [solid for filler in fillers for solid in self._solids(filler)]
                    self._findings.warn("opening_without_body", found.global_id)
                if not solids:
                    raise Unreadable("opening_without_body", f"its {label(opening)} has no shape")
                for cut in cuts_by(solids, box):
                    if not fillers and _is_flat(cut):
                        raise Unreadable("opening_without_body", f"its {label(opening)} has no size")
                    yield opening, cut, bool(fillers)

    def _add_holes_of_parts(self, found: Measured, box: Box) -> None:
        """A wall can have a plain body of its own, while only its parts show the holes."""
        solids = [solid for part in found.parts for solid in self._solids(part)]
        assert found.shape is not None
        heights = [z for solid in solids for _, _, z in solid.points()]
        if heights and max(heights) - min(heights) > 0.8 * box.height:  # and so more than lintels or trim
            parts = shape_of(solids, box, [])
            # A gap from base to top only means that the parts, such as end posts, are not the whole wall.
            parts.openings = [o for o in parts.openings if o.height_ft < parts.box.height - SLIVER_FT]
            found.shape.add(parts, "hole_in_some_layers")

    def _axis(self, wall: Entity) -> list[tuple[float, float, float]]:
        try:
            axis = representation(wall, "axis")
            points = curve_points(axis[3][0], self._bodies.radians) if axis is not None else []
            return moved_flat(self._bodies.placements.of(wall), points)
        except (Unsupported, *FAILURES):
            return []

    def _rough(self, found: Measured) -> Box | None:
        """Where an unreadable wall stands: from its bounding box, its axis, or what is left of it."""
        wall = found.wall
        try:
            matrix = self._bodies.placements.of(wall)
            if (bounds := representation(wall, "box")) is not None:
                return box_round(read_item(bounds[3][0], matrix, 1.0)[0].points(), matrix[0])
            left = (solid for each in (wall, *found.parts) for solid in self._bodies.readable_part(each))
            box = box_round(self._axis(wall) + [p for solid in left for p in solid.points()], matrix[0])
        except (Unsupported, *FAILURES):
            return None
        if box.height < _SMALLEST_FT:
            box = Box(box.start, box.along, box.base, box.length, _ROUGH_THICKNESS_FT, _ROUGH_HEIGHT_FT)
        return box if box.length > _SMALLEST_FT else None


def _gap(cut: Cut, box: Box) -> float:
    """How far it stops short of entering the wall; infinite if it is past an edge."""
    if clipped(cut.bounds, box.length, box.height) is None:
        return math.inf
    return max(max(cut.near, -cut.far) - box.thickness / 2 + 0.01, 0.0)


def _is_flat(cut: Cut) -> bool:
    return min(cut.bounds.width_ft, cut.bounds.height_ft) < _SMALLEST_FT


def _runs_on(cut: Cut, box: Box) -> bool:
    """Whether an empty opening, plainly a hole and not a trimming of the wall, goes on into the next wall."""
    hole = cut.bounds
    beyond = max(-hole.offset_ft, hole.end_ft - box.length, -hole.sill_ft, hole.head_ft - box.height)
    if beyond <= _OVERSHOOT_FT or cut.shape is not None or min(hole.width_ft, hole.height_ft) < STUB_FT / 2:
        return False
    within_length = hole.offset_ft > SLIVER_FT and hole.end_ft < box.length - SLIVER_FT
    through = cut.near < 0 < cut.far and cut.far - cut.near < hole.width_ft  # else it is round the corner
    return through and (within_length or hole.head_ft < box.height - SLIVER_FT)


def _is_layer(part: Entity) -> bool:
    return not any(part.is_a(kind) for kind in ("IfcMember", "IfcBeam", "IfcColumn"))
