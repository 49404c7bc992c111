"""A diaphragm's depth and reach, measured along a direction of load."""

import numpy as np
import shapely

from bim_shearwall.load_path.members import Deck, Floats
from bim_shearwall.model.common import Axis


def _clipped_edges(deck: Deck, axis: Axis, lows: Floats, highs: Floats) -> tuple[Floats, Floats, Floats]:
    """Each edge of the outline (a column) inside each slice across the load (a row).

    Gives the edge's signed run across the slice, and its coordinate along the axis at both of its ends.
    Clipping polygons slice by slice gives the same, many times slower.
    """
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(deck.diaphragm.outline)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    along, across = points.T if axis == "x" else (points[:, 1], -points[:, 0])
    if axis == "y":  # turned, not mirrored, so that the outline stays anticlockwise
        lows, highs = -highs, -lows
    run = np.diff(across)
    edges = np.flatnonzero((ring[:-1] == ring[1:]) & (np.abs(run) > 1e-9))
    slope = np.diff(along)[edges] / run[edges]
    start, end = (np.clip(across[corner], lows[:, None], highs[:, None]) for corner in (edges, edges + 1))
    return (
        end - start,
        along[edges] + slope * (start - across[edges]),
        along[edges] + slope * (end - across[edges]),
    )


def mean_depths(deck: Deck, axis: Axis, stations: Floats) -> Floats:
    """Between each two stations, which are in order across the load. Never under 1 ft."""
    runs, first, last = _clipped_edges(deck, axis, stations[:-1], stations[1:])
    areas = (runs * (first + last) / 2).sum(axis=1)
    return np.asarray(np.maximum(areas / np.maximum(np.diff(stations), 1e-9), 1.0))


def reaches(deck: Deck, axis: Axis, positions: Floats, half_width_ft: float) -> Floats:
    """The outline's least and greatest coordinate along the axis, near each position; infinite outside it."""
    runs, first, last = _clipped_edges(deck, axis, positions - half_width_ft, positions + half_width_ft)
    least = np.minimum(first, last).min(axis=1, where=runs != 0, initial=np.inf)
    greatest = np.maximum(first, last).max(axis=1, where=runs != 0, initial=-np.inf)
    return np.column_stack([least, greatest])
