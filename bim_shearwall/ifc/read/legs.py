"""Splits a wall that turns corners, as an L, a T or a whole ring, into its straight runs."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from bim_shearwall.ifc.read.placement import IDENTITY
from bim_shearwall.ifc.read.plan import Box, box_round, pieces, shadow
from bim_shearwall.ifc.read.solids import Face, Plane, Prism, Shell, Solid, clip_ring
from bim_shearwall.ifc.read.studs import closed
from bim_shearwall.model.common import Point

_THICKEST_FT = 2.0
_MARGIN_FT = 0.005
_MAX_EDGES = 400
_ACCOUNTED = 0.98


def legs_of(solids: Sequence[Solid], whole: Box) -> list[tuple[list[Solid], Box]]:
    """Each run's solids and box. There are none unless straight runs make up the whole plan."""
    plan = shapely.orient_polygons(closed(shadow(solids, whole, (0, 1)), 0.04).simplify(0.002))
    rings = [ring for part in pieces(plan) for ring in (part.exterior, *part.interiors)]
    edges = [((p[0], p[1]), (q[0], q[1])) for ring in rings for p, q in pairwise(ring.coords)]
    if len(edges) > _MAX_EDGES:
        return []
    runs: list[tuple[shapely.Polygon, Point]] = []
    for start, end in sorted(edges, key=lambda edge: -round(math.dist(*edge), 4)):
        found = _run_behind(start, end, edges, plan, whole.length + whole.thickness)
        taken = shapely.union_all([run for run, _ in runs])
        if found is not None and found[0].difference(taken).area > 0.2 * found[0].area:
            runs.append(found)
    strips = [run for run, _ in runs]
    if len(runs) < 2 or shapely.union_all(strips).area < _ACCOUNTED * plan.area:
        return []
    return [_leg(solids, whole, run, way, strips) for run, way in runs]


def _run_behind(
    start: Point, end: Point, edges: list[tuple[Point, Point]], plan: shapely.Geometry, reach: float
) -> tuple[shapely.Polygon, Point] | None:
    """The strip of wall between this edge and the nearest one that faces it, and its direction."""
    length = math.dist(start, end)
    a, b = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    face = Box(start, (a, b), 0.0, length, 0.0, 0.0)
    depths = []
    for p, q in edges:
        (u, v, _), (u_next, v_next, _) = face.local([(*p, 0.0), (*q, 0.0)])
        if abs(v - v_next) < 0.01 < v and min(u, length) - max(u_next, 0.0) > 0.01:
            depths.append(v)
    if not depths or (depth := min(depths)) > min(_THICKEST_FT, length):
        return None
    corners = (
        (-reach, _MARGIN_FT),
        (reach, _MARGIN_FT),
        (reach, depth - _MARGIN_FT),
        (-reach, depth - _MARGIN_FT),
    )
    band = shapely.Polygon([_placed(face, u, v) for u, v in corners])
    inside = shapely.LineString([_placed(face, u, depth / 2) for u in (0.0, length)])
    part = max(pieces(band.intersection(plan)), key=lambda p: p.intersection(inside).length, default=None)
    return None if part is None else (part.buffer(_MARGIN_FT, join_style="mitre"), (a, b))


def _placed(box: Box, u: float, v: float) -> Point:
    (x, y), (a, b) = box.start, box.along
    return (x + u * a - v * b, y + u * b + v * a)


def _leg(
    solids: Sequence[Solid], whole: Box, run: shapely.Polygon, way: Point, strips: list[shapely.Polygon]
) -> tuple[list[Solid], Box]:
    (a, b), (p, q) = whole.along, way
    x_axis = (p * a - q * b, p * b + q * a, 0.0)
    strip = box_round([(*_placed(whole, u, v), 0.0) for u, v, *_ in run.exterior.coords], x_axis)
    (a, b), half = strip.along, strip.thickness / 2 + _MARGIN_FT
    planes: list[Plane] = [
        ((*_placed(strip, 0.0, half), 0.0), (-b, a, 0.0)),
        ((*_placed(strip, 0.0, -half), 0.0), (b, -a, 0.0)),
        ((*strip.start, 0.0), (-a, -b, 0.0)),
        ((*strip.end, 0.0), (a, b, 0.0)),
    ]
    kept: list[Solid] = [
        Shell(faces)
        for solid in solids
        if (faces := [f for face in solid.faces() if (f := _clip(face, planes))])
    ]
    heights = [z for solid in kept for _, _, z in solid.points()]
    base, height = min(heights), max(heights) - min(heights)
    # Where another run meets this one, the wall is solid but may have no face to show it.
    for other in strips:
        for joint in pieces(run.intersection(other)) if other is not run else ():
            ring = [_placed(whole, u, v) for u, v, *_ in joint.exterior.coords[:-1]]
            low, high = _heights_near(kept, shapely.Polygon(ring).buffer(0.05))
            if joint.area > 0.01 and high > low:
                kept.append(Prism([ring], (*IDENTITY[:3], (0.0, 0.0, low)), (0.0, 0.0, high - low)))
    return kept, Box(strip.start, strip.along, base, strip.length, strip.thickness, height)


def _heights_near(solids: Sequence[Solid], area: shapely.Geometry) -> tuple[float, float]:
    points = [point for solid in solids for point in solid.points()]
    inside = shapely.contains_xy(area, [p[0] for p in points], [p[1] for p in points])
    heights = [point[2] for point, near in zip(points, inside, strict=True) if near]
    return min(heights, default=0.0), max(heights, default=0.0)


def _clip(face: Face, planes: list[Plane]) -> Face:
    rings = []
    for index, ring in enumerate(face):
        for plane in planes:
            ring = clip_ring(ring, plane)
        if len(ring) > 2:
            rings.append(ring)
        elif index == 0:
            return []
    return rings
