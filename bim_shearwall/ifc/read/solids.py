"""Solids with plane faces, in world feet, and the subtraction of convex ones."""

import math
from collections.abc import Sequence

import shapely
from msgspec import Struct

from bim_shearwall.ifc.read.faults import Unsupported
from bim_shearwall.ifc.read.placement import Matrix, cross, dot, minus, moved_flat, scaled, unit
from bim_shearwall.model.common import Point
from bim_shearwall.model.elements import Point3

Ring = list[Point3]
Face = list[Ring]
"""The outer ring, then any holes."""
Cell = list[Ring]
"""The faces of a convex solid."""
Plane = tuple[Point3, Point3]
"""A point and a unit normal. The side that the normal leaves is inside."""

_ON_PLANE_FT = 5e-4
_MAX_CELLS = 500


class Prism(Struct, frozen=True, gc=False):
    """A profile, placed by a matrix and swept along a vector."""

    profile: list[list[Point]]
    matrix: Matrix
    sweep: Point3

    @property
    def upright(self) -> bool:
        (x, y, _, _), sweep = self.matrix, self.sweep
        level = abs(x[2]) + abs(y[2]) < 1e-6 * (abs(x[0]) + abs(x[1]))
        return level and abs(sweep[0]) + abs(sweep[1]) < 1e-6 * abs(sweep[2])

    def points(self) -> Ring:
        base = moved_flat(self.matrix, self.profile[0])
        return base + self._swept(base)

    def faces(self) -> list[Face]:
        """All facing out, or all facing in."""
        rings = [
            moved_flat(self.matrix, ring if (ring_area(ring) > 0) == (index == 0) else ring[::-1])
            for index, ring in enumerate(self.profile)
        ]
        tops = [self._swept(ring) for ring in rings]
        sides = [
            [[ring[i - 1], ring[i], top[i], top[i - 1]]]
            for ring, top in zip(rings, tops, strict=True)
            for i in range(len(ring))
        ]
        return [[ring[::-1] for ring in rings], tops, *sides]

    def cells(self) -> list[Cell]:
        parts = (Prism([ring], self.matrix, self.sweep) for ring in convex_parts(self.profile))
        return [[face[0] for face in part.faces()] for part in parts]

    def _swept(self, ring: Ring) -> Ring:
        a, b, c = self.sweep
        return [(x + a, y + b, z + c) for x, y, z in ring]


class Shell(Struct, frozen=True, gc=False):
    """Any set of faces: a boundary representation, a mesh, or what a subtraction left."""

    sides: list[Face]

    def points(self) -> Ring:
        return [point for face in self.sides for point in face[0]]

    def faces(self) -> list[Face]:
        return self.sides

    def cells(self) -> list[Cell]:
        cell = [face[0] for face in self.sides]
        if len(cell) > 200 or any(len(face) > 1 for face in self.sides):
            raise Unsupported
        corners, planes = set(self.points()), bounding_planes(cell)
        if any(dot(minus(p, at), normal) > _ON_PLANE_FT for at, normal in planes for p in corners):
            raise Unsupported
        # Holes in a mesh can leave every corner on the hull, so the faces must also close.
        areas = [area_vector(ring) for ring in _facing_out(cell)]
        if math.hypot(*map(sum, zip(*areas, strict=True))) > 1e-3:
            raise Unsupported
        return [cell]


Solid = Prism | Shell


def ring_area(ring: Sequence[Point]) -> float:
    """Positive when anticlockwise."""
    x0, y0 = ring[0]
    px, py = ring[-1][0] - x0, ring[-1][1] - y0
    total = 0.0
    for x, y in ring:
        x, y = x - x0, y - y0
        total += px * y - x * py
        px, py = x, y
    return total / 2


