"""One face of sheathing, and how a size is matched to a row of the tables."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from bim_shearwall.formula import Step, Trace, formula, sdpws
from bim_shearwall.model.common import Case
from bim_shearwall.model.wall import NailSlip

Row = dict[str, str]

# Metric sizes stand for the inch sizes that they round from: 11 mm for 7/16 in, 102 mm for 4 in.
THICKNESS_TOLERANCE_IN = 0.011
SPACING_TOLERANCE = 1.02

OWN_VALUES = "or give unit_capacity and ga"


class FaceValues(NamedTuple):
    description: str
    wood: bool
    blocked: bool
    nail: str
    nominal_plf: dict[Case, float]
    ga_kip_per_in: float
    max_aspect: float
    notes: tuple[str, ...]
    steps: dict[Case, tuple[Step, ...]]
    edge_spacing_in: float
    max_height_ft: float | None = None
    unblocked_factor: float = 1.0
    slip: NailSlip | None = None
    nail_lbf: float = 0.0
    estimated: bool = False


@formula("v_n", "plf", sdpws("Tables 4.3A, 4.3C, 4.3.3.2", "Tables 4.3A, 4.3C, 4.3.5.3"))
def face_capacity(v_table: float, C_G: float, C_10d: float, C_ub: float) -> float:
    """Nominal unit shear of one face: species, 10d nails with an inside hold-down, no blocking."""
    return v_table * C_G * C_10d * C_ub


def adjusted(
    wind: float, seismic: float, factors: tuple[float, float, float], source: tuple[Step, ...] = ()
) -> tuple[dict[Case, float], dict[Case, tuple[Step, ...]]]:
    nominal: dict[Case, float] = {}
    steps: dict[Case, tuple[Step, ...]] = {}
    given: dict[Case, float] = {"wind": wind, "seismic": seismic}
    for case, value in given.items():
        trace = Trace()
        nominal[case] = trace(face_capacity, value, *factors)
        steps[case] = source + trace.steps
    return nominal, steps


def row_note(table: str, row: Row, what: str) -> str:
    return (
        f"SDPWS Table {table}: {row['thickness']} in {what} at {row['edge_in']} in. "
        f"Second-hand value (transcriptions that agree: {row['confirmed']}); compare it with a printed copy."
    )


def thickness_row(found: Iterable[Row], thickness_in: float) -> str | None:
    """The thickest that is listed and no thicker than the panel."""
    fit = [r["thickness"] for r in found if Fraction(r["thickness"]) <= thickness_in + THICKNESS_TOLERANCE_IN]
    return max(fit, key=Fraction, default=None)


def next_spacing(spacing_in: float, listed: Iterable[int]) -> int | None:
    return next((s for s in listed if spacing_in <= s * SPACING_TOLERANCE), None)


def inch_size(value: float) -> str:
    near = Fraction(round(value * 32), 32)
    return str(near) if value < 1 and abs(near - value) < THICKNESS_TOLERANCE_IN else f"{value:.3g}"
