"""Slices that touch in one plane, joined into straight runs. A gap among them is an opening."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.elements import TOUCH_FT, Element
from bim_shearwall.framing.facets import Facet, enough
from bim_shearwall.framing.levels import SAME_LEVEL_FT, TALL_FT
from bim_shearwall.framing.plan import SLACK_FT, Groups, along_axis, tidy
from bim_shearwall.framing.shapes import STEP_FT, Hole, between, capped, shape_of
from bim_shearwall.framing.slices import Slice
from bim_shearwall.model.common import Direction, Point
from bim_shearwall.model.wall import WallShape

# A length that stops this far under the rest, and under the slab, is a sill or a half wall.
_LOW_FT = 1.0 + SLACK_FT


@dataclass(slots=True, eq=False)
class Run:
    slices: list[Slice]  # the longest first
    start: Point
    end: Point
    thickness: float
    base: float
    shape: WallShape  # up to the slab that ends it
    whole: WallShape  # with any gable or parapet above that
    over: list[Deck]
    left_out: str | None
    line: str = ""

    @property
    def storey(self) -> int:
        return self.slices[0].storey

    @property
    def exterior(self) -> bool:
        return self.slices[0].exterior

    @property
    def direction(self) -> Direction:
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        return "x" if along_axis(dx, dy) else "y" if along_axis(dy, dx) else "skew"

    def elements(self) -> list[Element]:
        """Its IFC walls, with the layers that are part of them."""
        if len(self.slices) == 1 and not self.slices[0].element.layers:
            return [self.slices[0].element]
        cores = sorted((piece.element for piece in self.slices), key=lambda e: (e.start, e.base, e.id))
        return list(dict.fromkeys((*cores, *(layer for core in cores for layer in core.layers))))

    def point_at(self, offset: float) -> Point:
        share = offset / self.shape.length_ft
        (x0, y0), (x1, y1) = self.start, self.end
        return tidy(x0 + (x1 - x0) * share), tidy(y0 + (y1 - y0) * share)


def runs_of(slices: Sequence[Slice]) -> list[Run]:
    """Join the slices of one storey. A shear wall joins no wall that is not one."""
    index = {piece.element: i for i, piece in enumerate(slices) if not piece.above}
    groups = Groups(len(slices))
    for i, piece in enumerate(slices):
        for other in () if piece.above else piece.element.joins:
            j = index.get(other)
            if j is not None and _one_wall(piece, slices[j]):
                groups.join(i, j)
    return [run for group in groups.all() for run in _join([slices[i] for i in group])]


def _one_wall(a: Slice, b: Slice) -> bool:
    """Walls end to end that stand on different floors, or on a high step, overturn apart."""
    if (a.left_out is None) != (b.left_out is None):
        return False
    lower, upper = sorted((a, b), key=_footing)
    stepped = _footing(upper) - _footing(lower) > SAME_LEVEL_FT and _is_stepped(upper)
    return not stepped or upper.element in lower.element.carries


def _footing(piece: Slice) -> float:
    """The level that a slice stands on, through any wall under it."""
    return piece.bottom if _is_stepped(piece) else piece.element.foot


def lone_run(piece: Slice) -> Run:
    wall = piece.element
    holes = _holes(wall, wall.start, _unit(wall)) if wall.openings or wall.layers else []
    length = wall.length
    first, last, ends = 0.0, length, (wall.start, wall.end)
    if wall.profile or holes:
        top = _top_of(piece)
        if (top[0][0], top[-1][0]) != (first, last) and piece.bottom > wall.low_top:
            first, last = top[0][0], top[-1][0]
            ends = _along(wall.start, _unit(wall), first), _along(wall.start, _unit(wall), last)
        top = _without_notches(top, piece, holes) if wall.profile else top
        shape = whole = shape_of(first, last, piece.bottom, top, holes)
    else:
        top = [(0.0, piece.top), (length, piece.top)]
        shape = whole = WallShape(length, tidy(piece.top - piece.bottom))
    if (
        piece.ceiling
        and piece.bottom < piece.ceiling.high
        and (wall.profile or piece.ceiling.high < piece.top)
    ):
        shape = shape_of(first, last, piece.bottom, _under(top, piece.ceiling), holes)
    over = [deck for deck, shared in piece.over.items() if enough(shared, length)]
    return Run([piece], *ends, wall.thickness, piece.bottom, shape, whole, over, piece.left_out)


def _top_of(piece: Slice) -> list[Point]:
    """Its top, without the ends where a wall of two heights does not reach this storey."""
    wall = piece.element
    top = capped(wall.profile or ((0.0, wall.top), (wall.length, wall.top)), piece.top)
    if piece.bottom <= wall.low_top or piece.bottom == wall.base:
        return top
    over = [i for i, (_, z) in enumerate(top) if z > piece.bottom]
    if not over:
        return top
    around = top[max(over[0] - 1, 0) : over[-1] + 2]
    level = [x for x, z in capped(around, piece.bottom) if z >= piece.bottom]
    return between(top, level[0], level[-1]) if level[-1] - level[0] > TOUCH_FT else top


def _along(origin: Point, unit: Point, offset: float) -> Point:
    return tidy(origin[0] + unit[0] * offset), tidy(origin[1] + unit[1] * offset)


def _under(top: list[Point], slab: Facet) -> list[Point]:
    """A top as a slab cuts it. Steps within the slab's own depth are level."""
    cut = capped(top, slab.high)
    if min(z for _, z in cut) < slab.soffit - STEP_FT:
        return cut
    level = max(z for _, z in cut)
    return [(cut[0][0], level), (cut[-1][0], level)]


