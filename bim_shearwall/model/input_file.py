"""Reads a TOML input file into its model, or refuses it with the place and the cause."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError

from bim_shearwall.errors import InputError
from bim_shearwall.model.section import as_typed
from bim_shearwall.model.toml_text import MAX_BYTES, read_toml

M = TypeVar("M", bound=BaseModel)

_NEEDS = {
    "greater_than": "must be more than {gt:g}",
    "greater_than_equal": "must be at least {ge:g}",
    "less_than": "must be less than {lt:g}",
    "less_than_equal": "must be at most {le:g}",
    "too_short": "needs {min_length} or more entries",
    "too_long": "takes no more than {max_length} entries",
    "finite_number": "is not a finite number",
    "float_type": "is not a number",
    "float_parsing": "is not a plain number, with a point for decimals and no unit",
    "int_type": "is not a whole number",
    "int_parsing": "is not a whole number",
    "int_from_float": "is not a whole number",
    "bool_type": "is not true or false",
    "bool_parsing": "is not true or false",
    "string_type": "is not text in quotes",
    "tuple_type": "is not a list in square brackets",
    "model_type": "stands where a table is expected",
    "dict_type": "stands where a table is expected",
}


def load_file(model: type[M], path: Path, what: str) -> M:
    """`what` names the kind of file in messages: "project file"."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{what} {path} does not exist") from None
    except OSError as error:
        cause = "it is a folder" if os.path.isdir(path) else error.strerror  # noqa: PTH112 (is_dir raises)
        raise InputError(f"{what} {path} cannot be read: {cause}") from None
    return parse_file(model, data, f"{what} {path}")


def parse_file(model: type[M], data: bytes, what: str) -> M:
    try:
        return validated(model, read_toml(data))
    except InputError as error:
        raise InputError(f"{what}: {error}") from None


def validated(model: type[M], tables: Mapping[str, Any]) -> M:
    given, known = str(tables.get("format")), model.model_fields.get("format")
    if known and given.isdecimal() and float(given) > known.default:
        raise InputError(f"it is in format {given}, newer than this version reads; upgrade bim-shearwall")
    try:
        return model.model_validate(tables)
    except ValidationError as refusal:
        errors = refusal.errors(include_url=False)
    # A misspelt key is also a missing one: name the cause, not the effect.
    first = next((error for error in errors if error["type"] == "extra_forbidden"), errors[0])
    raise InputError(_worded(model, first))


def nearest(word: str, known: Collection[str]) -> str | None:
    """The known word most like `word`, whatever its letter case."""
    by_case = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold()[:100], by_case, n=1)
    return by_case[close[0]] if close else None


def _worded(root: type[BaseModel], error: Mapping[str, Any]) -> str:
    kind, (header, model, rest) = error["type"], _table_at(root, error["loc"])
    name = str(rest[0]) if rest else ""
    if kind == "extra_forbidden":
        return _at(header, f"unknown key {as_typed(name)}; {_key_hint(root, model, name)}")
    if kind == "missing" and len(rest) == 1:
        return _at(header, f"`{name}` is missing{_choices(model, name)}")
    if kind == "missing" and not rest:
        cause = "this table is missing"
    elif kind == "missing":
        cause = 'a point needs both x and y, such as ["10 ft", "0 ft"]'
    elif kind == "value_error":
        cause = str(error["ctx"]["error"])
    elif kind == "tuple_type" and isinstance(error["input"], dict) and not header:
        cause = f"write [[{name}]], with double brackets, over each entry"
    elif kind == "model_type" and isinstance(error["input"], list) and not header.startswith("[["):
        cause = "write this header with single brackets"
    elif kind in _NEEDS:
        cause = f"{as_typed(error['input'])} {_NEEDS[kind].format(**error.get('ctx', {}))}"
    else:
        cause = f"{as_typed(error['input'])}: {error['msg']}"
    return _at(", ".join(filter(None, (header, name))), cause)


def _at(place: str, cause: str) -> str:
    return f"{place}: {cause}" if place else cause


def _table_at(
    root: type[BaseModel], location: Sequence[str | int]
) -> tuple[str, type[BaseModel], Sequence[str | int]]:
    """The innermost table on the way to a value: its header as typed, its model, and the rest of the way."""
    model, path, entry = root, [], ""
    while location and (inner := _tables(model).get(str(location[0]))):
        container, table = inner
        depth = 2 if container in (tuple, list, dict) else 1
        if len(location) < depth or (len(location) == 1 and container is not None):
            break
        path.append(str(location[0]))
        if isinstance(index := location[depth - 1], int):
            entry = f" number {index + 1}"
        elif depth == 2:
            path.append(index if index.isidentifier() else as_typed(index))
            if len(location) > 2 and isinstance(number := location[2], int):
                entry, depth = f" number {number + 1}", 3
        model, location = table, location[depth:]
    header = ".".join(path)
    return (f"[[{header}]]{entry}" if entry else f"[{header}]" if header else ""), model, location


def _tables(model: type[BaseModel]) -> dict[str, tuple[object, type[BaseModel]]]:
    """The keys that hold tables, each with its container, if it has one, and its model."""
    found: dict[str, tuple[object, type[BaseModel]]] = {}
    for name, field in model.model_fields.items():
        origin = get_origin(field.annotation)
        for inner in _types_in(field.annotation):
            if get_origin(inner) is None and isinstance(inner, type) and issubclass(inner, BaseModel):
                found[field.alias or name] = (origin if origin in (tuple, list, dict) else None, inner)
    return found


def _types_in(annotation: object) -> Iterator[object]:
    yield annotation
    for argument in get_args(annotation):
        yield from _types_in(argument)


def _keys(model: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in model.model_fields.items()]


def _choices(model: type[BaseModel], name: str) -> str:
    for own, field in model.model_fields.items():
        if (field.alias or own) == name and get_origin(field.annotation) is Literal:
            return f"; give {' or '.join(map(as_typed, get_args(field.annotation)))}"
    return ""


def _homes(root: type[BaseModel], name: str) -> Iterator[str]:
    for header, (container, table) in _tables(root).items():
        if name in _keys(table):
            yield f"[{header}.NAME]" if container is dict else f"[[{header}]]" if container else f"[{header}]"


def _key_hint(root: type[BaseModel], model: type[BaseModel], name: str) -> str:
    keys = _keys(model)
    hints = []
    inside = [known for known in keys if known in name.lower().split("_")]
    if close := nearest(name, keys) or next(iter(inside), None):
        hints.append(f'the nearest valid one is "{close}"')
    if homes := list(_homes(root, name)):
        hints.append(f'"{name}" belongs under {" or ".join(homes)}')
    return ", and ".join(hints) or f"the keys here are {', '.join(keys)}"
