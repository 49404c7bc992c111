"""Axial capacities of sawn posts. `C_level` is the matching entry of `factors.Factors`."""

from math import sqrt

from bim_shearwall.formula import formula

MAX_SLENDERNESS = 50.0  # NDS 3.7.1.4


@formula("T_post", "lbf", "NDS 3.8.1")
def net_section_tension(F_t: float, C_F: float, C_level: float, b: float, d: float, hole: float) -> float:
    """Tension capacity of the net section."""
    return F_t * C_F * C_level * b * (d - hole)


@formula("F_cE", "psi", "NDS 3.7.1.5")
def critical_buckling_stress(E_min: float, C_level: float, l_e: float, d: float) -> float:
    """Critical buckling stress, out of the wall's plane."""
    return 0.822 * E_min * C_level / (l_e / d) ** 2


@formula("F_c_star", "psi", "NDS 3.7.1.5")
def crushing_stress(F_c: float, C_F: float, C_level: float) -> float:
    """Compression stress with every factor but stability."""
    return F_c * C_F * C_level


@formula("C_P", "", "NDS Eq. 3.7-1, c = 0.8")
def column_stability_factor(F_cE: float, F_c_star: float) -> float:
    """Column stability factor."""
    return (1 + F_cE / F_c_star) / 1.6 - sqrt(((1 + F_cE / F_c_star) / 1.6) ** 2 - F_cE / F_c_star / 0.8)


@formula("P_post", "lbf", "NDS 3.6.3")
def column_capacity(F_c_star: float, C_P: float, b: float, d: float) -> float:
    """Buckling capacity."""
    return F_c_star * C_P * b * d


@formula("slenderness", "", "NDS 3.7.1.4")
def column_slenderness(l_e: float, d: float) -> float:
    """Slenderness ratio, at most 50."""
    return l_e / d


@formula("P_plate", "lbf", "NDS 3.10.2")
def plate_bearing_capacity(F_c_perp: float, C_level: float, b: float, d: float) -> float:
    """Bearing on the plate, with no duration factor."""
    return F_c_perp * C_level * b * d
