"""The structure as loads see it: levels, their plane facets, and walls cut into short slats."""

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from bim_shearwall.loads.bands import Floats
from bim_shearwall.loads.implied_roof import implied_roof
from bim_shearwall.model.building import Area, Diaphragm, Storey, Structure, Surface, WallBody
from bim_shearwall.standards.asce7.wind import LOW_SLOPE_DEG

Indices = NDArray[np.intp]

REACH_FT = 1.0  # a wall this close to an outline is braced by that diaphragm
GROUND = -1
_LEVEL_SLAT_FT = 12.0
_SLOPED_SLAT_FT = 2.0
SLIVER_FT = 1e-3  # a piece of plan that is thinner is round-off between two edges


class Facet(NamedTuple):
    """A surface's part inside its diaphragm's outline, or its overhang."""

    plan: Area
    plane: tuple[float, float, float]
    roof: bool
    overhang: bool
    added_psf: float

    @property
    def slope_deg(self) -> float:
        # Rounded so that a roof drawn at a table's limit stays on one side of it however it is turned.
        return round(math.degrees(math.atan(math.hypot(*self.plane[:2]))), 6)

    def elevations_ft(self) -> Floats:
        """At its corners."""
        return self.elevations_at(shapely.get_coordinates(self.plan))

    def elevations_at(self, points: Floats) -> Floats:
        a, b, c = self.plane
        return a * points[:, 0] + b * points[:, 1] + c


class Level(NamedTuple):
    """A diaphragm, with the storey under it."""

    storey_index: int
    storey: Storey
    diaphragm: Diaphragm
    label: str
    facets: tuple[Facet, ...]  # they cover the outline
    reach: Area
    roof_implied: bool  # by gable walls

    @property
    def roofs(self) -> list[Facet]:
        return [facet for facet in self.facets if facet.roof and not facet.overhang]

    def mean_roof_ft(self) -> float:
        """The elevation midway from eave to ridge; of the eave at 10 degrees or less."""
        if not self.roofs:
            return self.diaphragm.elevation_ft
        eaves, ridges = [], []
        for facet in self.roofs:
            corners = facet.elevations_ft()
            eaves.append(corners.min())
            ridges.append(corners.max() if facet.slope_deg > LOW_SLOPE_DEG else corners.min())
        # By area as well, so that one low porch does not pull a tall roof's height down.
        by_area = np.average(np.add(eaves, ridges) / 2, weights=[facet.plan.area for facet in self.roofs])
        return float(max((min(eaves) + max(ridges)) / 2, by_area))


class Slats(NamedTuple):
    """Short lengths of wall with a straight top, as arrays."""

    start_ft: Floats  # rows of (x, y)
    end_ft: Floats
    base_ft: Floats
    top_ft: Floats  # rows of the elevation at the start and at the end
    thickness_ft: Floats
    weight_psf: Floats
    exterior: NDArray[np.bool_]


class Massing:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.base_ft = structure.storeys[0].elevation_ft
        self.levels = [
            _level(structure, index, number)
            for index, storey in enumerate(structure.storeys)
            for number in range(len(storey.diaphragms))
        ]
        self.elevations_ft = np.array([level.diaphragm.elevation_ft for level in self.levels])

    @cached_property
    def slats(self) -> Slats:
        return _slats(self.structure.bodies)

    @cached_property
    def slat_columns(self) -> Indices:
        """The levels that brace each slat. A wall clear of every outline leans on the nearest."""
        middles = (self.slats.start_ft + self.slats.end_ft) / 2
        columns = self.columns(middles)
        astray = (columns == GROUND).all(axis=0)
        if astray.any():
            footprint = shapely.union_all([level.diaphragm.outline for level in self.levels])
            links = shapely.shortest_line(footprint, shapely.points(middles[astray]))
            columns[:, astray] = self.columns(shapely.get_coordinates(links)[::2])
        return columns

    def columns(self, points: Floats) -> Indices:
        """For each storey, a row of the level over each plan point; GROUND where it has none."""
        columns = np.full((len(self.structure.storeys), len(points)), GROUND, dtype=np.intp)
        claims = np.zeros(columns.shape, dtype=np.intp)
        # The largest first: it keeps a wall that stands on the edge between two.
        for number, level in sorted(
            enumerate(self.levels), key=lambda e: -round(e[1].diaphragm.outline.area, 3)
        ):
            near = np.flatnonzero(covers(level.reach, points))
            claim = np.ones(len(near), dtype=np.intp)
            if len(level.storey.diaphragms) > 1:
                claim += covers(grown(level.diaphragm.outline, 1e-3), points[near])
            won = claim > claims[level.storey_index, near]
            columns[level.storey_index, near[won]] = number
            claims[level.storey_index, near[won]] = claim[won]
        return columns

    def zones(self, columns: Indices) -> tuple[Floats, Floats]:
        """The elevations between which each level of a column takes load: mid-height to mid-height."""
        present = columns != GROUND
        low, high = np.full(columns.shape, np.inf), np.full(columns.shape, np.inf)
        under, floor = np.full(columns.shape[1], np.nan), np.full(columns.shape[1], self.base_ft)
        for row, (here, storey) in enumerate(zip(present, self.structure.storeys, strict=True)):
            elevation = self.elevations_ft[columns[row]]
            middle = (self.base_ft + elevation) / 2
            if (
                row
            ):  # with no floor under it, an upper wall may hang in the air: none of it goes to the ground
                middle = np.minimum(middle, storey.elevation_ft)
            middle = np.where(np.isnan(under), middle, (under + elevation) / 2)
            floor = np.where(here, np.maximum(floor, middle), floor)
            low[row, here] = floor[here]
            under = np.where(here, elevation, under)
        for row in range(len(columns) - 1):
            high[row, present[row]] = low[row + 1 :].min(axis=0)[present[row]]
        return low, high


