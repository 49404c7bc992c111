"""The terms of a shear wall's deflection. v is in plf; h and b are in feet."""

from bim_shearwall.formula import formula, sdpws

_THREE_TERMS = sdpws("4.3.2, Eq. 4.3-1", "4.3.4, Eq. 4.3-1")
_FOUR_TERMS = sdpws("Commentary C4.3.2", "Commentary C4.3.4")


@formula("delta", "in", _THREE_TERMS)
def three_term_deflection(
    v: float, h: float, b: float, E: float, A: float, G_a: float, Delta_a: float
) -> float:
    """Deflection from bending, shear with nail slip, and anchor movement."""
    return 8 * v * h**3 / (E * A * b) + v * h / (1000 * G_a) + h * Delta_a / b


@formula("delta", "in", _FOUR_TERMS)
def four_term_deflection(
    v: float, h: float, b: float, E: float, A: float, Gv_tv: float, e_n: float, Delta_a: float
) -> float:
    """Deflection from bending, panel shear, nail slip, and anchor movement."""
    return 8 * v * h**3 / (E * A * b) + v * h / Gv_tv + 0.75 * h * e_n + h * Delta_a / b


@formula("e_n", "in", _FOUR_TERMS)
def nail_slip(C_grade: float, v: float, n: float, P_slip: float, k: float) -> float:
    """Slip of an edge nail, with n nails to the foot."""
    return C_grade * (v / n / P_slip) ** k  # type: ignore[no-any-return]


@formula("Delta_a", "in", _THREE_TERMS)
def anchorage_movement(T: float, k_a: float, Delta_slack: float) -> float:
    """Vertical movement of the anchorage."""
    return T / k_a + Delta_slack


@formula("v", "plf", sdpws("4.3.2.2", "4.3.4.3"))
def unblocked_unit_shear(v_applied: float, C_ub: float) -> float:
    """Unit shear for the deflection of an unblocked wall."""
    return v_applied / C_ub
