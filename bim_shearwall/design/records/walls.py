"""The record of each wall, all but the final check by its method, and the task for that check."""

from typing import Any

from msgspec.structs import replace

from bim_shearwall.design.anchorage import opening_strap
from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.detailing import DetailDemand, detail_wall
from bim_shearwall.design.forces import Forces, largest
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.office import Office
from bim_shearwall.design.options import base_shear_plf
from bim_shearwall.design.records.ends import EndRecords
from bim_shearwall.design.records.posts import Posts, design_posts
from bim_shearwall.design.roles import restraint_of
from bim_shearwall.design.wall_design import WallDesign
from bim_shearwall.formula import Trace
from bim_shearwall.load_path import statics
from bim_shearwall.methods.registry import method_named
from bim_shearwall.model.building import PlacedFrame
from bim_shearwall.model.common import Case, Notice, Status, holds, worst
from bim_shearwall.model.results import (
    CaseResult,
    Check,
    Detailing,
    Feed,
    FrameResult,
    HoldDown,
    PartResult,
)
from bim_shearwall.model.wall import Demand, WallTask

_WEIGHT_UNITS = {"capacity": "lbf", "length": "ft", "deflection": "lbf/in"}


class LoadedWalls:
    """The parts of a member's record that depend on the forces."""

    def __init__(self, design: StructureDesign, forces: Forces, findings: Findings, office: Office) -> None:
        self._design = design
        self._forces = forces
        self._findings = findings
        self._office = office
        self.ends = EndRecords(design, forces)
        self.posts = design_posts(design, forces, self.ends, office)
        self._first_part = forces.vertical.landings.first_part
        cases = design.path.scenarios.columns
        self._stacked_t = {case: largest(forces.stacks.carrier_t, c).tolist() for case, c in cases.items()}
        self._scenario = {case: columns.tolist() for case, columns in forces.governing.items()}
        self._feeds: dict[Case, list[list[Feed]]] = {}
        links = design.path.links
        for case, columns in self._scenario.items():
            feeds = self._feeds[case] = [[] for _ in design.roles.members]
            for link, (line, m) in enumerate(
                zip(links.sources.tolist(), links.targets.tolist(), strict=True)
            ):
                member, share = design.roles.designs[m], design.path.share(link, columns[m], forces.shears)
                rule = member.option.spec.basis.in_line if isinstance(member, WallDesign) else "deflection"
                weight = float(member.ratings[case].weight)
                whole = weight / share if share > 0 else 0.0
                feeds[m].append(Feed(design.path.lines[line].id, share, weight, whole, _WEIGHT_UNITS[rule]))
        self._through: dict[int, list[Notice]] = {}
        for index, run in forces.vertical.landings.uplifts.items():
            carrier = forces.vertical.landings.carriers[index]
            if index >= len(design.roles.members) and carrier.wall is not None:
                message = (
                    f"The uplift t passes down through wall {carrier.wall.names[0]!r}, which is not a shear "
                    f"wall. Tie that wall for {max(t[index] for t in self._stacked_t.values()):,.0f} plf, "
                    "top and bottom."
                )
                self._through.setdefault(run.owner, []).append(
                    Notice("uplift_through", message, carrier.wall.global_ids)
                )

    def demands(self, m: int) -> tuple[Demand, ...]:
        return tuple(by_member[m] for by_member in self._forces.demands.values())

    def cases(self, m: int) -> dict[Case, CaseResult]:
        return {
            demand.case: CaseResult(
                shear_lbf=sum(demand.part_shears_lbf),
                stacked_uplift_plf=self._stacked_t[demand.case][m] or None,
                scenario=self._scenario[demand.case][m],
                feeds=tuple(self._feeds[demand.case][m]),
            )
            for demand in self.demands(m)
        }

    def _end_indices(self, m: int) -> range:
        return range(2 * self._first_part[m], 2 * self._first_part[m + 1])

    def bare_ends(self, m: int) -> tuple[HoldDown, ...]:
        return tuple(HoldDown(**self.ends.fields(index), device=None) for index in self._end_indices(m))

    def task(self, m: int, wall: WallDesign, compare: bool) -> WallTask:
        spec = wall.option.spec
        if compare:  # the standard's methods were laid out without it
            spec = replace(spec, restraint=restraint_of(wall.wall, self._design.loading, self._office))
        return WallTask(
            id=wall.wall.id,
            spec=spec,
            method=wall.option.layout.method,
            chords=wall.chords,
            demands=self.demands(m),
            compare=compare,
        )

    def designed(self, m: int, wall: WallDesign) -> tuple[dict[str, Any], list[tuple[Status, Notice]]]:
        """The fields of a wall that has a design, and the reasons that they give for its status."""
        demand, posts = self._detail_demand(m, wall), self.posts.get(m) or Posts()
        detailing, checks = detail_wall(demand, self._office.catalogue)
        if wall.parts[0].uplift_plf:
            detailing, checks = self._perforated(m, wall, detailing, checks)
        checks += tuple(posts.checks)
        hold_downs = []
        for index in self._end_indices(m):
            anchor = wall.anchor if self.ends.device_tension[index] > 0 else None
            hold_downs.append(
                HoldDown(
                    **self.ends.fields(index),
                    device=anchor.model if anchor else None,
                    capacity_lbf=anchor.capacity_lbf if anchor else None,
                    post=wall.post.name,
                )
            )
        warnings = [*wall.option.layout.warnings, *self._through.get(m, ())]
        if not demand.arms.assumed and (overload := demand.arms.overload(wall.anchor, wall.post)):
            warnings.append(Notice(overload.code, overload.message, wall.wall.global_ids))
        fields = {
            "method": wall.option.layout.method,
            "assembly": wall.option.spec.sheathing.name,
            "cases": self.cases(m),
            "hold_downs": tuple(hold_downs),
            "parts": tuple(PartResult(p.start_ft, p.end_ft, p.height_ft, p.arm_ft) for p in wall.parts),
            "detailing": detailing,
            "checks": checks,
            "warnings": tuple(warnings),
        }
        return fields, _reasons(wall, demand, checks, posts)

    def _detail_demand(self, m: int, wall: WallDesign) -> DetailDemand:
        parts, spec, indices = wall.parts, wall.option.spec, self._end_indices(m)
        shears = [max(both) for both in zip(*(d.part_shears_lbf for d in self.demands(m)), strict=True)]
        strap_lbf = max(shear * part.strap_lbf for shear, part in zip(shears, parts, strict=True))
        seismic, arms = self._design.loading.seismic, wall.arms(self._forces.by_member[m])
        return DetailDemand(
            sheathing=spec.sheathing,
            basis=spec.basis,
            seismic_category=seismic.category if seismic else None,
            on_foundation=wall.wall.stands_on is None,
            stud_depth_in=wall.wall.stud_depth_in,
            base_shear_plf=max(
                shear * base_shear_plf(part) for shear, part in zip(shears, parts, strict=True)
            ),
            uplift_plf=max(t[m] for t in self._stacked_t.values()),
            strap_lbf=strap_lbf,
            strap=opening_strap(strap_lbf, spec.sheathing.species, wall.wall.choices.strap, self._office),
            tension_lbf=arms.tension_lbf,
            compression_lbf=arms.compression_lbf,
            anchor=wall.anchor,
            post=wall.post,
            arms=arms,
            segmented=wall.option.layout.method == "segmented",
            max_aspect=max(part.height_ft / (part.end_ft - part.start_ft) for part in parts),
            dead_load_credited=self._forces.vertical.dead.item(indices.start, 0) > 0,
        )

    def _perforated(
        self, m: int, wall: WallDesign, detailing: Detailing, checks: tuple[Check, ...]
    ) -> tuple[Detailing, tuple[Check, ...]]:
        part = wall.parts[0]
        t = part.uplift_plf * max(demand.part_shears_lbf[0] for demand in self.demands(m))
        notes = [f"Each end of every full-height segment takes {t * part.height_ft:,.0f} lbf of compression."]
        if self._office.project.overturning.floor == "rim_joist" and wall.wall.stands_on is not None:
            calc, longest_ft = Trace(), max(high - low for low, high in part.uplift_spans)
            shear = calc(statics.rim_joist_shear, t, longest_ft)
            moment = calc(statics.rim_joist_moment, t, longest_ft)
            notes.append(
                f"A continuous rim joist, designed by others, carries t = {t:,.0f} plf and that compression: "
                f"shear {shear:,.0f} lbf, moment {moment:,.0f} lbf·ft."
            )
            title = "Moment in the rim joist, which others design"
            checks += (
                Check(
                    code="rim_joist",
                    title=title,
                    status="pass",
                    demand=moment,
                    unit="lbf·ft",
                    steps=calc.steps,
                ),
            )
        return replace(detailing, notes=(*detailing.notes, *notes)), checks

    def frame(self, m: int, frame: PlacedFrame, common: dict[str, Any]) -> FrameResult:
        capacity = frame.given.capacity_lbf
        cases = {
            case: replace(result, capacity_lbf=capacity, utilization=result.shear_lbf / capacity)
            for case, result in self.cases(m).items()
        }
        shear = max(result.shear_lbf for result in cases.values())
        reasons = list(self._findings.reasons.get(frame.id, ()))
        if not holds(shear, capacity):
            message = (
                f"The frame carries {shear:,.0f} lbf, over the {capacity:,.0f} lbf that is given for it."
            )
            reasons.append(("fail", Notice("over_capacity", message)))
        posts = self.posts.get(m) or Posts()
        reasons += (("fail", Notice(c.code, c.message)) for c in posts.checks if c.status == "fail")
        return FrameResult(
            **common,
            status=worst(status for status, _ in reasons),
            utilization=shear / capacity,
            reasons=tuple(notice for _, notice in reasons),
            cases=cases,
            ends=self.bare_ends(m),
        )


