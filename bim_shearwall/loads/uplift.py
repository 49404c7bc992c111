"""Wind pressure that lifts each roof."""

import math
from typing import NamedTuple

from bim_shearwall.formula import Calc
from bim_shearwall.loads.bands import ACROSS
from bim_shearwall.loads.massing import Facet, Massing
from bim_shearwall.model.common import AXES, Axis
from bim_shearwall.standards.asce7 import wind


class Suction(NamedTuple):
    """The worst on a facet, taken all over it."""

    overhang: bool
    h_over_l: float
    cp: float
    psf: float  # on the plan area


Uplift = dict[tuple[int, Axis], dict[int, Suction]]
"""By level and the wind's direction, then by the place of each roof facet in its level."""


def across_ridge(facet: Facet, direction: Axis) -> bool:
    """Whether wind meets a facet as a windward or leeward slope, rather than along a ridge or on the flat."""
    across = ACROSS[direction]
    return facet.slope_deg >= wind.LOW_SLOPE_DEG and abs(facet.plane[1 - across]) > 1.001 * abs(
        facet.plane[across]
    )


def roof_uplift(massing: Massing, q_h: float, height_ft: float, enclosure: str, calc: Calc) -> Uplift:
    uplift: Uplift = {}
    for number, level in enumerate(massing.levels):
        box = level.diaphragm.outline.bounds
        for axis in AXES:
            along = 1 - ACROSS[axis]
            ratio = height_ft / (box[along + 2] - box[along])
            # Cp goes to the next hundredth, so that like facets share one line of the calculation.
            kinds = {
                place: (facet.overhang, math.floor(100 * _worst_cp(facet, axis, ratio) + 1e-4) / 100)
                for place, facet in enumerate(level.facets)
                if facet.roof
            }
            suctions = {}
            for overhang, cp in sorted(set(kinds.values())):
                pressure = wind.overhang_uplift_pressure if overhang else wind.roof_uplift_pressure
                under = wind.WINDWARD_WALL_CP if overhang else wind.INTERNAL_GCPI[enclosure]
                psf = calc(pressure, q_h, wind.GUST, cp, under, note=f"{level.label}, wind along {axis}")
                suctions[overhang, cp] = Suction(overhang, ratio, cp, psf)
            uplift[number, axis] = {place: suctions[kind] for place, kind in kinds.items()}
    return uplift


def _worst_cp(facet: Facet, direction: Axis, h_over_l: float) -> float:
    if not across_ridge(facet, direction):
        return wind.flat_roof_cp(0.0, h_over_l)
    return min(
        wind.windward_roof_cp(facet.slope_deg, h_over_l)[0], wind.leeward_roof_cp(facet.slope_deg, h_over_l)
    )
