"""Sugiyama's empirical equation for a wall with openings, and the NAHB Research Center's alternative."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bim_shearwall.formula import Calc, formula, untraced
from bim_shearwall.methods.base import (
    LEAST_ARM_FT,
    NO_END_SEGMENT,
    NO_LEVER_ARM,
    Run,
    UnitCapacities,
    WallMethod,
    mean_unit_shear,
    trimmed,
)
from bim_shearwall.methods.tested import tested_run, untested
from bim_shearwall.model.common import Case, Notice, holds, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import Layout, Part, Strip, WallSpec

_DOUGLAS = "Douglas and Sugiyama, Perforated Shearwall Design Approach"
_VALIDATED_PLF = 1200.0


@formula("r", "", _DOUGLAS)
def sheathing_area_ratio(A_o: float, h: float, sum_b: float) -> float:
    """Sheathing area ratio."""
    return 1 / (1 + A_o / (h * sum_b))


@formula("F", "", _DOUGLAS)
def sugiyama_ratio(r: float) -> float:
    """Strength and stiffness, as a fraction of a solid wall's."""
    return r / (3 - 2 * r)


@formula("F", "", "NAHB Research Center, Wood Shear Walls with Corners, Eq. 3")
def nahb_ratio(r: float) -> float:
    """Strength and stiffness, as a fraction of a solid wall's."""
    return r / (2 - r)


@formula("V_cap", "lbf", _DOUGLAS)
def sugiyama_capacity(F: float, L: float, v_d: float) -> float:
    """Capacity of a wall with openings."""
    return F * L * v_d


@dataclass(frozen=True)
class _Sugiyama:
    name: str
    ratio: Callable[[float], float]

    def fraction(self, spec: WallSpec, run: Run, calc: Calc = untraced) -> float:
        height = spec.shape.height_ft
        openings = [opening for gap in run.gaps for opening in gap]
        # A sliver too narrow to count is taken as opening, over the full height.
        slivers = max(run.length_ft - run.full_height_ft - sum(o.width_ft for o in openings), 0.0)
        area = sum(o.width_ft * o.height_ft for o in openings) + slivers * height
        return calc(self.ratio, calc(sheathing_area_ratio, area, height, run.full_height_ft))

    def lay_out(self, spec: WallSpec) -> Layout | Notice:
        run = tested_run(spec)
        if isinstance(run, Notice):
            return run
        if spec.shape.openings and not run.gaps:
            return NO_END_SEGMENT
        height, length = spec.shape.height_ft, run.length_ft
        aspect = height / min(end - start for start, end in run.piers)
        one_face = spec.sheathing.loses_a_face(height, aspect)
        sheathing = spec.sheathing.counted(one_face)
        if not holds(sheathing.nominal_wind_plf, _VALIDATED_PLF):
            return Notice(
                "beyond_validated_capacity",
                f"The equation was validated up to 1,200 plf nominal, and this sheathing has "
                f"{sheathing.nominal_wind_plf:,.0f} plf.",
            )
        fraction = self.fraction(spec, run)
        effective = fraction * length
        arm = effective - spec.basis.arm_reduction_ft
        if arm < LEAST_ARM_FT:
            return NO_LEVER_ARM
        # The solid wall under V / F: so the stiffness is F times the solid wall's.
        strip = Strip(
            length, height, 1 / effective, height / (fraction * (length - spec.basis.arm_reduction_ft))
        )
        part = Part(
            start_ft=run.start_ft,
            end_ft=run.end_ft,
            height_ft=height,
            arm_ft=arm,
            resisting_ft=run.resisting_ft,
            full_height_ft=run.full_height_ft,
            nominal_wind_lbf=sugiyama_capacity(fraction, length, sheathing.nominal_wind_plf),
            nominal_seismic_lbf=sugiyama_capacity(fraction, length, sheathing.nominal_seismic_plf),
            unit_shear_plf=1 / effective,
            strips=(strip,),
            # The segments between the ends are held down by the bottom plate, as in a perforated wall.
            uplift_plf=1 / effective if run.gaps else 0.0,
            uplift_spans=tuple(run.piers) if run.gaps else (),
            one_face=one_face,
        )
        warnings = [*trimmed(spec, run.start_ft, run.end_ft), *untested(spec, length, (12.0, 24.0))]
        if not within(aspect, 2.0):
            warnings.append(_NARROW)
        return Layout(self.name, (part,), tuple(warnings))

    def show(
        self, spec: WallSpec, layout: Layout, case: Case, shears_lbf: Sequence[float], calc: Calc
    ) -> list[Figure]:
        run = tested_run(spec)
        assert isinstance(run, Run)
        v_d = UnitCapacities(spec, case, calc).of(layout.parts[0])
        fraction = self.fraction(spec, run, calc)
        calc(sugiyama_capacity, fraction, run.length_ft, v_d)
        unit_shear = calc(mean_unit_shear, shears_lbf[0], fraction * run.length_ft, note="over F × L")
        return [
            Figure("Part 1 unit shear", unit_shear, "plf"),
            Figure("Strength and stiffness ratio F", fraction),
        ]

    def method(self) -> WallMethod:
        return WallMethod(self.name, self.lay_out, self.show)


_NARROW = Notice(
    "narrow_segments_counted",
    "Segments narrower than half the wall's height are counted, as in the tests; the 1994 design proposal "
    "left them out.",
)

SUGIYAMA = _Sugiyama("sugiyama", sugiyama_ratio).method()
SUGIYAMA_NAHB = _Sugiyama("sugiyama_nahb", nahb_ratio).method()
