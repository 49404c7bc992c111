"""Display units, number formats and status words, shared by every output that people read."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from bim_shearwall.model.common import Case, Status
from bim_shearwall.model.results import (
    BuildingCheck,
    Check,
    FrameResult,
    HoldDown,
    PostResult,
    Results,
    ShearWallResult,
)

Units = Literal["us", "si"]
Member = ShearWallResult | FrameResult


class Shown(NamedTuple):
    """How a unit of the results is displayed."""

    label: str
    factor: float
    decimals: int


_M_PER_FT = 0.3048
_KN_PER_LBF = 4.4482216152605e-3

# The results' unit: its decimals, and its SI counterpart.
_UNITS = {
    "ft": (2, Shown("m", _M_PER_FT, 3)),
    "in": (3, Shown("mm", 25.4, 1)),
    "ft²": (1, Shown("m²", _M_PER_FT**2, 2)),
    "in²": (2, Shown("mm²", 25.4**2, 0)),
    "lbf": (0, Shown("kN", _KN_PER_LBF, 2)),
    "kip": (2, Shown("kN", 1000 * _KN_PER_LBF, 2)),
    "plf": (0, Shown("kN/m", _KN_PER_LBF / _M_PER_FT, 2)),
    "psf": (1, Shown("kPa", _KN_PER_LBF / _M_PER_FT**2, 3)),
    "psi": (0, Shown("MPa", 1000 * _KN_PER_LBF / 25.4**2, 2)),
    "lbf·ft": (0, Shown("kN·m", _KN_PER_LBF * _M_PER_FT, 2)),
    "lbf/in": (0, Shown("kN/mm", _KN_PER_LBF / 25.4, 3)),
    "kip/in": (1, Shown("kN/mm", 1000 * _KN_PER_LBF / 25.4, 3)),
    "lbf·ft²/in": (0, Shown("kN·m²/mm", _KN_PER_LBF * _M_PER_FT**2 / 25.4, 1)),
    "mph": (0, Shown("m/s", 0.44704, 1)),
}
_SPELLINGS = {"ft2": "ft²", "in2": "in²", "lb": "lbf", "lbf-ft": "lbf·ft", "lbf ft": "lbf·ft"}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

STATUS_WORDS: dict[Status, str] = {
    "pass": "Pass",
    "proposed": "Proposed",
    "estimated": "Estimated",
    "not_checked": "Not checked",
    "fail": "Fail",
}

STATUS_SIGNS: dict[Status, str] = {
    "pass": "✓",
    "proposed": "◇",
    "estimated": "≈",
    "not_checked": "?",
    "fail": "✗",
}

VERDICTS: dict[Status, str] = {
    "pass": "Every check holds with the assemblies and hardware that were named.",
    "proposed": "Every check holds if the proposed assemblies and hardware are built as stated.",
    "estimated": "Nothing fails, but some walls hold only by a method outside the standard.",
    "not_checked": "Nothing fails, but something could not be checked.",
    "fail": "At least one check fails.",
}

TABLES_NOTICE = (
    "The sheathing, hardware and lumber tables were transcribed second-hand and have not been compared with "
    "printed standards or catalogues. Verify the values used; the project file can replace them."
)
SCOPE_NOTICE = (
    "These results aid the engineer of record and do not replace one. Diaphragm strength is not checked. "
    "Concrete anchorage and foundations are by others."
)


def shown(unit: str, units: Units) -> Shown:
    """A ratio, or a unit that is the same in both systems, is left as it is."""
    unit = _SPELLINGS.get(unit, unit)
    if unit not in _UNITS:
        return Shown(unit, 1.0, 2 if unit else 3)
    decimals, si = _UNITS[unit]
    return si if units == "si" else Shown(unit, 1.0, decimals)


def convert(value: float, unit: str, units: Units) -> float:
    return value * shown(unit, units).factor


def number(value: float | None, unit: str, units: Units) -> str:
    """`4,375`, in the display unit."""
    if value is None:
        return "–"
    _, factor, decimals = shown(unit, units)
    return f"{value * factor:z,.{decimals}f}"


def quantity(value: float | None, unit: str, units: Units) -> str:
    """`4,375 lbf` or `19.46 kN`"""
    text = number(value, unit, units)
    return text if value is None else f"{text} {shown(unit, units).label}".rstrip()


def heading(label: str, unit: str, units: Units) -> str:
    """`Shear (kN)`"""
    return f"{label} ({shown(unit, units).label})" if unit else label


def count(total: int, noun: str) -> str:
    return f"{total:,} {noun}{'' if total == 1 else 's'}"


def some(names: Iterable[str], most: int = 12) -> str:
    """`A, B, C and 40 more`"""
    distinct = [name for name in dict.fromkeys(names) if name]
    rest = f" and {len(distinct) - most:,} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + rest


def design_level(results: Results) -> str:
    """`ASD` or `LRFD`"""
    return str(results.project.get("code", {}).get("basis", "asd")).upper()


def needs_attention(status: Status) -> bool:
    return status not in ("pass", "proposed")


def check_text(check: Check) -> str:
    """Why a check does not hold."""
    if check.message or check.demand is None or check.limit is None:
        return check.message or check.title
    demand, limit = (quantity(value, check.unit, "us") for value in (check.demand, check.limit))
    return f"{check.title} is {demand} against a limit of {limit}."


def members(results: Results) -> list[Member]:
    return [*results.shear_walls, *results.frames]


def shown_case(wall: ShearWallResult) -> Case | None:
    """A wall that could not be checked has no governing case, but may still have a shear."""
    return wall.governing_case or max(wall.cases, key=lambda case: wall.cases[case].shear_lbf, default=None)


def model_names(wall: ShearWallResult) -> str:
    return "; ".join(dict.fromkeys(filter(None, wall.names)))


def member_title(member: Member) -> str:
    """`Wall 1-A-1 (South wall)`"""
    kind, name = ("Frame", member.name) if isinstance(member, FrameResult) else ("Wall", model_names(member))
    return f"{kind} {member.id} ({name})" if name else f"{kind} {member.id}"


def place(structure: str | None, storey: str | None) -> str:
    """`Structure 1, Level 2`"""
    return ", ".join(filter(None, (structure and f"Structure {structure}", storey)))


def check_title(check: BuildingCheck) -> str:
    where = place(check.structure, check.storey)
    return f"{check.title} ({where})" if where else check.title


def findings(member: Member) -> list[str]:
    """The reasons for a wall's or frame's status, each said once."""
    checks = member.checks if isinstance(member, ShearWallResult) else ()
    texts = [reason.message for reason in member.reasons]
    texts += [check_text(check) for check in checks if needs_attention(check.status)]
    return list(dict.fromkeys(texts))


def remedies(results: Results) -> dict[str, str]:
    """What would fix a failing line, by the id of each of its members."""
    return {member: line.remedy for line in results.lines if line.remedy for member in line.members}


def device_text(end: HoldDown, status: Status, *, of_frame: bool) -> str | None:
    """None where no device is needed. An unchecked wall's tension may be too low, so zero proves nothing."""
    if end.device:
        return end.device
    if of_frame:
        return "by others"
    return "not designed" if end.tension_lbf > 0 or status == "not_checked" else None


def printable(text: str) -> str:
    """Without the characters that XML cannot hold, which a model's names may have."""
    return text if text.isprintable() else _UNPRINTABLE.sub("\ufffd", text)


def ends_of(member: Member | PostResult) -> tuple[HoldDown, ...]:
    if isinstance(member, PostResult):
        return (member,)
    return member.ends if isinstance(member, FrameResult) else member.hold_downs
