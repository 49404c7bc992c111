"""Walls and slabs that stand together. Each such site has its own storeys."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from bim_shearwall.framing.elements import Element, elements_of
from bim_shearwall.framing.facets import Facet, facets_of
from bim_shearwall.framing.plan import (
    NEAR_FT,
    SLACK_FT,
    Axes,
    Groups,
    Shapes,
    axes_of,
    ends_of,
    rooms,
    span_of,
    strips,
)
from bim_shearwall.model.common import Point
from bim_shearwall.model.elements import SlabElement, WallElement

_REACH_FT = 2 * NEAR_FT + SLACK_FT
_OVERHEAD_FT = 4.0 - SLACK_FT  # a slab lower than this over a wall's base is the ground, which joins nothing


@dataclass(slots=True, eq=False)
class Site:
    axes: Axes
    elements: list[Element]
    facets: list[Facet]
    roofed: bool  # False for garden walls and the like, which neither carry a slab nor close a room


class _Plan(NamedTuple):
    start: Point
    end: Point
    thickness: float


def sites_of(walls: Sequence[WallElement], slabs: Sequence[SlabElement]) -> list[Site]:
    if not walls:
        return []
    plans = [_Plan(w.start_ft, w.end_ft, w.thickness_ft) for w in walls]
    outlines = [(slab, shapely.Polygon([p[:2] for p in ring])) for slab in slabs for ring in _rings(slab)]
    areas = np.array([area if area.is_valid else area.convex_hull for _, area in outlines], dtype=object)
    groups, covered = _connect(walls, plans, [slab for slab, _ in outlines], areas)
    members = [[i for i in group if i < len(walls)] for group in groups]
    found = [(m, bool(covered[m].any()) or not rooms([plans[i] for i in m]).is_empty) for m in members if m]
    if not any(roofed for _, roofed in found):
        found = [(list(range(len(walls))), True)]

    tree, owner = shapely.STRtree(areas), {i: n for n, group in enumerate(groups) for i in group}
    with_walls = {n for n, m in enumerate(members) if m}
    sites = []
    for indices, roofed in found:
        ends = ends_of([plans[i] for i in indices])
        near = tree.query(span_of(ends), "dwithin", 3 * NEAR_FT + SLACK_FT).tolist()
        free = [j for j in near if owner[len(walls) + j] not in with_walls or len(found) == 1]
        own = [i - len(walls) for i in groups[owner[indices[0]]] if i >= len(walls)]
        taken = {id(outlines[j][0]): outlines[j][0] for j in sorted({*own, *free})}
        axes = axes_of(ends)
        elements = elements_of([walls[i] for i in indices], axes)
        sites.append(Site(axes, elements, facets_of(taken.values(), axes), roofed))
    return sites


def _rings(slab: SlabElement) -> list[tuple[tuple[float, float, float], ...]]:
    return [ring for ring in slab.facets if len(ring) >= 3]


def _connect(
    walls: Sequence[WallElement], plans: list[_Plan], slabs: list[SlabElement], areas: Shapes
) -> tuple[list[list[int]], Shapes]:
    """Groups of walls and, numbered after them, slab facets; and which walls have a slab overhead."""
    count = len(walls)
    groups = Groups(count + len(slabs))
    reach = strips(plans, _REACH_FT, _REACH_FT)
    tree = shapely.STRtree(reach)
    covered = np.zeros(count, dtype=bool)
    overhead = np.zeros(len(slabs), dtype=bool)
    if slabs:
        bases = np.array([w.base_ft for w in walls])
        tops = np.array([s.top_ft for s in slabs])
        slab, wall = tree.query(areas, "intersects")
        keep = tops[slab] >= bases[wall] + _OVERHEAD_FT
        slab, wall = slab[keep], wall[keep]
        covered[wall], overhead[slab] = True, True
        _, first = np.unique(wall, return_index=True)
        leader = np.zeros(count, dtype=np.intp)
        leader[wall[first]] = slab[first]
        for j, i in zip(slab[first].tolist(), wall[first].tolist(), strict=True):
            groups.join(i, count + j)
        for pair in np.unique(leader[wall] * len(slabs) + slab).tolist():
            groups.join(count + pair // len(slabs), count + pair % len(slabs))
        a, b = shapely.STRtree(areas).query(areas, "dwithin", NEAR_FT + SLACK_FT)
        aloft = overhead | np.array([s.kind == "roof" for s in slabs])
        for i, j in zip(a.tolist(), b.tolist(), strict=True):
            if aloft[i] and aloft[j]:
                groups.join(count + i, count + j)
    bare = np.flatnonzero(~covered)
    a, b = tree.query(reach[bare], "intersects")
    for i, j in zip(bare[a].tolist(), b.tolist(), strict=True):
        groups.join(i, j)

    # Walls that stand free inside a room, and rooms inside rooms, belong with what surrounds them.
    found = [[i for i in group if i < count] for group in groups.all() if group[0] < count]
    hulls = np.array([span_of(ends_of([plans[i] for i in group])) for group in found], dtype=object)
    for i, j in shapely.STRtree(hulls).query(hulls, "dwithin", _REACH_FT).T.tolist():
        groups.join(found[i][0], found[j][0])
    return groups.all(), covered
