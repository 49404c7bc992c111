"""Design storey drift (12.8.6) and its limit (12.12.1)."""

from bim_shearwall.formula import asce7, formula


@formula("drift", "in", asce7("12.8.6"))
def design_storey_drift(C_d: float, d_e: float, I_e: float) -> float:
    """Design storey drift."""
    return C_d * d_e / I_e


@formula("limit", "in", asce7("Table 12.12-1"))
def allowable_storey_drift(ratio: float, h_sx: float) -> float:
    """Allowable storey drift."""
    return ratio * h_sx * 12
