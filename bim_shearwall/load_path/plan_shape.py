"""A diaphragm's depth and reach, measured along a direction of load."""

import numpy as np
import shapely

from bim_shearwall.load_path.members import Deck, Floats
from bim_shearwall.model.common import Axis


def _slices(deck: Deck, axis: Axis, lows: Floats, highs: Floats) -> np.ndarray:
    outline = deck.diaphragm.outline
    x0, y0, x1, y1 = outline.bounds
    boxes = shapely.box(x0, lows, x1, highs) if axis == "x" else shapely.box(lows, y0, highs, y1)
    return np.asarray(shapely.intersection(outline, boxes))


def mean_depths(deck: Deck, axis: Axis, stations: Floats) -> Floats:
    """Between each two stations, which are in order across the load. Never under 1 ft."""
    areas = shapely.area(_slices(deck, axis, stations[:-1], stations[1:]))
    return np.asarray(np.maximum(areas / np.maximum(np.diff(stations), 1e-9), 1.0))


def reaches(deck: Deck, axis: Axis, positions: Floats, half_width_ft: float) -> Floats:
    """The outline's least and greatest coordinate along the axis, near each position; NaN outside it."""
    bounds = shapely.bounds(_slices(deck, axis, positions - half_width_ft, positions + half_width_ft))
    return np.asarray(bounds[:, [0, 2]] if axis == "x" else bounds[:, [1, 3]])
