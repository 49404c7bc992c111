"""Quantities as people type them, to plain floats in the standard's units."""

import re
from typing import Annotated

from pydantic import BeforeValidator, PlainSerializer

_FACTORS = {
    "ft": {"ft": 1.0, "in": 1 / 12},
    "in": {"ft": 12.0, "in": 1.0},
    "lbf": {"lbf": 1.0, "kip": 1000.0},
}


def parse_quantity(text: object, unit: str) -> float:
    """The value of `text` in `unit`."""
    match = re.fullmatch(r"(\S+?)(?:/(\d+))? (\S+)", str(text))
    factors = _FACTORS.get(unit, {unit: 1.0})
    if not match or match[3] not in factors:
        raise ValueError(f"{text!r} is not a quantity in {unit}")
    return float(match[1]) / float(match[2] or 1) * factors[match[3]]


def _read(unit: str) -> BeforeValidator:
    return BeforeValidator(lambda text: parse_quantity(text, unit), json_schema_input_type=str)


def _write(unit: str) -> PlainSerializer:
    return PlainSerializer(lambda value: f"{value!r} {unit}", return_type=str)


Feet = Annotated[float, _read("ft"), _write("ft")]
Inches = Annotated[float, _read("in"), _write("in")]
Lbf = Annotated[float, _read("lbf"), _write("lbf")]
Plf = Annotated[float, _read("plf"), _write("plf")]
Psf = Annotated[float, _read("psf"), _write("psf")]
Psi = Annotated[float, _read("psi"), _write("psi")]
Mph = Annotated[float, _read("mph"), _write("mph")]
LbfPerIn = Annotated[float, _read("lbf/in"), _write("lbf/in")]
