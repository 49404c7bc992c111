"""Storey forces from wind, by the directional procedure."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace

from bim_shearwall.formula import Trace
from bim_shearwall.loads.bands import ACROSS, bands_of, even_pieces, mid_spans
from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.massing import GROUND, Facet, Massing
from bim_shearwall.loads.silhouette import Face, Patch, proud_walls, silhouette
from bim_shearwall.loads.uplift import Uplift, across_ridge, roof_uplift
from bim_shearwall.loads.wind_report import Push, list_assumptions, wind_report
from bim_shearwall.model.common import Axis
from bim_shearwall.model.loading import Band, LoadPattern
from bim_shearwall.model.project import Wind
from bim_shearwall.standards.asce7 import wind

_LOWEST_FT = 1.0
_INSIDE_FT = 0.25  # how far behind a wall's face to look for the levels that brace it


class _Share(NamedTuple):
    """The part of a patch's face that one level takes."""

    patch: Patch
    end: int  # which of the patch's faces
    level: int  # or GROUND
    low_ft: float
    high_ft: float


class _Exposure:
    """The pressures of wind along one axis."""

    def __init__(self, massing: Massing, site: wind.WindSite, height_ft: float, direction: Axis) -> None:
        self.direction, self.height_ft, self.grade_ft = direction, height_ft, massing.structure.grade_ft
        self.q_at = cache(site.pressure_psf)
        self.q_h = self.q_at(height_ft)
        along, across = 1 - ACROSS[direction], ACROSS[direction]

        def extent(outlines: list[shapely.Geometry]) -> tuple[tuple[float, float], float, float]:
            box = shapely.total_bounds(outlines).tolist()
            return (box[along], box[along + 2]), box[along + 2] - box[along], box[across + 2] - box[across]

        self.edges_ft, self.length_ft, self.breadth_ft = extent([e.diaphragm.outline for e in massing.levels])
        self.h_over_l = height_ft / self.length_ft
        # A storey that is shorter than the whole has more suction behind it.
        by_storey = {}
        for index, storey in enumerate(massing.structure.storeys):
            if storey.diaphragms:
                _, length, breadth = extent([diaphragm.outline for diaphragm in storey.diaphragms])
                by_storey[index] = wind.leeward_wall_cp(
                    min(length / breadth, self.length_ft / self.breadth_ft)
                )
        self.leeward_cp = [by_storey[level.storey_index] for level in massing.levels]
        self._pitched = cache(self._pitched_cp)

    def _pitched_cp(self, slope_deg: float) -> tuple[float, float]:
        return wind.windward_roof_cp(slope_deg, self.h_over_l)[1], wind.leeward_roof_cp(
            slope_deg, self.h_over_l
        )

    def _roof_cp(self, facet: Facet, along_ft: float, windward: bool, sense: int) -> float:
        """Of the values that may apply, the one that pushes most downwind."""
        pitched = facet.slope_deg >= wind.LOW_SLOPE_DEG
        if windward:
            return self._pitched(facet.slope_deg)[0] if pitched else wind.LEAST_SUCTION_CP
        leeward = self._pitched(facet.slope_deg)[1] if pitched else 0.0
        if across_ridge(facet, self.direction):
            return leeward
        distance = along_ft - self.edges_ft[0] if sense > 0 else self.edges_ft[1] - along_ft
        return min(leeward, wind.flat_roof_cp(round(distance / self.height_ft, 6), self.h_over_l))

    def pressure(
        self, face: Face, windward: bool, sense: int, elevation_ft: float
    ) -> tuple[float, float, float]:
        """The coefficient, the velocity pressure, and the design pressure toward the face."""
        if face.kind == "parapet":
            net = wind.WINDWARD_PARAPET_GCPN if windward else wind.LEEWARD_PARAPET_GCPN
            q = self.q_at(face.top_ft - self.grade_ft)
            return net, q, wind.parapet_pressure(q, net)
        if face.facet is not None:
            cp, q = self._roof_cp(face.facet, face.along_ft, windward, sense), self.q_h
        elif windward:
            cp, q = wind.WINDWARD_WALL_CP, self.q_at(elevation_ft - self.grade_ft)
        else:
            cp, q = self.leeward_cp[face.level], self.q_h
        return cp, q, wind.external_pressure(q, wind.GUST, cp)


