"""A storey's key plan, turned so that the structure's x axis runs across the sheet."""

from collections.abc import Iterator, Sequence
from math import copysign, dist, inf
from typing import NamedTuple

from bim_shearwall.model.common import Point
from bim_shearwall.model.results import (
    DiaphragmResult,
    FrameResult,
    HoldDown,
    LineResult,
    PostResult,
    ShearWallResult,
    StoreyResult,
    StructureResult,
)
from bim_shearwall.reports.display import (
    STATUS_SIGNS,
    STATUS_WORDS,
    Member,
    Units,
    ends_of,
    member_title,
    shown,
)
from bim_shearwall.reports.drawings.canvas import WIDTH, Box, Canvas, sheets, shortened, text_width
from bim_shearwall.reports.drawings.geometry import between, clip_line, clip_ring, inside, to_axes

_MARGIN = 62.0
_FOOT = 22.0
_TALLEST = 530.0  # with the key, it fits the first page of the plans
_LEAST_SCALE = 4.5  # per ft: below this, the marks of a flat's walls have no room
_MOST_SCALE = 13.0
_OVERLAP_FT = 0.5

Run = tuple[Point, Point]


class Floor(NamedTuple):
    """What one plan shows."""

    structure: StructureResult
    storey: StoreyResult
    members: Sequence[Member]
    lines: Sequence[LineResult]
    posts: Sequence[PostResult]
    diaphragms: Sequence[DiaphragmResult]

    def points(self) -> Iterator[Point]:
        for wall in (*self.members, *self.storey.plan_walls):
            yield from (wall.start_ft, wall.end_ft)
        for diaphragm in self.diaphragms:
            for outline in diaphragm.outlines_ft:
                yield from outline


def extent(floors: Sequence[Floor]) -> Box:
    """Of one structure's floors together, so that their plans line up."""
    turn = to_axes(floors[0].structure)
    xs, ys = zip(
        *([turn(point) for floor in floors for point in floor.points()] or [(0.0, 0.0)]), strict=True
    )
    return min(xs) - 0.5, min(ys) - 0.5, max(xs) + 0.5, max(ys) + 0.5


def windows(whole: Box) -> list[Box]:
    """The part of the plan on each sheet."""
    across = sheets(whole[0], whole[2], (WIDTH - 2 * _MARGIN) / _LEAST_SCALE)
    up = sheets(whole[1], whole[3], _TALLEST / _LEAST_SCALE)
    return [(left, low, right, high) for low, high in up for left, right in across]


def draw_plan(
    floor: Floor, window: Box, device_tags: dict[str, str], units: Units, *, focusable: bool = False
) -> str:
    return _Plan(floor, window, focusable).draw(device_tags, units)


