"""A line's elevation through the storeys, with the stacked forces; and its collector diagram."""

from collections.abc import Sequence
from math import dist
from typing import NamedTuple

from bim_shearwall.model.common import Point
from bim_shearwall.model.results import (
    Collector,
    FrameResult,
    HoldDown,
    PostResult,
    StoreyResult,
)
from bim_shearwall.reports.display import STATUS_SIGNS, Member, Units, ends_of, number, quantity
from bim_shearwall.reports.drawings.canvas import WIDTH, Canvas, sheets, shortened, text_width
from bim_shearwall.reports.drawings.geometry import clip_ring, corners, face, height_at

_LEFT, _RIGHT = 92.0, 34.0
_LEAST_SCALE, _MOST_SCALE = 7.0, 17.0  # per ft
# A storey's band, from the top down.
_MARKS, _WALL, _FORCES = 32.0, 56.0, 40.0
_BAND = _MARKS + _WALL + _FORCES
_TALLEST = 820.0


class Tier(NamedTuple):
    """One storey of a line."""

    storey: StoreyResult
    members: Sequence[Member]
    posts: Sequence[PostResult]


class _End(NamedTuple):
    forces: HoldDown
    top: float
    inward: int  # toward the rest of its part


class Stack:
    """A line's tiers from the top down. Each storey has a band of its own, so heights are not to scale."""

    def __init__(self, name: str, tiers: Sequence[Tier]) -> None:
        self.name, self.tiers = name, tiers
        members = [member for tier in tiers for member in tier.members]
        longest = max(members, key=lambda member: dist(member.start_ft, member.end_ft))
        (x0, y0), (x1, y1) = longest.start_ft, longest.end_ft
        length = dist((x0, y0), (x1, y1)) or 1.0
        self._origin, self._unit = (x0, y0), ((x1 - x0) / length, (y1 - y0) / length)
        reach = [self.along(point) for member in members for point in (member.start_ft, member.end_ft)]
        reach += [self.along(post.at_ft) for tier in tiers for post in tier.posts]
        self.start = min(reach)
        self.spans = sheets(self.start, max(*reach, self.start + 1), (WIDTH - _LEFT - _RIGHT) / _LEAST_SCALE)

    def along(self, point: Point) -> float:
        return (point[0] - self._origin[0]) * self._unit[0] + (point[1] - self._origin[1]) * self._unit[1]

    def within(self, member: Member, span: tuple[float, float]) -> bool:
        low, high = sorted((self.along(member.start_ft), self.along(member.end_ft)))
        return low < span[1] - 1e-6 and high > span[0] + 1e-6


