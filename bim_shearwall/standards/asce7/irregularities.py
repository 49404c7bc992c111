"""Where a structure counts as irregular (12.3.2), and where that is not permitted (12.3.3)."""

TORSIONAL = 1.2
EXTREME_TORSIONAL = 1.4
ONE_SIDED_STRENGTH = 0.75  # 7-22: of a storey's strength, at or on one side of the centre of mass
EXTREME_WEAK = 0.65
COLLECTOR_INCREASE = 1.25  # 12.3.3.4 / 12.3.3.5, in categories D to F


def weak_storey_ratio(edition: int) -> float:
    """A storey is weak under this share of the strength of the one above."""
    return 1.0 if edition == 22 else 0.8


def weak_storey_barred(ratio: float, storeys: int, height_ft: float, category: str) -> bool:
    if ratio < EXTREME_WEAK:
        return category in "DEF" or (category in "BC" and (storeys > 2 or height_ft > 30))
    return ratio < 0.8 and category in "EF"


def torsion_barred(ratio: float, edition: int, category: str) -> bool:
    return edition == 16 and ratio > EXTREME_TORSIONAL and category in "EF"
