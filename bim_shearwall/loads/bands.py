"""Turns many small forces into a few bands with the same sum and the same resultant."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from bim_shearwall.model.building import Area, Storey
from bim_shearwall.model.common import Axis
from bim_shearwall.model.loading import Band

Floats = NDArray[np.float64]
Pieces = Floats
"""Rows of (from, to, plf at from, plf at to): loads that vary linearly across the force's direction."""

ACROSS: dict[Axis, int] = {"x": 1, "y": 0}
"""The plan coordinate that runs across a direction."""

_SAME_FT = 1e-6
_EVEN_CELLS = 24
_MOST_EDGES = 48


def ring_edges(area: Area) -> Floats:
    """Rows of (x0, y0, x1, y1), with the area on the left of each."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    edges: Floats = np.hstack([points[:-1], points[1:]])[ring[:-1] == ring[1:]]
    return edges


def area_pieces(area: Area, psf: float, direction: Axis) -> Pieces:
    """An even load on an area. Each edge adds or takes away the trapezoid between it and an axis."""
    edges, across = ring_edges(area), ACROSS[direction]
    start, end = edges[:, across], edges[:, across + 2]
    depths = edges[:, [1 - across, 3 - across]] - area.bounds[1 - across]
    rising = (end > start)[:, None]
    sign = np.where(rising == (direction == "x"), psf, -psf)
    loads = sign * np.where(rising, depths, depths[:, ::-1])
    return np.column_stack([np.minimum(start, end), np.maximum(start, end), loads])


def even_pieces(start_ft: Floats, end_ft: Floats, force_lbf: Floats) -> Pieces:
    plf = force_lbf / (end_ft - start_ft)
    return np.column_stack([start_ft, end_ft, plf, plf])


def mid_spans(storey: Storey, direction: Axis) -> Floats:
    positions: Floats = np.sort([line.position_ft for line in storey.lines if line.direction == direction])
    return (positions[:-1] + positions[1:]) / 2


def distinct(positions: Floats) -> Floats:
    """In order, without those that differ only by round-off."""
    ordered = np.sort(positions)
    return ordered[np.diff(ordered, prepend=-np.inf) > _SAME_FT]


def bands_of(parts: Sequence[Pieces], cuts_ft: Floats, scale: float = 1.0) -> tuple[Band, ...]:
    """No load is moved across a cut, so cuts at mid-span keep each line's tributary share exact."""
    pieces = np.vstack([np.empty((0, 4)), *parts])
    pieces = pieces[pieces[:, 1] - pieces[:, 0] > 1e-9]
    if not len(pieces):
        return ()
    ends = distinct(pieces[:, :2].ravel())
    inside = cuts_ft[(cuts_ft > ends[0]) & (cuts_ft < ends[-1])]
    grid = np.linspace(ends[0], ends[-1], _EVEN_CELLS + 1)
    edges = distinct(np.concatenate([grid, inside, ends if len(ends) <= _MOST_EDGES else ()]))
    forces, moments = _by_cell(pieces, edges)
    noise = 1e-11 * float(np.abs(forces).sum())
    bands: list[Band] = []
    cells = zip(edges[:-1].tolist(), edges[1:].tolist(), forces.tolist(), moments.tolist(), strict=True)
    for left, right, force, moment in cells:
        for band in _equivalent(left, right, force, moment):
            if abs(band.force_lbf) <= noise:
                continue
            if bands and _continues(bands[-1], band):
                band = Band(bands[-1].from_ft, band.to_ft, bands.pop().force_lbf + band.force_lbf)
            bands.append(band)
    return tuple(Band(b.from_ft, b.to_ft, b.force_lbf * scale) for b in bands)


def _by_cell(pieces: Pieces, edges: Floats) -> tuple[Floats, Floats]:
    """Each cell's force, and its moment about the cell's middle."""
    count = len(edges) - 1
    first = np.clip(np.searchsorted(edges, pieces[:, 0], "right") - 1, 0, count - 1)
    spanned = np.clip(np.searchsorted(edges, pieces[:, 1], "left") - 1, first, count - 1) - first + 1
    cell = np.repeat(first - np.cumsum(spanned) + spanned, spanned) + np.arange(spanned.sum())
    start, end, plf_start, plf_end = np.repeat(pieces, spanned, axis=0).T
    left = np.maximum(start, edges[cell])
    right = np.where(cell == count - 1, end, np.minimum(end, edges[cell + 1]))
    slope, middle, width = (plf_end - plf_start) / (end - start), (left + right) / 2, right - left
    force = (plf_start + slope * (middle - start)) * width
    moment = force * (middle - (edges[cell] + edges[cell + 1]) / 2) + slope * width**3 / 12
    forces, moments = (np.bincount(cell, values, count).astype(float) for values in (force, moment))
    return forces, moments


def _equivalent(left: float, right: float, force: float, moment: float) -> list[Band]:
    width = right - left
    if abs(moment) < abs(force) * width / 2:
        shift = 2 * moment / force
        return [Band(left + max(shift, 0.0), right + min(shift, 0.0), force)]
    # Forces of both signs have their resultant outside the cell.
    middle, couple = (left + right) / 2, 2 * moment / width
    return [Band(left, middle, force / 2 - couple), Band(middle, right, force / 2 + couple)]


def _continues(before: Band, after: Band) -> bool:
    one = before.force_lbf * (after.to_ft - after.from_ft)
    other = after.force_lbf * (before.to_ft - before.from_ft)
    return abs(after.from_ft - before.to_ft) < 1e-8 and abs(one - other) <= 1e-8 * abs(one)
