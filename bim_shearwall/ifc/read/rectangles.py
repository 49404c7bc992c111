"""Openings as rectangles in a wall's elevation."""

from collections.abc import Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from bim_shearwall.model.common import Opening

SLIVER_FT = 0.03  # anything narrower is round-off in the model
SLOT_FT = 1.5  # the depth of a floor
_TOUCH_FT = 0.01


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


def joined(openings: list[Opening]) -> list[Opening]:
    """Openings that touch are one hole. A low slot, as for a floor's edge, does not widen a door."""
    if len(openings) < 2:
        return openings
    tall = sorted((o for o in openings if o.height_ft > SLOT_FT), key=lambda o: o.offset_ft)
    if all(after.offset_ft > before.end_ft + _TOUCH_FT for before, after in pairwise(tall)):
        return openings
    grown = shapely.buffer([rectangle(o) for o in tall], _TOUCH_FT / 2, join_style="mitre")
    holes = [bounds_of(part) for part in shapely.get_parts(shapely.union_all(grown))]
    return [_inset(hole, _TOUCH_FT / 2) for hole in holes] + [o for o in openings if o.height_ft <= SLOT_FT]


def _inset(o: Opening, by: float) -> Opening:
    return Opening(o.offset_ft + by, o.width_ft - 2 * by, o.sill_ft + by, o.height_ft - 2 * by)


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
    cores = [_inset(opening, 0.01) for opening in unique]
    return [o for o, share in zip(unique, share_covered(cores, known), strict=True) if share < 0.999]


def _key(opening: Opening) -> tuple[float, ...]:
    return tuple(round(x, 2) for x in (opening.offset_ft, opening.end_ft, opening.sill_ft, opening.head_ft))
