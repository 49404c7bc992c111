"""A wall seen from the front: the line of its top, and every hole in it, declared or not."""

import itertools
from collections.abc import Sequence

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from bim_shearwall.ifc.read.faults import Unreadable
from bim_shearwall.ifc.read.plan import Box, pieces, shadow, union_of
from bim_shearwall.ifc.read.rectangles import SLIVER_FT, SLOT_FT, bounds_of, not_covered, rectangle
from bim_shearwall.ifc.read.solids import Solid
from bim_shearwall.ifc.read.studs import closed, framed_wall
from bim_shearwall.model.common import Opening, Point

FRONT = (0, 2)
_JOINT_FT = 0.04  # a gap up to 1/2 in between panels or parts is a joint
_SMALLEST_RECESS_FT = 0.75
_CURB_FT = 1 / 3  # a base that steps up by less stands on a curb or a sill
_NOTCH_FT = 0.25  # a dip in the top that is no deeper is only a step


class Elevation(Struct, frozen=True, gc=False):
    outline: BaseGeometry
    holes: list[Opening]  # those that the outline does not show
    warning: str | None = None


def elevation_of(solids: Sequence[Solid], box: Box) -> Elevation:
    shapes = [shadow([solid], box, FRONT) for solid in solids]
    outline = closed(shapely.union_all(shapes, grid_size=1e-5), _JOINT_FT)
    if (framed := framed_wall(shapes, outline)) is not None:
        return Elevation(framed.outline, framed.openings, "bare_studs" if framed.bare else None)
    hidden = _recesses(solids, box, outline)
    if len(shapes) > 1:  # one layer may be cut where another is not
        hidden += [bounds_of(ring) for shape in shapes for part in pieces(shape) for ring in part.interiors]
    if hidden := [hole for hole in hidden if _is_large(hole)]:
        hidden = not_covered(hidden, holes_in(outline)[1])
    return Elevation(outline, hidden, "hole_in_some_layers" if hidden else None)


def _is_large(hole: Opening) -> bool:
    return min(hole.width_ft, hole.height_ft) >= _SMALLEST_RECESS_FT


def _recesses(solids: Sequence[Solid], box: Box, outline: BaseGeometry) -> list[Opening]:
    """Holes that pass the middle of the wall but stop short of the far face."""
    faces = [[box.local(ring) for ring in face] for solid in solids for face in solid.faces()]
    found = []
    for side in (1, -1):
        half = union_of((face for face in faces if max(side * v for _, v, _ in face[0]) > -1e-4), FRONT)
        if outline.area - half.area < _SMALLEST_RECESS_FT**2:
            continue
        missing = outline.difference(closed(half, _JOINT_FT))
        for part in pieces(missing.buffer(-0.2, join_style="mitre").buffer(0.2, join_style="mitre")):
            hole = bounds_of(part)
            # What reaches an end or the top is a mitre, a ledge or a short layer.
            inside = hole.offset_ft > 0.1 and hole.end_ft < box.length - 0.1
            above = shapely.Point(hole.offset_ft + hole.width_ft / 2, hole.head_ft + 0.1)
            if inside and outline.contains(above):
                found.append(hole)
    return found


def holes_in(outline: BaseGeometry) -> tuple[list[Point], list[Opening]]:
    """The top from left to right, and the holes, notches and gaps under it."""
    parts = pieces(outline.simplify(0.002))
    if not parts:
        raise Unreadable("no_body", "its body has no face, or its openings take all of it")
    left, base, right, head = outline.bounds
    if len(parts) == 1 and (right - left) * (head - base) - shapely.Polygon(parts[0].exterior).area < 1e-3:
        # A rectangle, as most walls are.
        return [(left, head), (right, head)], [bounds_of(ring) for ring in parts[0].interiors]
    under = [shapely.box(left, base - 2, right, base - 1)]
    for part in parts:
        ring = list(shapely.orient_polygons(part).exterior.coords)
        for (u, z), (u_next, z_next) in itertools.pairwise(ring):
            if u - u_next > 1e-4:  # an edge that faces up
                under.append(shapely.Polygon([(u, z), (u_next, z_next), (u_next, base - 2), (u, base - 2)]))
    filled = max(pieces(closed(shapely.union_all(under, grid_size=1e-5), 0.004)), key=lambda p: p.area)
    top, holes = _bridged(_upper_edge(pieces(filled.simplify(0.002))[0], base))
    empty = filled.intersection(shapely.box(left, base, right, filled.bounds[3])).difference(outline)
    margin = SLIVER_FT / 2
    solid_voids = empty.buffer(-margin, join_style="mitre").buffer(margin, join_style="mitre")
    return top, holes + [hole for void in pieces(solid_voids) for hole in _rectangles(void, base)]


def _rectangles(void: shapely.Polygon, base: float) -> list[Opening]:
    """A void's bounds. A doorway is told apart from a step in the base that it opens into."""
    hole = bounds_of(void)
    if hole.sill_ft > base + SLIVER_FT:
        return [hole]
    if hole.height_ft < _CURB_FT:
        return []
    above = void.intersection(
        shapely.box(hole.offset_ft, base + SLOT_FT, hole.end_ft, hole.head_ft + SLOT_FT)
    )
    doors = [Opening(o.offset_ft, o.width_ft, base, o.head_ft - base) for o in map(bounds_of, pieces(above))]
    steps = map(bounds_of, pieces(void.difference(shapely.union_all([rectangle(door) for door in doors]))))
    return doors + [step for step in steps if step.height_ft >= _CURB_FT and step.width_ft >= SLIVER_FT]


def _upper_edge(filled: shapely.Polygon, base: float) -> list[Point]:
    ring = list(shapely.orient_polygons(filled, exterior_cw=True).exterior.coords)[:-1]
    first = min((i for i, p in enumerate(ring) if p[1] < base - 1.5), key=lambda i: ring[i][0])
    return [(u, max(z, base)) for u, z in ring[first:] + ring[:first] if z > base - 1.5]


def _bridged(top: list[Point]) -> tuple[list[Point], list[Opening]]:
    """Takes each dip with upright sides out of the top, as an opening."""
    line: list[Point] = []
    drops: list[int] = []  # where in the line the top last stepped down
    notches = []
    for point in top:
        if line and abs(point[0] - line[-1][0]) < 0.02:
            rise = point[1] - line[-1][1]
            if rise < -_NOTCH_FT:
                drops.append(len(line) - 1)
            elif rise > _NOTCH_FT and drops:
                index = drops.pop()
                u, head = line[index]
                sill = min(z for _, z in line[index:])
                notches.append(Opening(u, point[0] - u, sill, max(head, point[1]) - sill))
                del line[index + 1 :]
        line.append(point)
    return line, notches
