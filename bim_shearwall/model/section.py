"""What every table of an input file has in common: it is frozen, strict on keys, and lenient on spelling."""

import re
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo, field_validator

from bim_shearwall.errors import InputError

_SYNONYMS: dict[str, tuple[str | int, ...]] = {
    "1": ("I",),
    "2": ("II", "No.2"),
    "3": ("III",),
    "4": ("IV",),
    "716": (16,),
    "722": (22,),
    "2016": (16,),
    "2022": (22,),
    "structural1": ("structural_i",),
}


def folded(text: object) -> str:
    """Without letter case, spaces or punctuation: "Structural I" and "structural_i" are one word."""
    return re.sub(r"[\W_]", "", str(text)).casefold()


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _any_spelling(cls, value: object, info: ValidationInfo) -> object:
        choices = _choices(cls, info.field_name)
        if not choices or value is None:
            return value
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        word = folded(value) if isinstance(value, str) else str(value).casefold()
        for choice in choices:
            if folded(choice) == word or choice in _SYNONYMS.get(word, ()):
                return choice
        listed = ", ".join(as_typed(choice) for choice in choices)
        raise InputError(f"{as_typed(value)} is not one of {listed}")


@cache
def _choices(section: type[Section], name: str) -> tuple[str | int, ...]:
    annotation = section.model_fields[name].annotation
    literals = (a for a in (annotation, *get_args(annotation)) if get_origin(a) is Literal)
    return tuple(choice for literal in literals for choice in get_args(literal))


def as_typed(value: object) -> str:
    """A value as it stands in a file, cut short."""
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else "a list"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def key(name: str, description: str, default: Any = ..., **limits: Any) -> Any:
    """A field whose key in the file differs from its name, which carries a unit."""
    return Field(default, alias=name, description=description, **limits)


def _name(value: object) -> object:
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, str) and not value.strip():
        raise InputError("this is empty; give a name, or leave the key out")
    return value


def _ratio(value: object) -> object:
    if isinstance(value, bool):
        raise InputError(f"{as_typed(value)} is not a number")
    return re.sub(r"(?<=\d) ?g$", "", value.strip().lower()) if isinstance(value, str) else value


Name = Annotated[str, BeforeValidator(_name, json_schema_input_type=str | int)]
"""Of a storey, line, structure or device. `structure = 2` is the name "2"."""

PlainNumber = BeforeValidator(_ratio)
