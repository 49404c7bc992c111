"""Reads and writes project files."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import load_file, parse_file, validated
from bim_shearwall.model.project import Project


def parse_project(data: bytes) -> Project:
    return parse_file(Project, data, "project file")


def load_project(path: Path | str) -> Project:
    return load_file(Project, Path(path), "project file")


def with_site(
    project: Project,
    sds: float | None = None,
    sd1: float | None = None,
    wind_speed_mph: float | None = None,
    exposure: str | None = None,
) -> Project:
    """The project, with each site value that is given in place of its own."""
    speed = None if wind_speed_mph is None else f"{wind_speed_mph!r} mph"
    site: dict[str, dict[str, object]] = {
        "seismic": {"sds": sds, "sd1": sd1},
        "wind": {"speed": speed, "exposure": exposure},
    }
    if all(value is None for table in site.values() for value in table.values()):
        return project
    data = project.to_data()
    for name, table in site.items():
        if given := {key: value for key, value in table.items() if value is not None}:
            data[name] = data.get(name, {}) | given
    if "seismic" in data and "sds" not in data["seismic"]:
        raise InputError("SD1 is given without SDS; give SDS too (--sds)")
    if "wind" in data and "speed" not in data["wind"]:
        raise InputError("an exposure is given without a wind speed; give the speed too (--wind-speed)")
    if "wind" in data and "exposure" not in data["wind"]:
        raise InputError("a wind speed is given without an exposure; give B, C or D too (--exposure)")
    try:
        return validated(Project, data)
    except InputError as error:
        raise InputError(f"site values: {error}") from None


def project_toml(data: Mapping[str, Any]) -> str:
    """The text of a project file, from what `Project.to_data` gives."""
    # Written here because tomlkit takes seconds over the thousands of rules of a locked design.
    return "\n".join(_lines(data, "")).lstrip("\n") + "\n"


def _lines(table: Mapping[str, Any], path: str, header: str = "") -> Iterator[str]:
    inner = {name: value for name, value in table.items() if isinstance(value, Mapping) or _is_entries(value)}
    plain = {name: value for name, value in table.items() if name not in inner and value is not None}
    if header and (plain or not inner or header.startswith("[[")):
        yield from ("", header)
    for name, value in plain.items():
        yield f"{toml_key(name)} = {toml_value(value)}"
    for name, value in inner.items():
        below = f"{path}.{toml_key(name)}" if path else toml_key(name)
        if isinstance(value, Mapping):
            yield from _lines(value, below, f"[{below}]")
        else:
            for entry in value:
                yield from _lines(entry, below, f"[[{below}]]")


def _is_entries(value: object) -> bool:
    return isinstance(value, list | tuple) and bool(value) and all(isinstance(v, Mapping) for v in value)


def toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_value(name)


def toml_value(value: object) -> str:
    """A string, number, switch or list, on one line."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    if isinstance(value, str) and re.search(r'["\\]', value) and "'" not in value and value.isprintable():
        return f"'{value}'"
    # JSON's strings and numbers are TOML's too, once the remaining control characters are escaped.
    text = json.dumps(value, ensure_ascii=False)
    return re.sub(r"[\x7f-\x9f\u2028\u2029]", lambda sign: f"\\u{ord(sign[0]):04x}", text)
