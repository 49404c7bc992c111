"""A wall's elevation: its top and its openings. Heights here are elevations until a `WallShape` is made."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise

from bim_shearwall.framing.plan import tidy
from bim_shearwall.model.common import Opening, Point, within
from bim_shearwall.model.wall import WallShape

STEP_FT = 0.25  # a smaller step in the top is level
_HAIR_FT = 1e-3
_SLENDEREST = 3.5  # h / b of a wood panel
_NARROWEST_PIER_FT = 2.0

Hole = tuple[float, float, float, float]
"""From, to, sill and head."""


def shape_of(start: float, end: float, base: float, top: Sequence[Point], holes: Iterable[Hole]) -> WallShape:
    """The wall between two offsets and over a base."""
    points = between(top, start, end)
    high, low = max(z for _, z in points), min(z for _, z in points)
    sloped = high - low >= STEP_FT - 1e-5
    profile = _corners([(tidy(x - start), tidy(max(z - base, 0.0))) for x, z in points]) if sloped else ()
    return WallShape(tidy(end - start), tidy(high - base), _openings(holes, start, end, base, high), profile)


def _openings(
    holes: Iterable[Hole], start: float, end: float, base: float, top: float
) -> tuple[Opening, ...]:
    merged: list[list[float]] = []
    for left, right, sill, head in sorted(holes):
        left, right, sill, head = max(left, start), min(right, end), max(sill, base), min(head, top)
        if right - left <= _HAIR_FT or head - sill <= _HAIR_FT:
            continue
        if merged and left <= merged[-1][1] + _HAIR_FT:
            last = merged[-1]
            last[1:] = max(last[1], right), min(last[2], sill), max(last[3], head)
        else:
            merged.append([left, right, sill, head])
    return tuple(Opening(tidy(a - start), tidy(b - a), tidy(s - base), tidy(h - s)) for a, b, s, h in merged)


def between(top: Sequence[Point], start: float, end: float) -> list[Point]:
    """A top, cut or stretched to two offsets."""
    first = bisect_right(top, start + _HAIR_FT, key=lambda p: p[0])
    last = max(bisect_left(top, end - _HAIR_FT, key=lambda p: p[0]), first)
    return [(start, _height(top, first, start)), *top[first:last], (end, _height(top, last, end))]


def _height(top: Sequence[Point], index: int, x: float) -> float:
    if index in (0, len(top)):
        return top[min(index, len(top) - 1)][1]
    (x0, z0), (x1, z1) = top[index - 1], top[index]
    return z0 + (z1 - z0) * min(max((x - x0) / (x1 - x0), 0.0), 1.0) if x1 > x0 else z1


def capped(top: Sequence[Point], limit: float) -> list[Point]:
    """A top, cut level at an elevation."""
    found = [(top[0][0], min(top[0][1], limit))]
    for (x0, z0), (x1, z1) in pairwise(top):
        if (z0 - limit) * (z1 - limit) < 0:
            found.append((x0 + (x1 - x0) * (limit - z0) / (z1 - z0), limit))
        found.append((x1, min(z1, limit)))
    return found


def _corners(points: list[Point]) -> tuple[Point, ...]:
    kept = [points[0]]
    for (x1, z1), (x2, z2) in pairwise(points[1:]):
        x0, z0 = kept[-1]
        if abs((x1 - x0) * (z2 - z0) - (x2 - x0) * (z1 - z0)) > 1e-4:
            kept.append((x1, z1))
    return (*kept, points[-1])


def part_of(shape: WallShape, start: float, end: float, height: float | None = None) -> WallShape:
    """A length of a wall, cut or raised to a level height if one is given."""
    level = shape.height_ft if height is None else height
    top = shape.top if shape.top and height is None else ((0.0, level), (shape.length_ft, level))
    return shape_of(
        start, end, 0.0, top, ((o.offset_ft, o.end_ft, o.sill_ft, o.head_ft) for o in shape.openings)
    )


def reversed_shape(shape: WallShape) -> WallShape:
    length = shape.length_ft
    return WallShape(
        length,
        shape.height_ft,
        tuple(
            Opening(tidy(length - o.end_ft), o.width_ft, o.sill_ft, o.height_ft)
            for o in reversed(shape.openings)
        ),
        tuple((tidy(length - x), h) for x, h in reversed(shape.top)),
    )


def is_usable(shape: WallShape) -> bool:
    """Whether any method could find a segment in it. This places lines; the methods have the last word."""
    first = shape.openings[0].offset_ft if shape.openings else shape.length_ft
    if shape.height_ft <= _SLENDEREST * first:
        return True
    if any(within(shape.mean_height_ft(a, b), _SLENDEREST * (b - a)) for a, b in shape.segments()):
        return True
    edges = [0.0, *(x for o in shape.openings for x in (o.offset_ft, o.end_ft)), shape.length_ft]
    for index, window in enumerate(shape.openings):
        pier = min(window.offset_ft - edges[2 * index], edges[2 * index + 3] - window.end_ft)
        framed = window.sill_ft > STEP_FT and window.head_ft < shape.height_ft - STEP_FT
        if framed and within(_NARROWEST_PIER_FT, pier) and within(window.height_ft, _SLENDEREST * pier):
            return True
    return False
