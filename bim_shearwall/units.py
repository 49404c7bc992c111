"""Quantities as people type them, to plain floats in the standard's units."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from bim_shearwall.errors import InputError

_LONGEST = 80

# Sizes are exact, so that "96 in" and "2438.4 mm" give the very same float as "8 ft".
_METRE = 1 / Fraction("0.3048")
_NEWTON = 1 / Fraction("4.4482216152605")


class _Unit(NamedTuple):
    dimension: str
    size: Fraction  # in feet, pounds and hours
    metric: bool = False


def _named(dimension: str, metric: bool, sizes: dict[str, Fraction | int]) -> dict[str, _Unit]:
    return {
        n: _Unit(dimension, Fraction(size), metric) for names, size in sizes.items() for n in names.split()
    }


_UNITS = {
    **_named("length", False, {"ft foot feet ' lf": 1, 'in ins inch inches "': Fraction(1, 12)}),
    **_named("length", False, {"yd yard yards": 3, "mi mile miles": 5280}),
    **_named("length", True, {"m metre meter metres meters": _METRE, "km": _METRE * 1000}),
    **_named("length", True, {"cm centimetre centimeter centimetres centimeters": _METRE / 100}),
    **_named("length", True, {"mm millimetre millimeter millimetres millimeters": _METRE / 1000}),
    **_named(
        "force", False, {"lbf lb lbs pound pounds poundforce poundsforce #": 1, "kip kips kipf k": 1000}
    ),
    **_named("force", True, {"n newton newtons": _NEWTON, "kn kilonewton kilonewtons": _NEWTON * 1000}),
    **_named("force", True, {"kgf": _NEWTON * Fraction("9.80665")}),
    **_named("force per length", False, {"plf": 1, "klf": 1000}),
    **_named("pressure", False, {"psf": 1, "ksf": 1000, "psi": 144, "ksi": 144_000}),
    **_named("pressure", True, {f"{p}pa": _NEWTON / _METRE**2 * 1000**n for n, p in enumerate(["", *"kmg"])}),
    **_named("area", False, {"sf": 1}),
    **_named("time", False, {"h hr hour": 1, "s sec second": Fraction(1, 3600)}),
    **_named("speed", False, {"mph": 5280, "fps": 3600}),
    **_named("speed", True, {"kph kmh": _METRE * 1000, "mps": _METRE * 3600}),
}
_QUOTIENTS = {
    ("force", "length"): "force per length",
    ("force", "area"): "pressure",
    ("length", "time"): "speed",
}
_EXAMPLES = {
    "ft": '"8 ft", "8 ft 6 in" or "2440 mm"',
    "in": '"15/32 in" or "12 mm"',
    "lbf": '"4000 lbf", "4 kips" or "18 kN"',
    "plf": '"470 plf" or "6.9 kN/m"',
    "psf": '"15 psf" or "0.7 kPa"',
    "psi": '"1600000 psi" or "11 GPa"',
    "mph": '"115 mph" or "51 m/s"',
    "lbf/in": '"20 kip/in" or "3.5 kN/mm"',
}

# Unicode normalisation is no help here: it would turn 1½ into 11/2.
_VULGAR = "1/4 1/2 3/4 1/3 2/3 1/8 3/8 5/8 7/8"
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("‘’‚‛′´`ʹʼ＇", "'"),
        **dict.fromkeys("“”„‟″ʺ＂", '"'),
        **dict.fromkeys("‐‑‒–—−", "-"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", ""),
        **{sign: f" {text}" for sign, text in zip("¼½¾⅓⅔⅛⅜⅝⅞", _VULGAR.split(), strict=True)},
    }
)
_MAGNITUDE = r"(?:\d+(?: ?- ?| ))?\d+ ?/ ?\d+|(?:\d+(?:[ ,.'_]\d+)*\.?|\.\d+)(?:e[-+]?\d{1,3})?"
_QUANTITY = re.compile(rf"({_MAGNITUDE})(?: ?-?(?=[a-z#])| ?(?=['\"]|$))(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"({_MAGNITUDE}) ?(?:'|ft\.?|foot|feet) ?(?:[-,+]|and)? ?({_MAGNITUDE}) ?(\"|in\.?|inch|inches)?",
    re.ASCII,
)
_FRACTION = re.compile(r"(?:(\d+)[- ]+)?(\d+) ?/ ?(\d+)")
_ON_CENTRE = re.compile(r" ?(?:o\.? ?c\.?|o/c|c/c|on cent(?:er|re))$")


def parse_quantity(text: object, unit: str) -> float:
    """The value of `text` in `unit`, which is one of ft, in, lbf, plf, psf, psi, mph and lbf/in."""
    wanted = _unit(unit)
    advice = f"write it like {_EXAMPLES[unit]}"
    if isinstance(text, int | float) and not isinstance(text, bool):
        raise InputError(f"{text} has no unit; {advice}")
    if not isinstance(text, str) or len(text) > _LONGEST:
        raise InputError(f"this is not a {wanted.dimension}; {advice}")
    plain = " ".join(text.translate(_PLAIN).lower().replace("''", '"').split())
    sign = -1 if plain.startswith("-") else 1
    plain = _ON_CENTRE.sub("", re.sub(r"^[-+] ?", "", plain))
    try:
        size, given = _measure(plain, unit)
        if given.dimension != wanted.dimension:
            raise InputError(
                f"is a{'n' * (given.dimension == 'area')} {given.dimension}, not a {wanted.dimension}"
            )
        return float(sign * size * given.size / wanted.size)
    except OverflowError:
        raise InputError(f'"{text}" is too large') from None
    except _Ambiguous as error:
        raise InputError(f'"{text}" is ambiguous: {error}') from None
    except InputError as error:
        raise InputError(f'"{text}" {error}; {advice}') from None


def format_quantity(value: float, unit: str) -> str:
    """Text that `parse_quantity` reads back as exactly `value`."""
    if unit == "in" and 0 < value < 1 and (value * 32).is_integer():
        return f"{Fraction(value)} in"
    if unit == "ft" and len(repr(value)) > 12:
        inches = f"{round(value * 12, 4)!r}".removesuffix(".0")
        if abs(value) < 1e9 and float(Fraction(inches) / 12) == value:
            return f"{inches} in"
    digits = repr(value).removesuffix(".0")
    if _unit(unit) in _SMALL_UNITS and re.fullmatch(r"-?\d{1,2}\.\d{3}", digits):
        digits += "0"  # or the point could be taken for a thousands separator
    return f"{digits} {unit}"


class _Ambiguous(InputError):
    pass


def _measure(plain: str, wanted: str) -> tuple[Fraction, _Unit]:
    if match := _FEET_AND_INCHES.fullmatch(plain):
        feet, inches = _number(match[1]), _number(match[2])
        if inches >= 12 and not match[3]:
            raise InputError("has no unit on its second number")
        return feet + inches / 12, _UNITS["ft"]
    match = _QUANTITY.fullmatch(plain)
    if not match:
        raise InputError("is not a number with a unit")
    if not match[2]:
        raise InputError("has no unit")
    unit = _unit(match[2])
    if grouped := re.fullmatch(r"([1-9]\d{0,2})([.,])\d{3}", match[1]):
        # Thousands of a small unit are usual, and thousandths of it are not.
        small = wanted != "in" and unit in _SMALL_UNITS
        if (unit.metric and not small) if grouped[2] == "," else (small and len(grouped[1]) < 3):
            raise _either(match[1])
    return _number(match[1], decimal_comma=unit.metric), unit


def _either(digits: str) -> _Ambiguous:
    whole, rest = re.split("[.,]", digits)
    decimal = f"{whole}.{rest}".rstrip("0").rstrip(".") if rest.endswith("0") else f"{whole}.{rest}0"
    mark = "comma" if "," in digits else "point"
    return _Ambiguous(f"the {mark} may mark thousands or decimals; write {whole}{rest} or {decimal}")


def _number(text: str, decimal_comma: bool = False) -> Fraction:
    if match := _FRACTION.fullmatch(text):
        whole, over, under = (int(part or 0) for part in match.groups())
        if under == 0:
            raise InputError("divides by zero")
        if over >= under and (whole or over > 9):
            raise _Ambiguous(f"{over}/{under} is not a proper fraction; write one like 1 1/2, with the space")
        return whole + Fraction(over, under)
    digits, _, exponent = text.partition("e")
    scale = Fraction(10) ** int(exponent or 0)
    if re.fullmatch(r"(?:\d*|[1-9]\d{0,2}([, '_])\d{3}(?:\1\d{3})*)(?:\.\d*)?", digits):
        return Fraction(re.sub("[, '_]", "", digits)) * scale
    if decimal_comma and re.fullmatch(r"\d+,\d+|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d+)?", digits):
        return Fraction(re.sub("[. ']", "", digits).replace(",", ".")) * scale
    raise _Ambiguous("use a point for decimals, and a comma only between groups of three digits")


def _unit(text: str) -> _Unit:
    over, _, under = re.sub(r"[ .^*-]", "", text.replace(" per ", "/").replace("²", "2")).partition("/")
    if over in {"kg", "kgs", "t", "ton", "tons", "tonne", "tonnes"}:
        raise InputError("is in a unit of mass")
    top = _UNITS.get(over)
    if top and "/" not in text and not under:
        return top
    bottom = _UNITS.get(under)
    side = _UNITS.get(re.sub(r"^(?:square|sq)|2$", "", under, count=1))
    if bottom is None and side and side.dimension == "length":
        bottom = _Unit("area", side.size**2, side.metric)
    if top and bottom and (dimension := _QUOTIENTS.get((top.dimension, bottom.dimension))):
        return _Unit(dimension, top.size / bottom.size, top.metric or bottom.metric)
    raise InputError("has a unit that is not known")


_SMALL_UNITS = frozenset(map(_unit, ["mm", "n", "lbf", "pa", "n/m2", "n/m", "lbf/in"]))


@dataclass(frozen=True)
class Quantity:
    """Marks a pydantic field that is typed with a unit, and held as a float in `unit`."""

    unit: str
    above: float | None = None
    least: float = -1e12
    most: float = 1e12

    def read(self, text: object) -> float:
        value = parse_quantity(text, self.unit)
        if self.above is not None and value <= self.above:
            raise InputError(f'"{text}" must be more than {self.above:,.12g} {self.unit}')
        if value < self.least:
            raise InputError(f'"{text}" must be at least {self.least:,.12g} {self.unit}')
        if value > self.most:
            raise InputError(f'"{text}" must be at most {self.most:,.12g} {self.unit}')
        return value

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> Any:
        from pydantic_core import core_schema

        write = core_schema.plain_serializer_function_ser_schema(lambda v: format_quantity(v, self.unit))
        return core_schema.no_info_plain_validator_function(self.read, serialization=write)

    def __get_pydantic_json_schema__(self, schema: object, handler: Callable[..., Any]) -> dict[str, Any]:
        examples = re.findall(r'"(.*?)"', _EXAMPLES[self.unit])
        return {"type": "string", "examples": examples, "x-unit": self.unit}
