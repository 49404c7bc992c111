"""Openings as rectangles in a wall's elevation."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from bim_shearwall.model.common import Opening

SLIVER_FT = 0.03  # anything narrower is round-off in the model


def bounds_of(shape: BaseGeometry) -> Opening:
    left, sill, right, head = shape.bounds
    return Opening(left, right - left, sill, head - sill)


def rectangle(opening: Opening) -> shapely.Polygon:
    return shapely.box(opening.offset_ft, opening.sill_ft, opening.end_ft, opening.head_ft)


def clipped(opening: Opening, length: float, height: float) -> Opening | None:
    """The part that is in a wall of this size."""
    left, sill = max(opening.offset_ft, 0.0), max(opening.sill_ft, 0.0)
    width, tall = min(opening.end_ft, length) - left, min(opening.head_ft, height) - sill
    return Opening(left, width, sill, tall) if width >= SLIVER_FT and tall >= SLIVER_FT else None


def share_covered(candidates: Sequence[Opening], known: Sequence[Opening]) -> list[float]:
    """How much of each candidate's area the known openings cover."""
    if not candidates or not known:
        return [0.0] * len(candidates)
    tree = shapely.STRtree([rectangle(opening) for opening in known])
    shapes = [rectangle(opening) for opening in candidates]
    return [
        shapely.union_all(tree.geometries.take(tree.query(shape))).intersection(shape).area / shape.area
        for shape in shapes
    ]


def not_covered(candidates: Sequence[Opening], known: Sequence[Opening]) -> list[Opening]:
    """The candidates that add something to the known openings, each once."""
    rounded = {_key(opening): opening for opening in candidates}
    unique = [o for o in rounded.values() if min(o.width_ft, o.height_ft) >= SLIVER_FT]
    cores = [
        Opening(o.offset_ft + 0.01, o.width_ft - 0.02, o.sill_ft + 0.01, o.height_ft - 0.02) for o in unique
    ]
    return [o for o, share in zip(unique, share_covered(cores, known), strict=True) if share < 0.999]


def _key(opening: Opening) -> tuple[float, ...]:
    return tuple(round(x, 2) for x in (opening.offset_ft, opening.end_ft, opening.sill_ft, opening.head_ft))
