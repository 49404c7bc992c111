"""The forces applied to one diaphragm, in every scenario."""

from collections.abc import Sequence

import numpy as np

from bim_shearwall.load_path.members import Deck, Floats
from bim_shearwall.load_path.scenarios import Scenarios
from bim_shearwall.model.common import AXES, Axis
from bim_shearwall.model.loading import Band, Loading

_POINT_WIDTH_FT = 1e-3  # so that a point force on a boundary is split evenly


class _Spread:
    """One pattern's force as it adds up across the diaphragm."""

    def __init__(self, bands: Sequence[Band]) -> None:
        low, high, force = np.array([(band.from_ft, band.to_ft, band.force_lbf) for band in bands]).T
        middle, width = (low + high) / 2, np.maximum(np.abs(high - low), _POINT_WIDTH_FT)
        self.total = float(force.sum())
        self.first_moment = float(force @ middle)
        edges = np.concatenate([middle - width / 2, middle + width / 2])
        order = np.argsort(edges, kind="stable")
        self.edges = edges[order]
        intensity = np.cumsum(np.concatenate([force / width, -force / width])[order])
        self._sums = np.concatenate([[0.0], np.cumsum(intensity[:-1] * np.diff(self.edges))])

    def up_to(self, positions: Floats) -> Floats:
        return np.asarray(np.interp(positions, self.edges, self._sums, left=0.0, right=self.total))


class AppliedLoad:
    """Forces are signed, along the structure's axes; moments are anticlockwise about its origin."""

    def __init__(self, deck: Deck, loading: Loading, scenarios: Scenarios) -> None:
        self._scenarios = scenarios
        self._spreads: dict[Axis, list[tuple[int, _Spread, float, float]]] = {axis: [] for axis in AXES}
        count = len(scenarios)
        self.resultant = np.zeros((3, count))
        self.eccentric_moment: dict[Axis, Floats] = {axis: np.zeros(count) for axis in AXES}
        self.centre_ft: dict[Axis, float] = {}  # of the earthquake force along each axis, across it
        for index, pattern in enumerate(loading.patterns):
            if not (bands := pattern.bands.get(deck.diaphragm.id)):
                continue
            axis, spread = pattern.direction, _Spread(bands)
            low, high = deck.edges_across(axis)
            self._spreads[axis].append((index, spread, low, high))
            turn = -1.0 if axis == "x" else 1.0
            self.resultant[AXES.index(axis)] += spread.total * scenarios.scales[index]
            self.resultant[2] += turn * spread.first_moment * scenarios.scales[index]
            self.eccentric_moment[axis] += turn * spread.total * (high - low) * scenarios.eccentric[index]
            if pattern.case == "seismic" and spread.total > 0:
                self.centre_ft[axis] = spread.first_moment / spread.total

    def up_to(self, axis: Axis, positions: Floats) -> Floats:
        """The force along `axis` that acts at or before each position across it."""
        sums = np.zeros((len(positions), len(self._scenarios)))
        for index, spread, low, high in self._spreads[axis]:
            sums += np.outer(spread.up_to(positions), self._scenarios.scales[index])
            # An eccentricity is a load that varies linearly across the width and sums to nothing.
            across = np.clip((positions - (low + high) / 2) / (high - low), -0.5, 0.5)
            sums += np.outer(6 * spread.total * (across**2 - 0.25), self._scenarios.eccentric[index])
        return sums

    def between(self, axis: Axis, cuts: Floats) -> Floats:
        """The force in each stretch that the cuts make, the two outer ones included."""
        total = self.resultant[AXES.index(axis)]
        return np.diff(np.vstack([np.zeros_like(total), self.up_to(axis, cuts), total]), axis=0)
