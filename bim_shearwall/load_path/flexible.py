"""A flexible diaphragm: each line takes the load out to mid-span, and an edge line its overhang."""

from bisect import bisect_left

import numpy as np

from bim_shearwall.load_path.applied import AppliedLoad
from bim_shearwall.load_path.members import Floats, LoadedLine
from bim_shearwall.model.building import Line
from bim_shearwall.model.common import Axis


def mid_spans(lines: list[LoadedLine]) -> Floats:
    positions = np.array([line.line.position_ft for line in lines])
    return np.asarray((positions[:-1] + positions[1:]) / 2)


def tributary_forces(load: AppliedLoad, axis: Axis, lines: list[LoadedLine]) -> Floats:
    """A row for each of the lines, which are in order across the diaphragm."""
    return load.between(axis, mid_spans(lines))


class LinesBelow:
    """Finds where shear from a line above goes."""

    def __init__(self, lines: list[LoadedLine]) -> None:
        self._lines = lines
        self._positions = [line.line.position_ft for line in lines]
        self._by_name = {line.line.name: line for line in lines}

    def shares(self, above: Line) -> list[tuple[LoadedLine, float]]:
        """The line under it; with none, the two beside it by the lever rule, or the edge line."""
        if above.name in self._by_name:
            return [(self._by_name[above.name], 1.0)]
        after = bisect_left(self._positions, above.position_ft)
        beside = self._lines[max(after - 1, 0) : after + 1]
        if len(beside) < 2:
            return [(line, 1.0) for line in beside]
        low, high = self._positions[after - 1], self._positions[after]
        share = (above.position_ft - low) / (high - low)
        return [(beside[0], 1 - share), (beside[1], share)]
