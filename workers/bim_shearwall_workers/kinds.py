"""The files that a finished job offers."""

from functools import cache
from importlib.util import find_spec
from typing import Literal, NamedTuple

Kind = Literal["ifc", "json", "html", "pdf", "xlsx", "csv", "bcf", "junit", "project"]


class Format(NamedTuple):
    suffix: str
    media_type: str
    module: str | None = None  # that its optional extra installs


KINDS: dict[str, Format] = {
    "ifc": Format("checked.ifc", "application/x-step"),
    "json": Format("results.json", "application/json"),
    "html": Format("report.html", "text/html"),
    "pdf": Format("report.pdf", "application/pdf", "typst"),
    "xlsx": Format("schedules.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": Format("schedules.zip", "application/zip"),
    "bcf": Format("bcf", "application/octet-stream", "bcf"),
    "junit": Format("junit.xml", "application/xml"),
    "project": Format("toml", "application/toml"),
}


@cache
def available_kinds() -> tuple[str, ...]:
    return tuple(kind for kind, form in KINDS.items() if form.module is None or find_spec(form.module))
