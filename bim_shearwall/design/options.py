"""One way to build a wall (a method and an assembly), and what it can carry."""

import math
from typing import NamedTuple

from bim_shearwall.methods.deflection import part_stiffness
from bim_shearwall.methods.registry import method_named
from bim_shearwall.methods.sharing import part_weights
from bim_shearwall.model.common import CASES, Case, Notice
from bim_shearwall.model.wall import Chords, Layout, Part, WallShape, WallSpec
from bim_shearwall.standards.sdpws.capacity import design_capacity


class Limits(NamedTuple):
    """The most that the hardware on offer can take."""

    strap_lbf: float
    uplift_plf: float
    base_shear_plf: float


class Rating(NamedTuple):
    """A wall or frame under one case. Forces are the whole wall's shear, at design level."""

    weight: float  # its claim on its line's shear
    shares: tuple[float, ...]  # of each part
    capacity_lbf: float
    buildable_lbf: float  # the capacity, or less where straps or the base connection run out first
    stiffness_lbf_per_in: float


def hardware_count(layout: Layout) -> int:
    """Hold-downs and straps; anchoring the uplift t counts as one more."""
    return sum(2 * part.anchored + part.strap_count + (part.uplift_plf > 0) for part in layout.parts)


def base_shear_plf(part: Part) -> float:
    """For 1 lbf on the part. Force transfer spreads it along the whole base."""
    return 1 / (part.end_ft - part.start_ft) if part.strap_count else part.unit_shear_plf


def height_at(shape: WallShape, offset_ft: float) -> float:
    """At a step, the higher side. Rounded up to an inch, so that walls share their list of posts."""
    if not shape.top:
        return shape.height_ft
    sides = ((offset_ft - 0.01, offset_ft), (offset_ft, offset_ft + 0.01))
    height_ft = max(shape.mean_height_ft(low, high) for low, high in sides)
    return min(math.ceil(height_ft * 12 - 0.1) / 12, shape.height_ft)


class Option:
    __slots__ = ("_limits", "_ratings", "geometry", "hardware", "layout", "post_height_ft", "spec")

    def __init__(self, spec: WallSpec, layout: Layout, limits: Limits) -> None:
        self.spec = spec
        self.layout = layout
        self.hardware = hardware_count(layout)
        self.post_height_ft = max(
            height_at(spec.shape, x) for p in layout.parts for x in (p.start_ft, p.end_ft)
        )
        # All that overturning depends on, so that a change of nailing alone keeps the load path.
        self.geometry = tuple(
            (p.start_ft, p.end_ft, p.height_ft, p.arm_ft, p.resisting_ft, p.uplift_plf, p.uplift_spans)
            for p in layout.parts
        )
        self._limits = limits
        self._ratings: dict[Chords, dict[Case, Rating]] = {}

    def ratings(self, chords: Chords) -> dict[Case, Rating]:
        known = self._ratings.get(chords)
        if known is None:
            known = self._ratings[chords] = {case: self._rate(chords, case) for case in CASES}
        return known

    def _rate(self, chords: Chords, case: Case) -> Rating:
        spec, parts, limits = self.spec, self.layout.parts, self._limits
        weights = part_weights(self.layout, spec, chords, case)
        total = sum(weights)
        shares = tuple(weight / total if total else 1 / len(parts) for weight in weights)
        capacity = buildable = math.inf
        stiffness = 0.0
        for part, share in zip(parts, shares, strict=True):
            if share > 0:
                capacity = min(capacity, design_capacity(part.nominal_lbf(case), case, spec.basis) / share)
                use = max(
                    part.strap_lbf / limits.strap_lbf,
                    part.uplift_plf / limits.uplift_plf,
                    base_shear_plf(part) / limits.base_shear_plf,
                )
                buildable = min(buildable, 1 / (share * use))
                stiffness += part_stiffness(part, spec.sheathing, chords, case)
        return Rating(total, shares, capacity, min(capacity, buildable), stiffness)


class Options:
    """Lays each wall out once for each method and assembly. Like walls share the work."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, WallSpec, Limits], Option | Notice] = {}

    def get(self, method: str, spec: WallSpec, limits: Limits) -> Option | Notice:
        key = (method, spec, limits)
        known = self._known.get(key)
        if known is None:
            layout = method_named(method).lay_out(spec)
            known = self._known[key] = layout if isinstance(layout, Notice) else Option(spec, layout, limits)
        return known
