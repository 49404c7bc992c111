"""The top surface of a floor or roof, as plane facets."""

import math
from collections.abc import Sequence

import shapely
from msgspec import Struct

from bim_shearwall.ifc.read.placement import dot, minus
from bim_shearwall.ifc.read.plan import pieces, union_of
from bim_shearwall.ifc.read.solids import Face, Solid, area_vector
from bim_shearwall.ifc.read.studs import closed
from bim_shearwall.model.elements import Point3

_STEEPEST = math.cos(math.radians(80))
_COPLANAR_FT = 0.01
_SMALLEST_SQFT = 0.25


class Facet(Struct):
    point: Point3
    normal: Point3  # a unit vector, upward
    faces: list[Face]

    def height_at(self, x: float, y: float) -> float:
        (p, q, r), (a, b, c) = self.point, self.normal
        return r - (a * (x - p) + b * (y - q)) / c


class Top(Struct, frozen=True):
    facets: tuple[tuple[Point3, ...], ...]
    thickness_ft: float
    holes: list[shapely.Polygon]


def top_of(solids: Sequence[Solid], joists: bool = False) -> Top:
    """With `joists`, the solids are bare framing, and the surface is the one that they would carry."""
    facets: dict[tuple[float, ...], list[Facet]] = {}
    volume = 0.0
    for solid in solids:
        faces, size = _upward(solid)
        volume += size
        for face, normal in faces:
            alike = facets.setdefault(tuple(round(n, 2) for n in normal), [])
            for facet in alike:
                if all(abs(dot(minus(p, facet.point), facet.normal)) < _COPLANAR_FT for p in face[0]):
                    facet.faces.append(face)
                    break
            else:
                alike.append(Facet(face[0][0], normal, [face]))
    found = []
    for facet in (facet for alike in facets.values() for facet in alike):
        plan = closed(union_of(facet.faces, (0, 1)), 4.0 if joists else 0.04).simplify(0.002)
        found += [(facet, part) for part in pieces(plan) if part.area > _SMALLEST_SQFT]
    visible = _visible(found)
    rings = (shapely.orient_polygons(plan).exterior.coords[:-1] for _, plan in visible)
    area = sum(plan.area for _, plan in visible)
    heights = [z for solid in solids for _, _, z in solid.points()] if joists else []
    level = all(facet.normal[2] > 0.999 for facet, _ in visible)
    return Top(
        tuple(
            tuple((x, y, facet.height_at(x, y)) for x, y in ring)
            for (facet, _), ring in zip(visible, rings, strict=True)
        ),
        max(heights) - min(heights) if heights and level else volume / area if area else 0.0,
        [shapely.Polygon(ring) for _, plan in visible for ring in plan.interiors],
    )


def _upward(solid: Solid) -> tuple[list[tuple[Face, Point3]], float]:
    """The faces that look up, with their normals, and the solid's volume."""
    faces = solid.faces()
    if not faces:
        return [], 0.0
    origin = faces[0][0][0]
    areas = [_net_area(face) for face in faces]
    volume = sum(dot(area, minus(face[0][0], origin)) for face, area in zip(faces, areas, strict=True)) / 3
    plan_area = sum(abs(area[2]) for area in areas)
    # A surface, or a mesh whose faces turn both ways, does not tell up from down: all are tried.
    is_closed = abs(sum(area[2] for area in areas)) < 0.01 * plan_area and abs(volume) > 1e-3 * plan_area
    upward = []
    for face, (a, b, c) in zip(faces, areas, strict=True):
        size = math.copysign(math.hypot(a, b, c), c)
        if abs(c) > max(_STEEPEST * abs(size), 1e-6) and (not is_closed or c * volume > 0):
            upward.append((face, (a / size, b / size, c / size)))
    return upward, abs(volume) if is_closed else 0.0


def _net_area(face: Face) -> Point3:
    a, b, c = area_vector(face[0])
    if len(face) == 1 or not (size := math.hypot(a, b, c)):
        return a, b, c
    share = 1 - sum(math.hypot(*area_vector(ring)) for ring in face[1:]) / size
    return a * share, b * share, c * share


def _visible(found: list[tuple[Facet, shapely.Polygon]]) -> list[tuple[Facet, shapely.Polygon]]:
    """Without the facets that lie under others, as the lower layers of a floor do."""
    if len(found) < 2:
        return found
    tree = shapely.STRtree([plan for _, plan in found])
    visible = []
    for index, (facet, plan) in enumerate(found):
        cover = []
        for other in sorted(tree.query(plan).tolist()):
            above, shared = found[other][0], plan.intersection(found[other][1]) if other != index else None
            if shared is not None and shared.area > 1e-3:
                x, y = shared.representative_point().coords[0]
                if 0 < above.height_at(x, y) - facet.height_at(x, y) < 4.0:
                    cover.append(shared)
        if shapely.union_all(cover).area < 0.9 * plan.area:
            visible.append((facet, plan))
    return visible
