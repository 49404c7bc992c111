"""The walls that the research methods were tested on: 8 ft high, blocked wood panels, segments to 4:1."""

from bim_shearwall.methods.base import NEEDS_WOOD_PANELS, Run, run_of
from bim_shearwall.model.common import Notice, within
from bim_shearwall.model.wall import Sheathing, WallSpec

_TESTED_HEIGHT_FT = 8.0


def tested_aspect(sheathing: Sheathing) -> float:
    """The narrowest segment that counts. Sheathing with a tighter limit than blocked panels keeps it."""
    return 4.0 if sheathing.max_aspect >= 3.5 else sheathing.max_aspect


def tested_run(spec: WallSpec) -> Run | Notice:
    return run_of(spec, tested_aspect(spec.sheathing)) if spec.sheathing.wood_panel else NEEDS_WOOD_PANELS


def untested(spec: WallSpec, length_ft: float, tested_ft: tuple[float, float]) -> list[Notice]:
    """A warning where a wall differs from those tested."""
    height, (shortest, longest) = spec.shape.height_ft, tested_ft
    differences = []
    if abs(height - _TESTED_HEIGHT_FT) > 0.25:  # a wall of precut studs is 8 ft 1-1/8 in
        differences.append(f"{height:.1f} ft high")
    if not (within(shortest, length_ft) and within(length_ft, longest)):
        differences.append(f"{length_ft:.1f} ft long")
    if not spec.sheathing.blocked:
        differences.append("unblocked")
    if not differences:
        return []
    message = (
        f"The walls tested were blocked, 8 ft high and {shortest:g} to {longest:g} ft long; "
        f"this is {' and '.join(differences)}."
    )
    return [Notice("outside_tested_sizes", message)]
