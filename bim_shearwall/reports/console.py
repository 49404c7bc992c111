"""The summary that `check` prints: the verdict, then failures with what would fix them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from rich.text import Text

from bim_shearwall.model.common import BEST_TO_WORST, Notice, Status
from bim_shearwall.model.inspection import InspectedShearWall
from bim_shearwall.model.results import FrameResult, OtherWall, Results, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.console_text import STATUS_STYLES, Page, short
from bim_shearwall.reports.display import STATUS_WORDS, Units, count, some

_MOST_FINDINGS = 15
_MOST_ROWS = 40
_MOST_WARNINGS = 6


def summary(
    results: Results, units: Units = "us", *, read: Sequence[Path] = (), written: Sequence[Path] = ()
) -> Text:
    page = Page()
    verdict = f"{STATUS_WORDS[results.status].upper()}: {display.VERDICTS[results.status]}"
    page.heading(verdict, STATUS_STYLES[results.status])
    if read:
        page.line(f"Read {' with '.join(map(str, read))}")
    page.line(_tally(results))
    for status in filter(display.needs_attention, reversed(BEST_TO_WORST)):
        _findings(page, results, status)
    _walls(page, results, units)
    labels = wall_labels(results.shear_walls, results.other_walls)
    list_notices(page, "Warnings", results.warnings, labels, _MOST_WARNINGS)
    page.gap()
    if not results.project.keys() & {"seismic", "wind", "forces", "line_forces"}:
        page.line(
            "To design the walls, give the site: --sds, --sd1, --wind-speed and --exposure.", style="bold"
        )
    for path in written:
        page.line(f"Wrote {path}")
    page.gap()
    page.line(f"Review the {count(len(results.assumptions), 'assumption')} in the report or results file.")
    page.line(display.TABLES_NOTICE, style="dim")
    page.line(display.SCOPE_NOTICE, style="dim")
    return page.text()


def wall_labels(
    shear_walls: Iterable[ShearWallResult | InspectedShearWall], others: Iterable[OtherWall]
) -> dict[str, str]:
    """What to call each IFC wall, by its GlobalId."""
    labels = {wall.global_id: short(wall.name) or wall.global_id for wall in others}
    return labels | {name: wall.id for wall in shear_walls for name in wall.global_ids}


def list_notices(
    page: Page, title: str, notices: Sequence[Notice], labels: Mapping[str, str], most: int
) -> None:
    """Every kind of notice gets a line before any kind gets a second."""
    if not notices:
        return
    page.heading(title)
    walls: dict[tuple[str, str], list[str]] = defaultdict(list)
    for notice in notices:
        walls[notice.code, notice.message] += (labels[name] for name in notice.global_ids if name in labels)
    turns: Counter[str] = Counter()
    turn = {}
    for code, message in walls:
        turn[code, message] = turns[code] = turns[code] + 1
    shown = set(sorted(walls, key=turn.__getitem__)[:most])
    for (code, message), names in walls.items():
        if (code, message) in shown:
            names.sort()
            page.line(f"- {message} [{some(names, 3)}]" if names else f"- {message}", 1)
    _rest(page, len(walls) - most)


def _rest(page: Page, number: int) -> None:
    if number > 0:
        page.line(f"... and {number:,} more in the full results.", 1)


def _tally(results: Results) -> str:
    tally = Counter(wall.status for wall in results.shear_walls)
    parts = [f"{tally[s]:,} {STATUS_WORDS[s].lower()}" for s in reversed(BEST_TO_WORST) if tally[s]]
    walls = count(len(results.shear_walls), "shear wall") + (f" ({', '.join(parts)})" if parts else "")
    frames = f", {count(len(results.frames), 'frame')}" if results.frames else ""
    return f"{walls}{frames} and {count(len(results.other_walls), 'other wall')}"


def _findings(page: Page, results: Results, status: Status) -> None:
    # Walls with the same trouble share an entry: with no loads, that is every wall.
    places: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for place, messages in _troubles(results, status):
        places[messages].append(place)
    if places:
        page.heading(STATUS_WORDS[status], STATUS_STYLES[status])
    said: set[str] = set()
    for messages, where in list(places.items())[:_MOST_FINDINGS]:
        page.line(some(where, 2), 1, "bold")
        for message in messages:
            page.line(f"As above: {short(message, 60, keep_end=False)}" if message in said else message, 2)
        said.update(messages)
    _rest(page, len(places) - _MOST_FINDINGS)


def _troubles(results: Results, status: Status) -> Iterator[tuple[str, tuple[str, ...]]]:
    def place(structure: str | None, storey: str | None) -> str:
        return display.place(structure if len(results.structures) > 1 else None, storey)

    for check in results.checks:
        if check.status == status:
            where = place(check.structure, check.storey)
            yield f"{check.title} ({where})" if where else check.title, (display.check_text(check),)
    for line in results.lines:
        if line.status == status and line.remedy:
            yield f"Line {line.name} ({place(line.structure, line.storey)})", (line.remedy,)
    members = display.members(results)
    for member in sorted((m for m in members if m.status == status), key=lambda m: -(m.utilization or 0)):
        name = member.name if isinstance(member, FrameResult) else some(map(short, member.names), 1)
        yield f"{member.id} {name}".rstrip(), tuple(display.findings(member))


def _walls(page: Page, results: Results, units: Units) -> None:
    walls: Sequence[ShearWallResult] = results.shear_walls
    if not walls:
        return
    loaded = any(wall.cases for wall in walls)
    title = f"Shear walls ({display.design_level(results)} forces)" if loaded else "Shear walls"
    walls = sorted(walls, key=lambda wall: -BEST_TO_WORST.index(wall.status))
    if len(walls) > _MOST_ROWS:
        walls.sort(key=lambda wall: (-BEST_TO_WORST.index(wall.status), -(wall.utilization or 0)))
        walls = walls[: _MOST_ROWS // 2]
        title += ", the most critical" * loaded
    page.heading(title)
    length, force = (display.shown(unit, units).label for unit in ("ft", "lbf"))
    if loaded:
        head = [
            "Wall",
            f"L {length}",
            "Method",
            "Assembly",
            f"V {force}",
            "Ratio",
            f"T {force}",
            "Hold-down",
            "Status",
        ]
        rows, numeric = [_loaded_row(wall, units) for wall in walls], {1, 4, 5, 6}
    else:
        head = ["Wall", f"L {length}", f"h {length}", "Openings", "Methods allowed"]
        rows, numeric = [geometry_row(wall, units) for wall in walls], {1, 2, 3}
    styles = [STATUS_STYLES[w.status] if loaded and display.needs_attention(w.status) else "" for w in walls]
    page.table([head, *rows], numeric, styles=["underline", *styles])
    _rest(page, len(results.shear_walls) - len(walls))


def geometry_row(wall: ShearWallResult | InspectedShearWall, units: Units) -> list[str]:
    sizes = (display.number(size, "ft", units) for size in (wall.length_ft, wall.height_ft))
    return [wall.id, *sizes, str(len(wall.openings)), ", ".join(wall.allowed_methods) or "none"]


def _loaded_row(wall: ShearWallResult, units: Units) -> list[str]:
    case = display.shown_case(wall)
    shear = wall.cases[case].shear_lbf if case else None
    end = max(wall.hold_downs, key=lambda end: end.tension_lbf, default=None)
    return [
        wall.id,
        display.number(wall.length_ft, "ft", units),
        wall.method or "–",
        short(wall.assembly or "–", 16),
        display.number(shear, "lbf", units),
        display.number(wall.utilization, "", units),
        display.number(end.tension_lbf if end else None, "lbf", units),
        short(end.device if end and end.device else "–", 16),
        STATUS_WORDS[wall.status].lower(),
    ]
