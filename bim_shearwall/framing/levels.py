"""Storeys, found from where floors lie and walls stand."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.facets import Facet
from bim_shearwall.framing.plan import NEAR_FT, SLACK_FT, ends_of, grown, span_of, tidy, union
from bim_shearwall.model.elements import Level

SAME_LEVEL_FT = 2.0 + SLACK_FT
STOREY_FT = 6.0 - SLACK_FT  # floors nearer than this are steps of one storey
TALL_FT = 5.0 - SLACK_FT  # a lower wall is a knee wall or a parapet
UNDER_FLOOR_FT = 1.25 + SLACK_FT  # how far a wall may start under its floor, to cover the joists
_STANDS_FT = 4.0 + SLACK_FT  # the highest stem wall or sill that a wall of the storey starts on
CHIMNEY_FT = 8.0 + SLACK_FT  # nothing this small in plan is a storey
ON_FLOOR_FT = 0.5 + SLACK_FT
LOW_EAVE_FT = 4.5 - SLACK_FT  # over the floor of the storey that a pitched roof covers
DORMER_FT = 10.0 + SLACK_FT
_LANDING_FT2 = 100.0 - SLACK_FT


@dataclass(slots=True, eq=False)
class Floor:
    """The level that a storey stands on."""

    elevation: float
    steps: list[float]  # every elevation that it has, lowest first
    modelled: bool  # as a slab
    walls: list[Element] = field(default_factory=list)  # those a storey high that stand on or pass it
    name: str = ""
    levels: list[Level] = field(default_factory=list)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((self.name, *(level.name for level in self.levels if level.name))))

    def has(self, elevation: float) -> bool:
        return self.steps[0] - ON_FLOOR_FT <= elevation <= self.steps[-1] + ON_FLOOR_FT


def find_floors(walls: Sequence[Element], facets: Sequence[Facet], levels: Sequence[Level]) -> list[Floor]:
    """The site's storeys, lowest first."""
    if not walls:
        return []
    survey = _Survey(walls, facets)
    floors: list[Floor] = []
    for elevation in survey.slab_tops():
        if not survey.is_storey(elevation):
            continue
        if floors and elevation - floors[-1].steps[0] < STOREY_FT:
            floors[-1].steps.append(elevation)
        else:
            floors.append(Floor(elevation, [elevation], modelled=True))
    for floor in floors:
        floor.elevation = max(floor.steps, key=lambda z: (survey.slab_area[z], z))

    declared = sorted({tidy(level.elevation_ft) for level in levels})
    for elevation in survey.unmodelled_floors(declared, has_slabs=bool(floors)):
        apart = all(abs(elevation - z) >= STOREY_FT for floor in floors for z in floor.steps)
        if apart and survey.is_storey(elevation):
            steps = sorted({elevation, *(z for z in declared if abs(z - elevation) <= SAME_LEVEL_FT)})
            floors.append(Floor(elevation, steps, modelled=False))
    floors.sort(key=lambda floor: floor.elevation)
    for floor in floors:
        low, high = floor.steps[0], floor.steps[-1]
        floor.walls = [
            w
            for w in walls
            if w.base <= high + _STANDS_FT and w.top > low + SAME_LEVEL_FT and w.reach >= low + TALL_FT
        ]
    _name(floors, levels)
    return floors


