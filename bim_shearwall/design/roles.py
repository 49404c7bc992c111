"""Decides which walls of a structure take shear, and how each line shares it."""

from collections import defaultdict
from dataclasses import dataclass, field

from msgspec.structs import replace

from bim_shearwall.design.anchorage import start_design
from bim_shearwall.design.office import Office
from bim_shearwall.design.wall_design import Candidate, FixedMember, MemberDesign
from bim_shearwall.errors import InputError
from bim_shearwall.load_path.members import Member, place_split_lines
from bim_shearwall.methods.registry import STANDARD_METHODS
from bim_shearwall.methods.sharing import sharing_rule, similar
from bim_shearwall.model.building import PlacedFrame, ShearWall, Storey, Structure
from bim_shearwall.model.loading import Loading, WallLoad
from bim_shearwall.model.wall import Basis, Restraint, Sheathing
from bim_shearwall.standards.asce7.combinations import lateral_factor, resisting_dead_factor


@dataclass
class Roles:
    candidates: dict[str, Candidate] = field(default_factory=dict)  # every shear wall, by id
    members: list[Member] = field(default_factory=list)
    designs: list[MemberDesign] = field(default_factory=list)  # one for each member
    idle: list[Member] = field(default_factory=list)  # walls that take no shear


def counts_gypsum(structure: Structure, office: Office) -> bool:
    """Whether any wall may rely on gypsum in an earthquake, which lowers R for the whole structure."""
    names = {wall.choices.assembly for storey in structure.storeys for wall in storey.shear_walls}
    sheathings = [office.schedule.named(name) for name in sorted(filter(None, names))]
    if None in names:
        sheathings += office.schedule.lightest_first
    return any(sheathing.gypsum_resists_seismic for sheathing in sheathings)


def assign_roles(structure: Structure, loading: Loading, office: Office) -> Roles:
    roles = Roles()
    skew_counts = office.project.code.diaphragm != "flexible"
    for index, storey in enumerate(structure.storeys):
        lines = {line.name: line for line in storey.lines}
        bases = _line_bases(storey, office)
        candidates = [_candidate(wall, bases[wall.line], loading, office) for wall in storey.shear_walls]
        working: list[ShearWall | PlacedFrame] = [*(c.wall for c in candidates if c.methods), *storey.frames]
        served = {(name, element.line) for element in working for name in element.diaphragms}
        for candidate in candidates:
            wall = candidate.wall
            roles.candidates[wall.id] = candidate
            member = Member(wall, index, lines[wall.line])
            alone = any((name, wall.line) not in served for name in wall.diaphragms)
            if wall.direction == "skew" and not skew_counts:
                roles.idle.append(member)
            elif candidate.methods:
                roles.members.append(member)
                roles.designs.append(start_design(candidate, office))
            elif alone and (wall.faults or candidate.allowed):
                roles.members.append(member)
                roles.designs.append(FixedMember(wall, office))
            else:
                roles.idle.append(member)
        for frame in storey.frames:
            roles.members.append(Member(frame, index, lines[frame.line]))
            roles.designs.append(FixedMember(frame, office))
    place_split_lines(roles.members)
    return roles


def _line_bases(storey: Storey, office: Office) -> dict[str, Basis]:
    """Frames, and walls of unlike construction, share by equal deflection whatever the project says."""
    sheathings: dict[str, set[Sheathing]] = defaultdict(set)
    for wall in storey.shear_walls:
        name = wall.choices.assembly
        sheathings[wall.line].update(
            (office.schedule.named(name),) if name else office.schedule.lightest_first
        )
    framed = {frame.line for frame in storey.frames}
    return {
        line: replace(
            office.basis,
            in_line=sharing_rule(office.basis.in_line, found)
            if similar(found) and line not in framed
            else "deflection",
        )
        for line, found in sheathings.items()
    }


def _candidate(wall: ShearWall, basis: Basis, loading: Loading, office: Office) -> Candidate:
    if wall.choices.arm_reduction_ft is not None:
        basis = replace(basis, arm_reduction_ft=wall.choices.arm_reduction_ft)
    try:
        standard = wall.choices.method == "auto" or wall.choices.method in STANDARD_METHODS
        return Candidate(
            wall, basis, Restraint() if standard else restraint_of(wall, loading, office), office
        )
    except InputError as error:
        raise InputError(f"wall {wall.names[0]!r} ({wall.global_ids[0]}): {error}") from None


def restraint_of(wall: ShearWall, loading: Loading, office: Office) -> Restraint:
    choices, lrfd = wall.choices, office.basis.lrfd
    hold_down_lbf = 0.0
    if choices.hold_down not in (None, "none"):
        sheathing = (
            office.schedule.named(choices.assembly) if choices.assembly else office.schedule.lightest_first[0]
        )
        span_in = None if wall.stands_on is None else 0.0
        rows = office.catalogue.anchors(sheathing.species, span_in, choices.hold_down, wall.stud_depth_in)
        hold_down_lbf = rows[0].capacity_lbf if rows else 0.0
    self_weight = office.project.overturning.dead_load == "self_weight"
    dead_plf = choices.dead_load_plf + (wall.self_weight_psf * wall.shape.height_ft if self_weight else 0.0)
    if not loading.credit_dead_against_wind and any(pattern.case == "wind" for pattern in loading.patterns):
        dead_plf = 0.0
    load = loading.wall_loads.get(wall.id, WallLoad())
    uplift_plf = lateral_factor("wind", lrfd) * max(load.uplift_x_plf, load.uplift_y_plf)
    uplift_plf -= resisting_dead_factor("wind", lrfd, 0.0) * load.roof_dead_plf if self_weight else 0.0
    given = choices.corner_return_ft
    returns = wall.corner_returns_ft if given is None else (given, given)
    return Restraint(hold_down_lbf, dead_plf, returns, max(uplift_plf, 0.0))
