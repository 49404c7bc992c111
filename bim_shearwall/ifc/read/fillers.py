"""Doors, windows and openings that stand in a wall which the model does not cut for them."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import shapely
from msgspec import Struct

from bim_shearwall.ifc.read.bodies import Bodies, representation
from bim_shearwall.ifc.read.faults import FAILURES, Entity, Findings, Unreadable, as_unreadable, label, text
from bim_shearwall.ifc.read.items import read_item
from bim_shearwall.ifc.read.leaves import doorways
from bim_shearwall.ifc.read.materials import Materials
from bim_shearwall.ifc.read.placement import moved
from bim_shearwall.ifc.read.plan import Box, box_round
from bim_shearwall.ifc.read.rectangles import clipped, joined, share_covered
from bim_shearwall.ifc.read.relations import Relations
from bim_shearwall.ifc.read.shape import Shape
from bim_shearwall.ifc.read.solids import Ring
from bim_shearwall.ifc.read.stand_ins import fillers_by_name
from bim_shearwall.ifc.read.walls import FILLERS, Measured
from bim_shearwall.model.common import Opening
from bim_shearwall.model.elements import Filler

_CAVITY_FT = 0.35  # walls this close are layers of one wall, so a window goes through both
_TRIM_FT = 0.5  # casings and sills overlap the wall round a hole by up to this
_COVERED = 0.95
_WINDOW_FT = 1.49
_DEEP_FT = 1.5  # in plan; a shut door or a window in a wall is no deeper
_TOUCH_FT = 0.1
_CLADDING = ("IfcCovering", "IfcBuildingElementProxy", "IfcBuildingElementPart")


class Hole(Struct, frozen=True, gc=False):
    """Where a wall should be open."""

    element: Entity
    box: Box
    host: Measured | None = None  # the wall that is cut for it; the size is then exact, with no trim
    stray: bool = False  # it belongs to another element, so it cuts only a wall that it is plainly in


class LooseFillers:
    """Finds the doors, windows and openings that no wall accounts for."""

    def __init__(
        self, file: Any, relations: Relations, bodies: Bodies, materials: Materials, findings: Findings
    ) -> None:
        self._relations = relations
        self._bodies = bodies
        self._findings = findings
        self._all = [
            element
            for kind in FILLERS
            for element in file.by_type(kind)
            if not any(whole.is_a(each) for whole in relations.ancestors(element) for each in FILLERS)
        ]
        self._orphans: list[Entity] = []
        self._unsure = fillers_by_name(file, relations, materials)  # they count only if large enough
        for opening in file.by_type("IfcOpeningElement"):
            host = relations.host.get(opening.id())
            if host is None or not host.is_a("IfcElement"):
                self._orphans.append(opening)
            elif host.is_a() in _CLADDING and host.id() not in relations.whole:
                self._unsure.append(opening)

    def holes(self, walls: Sequence[Measured], damaged: Mapping[int, Unreadable]) -> list[Hole]:
        hosted = list(_hosted(walls))
        # A skylight, or a window in a wall that is not checked anyway, is no doubt if it cannot be read.
        faulty = {found.wall.id() for found in walls if found.fault or found.form == "curved"}
        settled = (key for key, host in self._relations.host.items() if host.id() in faulty or _is_flat(host))
        fillers = self._relations.fillers
        housed = {filler.id() for key in settled for filler in fillers.get(key, ())}
        housed |= {
            f.id() for hole in hosted for f in fillers.get(hole.element.id(), ()) if self._is_at(f, hole.box)
        }
        # The openings of a wall that only gathers others belong to whichever of those they stand in.
        groups = (found.wall.id() for found in walls if found.is_group)
        orphans = self._orphans + [each for key in groups for each in self._relations.openings.get(key, ())]
        unsure = {each.id() for each in self._unsure}
        every = self._all + orphans + self._unsure
        oversized = {
            f.id()
            for hole in hosted
            for f in fillers.get(hole.element.id(), ())
            if f.id() in housed and self._outgrows(f, hole.box)
        }
        housed -= oversized
        loose = [(each, self._family(each)) for each in every if each.id() not in housed]
        self._bodies.load(part for _, family in loose for part in family if not _has_box(part))
        shapeless: list[Hole] = []
        for element, family in loose:
            try:
                for part in family:
                    if part.id() in damaged:
                        raise damaged[part.id()]
                box = self._box(element, family)
                if element.id() in unsure and (box is None or min(box.length, box.height) < _WINDOW_FT):
                    continue
                if box is not None:
                    hosted.append(Hole(element, box))
                elif not element.is_a("IfcCurtainWall"):
                    origin = self._bodies.placements.of(element)[3]
                    shapeless.append(Hole(element, Box(origin[:2], (1.0, 0.0), origin[2], 0.0, 0.0, 1.0)))
            except FAILURES as error:
                self._doubt(element, as_unreadable(error).cause)
        self._report(shapeless, [found.shape for found in walls if found.shape and not found.fault])
        return [*hosted, *self._upright_in_slabs(), *self._clear_of_hosts(walls)]

    def _upright_in_slabs(self) -> Iterator[Hole]:
        """The doors and windows of floors and roofs that do not lie as a hatch or a skylight does."""
        fillers = [
            filler
            for key, host in self._relations.host.items()
            if _is_flat(host)
            for filler in self._relations.fillers.get(key, ())
        ]
        for filler, box in self._readable(fillers):
            if box.height > box.thickness and (box.thickness <= _DEEP_FT or filler.is_a("IfcDoor")):
                yield Hole(filler, box, stray=True)

    def _clear_of_hosts(self, walls: Sequence[Measured]) -> Iterator[Hole]:
        """The openings that cut nothing of the wall, floor or roof that they belong to."""
        hosts = self._relations.host
        slabs = {host.id(): host for host in hosts.values() if _is_flat(host)}
        # An opening that only touches a wall may have trimmed it. One that stands on a floor has not.
        extents = {slab.id(): [(box, -0.01)] for slab, box in self._readable(list(slabs.values()))}
        for found in walls:
            if found.shape is not None and not found.is_group:
                for element in (found.wall, *found.parts):
                    extents.setdefault(element.id(), []).append((found.shape.box, _TOUCH_FT))
        openings = {key: self._relations.openings.get(key, ()) for key in extents}
        self._bodies.load(itertools.chain.from_iterable(openings.values()))
        clear = []
        for key, boxes in extents.items():
            for opening in openings[key]:
                with suppress(*FAILURES):
                    points = [point for solid in self._bodies.of(opening) for point in solid.points()]
                    if points and not any(box.reaches(points, margin) for box, margin in boxes):
                        clear.append(opening)
        return (Hole(opening, box, stray=True) for opening, box in self._readable(clear))

    def _readable(self, elements: Sequence[Entity]) -> Iterator[tuple[Entity, Box]]:
        families = [self._family(element) for element in elements]
        self._bodies.load(part for family in families for part in family if not _has_box(part))
        for element, family in zip(elements, families, strict=True):
            try:
                if (box := self._box(element, family)) is not None:
                    yield element, box
            except FAILURES as error:
                as_unreadable(error)

    def _doubt(self, element: Entity, cause: str) -> None:
        message = f"{label(element)} cannot be read because {cause}. It may be a hole in a shear wall."
        self._findings.doubt("unreadable_filler", message, text(element[0]))

    def _is_at(self, filler: Entity, hole: Box) -> bool:
        """Whether it is placed in its opening. One that was moved without it has to be measured."""
        try:
            ((u, v, z),) = hole.local([self._bodies.placements.of(filler)[3]])
        except FAILURES as error:
            as_unreadable(error)
            return True
        near = abs(v) < hole.thickness + _TRIM_FT and -_TRIM_FT < u < hole.length + _TRIM_FT
        return filler[6] is None or (near and -_TRIM_FT < z < hole.height + _TRIM_FT)

    def _outgrows(self, filler: Entity, hole: Box) -> bool:
        """Whether it was enlarged without its opening. Exporters swap the stated width and height."""
        try:
            first, second = filler.get_argument(8), filler.get_argument(9)
            if not (isinstance(first, float) and isinstance(second, float)):
                return False
            small, large = sorted((first * self._bodies.feet, second * self._bodies.feet))
            narrow, wide = sorted((hole.length, hole.height))
            return max(small - narrow, large - wide) > 2 * _TRIM_FT and filler[6] is not None
        except FAILURES:
            return False

    def _family(self, element: Entity) -> list[Entity]:
        try:
            return [element, *self._relations.descendants(element)]
        except Unreadable:
            return [element]

    def _box(self, element: Entity, family: list[Entity]) -> Box | None:
        points: Ring = []
        for part in family:
            if _has_box(part):
                bounds = representation(part, "box")[3][0]  # type: ignore[index]
                solids = read_item(bounds, self._bodies.placements.of(part), 1.0)
            else:
                solids = self._bodies.of(part)
            points += [point for solid in solids for point in solid.points()]
        matrix = self._bodies.placements.of(element)
        if not points and _is_sized(element):
            height, width = element[8], element[9]
            if height and width and element[5] is not None:
                points = moved(matrix, [(0.0, 0.0, 0.0), (width, 0.0, 0.0), (width, 0.0, height)])
        return box_round(points, matrix[0]) if points else None

    def _report(self, shapeless: Sequence[Hole], walls: Sequence[Shape]) -> None:
        """Only their placements are known. One that lies in a wall, away from any hole, is a doubt."""
        in_walls = set()
        for index, wall in _near([hole.box for hole in shapeless], [shape.box for shape in walls]):
            place, shape = shapeless[index].box, walls[wall]
            ((u, v, _),) = shape.box.local([(*place.start, place.base)])
            at_hole = any(o.offset_ft - _TRIM_FT < u < o.end_ft + _TRIM_FT for o in shape.openings)
            if abs(v) <= shape.box.thickness and 0 < u < shape.box.length and not at_hole:
                in_walls.add(index)
        for index, hole in enumerate(shapeless):
            if index in in_walls:
                self._doubt(hole.element, "it has no shape or size, yet it is placed in a wall")
            else:
                self._findings.warn("filler_without_shape", text(hole.element[0]))


def _is_sized(element: Entity) -> bool:
    return bool(element.is_a("IfcDoor") or element.is_a("IfcWindow"))


def _has_box(element: Entity) -> bool:
    try:
        bounds = representation(element, "box")
        return bounds is not None and bounds[3][0].is_a() == "IfcBoundingBox"
    except FAILURES:
        return False


def _is_flat(host: Entity) -> bool:
    return bool(host.is_a("IfcSlab") or host.is_a("IfcRoof"))


def _hosted(walls: Sequence[Measured]) -> Iterator[Hole]:
    for found in walls:
        for opening, box in found.filled:
            yield Hole(opening, box, found)


def cut_walls(walls: Sequence[Measured], holes: Sequence[Hole]) -> tuple[Filler, ...]:
    """Adds each hole to the walls that it stands in. Returns the doors and windows that no wall surrounds."""
    upright = [found for found in walls if found.shape is not None and found.form == "straight"]
    surrounded = set()
    wanted: dict[int, list[Opening]] = defaultdict(list)
    round_doors: dict[int, dict[int, Shape]] = defaultdict(dict)
    for hole_index, wall_index in _near(
        [hole.box for hole in holes], [_shape(found).box for found in upright]
    ):
        hole, found = holes[hole_index], upright[wall_index]
        if hole.host is None and hole.box.thickness <= _DEEP_FT and hole.element.is_a("IfcDoor"):
            round_doors[hole_index][wall_index] = _shape(found)
        if found is not hole.host and (opening := _seen_on(hole, _shape(found).box)) is not None:
            wanted[wall_index].append(opening)
            if opening.width_ft > hole.box.length - 2 * _TRIM_FT:
                surrounded.add(hole_index)
    for index, openings in wanted.items():
        shape = _shape(upright[index])
        openings = [opening for opening in dict.fromkeys(openings) if not _over_top(opening, shape.top)]
        shares = share_covered([_without_trim(opening) for opening in openings], shape.openings)
        if missing := [opening for opening, share in zip(openings, shares, strict=True) if share < _COVERED]:
            shape.openings = joined(shape.openings + missing)
            shape.warnings.append("uncut_wall")
    swung = [pair for index, shapes in round_doors.items() for pair in doorways(holes[index].box, shapes)]
    for index, doorway in swung:
        shape = _shape(upright[index])
        shape.openings = joined([*shape.openings, doorway])
        shape.warnings.append("door_swung_open")
    return tuple(
        Filler(text(hole.element[0]), hole.box.start, hole.box.end, hole.box.base, hole.box.height)
        for index, hole in enumerate(holes)
        if hole.host is None and not hole.stray and index not in surrounded
    )


def _without_trim(opening: Opening) -> Opening:
    """A window is larger than the hole that was cut for it, by its casing and sill."""
    side, head = min(_TRIM_FT, opening.width_ft / 4), min(_TRIM_FT, opening.height_ft / 4)
    return Opening(
        opening.offset_ft + side,
        opening.width_ft - 2 * side,
        opening.sill_ft + head,
        opening.height_ft - 2 * head,
    )


def _shape(found: Measured) -> Shape:
    assert found.shape is not None
    return found.shape


def _near(holes: Sequence[Box], walls: Sequence[Box]) -> list[tuple[int, int]]:
    """The pairs that overlap in height and nearly touch in plan."""
    if not holes or not walls:
        return []
    hole, wall = (
        np.array([(*b.start, *b.end, b.base, b.base + b.height, b.thickness / 2) for b in boxes])
        for boxes in (holes, walls)
    )
    reach = wall[:, 6] + _CAVITY_FT
    tree = shapely.STRtree(_envelopes(wall, reach))
    i, j = tree.query(_envelopes(hole, hole[:, 6]))
    keep = np.minimum(hole[i, 5], wall[j, 5]) > np.maximum(hole[i, 4], wall[j, 4])
    return sorted(zip(i[keep].tolist(), j[keep].tolist(), strict=True))


def _envelopes(rows: Any, reach: Any) -> Any:
    xs, ys = rows[:, [0, 2]], rows[:, [1, 3]]
    return shapely.box(xs.min(1) - reach, ys.min(1) - reach, xs.max(1) + reach, ys.max(1) + reach)


def _seen_on(hole: Hole, wall: Box) -> Opening | None:
    box = hole.box
    (a, b), half = box.along, box.thickness / 2
    ends = [(x - b * side, y + a * side, box.base) for x, y in (box.start, box.end) for side in (half, -half)]
    us, vs, (sill, *_) = zip(*wall.local(ends), strict=True)
    gap = max(min(vs), -max(vs)) - wall.thickness / 2
    # An opening, a door modelled open, or a corner window can be deep in plan, with no one direction.
    deep = hole.host is None and (box.thickness > _DEEP_FT or hole.element.is_a("IfcOpeningElement"))
    reach = -0.01 if hole.stray else _CAVITY_FT
    if not (gap < reach if box.parallel_to(wall) else deep and gap < -wall.thickness / 2):
        return None
    opening = clipped(Opening(min(us), max(us) - min(us), sill, box.height), wall.length, wall.height)
    overlap = _TRIM_FT if hole.host is None else 0.1
    if opening is None or opening.height_ft < min(overlap, box.height / 2):
        return None
    return opening if opening.width_ft >= min(overlap, box.length / 2) else None


def _over_top(opening: Opening, top: Sequence[tuple[float, float]]) -> bool:
    """Whether it is clear of a sloping wall. One in a step of the top still counts, as a notch."""
    middle = opening.offset_ft + opening.width_ft / 2
    for (u, z), (u_next, z_next) in itertools.pairwise(top):
        if u <= middle < u_next:
            return opening.sill_ft > max(z, z_next) + _TRIM_FT
    return False
