"""Load combinations for overturning (2.3 and 2.4)."""

from typing import NamedTuple

from bim_shearwall.formula import asce7, formula
from bim_shearwall.model.common import Case

_ASD_FACTOR: dict[Case, float] = {"wind": 0.6, "seismic": 0.7}


def lateral_factor(case: Case, lrfd: bool) -> float:
    """From strength level to design level, before rho."""
    return 1.0 if lrfd else _ASD_FACTOR[case]


def resisting_dead_factor(case: Case, lrfd: bool, sds: float) -> float:
    """The factor on dead load that resists uplift, less the vertical effect of an earthquake."""
    vertical = 0.2 * sds * lateral_factor(case, lrfd) if case == "seismic" else 0.0
    return (0.9 if lrfd else 0.6) - vertical


class Combination(NamedTuple):
    """Factors for compression. `lateral` applies to a force that is already at design level."""

    lateral: float
    dead: float
    live: float
    roof_live: float
    snow: float


def compression_combinations(case: Case, lrfd: bool, edition: int, sds: float) -> tuple[Combination, ...]:
    # ASCE 7-22 maps snow at strength level, so its factors are smaller.
    s1, s2, s3, s4, s5 = (0.7, 0.3, 1.0, 0.1, 0.15) if edition == 22 else (1.0, 0.5, 1.6, 0.75, 0.2)
    if case == "seismic" and lrfd:
        return (Combination(1.0, 1.2 + 0.2 * sds, 1.0, 0.0, s5),)
    if case == "seismic":
        return (
            Combination(1.0, 1 + 0.14 * sds, 0.0, 0.0, 0.0),
            Combination(0.75, 1 + 0.105 * sds, 0.75, 0.0, s4),
        )
    if lrfd:
        return (
            Combination(1.0, 1.2, 1.0, 0.5, 0.0),
            Combination(1.0, 1.2, 1.0, 0.0, s2),
            Combination(0.5, 1.2, 0.0, 1.6, 0.0),
            Combination(0.5, 1.2, 0.0, 0.0, s3),
        )
    return (
        Combination(1.0, 1.0, 0.0, 0.0, 0.0),
        Combination(0.75, 1.0, 0.75, 0.75, 0.0),
        Combination(0.75, 1.0, 0.75, 0.0, 0.75 * s1),
    )


@formula("C", "lbf", asce7("2.3 and 2.4"))
def combined_compression(f_E: float, C_E: float, f_D: float, D: float, P_f: float) -> float:
    """Compression: stacked overturning in the other sense, dead load, and factored live and snow load."""
    return f_E * C_E + f_D * D + P_f
