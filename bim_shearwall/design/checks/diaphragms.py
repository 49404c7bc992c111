"""Whether each diaphragm has lines to hand its load to, and can span between them."""

import math

import numpy as np

from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.checks.remedies import helpful_wall
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.load_path.members import Deck, Member
from bim_shearwall.load_path.plan_shape import mean_depths
from bim_shearwall.model.common import AXES, Axis, Case, Status, within
from bim_shearwall.standards.asce7.irregularities import TORSIONAL
from bim_shearwall.standards.sdpws import diaphragms as limits


def check_diaphragms(design: StructureDesign, findings: Findings) -> None:
    path = design.path
    loaded = [axis for axis in AXES if any(p.direction == axis for p in design.loading.patterns)]
    analyses = {block.analysis for block in path.scenarios.blocks}
    for deck in path.decks:
        idle = [member for member in design.roles.idle if deck.diaphragm.id in member.element.diaphragms]
        lacking = [axis for axis in loaded if not deck.lines_along(axis)]
        if analyses == {"rigid"} and path.stable[deck.index]:
            lacking = []
        for axis in loaded:
            if axis in lacking:
                _no_line(design, deck, axis, idle, findings)
            elif deck.lines_along(axis):
                _spans(design, deck, axis, findings)
                for side in (0, -1):
                    _overhang(design, deck, axis, side, idle, findings)
        if "rigid" in analyses and not lacking and not path.stable[deck.index]:
            message = (
                f"The lines under diaphragm {deck.diaphragm.id} cannot stop it from turning or sliding, so "
                "it cannot be analysed as rigid. Add a shear wall or frame on another line."
            )
            findings.check(
                "unstable", f"Stability of diaphragm {deck.diaphragm.id}", "fail", deck.storey, message
            )
    for storey, name in path.unplaced_forces:
        message = f"A force is given on line {name}, which has no usable wall or frame in this storey."
        findings.check("no_shear_wall", f"Force on line {name}", "fail", storey, message)
        _hold_below(design, storey, None, findings)


def _largest(design: StructureDesign, forces: np.ndarray) -> dict[Case, float]:
    return {case: float(np.abs(forces[c]).max()) for case, c in design.path.scenarios.columns.items()}


def _no_line(design: StructureDesign, deck: Deck, axis: Axis, idle: list[Member], findings: Findings) -> None:
    total = design.path.loads[deck.index].resultant
    if design.forces is not None:
        total = design.forces.shears.deck_total[deck.index]
    forces = _largest(design, total[AXES.index(axis)])
    storey = design.structure.storeys[deck.storey]
    message = (
        f"Diaphragm {deck.diaphragm.id} has no usable shear wall along {axis}, so "
        f"{max(forces.values()):,.0f} lbf has no path to the ground. Add shear walls, or a frame under "
        "[[frames]]." + helpful_wall(storey, deck, axis, -math.inf, math.inf)
    )
    narrow = [member for member in idle if member.line.direction == axis]
    title = f"Shear walls along {axis} under diaphragm {deck.diaphragm.id}"
    status: Status = "fail" if deck.lines or idle else "not_checked"
    findings.check("no_shear_wall", title, status, deck.storey, message, members=narrow)
    for member in narrow:
        findings.blame(member, "fail", "no_shear_wall", message)
    _hold_below(design, deck.storey, axis, findings)


def _hold_below(design: StructureDesign, storey: int, axis: Axis | None, findings: Findings) -> None:
    """A force that is lost above is missing from the walls below, so none of them may pass."""
    name = design.structure.storeys[storey].name
    message = f"A force in {name} has no path down, so this wall's shear is too low. Fix that storey first."
    for member in design.roles.members:
        if member.storey < storey and (axis is None or member.line.direction in (axis, "skew")):
            findings.blame(member, "not_checked", "load_path_broken", message)


def _spans(design: StructureDesign, deck: Deck, axis: Axis, findings: Findings) -> None:
    lines = deck.lines_along(axis)
    if len(lines) < 2:
        return
    positions = np.array([line.line.position_ft for line in lines])
    ratios = np.diff(positions) / mean_depths(deck, axis, positions)
    worst = int(ratios.round(9).argmax())
    ratio, limit = float(ratios[worst]), limits.max_span_ratio(deck.diaphragm.blocked)
    between = f"lines {lines[worst].line.name} and {lines[worst + 1].line.name}"
    status: Status = "pass"
    message = ""
    if not within(ratio, limit):
        status = "fail"
        message = (
            f"Between {between} the diaphragm spans {ratio:.2f} times its depth; the limit is {limit:g}. "
        )
        message += "Add a line between them"
        message += (
            "." if deck.diaphragm.blocked or ratio > 4 else ", or declare it blocked under [[diaphragms]]."
        )
        storey = design.structure.storeys[deck.storey]
        message += helpful_wall(storey, deck, axis, positions[worst] + 4, positions[worst + 1] - 4)
    title = f"Span over depth of diaphragm {deck.diaphragm.id}, {between}"
    findings.check("diaphragm_span", title, status, deck.storey, message, demand=ratio, limit=limit)


