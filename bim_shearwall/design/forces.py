"""The forces in a structure under one design: a single pass down the load path."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from bim_shearwall.design.thick_posts import PartForces
from bim_shearwall.design.wall_design import MemberDesign
from bim_shearwall.load_path.envelope import NO_FORCE_LBF, EndForces, end_forces, first_largest
from bim_shearwall.load_path.members import Floats, Indices
from bim_shearwall.load_path.overturning import VerticalPath
from bim_shearwall.load_path.shear import ShearPath, Shears
from bim_shearwall.model.common import Case
from bim_shearwall.model.wall import Demand


def solve_shears(path: ShearPath, designs: Sequence[MemberDesign]) -> Shears:
    ratings = [design.ratings for design in designs]
    cases = path.scenarios.columns
    return path.solve(
        {case: np.array([rating[case].weight for rating in ratings]) for case in cases},
        {case: np.array([rating[case].stiffness_lbf_per_in for rating in ratings]) for case in cases},
    )


def largest(forces: Floats, columns: slice) -> Floats:
    return np.asarray(np.abs(forces[:, columns]).max(axis=1))


class Forces:
    def __init__(self, shears: Shears, vertical: VerticalPath, designs: Sequence[MemberDesign]) -> None:
        self.shears = shears
        self.vertical = vertical
        self._cases = cases = vertical.scenarios.columns
        ratings = [design.ratings for design in designs]
        shares = {case: np.array([s for rating in ratings for s in rating[case].shares]) for case in cases}
        self.stacks = vertical.solve(shears, shares)
        self.ends: dict[Case, EndForces] = {case: end_forces(vertical, self.stacks, case) for case in cases}
        self.compression = np.max([forces.compression for forces in self.ends.values()], axis=0)
        self.tension = np.max([forces.tension for forces in self.ends.values()], axis=0)
        self.device_tension = self.tension.copy()
        anchored = np.array([part.anchored for design in designs for part in design.parts], dtype=bool)
        loose = np.flatnonzero(~np.repeat(anchored, 2))
        # A method for partial restraint covers the wall's own overturning, but none from above.
        own = self.stacks.own_lateral[loose] + self.stacks.own_uplift[loose]
        own -= vertical.own_dead[loose] * vertical.dead_factors
        lifted = loose[(self.stacks.tension[loose] - own).max(axis=1) > NO_FORCE_LBF]
        # Once a wall has hold-downs they take all of its tension, being stiffer than the sill's nails.
        held = np.isin(vertical.part_member[loose // 2], vertical.part_member[lifted // 2])
        self.device_tension[loose[~held]] = 0.0

    @cached_property
    def by_member(self) -> list[list[PartForces]]:
        """What each part of each member asks of its anchors and posts."""
        landings = self.vertical.landings
        tensions, compressions = (
            at_ends[: landings.first_post].reshape(-1, 2).max(axis=1).tolist()
            for at_ends in (self.device_tension, self.compression)
        )
        parts = list(map(PartForces, self.vertical.arms.tolist(), tensions, compressions))
        return [parts[low:high] for low, high in pairwise(landings.first_part)]

    @cached_property
    def governing(self) -> dict[Case, Indices]:
        """The scenario of each member's largest shear."""
        member = self.shears.member
        return {case: first_largest(np.abs(member[:, c])) + c.start for case, c in self._cases.items()}

    @cached_property
    def demands(self) -> dict[Case, list[Demand]]:
        """Each member's governing shear, with the anchor tension that goes into its deflection."""
        return {case: self._demands(case) for case in self._cases}

    def _demands(self, case: Case) -> list[Demand]:
        vertical, stacks, columns = self.vertical, self.stacks, self._cases[case]
        governing, count = self.governing[case], vertical.landings.first_post
        shear = np.abs(self.shears.member[np.arange(len(governing)), governing])
        levels = vertical.scenarios.to_design_level
        scale = 1 / levels[governing] if case == "seismic" else np.ones(len(governing))
        relief = vertical.dead[:count, 0] * vertical.dead_factors[columns.start]
        own = stacks.own_lateral[:count, columns].max(axis=1)
        from_above = stacks.tension[:count, columns].max(axis=1) + relief - own
        added = (from_above * np.repeat(scale[vertical.part_member], 2) - relief).reshape(-1, 2).max(axis=1)
        part_shears = (shear[vertical.part_member] * stacks.part_shares[case]).tolist()
        added_lbf, first = added.tolist(), vertical.landings.first_part
        return [
            Demand(
                case=case,
                part_shears_lbf=tuple(part_shears[low:high]),
                to_deflection_level=factor,
                added_tension_lbf=tuple(added_lbf[low:high]),
            )
            for low, high, factor in zip(first, first[1:], scale.tolist(), strict=False)
        ]
