"""Turns the results' numbers, tables and steps into blocks."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from bim_shearwall.formula import Formula, Step, figure, substituted, symbolic
from bim_shearwall.model.results import Figure, Results, Table
from bim_shearwall.reports.calculations.blocks import Cell, Equation, Equations, Facts, Grid, Runs
from bim_shearwall.reports.display import Units, heading, quantity, shown

Value = Cell | float | None
Column = str | tuple[str, str]
"""A label, or a label and the unit of its numbers."""

_NAME = re.compile(r"([A-Za-z]\w*)")
_POWER = re.compile(r"\^([23])(?![\d.,])")
_GREEK = {
    "alpha": "α",
    "delta": "δ",
    "Delta": "Δ",
    "gamma": "γ",
    "Omega": "Ω",
    "phi": "φ",
    "pi": "π",
    "rho": "ρ",
    "sqrt": "√",
    "theta": "θ",
}


def anchor(*words: str) -> str:
    """A section's id. Different words give different ids, whatever they hold."""
    return ".".join(re.sub(r"[^A-Za-z0-9-]", lambda found: f"_{ord(found[0]):x}_", word) for word in words)


def grid(
    title: str,
    columns: Sequence[Column],
    rows: Iterable[Sequence[Value]],
    units: Units,
    *,
    totals: Sequence[Sequence[Value]] = (),
    note: str = "",
    numbers_from: int | None = None,
) -> Grid:
    """A table in the display units. A column that is None in every row is left out.

    Columns from `numbers_from` on are aligned as numbers, though they may be given as text.
    """
    body = list(rows)
    labels, numeric, printed = [], [], []
    for position, values in enumerate(zip(*body, *totals, strict=True)):
        column = columns[position]
        if all(value is None for value in values):
            continue
        label, unit = (column, "") if isinstance(column, str) else column
        _, factor, decimals = shown(unit, units)
        numbers = [value for value in values if isinstance(value, float | int)]
        if not unit and numbers and max(numbers) >= 1000:
            decimals = 0
        spec = f"z,.{decimals}f"
        labels.append(heading(label, unit, units))
        as_text = numbers_from is not None and position >= numbers_from and isinstance(values[0], str)
        numeric.append(bool(numbers or unit or as_text))
        printed.append(
            [
                format(v * factor, spec) if isinstance(v, float | int) else "–" if v is None else v
                for v in values
            ]
        )
    cells = tuple(zip(*printed, strict=True))
    sums = tuple(tuple("" if cell == "–" else cell for cell in row) for row in cells[len(body) :])
    return Grid(title, tuple(labels), tuple(numeric), cells[: len(body)], sums, note)


def table_grid(table: Table, units: Units) -> Grid:
    columns = list(zip(table.columns, table.units, strict=True))
    return grid(table.title, columns, table.rows, units, note=table.note)


def facts(title: str, figures: Iterable[Figure], units: Units, columns: int = 2) -> Facts:
    return Facts(title, tuple((f.label, _value(f, units), f.clause) for f in figures), columns)


def _value(given: Figure, units: Units) -> str:
    if isinstance(given.value, str):
        return given.value
    if shown(given.unit, "si").factor == 1:  # a coefficient: all its figures matter
        return f"{figure(given.value)} {given.unit}".rstrip()
    return quantity(given.value, given.unit, units)


def equations(title: str, steps: Iterable[Step], results: Results, units: Units, note: str = "") -> Equations:
    """In the standard's units, since some of its constants have them. SI follows each result."""
    rows = []
    for step in dict.fromkeys(steps):
        formula = results.formulas[step.formula]
        result = f"{figure(step.result)} {formula.unit}".rstrip()
        if shown(formula.unit, units).factor != 1:
            result += f"\n({quantity(step.result, formula.unit, units)})"
        values = "" if formula.expression in formula.parameters else substituted(formula, step)
        name = f"{formula.title} ({step.note})" if step.note else formula.title
        values = _signs(values.replace("sqrt", "√").replace("pi", "π"))
        rows.append(Equation(name, formula.clause, _symbolic(formula), values, _signs(result)))
    return Equations(title, tuple(rows), note)


def _signs(text: str) -> str:
    return _POWER.sub(lambda found: "²" if found[1] == "2" else "³", text).replace("-", "−")


@lru_cache(maxsize=512)
def _symbolic(formula: Formula) -> Runs:
    runs = [""]
    for index, piece in enumerate(_NAME.split(f"{formula.symbol} = {symbolic(formula)}")):
        if index % 2 == 0:
            runs[-1] += _signs(piece)
            continue
        if piece.startswith("sum_"):
            runs[-1] += "Σ"
        base, *subscripts = (_GREEK.get(word, word) for word in piece.removeprefix("sum_").split("_"))
        runs[-1] += base
        if subscripts:
            runs += [",".join(subscripts), ""]
    return tuple(runs)