class _Survey:
    def __init__(self, walls: Sequence[Element], facets: Sequence[Facet]) -> None:
        self.walls, self.facets = walls, facets
        self.ends = ends_of(walls)
        self.base, self.top, self.reach, self.low_reach = np.array(
            [(w.base, w.top, w.reach, w.low_reach) for w in walls]
        ).T
        self.span = span_of(self.ends).area
        self.slab_area: dict[float, float] = {}
        tall = self.reach - self.base >= TALL_FT
        self.ground = float(self.base[tall].min()) if tall.any() else float(self.base.min())

    def slab_tops(self) -> list[float]:
        """The elevations of floors that are more than stair landings."""
        largest: dict[float, float] = {}
        for facet in self.facets:
            if facet.is_floor:
                self.slab_area[facet.high] = self.slab_area.get(facet.high, 0.0) + round(facet.plan.area, 2)
                largest[facet.high] = max(largest.get(facet.high, 0.0), facet.plan.area)
        return sorted(
            z for z in largest if largest[z] >= _LANDING_FT2 or self.slab_area[z] >= 0.2 * self.span
        )

    def unmodelled_floors(self, declared: list[float], has_slabs: bool) -> list[float]:
        """Elevations where a floor may have been left out of the model, the likeliest first."""
        votes: dict[float, float] = {}
        free = set()
        for wall in self.walls:
            if wall.reach - wall.base >= TALL_FT:
                z = next((z for z in declared if -0.3 <= z - wall.base <= UNDER_FLOOR_FT), wall.base)
                votes[z] = votes.get(z, 0.0) + wall.length
                if wall.foot == wall.base:
                    free.add(z)

        def named(z: float) -> bool:
            return any(abs(z - level) <= SAME_LEVEL_FT for level in declared)

        likely = [z for z in votes if z in free or named(z) or not (declared and has_slabs)]
        most = max(votes.values(), default=0.0)
        likely = [z for z in likely if votes[z] >= 0.1 * most or named(z)]
        likely.sort(key=lambda z: (z not in declared, z not in free, -round(votes[z], 2), z))
        return likely if has_slabs else likely + [z for z in declared if z > self.ground]

    def is_storey(self, z: float) -> bool:
        """Whether walls a storey high stand round a room at this elevation."""
        lowest = z < self.ground + TALL_FT
        standing = (self.base <= z + _STANDS_FT) & (self.top > z + ON_FLOOR_FT)
        needed = TALL_FT + 0.5
        if not lowest and not any(f.high > z + TALL_FT and f.kind != "ceiling" for f in self.facets):
            under = [f for f in self.facets if abs(f.high - z) <= SAME_LEVEL_FT]
            if under and all(f.kind == "roof" for f in under):
                return False  # parapets and screens, however tall
            needed = STOREY_FT + 0.5
        standing &= (self.reach if lowest else self.low_reach) >= z + needed
        if not standing.any() or (not lowest and self._is_attic(z, standing)):
            return False
        outline = span_of(self.ends[standing])
        if outline.area >= 0.9 * self.span:
            return True
        x0, y0, x1, y1 = outline.bounds
        return bool(max(x1 - x0, y1 - y0) > CHIMNEY_FT and not outline.buffer(-2.0).is_empty)

    def _is_attic(self, z: float, standing: NDArray[np.bool_]) -> bool:
        """Whether the walls are only partitions and small dormers, in a roof that comes down to the floor."""
        roofs = [f for f in self.facets if not f.flat and f.low < z + LOW_EAVE_FT and f.high > z + TALL_FT]
        if not roofs:
            return False
        walls = [self.walls[index] for index in np.flatnonzero(standing).tolist()]
        if any(wall.external is not False and wall.length > DORMER_FT for wall in walls):
            return False
        inside = grown(union(facet.plan for facet in roofs).convex_hull, NEAR_FT)
        under_ridge = self.reach[standing].max() <= max(facet.high for facet in roofs) + ON_FLOOR_FT
        return bool(under_ridge and inside.covers(span_of(self.ends[standing])))


def _name(floors: list[Floor], levels: Sequence[Level]) -> None:
    """IFC storeys name the floors near them; failing that, the floors whose walls they claim."""
    claims = {floor: Counter(w.source.container for w in floor.walls) for floor in floors}
    for level in levels if floors else ():
        gap, index = min((min(abs(level.elevation_ft - z) for z in f.steps), i) for i, f in enumerate(floors))
        if gap <= SAME_LEVEL_FT:
            floors[index].levels.append(level)
    for floor in floors:
        floor.levels.sort(
            key=lambda x: (round(abs(x.elevation_ft - floor.elevation), 2), -claims[floor][x.name], x.name)
        )
    for floor in floors:
        if floor.levels:
            continue
        taken = {f.levels[0].name for f in floors if f.levels}
        most = sum(claims[floor].values()) / 2
        floor.levels = [x for x in levels if x.name not in taken and claims[floor][x.name] > most][:1]
        for other in floors:
            other.levels = [x for x in other.levels if other is floor or x not in floor.levels]
    used: set[str] = set()
    every = {level.name for level in levels}
    for number, floor in enumerate(floors, 1):
        claimed = [name for name, _ in claims[floor].most_common(1) if name and name not in every]
        name = next((x.name for x in floor.levels if x.name), claimed[0] if claimed else f"Storey {number}")
        floor.name = f"{name} ({number})" if name in used else name
        used.update(floor.names)
