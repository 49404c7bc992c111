"""Walls modelled stud by stud. A bay between studs is wall; a framed opening is not."""

import statistics
from collections.abc import Sequence
from itertools import pairwise

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from bim_shearwall.ifc.read.plan import pieces
from bim_shearwall.ifc.read.rectangles import bounds_of
from bim_shearwall.model.common import Opening

_WIDEST_BAY_FT = 1.95  # clear, between studs at 24 in or 625 mm
_WIDEST_STUD_FT = 0.5
_DEEPEST_HEADER_FT = 1.0
_MANY_HOLES = 50
_PLATES_FT = 0.45  # a void this near the base or top runs to the plates


class Framed(Struct, frozen=True):
    outline: BaseGeometry
    openings: list[Opening]
    bare: bool  # the sheathing is not modelled


def closed(shape: BaseGeometry, gap: float) -> BaseGeometry:
    """With every gap up to this width filled."""
    if isinstance(shape, shapely.Polygon) and shapely.get_num_interior_rings(shape) > _MANY_HOLES:
        # Hole by hole, since the time to buffer them together grows faster than their number.
        holes = [shapely.Polygon(ring) for ring in shape.interiors]
        cores = shapely.buffer(holes, -gap / 2, join_style="mitre")
        wide = shapely.get_parts(shapely.buffer(cores, gap / 2, join_style="mitre"))
        if isinstance(outer := closed(shapely.Polygon(shape.exterior), gap), shapely.Polygon):
            whole = shapely.Polygon(outer.exterior, [*outer.interiors, *shapely.get_rings(wide)])
            if whole.is_valid:
                return whole
    return shape.buffer(gap / 2, join_style="mitre").buffer(-gap / 2, join_style="mitre")


def framed_wall(shapes: Sequence[BaseGeometry], outline: BaseGeometry) -> Framed | None:
    """None unless the shapes, one for each solid in elevation, hold studs at a regular spacing."""
    if len(shapes) < 3 and sum(len(part.interiors) for part in pieces(outline)) < 2:
        return None
    sticks = [shape for shape in shapes if _is_framing(shape)]
    frame = closed(shapely.union_all(sticks, grid_size=1e-5), 0.04)
    if frame.is_empty or not _has_studs(frame):
        return None
    openings = _framed_openings(frame)
    panels = shapely.union_all([shape for shape in shapes if not _is_framing(shape)], grid_size=1e-5)
    filled = closed(outline, _WIDEST_BAY_FT)
    openings += [bounds_of(ring) for shape in shapes if not _is_framing(shape) for ring in _rings(shape)]
    if panels.area >= 0.5 * filled.area:  # sheathed: a bay that is left open is a hole
        return Framed(outline, openings, bare=False)
    return Framed(filled, openings, bare=True)


def _rings(shape: BaseGeometry) -> list[shapely.LinearRing]:
    return [ring for part in pieces(shape) for ring in part.interiors]


def _is_framing(shape: BaseGeometry) -> bool:
    """One member, or a whole frame in one solid: its mean width is a member's."""
    return not shape.is_empty and 2 * shape.area / shape.length <= 0.85 * _DEEPEST_HEADER_FT


def _has_studs(frame: BaseGeometry) -> bool:
    _, base, _, top = frame.bounds
    # Blocking may lie at any one height, and a row of narrow windows may look like studs at another.
    return sum(_studs_at(frame, base + share * (top - base)) for share in (0.1, 0.2, 0.4, 0.7)) >= 3


def _studs_at(frame: BaseGeometry, height: float) -> bool:
    runs = _runs(frame, height)
    if len(runs) < 3:
        return False
    widths = [right - left for left, right in runs]
    bays = [after[0] - before[1] for before, after in pairwise(runs)]
    return statistics.median(widths) <= _WIDEST_STUD_FT and statistics.median_low(bays) <= _WIDEST_BAY_FT


def _runs(frame: BaseGeometry, height: float) -> list[tuple[float, float]]:
    left, _, right, _ = frame.bounds
    cut = frame.intersection(shapely.LineString([(left - 1, height), (right + 1, height)]))
    return sorted((line.bounds[0], line.bounds[2]) for line in shapely.get_parts(cut) if line.length > 0)


def _framed_openings(frame: BaseGeometry) -> list[Opening]:
    left, base, right, _ = frame.bounds
    # A strip under the wall closes each doorway, where the bottom plate is cut.
    with_floor = frame.union(shapely.box(left, base - 1, right, base + 1e-4))
    envelope = shapely.union_all([shapely.Polygon(part.exterior) for part in pieces(with_floor)])
    voids = [bounds_of(ring) for ring in _rings(with_floor)]
    wide = [void for void in voids if void.width_ft > _WIDEST_BAY_FT]
    bays = [void for void in voids if 0.5 < void.width_ft <= _WIDEST_BAY_FT]
    # A window can fit between two studs. It then reaches neither plate, as few other voids do.
    inner = [
        void
        for void in bays
        if void.sill_ft > base + _PLATES_FT
        and envelope.contains(shapely.Point(void.offset_ft + void.width_ft / 2, void.head_ft + _PLATES_FT))
        and void.height_ft > 0.5
    ]
    columns = {round(void.offset_ft, 1) for void in bays}
    rows: dict[tuple[float, float], list[Opening]] = {}
    for void in inner:
        rows.setdefault((round(void.sill_ft), round(void.head_ft)), []).append(void)
    # Two rows of blocking give such a void in most bays, with another above it and below it.
    blocked = len(bays) >= 2.5 * len(columns)
    few = max(1, len(columns) / 2)
    return wide + [void for row in rows.values() if not blocked or len(row) <= few for void in row]