def _falls_short(elevation: float, piece: Slice, base: float, eave: float) -> bool:
    return elevation < eave - _LOW_FT and elevation < max(piece.soffit - _LOW_FT, base + TALL_FT)


def _without_notches(top: list[Point], piece: Slice, holes: list[Hole]) -> list[Point]:
    """A level length that steps down from the floor or roof is the sill of an opening, added to `holes`."""
    filled = list(top)
    for index, ((x0, z0), (x1, z1)) in enumerate(pairwise(top)):
        if (
            x1 - x0 <= TOUCH_FT
            or abs(z1 - z0) >= STEP_FT
            or not _falls_short(z0, piece, piece.bottom, piece.top)
        ):
            continue
        holes.append((x0, x1, min(z0, z1), math.inf))
        beside = [top[i][1] for i in (index - 1, index + 2) if 0 <= i < len(top)]
        level = max(z0, z1, *beside)
        level = piece.top if _falls_short(level, piece, piece.bottom, piece.top) else level
        filled[index], filled[index + 1] = (x0, level), (x1, level)
    return filled


class _Placed(NamedTuple):
    """A slice along its run."""

    start: float
    end: float
    bottom: float
    top: list[Point]
    piece: Slice


def _unit(wall: Element) -> Point:
    length = math.dist(wall.start, wall.end)
    return (wall.end[0] - wall.start[0]) / length, (wall.end[1] - wall.start[1]) / length


def _offsets(wall: Element, origin: Point, unit: Point) -> tuple[float, float]:
    """Where a wall starts along a run, and 1 or -1 for the way that it goes."""
    first, last = ((x - origin[0]) * unit[0] + (y - origin[1]) * unit[1] for x, y in (wall.start, wall.end))
    return first, math.copysign(1.0, last - first)


def _holes(core: Element, origin: Point, unit: Point) -> list[Hole]:
    """A hole in any layer of the framing is a hole in the wall."""
    found = []
    for wall in (core, *core.layers):
        first, sense = (0.0, 1.0) if wall.start is origin else _offsets(wall, origin, unit)
        for o in wall.openings:
            a, b = first + sense * o.offset_ft, first + sense * o.end_ft
            found.append((min(a, b), max(a, b), wall.base + o.sill_ft, wall.base + o.head_ft))
    return found