def covers(area: Area, points: Floats) -> NDArray[np.bool_]:
    x0, y0, x1, y1 = area.bounds
    x, y = points.T
    inside: NDArray[np.bool_] = (x >= x0) & (x <= x1) & (y >= y0) & (y <= y1)
    shapely.prepare(area)
    inside[inside] = shapely.intersects_xy(area, x[inside], y[inside])
    return inside


def grown(area: Area, by_ft: float) -> Area:
    # A little more than asked: walls are often drawn exactly a round distance from an edge.
    return area.buffer(by_ft * 1.003, join_style="mitre", mitre_limit=2.0)


def _level(structure: Structure, index: int, number: int) -> Level:
    storey = structure.storeys[index]
    diaphragm = storey.diaphragms[number]
    outline, reach = diaphragm.outline, grown(diaphragm.outline, REACH_FT)
    above = [d.outline for upper in structure.storeys[index + 1 :] for d in upper.diaphragms]
    sheltered = [
        area for area in above if area.intersects(outline) and (area & outline).area > 0.1 * outline.area
    ]
    implied = () if sheltered else implied_roof(diaphragm, reach, structure.bodies)
    surfaces = list(implied or diaphragm.surfaces)
    bare = _solid(outline - shapely.union_all([shapely.Polygon(), *(surface.plan for surface in surfaces)]))
    if bare is not None:
        surfaces.append(Surface("floor" if sheltered else "roof", bare, (0.0, 0.0, diaphragm.elevation_ft)))
    facets = tuple(
        Facet(plan, surface.plane, surface.kind == "roof" or not above, overhang, surface.added_psf)
        for surface in surfaces
        for overhang, part in ((False, surface.plan & outline), (True, surface.plan - outline))
        if (plan := _solid(part)) is not None
    )
    label = storey.name if len(storey.diaphragms) == 1 else f"{storey.name} ({diaphragm.id})"
    return Level(index, storey, diaphragm, label, facets, reach, bool(implied))


def _solid(shape: shapely.Geometry) -> Area | None:
    """The polygons of an overlay's result, without slivers and stray lines."""
    parts = [p for p in shapely.get_parts(shapely.get_parts(shape)) if 2 * p.area > SLIVER_FT * p.length]
    return shapely.MultiPolygon(parts) if parts else None


def _slats(bodies: tuple[WallBody, ...]) -> Slats:
    rows = []
    for body in bodies:
        shape = body.shape
        if shape.length_ft <= 0:
            continue
        common = (
            *body.start_ft,
            *body.end_ft,
            body.base_ft,
            body.thickness_ft,
            body.weight_psf,
            body.exterior,
        )
        if not shape.top:
            rows.append((0.0, 1.0, shape.height_ft, shape.height_ft, *common))
        for (start, h0), (end, h1) in pairwise(shape.top):
            if end > start:
                rows.append((start / shape.length_ft, end / shape.length_ft, h0, h1, *common))
    runs = np.array(rows, dtype=float).reshape(-1, 12)
    length = np.hypot(*(runs[:, 6:8] - runs[:, 4:6]).T) * (runs[:, 1] - runs[:, 0])
    longest = np.where(np.abs(runs[:, 2] - runs[:, 3]) > 0.01, _SLOPED_SLAT_FT, _LEVEL_SLAT_FT)
    counts = np.maximum(np.ceil(length / longest - 1e-3), 1).astype(np.intp)
    place = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    part = np.column_stack([place, place + 1]) / np.repeat(counts, counts)[:, None]
    runs = np.repeat(runs, counts, axis=0)
    along = runs[:, :1] + part * (runs[:, 1:2] - runs[:, :1])
    origin, reach, base = runs[:, 4:6], runs[:, 6:8] - runs[:, 4:6], runs[:, 8]
    top = base[:, None] + runs[:, 2:3] + part * (runs[:, 3:4] - runs[:, 2:3])
    ends = (origin + along[:, :1] * reach, origin + along[:, 1:] * reach)
    return Slats(*ends, base, top, runs[:, 9], runs[:, 10], runs[:, 11] > 0)
