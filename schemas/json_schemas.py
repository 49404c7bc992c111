"""Generates the JSON Schemas beside it, and the key tables of docs/project-file.md, from the data models.

Run `python -m schemas.json_schemas` from the top of the checkout.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import msgspec
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from bim_shearwall.model.inspection import Inspection
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import toml_value
from bim_shearwall.model.results import Results
from bim_shearwall.model.wall_file import WallFile
from bim_shearwall.units import format_quantity

Schema = dict[str, Any]

ROOT = Path(__file__).resolve().parents[1]
_MANUAL = "docs/project-file.md"
_MARK = "<!-- Generated from here on by `python -m schemas.json_schemas`. -->\n"
_TYPES = {"string": "text", "boolean": "true, false", "number": "number", "integer": "whole number"}
_DIMENSIONS = {
    "ft": "length",
    "in": "length",
    "lbf": "force",
    "plf": "force per length",
    "lbf/in": "force per length",
    "psf": "pressure",
    "psi": "pressure",
    "mph": "speed",
}


def generated() -> dict[str, str]:
    """Each file's text, by its path from the top of the checkout."""
    schemas = {
        "project": _of_input(Project),
        "wall": _of_input(WallFile),
        "results": msgspec.json.schema(Results),
        "inspection": msgspec.json.schema(Inspection),
    }
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    files = {f"schemas/{n}.schema.json": json.dumps(dialect | s, indent=1) + "\n" for n, s in schemas.items()}
    prose = (ROOT / _MANUAL).read_text(encoding="utf-8").partition(_MARK)[0]
    return files | {_MANUAL: prose + _MARK + "\n".join(_key_tables(schemas["project"])) + "\n"}


class _ForToml(GenerateJsonSchema):
    """TOML has no null, and a default is shown as it would be typed."""

    def nullable_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Schema:
        described = super().default_schema(schema)
        if described.get("default") is None:
            described.pop("default", None)
        elif "x-unit" in described and isinstance(schema["default"], float):
            described["default"] = format_quantity(schema["default"], described["x-unit"])
        return described

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def sort(self, value: Schema, parent_key: str | None = None) -> Schema:
        return value


def _of_input(model: type[BaseModel]) -> Schema:
    return model.model_json_schema(schema_generator=_ForToml)


def _key_tables(project: Schema) -> Iterator[str]:
    for name, field in project["properties"].items():
        named = field.get("additionalProperties") or {}
        forms = {
            f"[{name}]": field,
            f"[[{name}]]": field.get("items"),
            f"[{name}.NAME]": named.get("anyOf", [named])[0],
        }
        for header, form in forms.items():
            if form and "$ref" in form:
                table = project["$defs"][form["$ref"].rpartition("/")[2]]
                yield from ("", f"### `{header}`", "", table["description"], "")
                yield from ("| Key | Takes | Default | Meaning |", "|---|---|---|---|")
                for key, value in table["properties"].items():
                    default = f"`{toml_value(value['default'])}`" if "default" in value else ""
                    default = "required" if key in table.get("required", ()) else default
                    yield f"| `{key}` | {_takes(value)} | {default} | {value['description']} |"


def _takes(field: Schema) -> str:
    if "enum" in field:
        return ", ".join(f"`{toml_value(choice)}`" for choice in field["enum"])
    if "x-unit" in field:
        return _DIMENSIONS[field["x-unit"]]
    if "prefixItems" in field:
        return "[x, y]"
    if "items" in field:
        return f"list of {_takes(field['items'])}"
    if "minimum" in field and "maximum" in field:
        return f"{field['minimum']} to {field['maximum']}"
    return "table" if "$ref" in field else _TYPES[field.get("type", "string")]


if __name__ == "__main__":
    for path, text in generated().items():
        (ROOT / path).write_text(text, encoding="utf-8", newline="\n")
