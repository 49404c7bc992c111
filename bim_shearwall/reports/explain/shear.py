"""One load case, from the applied forces through the diaphragm and the line to a wall."""

import math

from bim_shearwall.formula import figure
from bim_shearwall.model.common import AXES, Axis, Case
from bim_shearwall.model.results import (
    DiaphragmResult,
    LineResult,
    Results,
    Scenario,
    ShearWallResult,
    StructureResult,
)
from bim_shearwall.reports.console_text import Page
from bim_shearwall.reports.display import Member
from bim_shearwall.reports.explain.steps import acting, lbf, work

_NONE_LBF = 0.05


def explain_shear(page: Page, results: Results, member: Member, case: Case) -> None:
    result = member.cases[case]
    governs = isinstance(member, ShearWallResult) and member.governing_case == case and len(member.cases) > 1
    page.heading(f"{case.capitalize()}: {lbf(result.shear_lbf)} of shear{' (governs)' * governs}")
    if result.scenario is None or not result.feeds:
        return
    structure = next(structure for structure in results.structures if structure.id == member.structure)
    index, scenario = result.scenario, structure.scenarios[result.scenario]
    page.line(f"The worst way that it acts: {acting(scenario)}", 1)
    for report in structure.loads:
        if report.case == case and report.steps:
            page.line(f"{report.title}, at strength level", 1, "bold")
            work(page, results.formulas, report.steps, 2)
    lines = {line.id: line for line in results.lines}
    feeding = [lines[feed.line] for feed in result.feeds]
    _applied(page, results, feeding[0], scenario, index)
    diaphragms = {diaphragm.id: diaphragm for diaphragm in results.diaphragms}
    # In a rigid analysis the shear from above comes through the diaphragm, not along a line.
    for line in _down_to(feeding, lines) if scenario.analysis == "flexible" else feeding:
        _line(page, line, diaphragms[line.diaphragm], structure, index)
    page.line("Share of the line", 1, "bold")
    terms = " + ".join(f"{f.share:.4g} × {lbf(lines[f.line].shear_lbf[index])}" for f in result.feeds)
    total = sum(feed.share * lines[feed.line].shear_lbf[index] for feed in result.feeds)
    rule = results.project.get("code", {}).get("in_line", "capacity")
    others = dict.fromkeys(name for line in feeding for name in line.members if name != member.id)
    page.line(f"Shared by {rule} with {', '.join(others)}" if others else "It is alone in its line.", 2)
    page.line(f"V = {terms} = {lbf(total)}", 2)


def _applied(page: Page, results: Results, line: LineResult, scenario: Scenario, index: int) -> None:
    """The forces on this storey's diaphragms and on all those above it."""
    elevations = {s.name: s.elevation_ft for s in results.storeys if s.structure == line.structure}
    above = [
        diaphragm
        for diaphragm in results.diaphragms
        if diaphragm.structure == line.structure and elevations[diaphragm.storey] >= elevations[line.storey]
    ]
    page.line(f"Applied forces (strength level × {scenario.to_design_level:.4g})", 1, "bold")
    for diaphragm in sorted(above, key=lambda diaphragm: -elevations[diaphragm.storey]):
        page.line(
            f"Diaphragm {diaphragm.id}, on top of {diaphragm.storey}: {_along(diaphragm.applied_lbf, index)}",
            2,
        )


def _along(forces: dict[Axis, tuple[float, ...]], index: int) -> str:
    acting = [axis for axis in AXES if axis in forces and abs(forces[axis][index]) > _NONE_LBF]
    return " and ".join(f"{lbf(forces[axis][index])} along {axis}" for axis in acting) or "nothing"


def _down_to(feeding: list[LineResult], lines: dict[str, LineResult]) -> list[LineResult]:
    """These lines and all that load them, each after those above it."""
    ordered: dict[str, LineResult] = {}

    def visit(line: LineResult) -> None:
        if line.id not in ordered:
            for name in line.lines_above:
                visit(lines[name])
            ordered[line.id] = line

    for line in feeding:
        visit(line)
    return list(ordered.values())


def _line(
    page: Page, line: LineResult, diaphragm: DiaphragmResult, structure: StructureResult, index: int
) -> None:
    scenario, shear = structure.scenarios[index], line.shear_lbf[index]
    above = line.from_above_lbf[index] if line.from_above_lbf else 0.0
    page.line(f"Line {line.name} of {line.storey} ({line.id})", 1, "bold")
    if scenario.analysis == "rigid" and diaphragm.torsion:
        _rigid(page, line, diaphragm, structure, index)
        rows = [[lbf(shear - above), "from the forces on its diaphragm"]]
        source = "from the storey above, through the diaphragm"
    else:
        rows = [
            [lbf(shear - above), f"from diaphragm {diaphragm.id}, over a width of {line.tributary_ft:.2f} ft"]
        ]
        source = f"from above ({', '.join(line.lines_above)})" if line.lines_above else "from above"
    if abs(above) > _NONE_LBF:
        rows += [[lbf(above), source], [lbf(shear), "in all"]]
    page.table(rows, {0}, depth=2)


def _rigid(
    page: Page, line: LineResult, diaphragm: DiaphragmResult, structure: StructureResult, index: int
) -> None:
    assert diaphragm.torsion
    torsion = diaphragm.torsion
    x, y = torsion.centre_of_rigidity_ft
    moment, j = torsion.moments_lbf_ft[index], torsion.j_lbf_ft2_per_in
    k = line.stiffness_lbf_per_in.get(structure.scenarios[index].case, 0.0)
    here, above = (_along(forces, index) for forces in (diaphragm.applied_lbf, diaphragm.from_above_lbf))
    page.line(f"Rigid diaphragm {diaphragm.id} takes {here} at this level, and {above} from above.", 2)
    page.line(
        f"Their moment is M = {moment:z,.0f} lbf·ft about the centre of rigidity at ({x:z.2f}, {y:z.2f}) ft, "
        f"where J = {j:,.0f} lbf·ft²/in.",
        2,
    )
    totals = {"x": torsion.stiffness_x_lbf_per_in, "y": torsion.stiffness_y_lbf_per_in}
    whole = " and ".join(f"{total:,.0f} along {axis}" for axis, total in totals.items())
    page.line(f"The line's stiffness is k = {k:,.0f} lbf/in, of K = {whole}; d is its lever arm.", 2)
    if line.direction != "skew":
        force = sum(
            f[line.direction][index]
            for f in (diaphragm.applied_lbf, diaphragm.from_above_lbf)
            if line.direction in f
        )
        angle = math.radians(structure.angle_deg + (90 if line.direction == "y" else 0))
        arm = (line.start_ft[0] - x) * math.sin(angle) - (line.start_ft[1] - y) * math.cos(angle)
        by_hand = k / totals[line.direction] * force + moment * k * arm / j
        # The hand equation is shown only where it gives the analysis's own answer.
        if math.isclose(by_hand, line.shear_lbf[index], rel_tol=0.002, abs_tol=1.0):
            values = [
                f"({figure(v)})" if v < 0 else figure(v)
                for v in (force, k, totals[line.direction], moment, k, arm, j)
            ]
            put_in = "{} × {} / {} + {} × {} × {} / {}".format(*values)
            page.line(f"V = F × k / K + M × k × d / J = {put_in} = {lbf(line.shear_lbf[index])}", 2)
            return
    page.line("Skew or offset walls, or forces given on lines, also enter: all lines are solved together.", 2)
