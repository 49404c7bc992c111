"""What the user chose on the page, as tables of a project file."""

import math
import re
from itertools import combinations
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Point
from bim_shearwall.model.input_file import validated
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import toml_value
from bim_shearwall.units import format_quantity, parse_quantity

# The form's fields, each with the unit that its label gives a bare number.
SETTINGS: dict[str, str] = {
    "seismic.sds": "",
    "seismic.sd1": "",
    "seismic.s1": "",
    "wind.speed": "mph",
    "wind.exposure": "",
    "gravity.snow": "psf",
    "building.risk_category": "",
    "building.candidates": "",
    "code.sdpws": "",
    "code.asce7": "",
    "code.basis": "",
    "code.diaphragm": "",
}
_FRAME_UNITS = {"capacity": "lbf", "stiffness": "lbf/in"}
# A hazard's table is valid only with these keys. The values let one other key be tried alone.
_NEEDED: dict[str, dict[str, Any]] = {"seismic": {"sds": 1}, "wind": {"speed": "100 mph", "exposure": "C"}}
_MISSING = {
    "seismic.sds": "enter it too, or clear the other earthquake values",
    "wind.speed": "enter it too, or clear the exposure",
    "wind.exposure": "choose B, C or D to go with the wind speed",
}
_SHORTEST_FRAME_FT = 0.1
_ROUNDING_FT = 0.01  # of a length as the page shows it
_BARE_NUMBER = re.compile(r"[-+]?[\d.,]+")


class FieldError(InputError):
    """A refusal that belongs to one field of a form."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class WallChoice(_Strict):
    global_ids: list[str] = Field(min_length=1)
    storey: str | None = None
    line: str | None = None
    shear_wall: bool | None = None
    method: str | None = None
    assembly: str | None = None

    def rule(self) -> dict[str, Any]:
        rest = self.model_dump(exclude={"global_ids"}, exclude_none=True)
        return {"select": ", ".join(self.global_ids), **rest}


class FrameChoice(_Strict):
    """Placed by a wall's ends, since a line's name can change when a wall is switched on or off."""

    name: str
    structure: str
    storey: str
    wall_ends_ft: tuple[Point, Point]
    start: str = ""  # along the wall, as typed; blank is the wall's own end
    end: str = ""
    capacity: str
    basis: str  # the design level of that capacity
    stiffness: str
    supported: bool = False

    def span_ft(self) -> tuple[float, float]:
        length = math.dist(*self.wall_ends_ft)
        start, end = _distance("start", self.start, 0.0), _distance("end", self.end, length)
        if start < 0 or start > length - _SHORTEST_FRAME_FT:
            raise FieldError(
                "frame.start", f"the frame must start on the wall, which is {length:.2f} ft long"
            )
        if end > length + _ROUNDING_FT:
            raise FieldError("frame.end", f"the wall is only {length:.2f} ft long")
        if end - start < _SHORTEST_FRAME_FT:
            raise FieldError("frame.end", "the frame must end farther along the wall than it starts")
        return start, min(end, length)

    def entry(self) -> dict[str, Any]:
        start, end = map(self._point, self.span_ft())
        entry: dict[str, Any] = {"name": self.name.strip() or "Frame", "structure": self.structure}
        entry |= {"storey": self.storey, "start": start, "end": end}
        stand_ins = {key: f"1 {unit}" for key, unit in _FRAME_UNITS.items()}
        for key, unit in _FRAME_UNITS.items():
            entry[key] = _with_unit(getattr(self, key), unit)
            _read({"frames": [stand_ins | entry]}, f"frame.{key}")
        return entry | {"supported": True} if self.supported else entry

    def _point(self, along_ft: float) -> list[str]:
        share = along_ft / math.dist(*self.wall_ends_ft)
        point = (a + (b - a) * share for a, b in zip(*self.wall_ends_ft, strict=True))
        return [format_quantity(round(at, 3) + 0.0, "ft") for at in point]


class Choices(_Strict):
    settings: dict[str, str] = {}  # as typed; blank takes the key out
    walls: list[WallChoice] = []
    frames: list[FrameChoice] = []

    def entries(self) -> dict[str, list[dict[str, Any]]]:
        """What goes after the file's own [[walls]] and [[frames]]."""
        # A frame given twice would double its line's strength.
        for first, second in combinations(self.frames, 2):
            if (first.storey, first.wall_ends_ft) == (second.storey, second.wall_ends_ft):
                starts, ends = zip(first.span_ft(), second.span_ft(), strict=True)
                if max(starts) < min(ends):
                    raise FieldError("frame.start", f'"{first.name}" already stands there; undo it first')
        entries = {
            "walls": [wall.rule() for wall in self.walls],
            "frames": [frame.entry() for frame in self.frames],
        }
        return {name: new for name, new in entries.items() if new}


