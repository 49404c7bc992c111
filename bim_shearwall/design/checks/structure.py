"""Runs the checks that look at more than one wall."""

import networkx as nx

from bim_shearwall.design.checks.diaphragms import check_diaphragms
from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.checks.irregularities import check_irregularities
from bim_shearwall.design.forces import Forces
from bim_shearwall.design.loop import MAX_ROUNDS, StructureDesign
from bim_shearwall.design.wall_design import WallDesign
from bim_shearwall.formula import Trace
from bim_shearwall.load_path import equilibrium
from bim_shearwall.load_path.envelope import NO_FORCE_LBF
from bim_shearwall.load_path.members import Member
from bim_shearwall.methods.sharing import similar
from bim_shearwall.model.building import PlacedFrame, ShearWall
from bim_shearwall.model.common import AXES, Status, holds
from bim_shearwall.model.project import Project

_SUPPLY_LOADS = "Give [seismic] and [wind], or [[forces]]."


def check_structure(design: StructureDesign, project: Project) -> Findings:
    findings = Findings(design.structure)
    _unreadable_lines(design, findings)
    _unlike_walls(design, findings)
    _barred_systems(design, findings)
    _unloaded(design, findings)
    check_diaphragms(design, findings)
    if design.forces is not None:
        _supports(design, design.forces, findings)
        _under_unknown_ends(design, design.forces, findings)
        _drift(design, findings)
        check_irregularities(design, design.forces, project.code.asce7, findings)
        _equilibrium(design, design.forces, findings)
    if not design.settled:
        message = (
            f"The design was still changing after {MAX_ROUNDS} rounds. The forces shown are those of the "
            "last design; name the assemblies of the walls that fail, and run again."
        )
        findings.check("not_settled", "Design loop", "not_checked", None, message)
    return findings


def _unreadable_lines(design: StructureDesign, findings: Findings) -> None:
    everyone = [*design.roles.members, *design.roles.idle]
    unreadable = {
        (member.storey, member.line.name): member.element
        for member in everyone
        if isinstance(member.element, ShearWall) and member.element.faults
    }
    for m, member in enumerate(design.roles.members):
        wall = unreadable.get((member.storey, member.line.name))
        if wall is not None and not (isinstance(member.element, ShearWall) and member.element.faults):
            message = (
                f"Wall {wall.names[0]!r} ({wall.global_ids[0]}) in this line cannot be read, so the line's "
                "shear cannot be shared out. Repair it, or give it shear_wall = false."
            )
            findings.blame(member, "not_checked", "line_unreadable", message)
            message = (
                f"Wall {wall.id} above cannot be read, so the forces from it are not known. Fix it first."
            )
            findings.hold_under(design.path, [m], "unknown_above", message)


def _unlike_walls(design: StructureDesign, findings: Findings) -> None:
    for line in design.path.lines:
        walls = [wall for m in line.members if isinstance(wall := design.roles.designs[m], WallDesign)]
        if len(walls) > 1 and not similar(wall.option.spec.sheathing for wall in walls):
            message = (
                f"Line {line.line.name} mixes wood panels with gypsum, or blocked walls with unblocked. "
                "SDPWS sums only walls of similar construction: use one kind, or give the weaker walls "
                "shear_wall = false."
            )
            for m in line.members:
                findings.blame(design.roles.members[m], "not_checked", "unlike_walls", message)


def _barred_systems(design: StructureDesign, findings: Findings) -> None:
    """A wall does not pass as part of a system that the site or the height forbids."""
    for check in (check for check in design.loading.checks if check.status != "pass"):
        for member, wall in zip(design.roles.members, design.roles.designs, strict=True):
            if isinstance(wall, WallDesign) and (
                check.code != "gypsum_category" or wall.option.spec.sheathing.gypsum_resists_seismic
            ):
                findings.blame(member, check.status, check.code, check.message)


def _unloaded(design: StructureDesign, findings: Findings) -> None:
    loaded = {pattern.direction for pattern in design.loading.patterns}
    missing = " or ".join(axis for axis in AXES if axis not in loaded)
    no_load = f"No load is given{f' along {missing}' if loaded else ''}. {_SUPPLY_LOADS}"
    if missing:
        findings.check("no_load", "Loads", "not_checked", None, no_load)
    carried = abs(design.forces.shears.member).max(axis=1).tolist() if design.forces else []
    for m, member in enumerate(design.roles.members):
        if missing and member.line.direction not in loaded:
            findings.blame(member, "not_checked", "no_load", no_load)
        elif carried[m] < NO_FORCE_LBF:
            message = "No force reaches this wall. Give one for its storey or line."
            findings.blame(member, "not_checked", "no_load", message)


