"""IFC walls in a site's axes, and how they meet: side by side, stacked, or end to end."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from bim_shearwall.framing.materials import FINISH_FT, FRAMED, HEAVY, VENEER_FT, Build, build_of
from bim_shearwall.framing.plan import SLACK_FT, Axes, directions, ends_of, runs_backwards, strips, tidy
from bim_shearwall.model.common import Opening, Point
from bim_shearwall.model.elements import WallElement

TOUCH_FT = 0.1 + SLACK_FT
_LAP_FT = 1.25 + SLACK_FT  # a wall may lap the one that it sits on by this much
_CAVITY_FT = 0.35  # the widest air space between the layers of one wall
_WINDOW_FT = 1.5 - SLACK_FT  # a smaller hole in cladding is a vent
_DOOR_FT = 6.0 - SLACK_FT  # a lower notch in its base is a step
_REVEAL_FT = 1.0 + SLACK_FT  # how much larger a hole may be in the cladding than in the wall
_HALF = 0.5 + SLACK_FT  # walls are often lapped by exactly half
_PARALLEL = math.sin(math.radians(2.0))


@dataclass(slots=True, eq=False)
class Element:
    """One IfcWall. Heights are elevations, except its openings' sills."""

    source: WallElement
    start: Point
    end: Point
    length: float
    thickness: float
    base: float
    top: float
    low_top: float
    profile: tuple[Point, ...]  # (offset, elevation) of a top that is not level
    openings: tuple[Opening, ...]
    build: Build
    external: bool | None
    finish: bool
    foot: float  # `base`, `top` and `low_top`, with the walls stacked under and on it
    reach: float
    low_reach: float
    turned: bool  # it runs from its source's end
    open_elsewhere: bool = False  # it has a hole that only another element shows
    carries: tuple["Element", ...] = ()  # the walls that sit on it
    on_masonry: bool = False
    layer: bool = False  # it lies against another wall, and is counted with that one
    layers: list["Element"] = field(default_factory=list)  # those that are part of its framing
    joins: list["Element"] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.source.global_id


def elements_of(walls: Sequence[WallElement], axes: Axes) -> list[Element]:
    """The walls in an order, and each in a direction, that does not depend on how they were drawn."""
    ends = axes.ends(np.array([(*w.start_ft, *w.end_ft) for w in walls], dtype=float))
    elements = [_element(wall, *row) for wall, row in zip(walls, ends.tolist(), strict=True)]
    elements.sort(key=lambda e: (e.base, e.start, e.end, e.id))
    _relate(elements)
    return elements


def _element(wall: WallElement, x0: float, y0: float, x1: float, y1: float) -> Element:
    length = tidy(math.dist(wall.start_ft, wall.end_ft))
    base, top = tidy(wall.base_ft), tidy(wall.base_ft + wall.height_ft)
    profile = tuple((tidy(x), tidy(wall.base_ft + h)) for x, h in wall.top) if wall.top else ()
    openings = wall.openings
    if turned := runs_backwards(x1 - x0, y1 - y0):
        x0, y0, x1, y1 = x1, y1, x0, y0
        profile = tuple((tidy(length - x), z) for x, z in reversed(profile))
        openings = tuple(Opening(length - o.end_ft, o.width_ft, o.sill_ft, o.height_ft) for o in openings)
    low_top = min(z for _, z in profile) if profile else top
    thickness = tidy(wall.thickness_ft)
    finish = thickness < FINISH_FT - 1e-4 and wall.fault is None
    build = build_of(wall.layers, thickness)
    return Element(
        wall, (x0, y0), (x1, y1), length, thickness, base, top, low_top, profile, openings, build,
        wall.is_external, finish, base, top, low_top, turned,
    )  # fmt: skip


def _relate(elements: list[Element]) -> None:
    pairs = _parallel_pairs(elements)
    _find_layers([(a, b, along * up) for a, b, along, up, _ in pairs if along > TOUCH_FT and up > TOUCH_FT])
    stacked = []
    for lower, upper, along, up, in_line in pairs:  # elements are in order of their bases
        if lower.layer or upper.layer or lower.finish != upper.finish:
            continue
        sits = along > TOUCH_FT and up <= _LAP_FT and upper.top > lower.top and upper.base > lower.base
        alike = (lower.build.kind in FRAMED) == (upper.build.kind in FRAMED)
        if sits and lower.build.kind in HEAVY:
            upper.on_masonry = True
        if alike and (in_line or (along > 1.0 and up > _LAP_FT)):
            lower.joins.append(upper)
            if sits:
                lower.carries += (upper,)
                stacked.append((lower, upper))
    for lower, upper in stacked:
        upper.foot = min(upper.foot, lower.foot)
    for lower, upper in reversed(stacked):
        lower.reach = max(lower.reach, upper.reach)
        lower.low_reach = max(lower.low_reach, upper.low_reach)


