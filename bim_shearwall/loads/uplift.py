"""Wind pressure that lifts each roof."""

from typing import NamedTuple

from bim_shearwall.formula import Calc
from bim_shearwall.loads.bands import ACROSS
from bim_shearwall.loads.massing import Facet, Massing
from bim_shearwall.model.common import AXES, Axis
from bim_shearwall.standards.asce7 import wind

_SMALL_FACET = 0.02  # of a roof's area: a cricket or a ridge cap does not set the whole roof's suction


class Suction(NamedTuple):
    """The worst on a roof, taken all over it. Pressures are on the plan area."""

    h_over_l: float
    cp: float
    roof_psf: float
    overhang_psf: float


Uplift = dict[tuple[int, Axis], Suction]
"""By level and by the wind's direction."""


def across_ridge(facet: Facet, direction: Axis) -> bool:
    """Whether wind meets a facet as a windward or leeward slope, rather than along a ridge or on the flat."""
    across = ACROSS[direction]
    return facet.slope_deg >= wind.LOW_SLOPE_DEG and abs(facet.plane[1 - across]) > 1.001 * abs(
        facet.plane[across]
    )


def roof_uplift(massing: Massing, q_h: float, height_ft: float, enclosure: str, calc: Calc) -> Uplift:
    uplift: Uplift = {}
    for number, level in enumerate(massing.levels):
        roofs = [facet for facet in level.facets if facet.roof]
        if not roofs:
            continue
        areas = [facet.plan.area for facet in roofs]
        small = [area < _SMALL_FACET * sum(areas) for area in areas]
        if sum(area for area, tiny in zip(areas, small, strict=True) if tiny) < 0.1 * sum(areas):
            roofs = [facet for facet, tiny in zip(roofs, small, strict=True) if not tiny]
        box = level.diaphragm.outline.bounds
        for axis in AXES:
            along = 1 - ACROSS[axis]
            ratio = height_ft / (box[along + 2] - box[along])
            cp = min(_worst_cp(facet, axis, ratio) for facet in roofs)
            note = f"{level.label}, wind along {axis}"
            inside = calc(
                wind.roof_uplift_pressure, q_h, wind.GUST, cp, wind.INTERNAL_GCPI[enclosure], note=note
            )
            eave = calc(wind.overhang_uplift_pressure, q_h, wind.GUST, cp, wind.WINDWARD_WALL_CP, note=note)
            uplift[number, axis] = Suction(ratio, cp, inside, eave)
    return uplift


def _worst_cp(facet: Facet, direction: Axis, h_over_l: float) -> float:
    if not across_ridge(facet, direction):
        return wind.flat_roof_cp(0.0, h_over_l)
    return min(
        wind.windward_roof_cp(facet.slope_deg, h_over_l)[0], wind.leeward_roof_cp(facet.slope_deg, h_over_l)
    )
