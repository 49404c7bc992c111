"""An SVG sheet that keeps track of what is on it, so that no label covers another."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from math import ceil, hypot

from bim_shearwall.model.common import Point

Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""

WIDTH = 700.0  # fills the text of a page
LINE_HEIGHT = 11.5
_CELL = 40.0
_NARROW = frozenset(" .,:;-/'|()!ijltfI")
_WIDE = frozenset("MWmw@%✓✗◇≈…")


def text_width(text: str) -> float:
    """On the safe side for the sans-serif of a screen and the serif of the PDF."""
    return sum(
        3.8 if c in _NARROW else 9.8 if c in _WIDE or c > "\u2e80" else 7.8 if c.isupper() else 6.0
        for c in text
    )


def shortened(text: str, most: int) -> str:
    """Its end is kept, since that is where marks differ."""
    return text if len(text) <= most else f"{text[: most - 6]}…{text[-5:]}"


def sheets(low: float, high: float, most: float) -> list[tuple[float, float]]:
    """Equal lengths that cover a range."""
    count = max(1, ceil((high - low) / most - 1e-9))
    step = (high - low) / count
    return [(low + i * step, low + (i + 1) * step) for i in range(count)]


class Canvas:
    """y runs down the sheet."""

    def __init__(self, width: float, height: float, title: str, *, interactive: bool = False) -> None:
        self.width = width
        self.height = height
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self._parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" class="bsw" viewBox="0 0 {width:.0f} {height:.0f}" '
            f'width="{width:.0f}" height="{height:.0f}" role="{"group" if interactive else "img"}" '
            f'aria-label="{escape(title)}">'
        ]

    def svg(self) -> str:
        return "".join(self._parts) + "</svg>"

    def open(self, style: str, title: str = "", attributes: dict[str, str] | None = None) -> None:
        extra = "".join(f' {name}="{escape(value)}"' for name, value in (attributes or {}).items())
        self._parts.append(f'<g class="{style}"{extra}>')
        if title:
            self._parts.append(f"<title>{escape(title)}</title>")

    def close(self) -> None:
        self._parts.append("</g>")

    def path(self, style: str, *runs: Sequence[Point], closed: bool = False) -> None:
        end = "Z" if closed else ""
        data = "".join("M" + " ".join(f"{x:z.1f} {y:z.1f}" for x, y in run) + end for run in runs if run)
        if data:
            self._parts.append(f'<path class="{style}" d="{data}"/>')

    def rectangle(self, style: str, box: Box, radius: float = 0.0) -> None:
        left, top, right, bottom = box
        rounded = f' rx="{radius:g}"' if radius else ""
        self._parts.append(
            f'<rect class="{style}" x="{left:z.1f}" y="{top:z.1f}" '
            f'width="{max(right - left, 0.1):.1f}" height="{max(bottom - top, 0.1):.1f}"{rounded}/>'
        )

    def dot(self, style: str, at: Point, radius: float) -> None:
        self._parts.append(f'<circle class="{style}" cx="{at[0]:z.1f}" cy="{at[1]:z.1f}" r="{radius:g}"/>')

    def arrow(self, tail: Point, head: Point, size: float = 5.0) -> None:
        length = hypot(head[0] - tail[0], head[1] - tail[1])
        dx, dy = ((h - t) / length * size for h, t in zip(head, tail, strict=True))
        x, y = head[0] - dx, head[1] - dy
        barbs = [(x - 0.4 * dy, y + 0.4 * dx), head, (x + 0.4 * dy, y - 0.4 * dx)]
        self.path("arrow", [tail, (x, y)], barbs, closed=True)
        self.reserve_line(tail, head, 2.5)

    def text(self, style: str, at: Point, text: str) -> None:
        """Centred on a point."""
        styled = f' class="{style}"' if style else ""
        self._parts.append(f'<text{styled} x="{at[0]:z.1f}" y="{at[1] + 3.5:z.1f}">{escape(text)}</text>')

    def label(self, style: str, lines: Sequence[str], centres: Iterable[Point], back: str = "") -> bool:
        """At the first centre that is clear. The tables have each value, so one with no room is left off."""
        box = self.place(max(map(text_width, lines)), LINE_HEIGHT * len(lines), centres)
        if box is None:
            return False
        if back:
            self.rectangle(back, box)
        for row, line in enumerate(lines):
            self.text(style, ((box[0] + box[2]) / 2, box[1] + LINE_HEIGHT * (row + 0.5)), line)
        return True

    def place(self, width: float, height: float, centres: Iterable[Point]) -> Box | None:
        """Reserve the first clear box."""
        for x, y in centres:
            box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
            if self._clear(box):
                self.reserve((box[0] - 1.5, box[1], box[2] + 1.5, box[3]))
                return box
        return None

    def reserve(self, box: Box) -> None:
        for cell in _cells(box):
            self._taken[cell].append(box)

    def reserve_line(self, start: Point, end: Point, half_width: float) -> None:
        dx, dy = end[0] - start[0], end[1] - start[1]
        count = max(1, ceil(min(abs(dx), abs(dy)) / 5))  # a slanting line is a chain of small boxes
        for i in range(count):
            left, right = sorted((start[0] + dx * i / count, start[0] + dx * (i + 1) / count))
            top, bottom = sorted((start[1] + dy * i / count, start[1] + dy * (i + 1) / count))
            self.reserve((left - half_width, top - half_width, right + half_width, bottom + half_width))

    def _clear(self, box: Box) -> bool:
        left, top, right, bottom = box
        if left < 0 or top < 0 or right > self.width or bottom > self.height:
            return False
        return not any(
            left < other[2] and other[0] < right and top < other[3] and other[1] < bottom
            for cell in _cells(box)
            for other in self._taken.get(cell, ())
        )


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    for column in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1):
        for row in range(int(box[1] // _CELL), int(box[3] // _CELL) + 1):
            yield column, row
