"""The `check` command."""

from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli import terminal
from bim_shearwall.cli.arguments import DisplayUnits, ModelArgument, UnitsOption
from bim_shearwall.errors import InputError


def check(
    model: ModelArgument,
    project_file: Annotated[
        Path | None,
        typer.Option(
            "--project", "-p", metavar="FILE", help="The project file. Default: STEM.toml beside the model."
        ),
    ] = None,
    directory: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Where to write. Default: beside the model."),
    ] = None,
    kinds: Annotated[
        str,
        typer.Option("--outputs", metavar="LIST", help="Any of ifc,json,html,pdf,xlsx,csv,bcf,junit."),
    ] = "ifc,json,html",
    sds: Annotated[float | None, typer.Option(metavar="G", help="The site's SDS.")] = None,
    sd1: Annotated[float | None, typer.Option(metavar="G", help="The site's SD1.")] = None,
    wind_speed: Annotated[
        str | None, typer.Option(metavar="MPH", help='The basic wind speed: 115, or with a unit, "51 m/s".')
    ] = None,
    exposure: Annotated[str | None, typer.Option(metavar="B|C|D", help="The wind exposure category.")] = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Add every method's capacity for each wall.")
    ] = False,
    units: UnitsOption = DisplayUnits.us,
) -> None:
    """Check or design every shear wall in a model.

    The site values override those in the project file, so a first run needs no file. The model is never changed.
    """
    from bim_shearwall import outputs
    from bim_shearwall.model.project import Project
    from bim_shearwall.model.project_file import load_project, with_site

    wanted = outputs.checked_kinds(kinds.split(","))
    directory = model.parent if directory is None else directory
    outputs.require_folder(directory)
    project_file = project_file or _project_beside(model)
    project = load_project(project_file) if project_file else Project()
    project = with_site(project, sds=sds, sd1=sd1, wind_speed_mph=_mph(wind_speed), exposure=exposure)

    from bim_shearwall import pipeline
    from bim_shearwall.reports.console import summary

    with terminal.progress_bar() as progress:
        results, targets = pipeline.run(model, project, compare=compare, progress=progress)
        files: dict[str, bytes] = {}
        for done, kind in enumerate(wanted):
            progress(f"Writing {kind}", done, len(wanted))
            files |= outputs.render([kind], results, targets, model, units=units.value)
    inputs = [model, project_file] if project_file else [model]
    written = outputs.write_files(files, directory, model.stem, inputs=inputs)
    terminal.show(summary(results, units.value, read=inputs, written=written))
    raise typer.Exit(outputs.exit_code(results.status))


def _project_beside(model: Path) -> Path | None:
    stems = (model.stem, model.stem.removesuffix(".checked"))
    return next((path for stem in stems if (path := model.parent / f"{stem}.toml").is_file()), None)


def _mph(speed: str | None) -> float | None:
    from bim_shearwall.units import parse_quantity

    if speed is None:
        return None
    try:
        return parse_quantity(f"{speed} mph" if speed.strip()[-1:].isdigit() else speed, "mph")
    except InputError as error:
        raise InputError(f"--wind-speed: {error}") from None
