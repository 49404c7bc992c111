"""The calculation package as a PDF. typst gets the content as data, so no name is ever read as markup."""

from math import sqrt
from pathlib import Path
from typing import Any

import msgspec
import typst

from bim_shearwall.errors import InputError
from bim_shearwall.model.results import Results
from bim_shearwall.reports import templates
from bim_shearwall.reports.calculations.blocks import Badge, Block, Cell, Drawing, Grid, Section
from bim_shearwall.reports.calculations.package import calculation_package
from bim_shearwall.reports.display import STATUS_SIGNS, STATUS_WORDS, Units, printable

MOST_WALLS = 500  # shown in full; typst needs about 8 MB for each
_PAGE_CHARACTERS = 128.0  # across a table
_PADDING = 2.2  # characters
_LONGEST_WORD = 32
_LONG_TABLE = 100  # rows
# The bundled serif is small for its size.
_DRAWING_FONT = 'svg.bsw text { font-family: "Libertinus Serif", "DejaVu Sans Mono"; font-size: 11px; }'


def report_pdf(results: Results, units: Units = "us") -> bytes:
    package = calculation_package(results, units)
    walls = sum(len(chapter.blocks) for chapter in package.chapters if chapter.id == "walls")
    if walls > MOST_WALLS:
        raise InputError(
            f"the PDF would have to show {walls:,} walls in full, and it holds {MOST_WALLS} at most; "
            "leave out the pdf output until fewer walls need attention (the HTML report has them all)"
        )
    style = f"<style>{templates.template_text('drawings.css')}{_DRAWING_FONT}</style></svg>"
    content = msgspec.structs.asdict(package) | {
        "chapters": [_for_print(chapter, style) for chapter in package.chapters],
        "signs": STATUS_SIGNS,
        "words": STATUS_WORDS,
    }
    pdf: bytes = typst.compile(
        str(Path(templates.__file__).with_name("report.typ")),
        sys_inputs={"package": msgspec.json.encode(content).decode()},
        ignore_system_fonts=True,
        pdf_tags=False,
    )
    return pdf


def _for_print(block: Block, style: str) -> Any:
    """With what a browser works out for itself: a drawing's styles and a table's column widths."""
    match block:
        case Section():
            extra: dict[str, Any] = {"blocks": [_for_print(inner, style) for inner in block.blocks]}
        case Drawing():
            extra = {"svg": printable(block.svg).removesuffix("</svg>") + style}
        case Grid():
            widths, wraps = _widths(block)
            # typst's memory grows with the number of cells, so a long table shares a cell among rows.
            extra = {"widths": widths, "band": 1 if wraps or len(block.rows) < _LONG_TABLE else 5}
        case _:
            return block
    return {"kind": block.kind, **msgspec.structs.asdict(block), **extra}


def _widths(grid: Grid) -> tuple[list[float], bool]:
    """In characters, and whether any cell may take more than one line.

    Each column has room for its longest word; the rest goes where lines would wrap.
    """
    least, wanted, wraps = [], [], False
    for n, cells in enumerate(zip(*grid.rows, *grid.totals, strict=True)):
        label, numeric = grid.columns[n], grid.numeric[n]
        padding = _PADDING * (2 if n and grid.numeric[n - 1] and not numeric else 1)
        texts = set(map(_text, cells))
        lines = {line for text in texts for line in text.split("\n")}
        words = lines if numeric else {word for line in lines for word in line.split(" ")}
        least.append(min(max(map(_length, (*label.split(), *words))), _LONGEST_WORD) + padding)
        longest = max(map(_length, lines))
        wraps = wraps or lines != texts or longest > _LONGEST_WORD
        wanted.append(max(min(longest, 7 * sqrt(longest)) + padding, least[-1], 0.7 * len(label)))
    spare, wrapping = _PAGE_CHARACTERS - sum(least), sum(wanted) - sum(least)
    if wrapping > max(spare, 0.0):
        return [a + (b - a) * max(spare, 0.0) / wrapping for a, b in zip(least, wanted, strict=True)], True
    return [width + (spare - wrapping) / len(wanted) for width in wanted], wraps or spare < wrapping


def _text(cell: Cell) -> str:
    if isinstance(cell, Badge):
        return f"MM{STATUS_WORDS[cell.status]}".replace(" ", "_")  # its sign and padding; it never wraps
    return cell if isinstance(cell, str) else cell.text


def _length(text: str) -> float:
    return len(text) + 0.5 * sum(c.isupper() or c in "mw" for c in text)