def _is_supported(member: Member) -> bool:
    element = member.element
    return element.given.supported if isinstance(element, PlacedFrame) else element.choices.supported


def _supports(design: StructureDesign, forces: Forces, findings: Findings) -> None:
    landings, members = forces.vertical.landings, design.roles.members
    advice = (
        "A beam or foundation designed by others must take the reaction that is listed; then give this wall "
        "supported = true."
    )
    for index, end in enumerate(landings.ends):
        if end.lands_on != "nothing":
            continue
        x, y = design.structure.to_world(end.at)
        what = "An end" if index < landings.first_post else "A post that carries an end down"
        message = f"{what}, at ({x:.1f}, {y:.1f}) ft, has no wall or foundation under it. {advice}"
        for m in sorted(landings.users(index)):
            if not _is_supported(members[m]):
                findings.blame(members[m], "not_checked", "lands_on_nothing", message)
    for m in landings.unfounded:
        if not _is_supported(members[m]):
            message = f"The wall's base has no foundation under it to take its shear. {advice}"
            findings.blame(members[m], "not_checked", "lands_on_nothing", message)
    for run in landings.uplifts.values():
        if run.hanging and not _is_supported(members[run.owner]):
            message = f"The uplift t along this wall has no wall or foundation under it. {advice}"
            findings.blame(members[run.owner], "not_checked", "lands_on_nothing", message)


def _under_unknown_ends(design: StructureDesign, forces: Forces, findings: Findings) -> None:
    """A member of unknown make overturns over its whole length, which gives the least end forces."""
    landings, members = forces.vertical.landings, design.roles.members
    for m, member in enumerate(members):
        element = member.element
        if isinstance(design.roles.designs[m], WallDesign):
            continue
        message = (
            f"Wall {element.id} above is not checked, so the end forces from it are too low. Fix it first."
        )
        if isinstance(element, PlacedFrame):
            if element.given.start_ft is not None or element.given.supported:
                continue
            length_ft = landings.carriers[m].length_ft
            message = (
                f"Frame {element.id} is taken as {length_ft:.1f} ft long for its end forces; a narrower one "
                "gives more. Give its start and end."
            )
            findings.warn("frame_length", message)
        first = 2 * landings.first_part[m]
        reached = {
            node for end in (first, first + 1) for node in nx.descendants(landings.graph, ("end", end))
        }
        for index in sorted(index for kind, index in reached if kind == "end"):
            end = landings.ends[index]
            blamed = end.carrier.index if end.carrier.index < len(members) else end.owner
            findings.blame(members[blamed], "not_checked", "unknown_above", message)


def _drift(design: StructureDesign, findings: Findings) -> None:
    seismic = design.loading.seismic
    if seismic is None or seismic.category == "A":
        return
    for line, drift in zip(design.path.lines, design.drifts["seismic"], strict=True):
        if holds(drift.inches(seismic), drift.limit_in(seismic)):
            continue
        calc = Trace()
        drift_in, limit_in = drift.inches(seismic, calc), drift.limit_in(seismic, calc)
        members = [design.roles.members[m] for m in drift.members]
        message = (
            f"Line {line.line.name} drifts {drift_in:.2f} in under earthquake; the limit is {limit_in:.2f} "
            "in. Use longer segments, closer nailing, stiffer hold-downs or a stiffer frame."
        )
        # A line that cannot be checked has only a stand-in for its stiffness.
        if any(design.roles.designs[m].ratings["seismic"].capacity_lbf < float("inf") for m in drift.members):
            findings.check(
                "drift",
                f"Drift of line {line.line.name}",
                "fail",
                line.deck.storey,
                message,
                demand=drift_in,
                limit=limit_in,
                unit="in",
                case="seismic",
                steps=calc.steps,
                members=members,
            )
            for member in members:
                findings.blame(member, "fail", "drift", message)


def _equilibrium(design: StructureDesign, forces: Forces, findings: Findings) -> None:
    imbalances = {
        (
            "Lines and walls sum to each storey's shear",
            "A storey's shear",
        ): equilibrium.storey_shear_imbalance(design.path, forces.shears),
        ("Base shear equals the forces applied", "The base shear"): equilibrium.base_shear_imbalance(
            design.path, forces.shears
        ),
        ("Vertical reactions balance overturning", "Overturning"): equilibrium.overturning_imbalance(
            forces.vertical, forces.stacks
        ),
    }
    for (title, what), imbalance in imbalances.items():
        status: Status = "pass" if imbalance < equilibrium.TOLERANCE else "not_checked"
        message = f"{what} is out of balance by {imbalance:.1%}: part of the load has no path to the ground."
        findings.check("equilibrium", title, status, None, message)