def _reasons(
    wall: WallDesign, demand: DetailDemand, checks: tuple[Check, ...], posts: Posts
) -> list[tuple[Status, Notice]]:
    choices, ids = wall.wall.choices, wall.wall.global_ids
    reasons: list[tuple[Status, Notice]] = []
    for check in checks:
        if check.status == "pass":
            continue
        message = check.message
        if check.code == "hold_down" and check.title == "Hold-down" and choices.hold_down is not None:
            why = (
                "The rule says that it has none"
                if choices.hold_down == "none"
                else f"{choices.hold_down} cannot be used here"
            )
            message = f"An end needs a hold-down for {demand.tension_lbf:,.0f} lbf. {why}."
        reasons.append((check.status, Notice(check.code, message, ids)))
    method = wall.option.layout.method
    if not method_named(method).in_standard:
        reasons.append(
            ("estimated", Notice("outside_standard", f"The method {method} is not in SDPWS.", ids))
        )
    elif demand.sheathing.estimated:
        message = "The assembly's capacity comes from panel rotation, not from the standard's table."
        reasons.append(("estimated", Notice("outside_standard", message, ids)))
    supplied = {
        "assembly": choices.assembly is None,
        "hold-downs": choices.hold_down is None and wall.anchor is not None,
        "straps": choices.strap is None and demand.strap is not None,
        "hold-downs of the posts below": posts.proposed,
    }
    if chosen := [what for what, unnamed in supplied.items() if unnamed]:
        message = f"The program chose the {' and '.join(filter(None, (', '.join(chosen[:-1]), chosen[-1])))}."
        reasons.append(("proposed", Notice("proposed", message, ids)))
    return reasons
