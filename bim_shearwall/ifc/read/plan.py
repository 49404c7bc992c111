"""A body's place in plan: its direction, length and thickness, and whether it is straight."""

import itertools
import math
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Literal

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from bim_shearwall.ifc.read.faults import MAX_COORDINATE_FT, Unreadable
from bim_shearwall.ifc.read.solids import Prism, Ring, Solid, area_vector, ring_area
from bim_shearwall.model.common import Point
from bim_shearwall.model.elements import Point3

Form = Literal["straight", "curved", "bent", "leaning"]

STUB_FT = 3.0  # a wall this short may be thicker than it is long
_PLAINLY_STRAIGHT_FT = 0.15  # how far the mean thickness may be under the greatest
_PILASTER_FT = 1.5  # what a pilaster, return or plinth may add to a straight wall's thickness
_LEAN = math.sin(math.radians(3))
_PARALLEL = math.sin(math.radians(10))


class Box(Struct, frozen=True, gc=False):
    """The upright box round a body. Its own coordinates run along, across and up from `start`."""

    start: Point  # on the centre line
    along: Point
    base: float
    length: float
    thickness: float
    height: float

    @property
    def end(self) -> Point:
        return (self.start[0] + self.along[0] * self.length, self.start[1] + self.along[1] * self.length)

    def local(self, points: Iterable[Point3]) -> Ring:
        (p, q), (a, b), base = self.start, self.along, self.base
        return [((x - p) * a + (y - q) * b, (y - q) * a - (x - p) * b, z - base) for x, y, z in points]

    def parallel_to(self, other: "Box") -> bool:
        return abs(self.along[0] * other.along[1] - self.along[1] * other.along[0]) < _PARALLEL

    def reaches(self, points: Iterable[Point3], margin: float = 0.0) -> bool:
        """Whether the points, taken together, come within a margin of it along each of its axes."""
        half = self.thickness / 2
        sides = ((0.0, self.length), (-half, half), (0.0, self.height))
        return all(
            min(values) <= high + margin and max(values) >= low - margin
            for values, (low, high) in zip(zip(*self.local(points), strict=True), sides, strict=True)
        )

    def part(self, offset: float, length: float, sill: float, height: float) -> "Box":
        start = (self.start[0] + self.along[0] * offset, self.start[1] + self.along[1] * offset)
        return Box(start, self.along, self.base + sill, length, self.thickness, height)


def box_round(points: Ring, x_axis: Point3, drawn_along_x: bool = False) -> Box:
    """The thinnest box. It points the way of the element's x axis, which wins where the plan is squat."""
    if not points or not sum(map(abs, chain.from_iterable(points))) < MAX_COORDINATE_FT * len(points):
        raise Unreadable("malformed_geometry", "its body is empty, or has coordinates out of range")
    size = math.hypot(x_axis[0], x_axis[1])
    hint = (x_axis[0] / size, x_axis[1] / size) if size > 1e-9 else (1.0, 0.0)
    hinted = _box_along(points, hint)
    if (
        hinted.thickness < _PILASTER_FT
        and hinted.length > 2 * hinted.thickness
        and _runs_along(points, hinted)
    ):
        return hinted
    thinnest = min((_box_along(points, way) for way in _hull_directions(points, hint)), key=_thinness)
    squat = (
        drawn_along_x
        and hinted.thickness < STUB_FT
        and hinted.thickness * hinted.length <= 1.02 * (thinnest.thickness * thinnest.length)
    )
    return hinted if squat or hinted.thickness <= thinnest.thickness + 1e-4 else thinnest


def _thinness(box: Box) -> float:
    return round(box.thickness, 4)


def _box_along(points: Ring, along: Point) -> Box:
    (a, b), (p, q, _) = along, points[0]
    us = [(x - p) * a + (y - q) * b for x, y, _ in points]
    vs = [(y - q) * a - (x - p) * b for x, y, _ in points]
    zs = [point[2] for point in points]
    u, near, far, base = min(us), min(vs), max(vs), min(zs)
    v = (near + far) / 2
    return Box((p + u * a - v * b, q + u * b + v * a), along, base, max(us) - u, far - near, max(zs) - base)


