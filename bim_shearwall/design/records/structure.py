"""Gathers the records of one structure."""

import math
from dataclasses import dataclass, field
from typing import Any

from msgspec.structs import asdict

from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.checks.structure import check_structure
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.office import Office
from bim_shearwall.design.records.lines import LineRecords, diaphragm_record
from bim_shearwall.design.records.reactions import reactions
from bim_shearwall.design.records.storeys import storey_record
from bim_shearwall.design.records.walls import LoadedWalls
from bim_shearwall.design.roles import restraint_of
from bim_shearwall.design.wall_design import WallDesign
from bim_shearwall.load_path.members import Member
from bim_shearwall.model import results as out
from bim_shearwall.model.building import PlacedFrame, ShearWall
from bim_shearwall.model.common import BEST_TO_WORST, Notice, Status, holds, worst
from bim_shearwall.model.wall import Chords, Sheathing, WallSpec, WallTask

_ANY_CHORDS = Chords(1.6e6, 10.5, 2e4)  # for a task that asks only for the comparison


@dataclass
class Records:
    """Of every structure so far."""

    structures: list[out.StructureResult] = field(default_factory=list)
    storeys: list[out.StoreyResult] = field(default_factory=list)
    diaphragms: list[out.DiaphragmResult] = field(default_factory=list)
    lines: list[out.LineResult] = field(default_factory=list)
    walls: list[out.ShearWallResult] = field(default_factory=list)
    unused: list[out.OtherWall] = field(default_factory=list)
    frames: list[out.FrameResult] = field(default_factory=list)
    posts: list[out.PostResult] = field(default_factory=list)
    reactions: list[out.Reaction] = field(default_factory=list)
    checks: list[out.BuildingCheck] = field(default_factory=list)
    assumptions: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    sheathings: dict[str, Sheathing] = field(default_factory=dict)
    tasks: list[WallTask] = field(default_factory=list)


def record_structure(design: StructureDesign, office: Office, compare: bool, records: Records) -> None:
    structure, loading = design.structure, design.loading
    findings = check_structure(design, office.project)
    writer = _Members(design, findings, office, compare, records)
    places = {member.element.id: m for m, member in enumerate(design.roles.members)}
    everyone = {member.element.id: member for member in (*design.roles.members, *design.roles.idle)}
    for storey in structure.storeys:
        for wall in storey.shear_walls:
            writer.wall(everyone[wall.id], wall, places.get(wall.id))
        for frame in storey.frames:
            writer.frame(everyone[frame.id], frame, places[frame.id])
    if design.forces is not None and writer.loaded is not None:
        records.posts += (post for _, posts in sorted(writer.loaded.posts.items()) for post in posts.records)
        records.reactions += reactions(design, design.forces, writer.loaded.ends)
    lines = LineRecords(design, findings, writer.failing, office)
    for deck in sorted(design.path.decks, key=lambda deck: deck.storey):
        records.diaphragms.append(diaphragm_record(design, deck))
        records.lines += lines.under(deck)
    records.storeys += (
        storey_record(design, index, writer.unused) for index in range(len(structure.storeys))
    )
    records.structures.append(
        out.StructureResult(
            id=structure.id,
            angle_deg=math.degrees(structure.angle_rad),
            origin_ft=structure.origin_ft,
            loads=loading.reports,
            scenarios=design.path.scenarios.records,
            iterations=design.rounds,
        )
    )
    records.checks += (out.BuildingCheck(**asdict(check), structure=structure.id) for check in loading.checks)
    records.checks += findings.checks
    records.assumptions += loading.assumptions
    records.warnings += (*loading.warnings, *findings.warnings)
    own = (wall for wall in records.walls if wall.structure == structure.id and wall.status != "fail")
    if narrow := [notice for wall in own for notice in wall.warnings if notice.code == "shorter_arm"]:
        message = (
            "Thick end posts shorten the lever arm of some walls by more than arm_reduction, "
            "which may overload their ends. Each wall's notes give the value to check again with."
        )
        records.warnings.append(
            Notice("shorter_arm", message, tuple(g for notice in narrow for g in notice.global_ids))
        )


