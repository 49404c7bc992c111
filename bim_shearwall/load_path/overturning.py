"""Stacks overturning, dead load and uplift down the vertical load path, keeping signs and scenarios apart."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bim_shearwall.load_path.end_loads import EndLoad, end_loads
from bim_shearwall.load_path.graph import edges_from, gather
from bim_shearwall.load_path.landing import Landings
from bim_shearwall.load_path.members import Floats, Indices, Member
from bim_shearwall.load_path.scenarios import Scenarios
from bim_shearwall.load_path.shear import Shears
from bim_shearwall.load_path.statics import (
    overturning_moment,
    resisting_line_load,
    resisting_moment,
    roof_uplift_at_end,
)
from bim_shearwall.model.building import ShearWall, Structure
from bim_shearwall.model.common import Case
from bim_shearwall.model.loading import Loading, WallLoad
from bim_shearwall.model.project import Project
from bim_shearwall.model.wall import Part
from bim_shearwall.standards.asce7.combinations import (
    Combination,
    compression_combinations,
    resisting_dead_factor,
)


@dataclass
class Stacks:
    """Rows are ends unless a name says otherwise; columns are scenarios. Tension is positive."""

    part_shares: dict[Case, Floats]  # of each part in its member's shear
    own_lateral: Floats  # from this storey's overturning
    own_uplift: Floats  # from this storey's roof
    lateral: Floats  # stacked, by adding end forces
    uplift: Floats  # stacked: roof uplift, and t that came through a header
    moment_excess: Floats  # what the cumulative moment over this storey's arm adds to `lateral`
    part_moment: Floats  # cumulative, where both ends stack
    carrier_t: Floats  # stacked
    added_tension: Floats  # by adding end forces
    tension: Floats  # the larger of the two ways
    compression: Floats  # from overturning alone; the larger of the two ways


class VerticalPath:
    """What stays the same until a wall changes its method."""

    def __init__(
        self,
        structure: Structure,
        members: Sequence[Member],
        parts: Sequence[Sequence[Part]],
        loading: Loading,
        scenarios: Scenarios,
        project: Project,
    ) -> None:
        self.scenarios = scenarios
        self.landings = landings = Landings(
            structure, members, parts, project.overturning.floor == "rim_joist"
        )
        self.parts = [part for own in parts for part in own]
        self.part_member: Indices = np.repeat(np.arange(len(members)), [len(own) for own in parts])
        self.heights = np.array([part.height_ft for part in self.parts])
        self.arms = np.array([part.arm_ft for part in self.parts])
        self._unit_t = np.array([part.uplift_plf for part in self.parts])
        self.floor_depths = np.array(
            [_floor_depth(member, part) for member, own in zip(members, parts, strict=True) for part in own]
        )
        graph, top_down = landings.graph, range(len(structure.storeys) - 1, 0, -1)
        self.descents = [
            edges_from(graph, (("end", i) for i in landings.storey_ends[s]), "end") for s in top_down
        ]
        runs = [[("uplift", c) for c in landings.storey_uplifts[s]] for s in top_down]
        self._t_descents = [edges_from(graph, nodes, "uplift") for nodes in runs]
        self.headers = edges_from(graph, (node for nodes in runs for node in nodes), "end")
        self._both_stack = [self._parts_that_stack(landings.storey_ends[s]) for s in top_down]

        self.loads = self._end_loads(members, parts, loading, project)
        self._load = EndLoad(*np.array(self.loads).reshape(-1, len(EndLoad._fields)).T)
        self._set_factors(loading, project)
        self._stack_gravity()

    def _end_loads(
        self, members: Sequence[Member], parts: Sequence[Sequence[Part]], loading: Loading, project: Project
    ) -> list[EndLoad]:
        self_weight = project.overturning.dead_load == "self_weight"
        loads: list[EndLoad] = []
        for member, own in zip(members, parts, strict=True):
            if isinstance(wall := member.element, ShearWall):
                loads += end_loads(wall, own, loading.wall_loads.get(wall.id, WallLoad()), self_weight)
            else:
                loads += [EndLoad()] * 2
        return loads + [EndLoad()] * (len(self.landings.ends) - len(loads))

    def _set_factors(self, loading: Loading, project: Project) -> None:
        lrfd, sds = project.code.basis == "lrfd", loading.seismic.vertical_sds if loading.seismic else 0.0
        self.dead_factors = np.zeros(len(self.scenarios))
        self.combinations: dict[Case, tuple[Combination, ...]] = {}
        for case, columns in self.scenarios.columns.items():
            if case == "seismic" or loading.credit_dead_against_wind:
                self.dead_factors[columns] = resisting_dead_factor(case, lrfd, sds)
            self.combinations[case] = compression_combinations(case, lrfd, project.code.asce7, sds)
        levels = self.scenarios.to_design_level
        gross = np.zeros((len(self.loads), len(self.scenarios)))
        for pattern, scales in zip(loading.patterns, self.scenarios.scales, strict=True):
            if pattern.roof_uplift:
                plf = self._load.uplift_x_plf if pattern.direction == "x" else self._load.uplift_y_plf
                # The roof keeps its whole uplift in the partial cases, from the worse direction.
                np.maximum(gross, np.outer(plf, levels * (scales != 0)), out=gross)
        self.net_uplift_plf = np.maximum(gross - np.outer(self._load.roof_dead_plf, self.dead_factors), 0.0)

    def _parts_that_stack(self, indices: list[int]) -> tuple[Indices, Indices]:
        """Each part whose two ends stack on the two ends of one part, and that part."""
        ends, pairs = self.landings.ends, []
        for start in indices:
            if start % 2 == 0 and start < self.landings.first_post and ends[start].lands_on == "end":
                under = ends[start].stacks_on
                if under is not None and under % 2 == 0 and ends[start + 1].stacks_on == under + 1:
                    pairs.append((start // 2, under // 2))
        upper, lower = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
        return upper, lower

    def _stack_gravity(self) -> None:
        load, count = self._load, self.landings.first_post
        weights = resisting_line_load(load.wall_psf, load.net_height_ft, load.given_plf)
        moments = resisting_moment(weights, load.resisting_ft)[:count].reshape(-1, 2)
        self.own_dead = self._at_ends(
            moments[:, :1] / self.arms[:, None], moments[:, 1:] / self.arms[:, None]
        )
        self.dead = self._stack(self.own_dead.copy())
        self.part_resisting_moment, excess = self._cumulative(moments)
        self.dead_excess = self._stack(self._at_ends(excess[:, :1], excess[:, 1:]))
        self._relief, self._relief_excess = (
            self.dead * self.dead_factors,
            self.dead_excess * self.dead_factors,
        )
        self._own_uplift = roof_uplift_at_end(self.net_uplift_plf, np.asarray(load.roof_ft)[:, None])
        self._roof_uplift = self._stack(self._own_uplift.copy())
        # Line loads add down the stack; each post takes its own length of them.
        lines = np.column_stack([load.dead_plf, load.live_plf, load.roof_live_plf, load.snow_plf])
        self.post_gravity = self._stack(lines) * np.asarray(load.post_ft)[:, None]

    def _at_ends(self, starts: Floats, ends: Floats) -> Floats:
        forces = np.zeros((len(self.loads), starts.shape[1]))
        forces[0 : 2 * len(starts) : 2] = starts
        forces[1 : 2 * len(starts) : 2] = ends
        return forces

    def _stack(self, forces: Floats) -> Floats:
        """Turns each end's own forces into its stacked ones, in place."""
        for descent in self.descents:
            descent.carry(forces, forces)
        return forces

    def _cumulative(self, moments: Floats) -> tuple[Floats, Floats]:
        """Moments summed down each stack of parts, and the end force gained by each change of arm."""
        total, excess = moments.copy(), np.zeros_like(moments)
        for upper, lower in self._both_stack:
            gather(
                np.add, excess, lower, total[upper] * (1 / self.arms[lower] - 1 / self.arms[upper])[:, None]
            )
            gather(np.add, total, lower, total[upper])
        return total, excess

    def solve(self, shears: Shears, part_shares: Mapping[Case, Floats]) -> Stacks:
        shear, above = shears.member[self.part_member], shears.member_above[self.part_member]
        for case, columns in self.scenarios.columns.items():
            shear[:, columns] *= part_shares[case][:, None]
            above[:, columns] *= part_shares[case][:, None]
        moment = overturning_moment(shear, self.heights[:, None], above, self.floor_depths[:, None])
        force = moment / self.arms[:, None]
        own_lateral = self._at_ends(force, -force)
        part_moment, excess = self._cumulative(moment)

        own_t = np.zeros((len(self.landings.carriers), len(self.scenarios)))
        perforated = np.flatnonzero(self._unit_t)
        gather(
            np.maximum,
            own_t,
            self.part_member[perforated],
            np.abs(shear[perforated]) * self._unit_t[perforated, None],
        )
        t = own_t.copy()
        for descent in self._t_descents:
            gather(np.maximum, t, descent.targets, own_t[descent.targets] + t[descent.sources])

        uplift = self._roof_uplift
        if len(self.headers.sources):
            uplift = self._own_uplift.copy()
            self.headers.carry(t, uplift)
            self._stack(uplift)
        lateral = self._stack(own_lateral.copy())
        moment_excess = self._stack(self._at_ends(excess, -excess))
        # The arrays are large, so the rest is done in place.
        added = lateral + uplift
        added -= self._relief
        tension = moment_excess - self._relief_excess
        np.maximum(tension, 0.0, out=tension)
        tension += added
        compression = np.minimum(moment_excess, 0.0)
        compression += lateral
        np.negative(np.minimum(compression, 0.0, out=compression), out=compression)
        return Stacks(
            part_shares=dict(part_shares),
            own_lateral=own_lateral,
            own_uplift=self._own_uplift,
            lateral=lateral,
            uplift=uplift,
            moment_excess=moment_excess,
            part_moment=part_moment,
            carrier_t=t,
            added_tension=added,
            tension=tension,
            compression=compression,
        )


def _floor_depth(member: Member, part: Part) -> float:
    element = member.element
    top_ft = element.shape.height_ft if isinstance(element, ShearWall) else part.height_ft
    return element.floor_depth_ft + max(0.0, top_ft - part.height_ft)
