"""Lays the page's choices over the user's own project file."""

from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import validated
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import parse_project, project_toml
from bim_shearwall.model.toml_text import read_toml
from bim_shearwall_workers.web.choices import Choices, changed_settings, check_frame_levels

_HEADING = "# Chosen on the web page. A later rule wins over an earlier one.\n"


def with_choices(text: str, choices: Choices) -> str:
    """The file with the choices in it. Its comments and layout stay wherever it can be edited in place."""
    given = parse_project(text.encode())
    changes = changed_settings(given, choices.settings)
    added = choices.entries()
    if not changes and not added:
        return text

    data = read_toml(text.encode())
    _change(data, changes)
    data |= {name: [*data.get(name, ()), *new] for name, new in added.items()}
    wanted = validated(Project, data)
    check_frame_levels(given, wanted, choices)

    # This fails on a file that is TOML only once repaired, or whose rules are one inline list.
    with suppress(TOMLKitError, InputError):
        edited = _edited(text, changes, added)
        if parse_project(edited.encode()) == wanted:
            return edited
    return _comments(text) + project_toml(data)


def _change(tables: Any, changes: dict[str, dict[str, Any] | None]) -> None:
    for name, keys in changes.items():
        if keys is None:
            del tables[name]
            continue
        table = tables.setdefault(name, {})
        for key, value in keys.items():
            if value is not None:
                table[key] = value
            elif key in table:
                del table[key]


def _edited(text: str, changes: dict[str, dict[str, Any] | None], added: dict[str, Any]) -> str:
    if changes:
        document = tomlkit.parse(text)
        _change(document, changes)
        text = document.as_string()
    parts = [text.strip("\n"), _HEADING + project_toml(added).strip("\n") if added else ""]
    return "\n\n".join(filter(None, parts)) + "\n"


def _comments(text: str) -> str:
    lines = (line.strip() for line in text.split("\n"))
    kept = "".join(f"{line}\n" for line in lines if line.startswith("#") and line.isprintable())
    return kept and kept + "\n"
