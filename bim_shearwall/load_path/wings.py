"""Plans with wings, such as a U or an H, where a line leaves the diaphragm and meets it again."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bim_shearwall.load_path.members import Deck, LoadedLine, Member, Span
from bim_shearwall.model.building import Area
from bim_shearwall.model.common import AXES, Axis, within
from bim_shearwall.standards.sdpws.diaphragms import MINOR_OVERHANG_FT

WHOLE_LINE: Span = (0.0, 1.0)  # any span serves where there is one wing

_LEAST_GAP_FT = 4.0  # a collector is taken to cross a narrower notch
_WALL_REACH_FT = 2.0  # a wall this near a piece of the outline is under it


class Overhang(NamedTuple):
    """Positions are across the load."""

    root_ft: float
    tip_ft: float
    piece: Area


class Plan:
    """A deck's outline with the load along the first coordinate."""

    def __init__(self, deck: Deck, axis: Axis) -> None:
        self._axis = axis
        self._along = AXES.index(axis)
        outline = deck.diaphragm.outline
        self._outline = shapely.transform(outline, np.fliplr) if self._along else outline
        rings = shapely.get_rings(shapely.get_parts(self._outline))
        points, ring = shapely.get_coordinates(rings, return_index=True)
        edges = np.flatnonzero((ring[:-1] == ring[1:]) & (np.abs(np.diff(points[:, 1])) > 1e-6))
        self._starts, self._ends = points[edges], points[edges + 1]
        self._levels = np.unique(points[:, 1].round(6))
        # A plain outline is climbed once and descended once.
        self.has_wings = np.abs(self._ends - self._starts)[:, 1].sum() > 2 * np.ptp(points[:, 1]) + 0.1

    def sections(self, position_ft: float) -> list[Span]:
        """Where a line at this position is inside the outline."""
        cut = (self._starts[:, 1] <= position_ft) != (self._ends[:, 1] <= position_ft)
        start, run = self._starts[cut], self._ends[cut] - self._starts[cut]
        crossings = np.sort(start[:, 0] + run[:, 0] * (position_ft - start[:, 1]) / run[:, 1]).tolist()
        return list(zip(crossings[::2], crossings[1::2], strict=False))

    def narrowest_depth(self, low_ft: float, high_ft: float) -> float:
        """The mean depth between two positions, counting only the narrowest wing where there are several."""
        levels = [low_ft, *self._levels[(self._levels > low_ft) & (self._levels < high_ft)].tolist(), high_ft]
        area = sum(
            (high - low) * min((b - a for a, b in self.sections((low + high) / 2)), default=0.0)
            for low, high in pairwise(levels)
        )
        return max(float(area) / max(high_ft - low_ft, 1e-9), 1.0)

    def wings_of(self, line: LoadedLine, members: Sequence[Member]) -> list[tuple[Span, list[int]]]:
        """Each wing that a line crosses, and the members under it; there may be none."""
        position, spans = line.line.position_ft, [members[m].reach_along(self._axis) for m in line.members]
        beside = [self.sections(position + step) for step in (-MINOR_OVERHANG_FT, MINOR_OVERHANG_FT)]
        wings: list[Span] = []
        # A line along the back of a courtyard is in the part that joins the wings.
        near = (
            span for step in (-_WALL_REACH_FT, 0, _WALL_REACH_FT) for span in self.sections(position + step)
        )
        for low, high in sorted(near):
            if wings and not _parted(wings[-1], (low, high), beside, spans):
                low, high = wings[-1][0], max(high, wings.pop()[1])
            wings.append((low, high))
        if len(wings) < 2:
            return [(WHOLE_LINE, line.members)]
        under: list[list[int]] = [[] for _ in wings]
        for m, (low, high) in zip(line.members, spans, strict=True):
            under[int(np.argmin([max(a - high, low - b) for a, b in wings]))].append(m)
        return list(zip(wings, under, strict=True))

    def open_wings(self, members: Sequence[Member], outward: int) -> Iterator[Overhang]:
        """Each wing whose tip is over 6 ft from the nearest of these members under it."""
        walls = [(member.line.position_ft, *member.reach_along(self._axis)) for member in members]
        axes = shapely.linestrings(np.array([[(low, at), (high, at)] for at, low, high in walls]))
        levels = sorted({*self._levels.tolist(), *(at for at, _, _ in walls)}, key=lambda x: -outward * x)
        found: list[Overhang] = []
        for tip in self._tips(outward):
            held = shapely.dwithin(axes, tip, _WALL_REACH_FT).any()
            if held or any(shapely.dwithin(known.piece, tip, 1e-3) for known in found):
                continue
            piece = None
            for level in (x for x in levels if not within((tip.y - x) * outward, MINOR_OVERHANG_FT)):
                # Just short of the level, so that a wall or a joining wing on it is not yet reached.
                wider = self._piece_beyond(level + outward * 1e-3, outward, tip)
                beyond = np.array([(at - level) * outward > 1e-3 for at, _, _ in walls])
                outreached = wider.bounds[2 + outward] * outward > tip.y * outward + 1e-3
                if outreached or (beyond & shapely.dwithin(axes, wider, _WALL_REACH_FT)).any():
                    break
                piece = Overhang(level, tip.y, wider)
            if piece is not None:
                found.append(piece)
                yield piece._replace(
                    piece=shapely.transform(piece.piece, np.fliplr) if self._along else piece.piece
                )

    def _tips(self, outward: int) -> Iterator[shapely.Point]:
        """Corners that reach at least as far as both of their neighbours."""
        for polygon in shapely.get_parts(self._outline):
            corners = np.array(polygon.exterior.coords[:-1])
            reach = corners[:, 1] * outward
            tips = (reach >= np.roll(reach, 1) - 1e-6) & (reach >= np.roll(reach, -1) - 1e-6)
            yield from (shapely.Point(corner) for corner in corners[tips])

    def _piece_beyond(self, level_ft: float, outward: int, tip: shapely.Point) -> Area:
        x0, y0, x1, y1 = self._outline.bounds
        box = shapely.box(x0, level_ft, x1, y1) if outward > 0 else shapely.box(x0, y0, x1, level_ft)
        piece: Area = min(shapely.get_parts(self._outline.intersection(box)), key=tip.distance)
        return piece


def _parted(first: Span, second: Span, beside: list[list[Span]], walls: list[Span]) -> bool:
    """Whether the gap between two sections is wide, runs on beside the line, and has no wall across it."""
    gap = (first[1] + second[0]) / 2
    if second[0] - first[1] < _LEAST_GAP_FT or any(
        low < first[1] and high > second[0] for low, high in walls
    ):
        return False

    def inside(sections: list[Span], along: float) -> bool:
        return any(low <= along <= high for low, high in sections)

    return any(
        inside(sections, sum(first) / 2) and inside(sections, sum(second) / 2) and not inside(sections, gap)
        for sections in beside
    )
