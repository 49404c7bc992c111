"""The schedules as a workbook, and as CSV files."""

import csv
import io
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from math import isfinite
from typing import Any

from bim_shearwall.model.common import BEST_TO_WORST
from bim_shearwall.model.results import Results, Table
from bim_shearwall.reports import display
from bim_shearwall.reports.display import Units
from bim_shearwall.reports.schedules.tables import Cell, schedules

_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_CREATED = datetime(2000, 1, 1)  # the same results give the same bytes
_MAX_COLUMN_WIDTH = 60
_STATUS_FILLS = {"Fail": "#F8CBCB", "Not checked": "#FFE5A8", "Estimated": "#FFE5A8"}


def schedules_csv(results: Results, units: Units = "us") -> dict[str, bytes]:
    return {name: _csv(table, units) for name, table in schedules(results).items()}


def schedules_xlsx(results: Results, units: Units = "us") -> bytes:
    import xlsxwriter

    output = io.BytesIO()
    tables = schedules(results).values()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": "Shear wall schedules", "created": _CREATED})
        sheet = book.add_worksheet("Summary")
        sheet.set_column(0, 0, 20, book.add_format({"bold": True, "valign": "top"}))
        sheet.set_column(1, 1, 110, book.add_format({"text_wrap": True, "valign": "top"}))
        sheet.fit_to_pages(1, 0)
        for row, (label, text) in enumerate([*_summary(results), *((t.title, t.note) for t in tables)]):
            _write_text(sheet, row, 0, label)
            _write_text(sheet, row, 1, text)
        for table in tables:
            _add_sheet(book, table, units)
    return output.getvalue()


def _summary(results: Results) -> Iterator[tuple[str, str]]:
    words = display.STATUS_WORDS
    counts = Counter(wall.status for wall in results.shear_walls)
    tally = [f"{words[status]}: {counts[status]}" for status in reversed(BEST_TO_WORST) if counts[status]]
    yield "Verdict", f"{words[results.status]}. {display.VERDICTS[results.status]}"
    yield "Walls", "; ".join(tally) or "There are no shear walls."
    for check in results.checks:
        if display.needs_attention(check.status):
            yield words[check.status], f"{display.check_title(check)}: {display.check_text(check)}"
    for frame in results.frames:
        yield (
            f"Frame {frame.id}",
            " ".join((f"{frame.name}: {words[frame.status]}.", *display.findings(frame))),
        )
    yield "Tables", display.TABLES_NOTICE
    yield "Scope", display.SCOPE_NOTICE
    yield "Program", f"bim-shearwall {results.source.version}"
    yield "Model SHA-256", results.source.model_sha256


def _headings(table: Table, units: Units) -> list[str]:
    return [
        display.heading(label, unit, units) for label, unit in zip(table.columns, table.units, strict=True)
    ]


def _csv(table: Table, units: Units) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_headings(table, units))
    shown = [display.shown(unit, units) for unit in table.units]
    writer.writerows(map(_csv_cell, row, shown) for row in table.rows)
    # Without the byte order mark, Excel reads the file in the system's code page.
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell, shown: display.Shown) -> str:
    if isinstance(cell, str):
        text = display.printable(cell)
        return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text
    return "" if cell is None or not isfinite(cell) else f"{cell * shown.factor:z.{shown.decimals}f}"


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    text = display.printable(text)
    # XlsxWriter takes text inside <r> and </r> for its own markup, and does not escape it.
    sheet.write_string(row, column, f"{text} " if text.endswith("</r>") else text, style)


def _add_sheet(book: Any, table: Table, units: Units) -> None:
    sheet = book.add_worksheet(table.title)
    head = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E7E6E6"})
    # A text format keeps a name from becoming a formula when its cell is edited.
    as_text = {"num_format": "@", "valign": "top"}
    plain, wrapped = book.add_format(as_text), book.add_format(as_text | {"text_wrap": True})
    fills = {word: book.add_format(as_text | {"bg_color": fill}) for word, fill in _STATUS_FILLS.items()}
    for column, heading in enumerate(_headings(table, units)):
        _, factor, decimals = display.shown(table.units[column], units)
        numeric = book.add_format({"num_format": f"#,##0.{'0' * decimals}".rstrip("."), "valign": "top"})
        styles = fills if heading.lower().endswith("status") else {}
        width = len(heading) + 2  # room for the filter's button
        sheet.write_string(0, column, heading, head)
        for row, cells in enumerate(table.rows, start=1):
            cell = cells[column]
            if isinstance(cell, str):
                if cell:
                    width = max(width, len(cell))
                    style = wrapped if len(cell) > _MAX_COLUMN_WIDTH else styles.get(cell, plain)
                    _write_text(sheet, row, column, cell, style)
            elif cell is not None and isfinite(cell):
                sheet.write_number(row, column, cell * factor, numeric)
                width = max(width, len(f"{cell * factor:,.{decimals}f}"))
        sheet.set_column(column, column, min(width, _MAX_COLUMN_WIDTH) + 2)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    sheet.set_landscape()
    sheet.repeat_rows(0)
    sheet.repeat_columns(0)
