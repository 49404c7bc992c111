"""Floors and roofs as plane facets, and the walls that each one meets."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, Polygon

from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.materials import Build, build_of
from bim_shearwall.framing.plan import NEAR_FT, SLACK_FT, Axes, lengths_beside, parts, strips, tidy
from bim_shearwall.model.elements import Point3, SlabElement

_FLAT = 0.05  # rise over run; a roof that only drains is flat
_STEEPEST = 6.0  # steeper faces are fascias and the like
REACH_FT = 2.0 + SLACK_FT  # a wall this far under a slab's underside still carries it, on joists not modelled
_JOISTS_FT = 1.0  # of a floor that is assumed
_ASSUMED = Build("unknown", 0.0, False, None)


@dataclass(slots=True, eq=False)
class Facet:
    id: str  # the slab's GlobalId; empty for one that is assumed
    kind: str  # as the model labels it
    plan: Polygon
    plane: Point3
    low: float  # of its top face
    high: float
    thickness: float = 0.0
    build: Build = _ASSUMED
    storey: int = -1  # the one under it; -1 on the ground
    given: int | None = None  # the project's diaphragm that it lies in

    @property
    def flat(self) -> bool:
        return math.hypot(*self.plane[:2]) <= _FLAT

    @property
    def is_floor(self) -> bool:
        """Whether walls can stand on it, and be cut by it."""
        return self.flat and (self.kind in ("floor", "base") or (self.kind == "roof" and bool(self.id)))

    @property
    def soffit(self) -> float:
        return self.low - min(self.thickness, 2.0)

    @property
    def bearing(self) -> float:
        """The lowest wall top that carries it."""
        return self.soffit - REACH_FT

    def height_at(self, x: float, y: float) -> float:
        return self.plane[0] * x + self.plane[1] * y + self.plane[2]

    def pieces(self, plan: Geometry) -> list["Facet"]:
        """The same plane over other polygons."""
        found = []
        for part in parts(plan):
            heights = shapely.get_coordinates(part) @ self.plane[:2] + self.plane[2]
            found.append(replace(self, plan=part, low=tidy(heights.min()), high=tidy(heights.max())))
        return found

    def within(self, axes: Axes) -> list["Facet"]:
        """The same facet in other axes."""
        a, b = Axes((0.0, 0.0), axes.angle).points(np.array([self.plane[:2]]) * 1e3)[0].tolist()
        plane = (round(a / 1e3, 9), round(b / 1e3, 9), tidy(self.height_at(*axes.origin)))
        return [replace(self, plan=part, plane=plane) for part in parts(axes.area(self.plan))]

    def above(self, elevation: float) -> Geometry:
        """The part of a sloped facet's plan that is over an elevation."""
        a, b, _ = self.plane
        slope, (x, y), size = math.hypot(a, b), self.plan.exterior.coords[0], self.plan.length
        ux, uy, run = a / slope, b / slope, (elevation - self.height_at(x, y)) / slope
        far = max(run, 0.0) + size
        corners = ((run, -size), (far, -size), (far, size), (run, size))
        return self.plan.intersection(
            Polygon([(x + s * ux - t * uy, y + s * uy + t * ux) for s, t in corners])
        )


def assumed_facets(plan: Geometry, kind: str, elevation: float, storey: int) -> list[Facet]:
    plane, depth = (0.0, 0.0, elevation), _JOISTS_FT if kind == "floor" else 0.0
    return [Facet("", kind, part, plane, elevation, elevation, depth, storey=storey) for part in parts(plan)]


def facets_of(slabs: Iterable[SlabElement], axes: Axes) -> list[Facet]:
    found = []
    for slab in slabs:
        thickness = tidy(slab.thickness_ft)
        build = build_of(slab.layers, thickness)
        for ring in slab.facets:
            if len(ring) < 3:
                continue
            points = np.array(ring, dtype=float)
            plan, heights = axes.points(points[:, :2]), points[:, 2]
            plane = _plane(plan, heights)
            if math.hypot(*plane[:2]) <= _STEEPEST:
                depth = thickness or max(tidy(heights.min() - slab.bottom_ft), 0.0)
                whole = Facet(slab.global_id, slab.kind, Polygon(), plane, 0.0, 0.0, depth, build)
                found += whole.pieces(shapely.make_valid(Polygon(plan)))
    return sorted(found, key=lambda f: (f.low, f.plan.bounds, f.id))


def _plane(plan: np.ndarray, heights: np.ndarray) -> Point3:
    if np.ptp(heights) < 1e-4:
        return 0.0, 0.0, tidy(heights.max())
    centre = plan.mean(axis=0)
    a, b = np.linalg.lstsq(plan - centre, heights - heights.mean(), rcond=None)[0].round(7).tolist()
    return a + 0.0, b + 0.0, tidy(heights.mean() - a * centre[0] - b * centre[1])


Contacts = dict[Element, list[tuple[Facet, float]]]
"""The facets over, under or beside each wall, each with the length that they share."""


def add_contacts(contacts: Contacts, elements: Sequence[Element], facets: Sequence[Facet]) -> None:
    if not elements or not facets:
        return
    reach = strips(elements, NEAR_FT + SLACK_FT)
    areas = np.array([f.plan for f in facets], dtype=object)
    facet, wall = shapely.STRtree(reach).query(areas)
    base, top = np.array([(e.base, e.reach) for e in elements]).T
    bearing, high = np.array([(f.bearing, f.high) for f in facets]).T
    keep = (bearing[facet] <= top[wall]) & (high[facet] >= base[wall] - 4.5)
    pairs = np.array([wall[keep], facet[keep]])
    lengths = lengths_beside(elements, areas, pairs, reach)
    for i, j, length in zip(*pairs.tolist(), lengths.tolist(), strict=True):
        if length > 0.01:
            contacts.setdefault(elements[i], []).append((facets[j], length))


def enough(shared_ft: float, length_ft: float) -> bool:
    """Whether a wall shares enough of its length with a floor or roof to be tied to it."""
    return shared_ft + SLACK_FT >= 4.0 or shared_ft + SLACK_FT >= 0.4 * length_ft
