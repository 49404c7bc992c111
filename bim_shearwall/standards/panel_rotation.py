"""A panel's unit shear capacity from its nails, taking the panel to turn about its centre as a rigid body."""

from collections.abc import Iterable
from math import atan, ceil, cos, hypot, sin

from bim_shearwall.formula import formula
from bim_shearwall.model.common import Point

MAX_ASPECT = 2.0  # a narrower panel bends, which the model leaves out


@formula("v_n", "plf", "Methods for Analysis of Shear Wall Resistance, D2.4")
def panel_rotation_shear(C_N: float, sum_K: float, B: float) -> float:
    """Unit shear capacity through panel rotation."""
    return C_N * sum_K / B


def pattern_sum(width_ft: float, height_ft: float, nails_ft: Iterable[Point]) -> float:
    """The sum of K over nails placed from a corner of the panel."""
    beta = atan(width_ft / height_ft)
    return sin(beta) * sum(
        hypot((x / width_ft - 0.5) * cos(beta), (y / height_ft - 0.5) * sin(beta)) for x, y in nails_ft
    )


def regular_pattern(
    width_ft: float, height_ft: float, edge_in: float, field_in: float | None = None, studs_in: float = 16.0
) -> list[Point]:
    """Nails round the edge of an upright panel, and on each inner stud if a field spacing is given."""
    across, up = _stations(width_ft, edge_in), _stations(height_ft, edge_in)
    nails = [(x, y) for x in across for y in (0.0, height_ft)]
    nails += [(x, y) for x in (0.0, width_ft) for y in up[1:-1]]
    if field_in:
        inner = _stations(height_ft, field_in)[1:-1]
        nails += [(x, y) for x in _stations(width_ft, studs_in)[1:-1] for y in inner]
    return nails


def _stations(length_ft: float, spacing_in: float) -> list[float]:
    """Evenly spaced from end to end, no further apart than the spacing."""
    gaps = max(1, ceil(12 * length_ft / spacing_in - 0.1))  # the 0.1 absorbs metric rounding
    return [length_ft * i / gaps for i in range(gaps + 1)]
