"""The segmented method: each full-height length is a cantilever with a hold-down at both ends."""

from collections.abc import Sequence

from bim_shearwall.formula import Calc, formula, sdpws, untraced
from bim_shearwall.methods.base import (
    LEAST_ARM_FT,
    UnitCapacities,
    WallMethod,
    mean_unit_shear,
    no_segment,
    too_tall,
)
from bim_shearwall.model.common import Case, Notice, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import Layout, Part, Strip, WallSpec
from bim_shearwall.standards.sdpws.capacity import aspect_factor


@formula("V_cap", "lbf", sdpws("4.3.5.1", "4.3.2.1"))
def segment_capacity(v_d: float, C_ar: float, b: float) -> float:
    """Capacity of a full-height segment."""
    return v_d * C_ar * b


def segment_part(spec: WallSpec, start_ft: float, end_ft: float) -> Part | None:
    """None for a length that is too narrow or too tall to count."""
    width, height = end_ft - start_ft, spec.shape.mean_height_ft(start_ft, end_ft)
    arm = width - spec.basis.arm_reduction_ft
    if height <= 0 or arm < LEAST_ARM_FT or not within(height, spec.sheathing.max_aspect * width):
        return None
    if too_tall(spec.sheathing, height):
        return None
    one_face = spec.sheathing.loses_a_face(height, height / width)
    sheathing = spec.sheathing.counted(one_face)
    factor = _factor(spec, height, width)
    return Part(
        start_ft=start_ft,
        end_ft=end_ft,
        height_ft=height,
        arm_ft=arm,
        resisting_ft=(width, width),
        full_height_ft=width,
        nominal_wind_lbf=segment_capacity(sheathing.nominal_wind_plf, factor, width),
        nominal_seismic_lbf=segment_capacity(sheathing.nominal_seismic_plf, factor, width),
        unit_shear_plf=1 / width,
        strips=(Strip(width, height, 1 / width, height / arm),),
        one_face=one_face,
    )


def show_segment(spec: WallSpec, part: Part, v_d: float, shear_lbf: float, calc: Calc, note: str) -> float:
    """Returns the segment's unit shear."""
    width = part.end_ft - part.start_ft
    calc(segment_capacity, v_d, _factor(spec, part.height_ft, width, calc, note), width, note=note)
    return calc(mean_unit_shear, shear_lbf, width, note=note)


def _factor(
    spec: WallSpec, height_ft: float, width_ft: float, calc: Calc = untraced, note: str = ""
) -> float:
    return aspect_factor(height_ft, width_ft, calc, note, by_deflection=spec.basis.in_line == "deflection")


def _lay_out(spec: WallSpec) -> Layout | Notice:
    parts = tuple(part for start, end in spec.shape.segments() if (part := segment_part(spec, start, end)))
    if not parts:
        return too_tall(spec.sheathing, spec.shape.height_ft) or no_segment(spec.sheathing.max_aspect)
    return Layout("segmented", parts)


def _show(
    spec: WallSpec, layout: Layout, case: Case, shears_lbf: Sequence[float], calc: Calc
) -> list[Figure]:
    capacities = UnitCapacities(spec, case, calc)
    figures = []
    for number, (part, shear) in enumerate(zip(layout.parts, shears_lbf, strict=True), 1):
        unit_shear = show_segment(spec, part, capacities.of(part), shear, calc, f"part {number}")
        figures.append(Figure(f"Part {number} unit shear", unit_shear, "plf"))
    return figures


SEGMENTED = WallMethod("segmented", _lay_out, _show, in_standard=True)
