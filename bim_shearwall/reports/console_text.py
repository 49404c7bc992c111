"""Lines of text for a terminal. A model's words never act as markup or as control codes."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.text import Text

STATUS_STYLES = {
    "pass": "green",
    "proposed": "cyan",
    "estimated": "magenta",
    "not_checked": "yellow",
    "fail": "red",
}

# Control codes, and the marks that reorder what follows them.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(text: str) -> str:
    """One line that a terminal shows and does not obey."""
    return _UNSAFE.sub(lambda sign: " " if sign[0].isspace() else "?", text)


def short(text: str, most: int = 48, keep_end: bool = True) -> str:
    """A name keeps its end, where exporters put the number that tells walls apart."""
    if len(text) <= most:
        return text
    end = text[-(most // 5) :] if keep_end else ""
    return f"{text[: most - len(end) - 3]}...{end}"


class Page:
    """Collects lines. Only a terminal wraps them, so that a log can be searched."""

    def __init__(self) -> None:
        self._lines: list[tuple[str, str]] = []

    def line(self, text: str, depth: int = 0, style: str = "") -> None:
        self._lines.append(("  " * depth + plain(text).rstrip(), style))

    def gap(self) -> None:
        if self._lines and self._lines[-1][0]:
            self.line("")

    def heading(self, text: str, style: str = "") -> None:
        self.gap()
        self.line(text, style=f"bold {style}".strip())

    def table(
        self,
        rows: Sequence[Sequence[str]],
        numeric: Collection[int] = (),
        depth: int = 1,
        styles: Sequence[str] = (),
    ) -> None:
        """Aligned columns. `styles` has an entry for each of the first rows."""
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for index, row in enumerate(rows):
            cells = (c.rjust(widths[i]) if i in numeric else c.ljust(widths[i]) for i, c in enumerate(row))
            self.line("  ".join(cells), depth, styles[index] if index < len(styles) else "")

    def text(self) -> Text:
        from rich.text import Text

        return Text("\n").join(Text(line, style) for line, style in self._lines)
