"""The verdict, what to fix, and the basis of the check."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from bim_shearwall.model.common import BEST_TO_WORST, Notice
from bim_shearwall.model.results import BuildingCheck
from bim_shearwall.reports import display
from bim_shearwall.reports.calculations.blocks import (
    Badge,
    Block,
    Bullets,
    Grid,
    Paragraph,
    Section,
    Verdict,
    present,
)
from bim_shearwall.reports.calculations.index import ALL_IN_FULL_UP_TO, Index, key
from bim_shearwall.reports.calculations.symbols import symbols
from bim_shearwall.reports.calculations.typeset import Value, facts, grid
from bim_shearwall.reports.display import count, some

_LINKED_UP_TO = 12
_FIXES_IN_VIEW = 40


def verdict(index: Index) -> tuple[Block, ...]:
    results = index.results
    text = display.VERDICTS[results.status]
    if not index.loaded and results.shear_walls and results.status == "not_checked":
        text = "No loads were applied, so no wall was checked. This report gives the walls' geometry only."
    fixes, columns = _fixes(index), ["Status", "Where", "Why, and what would fix it"]
    rest = "More follow at the end of this chapter." if len(fixes) > _FIXES_IN_VIEW else ""
    return present(
        Verdict(results.status, text),
        grid("What to fix", columns, fixes[:_FIXES_IN_VIEW], index.units, note=rest),
        _tally(index),
        Bullets("Warnings", _warnings(index)),
        _abridged(index),
        Section(
            "more-to-fix",
            f"{len(fixes) - _FIXES_IN_VIEW:,} more to fix",
            present(grid("", columns, fixes[_FIXES_IN_VIEW:], index.units)),
            folded=True,
        ),
    )


def _fixes(index: Index) -> list[list[Value]]:
    """Worst first. Walls with the very same reason share a row."""
    results = index.results
    rows: list[tuple[int, list[Value]]] = []
    for check in results.checks:
        if display.needs_attention(check.status):
            row: list[Value] = [Badge(check.status), display.check_title(check), display.check_text(check)]
            rows.append((BEST_TO_WORST.index(check.status), row))
    alike = defaultdict(list)
    remedies = display.remedies(results)
    for member in index.members.values():
        if display.needs_attention(member.status):
            remedy = [remedies[member.id]] if member.status == "fail" and member.id in remedies else []
            alike[member.status, "\n".join(dict.fromkeys([*display.findings(member), *remedy]))].append(
                member
            )
    for (status, why), found in alike.items():
        if (len(found) <= _LINKED_UP_TO and status == "fail") or len(found) == 1:
            places = [index.link(member.id, display.member_title(member)) for member in found]
        else:
            places = [f"{count(len(found), 'wall')}: {some([member.id for member in found])}"]
        rows += [(BEST_TO_WORST.index(status), [Badge(status), place, why]) for place in places]
    return [row for _, row in sorted(rows, key=lambda ranked: -ranked[0])]


def _tally(index: Index) -> Grid:
    statuses = BEST_TO_WORST[::-1]
    used = {member.status for member in index.members.values()}
    rows: list[list[Value]] = []
    for storey in index.results.storeys:
        found = index.members_in[key(storey)]
        counts = Counter(member.status for member in found)
        rated = [member for member in found if member.utilization is not None]
        most = max(rated, key=lambda member: member.utilization or 0.0, default=None)
        rows.append(
            [
                index.storey_title(storey),
                Badge(storey.status),
                *(f"{counts[status]:,}" if status in used else None for status in statuses),
                most.utilization if most else None,
                index.link(most.id) if most else None,
            ]
        )
    words = [f"Walls: {display.STATUS_WORDS[status].lower()}" for status in statuses]
    others = len(index.results.other_walls)
    return grid(
        "Storeys",
        ["Storey", "Status", *words, "Highest shear utilization", "At"],
        rows,
        index.units,
        numbers_from=2,
        note=f"The last chapter lists {count(others, 'other wall')}, not counted on." if others else "",
    )


def _abridged(index: Index) -> Paragraph | None:
    if not index.abridged:
        return None
    return Paragraph(
        f"This building has over {ALL_IN_FULL_UP_TO} shear walls, so {len(index.in_full):,} of its "
        f"{len(index.members):,} are shown in full: each that does not hold, and the most heavily loaded "
        "of each design in each storey. All are in the plans and schedules, and the command "
        "“bim-shearwall explain” prints the calculation of any one."
    )


def _warnings(index: Index) -> tuple[str, ...]:
    """Each once, with the walls that it is about."""
    results = index.results
    names = {wall.global_id: wall.name or wall.global_id for wall in results.other_walls}
    names |= {global_id: wall.id for wall in results.shear_walls for global_id in wall.global_ids}
    about: dict[str, set[str]] = defaultdict(set)
    for warning in results.warnings:
        about[warning.message] |= {names.get(global_id, global_id) for global_id in warning.global_ids}
    order = {wall.id: n for n, wall in enumerate(results.shear_walls)}

    def listed(walls: set[str]) -> str:
        return some(sorted(walls, key=lambda name: (order.get(name, len(order)), name)))

    return tuple(f"{text} See {listed(walls)}." if walls else text for text, walls in about.items())


def _messages(notices: Iterable[Notice]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(notice.message for notice in notices))


def basis(index: Index) -> tuple[Block, ...]:
    results = index.results
    criteria = present(
        facts("", results.criteria, index.units),
        Paragraph(
            f"Forces are at {display.design_level(results)} level unless they are marked as strength level. "
            "Equations are in the standards' own units (lbf, ft and in), which their constants assume"
            + (
                "; each result is followed by its SI value. Messages and descriptions keep US units too. "
                if index.units == "si"
                else ". "
            )
            + "Their values are rounded for print, so a last digit may differ by hand."
        ),
        grid(
            "Statuses",
            ["Status", "Meaning"],
            [
                [Badge("pass"), "Holds with the assembly and hardware that were named."],
                [Badge("proposed"), "Holds if it is built with the assembly and hardware stated here."],
                [Badge("estimated"), "Holds only by a method or a capacity outside the standard."],
                [Badge("not_checked"), "Could not be checked. This is not a pass."],
                [Badge("fail"), "A demand is over its limit, or a rule is broken."],
            ],
            index.units,
        ),
    )
    return present(
        Section("criteria", "Design criteria", criteria),
        Section("assumptions", "Assumptions", present(Bullets("", _messages(results.assumptions), True))),
        Section("not-checked", "What is not checked", present(Bullets("", _messages(results.not_covered)))),
        Section("symbols", "Symbols", present(symbols(results))),
    )


def building_checks(index: Index) -> tuple[Block, ...]:
    checks = index.results.checks
    worked = [c for c in checks if c.steps and (not index.abridged or display.needs_attention(c.status))]
    return present(
        grid(
            "",
            ["Check", "Where", "Value", "Limit", "Status", "Remarks"],
            _check_rows(index, checks),
            index.units,
        ),
        *(index.worked(display.check_title(check), check.steps) for check in worked),
    )


def _check_rows(index: Index, checks: Iterable[BuildingCheck]) -> Iterator[list[Value]]:
    for check in checks:
        structure = check.structure if len(index.structures) > 1 else None
        demand, limit = (
            None if value is None else display.quantity(value, check.unit, index.units)
            for value in (check.demand, check.limit)
        )
        where = display.place(structure, check.storey) or None
        yield [check.title, where, demand, limit, Badge(check.status), check.message or None]
