"""Turning world points to a structure's axes, and cutting shapes at a sheet's edge."""

from collections.abc import Callable, Sequence
from math import cos, radians, sin

from bim_shearwall.model.common import Point
from bim_shearwall.model.results import ShearWallResult, StructureResult
from bim_shearwall.reports.drawings.canvas import Box


def to_axes(structure: StructureResult) -> Callable[[Point], Point]:
    c, s = cos(radians(structure.angle_deg)), sin(radians(structure.angle_deg))
    x0, y0 = structure.origin_ft

    def turn(point: Point) -> Point:
        x, y = point[0] - x0, point[1] - y0
        return x * c + y * s, y * c - x * s

    return turn


def between(start: Point, end: Point, fraction: float) -> Point:
    return start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction


def inside(point: Point, box: Box) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


def clip_line(start: Point, end: Point, box: Box) -> tuple[Point, Point] | None:
    first, last = 0.0, 1.0
    for axis in (0, 1):
        low, high, step = box[axis] - start[axis], box[axis + 2] - start[axis], end[axis] - start[axis]
        if abs(step) > 1e-9:
            enters, leaves = sorted((low / step, high / step))
            first, last = max(first, enters), min(last, leaves)
        elif low > 0 or high < 0:
            return None
    return (between(start, end, first), between(start, end, last)) if first < last else None


def clip_ring(ring: Sequence[Point], box: Box) -> list[Point]:
    points = list(ring)
    for side, limit in enumerate(box):
        axis, sign, kept = side % 2, 1 if side < 2 else -1, []
        for before, point in zip(points[-1:] + points[:-1], points, strict=True):
            was, now = sign * (before[axis] - limit), sign * (point[axis] - limit)
            if was * now < 0:
                kept.append(between(before, point, was / (was - now)))
            if now >= 0:
                kept.append(point)
        points = kept
    return points


def face(wall: ShearWallResult) -> list[Point]:
    """The wall's outline in elevation, as (offset, height)."""
    top = wall.top or ((0.0, wall.height_ft), (wall.length_ft, wall.height_ft))
    return [(wall.length_ft, 0.0), (0.0, 0.0), *top]


def height_at(wall: ShearWallResult, offset_ft: float) -> float:
    for start, end in zip(wall.top, wall.top[1:], strict=False):
        if end[0] > start[0] and end[0] >= offset_ft - 1e-6:
            return between(start, end, (offset_ft - start[0]) / (end[0] - start[0]))[1]
    return wall.height_ft


def corners(left: float, low: float, right: float, high: float) -> list[Point]:
    return [(left, low), (right, low), (right, high), (left, high)]