def _overhang(
    design: StructureDesign, deck: Deck, axis: Axis, side: int, idle: list[Member], findings: Findings
) -> None:
    """`side` is 0 for the low edge and -1 for the high one."""
    line = deck.lines_along(axis)[side].line
    edge, outward = deck.edges_across(axis)[side], 1 if side else -1
    overhang_ft = (edge - line.position_ft) * outward
    if within(overhang_ft, limits.MINOR_OVERHANG_FT):
        return
    findings.irregular = True
    beyond = [
        m for m in idle if m.line.direction == axis and (m.line.position_ft - line.position_ft) * outward > 0
    ]
    front = max((m.line for m in beyond), key=lambda other: other.position_ft * outward, default=None)
    at_front = [member for member in beyond if member.line is front]
    title = f"Open front of diaphragm {deck.diaphragm.id} beyond line {line.name}"
    if any(block.analysis == "flexible" for block in design.path.scenarios.blocks):
        problem = (
            f"The diaphragm reaches {overhang_ft:.1f} ft beyond line {line.name}, its last usable line; a "
            f"flexible diaphragm may overhang {limits.MINOR_OVERHANG_FT:g} ft."
        )
        limit_ft = limits.MINOR_OVERHANG_FT
    else:
        limit_ft = _rigid_limit_ft(design, deck, axis, line.position_ft, edge)
        problem = (
            f"The rigid diaphragm cantilevers {overhang_ft:.1f} ft beyond line {line.name}; at this width "
            f"it may cantilever {limit_ft:.1f} ft."
        )
    if within(overhang_ft, limit_ft):
        findings.check(
            "open_front", title, "pass", deck.storey, demand=overhang_ft, limit=limit_ft, unit="ft"
        )
        return
    forces = _frame_forces(design, deck, axis, line.position_ft, edge)
    needs = " and ".join(f"{force:,.0f} lbf ({case})" for case, force in forces.items())
    where = f"on line {front.name}" if front else "at that edge"
    message = (
        f"{problem} A frame or proprietary panel {where} would need to carry {needs}: add it under [[frames]]"
    )
    message += ", or widen the wall's piers." if at_front else "."
    near_edge = edge - outward * limits.MINOR_OVERHANG_FT
    message += helpful_wall(design.structure.storeys[deck.storey], deck, axis, *sorted((edge, near_edge)))
    findings.check(
        "open_front",
        title,
        "fail",
        deck.storey,
        message,
        demand=overhang_ft,
        limit=limit_ft,
        unit="ft",
        members=at_front,
    )
    for member in at_front:
        findings.blame(member, "fail", "open_front", message)
        findings.open_fronts[member.element.id] = forces


def _rigid_limit_ft(design: StructureDesign, deck: Deck, axis: Axis, line_ft: float, edge_ft: float) -> float:
    ratios = design.forces.shears.torsion_ratios if design.forces else {}
    twists = any(ratios.get((deck.index, other), 1.0) > TORSIONAL for other in AXES)
    width_ft = float(mean_depths(deck, axis, np.array(sorted((line_ft, edge_ft))))[0])
    ratio = limits.max_cantilever_ratio(twists, len(design.structure.storeys))
    return min(limits.MAX_CANTILEVER_FT, ratio * width_ft)


def _frame_forces(
    design: StructureDesign, deck: Deck, axis: Axis, line_ft: float, edge_ft: float
) -> dict[Case, float]:
    """What a line at the edge would take: half the overhang, and its lever-rule share of walls above."""
    halves = design.path.loads[deck.index].between(axis, np.array([(line_ft + edge_ft) / 2]))
    force = halves[0 if edge_ft < line_ft else 1]
    for m in deck.standing:
        line = design.roles.members[m].line
        share = (line.position_ft - line_ft) / (edge_ft - line_ft)
        if design.forces and line.direction == axis and share > 0:
            force = force + min(share, 1.0) * design.forces.shears.member[m]
    return _largest(design, force)
