"""A part's stiffness, deflection and rotation, whichever method laid it out."""

from functools import partial

from bim_shearwall.formula import Calc, formula, untraced
from bim_shearwall.model.common import Case
from bim_shearwall.model.wall import Chords, Part, Sheathing, Strip, WallSpec
from bim_shearwall.standards.sdpws.deflection import (
    anchorage_movement,
    four_term_deflection,
    nail_slip,
    three_term_deflection,
    unblocked_unit_shear,
)


@formula("delta", "in", "APA T555")
def mean_pier_deflection(sum_delta: float, n: float) -> float:
    """Mean over each pier in both senses of load."""
    return sum_delta / n


@formula("delta", "in", "Statics")
def with_stacked_anchor_stretch(delta_piers: float, h: float, T_above: float, k_a: float, L: float) -> float:
    """Deflection with the wall turning on its anchor under the tension from above."""
    return delta_piers + h * T_above / (k_a * L)


def part_stiffness(part: Part, sheathing: Sheathing, chords: Chords, case: Case) -> float:
    """In lbf/in, from three terms with a linear anchor and no allowance."""
    sheathing = sheathing.counted(part.one_face)
    ga, e, area = sheathing.ga_kip_per_in(case), chords.e_psi, chords.area_in2
    total = 0.0
    for strip in part.strips:
        movement = strip.tension_lbf / chords.anchor_lbf_per_in if part.anchored else 0.0
        shear = strip.unit_shear_plf / sheathing.unblocked_factor
        total += three_term_deflection(shear, strip.height_ft, strip.width_ft, e, area, ga, movement)
    return len(part.strips) / total


def part_deflection(
    part: Part,
    spec: WallSpec,
    chords: Chords,
    case: Case,
    shear_lbf: float,
    added_tension_lbf: float,
    calc: Calc = untraced,
) -> float:
    """In inches. `added_tension_lbf` is what the anchor takes beyond the part's own overturning."""
    shear_lbf = abs(shear_lbf)
    if len(part.strips) == 1:
        return _strip_deflection(part, part.strips[0], spec, chords, case, shear_lbf, added_tension_lbf, calc)
    total = 0.0
    for i, strip in enumerate(part.strips):
        noted = calc if calc is untraced else partial(calc, note=f"pier {i // 2 + 1}, sense {i % 2 + 1}")
        total += _strip_deflection(part, strip, spec, chords, case, shear_lbf, 0.0, noted)
    mean = calc(mean_pier_deflection, total, len(part.strips))
    if added_tension_lbf <= 0 or not part.anchored or chords.anchor_movement_in is not None:
        return mean
    length = part.end_ft - part.start_ft
    return calc(
        with_stacked_anchor_stretch, mean, part.height_ft, added_tension_lbf, chords.anchor_lbf_per_in, length
    )


def part_rotation(
    part: Part, spec: WallSpec, chords: Chords, case: Case, shear_lbf: float, added_tension_lbf: float
) -> float:
    """In radians at the top, from the anchor's movement and the posts' strain."""
    width = part.strips[0].width_ft if len(part.strips) == 1 else part.end_ft - part.start_ft
    own = abs(shear_lbf) * part.height_ft / part.arm_ft
    # The posts' force grows from the tension from above at the top to that plus their own at the base.
    bending = (
        (own + 2 * max(added_tension_lbf, 0.0)) * part.height_ft / (chords.e_psi * chords.area_in2 * width)
    )
    return bending + _movement(part, chords, own + added_tension_lbf, untraced) / (12 * width)


def _movement(part: Part, chords: Chords, tension_lbf: float, calc: Calc) -> float:
    if chords.anchor_movement_in is not None:
        return chords.anchor_movement_in
    if not part.anchored:
        return 0.0
    return calc(
        anchorage_movement, max(tension_lbf, 0.0), chords.anchor_lbf_per_in, chords.anchor_allowance_in
    )


def _strip_deflection(
    part: Part,
    strip: Strip,
    spec: WallSpec,
    chords: Chords,
    case: Case,
    shear_lbf: float,
    added_tension_lbf: float,
    calc: Calc,
) -> float:
    sheathing = spec.sheathing.counted(part.one_face)
    shear = strip.unit_shear_plf * shear_lbf
    if sheathing.unblocked_factor < 1:
        shear = calc(unblocked_unit_shear, shear, sheathing.unblocked_factor)
    movement = _movement(part, chords, strip.tension_lbf * shear_lbf + added_tension_lbf, calc)
    common = (shear, strip.height_ft, strip.width_ft, chords.e_psi, chords.area_in2)
    if spec.basis.four_term and (curve := sheathing.slip):
        slip = calc(nail_slip, curve.grade_factor, shear, curve.nails_per_ft, curve.load_lbf, curve.exponent)
        return calc(four_term_deflection, *common, curve.gvtv_lbf_per_in, slip, movement)
    return calc(three_term_deflection, *common, sheathing.ga_kip_per_in(case), movement)
