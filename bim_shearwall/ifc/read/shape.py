"""One wall's shape, from its solids and what its openings cut."""

from collections.abc import Sequence

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from bim_shearwall.ifc.read.cuts import Cut
from bim_shearwall.ifc.read.elevation import elevation_of, holes_in
from bim_shearwall.ifc.read.plan import Box, pieces
from bim_shearwall.ifc.read.rectangles import SLIVER_FT, bounds_of, clipped, joined, not_covered, rectangle
from bim_shearwall.ifc.read.solids import Prism, Solid
from bim_shearwall.model.common import Opening, Point

_SHALLOW_FT = 0.05
_BESIDE_FT = 1.0
_LEVEL_FT = 0.005


class Shape(Struct, gc=False):
    box: Box
    top: tuple[Point, ...]
    openings: list[Opening]
    warnings: list[str]

    def add(self, other: "Shape", warning: str) -> None:
        """Takes in the holes of a shape in the same plane."""
        ((u, _, z),) = self.box.local([(*other.box.start, other.box.base)])
        shifted = (Opening(o.offset_ft + u, o.width_ft, o.sill_ft + z, o.height_ft) for o in other.openings)
        inside = [hole for o in shifted if (hole := clipped(o, self.box.length, self.box.height))]
        if extra := not_covered(inside, self.openings):
            self.openings += extra
            self.warnings.append(warning)


def shape_of(solids: Sequence[Solid], box: Box, cuts: Sequence[tuple[Cut, bool]]) -> Shape:
    """Each cut comes with whether a door or window fills it."""
    warnings: list[str] = []
    holes, trims = [], []
    for cut, filled in cuts:
        if (hole := _hole(cut, filled, box, warnings)) is not None:
            if not filled and _trims(cut, hole, box):
                trims.append(rectangle(cut.bounds) if cut.shape is None else cut.shape)
            else:
                holes.append((hole, cut))
    first = solids[0]
    if not trims and len(solids) == 1 and isinstance(first, Prism) and first.upright:
        return Shape(box, (), joined([hole for hole, _ in holes]), warnings)

    elevation = elevation_of(solids, box)
    if elevation.warning:
        warnings.append(elevation.warning)
    outline = elevation.outline
    if trims:
        outline = outline.difference(shapely.union_all(trims))
        outline = outline.buffer(-SLIVER_FT / 4, join_style="mitre").buffer(SLIVER_FT / 4, join_style="mitre")
    top, found = holes_in(outline)
    left, base, right, head = outline.bounds
    under_top = shapely.make_valid(shapely.Polygon([(left, base - 1), *top, (right, base - 1)]))
    declared = [part for hole, cut in holes if (part := _under(under_top, hole, cut)) is not None]
    found = not_covered(found + elevation.holes, declared)
    # An opening that is both cut and declared is reported once.
    openings = joined(not_covered(declared, found) + found)

    box = box.part(left, right - left, base, head - base)
    shifted = (Opening(o.offset_ft - left, o.width_ft, o.sill_ft - base, o.height_ft) for o in openings)
    return Shape(
        box,
        _sloping([(u - left, z - base) for u, z in top], box),
        [hole for opening in shifted if (hole := clipped(opening, box.length, box.height)) is not None],
        warnings,
    )


def _hole(cut: Cut, filled: bool, box: Box, warnings: list[str]) -> Opening | None:
    hole = clipped(cut.bounds, box.length, box.height)
    if hole is None:
        warnings.append("opening_misses_wall")
        return None
    half = box.thickness / 2
    depth = min(cut.far, half) - max(cut.near, -half)
    if depth <= 1e-3:
        # One that is past an end, or lies across the wall, is in the wall round the corner.
        in_line = hole.width_ft > cut.bounds.width_ft - 0.01 and (
            filled or hole.width_ft > cut.far - cut.near
        )
        if depth < -_BESIDE_FT or not in_line:
            warnings.append("opening_misses_wall")
            return None
        warnings.append("opening_beside_wall")
    elif depth < min(_SHALLOW_FT, half) and not filled:
        warnings.append("shallow_recess")
        return None
    elif depth < box.thickness - 0.01:
        warnings.append("opening_stops_short")
    return hole


def _trims(cut: Cut, hole: Opening, box: Box) -> bool:
    """Whether an empty opening shapes the wall's outline, as one that cuts a gable does."""
    half = box.thickness / 2
    if cut.near > 0.01 - half or cut.far < half - 0.01:
        return False
    if cut.shape is not None and cut.shape.area < 0.999 * cut.bounds.width_ft * cut.bounds.height_ft:
        return True  # whatever hole it leaves is found again in the outline
    return hole.head_ft > box.height - SLIVER_FT and hole.width_ft > box.length - SLIVER_FT


def _under(under_top: BaseGeometry, hole: Opening, cut: Cut) -> Opening | None:
    shape = rectangle(hole) if cut.shape is None else cut.shape.intersection(rectangle(hole))
    parts = pieces(shape.intersection(under_top))
    return bounds_of(shapely.MultiPolygon(parts)) if parts else None


def _sloping(top: list[Point], box: Box) -> tuple[Point, ...]:
    # A step within a sliver of either end is only the end.
    first = max((i for i, (u, _) in enumerate(top) if u < SLIVER_FT), default=0)
    last = min((i for i, (u, _) in enumerate(top) if u > box.length - SLIVER_FT), default=len(top) - 1)
    top = top[first : last + 1]
    if all(z > box.height - _LEVEL_FT for _, z in top) or len(top) < 2:
        return ()
    line, reached = [], 0.0
    for u, z in top:
        reached = min(max(u, reached), box.length)
        line.append((round(reached, 6), round(min(max(z, 0.0), box.height), 6)))
    return ((0.0, line[0][1]), *line[1:-1], (round(box.length, 6), line[-1][1]))