def form_values(project: Project) -> dict[str, str]:
    """What the form shows for a project, defaults included."""
    data = project.model_dump(mode="json", by_alias=True)
    values = {}
    for field, unit in SETTINGS.items():
        table, key = field.split(".")
        value = (data[table] or {}).get(key)
        text = "" if value is None else value if isinstance(value, str) else toml_value(value)
        values[field] = text.removesuffix(f" {unit}") if unit else text
    return values


def changed_settings(project: Project, settings: dict[str, str]) -> dict[str, dict[str, Any] | None]:
    """The keys to set, by table. None takes out a key, or a whole table."""
    if unknown := settings.keys() - SETTINGS.keys():
        raise InputError(f"the page has no setting {min(unknown)!r}; reload the page")
    before = form_values(project)
    after = before | {field: text.strip() for field, text in settings.items()}
    changes: dict[str, dict[str, Any]] = {}
    for field, text in after.items():
        if text != before[field]:
            table, key = field.split(".")
            changes.setdefault(table, {})[key] = _value(field, text) if text else None
    return {table: keys if _is_kept(table, after) else None for table, keys in changes.items()}


def check_frame_levels(given: Project, wanted: Project, choices: Choices) -> None:
    """An LRFD capacity read as an ASD one would pass a frame that fails."""
    levels = [(frame.name, frame.basis, "undo it and add it again") for frame in choices.frames]
    levels += [(frame.name, given.code.basis, "change both in the project file") for frame in given.frames]
    for name, basis, remedy in levels:
        if basis != wanted.code.basis:
            message = (
                f'the capacity of frame "{name}" is at {basis.upper()} level; to change the basis, {remedy}'
            )
            raise FieldError("code.basis", message)


def _is_kept(table: str, values: dict[str, str]) -> bool:
    if table not in _NEEDED:
        return True
    if not any(text for field, text in values.items() if field.startswith(f"{table}.")):
        return False
    for field in (f"{table}.{key}" for key in _NEEDED[table]):
        if not values[field]:
            raise FieldError(field, _MISSING[field])
    return True


def _value(field: str, text: str) -> Any:
    table, key = field.split(".")
    given = _with_unit(text, SETTINGS[field])
    understood = _read({table: _NEEDED.get(table, {}) | {key: given}}, field).to_data()[table][key]
    return given if SETTINGS[field] else understood  # a quantity keeps the user's own unit


def _distance(key: str, text: str, blank_ft: float) -> float:
    try:
        return parse_quantity(_with_unit(text, "ft"), "ft") if text.strip() else blank_ft
    except InputError as error:
        raise FieldError(f"frame.{key}", str(error)) from None


def _with_unit(text: str, unit: str) -> str:
    text = text.strip()
    return f"{text} {unit}" if unit and _BARE_NUMBER.fullmatch(text) else text


def _read(data: dict[str, Any], field: str) -> Project:
    try:
        return validated(Project, data)
    except InputError as error:
        # The form shows the place, so the table and key before the colon are dropped.
        raise FieldError(field, str(error).partition(": ")[2] or str(error)) from None