def _runs_along(points: Ring, box: Box) -> bool:
    """Whether the body lies against one side of the box for most of its length."""
    side = box.thickness / 2 - 1e-5
    touching = [u for u, v, _ in box.local(points) if v >= side]
    return bool(touching) and max(touching) - min(touching) > box.length / 2


def _hull_directions(points: Ring, hint: Point) -> list[Point]:
    hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints([p[:2] for p in points]))).tolist()
    edges = [(q[0] - p[0], q[1] - p[1]) for p, q in itertools.pairwise(hull)]
    ways = []
    for x, y in sorted(edges, key=lambda edge: -math.hypot(*edge))[:12]:
        forward = round((x * hint[0] + y * hint[1]) / math.hypot(x, y), 6) or y * hint[0] - x * hint[1]
        size = math.copysign(math.hypot(x, y), forward)
        ways.append((x / size, y / size))
    return ways or [hint]


def shadow(solids: Iterable[Solid], box: Box, axes: tuple[int, int]) -> BaseGeometry:
    """What solids cover when seen along one of a box's axes."""
    return union_of(([box.local(ring) for ring in face] for solid in solids for face in solid.faces()), axes)


def union_of(faces: Iterable[list[Ring]], axes: tuple[int, int]) -> BaseGeometry:
    i, j = axes
    seen, polygons = set(), []
    for face in faces:
        rings = [tuple((round(p[i], 5), round(p[j], 5)) for p in ring) for ring in face]
        key = tuple(map(frozenset, rings))  # a front face hides its twin at the back
        if key not in seen and abs(ring_area(rings[0])) > 1e-4:
            seen.add(key)
            polygon = shapely.Polygon(rings[0], rings[1:])
            polygons.append(polygon if polygon.is_valid else shapely.make_valid(polygon, method="structure"))
    return shapely.union_all(polygons, grid_size=1e-5)


def pieces(geometry: BaseGeometry) -> list[shapely.Polygon]:
    return [p for p in shapely.get_parts(geometry) if isinstance(p, shapely.Polygon) and not p.is_empty]


def form_of(solids: Sequence[Solid], box: Box) -> Form:
    first = solids[0]
    if len(solids) == 1 and isinstance(first, Prism) and first.upright and len(first.profile) == 1:
        corners = [(x, y) for x, y, _ in first.points()[: len(first.profile[0])]]
        if box.thickness - abs(ring_area(corners)) / box.length < _PLAINLY_STRAIGHT_FT:
            return "straight"
    # How much of the upright surface faces each way, in degrees from square to the box.
    facing: dict[int, float] = {}
    sloping = 0.0
    for solid in solids:
        for face in solid.faces():
            u, v, z = area_vector(box.local(face[0]))
            area = math.hypot(u, v, z)
            if abs(z) <= _LEAN * area:
                angle = round(math.degrees(math.atan2(u, v))) % 180
                facing[angle] = facing.get(angle, 0.0) + area
            elif abs(v) > abs(z):
                sloping += area
    upright = sum(facing.values())
    square = facing.get(0, 0.0)
    if sloping > 2 * square and box.thickness > _PILASTER_FT:
        return "leaning"
    ways = sorted(facing.values(), reverse=True)
    bowed = sum(min(angle, 180 - angle) < 15 and area > 0.1 * upright for angle, area in facing.items()) > 2
    if square < 0.5 * upright and (bowed or sum(ways[:4]) < 0.8 * upright):
        return "curved"
    if box.thickness <= _PILASTER_FT:
        return "straight"
    mean = shadow(solids, box, (0, 1)).area / box.length
    return "straight" if box.thickness - mean <= min(_PILASTER_FT, max(mean, box.length / 8)) else "bent"
