"""The perforated method: one wall with hold-downs at its ends, reduced by Co for its openings."""

from collections.abc import Sequence
from typing import NamedTuple

from bim_shearwall.formula import Calc, untraced
from bim_shearwall.methods.base import (
    LEAST_ARM_FT,
    NEEDS_WOOD_PANELS,
    NO_END_SEGMENT,
    NO_LEVER_ARM,
    Run,
    WallMethod,
    run_of,
    trimmed,
)
from bim_shearwall.model.common import Case, Notice, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import Layout, Part, Sheathing, Strip, WallSpec
from bim_shearwall.standards.sdpws import perforated as code
from bim_shearwall.standards.sdpws.capacity import aspect_factor, design_capacity


class _Reduction(NamedTuple):
    co: float
    counted_ft: float  # the segments' lengths, narrow ones reduced
    full_height_ft: float  # unreduced, slivers too
    opening_area_ft2: float
    tallest: float  # opening, over the wall's height


def _reduction(spec: WallSpec, run: Run, calc: Calc = untraced) -> _Reduction:
    height, length = spec.shape.height_ft, run.length_ft
    counted = sum(
        (end - start) * aspect_factor(height, end - start, calc, f"segment {number}")
        for number, (start, end) in zip(run.numbers, run.piers, strict=True)
    )
    full_height, area, tallest = length, 0.0, code.LEAST_OPENING_HEIGHT * height
    for gap in run.gaps:
        for opening in gap:
            clear = max(opening.height_ft, code.LEAST_OPENING_HEIGHT * height)
            full_height -= opening.width_ft
            area += opening.width_ft * clear
            tallest = max(tallest, clear)
    if spec.basis.co_from_table:
        co = calc(code.tabulated_opening_factor, full_height / length, tallest / height)
    else:
        co = calc(code.opening_factor, length, height, area, full_height)
    return _Reduction(float(co), counted, full_height, area, tallest / height)


def _nominal_plf(sheathing: Sheathing, case: Case, edition: int, calc: Calc = untraced) -> float:
    nominal, cap = sheathing.nominal_plf(case), code.nominal_cap_plf(case, edition)
    return calc(code.capped_unit_shear, nominal, cap) if nominal > cap else nominal


def _lay_out(spec: WallSpec) -> Layout | Notice:
    height, edition = spec.shape.height_ft, spec.basis.sdpws
    if not spec.sheathing.wood_panel:
        return NEEDS_WOOD_PANELS
    if not within(height, code.MAX_HEIGHT_FT):
        return Notice(
            "perforated_too_tall",
            f"A perforated wall may be 20 ft high at most, and this is {height:.2f} ft.",
        )
    run = run_of(spec, spec.sheathing.max_aspect)
    if isinstance(run, Notice):
        return run
    if spec.shape.openings and not run.gaps:
        return NO_END_SEGMENT
    co, counted, *_ = _reduction(spec, run)
    arm = code.perforated_lever_arm(co, counted, spec.basis.arm_reduction_ft)
    if arm < LEAST_ARM_FT:
        return NO_LEVER_ARM
    one_face = spec.sheathing.loses_a_face(height, height / min(end - start for start, end in run.piers))
    sheathing = spec.sheathing.counted(one_face)
    unit_shear = code.perforated_unit_shear(1.0, co, counted)
    part = Part(
        start_ft=run.start_ft,
        end_ft=run.end_ft,
        height_ft=height,
        arm_ft=arm,
        resisting_ft=run.resisting_ft,
        full_height_ft=run.full_height_ft,
        nominal_wind_lbf=code.perforated_capacity(_nominal_plf(sheathing, "wind", edition), co, counted),
        nominal_seismic_lbf=code.perforated_capacity(
            _nominal_plf(sheathing, "seismic", edition), co, counted
        ),
        unit_shear_plf=unit_shear,
        strips=(Strip(counted, height, unit_shear, height / arm),),
        co=co,
        uplift_plf=code.bottom_plate_uplift(unit_shear),
        uplift_spans=tuple(run.piers),
        one_face=one_face,
    )
    return Layout("perforated", (part,), trimmed(spec, run.start_ft, run.end_ft))


def _show(
    spec: WallSpec, layout: Layout, case: Case, shears_lbf: Sequence[float], calc: Calc
) -> list[Figure]:
    run = run_of(spec, spec.sheathing.max_aspect)
    assert isinstance(run, Run)
    (part,), (shear,) = layout.parts, shears_lbf
    nominal = _nominal_plf(spec.sheathing.counted(part.one_face), case, spec.basis.sdpws, calc)
    v_d = design_capacity(nominal, case, spec.basis, calc)
    found = _reduction(spec, run, calc)
    calc(code.perforated_capacity, v_d, found.co, found.counted_ft)
    unit_shear = calc(code.perforated_unit_shear, shear, found.co, found.counted_ft)
    calc(code.perforated_lever_arm, found.co, found.counted_ft, spec.basis.arm_reduction_ft)
    figures = [
        Figure("Part 1 unit shear", unit_shear, "plf"),
        Figure("Uplift t", calc(code.bottom_plate_uplift, unit_shear), "plf"),
        Figure("Counted full-height length", found.counted_ft, "ft"),
        Figure("Opening area", found.opening_area_ft2, "ft2"),
    ]
    fraction = shear / v_d / run.length_ft
    if run.gaps and fraction <= 1:
        needed = calc(code.perforated_length_needed, run.length_ft, fraction, found.tallest)
        figures.append(Figure("Full-height length needed", needed, "ft"))
    return figures


PERFORATED = WallMethod("perforated", _lay_out, _show, in_standard=True)
