"""Accidental torsion (12.8.4) and the eccentric wind cases (27.3.5)."""

from bim_shearwall.formula import asce7, formula

ACCIDENTAL_ECCENTRICITY = 0.05  # of the plan dimension across the load
ORTHOGONAL_SHARE = 0.3  # 12.5.3: with all of one direction, where walls are not parallel to the axes

WIND_ECCENTRICITY = 0.15
WIND_CASE_2 = 0.75
WIND_CASE_3 = 0.75
WIND_CASE_4 = 0.563


@formula("ratio", "", asce7("Table 12.3-1", "12.3.2.1.1"))
def torsion_ratio(d_1: float, d_2: float) -> float:
    """The larger movement of two edges over their mean."""
    return max(abs(d_1), abs(d_2)) / max(abs(d_1 + d_2) / 2, 1e-12)


@formula("A_x", "", asce7("12.8.4.3"))
def torsional_amplification(ratio: float) -> float:
    """Amplification of accidental torsion, from the ratio of total displacements."""
    return min(3, max(1, (ratio / 1.2) ** 2))
