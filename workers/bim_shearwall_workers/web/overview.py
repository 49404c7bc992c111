"""What the page shows of a finished job, short of its drawings. A small part of the results."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec import Struct

from bim_shearwall.design.schedule import OFFICE_SCHEDULE, Schedule
from bim_shearwall.framing.candidates import BY_CHOICE
from bim_shearwall.methods.registry import STANDARD_METHODS, method_names
from bim_shearwall.model.common import BEST_TO_WORST, Notice, Point, Status
from bim_shearwall.model.project import Project
from bim_shearwall.model.results import FrameResult, OtherWall, PlanWall, Results, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.calculations.index import Index
from bim_shearwall.reports.calculations.plans import device_tags
from bim_shearwall.reports.display import Units

_GLOBAL_ID = re.compile(r"[0-3][\w$]{21}(?:~\d+)?")


class Item(Struct, kw_only=True, omit_defaults=True):
    """Something that can be selected: a shear wall, a frame, or a wall that carries no shear."""

    key: str
    kind: str
    name: str
    status: str
    plan: int | None = None  # the index of its storey; None when it is on no plan
    id: str | None = None
    global_ids: tuple[str, ...] = ()
    line: str | None = None
    shares_ifc_wall: bool = False  # with a shear wall of another line, so a rule must name the line
    length: str = ""
    method: str | None = None
    allowed_methods: tuple[str, ...] = ()
    assembly: str | None = None
    utilization: float | None = None
    message: str = ""
    reason: str = ""
    can_switch_on: bool = False
    ends: tuple[Point, ...] = ()  # in plan, ft; empty where no frame can stand


class Finding(Struct, kw_only=True):
    status: Status | None = None
    title: str = ""
    messages: tuple[str, ...]
    keys: list[str]
    frame_at: str | None = None  # the wall to start from, when a frame could be the fix


class Plan(Struct):
    structure: str
    storey: str
    label: str
    status: Status


class Overview(Struct, kw_only=True):
    status: Status
    verdict: str
    has_loads: bool
    design_level: str
    status_words: dict[str, str]
    status_signs: dict[str, str]
    plans: list[Plan]
    items: list[Item]
    fixes: list[Finding]
    warnings: list[Finding]
    assumptions: list[Finding]
    not_covered: list[Finding]
    hold_down_tags: dict[str, str]  # as the plans label them
    notices: tuple[str, ...]
    standard_methods: tuple[str, ...]
    other_methods: list[str]
    assemblies: dict[str, str]


def overview(results: Results, units: Units) -> Overview:
    items = [*_members(results, units), *_other_walls(results, units)]
    keys: dict[str, list[str]] = defaultdict(list)
    for item in items:
        for global_id in item.global_ids:
            keys[global_id].append(item.key)
    return Overview(
        status=results.status,
        verdict=display.VERDICTS[results.status],
        has_loads=any(map(results.project.get, ("seismic", "wind", "forces", "line_forces"))),
        design_level=display.design_level(results),
        status_words=dict([*display.STATUS_WORDS.items(), ("not_shear_wall", "Not a shear wall")]),
        status_signs=dict([*display.STATUS_SIGNS.items(), ("not_shear_wall", "–")]),
        plans=[
            Plan(storey.structure, storey.name, _place(results, storey.structure, storey.name), storey.status)
            for storey in results.storeys
        ],
        items=items,
        fixes=_fixes(results, {item.key: item for item in items}, keys),
        warnings=_notices(results.warnings, keys),
        assumptions=_notices(results.assumptions, keys),
        not_covered=_notices(results.not_covered, keys),
        hold_down_tags={tag: model for model, tag in device_tags(Index(results, units)).items()},
        notices=(display.TABLES_NOTICE, display.SCOPE_NOTICE),
        standard_methods=STANDARD_METHODS,
        other_methods=[name for name in method_names() if name not in STANDARD_METHODS],
        assemblies=_assemblies(results),
    )


def _place(results: Results, structure: str | None, storey: str | None) -> str:
    return display.place(structure if len(results.structures) > 1 else None, storey)


def _members(results: Results, units: Units) -> Iterator[Item]:
    plans = {(storey.structure, storey.name): index for index, storey in enumerate(results.storeys)}
    lines: dict[tuple[str, str], set[str]] = defaultdict(set)
    for wall in results.shear_walls:
        for global_id in wall.global_ids:
            lines[wall.storey, global_id].add(wall.line)
    for member in display.members(results):
        item = Item(
            key=member.id,
            kind="frame" if isinstance(member, FrameResult) else "wall",
            name=member.name if isinstance(member, FrameResult) else display.model_names(member),
            status=member.status,
            plan=plans.get((member.structure, member.storey)),
            id=member.id,
            line=member.line,
            length=display.quantity(math.dist(member.start_ft, member.end_ft), "ft", units),
            utilization=member.utilization,
        )
        if isinstance(member, ShearWallResult):
            item.global_ids, item.assembly = member.global_ids, member.assembly
            item.method, item.allowed_methods = member.method, member.allowed_methods
            item.ends = () if member.direction == "skew" else (member.start_ft, member.end_ft)
            item.shares_ifc_wall = any(len(lines[member.storey, each]) > 1 for each in member.global_ids)
        yield item


def _other_walls(results: Results, units: Units) -> Iterator[Item]:
    others = {wall.global_id: wall for wall in results.other_walls}
    undrawn = dict(others)
    for plan, storey in enumerate(results.storeys):
        for index, drawn in enumerate(storey.plan_walls):
            own = [others[each] for each in drawn.global_ids if each in others]
            for wall in own:
                undrawn.pop(wall.global_id, None)
            yield _on_plan(_other_wall(f"other-{plan}-{index}", own), plan, drawn, units)
    for index, wall in enumerate(undrawn.values()):
        yield _other_wall(f"other-{index}", [wall])


def _other_wall(key: str, walls: Sequence[OtherWall]) -> Item:
    messages = dict.fromkeys(wall.message or wall.reason for wall in walls)
    return Item(
        key=key,
        kind="other",
        name="; ".join(dict.fromkeys(wall.name for wall in walls if wall.name)),
        status="not_shear_wall",
        global_ids=tuple(wall.global_id for wall in walls),
        message=" ".join(messages) or "This part carries no shear. Another part of the same IFC wall does.",
        reason=walls[0].reason if walls else "",
        can_switch_on=not walls or any(wall.reason in BY_CHOICE for wall in walls),
    )


def _on_plan(item: Item, plan: int, drawn: PlanWall, units: Units) -> Item:
    item.plan, item.global_ids, item.ends = plan, drawn.global_ids, (drawn.start_ft, drawn.end_ft)
    item.length = display.quantity(math.dist(drawn.start_ft, drawn.end_ft), "ft", units)
    return item


def _fixes(results: Results, items: dict[str, Item], keys: dict[str, list[str]]) -> list[Finding]:
    """Worst first. Each message is said once, with every wall that it concerns."""
    found: dict[tuple[str, ...], Finding] = {}

    def add(status: Status, title: str, messages: Sequence[str], about: Sequence[str]) -> Finding:
        finding = Finding(status=status, title=title, messages=tuple(messages), keys=[])
        finding = found.setdefault((status, *messages), finding)
        finding.keys += about
        return finding

    def frame_at(about: Sequence[str]) -> str | None:
        walls = [items[key] for key in about if items[key].ends and items[key].status == "fail"]
        return walls[0].key if walls else None

    for check in results.checks:
        if display.needs_attention(check.status):
            where = _place(results, check.structure, check.storey)
            about = [key for global_id in check.global_ids for key in keys.get(global_id, ())]
            title = f"{check.title} ({where})" if where else check.title
            finding = add(check.status, title, [display.check_text(check)], about)
            finding.frame_at = frame_at(about) if check.code == "open_front" else None
    for line in results.lines:
        if line.remedy and display.needs_attention(line.status):
            title = f"Line {line.name} ({_place(results, line.structure, line.storey)})"
            # A remedy may name a wall that would help if it were switched on.
            helpers = [key for named in _GLOBAL_ID.findall(line.remedy) for key in keys.get(named, ())]
            add(line.status, title, [line.remedy], [*line.members, *helpers]).frame_at = frame_at(
                line.members
            )
    said = {message: finding for finding in found.values() for message in finding.messages}
    for member in display.members(results):
        if display.needs_attention(member.status):
            messages = display.findings(member)
            for message in filter(said.__contains__, messages):
                said[message].keys.append(member.id)
            if rest := [message for message in messages if message not in said]:
                finding = add(member.status, display.member_title(member), rest, [member.id])
                if len(finding.keys) > 1:
                    finding.title = f"{len(finding.keys):,} walls"
    for finding in found.values():
        finding.keys = list(dict.fromkeys(finding.keys))
    # The verdict itself asks for the site, in the page's terms.
    asked = {check.message for check in results.checks if check.code == "no_load"}
    fixes = [finding for finding in found.values() if not asked.issuperset(finding.messages)]
    return sorted(fixes, key=lambda finding: -BEST_TO_WORST.index(finding.status or "pass"))


def _notices(notices: Sequence[Notice], keys: dict[str, list[str]]) -> list[Finding]:
    about: dict[str, list[str]] = {}
    for notice in notices:
        found = about.setdefault(notice.message, [])
        found += (key for global_id in notice.global_ids for key in keys.get(global_id, ()))
    return [Finding(messages=(text,), keys=list(dict.fromkeys(found))) for text, found in about.items()]


def _assemblies(results: Results) -> dict[str, str]:
    """Every assembly that a rule may name, whether or not it is in use."""
    project = Project.model_validate(results.project)
    schedule = Schedule(project)
    return {name: schedule.named(name).description for name in OFFICE_SCHEDULE | project.assemblies}
