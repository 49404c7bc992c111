"""How the parts in one line share its shear."""

from collections.abc import Iterable

from bim_shearwall.methods.deflection import part_stiffness
from bim_shearwall.model.common import Case
from bim_shearwall.model.wall import Chords, Layout, Sheathing, WallSpec


def part_weights(
    layout: Layout, spec: WallSpec, chords: Chords, case: Case, rule: str | None = None
) -> tuple[float, ...]:
    """Each part's claim on its line's shear: nominal lbf, ft, or lbf/in. `rule` is from `sharing_rule`."""
    rule = rule or spec.basis.in_line
    if rule == "capacity":
        return tuple(part.nominal_lbf(case) for part in layout.parts)
    if rule == "length":
        return tuple(part.full_height_ft for part in layout.parts)
    return tuple(part_stiffness(part, spec.sheathing, chords, case) for part in layout.parts)


def sharing_rule(in_line: str, sheathings: Iterable[Sheathing]) -> str:
    """SDPWS lets only wood panels share by capacity. A line with a gypsum wall goes by equal deflection."""
    if in_line == "capacity" and not all(sheathing.wood_panel for sheathing in sheathings):
        return "deflection"
    return in_line


def similar(sheathings: Iterable[Sheathing]) -> bool:
    """Whether walls are of similar materials and construction, as SDPWS asks of those summed in a line."""
    return len({(sheathing.wood_panel, sheathing.blocked) for sheathing in sheathings}) <= 1


def part_shares(layout: Layout, spec: WallSpec, chords: Chords, case: Case) -> list[float]:
    """The fraction of a wall's shear on each of its parts, taking the wall alone."""
    weights = part_weights(layout, spec, chords, case, sharing_rule(spec.basis.in_line, [spec.sheathing]))
    total = sum(weights)
    return [weight / total for weight in weights]
