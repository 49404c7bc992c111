"""Equations that print themselves, so that a report cannot drift from the code that computed it.

A formula is a function of one expression. Code that may have to show its work takes a `Calc` and
calls `calc(some_formula, a, b)`. Given `untraced` that only computes; given a `Trace` it also records.
"""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import Any, NamedTuple, Protocol, TypeVar

from msgspec import Struct

F = TypeVar("F", bound=Callable[..., Any])

Clause = str | Mapping[int, str]
"""A citation, or one for each edition: 2015, 2021, 16 or 22."""


class Step(Struct, frozen=True, omit_defaults=True, gc=False):
    """One use of a formula. `values` follow the order of the formula's parameters."""

    formula: str
    values: tuple[float, ...]
    result: float
    note: str = ""


class Formula(Struct, frozen=True):
    """What a reader needs to redo a step by hand. `expression` is in Python's syntax."""

    title: str
    symbol: str
    unit: str
    parameters: tuple[str, ...]
    expression: str
    clause: str


class _Declared(NamedTuple):
    function: Callable[..., Any]
    symbol: str
    unit: str
    clause: Clause


_declared: dict[str, _Declared] = {}
_keys: dict[Callable[..., Any], str] = {}


def sdpws(clause_2015: str, clause_2021: str | None = None) -> Clause:
    return {2015: f"SDPWS 2015 {clause_2015}", 2021: f"SDPWS 2021 {clause_2021 or clause_2015}"}


def asce7(clause_16: str, clause_22: str | None = None) -> Clause:
    return {16: f"ASCE 7-16 {clause_16}", 22: f"ASCE 7-22 {clause_22 or clause_16}"}


def cite(clause: Clause, editions: Collection[int]) -> str:
    """The clause as numbered in the editions in use."""
    if isinstance(clause, str):
        return clause
    return "; ".join(text for edition, text in clause.items() if edition in editions)


def formula(symbol: str, unit: str, clause: Clause) -> Callable[[F], F]:
    """Declare a function whose body is a one-line docstring (its title) and one `return`."""

    def declare(function: F) -> F:
        key = function.__name__
        if key in _declared and _declared[key].function.__module__ != function.__module__:
            key = f"{function.__module__}.{key}"
        _declared[key] = _Declared(function, symbol, unit, clause)
        _keys[function] = key
        return function

    return declare


class Calc(Protocol):
    def __call__(self, function: Callable[..., float], /, *values: float, note: str = "") -> float: ...


def untraced(function: Callable[..., float], /, *values: float, note: str = "") -> float:
    return function(*values)


class Trace:
    """Computes, and keeps each step."""

    __slots__ = ("_steps",)

    def __init__(self) -> None:
        self._steps: list[Step] = []

    def __call__(self, function: Callable[..., float], /, *values: float, note: str = "") -> float:
        result = float(function(*values))
        # Always floats: an int would be written differently after a trip through a worker.
        self._steps.append(Step(_keys[function], tuple(map(float, values)), result, note))
        return result

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)


@cache
def _expression(key: str) -> str:
    definition = ast.parse(textwrap.dedent(inspect.getsource(_declared[key].function))).body[0]
    match definition:
        case ast.FunctionDef(body=[ast.Expr(), ast.Return(value=ast.expr() as expression)]):
            return ast.unparse(expression)
    raise TypeError(f"formula {key} must be a docstring and one return")


def describe(key: str, editions: Collection[int]) -> Formula:
    function, symbol, unit, clause = _declared[key]
    title = (function.__doc__ or key).strip().splitlines()[0].rstrip(".")
    parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
    return Formula(title, symbol, unit, parameters, _expression(key), cite(clause, editions))


def figure(value: float) -> str:
    """Four significant figures or so: enough to redo a step on a calculator."""
    size = abs(value)
    if size >= 1000:
        return f"{value:,.0f}"
    if size < 1e-9:
        return "0"
    digits = 1 if size >= 100 else 2 if size >= 10 else 3 if size >= 1 else 4 if size >= 0.01 else 7
    return f"{value:.{digits}f}".rstrip("0").rstrip(".")


def symbolic(shown: Formula) -> str:
    """`V / (C_o × sum_b)`"""
    return _signs(shown.expression)


def substituted(shown: Formula, step: Step) -> str:
    """`2,000 / (0.8 × 8)`"""
    values = dict(zip(shown.parameters, step.values, strict=True))
    text = shown.expression.encode()
    names = [n for n in ast.walk(ast.parse(text, mode="eval")) if isinstance(n, ast.Name) and n.id in values]
    for name in sorted(names, key=lambda n: -n.col_offset):
        number = figure(values[name.id])
        number = f"({number})" if number.startswith("-") else number
        text = text[: name.col_offset] + number.encode() + text[name.end_col_offset :]
    return _signs(text.decode())


def worked(shown: Formula, step: Step) -> str:
    """`v_max = V / (C_o × sum_b) = 2,000 / (0.8 × 8) = 312.5 plf`"""
    result = f"{figure(step.result)} {shown.unit}".rstrip()
    return f"{shown.symbol} = {symbolic(shown)} = {substituted(shown, step)} = {result}"


def _signs(expression: str) -> str:
    return expression.replace(" ** ", "^").replace(" * ", " × ")
