"""Gives up an `auto` wall's method when the stack or the storey needs another."""

from collections.abc import Iterable, Sequence

import networkx as nx

from bim_shearwall.design.forces import Forces
from bim_shearwall.design.office import Office
from bim_shearwall.design.options import Option
from bim_shearwall.design.wall_design import MemberDesign, WallDesign
from bim_shearwall.model.common import holds


class MethodChanges:
    """Each call is true if it changed a wall. A method once given up stays so, which makes the loop end."""

    def __init__(self, designs: Sequence[MemberDesign], forces: Forces) -> None:
        self._forces = forces
        self._landings = forces.vertical.landings
        self._walls = {m: wall for m, wall in enumerate(designs) if isinstance(wall, WallDesign)}

    def for_anchorage(self, office: Office) -> bool:
        landings, stacked_t = self._landings, self._forces.stacks.carrier_t.max(axis=1).tolist()
        changed = False
        for m, wall in self._walls.items():
            if wall.parts[0].uplift_plf and len(wall.candidate.methods) > 1:
                hangs = landings.uplifts[m].hanging and not wall.wall.choices.supported
                if hangs or not holds(
                    stacked_t[m], wall.candidate.limits(wall.option.spec.sheathing).uplift_plf
                ):
                    changed |= _restrict(
                        wall, [o for o in wall.alternatives() if not o.layout.parts[0].uplift_plf]
                    )
        if changed:
            return True
        species = office.schedule.lightest_first[0].species
        most_lbf = max(
            (anchor.capacity_lbf for anchor in office.catalogue.anchors(species, None)), default=0.0
        )
        posts = [
            i for i in range(landings.first_post, len(landings.ends)) if self._forces.tension[i] > most_lbf
        ]
        return self.to_relieve([m for m, wall in self._walls.items() if wall.short], posts)

    def to_relieve(self, members: Iterable[int], posts: Iterable[int] = ()) -> bool:
        """Change these walls' own methods; failing that, those of the walls whose ends land on them."""
        first, ends = self._landings.first_part, list(posts)
        changed = False
        for m in members:
            if m in self._walls and _restrict(self._walls[m], _gentler(self._walls[m])):
                changed = True
            else:
                ends += range(2 * first[m], 2 * first[m + 1])
        above = {node for end in ends for node in nx.ancestors(self._landings.graph, ("end", end))}
        carriers = {self._landings.ends[i].carrier.index if kind == "end" else i for kind, i in above}
        for m in sorted(carriers & self._walls.keys()):
            wall = self._walls[m]
            changed |= _restrict(wall, [option for option in _gentler(wall) if self._carries(m, option)])
        return changed

    def _carries(self, m: int, option: Option) -> bool:
        ratings = option.ratings(self._walls[m].chords)
        demands = self._forces.demands.items()
        return all(
            holds(sum(by_member[m].part_shears_lbf), ratings[case].buildable_lbf)
            for case, by_member in demands
        )


def take_stronger_method(wall: WallDesign) -> bool:
    return _restrict(wall, wall.ladder[wall.rung + 1 :])


def _restrict(wall: WallDesign, options: list[Option]) -> bool:
    if options:
        wall.restrict_to(tuple(option.layout.method for option in options))
        wall.least_anchor_lbf = wall.least_post_in2 = 0.0
    return bool(options)


def _gentler(wall: WallDesign) -> list[Option]:
    """The methods that give smaller end forces than the one that it has."""
    if len(wall.candidate.methods) < 2:
        return []
    now = _end_force_per_shear(wall, wall.option)
    others = (option for option in wall.alternatives() if option.layout.method != wall.option.layout.method)
    return [option for option in others if _end_force_per_shear(wall, option) < now * 0.999]


def _end_force_per_shear(wall: WallDesign, option: Option) -> float:
    shares = option.ratings(wall.chords)["wind"].shares
    return max(
        share * part.height_ft / part.arm_ft for part, share in zip(option.layout.parts, shares, strict=True)
    )
