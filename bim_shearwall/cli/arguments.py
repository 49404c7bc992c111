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
ProjectOption = Annotated[
    Path | None,
    typer.Option(
        "--project", "-p", metavar="FILE", help="The project file. Default: STEM.toml beside the model."
    ),
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="DIR", help="Where to write. Default: beside the model."),
]
KindsOption = Annotated[
    list[str] | None,
    typer.Option(
        "--outputs",
        metavar="LIST",
        help="Any of ifc,json,html,pdf,xlsx,csv,bcf,junit. Default: ifc,json,html.",
    ),
]
SdsOption = Annotated[float | None, typer.Option("--sds", metavar="G", help="The site's SDS.")]
Sd1Option = Annotated[float | None, typer.Option("--sd1", metavar="G", help="The site's SD1.")]
WindSpeedOption = Annotated[
    str | None,
    typer.Option("--wind-speed", metavar="MPH", help='The basic wind speed: 115, or with a unit, "51 m/s".'),
]
ExposureOption = Annotated[
    str | None, typer.Option("--exposure", metavar="B|C|D", help="The wind exposure category.")
]
CompareOption = Annotated[bool, typer.Option("--compare", help="Add every method's capacity for each wall.")]


def project_beside(model: Path) -> Path | None:
    stems = (model.stem, model.stem.removesuffix(".checked"))
    return next((path for stem in stems if (path := model.parent / f"{stem}.toml").is_file()), None)


def mph(speed: str | None) -> float | None:
    from bim_shearwall.units import parse_quantity

    if speed is None:
        return None
    try:
        return parse_quantity(
            f"{speed} mph" if speed.strip().removesuffix(".")[-1:].isdigit() else speed, "mph"
        )
    except InputError as error:
        raise InputError(f"--wind-speed: {error}") from None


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
