"""Glazing between the top of a wall and its floor or roof, which then does not bear on the wall."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from bim_shearwall.framing.plan import Axes, strips
from bim_shearwall.framing.slices import Slice
from bim_shearwall.model.common import Opening, Point
from bim_shearwall.model.elements import Filler

_TRIM_FT = 0.5


class _Pane(NamedTuple):
    start: Point
    end: Point
    base: float
    top: float
    thickness: float = 0.5


def open_under_glazing(slices: Sequence[Slice], fillers: Sequence[Filler], axes: Axes) -> None:
    """Raise each such wall to the glazing's head, with an opening along its whole top."""
    short = [p for p in slices if p.over and p.top == p.element.low_top and p.top < p.soffit - _TRIM_FT]
    if not short:
        return
    glass = (piece.element for piece in slices if piece.element.build.kind == "glass")
    panes = [_Pane(wall.start, wall.end, wall.base, wall.top) for wall in glass]
    ends = axes.ends(np.array([(*f.start_ft, *f.end_ft) for f in fillers], dtype=float)).tolist()
    for (x0, y0, x1, y1), filler in zip(ends, fillers, strict=True):
        panes.append(_Pane((x0, y0), (x1, y1), filler.base_ft, filler.base_ft + filler.height_ft))
    if not panes:
        return
    lines = shapely.linestrings([(pane.start, pane.end) for pane in panes])
    plans = strips([piece.element for piece in short], _TRIM_FT / 2)
    for i, j in sorted(shapely.STRtree(lines).query(plans, "intersects").T.tolist()):
        piece, pane, wall = short[i], panes[j], short[i].element
        head = min(pane.top, piece.soffit)
        if abs(pane.base - wall.top) > _TRIM_FT or head < wall.top + _TRIM_FT or wall.carries:
            continue
        if plans[i].intersection(lines[j]).length > wall.thickness + 2 * _TRIM_FT:  # along it, not across
            wall.openings += (Opening(0.0, wall.length, wall.top - wall.base, head - wall.top),)
            piece.top = wall.top = wall.low_top = head
            wall.open_elsewhere = True
