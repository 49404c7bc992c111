"""The files that a finished job offers."""

from functools import cache
from typing import Literal, NamedTuple

from bim_shearwall.outputs import is_installed

Kind = Literal["ifc", "json", "html", "pdf", "xlsx", "csv", "bcf", "junit", "project"]


class Format(NamedTuple):
    suffix: str
    media_type: str


KINDS: dict[str, Format] = {
    "ifc": Format("checked.ifc", "application/x-step"),
    "json": Format("results.json", "application/json"),
    "html": Format("report.html", "text/html"),
    "pdf": Format("report.pdf", "application/pdf"),
    "xlsx": Format("schedules.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": Format("schedules.zip", "application/zip"),
    "bcf": Format("bcf", "application/octet-stream"),
    "junit": Format("junit.xml", "application/xml"),
    "project": Format("toml", "application/toml"),
}


@cache
def available_kinds() -> tuple[str, ...]:
    return tuple(filter(is_installed, KINDS))
