"""The roof that gable walls imply, where the model has none."""

import math
from itertools import pairwise

import shapely

from bim_shearwall.model.building import Area, Diaphragm, Surface, WallBody

_LEAST_RISE_FT = 1.0
_ATTIC_RISE_FT = 4.0
_ATTIC_LENGTH_FT = 8.0


def implied_roof(diaphragm: Diaphragm, reach: Area, bodies: tuple[WallBody, ...]) -> tuple[Surface, ...]:
    """The top of the tallest gable, run straight across the outline. Empty where there is no gable."""
    if any(surface.plane[:2] != (0.0, 0.0) for surface in diaphragm.surfaces):
        return ()
    gables = [
        body
        for body in bodies
        if _slopes(body)
        and body.base_ft + body.shape.height_ft > diaphragm.elevation_ft + _LEAST_RISE_FT
        and reach.contains(shapely.LineString([body.start_ft, body.end_ft]).centroid)
    ]
    if not gables:
        return ()
    gable = max(gables, key=lambda b: (round(b.base_ft + b.shape.height_ft, 3), round(b.shape.length_ft, 3)))
    (x0, y0), (x1, y1) = gable.start_ft, gable.end_ft
    length = math.hypot(x1 - x0, y1 - y0)
    ux, uy, far = (x1 - x0) / length, (y1 - y0) / length, reach.length
    # A gable may be modelled in halves, or have a twin at the far end: take every top in its direction.
    tops, planes = [], []
    for body in gables:
        (xa, ya), (xb, yb) = body.start_ft, body.end_ft
        cosine = ((xb - xa) * ux + (yb - ya) * uy) / math.hypot(xb - xa, yb - ya)
        if abs(cosine) > 0.99:
            start = (xa - x0) * ux + (ya - y0) * uy
            planes.append((ya - y0) * ux - (xa - x0) * uy)
            tops += [(start + cosine * offset, body.base_ft + height) for offset, height in body.shape.top]
    # Over a modelled slab, one sloping wall or a low pair is a shaped parapet. A tall pair ends an attic.
    rise = max(z for _, z in tops) - min(z for _, z in tops)
    if diaphragm.global_ids and (rise < _ATTIC_RISE_FT or max(planes) - min(planes) < _ATTIC_LENGTH_FT):
        return ()
    added_psf = max((surface.added_psf for surface in diaphragm.surfaces), default=0.0)
    surfaces = []
    for (start, z0), (end, z1) in pairwise(_upper_hull(tops)):
        if end - start > 1e-3:
            corners = ((start, -far), (end, -far), (end, far), (start, far))
            strip = shapely.Polygon([(x0 + u * ux - v * uy, y0 + u * uy + v * ux) for u, v in corners])
            slope = (z1 - z0) / (end - start)
            plane = (slope * ux, slope * uy, z0 - slope * (start + x0 * ux + y0 * uy))
            parts = [part for part in shapely.get_parts(strip & diaphragm.outline) if part.area > 0]
            surfaces.append(Surface("roof", shapely.MultiPolygon(parts), plane, added_psf))
    return tuple(surfaces)


def _slopes(body: WallBody) -> bool:
    """A stepped top is not a gable."""
    return any(b - a > 1 and abs(h1 - h0) > 0.1 for (a, h0), (b, h1) in pairwise(body.shape.top))


def _upper_hull(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    hull: list[tuple[float, float]] = []
    for u, z in sorted(points):
        while len(hull) > 1:
            (ua, za), (ub, zb) = hull[-2:]
            if (ub - ua) * (z - za) < (zb - za) * (u - ua) - 1e-9:
                break
            hull.pop()
        hull.append((u, z))
    return hull
