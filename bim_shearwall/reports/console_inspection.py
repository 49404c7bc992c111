"""What `inspect` prints."""

from collections import defaultdict

from rich.text import Text

from bim_shearwall.model.inspection import InspectedStorey, Inspection
from bim_shearwall.model.results import OtherWall
from bim_shearwall.reports import display
from bim_shearwall.reports.console import geometry_row, list_notices, wall_labels
from bim_shearwall.reports.console_text import Page, short
from bim_shearwall.reports.display import Units, count, some

_MOST_NOTICES = 40


def inspection_text(found: Inspection, units: Units = "us") -> Text:
    page = Page()
    unreadable = [wall for wall in found.walls if not wall.readable]
    openings = sum(len(run.openings) for wall in found.walls for run in wall.legs or (wall,))
    shear_walls = sum(len(storey.shear_walls) for storey in found.storeys)
    page.heading(f"{found.source.schema} model; its length unit is the {found.length_unit}")
    page.line(
        f"Read {len(found.walls) - len(unreadable):,} of {count(len(found.walls), 'IFC wall')}, "
        f"with {count(openings, 'opening')}. They make {count(shear_walls, 'shear wall')} "
        f"in {count(len(found.storeys), 'storey')}."
    )
    if unreadable:
        page.heading("Could not be read", "yellow")
    for wall in unreadable:
        page.line(f"{wall.global_id} {short(wall.name)}: {wall.reason}", 1)
    several = len({storey.structure for storey in found.storeys}) > 1
    for storey in found.storeys:
        _storey(page, storey, f"Structure {storey.structure}, " if several else "", units)
    _skipped(page, found.other_walls)
    labels = wall_labels((wall for storey in found.storeys for wall in storey.shear_walls), found.other_walls)
    list_notices(page, "In doubt", found.warnings, labels, _MOST_NOTICES)
    list_notices(page, "Assumed", found.assumptions, labels, _MOST_NOTICES)
    return page.text()


def _storey(page: Page, storey: InspectedStorey, structure: str, units: Units) -> None:
    elevation, height = (
        display.quantity(size, "ft", units) for size in (storey.elevation_ft, storey.height_ft)
    )
    page.heading(f"{structure}{storey.name}: at {elevation}, {height} high")
    if not storey.shear_walls:
        page.line("No shear walls.", 1)
        return
    length = display.shown("ft", units).label
    head = ["Line", "Along", "Wall", f"L {length}", f"h {length}", "Openings", "Methods allowed", "Name"]
    rows = [
        [wall.line, wall.direction, *geometry_row(wall, units), some(map(short, wall.names), 1)]
        for wall in storey.shear_walls
    ]
    page.table([head, *rows], {3, 4, 5}, styles=["underline"])


def _skipped(page: Page, walls: tuple[OtherWall, ...]) -> None:
    by_reason: dict[str, list[OtherWall]] = defaultdict(list)
    for wall in walls:
        by_reason[wall.reason].append(wall)
    if by_reason:
        page.heading("Not shear walls")
    for reason, alike in by_reason.items():
        page.line(f"{reason.replace('_', ' ')} ({len(alike):,}): {alike[0].message}".removesuffix(": "), 1)
        page.line(some((short(wall.name) or wall.global_id for wall in alike), 3), 2, "dim")
