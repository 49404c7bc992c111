"""The faces that wind along one axis meets, as projected on a plane across it.

The structure is a prism under each facet, plus any wall that stands clear of those prisms. It is cut into
strips along the wind. At each height in a strip, what belongs to one diaphragm or touches it is one
obstacle, with one face at each end. So no area is lost, and none is counted twice.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from bim_shearwall.loads.bands import ACROSS, Floats, distinct, ring_edges
from bim_shearwall.loads.massing import GROUND, REACH_FT, SLIVER_FT, Facet, Indices, Massing, covers, grown
from bim_shearwall.model.common import Axis
from bim_shearwall.standards.asce7.wind import LOWEST_HEIGHT_FT

Kind = Literal["wall", "roof", "parapet"]

_TOUCHING_FT = 2 * REACH_FT
_PROUD_FT = 0.1  # a wall that rises less than this over a roof is flush with it
_STRIPS = 48
_THIN_FT = 1e-6


class Face(NamedTuple):
    kind: Kind
    along_ft: float
    level: int  # the one whose prism it bounds, or that braces it
    facet: Facet | None
    top_ft: float  # of a parapet


class Patch(NamedTuple):
    """A rectangle of the projection, with the face at each end of its obstacle."""

    from_ft: float
    to_ft: float
    low_ft: float
    high_ft: float
    faces: tuple[Face, Face]  # at the lower and at the higher coordinate


class _Section(NamedTuple):
    """A trapezoid that a strip's centre line cuts from a prism or a wall."""

    start_ft: float
    end_ft: float
    bottom_ft: float
    start_top_ft: float
    end_top_ft: float
    level: int
    facet: Facet | None = None
    kind: Kind = "wall"  # of its upright faces


class ProudWalls(NamedTuple):
    """The slats that are not inside the prisms: parapets, chimneys and wing walls."""

    slats: Indices
    roof_ft: Floats  # above this, each is a parapet


def proud_walls(massing: Massing) -> ProudWalls:
    slats = massing.slats
    count = len(slats.base_ft)
    middles, top = (slats.start_ft + slats.end_ft) / 2, slats.top_ft.mean(axis=1)
    roof = np.full(count, -np.inf)
    storeys = massing.structure.storeys
    waists = np.array([storey.elevation_ft + storey.height_ft / 2 for storey in storeys])
    outside = (slats.base_ft < waists[:, None]) & (waists[:, None] < top)
    for level, bottom in zip(massing.levels, _bottoms(massing), strict=True):
        near = np.flatnonzero(covers(level.reach, middles))
        points, own = middles[near], np.full(len(near), -np.inf)
        for facet in level.facets:
            if not facet.overhang:
                height = np.minimum(facet.elevations_at(points), facet.elevations_ft().max())
                own = np.where(covers(grown(facet.plan, REACH_FT), points), np.maximum(own, height), own)
        roof[near] = np.maximum(roof[near], own)
        outside[:, near] &= ~((bottom <= waists[:, None]) & (waists[:, None] <= own))
    proud = np.flatnonzero((top > roof + _PROUD_FT) | outside.any(axis=0))
    columns = massing.slat_columns[:, proud]
    highest = np.where(columns == GROUND, -np.inf, massing.elevations_ft[columns]).max(axis=0)
    return ProudWalls(proud, np.where(np.isfinite(roof[proud]), roof[proud], highest))


def silhouette(massing: Massing, proud: ProudWalls, direction: Axis) -> list[Patch]:
    across = ACROSS[direction]
    order = [across, 1 - across, across + 2, 3 - across]
    facets = [
        (number, facet, ring_edges(facet.plan)[:, order])
        for number, level in enumerate(massing.levels)
        for facet in level.facets
    ]
    slats = massing.slats
    runs = np.hstack([slats.start_ft, slats.end_ft])[proud.slats][:, order]
    corners = np.concatenate([*(edges[:, 0] for _, _, edges in facets), runs[:, 0], runs[:, 2]])
    cuts = distinct(np.concatenate([corners, np.linspace(corners.min(), corners.max(), _STRIPS + 1)]))
    centres = (cuts[:-1] + cuts[1:]) / 2

    sections: list[list[_Section]] = [[] for _ in centres]
    bottoms = _bottoms(massing)
    for number, facet, edges in facets:
        crossings = defaultdict(list)
        for edge in edges.tolist():
            for strip, share in _crossed(centres, edge[0], edge[2]):
                crossings[strip].append(edge[1] + share * (edge[3] - edge[1]))
        rise = facet.plane[1 - across]
        for strip, places in crossings.items():
            datum = facet.plane[across] * float(centres[strip]) + facet.plane[2]
            places.sort()
            for start, end in zip(places[::2], places[1::2], strict=True):
                if end - start < SLIVER_FT:
                    continue
                tops = (datum + rise * start, datum + rise * end)
                bottom = min(tops) if facet.overhang else bottoms[number]
                sections[strip].append(_Section(start, end, bottom, *tops, number, facet))
    for slat, roof, (s0, t0, s1, t1) in zip(proud.slats, proud.roof_ft.tolist(), runs.tolist(), strict=True):
        z0, z1 = slats.top_ft[slat].tolist()
        braces = [int(level) for level in massing.slat_columns[:, slat] if level != GROUND]
        for strip, share in _crossed(centres, s0, s1):
            base = max(float(slats.base_ft[slat]), massing.base_ft)
            sections[strip] += _wall(
                massing, braces, t0 + share * (t1 - t0), base, z0 + share * (z1 - z0), roof
            )

    step_ft = massing.structure.grade_ft + LOWEST_HEIGHT_FT
    return [
        Patch(left, right, low, high, faces)
        for (left, right), cut in zip(pairwise(cuts.tolist()), sections, strict=True)
        for low, high, faces in _obstacles(cut, step_ft)
    ]