def area_vector(ring: Ring) -> Point3:
    """The normal of a plane ring, as long as the ring's area."""
    x = y = z = 0.0
    first = ring[0]
    last = minus(ring[1], first)
    for point in ring[2:]:
        this = minus(point, first)
        a, b, c = cross(last, this)
        x, y, z, last = x + a, y + b, z + c, this
    return (x / 2, y / 2, z / 2)


def convex_parts(rings: list[list[Point]]) -> list[list[Point]]:
    outer = rings[0]
    turns = [ring_area((outer[i - 2], outer[i - 1], outer[i])) for i in range(len(outer))]
    if len(rings) == 1 and (min(turns) >= 0 or max(turns) <= 0):
        return [outer]
    polygon = shapely.Polygon(outer, rings[1:])
    if not polygon.is_valid:
        raise Unsupported
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(polygon))
    return [[(x, y) for x, y in triangle.exterior.coords[:3]] for triangle in triangles]


def _centre(points: Ring) -> Point3:
    x, y, z = (sum(values) / len(points) for values in zip(*points, strict=True))
    return (x, y, z)


def _facing_out(cell: Cell) -> Cell:
    centre = _centre([point for ring in cell for point in ring])
    return [ring if dot(area_vector(ring), minus(ring[0], centre)) >= 0 else ring[::-1] for ring in cell]


def bounding_planes(cell: Cell) -> list[Plane]:
    areas = ((ring[0], area_vector(ring)) for ring in _facing_out(cell))
    return [(point, unit(area)) for point, area in areas if math.hypot(*area) > 1e-8]


def clip_ring(ring: Ring, plane: Plane) -> Ring:
    """The part of a ring that is inside a plane or on it."""
    heights = _heights(ring, plane)
    kept: Ring = []
    for i, (q, after) in enumerate(zip(ring, heights, strict=True)):
        p, before = ring[i - 1], heights[i - 1]
        if before * after < 0:
            t = before / (before - after)
            kept.append((p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1]), p[2] + t * (q[2] - p[2])))
        if after <= 0:
            kept.append(q)
    return kept


def _heights(points: Ring, plane: Plane) -> list[float]:
    (p, q, r), (a, b, c) = plane
    heights = (a * (x - p) + b * (y - q) + c * (z - r) for x, y, z in points)
    return [height if abs(height) > _ON_PLANE_FT else 0.0 for height in heights]


def _split(cell: Cell, plane: Plane) -> tuple[Cell | None, Cell | None]:
    """The parts inside and outside a plane."""
    heights = _heights([point for ring in cell for point in ring], plane)
    if max(heights) <= 0:
        return cell, None
    if min(heights) >= 0:
        return None, cell
    point, normal = plane
    inside, outside = (
        [kept for ring in cell if len(kept := clip_ring(ring, side)) > 2]
        for side in (plane, (point, scaled(normal, -1.0)))
    )
    corners = [point for ring in inside for point in ring]
    cut = list(dict.fromkeys(p for p, h in zip(corners, _heights(corners, plane), strict=True) if h == 0))
    if len(cut) < 3:
        raise Unsupported
    centre = _centre(cut)
    first = minus(cut[0], centre)
    second = cross(normal, first)
    cut.sort(key=lambda p: math.atan2(dot(minus(p, centre), second), dot(minus(p, centre), first)))
    return [*inside, cut], [*outside, cut]


def subtract(solid: Solid, cutters: Sequence[Sequence[Plane]]) -> Shell:
    """A solid less convex regions, each given by the planes that bound it."""
    cells = solid.cells()
    for planes in cutters:
        cells = [piece for cell in cells for piece in _outside(cell, planes)]
        if len(cells) > _MAX_CELLS:
            raise Unsupported
    return Shell([[ring] for cell in cells for ring in _facing_out(cell)])


def _outside(cell: Cell, planes: Sequence[Plane]) -> list[Cell]:
    pieces, rest = [], cell
    for plane in planes:
        inside, outside = _split(rest, plane)
        if inside is None:
            return [cell]
        if outside is not None:
            pieces.append(outside)
        rest = inside
    return pieces
