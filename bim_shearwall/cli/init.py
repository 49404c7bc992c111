"""The `init` command."""

from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli import terminal
from bim_shearwall.cli.arguments import load_results
from bim_shearwall.errors import InputError

_STANDARD_OUTPUT = Path("-")


def init(
    model: Annotated[Path | None, typer.Argument(metavar="[MODEL]", help="An .ifc or .ifczip file.")] = None,
    results_file: Annotated[
        Path | None,
        typer.Option("--from", metavar="RESULTS.json", help="Lock in the design in these results."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Default: STEM.toml beside the input. - prints it."
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a project file for a model, or lock a design into one.

    With MODEL, the file is commented and names the model's storeys, lines and wall types.
    With --from, it holds the project that was checked and one rule for each shear wall.
    """
    from bim_shearwall.outputs import write_atomically

    given = model or results_file
    if given is None:
        raise InputError("give a model, or --from RESULTS.json")
    name = f"{given.stem if model else given.stem.removesuffix('.results')}.toml"
    path = given.parent / name if output is None else output / name if output.is_dir() else output
    occupied = path != _STANDARD_OUTPUT and path.exists() and not force
    if results_file:
        text, done = _locked(results_file, path if occupied else None)
    elif occupied:
        raise InputError(f"{path} already exists; name another file with -o, or replace it with --force")
    else:
        text, done = _starter(given), "Enter the site values in it, then run `bim-shearwall check`."
    if path == _STANDARD_OUTPUT:
        terminal.emit(text.encode())
        return
    write_atomically({path: text.encode()}, inputs=filter(None, (model, results_file)))
    terminal.show(f"{'Added to' if occupied else 'Wrote'} {path}. {done}")


def _starter(model: Path) -> str:
    from bim_shearwall import pipeline
    from bim_shearwall.model.project import Project
    from bim_shearwall.reports.starter_project import starter_project

    with terminal.progress_bar() as progress:
        return starter_project(*pipeline.survey(model, Project(), progress=progress))


def _locked(results_file: Path, existing: Path | None) -> tuple[str, str]:
    from bim_shearwall.reports.locked_project import added_to, lockable, locked_project, locked_toml

    results = load_results(results_file)
    locked, total = len(lockable(results)), len(results.shear_walls)
    if not locked:
        raise InputError(f"{results_file} holds no design to lock: no shear wall in it passes or is proposed")
    done = f"The design of {locked} of {total} shear walls is locked."
    if locked < total:
        done += " The others fail or were not checked, and are left open."
    if existing is None:
        return locked_toml(results), done
    try:
        text = added_to(existing.read_bytes(), locked_project(results))
    except OSError as error:
        raise InputError(f"{existing} cannot be read: {error.strerror}") from None
    if text is None:
        raise InputError(
            f"{existing} already exists, and is not the project behind these results; "
            "name another file with -o, or replace it with --force"
        )
    return text, done