def _join(pieces: list[Slice]) -> list[Run]:
    if len(pieces) == 1:
        return [lone_run(pieces[0])]
    pieces.sort(key=lambda p: -round(p.element.length * (p.top - p.bottom), 3))
    lead = pieces[0].element
    origin, unit = lead.start, _unit(lead)
    placed = [_place(piece, origin, unit) for piece in pieces]
    base = min(p.bottom for p in placed)
    slab = max((p.ceiling for p in pieces if p.ceiling), key=lambda facet: facet.high, default=None)
    if slab and any(p.over and not p.ceiling and p.top > slab.high for p in pieces):
        slab = None  # a piece goes on up to a roof of its own
    columns = _columns(placed)

    # Low lengths at either end are garden or half walls; between tall ones they are sills.
    eave = min(slab.high if slab else math.inf, max(min(z for _, z in p.top) for p in placed))
    tall = [
        any(not _falls_short(p.piece.top, p.piece, base, eave) for p in column) for _, _, column in columns
    ]
    if not any(tall):
        return [lone_run(piece) for piece in pieces]
    first, last = tall.index(True), len(tall) - 1 - tall[::-1].index(True)
    start, end = columns[first][0], columns[last][1]
    inside = {p.piece for _, _, column in columns[first : last + 1] for p in column}
    members = [piece for piece in pieces if piece in inside]
    base = min(p.bottom for p in members)

    top: list[Point] = []
    holes = [hole for piece in members for hole in _holes(piece.element, origin, unit)]
    for (left, right, column), full in zip(columns[first : last + 1], tall[first : last + 1], strict=True):
        reached = base
        for p in sorted(column, key=lambda p: p.bottom):
            if p.bottom - reached > TOUCH_FT and not (reached == base and _is_stepped(p.piece)):
                holes.append((left, right, reached, p.bottom))
            reached = max(reached, min(z for _, z in between(p.top, left, right)))
        if full:
            top += max((between(p.top, left, right) for p in column), key=lambda t: t[0][1] + t[-1][1])
        else:
            holes.append((left, right, reached, math.inf))
    shared: dict[Deck, float] = {}
    for piece in members:
        for deck, length in piece.over.items():
            shared[deck] = shared.get(deck, 0.0) + length
    ends = [_along(origin, unit, x) for x in (start, end)]
    if any(piece.element.profile for piece in members):
        top = _without_notches(top, max(members, key=lambda piece: piece.top), holes)
    whole = shape_of(start, end, base, top, holes)
    shape = shape_of(start, end, base, _under(top, slab), holes) if slab and base < slab.high else whole
    over = [deck for deck, length in shared.items() if enough(length, end - start)]
    run = Run(members, ends[0], ends[1], lead.thickness, base, shape, whole, over, members[0].left_out)
    return [run, *(lone_run(piece) for piece in pieces if piece not in inside)]


def _place(piece: Slice, origin: Point, unit: Point) -> _Placed:
    wall = piece.element
    first, sense = _offsets(wall, origin, unit)
    top = [(first + sense * x, z) for x, z in _top_of(piece)][:: int(sense)]
    return _Placed(top[0][0], top[-1][0], piece.bottom, top, piece)


def _columns(placed: list[_Placed]) -> list[tuple[float, float, list[_Placed]]]:
    """The run in upright strips, each with the slices in it. Joints narrower than a touch are closed."""
    edges: list[float] = []
    for x in sorted(x for p in placed for x in (p.start, p.end)):
        if not edges or x - edges[-1] > TOUCH_FT + 1e-4:
            edges.append(x)
    edges[max(len(edges) - 1, 1) :] = [max(p.end for p in placed)]
    waiting = sorted(placed, key=lambda p: -p.start)
    active: list[_Placed] = []
    found = []
    for left, right in pairwise(edges):
        inner = min(left + TOUCH_FT + 1e-4, (left + right) / 2 if len(edges) == 2 else right)
        while waiting and waiting[-1].start <= inner:
            active.append(waiting.pop())
        active = [p for p in active if p.end > inner]
        found.append((left, right, list(active)))
    return found


def _is_stepped(piece: Slice) -> bool:
    """Whether a piece starts higher than its neighbours because what it stands on is higher."""
    on_floor = piece.floor is not None and piece.bottom - piece.floor < STEP_FT
    return on_floor or piece.element.on_masonry