def _bottoms(massing: Massing) -> list[float]:
    """Where each level's prism starts: its storey's floor, or the level under it where that is lower."""
    return [
        min(
            [level.storey.elevation_ft]
            + [
                under.elevation_ft
                for storey in massing.structure.storeys[max(level.storey_index - 1, 0) : level.storey_index]
                for under in storey.diaphragms
                if (under.outline & level.diaphragm.outline).area > 0.1 * level.diaphragm.outline.area
            ]
        )
        for level in massing.levels
    ]


def _crossed(centres: Floats, start: float, end: float) -> Iterator[tuple[int, float]]:
    """The strips that a segment crosses, and how far along the segment each is."""
    first, last = centres.searchsorted((min(start, end), max(start, end))).tolist()
    for strip, centre in enumerate(centres[first:last].tolist(), first):
        yield strip, (centre - start) / (end - start)


def _wall(
    massing: Massing, braces: list[int], along: float, base: float, top: float, roof: float
) -> Iterator[_Section]:
    """A proud wall, in a piece for the storey under each level that braces it, and its parapet."""
    for level in braces:
        head = min(top, roof, np.inf if level == braces[-1] else float(massing.elevations_ft[level]))
        if head > base:
            yield _Section(along, along, base, head, head, level)
            base = head
    if top > base:
        yield _Section(along, along, base, top, top, braces[-1], kind="parapet")


def _obstacles(sections: list[_Section], step_ft: float) -> Iterator[tuple[float, float, tuple[Face, Face]]]:
    heights = {step_ft, *(z for s in sections for z in (s.bottom_ft, s.start_top_ft, s.end_top_ft))}
    for low, high in pairwise(sorted(heights)):
        if high - low < _THIN_FT:
            continue
        z = (low + high) / 2
        cut = [s for s in sections if s.bottom_ft < z and (z < s.start_top_ft or z < s.end_top_ft)]
        # An eave counts only where it adds to the projection: it must not shelter the wall behind it.
        cut = [s for s in cut if s.facet is None or not s.facet.overhang] or cut
        spans: dict[int, tuple[Face, Face]] = {}
        for section in cut:
            faces = (
                _face(section, z, section.start_top_ft),
                _face(section, z, section.end_top_ft, last=True),
            )
            spans[section.level] = _joined(spans[section.level], faces) if section.level in spans else faces
        merged: list[tuple[Face, Face]] = []
        for faces in sorted(spans.values(), key=lambda faces: faces[0].along_ft):
            if merged and faces[0].along_ft - merged[-1][1].along_ft < _TOUCHING_FT * 1.003:
                faces = _joined(merged.pop(), faces)
            merged.append(faces)
        for faces in merged:
            yield low, high, faces


def _face(section: _Section, z: float, top: float, last: bool = False) -> Face:
    if z < top:
        return Face(section.kind, section.end_ft if last else section.start_ft, section.level, None, top)
    share = (z - section.start_top_ft) / (section.end_top_ft - section.start_top_ft)
    along = section.start_ft + share * (section.end_ft - section.start_ft)
    return Face("roof", along, section.level, section.facet, top)


def _joined(one: tuple[Face, Face], other: tuple[Face, Face]) -> tuple[Face, Face]:
    """The outermost two faces. Of two in one plane, the lower level's, however the model is turned."""

    def outer(a: Face, b: Face, outward: int) -> Face:
        lead = outward * (a.along_ft - b.along_ft)
        return a if lead > _THIN_FT or (lead >= -_THIN_FT and (a.level, a.kind) <= (b.level, b.kind)) else b

    return outer(one[0], other[0], -1), outer(one[1], other[1], 1)
