"""Limits on a diaphragm's proportions (4.2)."""

MINOR_OVERHANG_FT = 6.0  # up to this, an overhang is not an open front
MAX_CANTILEVER_FT = 35.0


def max_span_ratio(blocked: bool) -> float:
    return 4.0 if blocked else 3.0


def max_cantilever_ratio(torsionally_irregular: bool, storeys: int) -> float:
    """Length over width of the open front of a rigid diaphragm."""
    if not torsionally_irregular:
        return 1.5
    return 1.0 if storeys == 1 else 0.67
