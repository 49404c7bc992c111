"""The equations and limits of a perforated shear wall."""

from bim_shearwall.formula import formula, sdpws
from bim_shearwall.model.common import Case

MAX_HEIGHT_FT = 20.0
LEAST_OPENING_HEIGHT = 1 / 3  # of the wall's
LIMITS = sdpws("4.3.5.3", "4.3.2.3")


def nominal_cap_plf(case: Case, edition: int) -> float:
    return 1740.0 if case == "seismic" and edition == 2015 else 2435.0


@formula("v_n", "plf", LIMITS)
def capped_unit_shear(v_sheathing: float, v_cap: float) -> float:
    """Nominal unit shear that a perforated wall may count."""
    return min(v_sheathing, v_cap)


@formula("C_o", "", sdpws("4.3.3.5", "4.3.5.6"))
def opening_factor(L: float, h: float, A_o: float, L_fhs: float) -> float:
    """Shear capacity adjustment factor."""
    # The 2015 form, r / (3 - 2r) × L / ΣL, is the same when ΣL is not reduced for narrow segments.
    # With ΣL reduced it gives more, so this one serves for both editions.
    return min(1, L * h / (3 * A_o + h * L_fhs))


@formula("C_o", "", sdpws("Table 4.3.3.5", "4.3.5.6, every opening as tall as the tallest"))
def tabulated_opening_factor(p: float, a: float) -> float:
    """Adjustment factor from the full-height fraction p and the tallest opening over the wall's height, a."""
    return 1 / (p + 3 * a * (1 - p))


@formula("V_cap", "lbf", sdpws("4.3.3.5", "4.3.5.6"))
def perforated_capacity(v_d: float, C_o: float, sum_b: float) -> float:
    """Capacity of a perforated wall."""
    return v_d * C_o * sum_b


@formula("v_max", "plf", sdpws("Eq. 4.3-9"))
def perforated_unit_shear(V: float, C_o: float, sum_b: float) -> float:
    """Largest unit shear in a perforated wall."""
    return V / (C_o * sum_b)


@formula("arm", "ft", sdpws("Eq. 4.3-8"))
def perforated_lever_arm(C_o: float, sum_b: float, reduction: float) -> float:
    """Lever arm of a perforated wall's end forces, less the arm reduction."""
    return C_o * sum_b - reduction


@formula("t", "plf", sdpws("4.3.6.4.2.1"))
def bottom_plate_uplift(v_max: float) -> float:
    """Uplift along the bottom plate of each full-height segment."""
    return v_max


@formula("L_fhs", "ft", "Douglas and Sugiyama, Perforated Shearwall Design Approach")
def perforated_length_needed(L: float, q: float, a: float) -> float:
    """Full-height length needed, where a segmented wall would need the fraction q of L."""
    return L * 3 * a * q / (1 - q + 3 * a * q)
