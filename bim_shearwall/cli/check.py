"""The `check` command."""

import typer

from bim_shearwall.cli import arguments, terminal


def check(
    model: arguments.ModelArgument,
    project_file: arguments.ProjectOption = None,
    directory: arguments.OutputOption = None,
    kinds: arguments.KindsOption = None,
    sds: arguments.SdsOption = None,
    sd1: arguments.Sd1Option = None,
    wind_speed: arguments.WindSpeedOption = None,
    exposure: arguments.ExposureOption = None,
    compare: arguments.CompareOption = False,
    units: arguments.UnitsOption = arguments.DisplayUnits.us,
) -> None:
    """Check or design every shear wall in a model.

    Site values given here override the project file's, so a first run needs no file.
    """
    from bim_shearwall import outputs
    from bim_shearwall.model.project import Project
    from bim_shearwall.model.project_file import load_project, with_site

    wanted = outputs.checked_kinds(kinds)
    directory = model.parent if directory is None else directory
    outputs.require_folder(directory)
    project_file = project_file or arguments.project_beside(model)
    project = load_project(project_file) if project_file else Project()
    project = with_site(
        project, sds=sds, sd1=sd1, wind_speed_mph=arguments.mph(wind_speed), exposure=exposure
    )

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
