"""The record of each wall end and post: its governing forces, where they came from, and the arithmetic."""

from typing import Any

import numpy as np

from bim_shearwall.design.forces import Forces
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.formula import Step, Trace
from bim_shearwall.load_path import statics
from bim_shearwall.load_path.envelope import first_largest
from bim_shearwall.model.results import Inflow
from bim_shearwall.standards.asce7.combinations import combined_compression


class EndRecords:
    """Arrays are turned into lists once; indexing them for each end would cost more than the analysis."""

    def __init__(self, design: StructureDesign, forces: Forces) -> None:
        self._design = design
        self._forces = forces
        vertical, stacks = forces.vertical, forces.stacks
        landings = self._landings = vertical.landings
        rows = np.arange(len(landings.ends))
        columns = first_largest(stacks.tension)
        self._columns: list[int] = columns.tolist()
        self.tension: list[float] = forces.tension.tolist()
        self.device_tension: list[float] = forces.device_tension.tolist()
        self.compression: list[float] = forces.compression.tolist()
        self._signed: list[float] = stacks.tension[rows, columns].tolist()
        self._by_moment: list[bool] = (stacks.tension - stacks.added_tension > 1e-6)[rows, columns].tolist()
        self._dead_factors: list[float] = vertical.dead_factors.tolist()
        self._net_uplift: list[float] = vertical.net_uplift_plf[rows, columns].tolist()
        by_case = list(forces.ends.values())
        worst = first_largest(np.column_stack([case.compression for case in by_case]))
        self._compression_terms = np.stack([case.compression_terms for case in by_case])[worst, rows].tolist()

        own = rows[: landings.first_post]
        parts, columns = own // 2, columns[own]
        signs = np.where(own % 2, -1.0, 1.0)
        shares = np.zeros(len(own))
        for case, block in vertical.scenarios.columns.items():
            inside = (columns >= block.start) & (columns < block.stop)
            shares[inside] = (signs * stacks.part_shares[case][parts])[inside]
        members = vertical.part_member[parts]
        self._overturning = np.column_stack(
            [
                forces.shears.member[members, columns] * shares,
                vertical.heights[parts],
                forces.shears.member_above[members, columns] * shares + 0.0,
                vertical.floor_depths[parts],
            ]
        ).tolist()
        self._cumulative = np.column_stack(
            [signs * stacks.part_moment[parts, columns], vertical.part_resisting_moment.reshape(-1)]
        ).tolist()
        self.ids = self._name_ends()

    def _name_ends(self) -> list[str]:
        members, ids = self._design.roles.members, []
        counts: dict[tuple[int, bool], int] = {}
        for index, end in enumerate(self._landings.ends):
            post = index >= self._landings.first_post
            counts[end.owner, post] = number = counts.get((end.owner, post), 0) + 1
            ids.append(f"{members[end.owner].element.id}/{'P' if post else ''}{number}")
        return ids

    def fields(self, index: int) -> dict[str, Any]:
        """All of a `HoldDown` but its hardware."""
        end, column = self._landings.ends[index], self._columns[index]
        inflows = self._inflows(index, column)
        own, steps = self._work(index, column, inflows)
        return {
            "id": self.ids[index],
            "at_ft": self._design.structure.to_world(end.at),
            "offset_ft": end.offset_ft,
            "storey_tension_lbf": max(own, 0.0),
            "tension_lbf": self.tension[index],
            "compression_lbf": self.compression[index],
            "case": self._design.path.scenarios.records[column].case,
            "scenario": column,
            "inflows": inflows,
            "lands_on": end.lands_on,
            "steps": steps,
        }

    def _inflows(self, index: int, column: int) -> tuple[Inflow, ...]:
        stacks, vertical, inflows = self._forces.stacks, self._forces.vertical, []
        for (kind, source), edge in self._landings.graph.pred["end", index].items():
            if kind == "uplift":
                owner = self._design.roles.members[self._landings.uplifts[source].owner]
                inflows.append(
                    Inflow(owner.element.id, stacks.carrier_t.item(source, column) * edge["share"])
                )
                continue
            force = stacks.added_tension.item(source, column)
            if self._by_moment[index]:
                force += stacks.moment_excess.item(source, column)
                force -= vertical.dead_excess.item(source, 0) * self._dead_factors[column]
            inflows.append(Inflow(self.ids[source], force * edge["share"], edge["share"]))
        return tuple(inflows)

    def _work(self, index: int, column: int, inflows: tuple[Inflow, ...]) -> tuple[float, tuple[Step, ...]]:
        """The tension from this storey alone, and the steps to the stacked forces."""
        calc, vertical = Trace(), self._forces.vertical
        own, tension, factor = 0.0, self._signed[index], self._dead_factors[column]
        if index < self._landings.first_post:
            load, arm = vertical.loads[index], vertical.parts[index // 2].arm_ft
            moment = calc(statics.overturning_moment, *self._overturning[index])
            resisting = uplift = 0.0
            if (load.wall_psf or load.given_plf) and factor:
                weight = calc(statics.resisting_line_load, load.wall_psf, load.net_height_ft, load.given_plf)
                resisting = calc(statics.resisting_moment, weight, load.resisting_ft)
            if self._net_uplift[index]:
                uplift = calc(statics.roof_uplift_at_end, self._net_uplift[index], load.roof_ft)
            own = calc(statics.storey_end_tension, moment, factor, resisting, arm, uplift)
        above = sum(inflow.force_lbf for inflow in inflows)
        if abs(tension - own - above) > 1e-6 * max(abs(tension), 1.0):
            moment, resisting = self._cumulative[index]
            other = tension - statics.cumulative_end_tension(moment, factor, resisting, arm, 0.0)
            calc(
                statics.cumulative_end_tension,
                moment,
                factor,
                resisting,
                arm,
                other if abs(other) > 1e-6 else 0.0,
            )
        elif inflows:
            calc(statics.stacked_end_tension, own, above)
        terms, post_ft = self._compression_terms[index], vertical.loads[index].post_ft
        if dead_lbf := terms[3]:
            calc(statics.post_dead_load, dead_lbf / post_ft, post_ft)
        calc(combined_compression, *terms)
        return own, calc.steps
