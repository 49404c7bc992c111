"""Facets that act as one floor or roof."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from bim_shearwall.framing.facets import Facet
from bim_shearwall.framing.plan import NEAR_FT, Groups, grown, parts, union
from bim_shearwall.model.building import Area

SHARED_EDGE_FT = 8.0


@dataclass(slots=True, eq=False)
class Deck:
    """A floor or roof. It becomes a diaphragm, or hangs on one."""

    storey: int
    facets: list[Facet]
    plan: Area
    outline: Area | None = None  # as the project gives it
    cuts: bool = False  # its flat part is large enough to end the walls that pass it
    hung: list["Deck"] = field(default_factory=list)
    spans: list["Deck"] = field(
        default_factory=list
    )  # those of `hung` that are too large to leave out of the outline
    id: str = ""

    @property
    def global_ids(self) -> tuple[str, ...]:
        return tuple(sorted({f.id for deck in (self, *self.hung) for f in deck.facets if f.id}))


def decks_of(facets: Sequence[Facet], storey: int) -> list[Deck]:
    """The decks on top of a storey, largest first."""
    own = [f for f in facets if f.storey == storey and f.kind != "ceiling"]
    decks = []
    for group in _groups(own) if own else ():
        members = [own[i] for i in group]
        plan = union(f.plan for f in members)
        flat = sum(f.plan.area for f in members if f.is_floor)
        decks.append(Deck(storey, members, plan, cuts=flat >= 0.25 * plan.area))
    return sorted(decks, key=lambda deck: (-round(deck.plan.area, 2), deck.plan.bounds))


def _groups(facets: list[Facet]) -> list[list[int]]:
    plans = np.array([f.plan for f in facets], dtype=object)
    groups = Groups(len(facets))
    first: dict[int, int] = {}
    for index, facet in enumerate(facets):
        if facet.given is not None:
            groups.join(index, first.setdefault(facet.given, index))
    short = []
    for i, j in sorted(shapely.STRtree(plans).query(plans, "dwithin", NEAR_FT + 1e-4).T.tolist()):
        a, b = facets[i], facets[j]
        if i >= j or a.given is not None or b.given is not None or groups.find(i) == groups.find(j):
            continue
        if a.plan.intersection(b.plan).area >= min(a.plan.area, b.plan.area) / 2:
            groups.join(i, j)  # a roof over its attic floor, or a finish on its slab
            continue
        length = _shared_edge(a, b)
        if length >= SHARED_EDGE_FT - 0.01 or (length > 0 and a.id == b.id != "" and not (a.flat and b.flat)):
            groups.join(i, j)
        elif length > 0:
            short.append((i, j, length))
    while _join_short_edges(groups, short):
        pass
    return groups.all()


def _join_short_edges(groups: Groups, edges: list[tuple[int, int, float]]) -> bool:
    """Join the groups whose short shared edges add up, and say whether there were any."""
    totals: dict[tuple[int, int], float] = {}
    for i, j, length in edges:
        a, b = sorted((groups.find(i), groups.find(j)))
        if a != b:
            totals[a, b] = totals.get((a, b), 0.0) + length
    joined = [pair for pair, length in totals.items() if length >= SHARED_EDGE_FT - 0.01]
    for a, b in joined:
        groups.join(a, b)
    return bool(joined)


def _shared_edge(a: Facet, b: Facet) -> float:
    """The length along which two bodies are within a foot, in plan and in height."""
    pad = NEAR_FT / 2 + 1e-3
    total = 0.0
    for seam in parts(grown(a.plan, pad).intersection(grown(b.plan, pad))):
        half = seam.length / 2  # the seam is a thin strip: its long side follows from its perimeter and area
        length = (half + math.sqrt(max(half * half - 4 * seam.area, 0.0))) / 2 - 2 * pad
        points = shapely.get_coordinates(shapely.segmentize(seam.exterior, 0.5))
        step = np.abs(points @ np.subtract(a.plane[:2], b.plane[:2]) + a.plane[2] - b.plane[2])
        level = step <= NEAR_FT + (a if a.high >= b.high else b).thickness + 1e-4
        total += max(length, 0.0) * float(level.mean())
    return total
