"""Finds storeys that are weaker in an earthquake than the one above."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from bim_shearwall.design.roles import Roles
from bim_shearwall.model.building import ShearWall, Structure
from bim_shearwall.model.common import AXES, Axis, Status, holds
from bim_shearwall.model.loading import Loading, SeismicSystem
from bim_shearwall.standards.asce7 import irregularities as rules

Bar = tuple[Status, str]
"""The status that a forbidden irregularity gives, and the start of a message."""


class WeakStorey(NamedTuple):
    storey: int
    axis: Axis
    ratio: float
    bar: Bar | None


def bar_on(seismic: SeismicSystem, barred_in: Callable[[str], bool]) -> Bar | None:
    """Whether the site's category forbids something, or may do so."""
    category = seismic.safe_category
    if barred_in(category):
        return "fail", f"Design category {category} does not permit this"
    if seismic.may_be_near_fault and barred_in("E"):
        return "not_checked", "Give s1 under [seismic], since design categories E and F do not permit this"
    return None


def member_strength(roles: Roles, m: int, axis: Axis) -> float:
    """Infinite for a wall that cannot be checked."""
    along = roles.members[m].action()[AXES.index(axis)]
    return roles.designs[m].ratings["seismic"].capacity_lbf * along**2 if along else 0.0


def weak_storeys(structure: Structure, loading: Loading, roles: Roles, edition: int) -> Iterator[WeakStorey]:
    seismic, storeys = loading.seismic, structure.storeys
    if seismic is None or seismic.category == "A":
        return
    height_ft = sum(storey.height_ft for storey in storeys)
    for axis in AXES:
        if not any(p.case == "seismic" and p.direction == axis for p in loading.patterns):
            continue
        strengths = [0.0] * len(storeys)
        for m, member in enumerate(roles.members):
            strength, index, wall = member_strength(roles, m, axis), member.storey, member.element
            strengths[index] += strength
            # A tall wall also serves each lower storey that it passes.
            while (
                index and isinstance(wall, ShearWall) and wall.base_ft < storeys[index - 1].elevation_ft + 2
            ):
                index -= 1
                strengths[index] += strength
        for storey, (lower, upper) in enumerate(pairwise(strengths)):
            # An unchecked line has no known strength, and a storey with none has failed already.
            if (
                lower > 0
                and 0 < upper < math.inf
                and not holds(rules.weak_storey_ratio(edition) * upper, lower)
            ):
                ratio = lower / upper
                bar = bar_on(seismic, partial(rules.weak_storey_barred, ratio, len(storeys), height_ft))
                yield WeakStorey(storey, axis, ratio, bar)
