"""Diaphragms that reach far beyond their last line, as over a garage door."""

from collections.abc import Iterator

import numpy as np
import shapely

from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.checks.remedies import helpful_wall
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.load_path.members import Deck, Member
from bim_shearwall.load_path.plan_shape import mean_depths
from bim_shearwall.load_path.wings import Overhang
from bim_shearwall.model.common import AXES, Axis, Case, within
from bim_shearwall.standards.asce7.irregularities import TORSIONAL
from bim_shearwall.standards.sdpws import diaphragms as limits

_NEAR_FT = 2.0


def check_open_fronts(
    design: StructureDesign, deck: Deck, axis: Axis, idle: list[Member], findings: Findings
) -> None:
    flexible = "flexible" in design.path.scenarios.analyses
    for overhang, root, width_ft in _overhangs(design, deck, axis):
        findings.irregular = True
        length_ft = abs(overhang.tip_ft - overhang.root_ft)
        title = f"Open front of diaphragm {deck.diaphragm.id} beyond {root}"
        if flexible:
            limit_ft = limits.MINOR_OVERHANG_FT
            message = (
                f"The diaphragm reaches {length_ft:.1f} ft beyond {root} with no usable line; a flexible "
                f"diaphragm may overhang {limit_ft:g} ft."
            )
        else:
            limit_ft = _rigid_limit_ft(design, deck, width_ft)
            message = (
                f"The rigid diaphragm cantilevers {length_ft:.1f} ft beyond {root}; at this width it may "
                f"cantilever {limit_ft:.1f} ft."
            )
        if within(length_ft, limit_ft):
            findings.check(
                "open_front", title, "pass", deck.storey, demand=length_ft, limit=limit_ft, unit="ft"
            )
            continue
        at_front = _at_front(overhang, axis, idle)
        forces = _frame_forces(design, deck, axis, overhang)
        message += _remedy(design, deck, axis, overhang, forces, next(iter(at_front), None))
        findings.check(
            "open_front",
            title,
            "fail",
            deck.storey,
            message,
            demand=length_ft,
            limit=limit_ft,
            unit="ft",
            members=at_front,
        )
        for member in at_front:
            findings.blame(member, "fail", "open_front", message)
            findings.open_fronts[member.element.id] = forces
        lower = [member for member in design.roles.members if member.storey < deck.storey]
        for member in _in(overhang, axis, lower):
            message = (
                "The storey above has an open front over this wall. Closing it will bring more shear down "
                "here."
            )
            findings.blame(member, "not_checked", "unknown_above", message)


def hold_unloaded_fronts(
    design: StructureDesign, deck: Deck, axis: Axis, idle: list[Member], findings: Findings
) -> None:
    """With no load there is no verdict, but a garage front is still a wall that should carry some."""
    message = (
        "This wall is at an open front, which needs a frame unless the diaphragm is rigid. Give loads to "
        "check it."
    )
    for overhang, _, _ in _overhangs(design, deck, axis):
        for member in _at_front(overhang, axis, idle):
            findings.blame(member, "not_checked", "no_load", message)


def _at_front(overhang: Overhang, axis: Axis, idle: list[Member]) -> list[Member]:
    """The walls of the line that is nearest its tip."""
    beyond = _in(overhang, axis, idle)
    front = min(beyond, key=lambda member: abs(member.line.position_ft - overhang.tip_ft), default=None)
    return [member for member in beyond if front and member.line.name == front.line.name]


def _overhangs(design: StructureDesign, deck: Deck, axis: Axis) -> Iterator[tuple[Overhang, str, float]]:
    """Each one over 6 ft, with what it starts from and its mean width."""
    lines, plan = deck.lines_along(axis), design.path.plans[deck.index, axis]
    for line, edge_ft, outward in zip(
        (lines[0].line, lines[-1].line), deck.edges_across(axis), (-1, 1), strict=True
    ):
        whole = not within((edge_ft - line.position_ft) * outward, limits.MINOR_OVERHANG_FT)
        if whole:
            low, high = sorted((line.position_ft, edge_ft))
            width_ft = (
                plan.narrowest_depth(low, high)
                if plan.has_wings
                else mean_depths(deck, axis, np.array([low, high]))[0]
            )
            yield (
                Overhang(line.position_ft, edge_ft, deck.diaphragm.outline),
                f"line {line.name}",
                float(width_ft),
            )
        members = [design.roles.members[m] for loaded in lines for m in loaded.members]
        for wing in plan.open_wings(members, outward) if plan.has_wings else ():
            if not whole or (wing.root_ft - line.position_ft) * outward < -1e-3:
                x, y = design.structure.to_world((wing.piece.centroid.x, wing.piece.centroid.y))
                root = f"the root of its wing at ({x:.0f}, {y:.0f}) ft"
                yield wing, root, wing.piece.area / abs(wing.tip_ft - wing.root_ft)


def _in(overhang: Overhang, axis: Axis, members: list[Member]) -> list[Member]:
    outward = overhang.tip_ft - overhang.root_ft
    return [
        member
        for member in members
        if member.line.direction == axis
        and (member.line.position_ft - overhang.root_ft) * outward / abs(outward) > _NEAR_FT
        and overhang.piece.dwithin(
            shapely.LineString([member.element.start_ft, member.element.end_ft]), _NEAR_FT
        )
    ]


def _rigid_limit_ft(design: StructureDesign, deck: Deck, width_ft: float) -> float:
    ratios = design.forces.shears.torsion_ratios if design.forces else {}
    twists = any(ratios.get((deck.index, other), 1.0) > TORSIONAL for other in AXES)
    ratio = limits.max_cantilever_ratio(twists, len(design.structure.storeys))
    return min(limits.MAX_CANTILEVER_FT, ratio * width_ft)


def _frame_forces(design: StructureDesign, deck: Deck, axis: Axis, overhang: Overhang) -> dict[Case, float]:
    """What a line at the tip would take: half the overhang, and its lever-rule share of walls above.

    Loads are known across the whole plan only, so a wing's frame is given those of all the wings.
    """
    root_ft, tip_ft, _ = overhang
    halves = design.path.loads[deck.index].between(axis, np.array([(root_ft + tip_ft) / 2]))
    force = halves[0 if tip_ft < root_ft else 1]
    for m in deck.standing:
        line = design.roles.members[m].line
        share = (line.position_ft - root_ft) / (tip_ft - root_ft)
        if design.forces and line.direction == axis and share > 0:
            force = force + min(share, 1.0) * design.forces.shears.member[m]
    return design.path.scenarios.largest(force)


def _remedy(
    design: StructureDesign,
    deck: Deck,
    axis: Axis,
    overhang: Overhang,
    forces: dict[Case, float],
    front: Member | None,
) -> str:
    needs = " and ".join(f"{force:,.0f} lbf ({case})" for case, force in forces.items())
    where = f"on line {front.line.name}" if front else "at that edge"
    near_tip = overhang.tip_ft + float(
        np.copysign(limits.MINOR_OVERHANG_FT, overhang.root_ft - overhang.tip_ft)
    )
    return (
        f" A frame or proprietary panel {where} would need to carry {needs}: add it under [[frames]]"
        + (", or widen the wall's piers." if front else ".")
        + helpful_wall(
            design.structure.storeys[deck.storey], deck, axis, *sorted((overhang.tip_ft, near_tip))
        )
    )
