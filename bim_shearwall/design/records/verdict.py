"""Puts each wall's final check into the draft, and settles every status."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from bim_shearwall.formula import Step, describe
from bim_shearwall.model.common import Notice, Status, holds, worst
from bim_shearwall.model.results import BuildingCheck, FrameResult, Results, ShearWallResult, WallCheck


def final_results(draft: Results, checks: Mapping[str, WallCheck], editions: tuple[int, int]) -> Results:
    walls = tuple(
        _checked(wall, checks[wall.id]) if wall.id in checks else wall for wall in draft.shear_walls
    )
    members: list[ShearWallResult | FrameResult] = [*walls, *draft.frames]
    judged: list[ShearWallResult | FrameResult | BuildingCheck] = [*members, *draft.checks]
    by_id = {member.id: member.status for member in members}
    by_storey: dict[tuple[str | None, str | None], list[Status]] = defaultdict(list)
    for found in judged:
        by_storey[found.structure, found.storey].append(found.status)
    storeys = (
        replace(storey, status=worst(by_storey.get((storey.structure, storey.name)) or ("not_checked",)))
        for storey in draft.storeys
    )
    results = replace(
        draft,
        shear_walls=walls,
        lines=tuple(
            replace(line, status=worst(by_id[name] for name in line.members)) for line in draft.lines
        ),
        storeys=tuple(storeys),
        status=worst(status for statuses in by_storey.values() for status in statuses),
    )
    used = sorted({step.formula for steps in _all_steps(results) for step in steps})
    return replace(results, formulas={key: describe(key, editions) for key in used})


def _checked(wall: ShearWallResult, check: WallCheck) -> ShearWallResult:
    if check.governing_case is None:
        return replace(wall, comparison=check.comparison)
    cases = {
        case: replace(
            check.cases[case],
            stacked_uplift_plf=own.stacked_uplift_plf,
            scenario=own.scenario,
            feeds=own.feeds,
        )
        for case, own in wall.cases.items()
    }
    governing = cases[check.governing_case]
    status, reasons = wall.status, wall.reasons
    if governing.utilization is None or not holds(governing.utilization, 1.0):
        message = (
            f"The {check.governing_case} shear of {governing.shear_lbf:,.0f} lbf is over the capacity of "
            f"{governing.capacity_lbf or 0:,.0f} lbf ({wall.method}, {wall.assembly})."
        )
        others = (reason for reason in reasons if reason.code != "proposed")
        status, reasons = "fail", (Notice("over_capacity", message, wall.global_ids), *others)
    return replace(
        wall,
        cases=cases,
        status=status,
        reasons=reasons,
        utilization=governing.utilization,
        governing_case=check.governing_case,
        comparison=check.comparison,
    )


def _all_steps(results: Results) -> Iterator[tuple[Step, ...]]:
    for wall in results.shear_walls:
        yield from (case.steps for case in wall.cases.values())
        yield from (end.steps for end in wall.hold_downs)
        yield from (check.steps for check in wall.checks)
    yield from (end.steps for frame in results.frames for end in frame.ends)
    yield from (post.steps for post in results.posts)
    yield from (check.steps for check in results.checks)
    yield from (report.steps for structure in results.structures for report in structure.loads)
    yield from (drift.steps for storey in results.storeys for drift in storey.drifts)
    yield from (forces.steps for diaphragm in results.diaphragms for forces in diaphragm.forces)
