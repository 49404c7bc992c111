"""Plane geometry: axes, straight walls as strips, and the areas that they enclose."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from bim_shearwall.model.building import Area
from bim_shearwall.model.common import Point

NEAR_FT = 1.0  # a floor or roof this near to a wall, or to another, meets it
SLACK_FT = 1e-3  # buildings are drawn to round sizes, so no limit may sit exactly on one
_DOORWAY_FT = 4.0  # a gap this wide between walls still closes an outline
_GARAGE_DOOR_FT = 20.0
_SPECK_FT2 = 0.01

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Shapes = NDArray[Any]


def tidy(value: float) -> float:
    """A length without the noise of units and rotation."""
    return math.floor(value * 1e6 + 0.5) / 1e6


class Straight(Protocol):
    @property
    def start(self) -> Point: ...
    @property
    def end(self) -> Point: ...
    @property
    def thickness(self) -> float: ...


@dataclass(frozen=True, slots=True)
class Axes:
    """Plan axes, placed within outer ones."""

    origin: Point
    angle: float

    def points(self, outer: Floats) -> Floats:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        x, y = outer[:, 0] - self.origin[0], outer[:, 1] - self.origin[1]
        return np.column_stack((x * cos + y * sin, y * cos - x * sin)).round(6) + 0.0

    def point(self, outer: Point) -> Point:
        x, y = self.points(np.array([outer], dtype=float))[0].tolist()
        return x, y

    def ends(self, outer: Floats) -> Floats:
        return self.points(outer.reshape(-1, 2)).reshape(-1, 4)

    def area(self, outer: Area) -> Area:
        return solid(shapely.make_valid(shapely.transform(outer, self.points)))

    def then(self, inner: "Axes") -> "Axes":
        """Axes given within these, as seen from outside."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        x, y = inner.origin
        origin = (self.origin[0] + x * cos - y * sin, self.origin[1] + x * sin + y * cos)
        return Axes(origin, self.angle + inner.angle)


def axes_of(ends: Floats, turned: float = 0.0) -> Axes:
    """Axes along the dominant wall direction, from the walls' lower left.

    `turned` is the angle of the walls' own coordinates, so that x ends up nearest the model's X.
    """
    dx, dy = ends[:, 2] - ends[:, 0], ends[:, 3] - ends[:, 1]
    lengths, quarter = np.hypot(dx, dy), math.pi / 2
    angles = np.arctan2(dy, dx) % quarter
    order = np.argsort(angles, kind="stable")
    around = np.concatenate([angles[order] + turn for turn in (-quarter, 0.0, quarter)])
    running = np.concatenate(([0.0], np.cumsum(np.tile(lengths[order], 3))))

    def length_within(degrees: float) -> Floats:
        low, high = (np.searchsorted(around, angles + s * math.radians(degrees)) for s in (-1, 1))
        return np.asarray(running[high] - running[low]).round(4)

    peak = angles[np.lexsort((lengths.round(4), length_within(0.05), length_within(1.0)))[-1]]
    off = (angles - peak + quarter / 2) % quarter - quarter / 2
    same = np.abs(off) < math.radians(0.05)
    angle = float(peak + np.average(off[same], weights=lengths[same] ** 2 + 1e-12)) + turned
    angle = round(angle - quarter * math.ceil(angle / quarter - 0.5 - 1e-7), 12) - turned + 0.0
    first = Axes((float(ends[0, 0]), float(ends[0, 1])), angle)
    cos, sin = math.cos(angle), math.sin(angle)
    x, y = (ends.reshape(-1, 2) - first.origin).T
    return first.then(Axes((float((x * cos + y * sin).min()), float((y * cos - x * sin).min())), 0.0))


def runs_backwards(dx: float, dy: float) -> bool:
    """Walls start at their lower x, or within 5 degrees of y at their lower y."""
    return dy < 0 if along_axis(dy, dx) else dx < 0


def along_axis(along: float, across: float) -> bool:
    return abs(across) <= abs(along) * 0.08749  # tan 5°


def ends_of(walls: Sequence[Straight]) -> Floats:
    return np.array([(*w.start, *w.end) for w in walls], dtype=float).reshape(-1, 4)


def directions(ends: Floats) -> tuple[Floats, Floats]:
    """Each wall's unit vector and length."""
    along = ends[:, 2:] - ends[:, :2]
    lengths = np.hypot(along[:, 0], along[:, 1])
    return along / np.maximum(lengths, 1e-9)[:, None], lengths


def strips(walls: Sequence[Straight], beside: float = 0.0, beyond: float = 0.0) -> Shapes:
    """Each wall's plan, grown sideways and past its ends."""
    ends = ends_of(walls)
    unit, _ = directions(ends)
    half = np.array([max(w.thickness, 0.02) / 2 + beside for w in walls], dtype=float)
    side = unit[:, ::-1] * (-1, 1) * half[:, None]
    start, end = ends[:, :2] - unit * beyond, ends[:, 2:] + unit * beyond
    return np.asarray(shapely.polygons(np.stack((start - side, end - side, end + side, start + side), 1)))


