"""What an opening element takes out of a wall."""

from collections.abc import Sequence

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from bim_shearwall.ifc.read.elevation import FRONT
from bim_shearwall.ifc.read.faults import MAX_COORDINATE_FT, Unreadable
from bim_shearwall.ifc.read.plan import Box, pieces, union_of
from bim_shearwall.ifc.read.rectangles import bounds_of
from bim_shearwall.ifc.read.solids import Prism, Ring, Solid, clip_ring
from bim_shearwall.model.common import Opening

_SQUARE_FT = 1e-3


class Cut(Struct, frozen=True, gc=False):
    """In a wall's own coordinates, and not yet trimmed to the wall."""

    bounds: Opening
    near: float  # across the wall, from its centre line
    far: float
    shape: BaseGeometry | None = None  # in elevation; None where it is its bounds


def cuts_by(solids: Sequence[Solid], box: Box) -> list[Cut]:
    points = box.local([point for solid in solids for point in solid.points()])
    us, vs, zs = zip(*points, strict=True)
    left, right, near, far, sill, head = min(us), max(us), min(vs), max(vs), min(zs), max(zs)
    if not abs(sum(us) + sum(vs) + sum(zs)) < MAX_COORDINATE_FT:
        raise Unreadable("malformed_geometry", "it has coordinates out of range")
    bounds = Opening(left, right - left, sill, head - sill)
    if len(solids) == 1 and isinstance(solids[0], Prism) and _is_block(points, bounds):
        return [Cut(bounds, near, far)]
    faces = [[box.local(ring) for ring in face] for solid in solids for face in solid.faces()]
    half = box.thickness / 2
    shape = union_of(faces, FRONT)
    if near < half and far > -half and (near < -half or far > half):
        # One that is skew to the wall, or turns a corner, cuts less than it seems to from the front.
        rings = [clip_ring(face[0], ((0.0, half, 0.0), (0.0, 1.0, 0.0))) for face in faces]
        rings = [clip_ring(ring, ((0.0, -half, 0.0), (0.0, -1.0, 0.0))) for ring in rings]
        shape = shape.intersection(_hull([point for ring in rings for point in ring], shape))
    return [Cut(bounds_of(part), near, far, part) for part in pieces(shape)] or [Cut(bounds, near, far)]


def _hull(points: Ring, otherwise: BaseGeometry) -> BaseGeometry:
    hull = shapely.convex_hull(shapely.multipoints([(u, z) for u, _, z in points])) if points else otherwise
    return hull if hull.area > 0 else otherwise


def _is_block(points: Ring, bounds: Opening) -> bool:
    """Whether, from the front, the points are the four corners of their bounds."""
    left, right = bounds.offset_ft + _SQUARE_FT, bounds.end_ft - _SQUARE_FT
    sill, head = bounds.sill_ft + _SQUARE_FT, bounds.head_ft - _SQUARE_FT
    return len(points) == 8 and not any(left < u < right or sill < z < head for u, _, z in points)