class _Plan:
    def __init__(self, floor: Floor, window: Box, focusable: bool) -> None:
        self._floor, self._focusable = floor, focusable
        self._turn = to_axes(floor.structure)
        width_ft, depth_ft = window[2] - window[0], window[3] - window[1]
        fitting = min((WIDTH - 2 * _MARGIN) / width_ft, _TALLEST / depth_ft, _MOST_SCALE)
        self._scale = scale = max(fitting, _LEAST_SCALE)
        width = max(WIDTH, width_ft * scale + 2 * _MARGIN)
        height = depth_ft * scale + 2 * _MARGIN + _FOOT
        self._canvas = Canvas(width, height, f"Plan of {floor.storey.name}", interactive=focusable)
        left, overlap = (width - width_ft * scale) / 2, _OVERLAP_FT * scale
        self._origin = (left - window[0] * scale, _MARGIN + window[3] * scale)
        self._box = (
            left - overlap,
            _MARGIN - overlap,
            width - left + overlap,
            height - _MARGIN - _FOOT + overlap,
        )

    def _at(self, world: Point) -> Point:
        x, y = self._turn(world)
        return self._origin[0] + x * self._scale, self._origin[1] - y * self._scale

    def _run(self, start: Point, end: Point) -> Run | None:
        return clip_line(self._at(start), self._at(end), self._box)

    def draw(self, device_tags: dict[str, str], units: Units) -> str:
        canvas, floor = self._canvas, self._floor
        rings = [[*map(self._at, outline)] for deck in floor.diaphragms for outline in deck.outlines_ft]
        canvas.path("deck", *(clip_ring(ring, self._box) for ring in rings), closed=True)
        self._foot(units)
        self._lines()
        self._other_walls()
        drawn = [
            (member, run) for member in floor.members if (run := self._run(member.start_ft, member.end_ft))
        ]
        for _, run in drawn:
            canvas.reserve_line(*run, 4.5)
        ends = [(end, run) for m, run in drawn for end in ends_of(m) if end.device or end.tension_lbf > 0]
        ends += [(post, (self._at(post.at_ft),) * 2) for post in floor.posts]
        ends = [(end, run) for end, run in ends if inside(self._at(end.at_ft), self._box)]
        for end, _ in ends:
            canvas.reserve_line(self._at(end.at_ft), self._at(end.at_ft), 4.0)
        # Short walls have the fewest places for a mark, so they choose first.
        tags = {m.id: self._place_mark(m, run) for m, run in sorted(drawn, key=lambda pair: dist(*pair[1]))}
        # A frame may share a wall's place, so it goes underneath.
        for member, run in sorted(drawn, key=lambda pair: isinstance(pair[0], ShearWallResult)):
            self._member(member, run, tags[member.id])
        for end, run in ends:
            self._end(end, run, device_tags)
        return canvas.svg()

    def _foot(self, units: Units) -> None:
        """The axes and a scale bar."""
        canvas, y = self._canvas, self._canvas.height - 8
        canvas.arrow((14, y), (40, y))
        canvas.arrow((14, y), (14, y - 24))
        canvas.label("quiet", ["x"], [(47, y)])
        canvas.label("quiet", ["y"], [(23, y - 20)])
        unit, factor, _ = shown("ft", units)
        length = next((n for n in (20, 10, 5, 2) if n / factor * self._scale <= 110), 1)
        right = 80 + length / factor * self._scale
        canvas.path("thin", [(80, y - 4), (80, y), (right, y), (right, y - 4)])
        canvas.reserve((80, y - 5, right, y + 1))
        canvas.label("quiet", [f"{length} {unit}"], [(right + 18, y - 2)])

    def _lines(self) -> None:
        """Each runs across the sheet to its name, which steps aside where names are crowded."""
        canvas, (left, top, right, bottom) = self._canvas, self._box
        seen = set()
        # A line with no usable wall carries nothing, so only its walls know of it.
        for line in (*self._floor.lines, *self._floor.members):
            name = line.name if isinstance(line, LineResult) else line.line
            if (name, line.direction) in seen or (run := self._run(line.start_ft, line.end_ft)) is None:
                continue
            seen.add((name, line.direction))
            (x, y), name = run[0], shortened(name, 8)
            width = max(17.0, text_width(name) + 7)
            if line.direction == "x":
                tips = [(left - 14, y), (right + 14, y)]
                near = [(left - 26 - width / 2, y), (right + 26 + width / 2, y)]
                spots = [(i, (near[i][0], y + step)) for step in (0, -9, 9, -18, 18) for i in (0, 1)]
            elif line.direction == "y":
                tips = [(x, top - 20), (x, bottom + 20)]
                near = [(x, top - 40), (x, bottom + 40)]
                spots = [(i, (x + step, near[i][1])) for step in (0, -10, 10, -20, 20) for i in (0, 1)]
            else:
                tips = list(run)
                reach = 26 / max(dist(*run), 1.0)
                spots = [(0, between(*run, -reach)), (1, between(*run, 1 + reach))]
            for side, centre in spots:
                if box := canvas.place(width, 17, [centre]):
                    canvas.path("grid", [centre, tips[side], tips[1 - side]])
                    canvas.rectangle("bubble", box, 8.5)
                    canvas.text("", centre, name)
                    break
            else:
                canvas.path("grid", tips)

    def _identity(self, global_ids: Sequence[str], title: str) -> dict[str, str]:
        focus = {"tabindex": "0", "role": "button", "aria-label": title} if self._focusable else {}
        return {"data-global-ids": " ".join(global_ids), **focus}

    def _other_walls(self) -> None:
        canvas = self._canvas
        for wall in self._floor.storey.plan_walls:
            if run := self._run(wall.start_ft, wall.end_ft):
                canvas.open(
                    "other", attributes=self._identity(wall.global_ids, "A wall that carries no shear")
                )
                if self._focusable:
                    canvas.path("reach", run)
                canvas.path("plain", run)
                canvas.close()

    def _place_mark(self, member: Member, run: Run) -> tuple[Box, Point] | None:
        """The mark's box, and the point of the wall that it is beside."""
        width, height = text_width(_mark(member)) + 7, 13.0
        length = max(dist(*run), 1e-6)
        nx, ny = (run[0][1] - run[1][1]) / length, (run[1][0] - run[0][0]) / length
        clear = abs(nx) * width / 2 + abs(ny) * height / 2 + 4.6 * (abs(nx) + abs(ny)) + 3
        middle = between((self._box[0], self._box[1]), (self._box[2], self._box[3]), 0.5)
        outward = 1 if (run[0][0] - middle[0]) * nx + (run[0][1] - middle[1]) * ny > 0 else -1
        for gap in (0, 14, 28, 44, 62):
            for fraction in (0.5, 0.3, 0.7, 0.1, 0.9):
                x, y = between(*run, fraction)
                reaches = (outward * (clear + gap), -outward * (clear + gap))
                if box := self._canvas.place(width, height, [(x + nx * r, y + ny * r) for r in reaches]):
                    return box, (x, y)
        return None

    def _member(self, member: Member, run: Run, tag: tuple[Box, Point] | None) -> None:
        canvas = self._canvas
        title = f"{member_title(member)}: {STATUS_WORDS[member.status]}"
        global_ids = member.global_ids if isinstance(member, ShearWallResult) else ()
        identity = {"data-wall-id": member.id, **self._identity(global_ids, title)}
        canvas.open(f"member {member.status}", title, identity)
        if self._focusable:
            canvas.path("reach", run)
        if member.status == "fail":
            canvas.path("flag", run)
        if isinstance(member, FrameResult):
            canvas.path("frame", run)
            canvas.path("hollow", run)
        else:
            canvas.path("run", run)
            canvas.path("gap", *self._openings(member))
        if tag:
            box, (x, y) = tag
            canvas.path("tag", [(x, y), (min(max(x, box[0]), box[2]), min(max(y, box[1]), box[3]))])
            canvas.rectangle("tag", box, 2)
            canvas.text("mark", ((box[0] + box[2]) / 2, (box[1] + box[3]) / 2), _mark(member))
        canvas.close()

    def _openings(self, wall: ShearWallResult) -> Iterator[Run]:
        for opening in wall.openings:
            jambs = (x / (wall.length_ft or inf) for x in (opening.offset_ft, opening.end_ft))
            if run := self._run(*(between(wall.start_ft, wall.end_ft, jamb) for jamb in jambs)):
                yield run

    def _end(self, end: HoldDown, wall: Run, device_tags: dict[str, str]) -> None:
        canvas, (x, y) = self._canvas, self._at(end.at_ft)
        if isinstance(end, PostResult):
            canvas.rectangle("post", (x - 3, y - 3, x + 3, y + 3))
        else:
            canvas.dot("device" if end.device else "post", (x, y), 3.6 if end.device else 3.0)
        if end.device:
            tag = device_tags[end.device]
            dx, dy = text_width(tag) / 2 + 5, 10.6
            around = [
                (0.0, dy),
                (0.0, -dy),
                (dx, 0.0),
                (-dx, 0.0),
                (dx, dy),
                (-dx, dy),
                (dx, -dy),
                (-dx, -dy),
            ]
            canvas.label(
                "", [tag], [(x + i, y + j) for i, j in [*self._beside(wall, (x, y), dx, dy), *around]]
            )

    def _beside(self, wall: Run, end: Point, dx: float, dy: float) -> list[Point]:
        """Steps from an end to the sides of its own wall, so that at a corner it is clear whose tag it is."""
        x, y = between(*wall, 0.5)
        if dist((x, y), end) < 16:
            return []
        if abs(x - end[0]) > abs(y - end[1]):
            out = copysign(dy, 2 * y - self._box[1] - self._box[3])
            return [(copysign(dx + 2, x - end[0]), side) for side in (out, -out)]
        out = copysign(dx, 2 * x - self._box[0] - self._box[2])
        return [(side, copysign(dy + 2, y - end[1])) for side in (out, -out)]


