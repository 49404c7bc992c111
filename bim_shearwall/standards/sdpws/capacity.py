"""From nominal to design capacity, and what a narrow segment loses."""

from bim_shearwall.formula import Calc, formula, sdpws, untraced
from bim_shearwall.model.common import Case, within
from bim_shearwall.model.wall import Basis

FULL_STRENGTH_ASPECT = 2.0


@formula("v_d", "plf", sdpws("4.3.3", "4.1.4"))
def asd_unit_capacity(v_n: float, Omega: float) -> float:
    """Allowable unit shear capacity."""
    return v_n / Omega


@formula("v_d", "plf", sdpws("4.3.3", "4.1.4"))
def lrfd_unit_capacity(phi: float, v_n: float) -> float:
    """Factored unit shear capacity."""
    return phi * v_n


def design_capacity(nominal: float, case: Case, basis: Basis, calc: Calc = untraced) -> float:
    """Linear in `nominal`, so it suits plf and lbf alike. A traced step is labelled plf."""
    single_value = case == "seismic" and basis.sdpws == 2021  # 2015 tabulates a lower value for earthquake
    if basis.lrfd:
        return calc(lrfd_unit_capacity, 0.5 if single_value else 0.8, nominal)
    return calc(asd_unit_capacity, nominal, 2.8 if single_value else 2.0)


@formula("C_ar", "", sdpws("4.3.3.4.1, 4.3.4.3", "4.3.5.5.1, 4.3.3.4"))
def narrow_factor(b: float, h: float) -> float:
    """Factor for a length narrower than 2:1."""
    return 2 * b / h


@formula("C_ar", "", sdpws("4.3.4.2", "4.3.3.2"))
def narrow_factor_at_equal_deflection(h: float, b: float) -> float:
    """Factor for a segment narrower than 2:1, in a line that shares by deflection."""
    return 1.25 - 0.125 * h / b


def aspect_factor(
    height_ft: float, width_ft: float, calc: Calc = untraced, note: str = "", *, by_deflection: bool = False
) -> float:
    if within(height_ft, FULL_STRENGTH_ASPECT * width_ft):
        return 1.0
    if by_deflection:
        return calc(narrow_factor_at_equal_deflection, height_ft, width_ft, note=note)
    return calc(narrow_factor, width_ft, height_ft, note=note)
