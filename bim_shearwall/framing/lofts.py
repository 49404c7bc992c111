"""Walls that pass a floor which braces only part of their length, as beside a loft or a stair hall."""

from collections.abc import Sequence
from itertools import pairwise

import shapely
from msgspec.structs import replace

from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.facets import Contacts, Facet
from bim_shearwall.framing.levels import TALL_FT, Floor
from bim_shearwall.framing.materials import FRAMED
from bim_shearwall.framing.plan import NEAR_FT, SLACK_FT, grown, parts, strips, union
from bim_shearwall.framing.shapes import between
from bim_shearwall.model.common import Opening, Point
from bim_shearwall.model.elements import WallElement

_STAIR_FT = 4.5 + SLACK_FT  # a well this narrow is a stair, and a beam braces the wall along it
_UNBRACED_FT = 8.0 + SLACK_FT  # the longest that the plates are taken to span
_BESIDE_FT = 3.0 + SLACK_FT  # a floor or roof this near in height braces the wall too

Span = tuple[float, float]


def cut_at_floor_edges(
    walls: Sequence[Element], floors: Sequence[Floor], contacts: Contacts
) -> list[WallElement] | None:
    """The walls, with each such one in pieces under its GlobalId. None where there is none."""
    cuts = {wall: at for wall in walls if (at := _floor_edges(wall, floors, contacts.get(wall, ())))}
    if not cuts:
        return None
    return [
        piece for wall in walls for piece in (_pieces(wall, cuts[wall]) if wall in cuts else [wall.source])
    ]


def _floor_edges(wall: Element, floors: Sequence[Floor], met: Sequence[tuple[Facet, float]]) -> list[float]:
    if wall.low_reach - wall.foot < 2 * TALL_FT or wall.build.kind not in FRAMED:
        return []
    if wall.layer or wall.finish or wall.source.fault or wall.source.curved:
        return []
    edges: set[float] = set()
    for floor in floors[1:]:
        z = floor.elevation
        if not wall.foot + TALL_FT <= z <= wall.low_reach - TALL_FT:
            continue
        beside = [
            (facet, length)
            for facet, length in met
            if facet.kind != "ceiling" and facet.low - _BESIDE_FT <= z <= facet.high + _BESIDE_FT
        ]
        if beside and max(length for _, length in beside) < wall.length - _UNBRACED_FT:
            edges.update(x for span in _unbraced(wall, [facet for facet, _ in beside]) for x in span)
    return sorted(x for x in edges if NEAR_FT < x < wall.length - NEAR_FT)


def _unbraced(wall: Element, facets: Sequence[Facet]) -> list[Span]:
    plan, line = union(facet.plan for facet in facets), shapely.LineString([wall.start, wall.end])
    braced = [(0.0, 0.0), (wall.length, wall.length)]
    for part in parts(plan.intersection(strips([wall], NEAR_FT + SLACK_FT)[0])):
        offsets = shapely.line_locate_point(line, shapely.points(shapely.get_coordinates(part)))
        braced.append((round(float(offsets.min()), 4), round(float(offsets.max()), 4)))
    found, reached, stairs = [], 0.0, grown(plan, _STAIR_FT)
    for start, end in sorted(braced):
        if start - reached > _UNBRACED_FT:
            gap = shapely.LineString([line.interpolate(reached), line.interpolate(start)])
            if not stairs.covers(gap):
                found.append((reached, start))
        reached = max(reached, end)
    return found


def _pieces(wall: Element, cuts: Sequence[float]) -> list[WallElement]:
    source = wall.source
    (x0, y0), (x1, y1) = (source.end_ft, source.start_ft) if wall.turned else (source.start_ft, source.end_ft)

    def at(offset: float) -> Point:
        return x0 + (x1 - x0) * offset / wall.length, y0 + (y1 - y0) * offset / wall.length

    found = []
    for start, end in pairwise([0.0, *cuts, wall.length]):
        top = (
            [(x - start, z - wall.base) for x, z in between(wall.profile, start, end)] if wall.profile else []
        )
        spans = ((max(o.offset_ft, start), min(o.end_ft, end), o) for o in wall.openings)
        found.append(
            replace(
                source,
                start_ft=at(start),
                end_ft=at(end),
                height_ft=max((height for _, height in top), default=source.height_ft),
                top=tuple(top),
                openings=tuple(
                    Opening(a - start, b - a, o.sill_ft, o.height_ft) for a, b, o in spans if b > a
                ),
            )
        )
    return found