def lengths_beside(walls: Sequence[Straight], areas: Shapes, pairs: Indices, reach: Shapes) -> Floats:
    """For each (wall, area) pair, the length of the wall whose strip in `reach` meets the area."""
    ends = ends_of(walls)
    unit, lengths = directions(ends)
    wall, area = pairs
    shapely.prepare(areas)
    found = np.zeros(len(wall))
    inside = shapely.covers(areas[area], np.asarray(shapely.linestrings(ends.reshape(-1, 2, 2)))[wall])
    found[inside] = lengths[wall[inside]]
    rest = np.flatnonzero(~inside)
    rest = rest[shapely.intersects(areas[area[rest]], reach[wall[rest]])]
    common = shapely.intersection(areas[area[rest]], reach[wall[rest]])
    points, owner = shapely.get_coordinates(common, return_index=True)
    of = wall[rest][owner]
    offsets = ((points - ends[of, :2]) * unit[of]).sum(axis=1)
    low, high = np.full(len(rest), np.inf), np.full(len(rest), -np.inf)
    np.minimum.at(low, owner, offsets)
    np.maximum.at(high, owner, offsets)
    found[rest] = np.maximum(high - low, 0.0)
    return found.round(5)


def parts(geometry: Geometry) -> list[Polygon]:
    """The polygons in a geometry, without specks."""
    if isinstance(geometry, Polygon):
        return [geometry] if geometry.area > _SPECK_FT2 else []
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in parts(part)]


def solid(geometry: Geometry) -> Area:
    found = parts(geometry)
    return found[0] if len(found) == 1 else MultiPolygon(found)


def union(areas: Iterable[Geometry]) -> Area:
    return solid(shapely.union_all(list(areas)))


def grown(area: Geometry, by: float) -> Area:
    with np.errstate(all="ignore"):  # GEOS divides by zero at a corner that is all but straight
        return solid(shapely.buffer(area, by, join_style="mitre"))


def wider_than(area: Geometry, width: float) -> Area:
    """The area without its narrow strips."""
    return solid(shapely.intersection(area, grown(grown(area, -width / 2), width / 2 + 1e-6)))


def closed(area: Geometry, gap: float) -> Area:
    """The area with narrow gaps filled."""
    return grown(grown(area, gap / 2), -gap / 2)


def span_of(points: Floats) -> BaseGeometry:
    """The convex hull of plan points, or of walls' ends. It is a line for walls in one plane."""
    return shapely.LineString(points.reshape(-1, 2)).convex_hull


def hull(walls: Sequence[Straight]) -> Area:
    return solid(span_of(shapely.get_coordinates(strips(walls))))


def _closing(walls: Sequence[Straight], gap: float) -> Area:
    rings = parts(shapely.union_all(strips(walls, gap / 2, gap / 2)))
    return wider_than(union(grown(Polygon(r.exterior), -gap / 2) for r in rings if r.interiors), 2.0)


def rooms(walls: Sequence[Straight]) -> Area:
    """What the walls close in, to their outer faces."""

    tight = _closing(walls, NEAR_FT)
    if 1.25 * tight.area >= hull(walls).area:
        return tight
    loose = _closing(walls, _DOORWAY_FT)
    return loose if loose.area > 1.25 * tight.area else tight


def enclosure(walls: Sequence[Straight]) -> Area:
    """What the walls close in, or where they leave a side open, what they span."""
    ends = ends_of(walls)
    lengths, middles = directions(ends)[1], ends.reshape(-1, 2, 2).mean(axis=1)
    for gap in (None, _GARAGE_DOOR_FT):
        inside = rooms(walls) if gap is None else _closing(walls, gap)
        if lengths[shapely.intersects_xy(grown(inside, 0.1), middles)].sum() >= 0.75 * lengths.sum():
            return inside
    return hull(walls)


def weighted_median(values: Iterable[tuple[float, float]]) -> float:
    """The median of (value, weight) pairs; the higher of two."""
    ordered = sorted(values, reverse=True)
    left = sum(weight for _, weight in ordered) / 2
    for value, weight in ordered:
        left -= weight
        if left <= 1e-4:
            return value
    return ordered[-1][0]


class Groups:
    """Numbered things, joined into groups."""

    def __init__(self, count: int) -> None:
        self._parent = list(range(count))

    def find(self, item: int) -> int:
        parent = self._parent
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    def join(self, a: int, b: int) -> None:
        a, b = self.find(a), self.find(b)
        self._parent[max(a, b)] = min(a, b)

    def all(self) -> list[list[int]]:
        found: dict[int, list[int]] = {}
        for item in range(len(self._parent)):
            found.setdefault(self.find(item), []).append(item)
        return list(found.values())
