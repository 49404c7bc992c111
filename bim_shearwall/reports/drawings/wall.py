"""One wall's elevation, with its openings, segments, straps and forces."""

from collections.abc import Sequence
from itertools import pairwise

from bim_shearwall.model.common import Case, Opening, Point
from bim_shearwall.model.results import CaseResult, HoldDown, ShearWallResult
from bim_shearwall.model.wall import WallShape
from bim_shearwall.reports.display import Units, number, quantity
from bim_shearwall.reports.drawings.canvas import WIDTH, Canvas, sheets, text_width
from bim_shearwall.reports.drawings.geometry import clip_line, clip_ring, corners, face, height_at

_SIDE, _ABOVE, _BELOW = 62.0, 26.0, 100.0
_TALLEST = 135.0
_LEAST_SCALE = 8.0  # per ft


def draw_wall(wall: ShearWallResult, case: Case | None, units: Units) -> list[str]:
    """A long wall takes several sheets."""
    spans = sheets(0.0, max(wall.length_ft, 0.1), (WIDTH - 2 * _SIDE) / _LEAST_SCALE)
    return [_Elevation(wall, case, span, units).draw() for span in spans]


class _Elevation:
    def __init__(self, wall: ShearWallResult, case: Case | None, span: tuple[float, float], units: Units):
        self._wall, self._case, self._units = wall, case, units
        self._from, self._to = span
        self._forces = wall.cases[case] if case else CaseResult(shear_lbf=0.0)
        self._figures = {f.label: f.value for f in self._forces.figures if not isinstance(f.value, str)}
        length, height = span[1] - span[0], max(wall.height_ft, 1.0)
        self._scale = min((WIDTH - 2 * _SIDE) / length, _TALLEST / height)
        self._left = (WIDTH - length * self._scale) / 2
        self._base = _ABOVE + height * self._scale
        self._window = (span[0] - 1e-6, -1.0, span[1] + 1e-6, height + 1.0)
        below = _BELOW if wall.hold_downs else 50.0
        self._canvas = Canvas(WIDTH, self._base + below, f"Elevation of wall {wall.id}")

    def _at(self, point: Point) -> Point:
        return self._left + (point[0] - self._from) * self._scale, self._base - point[1] * self._scale

    def _shows(self, start_ft: float, end_ft: float) -> bool:
        return start_ft <= self._window[2] and end_ft >= self._window[0]

    def _shape(self, style: str, rings: Sequence[Sequence[Point]]) -> None:
        clipped = (clip_ring(ring, self._window) for ring in rings)
        self._canvas.path(style, *([*map(self._at, ring)] for ring in clipped), closed=True)

    def _middle(self, start_ft: float, end_ft: float) -> tuple[float, float]:
        """The centre and the width of what the sheet shows of a length."""
        start, end = max(start_ft, self._from), min(end_ft, self._to)
        return self._at(((start + end) / 2, 0.0))[0], (end - start) * self._scale

    def draw(self) -> str:
        wall = self._wall
        outline = clip_ring(face(wall), self._window)
        parts = [part for part in wall.parts if self._shows(part.start_ft, part.end_ft)]
        openings = [(n, o) for n, o in enumerate(wall.openings, 1) if self._shows(o.offset_ft, o.end_ft)]
        ends = [
            e for e in wall.hold_downs if e.offset_ft is not None and self._shows(e.offset_ft, e.offset_ft)
        ]
        self._shape("face", [outline])
        self._shape("part", [clip_ring(outline, (p.start_ft, -1.0, p.end_ft, 1e6)) for p in parts])
        self._shape("hole", [corners(o.offset_ft, o.sill_ft, o.end_ft, o.head_ft) for _, o in openings])
        self._shape("outline", [outline])
        self._dimensions()
        self._shear()
        self._ends(ends)
        for n, opening in openings:
            self._straps(n, opening)
        for n, opening in openings:
            self._opening(n, opening)
        self._parts()
        return self._canvas.svg()

    def _dimensions(self) -> None:
        canvas, wall, y = self._canvas, self._wall, self._canvas.height - 30
        jambs = [x for opening in wall.openings for x in (opening.offset_ft, opening.end_ft)]
        edges = sorted({round(x, 4) for x in (0.0, *jambs, wall.length_ft)})
        left, right = self._at((self._from, 0.0))[0], self._at((self._to, 0.0))[0]
        ticks = [self._at((x, 0.0))[0] for x in edges if self._shows(x - 1e-4, x + 1e-4)]
        canvas.path("thin", [(left, y), (right, y)], *([(x, y - 3), (x, y + 3)] for x in ticks))
        whole = f"L = {quantity(wall.length_ft, 'ft', self._units)}"
        canvas.label("", [whole], [(WIDTH / 2, y + (22 if len(edges) > 2 else 9))])
        for start, end in pairwise(edges):
            if len(edges) > 2 and self._shows(start + 1e-3, end - 1e-3):
                x, _ = self._middle(start, end)
                canvas.label("quiet", [number(end - start, "ft", self._units)], [(x, y + 9), (x, y - 9)])
        x = left - 10
        canvas.path(
            "thin", *([(x - 3, z), (x + 3, z)] for z in (_ABOVE, self._base)), [(x, _ABOVE), (x, self._base)]
        )
        height = quantity(wall.height_ft, "ft", self._units)
        canvas.label("", [height], [(x - 4 - text_width(height) / 2, (_ABOVE + self._base) / 2)])

    def _shear(self) -> None:
        if self._case:
            text = f"V = {quantity(self._forces.shear_lbf, 'lbf', self._units)}, {self._case}"
            self._canvas.arrow((self._left, _ABOVE - 11), (self._left + 44, _ABOVE - 11), 7)
            self._canvas.label("force", [text], [(self._left + 50 + text_width(text) / 2, _ABOVE - 11)])

    def _ends(self, ends: Sequence[HoldDown]) -> None:
        """The largest tension is labelled first."""
        canvas, base = self._canvas, self._base
        for end in ends:
            offset = end.offset_ft or 0.0
            top = self._at((offset, height_at(self._wall, offset)))
            canvas.path("chord", [(top[0], base), top])
            canvas.reserve_line((top[0], base), top, 1.0)
            if end.tension_lbf > 0:
                canvas.arrow((top[0], base), (top[0], base + 14))
            if end.device:
                canvas.dot("device", (top[0], base - 4), 3.6)
        for end in sorted(ends, key=lambda end: -end.tension_lbf):
            x = self._at((end.offset_ft or 0.0, 0.0))[0]
            text = f"T{end.id.rpartition('/')[2]} = {number(end.tension_lbf, 'lbf', self._units)}"
            for y in (base + 23, base + 35, base + 47):
                if canvas.label("force", [text], [(x, y)], "paper"):
                    break

    def _straps(self, n: int, opening: Opening) -> None:
        """They are drawn to a nominal length; the detailing gives the real one."""
        canvas = self._canvas
        for level, z, outward in (("top", opening.head_ft, -1), ("bottom", opening.sill_ft, 1)):
            forces = [
                self._figures.get(
                    f"Opening {n} strap {side}", self._figures.get(f"Opening {n} strap {level} {side}")
                )
                for side in ("left", "right")
            ]
            if forces[0] is None or forces[1] is None:
                continue
            reach = (
                (max(opening.offset_ft - 1.5, 0.0), z),
                (min(opening.end_ft + 1.5, self._wall.length_ft), z),
            )
            if run := clip_line(*reach, self._window):
                canvas.path("strap", [*map(self._at, run)])
                canvas.reserve_line(self._at(run[0]), self._at(run[1]), 1.2)
            for jamb, force, inward in ((opening.offset_ft, forces[0], 1), (opening.end_ft, forces[1], -1)):
                if self._shows(jamb, jamb):
                    (x, y), text = self._at((jamb, z)), number(force, "lbf", self._units)
                    y += outward * 7.5
                    shift = inward * text_width(text) / 2
                    canvas.label("force", [text], [(x, y), (x - shift, y), (x + shift, y)])

    def _inside(
        self, style: str, choices: Sequence[Sequence[str]], span: Point, heights: Sequence[float]
    ) -> None:
        """The fullest wording that fits between two offsets."""
        x, room = self._middle(*span)
        centres = [(x, self._at((0.0, z))[1]) for z in heights]
        for lines in choices:
            if max(map(text_width, lines)) <= room and self._canvas.label(style, lines, centres):
                return

    def _opening(self, n: int, opening: Opening) -> None:
        span, units = (opening.offset_ft, opening.end_ft), self._units
        size = f"{number(opening.width_ft, 'ft', units)} × {number(opening.height_ft, 'ft', units)}"
        middle = opening.sill_ft + opening.height_ft / 2
        choices = [[f"O{n}", size], [f"O{n}"]] if opening.height_ft * self._scale > 26 else [[f"O{n}"]]
        self._inside("quiet", choices, span, [middle])
        if (shear := self._figures.get(f"Opening {n} above and below")) is not None:
            lows = [z for z in (opening.sill_ft / 2, opening.sill_ft / 3) if z * self._scale > 6]
            self._inside("", self._unit_shear(shear), span, lows)

    def _unit_shear(self, shear_plf: float) -> list[list[str]]:
        text = number(shear_plf, "plf", self._units)
        return [[f"v = {text}"], [text]]

    def _parts(self) -> None:
        """Each full-height length has its part's number and its unit shear."""
        wall, figures = self._wall, self._figures
        starts = {round(o.end_ft, 3): n for n, o in enumerate(wall.openings, 1)}
        stops = {round(o.offset_ft, 3): n for n, o in enumerate(wall.openings, 1)}
        parts = [(n, p) for n, p in enumerate(wall.parts, 1) if self._shows(p.start_ft, p.end_ft)]
        for start, end in WallShape(wall.length_ft, wall.height_ft, wall.openings).segments():
            if not self._shows(start + 1e-3, end - 1e-3):
                continue
            centre = (start + end) / 2
            n = next((n for n, part in parts if part.start_ft <= centre <= part.end_ft), None)
            if n is None:
                continue
            labels = (
                f"Pier left of opening {stops.get(round(end, 3))}",
                f"Pier right of opening {starts.get(round(start, 3))}",
                f"Part {n} unit shear",
            )
            height = height_at(wall, centre)
            shear = next((figures[label] for label in labels if label in figures), None)
            if shear is not None:
                self._inside("", self._unit_shear(shear), (start, end), [height * 0.5])
            if len(wall.parts) > 1:
                self._inside(
                    "quiet", [[f"Part {n}"], [f"P{n}"]], (start, end), [height * 0.5 + 13 / self._scale]
                )
            if self._forces.uplift_plf:
                self._uplift(max(start, self._from), min(end, self._to))

    def _uplift(self, start_ft: float, end_ft: float) -> None:
        count = max(1, int((end_ft - start_ft) * self._scale / 14))
        for i in range(count):
            x = self._at((start_ft + (end_ft - start_ft) * (i + 0.5) / count, 0.0))[0]
            self._canvas.arrow((x, self._base), (x, self._base + 7), 3)