def _mark(member: Member) -> str:
    return f"{STATUS_SIGNS[member.status]} {shortened(member.id, 16)}"


def plan_legend() -> str:
    canvas = Canvas(WIDTH, 44, "Key to the plans")

    def name(x: float, y: float, text: str, style: str = "") -> None:
        canvas.text(style, (x + text_width(text) / 2, y), text)

    for column, (status, word) in enumerate(STATUS_WORDS.items()):
        x = 10 + 138 * column
        canvas.open(status)
        if status == "fail":
            canvas.path("flag", [(x, 11), (x + 28, 11)])
        canvas.path("run", [(x, 11), (x + 28, 11)])
        name(x + 34, 11, f"{STATUS_SIGNS[status]} {word}", "mark")
        canvas.close()
    names = ("Opening", "Frame", "Other wall", "Hold-down", "Uplift, no device", "Carry-down post")
    for x, text in zip((44, 150, 248, 345, 445, 585), names, strict=True):
        name(x, 33, text)
    canvas.open("proposed")
    canvas.path("run", [(10, 33), (38, 33)])
    canvas.path("gap", [(16, 33), (32, 33)])
    canvas.path("frame", [(116, 33), (144, 33)])
    canvas.path("hollow", [(116, 33), (144, 33)])
    canvas.close()
    canvas.path("plain", [(214, 33), (242, 33)])
    canvas.dot("device", (337, 33), 3.6)
    canvas.dot("post", (439, 33), 3.0)
    canvas.rectangle("post", (575, 30, 581, 36))
    return canvas.svg()
