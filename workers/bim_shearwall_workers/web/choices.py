"""What the user chose on the page, as tables of a project file."""

import re
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import validated
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import toml_value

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
    structure: str | None = None
    storey: str | None = None
    line: str | None = None
    shear_wall: bool | None = None
    method: str | None = None
    assembly: str | None = None

    def rule(self) -> dict[str, Any]:
        rest = self.model_dump(exclude={"global_ids"}, exclude_none=True)
        return {"select": ", ".join(self.global_ids), **rest}


class FrameChoice(_Strict):
    """Placed by its ends, since a line's name can change when a wall is switched on or off."""

    name: str
    structure: str
    storey: str
    start: tuple[str, str]
    end: tuple[str, str]
    capacity: str
    stiffness: str
    supported: bool = False

    def entry(self) -> dict[str, Any]:
        entry = self.model_dump(mode="json", exclude_defaults=True)
        for key, unit in _FRAME_UNITS.items():
            entry[key] = _with_unit(entry[key], unit)
        for key in _FRAME_UNITS:
            others = {name: f"1 {unit}" for name, unit in _FRAME_UNITS.items() if name != key}
            _read({"frames": [entry | others]}, f"frame.{key}")
        return entry


class Choices(_Strict):
    settings: dict[str, str] = {}  # as typed; blank takes the key out
    walls: list[WallChoice] = []
    frames: list[FrameChoice] = []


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


def _with_unit(text: str, unit: str) -> str:
    text = text.strip()
    return f"{text} {unit}" if unit and _BARE_NUMBER.fullmatch(text) else text


def _read(data: dict[str, Any], field: str) -> Project:
    try:
        return validated(Project, data)
    except InputError as error:
        # The form shows the place, so the table and key before the colon are dropped.
        raise FieldError(field, str(error).partition(": ")[2] or str(error)) from None
