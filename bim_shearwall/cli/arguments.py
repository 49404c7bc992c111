"""Arguments that several commands take."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bim_shearwall.errors import InputError

if TYPE_CHECKING:
    from bim_shearwall.model.results import Results


class DisplayUnits(StrEnum):
    us = "us"
    si = "si"


ModelArgument = Annotated[Path, typer.Argument(metavar="MODEL", help="An .ifc or .ifczip file.")]
UnitsOption = Annotated[
    DisplayUnits, typer.Option("--units", case_sensitive=False, help="The units to display results in.")
]


def load_results(path: Path) -> Results:
    from bim_shearwall.model.results import Results

    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"results file {path} cannot be read: {error.strerror}") from None
    try:
        return Results.from_json(data.removeprefix(b"\xef\xbb\xbf"))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
