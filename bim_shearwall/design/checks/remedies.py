"""What would fix a line that fails."""

import math

from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.office import Office
from bim_shearwall.design.wall_design import WallDesign
from bim_shearwall.load_path.members import Deck, LoadedLine
from bim_shearwall.model.building import Storey, Wall
from bim_shearwall.model.common import Axis, Case, holds, within
from bim_shearwall.standards.sdpws.capacity import design_capacity

_USEFUL_ASPECT = 2.0  # narrower segments lose capacity


def helpful_wall(storey: Storey, deck: Deck, axis: Axis, low_ft: float, high_ft: float) -> str:
    """A sentence on the unused wall between two positions that has the most full-height length, if any."""
    across = 1 if axis == "x" else 0
    x0, y0, x1, y1 = deck.diaphragm.outline.bounds
    near = [
        wall
        for wall in storey.other_walls
        if wall.direction == axis
        and low_ft <= wall.start_ft[across] <= high_ft
        and x0 <= (wall.start_ft[0] + wall.end_ft[0]) / 2 <= x1
        and y0 <= (wall.start_ft[1] + wall.end_ft[1]) / 2 <= y1
    ]
    best = max(near, key=_useful_ft, default=None)
    if best is None or not _useful_ft(best):
        return ""
    return (
        f" The {'exterior' if best.exterior else 'interior'} wall {best.names[0]!r} ({best.global_ids[0]}) "
        f"has {_useful_ft(best):.1f} ft of full-height wall and would help: give it shear_wall = true."
    )


def _useful_ft(wall: Wall) -> float:
    widths = (high - low for low, high in wall.shape.segments())
    return sum(width for width in widths if within(wall.shape.height_ft, _USEFUL_ASPECT * width))


def line_remedy(design: StructureDesign, line: LoadedLine, demands: dict[Case, float], office: Office) -> str:
    """For a line that fails, given its largest shear in each case."""
    members = [design.roles.designs[m] for m in line.members]
    walls = [member for member in members if isinstance(member, WallDesign)]
    top = office.schedule.lightest_first[-1]
    sheathing = max((w.option.spec.sheathing for w in walls), key=lambda s: s.nominal_wind_plf, default=top)
    lacking_ft, worst = 0.0, max(demands.values())
    for case, demand in demands.items():
        capacity = sum(member.ratings[case].buildable_lbf for member in members)
        unit_plf = design_capacity(sheathing.nominal_plf(case), case, office.basis)
        if unit_plf > 0 and not holds(demand, capacity) and (demand - capacity) / unit_plf > lacking_ft:
            lacking_ft, worst = (demand - capacity) / unit_plf, demand
    if lacking_ft:
        height_ft = max((wall.wall.shape.height_ft for wall in walls), default=0.0)
        text = (
            f"The line carries {worst:,.0f} lbf. With {sheathing.name} it needs "
            f"{math.ceil(lacking_ft * 10 - 1e-6) / 10:g} ft more full-height wall, in segments at least "
            f"{height_ft / _USEFUL_ASPECT:.1f} ft wide, or a frame."
        )
    else:
        text = (
            f"The line carries {worst:,.0f} lbf. Longer segments or a frame would relieve its walls and "
            "hardware."
        )
    if any(
        wall.candidate.named and wall.candidate.named.nominal_wind_plf < top.nominal_wind_plf
        for wall in walls
    ):
        text += " Leave the assembly out of the rule to have a stronger one proposed."
    if line.line.direction == "skew":
        return text
    positions = [other.line.position_ft for other in line.deck.lines_along(line.line.direction)]
    here = line.line.position_ft
    low = max((p for p in positions if p < here), default=-math.inf)
    high = min((p for p in positions if p > here), default=math.inf)
    storey = design.structure.storeys[line.deck.storey]
    return text + helpful_wall(storey, line.deck, line.line.direction, low + 2, high - 2)