class _Members:
    def __init__(
        self, design: StructureDesign, findings: Findings, office: Office, compare: bool, records: Records
    ) -> None:
        self._design = design
        self._findings = findings
        self._office = office
        self._compare = compare
        self._records = records
        self.loaded = LoadedWalls(design, design.forces, findings, office) if design.forces else None
        self.unused: list[Member] = []
        self.failing: set[str] = set()

    def _place(self, member: Member) -> dict[str, Any]:
        structure, element = self._design.structure, member.element
        return {
            "id": element.id,
            "structure": structure.id,
            "storey": structure.storeys[member.storey].name,
            "line": element.line,
            "direction": element.direction,
            "start_ft": structure.to_world(element.start_ft),
            "end_ft": structure.to_world(element.end_ft),
        }

    def frame(self, member: Member, frame: PlacedFrame, m: int) -> None:
        common: dict[str, Any] = self._place(member) | {
            "name": frame.given.name,
            "height_ft": frame.height_ft,
        }
        if self.loaded is None:
            reasons = tuple(notice for _, notice in self._findings.reasons[frame.id])
            record = out.FrameResult(**common, status="not_checked", utilization=None, reasons=reasons)
        else:
            record = self.loaded.frame(m, frame, common)
        self._records.frames.append(record)
        if record.status == "fail":
            self.failing.add(frame.id)

    def wall(self, member: Member, wall: ShearWall, m: int | None) -> None:
        """`m` is its place among the members, if it takes shear."""
        candidate, choices = self._design.roles.candidates[wall.id], wall.choices
        reasons = list(self._findings.reasons.get(wall.id, ()))
        if m is None and not reasons and not wall.faults and (choices.method == "auto" or candidate.methods):
            self._leave_out(member, wall, candidate.declined)
            return
        reasons += (("not_checked", notice) for notice in candidate.declined)
        named = None if choices.method == "auto" else choices.method
        fields: dict[str, Any] = {
            "method": named,
            "assembly": candidate.named.name if candidate.named else None,
        }
        design = None if m is None else self._design.roles.designs[m]
        if m is not None and self.loaded and isinstance(design, WallDesign):
            fields, own = self.loaded.designed(m, design)
            reasons += own
            task = self.loaded.task(m, design, self._compare)
            self._records.tasks.append(task)
            self._records.sheathings[task.spec.sheathing.name] = task.spec.sheathing
            if not all(
                holds(sum(d.part_shears_lbf), design.ratings[d.case].capacity_lbf) for d in task.demands
            ):
                self.failing.add(wall.id)
        else:
            if m is not None and self.loaded:
                fields |= {"cases": self.loaded.cases(m), "hold_downs": self.loaded.bare_ends(m)}
            elif needed := self._findings.open_fronts.get(wall.id):
                fields["cases"] = {case: out.CaseResult(shear_lbf=force) for case, force in needed.items()}
            if self._compare and not wall.faults:
                spec = WallSpec(
                    wall.shape,
                    candidate.strongest,
                    candidate.basis,
                    restraint_of(wall, self._design.loading, self._office),
                )
                task = WallTask(
                    id=wall.id, spec=spec, method=None, chords=_ANY_CHORDS, demands=(), compare=True
                )
                self._records.tasks.append(task)
        status = worst(status for status, _ in reasons)
        if status == "fail":
            self.failing.add(wall.id)
        self._records.walls.append(
            out.ShearWallResult(
                **self._place(member),
                **fields,
                global_ids=wall.global_ids,
                names=wall.names,
                type_names=wall.type_names,
                length_ft=wall.shape.length_ft,
                height_ft=wall.shape.height_ft,
                openings=wall.shape.openings,
                top=wall.shape.top,
                base_ft=wall.base_ft,
                thickness_ft=wall.thickness_ft,
                allowed_methods=candidate.allowed,
                status=status,
                utilization=None,
                reasons=_worst_first(reasons),
            )
        )

    def _leave_out(self, member: Member, wall: ShearWall, declined: tuple[Notice, ...]) -> None:
        self.unused.append(member)
        reason, message = "skew", "It is more than 5° off the axes, so it counts only in a rigid analysis."
        if declined:
            reason, message = "no_usable_segment", declined[0].message
        names = (
            wall.names if len(wall.names) == len(wall.global_ids) else wall.names[:1] * len(wall.global_ids)
        )
        self._records.unused += (
            out.OtherWall(global_id=global_id, reason=reason, name=name, message=message)
            for global_id, name in zip(wall.global_ids, names, strict=True)
        )


def _worst_first(reasons: list[tuple[Status, Notice]]) -> tuple[Notice, ...]:
    ranked = sorted(reasons, key=lambda reason: -BEST_TO_WORST.index(reason[0]))
    fails = bool(ranked) and ranked[0][0] == "fail"
    return tuple(notice for status, notice in ranked if not (fails and status == "proposed"))
