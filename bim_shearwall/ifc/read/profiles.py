"""Plane curves and the profiles that are extruded, as rings of points in file units."""

import math

from bim_shearwall.ifc.read.faults import MAX_NESTING, Entity, Unsupported
from bim_shearwall.ifc.read.placement import IDENTITY, Matrix, axis_placement, moved_flat, operator
from bim_shearwall.model.common import Point

_ARC_STEP_RAD = math.radians(5)


def profile_rings(profile: Entity, radians: float, depth: int = 0) -> list[list[Point]]:
    """The outer ring, then any voids. `radians` is the size of the file's angle unit."""
    kind = profile.is_a()
    if kind == "IfcRectangleProfileDef":
        x, y = profile[3] / 2, profile[4] / 2
        return [_placed(axis_placement(profile[2]), [(-x, -y), (x, -y), (x, y), (-x, y)])]
    if kind == "IfcArbitraryClosedProfileDef":
        return [ring_points(profile[2], radians)]
    if kind == "IfcArbitraryProfileDefWithVoids":
        return [ring_points(curve, radians) for curve in (profile[2], *profile[3])]
    if kind == "IfcCircleProfileDef":
        return [_placed(axis_placement(profile[2]), _arc((0.0, 0.0), profile[3], 0.0, math.tau)[:-1])]
    if kind == "IfcDerivedProfileDef" and depth < MAX_NESTING:
        matrix = operator(profile[3])
        return [_placed(matrix, points) for points in profile_rings(profile[2], radians, depth + 1)]
    raise Unsupported


def ring_points(curve: Entity, radians: float) -> list[Point]:
    """A closed curve, with no point repeated."""
    points = curve_points(curve, radians)
    distinct = [p for p, q in zip(points, [*points[1:], points[0]], strict=True) if math.dist(p, q) > 1e-7]
    if len(distinct) < 3:
        raise ValueError("a profile needs three corners")
    return distinct


def curve_points(curve: Entity, radians: float) -> list[Point]:
    if curve.is_a() != "IfcCompositeCurve":
        return _simple_curve(curve, radians)
    points: list[Point] = []
    for segment in curve[0]:
        if not segment.is_a("IfcCompositeCurveSegment"):
            raise Unsupported
        piece = _simple_curve(segment[2], radians)
        if segment[1] is False:
            piece.reverse()
        # Some exporters get SameSense wrong; the nearer end is the one that joins.
        if points and math.dist(points[-1], piece[-1]) < 0.01 * math.dist(points[-1], piece[0]):
            piece.reverse()
        points += piece
    return points


def _simple_curve(curve: Entity, radians: float) -> list[Point]:
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return [point[0][:2] for point in curve[0]]
    if kind == "IfcIndexedPolyCurve":
        corners: list[Point] = [point[:2] for point in curve[0][0]]
        points: list[Point] = []
        for segment in curve[1] or ():
            if min(segment[0]) < 1:
                raise IndexError("indices start at 1")
            through = [corners[index - 1] for index in segment[0]]
            points += _arc_through(*through) if segment.is_a() == "IfcArcIndex" else through
        return points or corners
    if kind == "IfcCircle":
        return _placed(axis_placement(curve[0]), _arc((0.0, 0.0), curve[1], 0.0, math.tau))
    if kind == "IfcTrimmedCurve" and curve[0].is_a() == "IfcCircle":
        matrix = axis_placement(curve[0][0])
        start, end = (_trim_angle(trim, matrix, radians) for trim in (curve[1], curve[2]))
        sweep = (
            ((end - start) % math.tau or math.tau) if curve[3] else -((start - end) % math.tau or math.tau)
        )
        return _placed(matrix, _arc((0.0, 0.0), curve[0][1], start, sweep))
    raise Unsupported


def _trim_angle(trims: tuple[Entity, ...], circle: Matrix, radians: float) -> float:
    for trim in trims:
        if trim.is_a() == "IfcCartesianPoint":
            x_axis, y_axis, _, centre = circle
            x, y = trim[0][0] - centre[0], trim[0][1] - centre[1]
            return math.atan2(x * y_axis[0] + y * y_axis[1], x * x_axis[0] + y * x_axis[1])
    return float(trims[0][0] * radians)


def _arc(centre: Point, radius: float, start: float, sweep: float) -> list[Point]:
    steps = max(4, math.ceil(abs(sweep) / _ARC_STEP_RAD))
    angles = (start + sweep * step / steps for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def _arc_through(a: Point, b: Point, c: Point) -> list[Point]:
    bx, by, cx, cy = b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]
    turn = 2 * (bx * cy - by * cx)
    b2, c2 = bx * bx + by * by, cx * cx + cy * cy
    if abs(turn) <= 1e-9 * (b2 + c2):
        return [a, b, c]
    x, y = (cy * b2 - by * c2) / turn, (bx * c2 - cx * b2) / turn
    start, end = math.atan2(-y, -x), math.atan2(cy - y, cx - x)
    sweep = (end - start) % math.tau if turn > 0 else -((start - end) % math.tau)
    return [a, *_arc((a[0] + x, a[1] + y), math.hypot(x, y), start, sweep)[1:-1], c]


def _placed(matrix: Matrix, points: list[Point]) -> list[Point]:
    if matrix == IDENTITY:
        return points
    return [(x, y) for x, y, _ in moved_flat(matrix, points)]