def _parallel_pairs(elements: list[Element]) -> list[tuple[Element, Element, float, float, bool]]:
    """Parallel walls that touch, how far they overlap along and up, and whether they are in line."""
    ends = ends_of(elements)
    unit, lengths = directions(ends)
    base, top, thickness, curved = np.array(
        [(e.base, e.top, e.thickness, e.source.curved) for e in elements], dtype=float
    ).T
    plans = strips(elements, _CAVITY_FT / 2, TOUCH_FT)
    a, b = shapely.STRtree(plans).query(plans)
    up = np.minimum(top[a], top[b]) - np.maximum(base[a], base[b])
    keep = (a < b) & (up >= -TOUCH_FT) & (curved[a] + curved[b] == 0)
    a, b, up = a[keep], b[keep], up[keep]
    long = np.where(lengths[a] >= lengths[b], a, b)
    short = a + b - long
    ux, uy = unit[long].T
    x0, y0 = (ends[short, :2] - ends[long, :2]).T
    x1, y1 = (ends[short, 2:] - ends[long, :2]).T
    s0, s1, d0, d1 = x0 * ux + y0 * uy, x1 * ux + y1 * uy, y0 * ux - x0 * uy, y1 * ux - x1 * uy
    along = np.minimum(np.maximum(s0, s1), lengths[long]) - np.maximum(np.minimum(s0, s1), 0.0)
    apart = np.maximum(np.abs(d0), np.abs(d1))
    keep = (
        (np.abs(d1 - d0) <= _PARALLEL * lengths[short])
        & (along >= -TOUCH_FT)
        & (apart <= (thickness[a] + thickness[b]) / 2 + _CAVITY_FT)
    )
    in_line = apart <= np.abs(thickness[a] - thickness[b]) / 2 + TOUCH_FT
    rows = zip(*(column[keep].tolist() for column in (a, b, along, up, in_line)), strict=True)
    return [(elements[i], elements[j], x, z, flush) for i, j, x, z, flush in sorted(rows)]


def _standing(element: Element) -> tuple[int, float, float, str]:
    """Of walls side by side, the greatest is the wall and the rest are its layers."""
    kind = element.build.kind
    if element.finish:
        rank = int(element.build.sheathed)
    elif kind in HEAVY:
        rank = 6 if element.thickness > VENEER_FT else 2
    else:
        rank = {"wood": 5 if element.build.sheathed else 4, "steel": 4, "unknown": 3}.get(kind, 1)
    area = round(element.length * (element.top - element.base), 2)
    return rank, round(element.thickness, 2), area, element.id


def _find_layers(overlaps: list[tuple[Element, Element, float]]) -> None:
    against: dict[Element, list[tuple[Element, float]]] = {}
    for a, b, area in overlaps:
        lesser, greater = (a, b) if _standing(a) < _standing(b) else (b, a)
        against.setdefault(lesser, []).append((greater, area))
    cores: dict[Element, list[Element]] = {}
    for element in sorted(against, key=_standing, reverse=True):
        face = element.length * ((element.top + element.low_top) / 2 - element.base)
        if sum(area for _, area in against[element]) < face * _HALF:
            continue
        element.layer = True
        broad = [wall for wall, area in against[element] if area >= _least_overlap(wall, face)]
        cores[element] = list(dict.fromkeys(core for wall in broad for core in cores.get(wall, [wall])))
        for core in cores[element]:
            if element.external:
                core.external = True
            if core.build.kind in FRAMED and _is_framing(element):
                core.layers.append(element)
        if not _is_framing(element) and (holes := _holes_shown(element)):
            for wall, _ in against[element]:
                _open(wall, element, holes)


def _holes_shown(layer: Element) -> list[Opening]:
    """Glass is a hole in the wall that it stands in, and so is a door or window cut only in the cladding."""
    height = layer.top - layer.base
    if layer.build.kind == "glass":
        return [Opening(0.0, layer.length, 0.0, height)]
    return [
        o
        for o in layer.openings
        if min(o.width_ft, o.height_ft) >= _WINDOW_FT
        and TOUCH_FT < o.offset_ft < o.end_ft < layer.length - TOUCH_FT
        and o.head_ft < height - TOUCH_FT
        and (o.sill_ft > TOUCH_FT or o.height_ft >= _DOOR_FT)
    ]


def _open(wall: Element, layer: Element, holes: list[Opening]) -> None:
    """Cut a wall for those holes of its layer that it lacks."""
    if wall.build.kind not in FRAMED:
        return
    (x0, y0), (x1, y1) = wall.start, wall.end
    first, last = (
        ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / wall.length for x, y in (layer.start, layer.end)
    )
    for hole in holes:
        a, b = sorted(first + (last - first) * x / layer.length for x in (hole.offset_ft, hole.end_ft))
        left, right = max(a, 0.0), min(b, wall.length)
        sill = max(layer.base + hole.sill_ft, wall.base) - wall.base
        head = min(layer.base + hole.head_ft, wall.top) - wall.base
        cut = sum(
            max(min(o.end_ft, right) - max(o.offset_ft, left), 0.0)
            for o in wall.openings
            if o.sill_ft < (sill + head) / 2 < o.head_ft
        )
        if min(right - left - cut, head - sill) > _REVEAL_FT:
            wall.openings += (Opening(left, right - left, sill, head - sill),)
            wall.open_elsewhere = True


def _least_overlap(wall: Element, layer_ft2: float) -> float:
    """Cladding that only laps the next wall is no layer of it."""
    return min(wall.length * (wall.top - wall.base), layer_ft2) * _HALF / 2


def _is_framing(layer: Element) -> bool:
    if layer.finish:
        return layer.build.sheathed or bool(layer.source.marked.is_shear_wall)
    return layer.build.kind in FRAMED
