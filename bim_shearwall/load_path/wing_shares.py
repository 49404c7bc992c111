"""Divides a line's shear among the wings that it crosses, since no collector crosses a courtyard."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from bim_shearwall.load_path.flexible import mid_spans
from bim_shearwall.load_path.graph import Edges
from bim_shearwall.load_path.members import Floats, LoadedLine, Member
from bim_shearwall.model.common import Axis, Case
from bim_shearwall.model.loading import Loading, PlanWeight

_WINDWARD_SHARE = 0.8  # Cp 0.8 on the windward wall, against as little as 0.2 on the leeward
_LEEWARD_SHARE = 0.4  # Cp as much as 0.5 on the leeward wall, against 0.8
_TOUCH_FT = 1.001  # a wall that only laps a wing's corner is not over it
_FAR_FT = 1e6


class WingShares:
    """Of one line with several wings. Results have a row for each wing and a column for each scenario."""

    def __init__(self, line: LoadedLine, members: Sequence[Member], descent: Edges, loading: Loading) -> None:
        axis: Axis = "x" if line.line.direction == "x" else "y"
        self.line = line.index
        self.rows = [wing.row for wing in line.wings]
        self._widths = np.array([wing.share for wing in line.wings])
        self._masses = self._widths
        for pattern in loading.patterns:
            weight = pattern.weights.get(line.deck.diaphragm.id)
            if weight and (pattern.direction, pattern.sense) == (axis, 1):
                lbf = _tributary_weights(line, axis, weight)
                self._masses = lbf / lbf.sum() if lbf.any() else self._widths
        here = descent.targets == line.index
        self._standing = descent.sources[here]
        over = np.array([_over(line, axis, members[m]) for m in self._standing]).reshape(-1, len(line.wings))
        self._arrivals = over.T * descent.shares[here]

    def from_above(self, member_shears: Floats) -> Floats:
        """A wall above loads the wing that it stands on."""
        return np.asarray(self._arrivals @ member_shears[self._standing])

    def applied(self, case: Case, shear: Floats, leeward: Floats) -> Floats:
        """Earthquake goes with weight. Wind loads the first and last wings that it meets, however narrow."""
        if case == "seismic":
            return np.outer(self._masses, shear)
        forward, backward = _along_wind(self._widths, leeward), _along_wind(self._widths[::-1], leeward)[::-1]
        return np.asarray(np.where(shear < 0, backward, forward) * shear)

    def by_width(self, shear: Floats) -> Floats:
        return np.outer(self._widths, shear)


def _along_wind(widths: Floats, leeward: Floats) -> Floats:
    """The shares of wings that are in order from windward to leeward."""
    most_windward = _first_takes(_WINDWARD_SHARE, widths)
    most_leeward = _first_takes(_LEEWARD_SHARE, widths[::-1])[::-1]
    return np.outer(most_windward, 1 - leeward) + np.outer(most_leeward, leeward)


def _first_takes(least: float, widths: Floats) -> Floats:
    first = max(least, widths[0])
    return np.array([first, *((1 - first) * widths[1:] / widths[1:].sum())])


def _tributary_weights(line: LoadedLine, axis: Axis, weight: PlanWeight) -> Floats:
    """Of each wing, out to mid-span and to the middle of the gaps between the wings."""
    lines = line.deck.lines_along(axis)
    place = [other.index for other in lines].index(line.index)
    low, high = [-_FAR_FT, *mid_spans(lines), _FAR_FT][place : place + 2]
    cuts = [-_FAR_FT, *((a.span[1] + b.span[0]) / 2 for a, b in pairwise(line.wings)), _FAR_FT]
    walls, found = np.array(weight.walls).reshape(-1, 5), []
    for start, end in pairwise(cuts):
        box = (start, low, end, high) if axis == "x" else (low, start, high, end)
        inside = np.minimum(walls[:, 2:4], box[2:]) - np.maximum(walls[:, :2], box[:2])
        fractions = (np.maximum(inside, 0.0) / (walls[:, 2:4] - walls[:, :2])).prod(axis=1)
        areas = sum(psf * area.intersection(shapely.box(*box)).area for area, psf in weight.areas)
        found.append(areas + fractions @ walls[:, 4])
    return np.array(found)


def _over(line: LoadedLine, axis: Axis, member: Member) -> Floats:
    """How much of a member is over each wing. One over none goes to those that are nearest."""
    low, high = member.reach_along(axis)
    overlaps = np.array([min(high, wing.span[1]) - max(low, wing.span[0]) for wing in line.wings])
    most = overlaps.max()
    weights = np.maximum(overlaps, 0.0) if most > _TOUCH_FT else overlaps >= most - _TOUCH_FT
    return np.asarray(weights / weights.sum())
