"""The `inspect` command."""

from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli import terminal
from bim_shearwall.cli.arguments import DisplayUnits, ModelArgument, UnitsOption


def inspect(
    model: ModelArgument,
    project_file: Annotated[
        Path | None,
        typer.Option("--project", "-p", metavar="FILE", help="Apply this project file's rules first."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print JSON, with each IFC wall as modelled.")
    ] = False,
    units: UnitsOption = DisplayUnits.us,
) -> None:
    """Show what was read, skipped and doubted. It needs no loads."""
    from bim_shearwall import pipeline
    from bim_shearwall.model.project import Project
    from bim_shearwall.model.project_file import load_project
    from bim_shearwall.reports.console_inspection import inspection_text
    from bim_shearwall.reports.inspection import inspection_of

    project = load_project(project_file) if project_file else Project()
    unloaded = project.model_copy(update={"seismic": None, "wind": None, "forces": (), "line_forces": ()})
    with terminal.progress_bar() as progress:
        found = inspection_of(*pipeline.survey(model, unloaded, progress=progress))
    if as_json:
        terminal.emit(found.to_json())
    else:
        terminal.show(inspection_text(found, units.value))
