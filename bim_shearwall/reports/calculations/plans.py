"""A key plan for each storey."""

from collections.abc import Iterator

from bim_shearwall.model.results import StoreyResult
from bim_shearwall.reports.calculations.blocks import Block, Drawing, Paragraph, Section
from bim_shearwall.reports.calculations.index import Index, key
from bim_shearwall.reports.calculations.typeset import anchor
from bim_shearwall.reports.display import ends_of, number, quantity
from bim_shearwall.reports.drawings.canvas import Box
from bim_shearwall.reports.drawings.plan import Floor, draw_plan, extent, plan_legend, windows


def floors(index: Index, structure: str) -> list[Floor]:
    def floor(storey: StoreyResult) -> Floor:
        at = key(storey)
        things = index.members_in[at], index.lines_in[at], index.posts_in[at], index.diaphragms_in[at]
        return Floor(index.structures[structure], storey, *things)

    return [floor(storey) for storey in index.results.storeys if storey.structure == structure]


def device_tags(index: Index) -> dict[str, str]:
    """H1, H2 and so on, weakest first: a model's name is too long for a plan."""
    ends = [end for member in index.members.values() for end in index.ends_and_posts(member)]
    rated = sorted({(end.capacity_lbf or 0.0, end.device) for end in ends if end.device})
    return {device: f"H{n}" for n, device in enumerate(dict.fromkeys(device for _, device in rated), 1)}


def key_plans(index: Index) -> tuple[Block, ...]:
    tags = device_tags(index)
    sections = []
    for structure in index.structures:
        found = floors(index, structure)
        parts = windows(extent(found)) if found else []
        sections += [
            Section(
                anchor("plan", *key(floor.storey)),
                index.storey_title(floor.storey),
                tuple(_sheets(index, floor, parts, tags)),
                floor.storey.status,
                folded=len(parts) > 2,
            )
            for floor in found
        ]
    if not sections:
        return ()
    text = (
        "Each plan shows a storey's walls and the floor or roof over them. A mark reads storey, line, number."
    )
    return (Paragraph(text), Drawing(plan_legend()), *sections)


def _sheets(index: Index, floor: Floor, parts: list[Box], tags: dict[str, str]) -> Iterator[Drawing]:
    units, storey = index.units, floor.storey
    ends = [*(end for member in floor.members for end in ends_of(member)), *floor.posts]
    used = {end.device for end in ends}
    notes = [
        f"Floor at {quantity(storey.elevation_ft, 'ft', units)}; "
        f"storey height {quantity(storey.height_ft, 'ft', units)}."
    ]
    if abs(angle := floor.structure.angle_deg) > 0.05:
        sense = "anticlockwise" if angle > 0 else "clockwise"
        notes.append(f"The x axis is {abs(angle):.1f}° {sense} from the model's X.")
    if devices := ", ".join(f"{tag}\u00a0=\u00a0{device}" for device, tag in tags.items() if device in used):
        notes.append(f"Hold-downs: {devices}.")
    for n, window in enumerate(parts, 1):
        sheet = (
            f"Sheet {n} of {len(parts)}: x from {number(window[0], 'ft', units)} to "
            f"{number(window[2], 'ft', units)}, y from {number(window[1], 'ft', units)} to "
            f"{quantity(window[3], 'ft', units)}. "
        )
        yield Drawing(draw_plan(floor, window, tags, units), sheet * (len(parts) > 1) + " ".join(notes))
