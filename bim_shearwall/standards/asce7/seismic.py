"""ASCE 7 chapters 11 and 12: design category, systems and the equivalent lateral force."""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from bim_shearwall.formula import Calc, asce7, formula, untraced


class System(NamedTuple):
    """A light-frame bearing wall system of Table 12.2-1."""

    name: str
    r: float
    omega0: float
    cd: float
    height_limits_ft: dict[str, float]  # by design category; absent: no limit; 0: not permitted


WOOD_PANELS = System("wood structural panels", 6.5, 3.0, 4.0, {"D": 65.0, "E": 65.0, "F": 65.0})
OTHER_PANELS = System("shear panels of all other materials", 2.0, 2.5, 2.0, {"D": 35.0, "E": 0.0, "F": 0.0})

IMPORTANCE = {"I": 1.0, "II": 1.0, "III": 1.25, "IV": 1.5}
NEAR_FAULT_S1 = 0.75
FLOOR_S1 = 0.6  # from here up, S1 sets a floor under Cs


def design_category(sds: float, sd1: float, s1: float, risk_category: str) -> str:
    """Section 11.6, with the worse of Tables 11.6-1 and 11.6-2."""
    essential = risk_category == "IV"
    if s1 >= NEAR_FAULT_S1:
        return "F" if essential else "E"
    row = max(bisect_right((0.167, 0.33, 0.5), sds), bisect_right((0.067, 0.133, 0.2), sd1))
    return ("ACDD" if essential else "ABCD")[row]


def default_redundancy(category: str) -> float:
    """Section 12.3.4, without the conditions that would allow 1.0 in categories D to F."""
    return 1.3 if category in "DEF" else 1.0


def drift_limit(risk_category: str, storeys: int, finishes_allow_drift: bool) -> float:
    """Table 12.12-1, over the storey height. One storey is held to the limit of two to four."""
    limits = (0.025, 0.020, 0.015) if finishes_allow_drift and storeys <= 4 else (0.020, 0.015, 0.010)
    return limits[{"I": 0, "II": 0, "III": 1, "IV": 2}[risk_category]]


def snow_share(flat_roof_snow_psf: float, edition: int) -> float:
    """The part of the snow load that is seismic weight (12.7.2)."""
    threshold_psf, share = {16: (30.0, 0.20), 22: (45.0, 0.15)}[edition]
    return share if flat_roof_snow_psf > threshold_psf * (1 + 1e-9) else 0.0


def period_cap_coefficient(sd1: float) -> float:
    """Cu of Table 12.8-1."""
    return float(np.interp(sd1, (0.1, 0.15, 0.2, 0.3), (1.7, 1.6, 1.5, 1.4)))


@formula("T_a", "s", asce7("Eq. 12.8-7", "Eq. 12.8-8"))
def approximate_period(h_n: float) -> float:
    """Approximate period"""
    return 0.02 * h_n**0.75  # type: ignore[no-any-return]


@formula("T", "s", asce7("12.8.2"))
def capped_period(T_given: float, C_u: float, T_a: float) -> float:
    """Period, held to its upper limit"""
    return min(T_given, C_u * T_a)


@formula("S_DS", "", asce7("12.8.1.3"))
def reduced_sds(S_DS: float) -> float:
    """SDS for a regular, low structure"""
    return min(S_DS, max(1.0, 0.7 * S_DS))


@formula("C_s", "", asce7("Eq. 12.8-2", "Eq. 12.8-3"))
def short_period_coefficient(S_DS: float, R: float, I_e: float) -> float:
    """Seismic response coefficient"""
    return S_DS / (R / I_e)


@formula("C_s_max", "", asce7("Eq. 12.8-3", "Eq. 12.8-4"))
def coefficient_cap(S_D1: float, T: float, R: float, I_e: float) -> float:
    """Upper limit on Cs"""
    return S_D1 / (T * (R / I_e))


@formula("C_s_max", "", asce7("Eq. 12.8-4", "Eq. 12.8-5"))
def long_period_coefficient_cap(S_D1: float, T_L: float, T: float, R: float, I_e: float) -> float:
    """Upper limit on Cs beyond the long-period transition"""
    return S_D1 * T_L / (T**2 * (R / I_e))


@formula("C_s_min", "", asce7("Eq. 12.8-5", "Eq. 12.8-6"))
def coefficient_floor(S_DS: float, I_e: float) -> float:
    """Lower limit on Cs"""
    return max(0.044 * S_DS * I_e, 0.01)


@formula("C_s_min", "", asce7("Eq. 12.8-6", "Eq. 12.8-7"))
def near_fault_coefficient_floor(S_1: float, R: float, I_e: float) -> float:
    """Lower limit on Cs where S1 is 0.6 or more"""
    return 0.5 * S_1 / (R / I_e)


@formula("C_s", "", asce7("12.8.1.1"))
def bounded_coefficient(C_s: float, C_s_max: float, C_s_min: float) -> float:
    """Seismic response coefficient within its limits"""
    return max(min(C_s, C_s_max), C_s_min)


@formula("V", "lbf", asce7("Eq. 12.8-1"))
def seismic_base_shear(C_s: float, W: float) -> float:
    """Base shear"""
    return C_s * W


@formula("k", "", asce7("12.8.3"))
def distribution_exponent(T: float) -> float:
    """Exponent of the vertical distribution"""
    return min(max(1 + (T - 0.5) / 2, 1), 2)


@formula("F_x", "lbf", asce7("Eq. 12.8-11, 12.8-12", "Eq. 12.8-12, 12.8-13"))
def level_force(V: float, w_x: float, h_x: float, k: float, sum_whk: float) -> float:
    """Force at a level"""
    return V * w_x * h_x**k / sum_whk  # type: ignore[no-any-return]


@formula("F_px", "lbf", asce7("Eq. 12.10-1 to 12.10-3"))
def diaphragm_design_force(sum_F: float, sum_w: float, w_px: float, S_DS: float, I_e: float) -> float:
    """Diaphragm design force, within its limits"""
    return min(max(sum_F / sum_w, 0.2 * S_DS * I_e), 0.4 * S_DS * I_e) * w_px


def response_coefficient(
    *,
    sds: float,
    sd1: float | None,
    s1: float | None,
    period_s: float,
    tl_s: float | None,
    r: float,
    ie: float,
    calc: Calc = untraced,
) -> float:
    """Cs with every bound. Without SD1 there is no upper limit; without TL, the higher of the two."""
    coefficient = cap = calc(short_period_coefficient, sds, r, ie)
    if sd1 is not None and tl_s is not None and period_s > tl_s:
        cap = calc(long_period_coefficient_cap, sd1, tl_s, period_s, r, ie)
    elif sd1 is not None:
        cap = calc(coefficient_cap, sd1, period_s, r, ie)
    floor = calc(coefficient_floor, sds, ie)
    if s1 is not None and s1 >= FLOOR_S1:
        floor = max(floor, calc(near_fault_coefficient_floor, s1, r, ie))
    return calc(bounded_coefficient, coefficient, cap, floor)
