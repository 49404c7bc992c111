"""The symbols whose meaning an equation's title does not give."""

from bim_shearwall.model.results import Results
from bim_shearwall.reports.calculations.blocks import Facts

# Each is listed when an equation in the package has that parameter: (its printed name, its meaning).
_SYMBOLS = {
    "sum_b": (
        "Σb",
        "The sum of the full-height segments that count, each times its factor Car if it has one.",
    ),
    "L_fhs": ("Lfhs", "The sum of those segments, with no factor."),
    "A_o": ("Ao", "The area of the openings between a perforated wall's end segments."),
    "V_above": ("Vabove", "The part of the shear that comes from the storey above."),
    "d_floor": ("dfloor", "The depth of the floor over the wall."),
    "arm": (
        "arm",
        "The lever arm between a part's tension and compression: its length, or Co × Σb for a perforated "
        "wall, less the reduction in the assumptions.",
    ),
    "M_R": ("MR", "The moment of the dead load w over the length b that holds an end down."),
    "f_D": ("fD", "The load combination's factor on dead load, with an earthquake's vertical effect."),
    "U": ("U", "In an end's tension, the net roof uplift that it holds. Otherwise, a utilization."),
    "sum_M": ("ΣM, ΣMR", "Those moments for this storey and the storeys that stack on it."),
    "f_E": ("fE", "The load combination's factor on a wind or earthquake force at design level."),
    "C_E": (
        "CE, Pf",
        "The stacked overturning that presses an end down, and its factored live and snow load.",
    ),
    "f_p": ("fp", "The diaphragm design force Fpx over the storey force, for earthquake."),
    "k_a": (
        "ka, Δslack",
        "The anchor's stiffness (its allowable load over its listed deflection, halved for a pair across a "
        "floor), and the allowance for slack and crushing.",
    ),
    "C_level": ("Clevel", "The load duration factor under ASD, or KF × φ under LRFD."),
}


def symbols(results: Results) -> Facts:
    used = {name for formula in results.formulas.values() for name in formula.parameters}
    return Facts("", tuple((*row, "") for name, row in _SYMBOLS.items() if name in used), columns=1)
