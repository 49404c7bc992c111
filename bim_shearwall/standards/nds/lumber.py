"""Reference design values of sawn lumber."""

from typing import NamedTuple

from bim_shearwall.model.common import Species
from bim_shearwall.standards.tables import rows

DRESSED_IN = {2: 1.5, 3: 2.5, 4: 3.5, 6: 5.5, 8: 7.25, 10: 9.25, 12: 11.25}
"""By nominal size. Timbers 8 in and over are dressed 1/4 in larger, which is not counted."""


class Wood(NamedTuple):
    e_psi: float
    emin_psi: float
    ft_psi: float
    fc_psi: float
    fc_perp_psi: float
    size_factor_tension: float
    size_factor_compression: float


def reference_values(species: Species, grade: str, thickness: int, width: int) -> Wood | None:
    """For one piece of a nominal size, or None where the table has no row."""
    # Timbers are graded apart from dimension lumber, and have no Stud grade.
    wanted = (species, "No.2", "timber") if thickness > 4 else (species, grade, "dimension")
    for row in rows("lumber"):
        if (row["species"], row["grade"], row["size_class"]) == wanted and _covers(
            row["max_nominal_width_in"], width
        ):
            values = (float(row[name]) for name in Wood._fields[:5])
            e, emin, ft, fc, fc_perp = values
            factors = _size_factors(grade, width) if row["size_factor"] == "yes" else (1.0, 1.0)
            return Wood(e, emin, ft, fc, fc_perp, *factors)
    return None


def _size_factors(grade: str, width: int) -> tuple[float, float]:
    row = next(
        r for r in rows("size_factors") if r["grade"] == grade and _covers(r["max_nominal_width_in"], width)
    )
    return float(row["tension"]), float(row["compression"])


def _covers(widest: str, width: int) -> bool:
    return width <= int(widest)
