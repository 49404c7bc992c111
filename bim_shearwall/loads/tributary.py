"""How wide a strip of floor or roof may bear on each of a set of parallel walls.

The model does not show which way the framing spans, so the walls of each direction take all of it.
"""

import numpy as np
from numpy.typing import NDArray

from bim_shearwall.loads.bands import ACROSS, Floats, distinct, ring_edges
from bim_shearwall.model.building import Area
from bim_shearwall.model.common import Axis

CLEAR_SPAN_FT = 40.0  # trusses may pass over interior walls, up to this span
_STATIONS = np.array([1, 3, 5, 7]) / 8  # along each wall


class Strips:
    """Each wall's strip runs to mid-span between it and the next wall, or else to the edge."""

    def __init__(self, runs: Floats, exterior: NDArray[np.bool_], direction: Axis) -> None:
        """`runs` are rows of (x0, y0, x1, y1)."""
        self._across = across = ACROSS[direction]
        self._sign = -1.0 if direction == "x" else 1.0
        extents = np.sort(runs[:, [1 - across, 3 - across]], axis=1)
        positions = (runs[:, across] + runs[:, across + 2]) / 2
        self._stations = (extents[:, :1] + _STATIONS * (extents[:, 1:] - extents[:, :1])).ravel()
        self._order = np.argsort(self._stations, kind="stable")
        at = np.repeat(positions, len(_STATIONS))
        outer = np.repeat(exterior, len(_STATIONS))
        reaches = []
        for side in (-1, 1):
            span = _gaps(side * positions, extents, side * at, self._stations)
            if not exterior.all():
                clear = _gaps(
                    side * positions[exterior], extents[exterior], side * at[outer], self._stations[outer]
                )
                span[outer] = np.maximum(span[outer], np.minimum(clear, CLEAR_SPAN_FT))
            reaches.append(at + side * span / 2)
        self._from, self._to = reaches

    def widths_ft(self, area: Area) -> Floats:
        """The mean width of each wall's strip that lies in an area."""
        across, ordered = self._across, self._stations[self._order]
        edges = ring_edges(area)[:, [1 - across, across, 3 - across, across + 2]]
        widths = np.zeros(len(ordered))
        # A station on a corner takes the mean of the two sides, so that a mirror image gives the same.
        for nudge in (-1e-6, 1e-6):
            ranges = ordered.searchsorted(np.sort(edges[:, ::2], axis=1) + nudge).tolist()
            for (t0, s0, t1, s1), (first, last) in zip(edges.tolist(), ranges, strict=True):
                if last > first:
                    met = self._order[first:last]
                    crossing = s0 + np.clip((ordered[first:last] - nudge - t0) / (t1 - t0), 0, 1) * (s1 - s0)
                    leaving = self._sign if t1 > t0 else -self._sign
                    widths[met] += leaving * np.clip(crossing, self._from[met], self._to[met]) / 2
        means: Floats = widths.reshape(-1, len(_STATIONS)).mean(axis=1)
        return np.maximum(means, 0.0)


def _gaps(positions: Floats, extents: Floats, at: Floats, stations: Floats) -> Floats:
    """From each station toward higher positions, the distance to the next wall; infinite with none."""
    gaps = np.full(len(at), np.inf)
    if not len(positions):
        return gaps
    rows = distinct(positions)
    # Lay the rows end to end on one axis, so that one search tells whether a row has a wall at a station.
    origin, pitch = extents.min(), np.ptp(extents) + 1.0
    laid = extents - origin + pitch * (rows.searchsorted(positions + 1e-5)[:, None] - 1)
    laid = laid[np.argsort(laid[:, 0], kind="stable")]
    starts, ends = laid[:, 0] - 1e-4, np.maximum.accumulate(laid[:, 1]) + 1e-4
    row = rows.searchsorted(at + 1e-5)
    waiting = np.flatnonzero(row < len(rows))
    while len(waiting):
        place = stations[waiting] - origin + pitch * row[waiting]
        wall = starts.searchsorted(place) - 1
        found = (wall >= 0) & (ends[wall] > place)
        gaps[waiting[found]] = rows[row[waiting[found]]] - at[waiting[found]]
        waiting = waiting[~found]
        row[waiting] += 1
        waiting = waiting[row[waiting] < len(rows)]
    return gaps