def draw_stack(stack: Stack, span: tuple[float, float], units: Units) -> list[str]:
    """A very tall building takes several drawings."""
    most = int(_TALLEST // _BAND)
    return [
        _Elevation(stack, stack.tiers[first : first + most], span, units).draw()
        for first in range(0, len(stack.tiers), most)
    ]


class _Elevation:
    def __init__(self, stack: Stack, tiers: Sequence[Tier], span: tuple[float, float], units: Units) -> None:
        self._stack, self._tiers, self._span, self._units = stack, tiers, span, units
        room = WIDTH - _LEFT - _RIGHT
        self._scale = min(room / (span[1] - span[0]), _MOST_SCALE)
        self._left = _LEFT + (room - (span[1] - span[0]) * self._scale) / 2
        self._canvas = Canvas(WIDTH, len(tiers) * _BAND, f"Elevation of line {stack.name}")

    def _x(self, distance_ft: float) -> float:
        return self._left + (distance_ft - self._span[0]) * self._scale

    def draw(self) -> str:
        canvas, (low, high) = self._canvas, self._span
        for row, tier in enumerate(self._tiers):
            base = row * _BAND + _MARKS + _WALL
            canvas.path("grid", [(0, base), (WIDTH, base)])
            name = shortened(tier.storey.name, 14)
            canvas.label("", [name], [(text_width(name) / 2 + 1, base - 8)])
            members = [member for member in tier.members if self._stack.within(member, self._span)]
            rise = _WALL / max((member.height_ft for member in members), default=1.0)
            # A member's ends come in pairs, the start of a part and then its end.
            ends = [
                _End(end, self._top(member, end, rise), -1 if n % 2 else 1)
                for member in members
                for n, end in enumerate(ends_of(member))
            ]
            ends += [_End(post, _WALL, 0) for post in tier.posts]
            ends = [end for end in ends if low - 1e-6 <= self._stack.along(end.forces.at_ft) <= high + 1e-6]
            for member in members:
                self._body(member, base, rise)
            for end in ends:
                self._end(end.forces, base, end.top)
            for member in members:
                self._mark(member, base)
            self._tensions(ends, base)
        return canvas.svg()

    @staticmethod
    def _top(member: Member, end: HoldDown, rise: float) -> float:
        if isinstance(member, FrameResult):
            return member.height_ft * rise
        return height_at(member, end.offset_ft or 0.0) * rise

    def _body(self, member: Member, base: float, rise: float) -> None:
        start, end = self._stack.along(member.start_ft), self._stack.along(member.end_ft)
        length = dist(member.start_ft, member.end_ft) or 1.0
        window = (self._x(self._span[0]) - 0.01, 0.0, self._x(self._span[1]) + 0.01, self._canvas.height)

        def placed(ring: Sequence[Point]) -> list[Point]:
            return clip_ring(
                [(self._x(start + (end - start) * x / length), base - z * rise) for x, z in ring], window
            )

        canvas = self._canvas
        canvas.open(member.status)
        if isinstance(member, FrameResult):
            outline = placed(corners(0.0, 0.0, length, member.height_ft))
            canvas.path(
                "outline", placed(corners(0.3, 0.0, length - 0.3, member.height_ft - 0.5)), closed=True
            )
        else:
            shape = face(member)
            outline = placed(shape)
            low, high = sorted((x - start) * length / (end - start or 1.0) for x in self._span)
            parts = (
                clip_ring(shape, (part.start_ft, -1.0, part.end_ft, 1e6))
                for part in member.parts
                if part.start_ft < high and part.end_ft > low
            )
            holes = (
                corners(o.offset_ft, o.sill_ft, o.end_ft, o.head_ft)
                for o in member.openings
                if o.offset_ft < high and o.end_ft > low
            )
            canvas.path("part", *map(placed, parts), closed=True)
            canvas.path("hole", *map(placed, holes), closed=True)
        canvas.path("outline", outline, closed=True)
        canvas.close()

    def _mark(self, member: Member, base: float) -> None:
        low, high = sorted((self._stack.along(member.start_ft), self._stack.along(member.end_ft)))
        left, right = self._x(max(low, self._span[0])), self._x(min(high, self._span[1]))
        lines = [f"{STATUS_SIGNS[member.status]} {shortened(member.id, 16)}"]
        if member.cases:
            lines.append(f"V {number(max(c.shear_lbf for c in member.cases.values()), 'lbf', self._units)}")
        canvas, width = self._canvas, max(map(text_width, lines)) + 6
        # Over the wall, where it hides no opening. Among narrow walls it may have to stand on the wall.
        centres = [
            (left + (right - left) * fraction, base - z)
            for z in (_WALL + _MARKS / 2, _WALL / 2)
            for fraction in (0.5, 0.3, 0.7, 0.15, 0.85)
        ]
        if box := canvas.place(width, 12.0 * len(lines) + 2, centres):
            canvas.open(member.status)
            canvas.rectangle("tag", box, 2)
            for row, (style, line) in enumerate(zip(("mark", "force"), lines, strict=False)):
                canvas.text(style, ((box[0] + box[2]) / 2, box[1] + 7 + 12 * row), line)
            canvas.close()

    def _end(self, end: HoldDown, base: float, top: float) -> None:
        canvas, x = self._canvas, self._x(self._stack.along(end.at_ft))
        canvas.path("carried" if isinstance(end, PostResult) else "chord", [(x, base), (x, base - top)])
        if end.tension_lbf > 0:
            canvas.arrow((x, base), (x, base + 11))
        if end.device:
            canvas.dot("device", (x, base - 4), 3.4)

    def _tensions(self, ends: Sequence[_End], base: float) -> None:
        """Where two ends meet, each figure moves under its own wall."""
        lifted = [(self._x(self._stack.along(e.forces.at_ft)), e) for e in ends if e.forces.tension_lbf > 0]
        for x, end in sorted(lifted, key=lambda pair: -pair[1].forces.tension_lbf):
            text = number(end.forces.tension_lbf, "lbf", self._units)
            aside = text_width(text) / 2 + 2
            crowded = any(other is not end and abs(at - x) < aside for at, other in lifted)
            shifts = (aside * end.inward, 0.0) if crowded else (0.0, aside * end.inward)
            self._canvas.label("force", [text], [(x + dx, base + dy) for dy in (19.5, 31.5) for dx in shifts])


def draw_collectors(diagrams: Sequence[tuple[str, Collector]], units: Units) -> str:
    """Named diagrams, two to a row, each to its own scale."""
    cell_width, cell_height, amplitude = WIDTH / 2, 78.0, 22.0
    canvas = Canvas(WIDTH, cell_height * ((len(diagrams) + 1) // 2), "Collector forces")
    for position, (name, collector) in enumerate(diagrams):
        left, top = position % 2 * cell_width + 12, position // 2 * cell_height
        axis, width = top + 22 + amplitude, cell_width - 36
        length = collector.diagram[-1][0] or 1.0
        points = [
            (left + width * x / length, axis - amplitude * force / collector.force_lbf)
            for x, force in collector.diagram
        ]
        canvas.path("diagram", [(left, axis), *points, (left + width, axis)], closed=True)
        peak = max(range(len(points)), key=lambda i: abs(collector.diagram[i][1]))
        canvas.dot("device", points[peak], 2.6)
        force = quantity(collector.force_lbf, "lbf", units)
        where = f"{number(collector.diagram[peak][0], 'ft', units)} of {quantity(length, 'ft', units)}"
        text = f"{shortened(name, 14)}, {collector.case}: {force} at {where}"
        canvas.text("", (left + width / 2, top + 9), text)
    return canvas.svg()
