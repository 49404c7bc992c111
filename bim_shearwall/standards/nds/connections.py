"""Bolts, nails and connectors. `C_level` is the matching entry of `factors.Factors`."""

from math import pi

from bim_shearwall.formula import formula
from bim_shearwall.model.common import Species
from bim_shearwall.standards.tables import rows

NAIL_16D_DIAMETER_IN = 0.162
NAIL_16D_LENGTH_IN = 3.5
MIN_PENETRATION_DIAMETERS = 6.0  # NDS 12.1.6.4


def lateral_value(fastener: str, diameter_in: float, species: Species, plate_in: float) -> float | None:
    """The reference value Z of a "bolt" to concrete or a "nail", or None where the table has no row."""
    for row in rows("fasteners"):
        same_size = abs(float(row["diameter_in"]) - diameter_in) < 0.005
        if same_size and (row["fastener"], row["species"], float(row["plate_in"])) == (
            fastener,
            species,
            plate_in,
        ):
            return float(row["z_lbf"])
    return None


@formula("C_p", "", "NDS Table 12N, footnote")
def nail_penetration_factor(L: float, t_plate: float, t_subfloor: float, D: float) -> float:
    """Reduction for penetration under 10 diameters."""
    return min(1, (L - t_plate - t_subfloor) / (10 * D))


@formula("v_bolts", "plf", "NDS 11.3.1, Table 12E")
def bolt_line_capacity(Z: float, C_level: float, s: float) -> float:
    """Shear capacity of anchor bolts in the sill."""
    return Z * C_level * 12 / s


@formula("v_nails", "plf", "NDS 11.3.1, Table 12N")
def nail_line_capacity(Z: float, C_p: float, C_level: float, rows: float, s: float) -> float:
    """Shear capacity of the sole plate's fasteners."""
    return Z * C_p * C_level * rows * 12 / s


@formula("t_washers", "plf", "NDS 3.10.2")
def washer_line_capacity(F_c_perp: float, C_level: float, side: float, hole: float, s: float) -> float:
    """Uplift capacity of plate washers bearing on the sill."""
    return F_c_perp * C_level * (side**2 - pi * hole**2 / 4) * 12 / s


@formula("t_straps", "plf", "statics")
def strap_line_capacity(T_strap: float, T_post: float, s: float) -> float:
    """Uplift capacity of strapped studs."""
    return min(T_strap, T_post) * 12 / s


@formula("T_LRFD", "lbf", "NDS Tables N1 and N2")
def connector_strength(T_allowable: float, C_LRFD: float, C_D: float) -> float:
    """A connector's LRFD capacity, converted as its fasteners in wood would be."""
    return T_allowable * C_LRFD / C_D