def wind_loads(
    massing: Massing, given: Wind, edition: int, directions: Sequence[Axis], findings: Findings
) -> tuple[Uplift, list[LoadPattern]]:
    trace = Trace()
    elevation = given.ground_elevation_ft
    ke = 1.0 if elevation is None else trace(wind.ground_elevation_factor, elevation)
    site = wind.WindSite(edition, given.speed_mph, given.exposure, given.kzt, ke)
    height_ft = max(max(e.mean_roof_ft() for e in massing.levels) - massing.structure.grade_ft, _LOWEST_FT)
    q_h = site.pressure_psf(height_ft, trace, "at the mean roof height")
    if height_ft > wind.LOWEST_HEIGHT_FT:
        site.pressure_psf(wind.LOWEST_HEIGHT_FT, trace, "up to 15 ft")
    proud = proud_walls(massing)
    patterns = []
    pushes: dict[tuple[Axis, int], list[Push]] = {}
    minimum: dict[Axis, list[Push]] = {}
    plans = {}
    for axis in directions:
        exposure = _Exposure(massing, site, height_ft, axis)
        plans[axis] = (exposure.length_ft, exposure.breadth_ft)
        shares = list(_shares(massing, silhouette(massing, proud, axis), axis))
        minimum[axis] = [_minimum(share) for share in shares]
        least = _bands(massing, minimum[axis], axis)
        for sense in (1, -1):
            pushes[axis, sense] = _without_relief([_push(share, exposure, sense) for share in shares])
            bands = _bands(massing, pushes[axis, sense], axis)
            minimum_load = LoadPattern(case="wind", direction=axis, sense=sense, name="minimum", bands=least)
            patterns += [
                replace(minimum_load, name="pressure", bands=bands, wind_cases=True, roof_uplift=True),
                minimum_load,
            ]
    uplift = roof_uplift(massing, q_h, height_ft, given.enclosure, trace)
    findings.reports.append(
        wind_report(massing, site, given, height_ft, plans, pushes, minimum, uplift, trace)
    )
    parapets = any(push.surface.endswith("parapet") for listed in pushes.values() for push in listed)
    list_assumptions(massing, given, height_ft, parapets, findings)
    return uplift, patterns


def _shares(massing: Massing, patches: list[Patch], direction: Axis) -> Iterator[_Share]:
    """A roof or parapet loads its own level; a wall spans to the levels above and below it."""
    walls = []
    for patch in patches:
        for end, face in enumerate(patch.faces):
            if face.kind == "wall":
                walls.append((patch, end, face))
            else:
                yield _Share(patch, end, face.level, patch.low_ft, patch.high_ft)
    if not walls:
        return
    points = np.array(
        [((p.from_ft + p.to_ft) / 2, face.along_ft + _INSIDE_FT * (1 - 2 * end)) for p, end, face in walls]
    )
    columns = massing.columns(points[:, ::-1] if direction == "x" else points)
    own = np.array([face.level for _, _, face in walls])
    storey = np.array([level.storey_index for level in massing.levels])[own]
    columns[np.arange(len(columns))[:, None] > storey] = GROUND
    columns[storey, np.arange(len(own))] = own
    lows, highs = massing.zones(columns)
    for (patch, end, _), *column in zip(
        walls, columns.T.tolist(), lows.T.tolist(), highs.T.tolist(), strict=True
    ):
        for level, low, high in ((GROUND, -np.inf, min(column[1])), *zip(*column, strict=True)):
            if low < patch.high_ft - 1e-9 and high > patch.low_ft + 1e-9 and high > low:
                yield _Share(patch, end, level, max(low, patch.low_ft), min(high, patch.high_ft))


def _push(share: _Share, exposure: _Exposure, sense: int) -> Push:
    patch, end, level, low, high = share
    face, windward = patch.faces[end], (end == 0) == (sense > 0)
    coefficient, q, psf = exposure.pressure(face, windward, sense, (low + high) / 2)
    surface = f"{'Windward' if windward else 'Leeward'} {face.kind}"
    return Push(
        level, surface, patch.from_ft, patch.to_ft, low, high, coefficient, q, psf if windward else -psf
    )


def _minimum(share: _Share) -> Push:
    """Half of the minimum load goes on each of a patch's two faces."""
    patch, _, level, low, high = share
    roof = patch.faces[0].kind == patch.faces[1].kind == "roof"
    psf = wind.MINIMUM_ROOF_PSF if roof else wind.MINIMUM_WALL_PSF
    return Push(level, "roof" if roof else "wall", patch.from_ft, patch.to_ft, low, high, 0.0, 0.0, psf / 2)


def _without_relief(pushes: list[Push]) -> list[Push]:
    """A roof that pulls upwind on the whole is left out (Figure 27.3-1, note on total horizontal shear)."""
    on_roofs: dict[int, float] = defaultdict(float)
    for push in pushes:
        if push.surface.endswith("roof"):
            on_roofs[push.level] += push.force_lbf
    return [
        push._replace(psf=0.0) if push.surface.endswith("roof") and on_roofs[push.level] < 0 else push
        for push in pushes
    ]


def _bands(massing: Massing, pushes: list[Push], direction: Axis) -> dict[str, tuple[Band, ...]]:
    by_level = defaultdict(list)
    for push in pushes:
        by_level[push.level].append((push.from_ft, push.to_ft, push.force_lbf))
    return {
        level.diaphragm.id: bands_of([even_pieces(*np.array(rows).T)], mid_spans(level.storey, direction))
        for number, level in enumerate(massing.levels)
        if (rows := by_level[number])
    }
