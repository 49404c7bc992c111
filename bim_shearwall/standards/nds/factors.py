"""Adjustments from reference values to the design level, under wind or earthquake.

Wood is dry, untreated and at normal temperature, so the other factors are 1.
"""

from typing import NamedTuple


class Factors(NamedTuple):
    tension: float
    compression: float
    bearing: float
    stability: float
    connection: float


# The load duration factor, NDS Table 2.3.2. It applies neither to bearing nor to Emin.
ASD = Factors(tension=1.6, compression=1.6, bearing=1.0, stability=1.0, connection=1.6)

# KF times phi, NDS Tables N1 and N2. The time effect factor is 1.
LRFD = Factors(
    tension=2.70 * 0.80,
    compression=2.40 * 0.90,
    bearing=1.67 * 0.90,
    stability=1.76 * 0.85,
    connection=3.32 * 0.65,
)
