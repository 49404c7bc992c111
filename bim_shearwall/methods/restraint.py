"""How firmly the end of a segment is held down, and what the sill takes in place of a hold-down."""

from bim_shearwall.formula import Calc, formula
from bim_shearwall.methods.base import Span
from bim_shearwall.model.common import Case, Notice, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import WallSpec
from bim_shearwall.standards.sdpws.capacity import design_capacity

_NAHB = "NAHB Research Center, Wood Shear Walls with Corners"
_AT_THE_CORNER_FT = 0.01


@formula("phi_c", "", _NAHB)
def corner_restraint(B: float, h: float) -> float:
    """Restraint from a corner panel of width B."""
    return min(min(B, 4) / h, 0.5)


@formula("R", "lbf", "Statics, at the level of the nominal capacity")
def end_stud_restraint(T_d: float, w_up: float, b: float, f_d: float, w_D: float) -> float:
    """Force on an end stud from a device, roof uplift and dead load; f_d is design over nominal capacity."""
    return (T_d - w_up * b / 2) / f_d + 0.6 * w_D * b / 2


@formula("phi", "", f"Ni and Karacabeyli, in {_NAHB}")
def restraint_effect(phi_c: float, R: float, v_n: float, h: float) -> float:
    """Restraint as a fraction of what the nails along the end stud can take."""
    return min(max(phi_c + R / (v_n * h), 0), 1)


@formula("f_b", "psi", f"{_NAHB}, Appendix B")
def sill_bending_along_grain(P: float) -> float:
    """Bending along the grain at the first bolt: 2x4 sill, nails at 6 in, bolt at 12 in."""
    return (P * 6 + 2 * P * 12) / (3.5 * 1.5**2 / 6)


@formula("f_c", "psi", f"{_NAHB}, Appendix B")
def sill_bending_across_grain(P: float) -> float:
    """Bending across the grain at the first bolt: 2x4 sill, nails at 6 in."""
    return P * 1.75 / (6 * 1.5**2 / 6)


def restraint_ratio(
    spec: WallSpec,
    case: Case,
    span: Span,
    height_ft: float,
    sense: int,
    has_device: bool,
    calc: Calc,
    note: str,
) -> float:
    """Phi at one end of a segment: its start when `sense` is 0, else its end."""
    held = spec.restraint
    corner, width = 0.0, held.corner_returns_ft[sense]
    if abs(span[sense] - sense * spec.shape.length_ft) < _AT_THE_CORNER_FT and within(2.0, width):
        corner = calc(corner_restraint, width, height_ft, note=note)
    device = held.hold_down_lbf if has_device else 0.0
    uplift = held.net_uplift_plf if case == "wind" else 0.0
    level = design_capacity(1.0, "wind", spec.basis)
    force = calc(end_stud_restraint, device, uplift, span[1] - span[0], level, held.dead_load_plf, note=note)
    # The wind value is the nails' strength. The 2015 value for earthquake is lower, and would overstate phi.
    return calc(restraint_effect, corner, force, spec.sheathing.nominal_wind_plf, height_ft, note=note)


def restraint_warnings(spec: WallSpec) -> list[Notice]:
    held = spec.restraint
    if held.hold_down_lbf:
        return []
    lifts = held.net_uplift_plf > 0.6 * held.dead_load_plf
    return [_NO_HOLD_DOWNS, _NET_UPLIFT] if lifts else [_NO_HOLD_DOWNS]


def show_sill(spec: WallSpec, calc: Calc) -> list[Figure]:
    if spec.restraint.hold_down_lbf:
        return []
    nail, note = spec.sheathing.face_nail_lbf, "a demonstration at the nails' capacity, not a check"
    return [
        Figure("Sill bending along the grain", calc(sill_bending_along_grain, nail, note=note), "psi", note),
        Figure(
            "Sill bending across the grain", calc(sill_bending_across_grain, nail, note=note), "psi", note
        ),
    ]


_NO_HOLD_DOWNS = Notice(
    "no_hold_downs",
    "Walls without hold-downs were less ductile in the tests, and the report asks for a larger safety "
    "margin; none is added here. The sill and its bolts take the uplift. Deflection is a rough figure.",
)
_NET_UPLIFT = Notice(
    "roof_uplift_exceeds_weight",
    "Wind uplift from the roof exceeds the weight on this wall. It needs its own path to the foundation: "
    "the method has none for it.",
)
