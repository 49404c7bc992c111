"""The `explain` command."""

from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli import terminal
from bim_shearwall.cli.arguments import load_results


def explain(
    results_file: Annotated[Path, typer.Argument(metavar="RESULTS.json", help="Written by `check`.")],
    wall: Annotated[
        str,
        typer.Argument(
            metavar="ID", help="A shear wall's id (1-A-1), GlobalId or name, or a hold-down's id."
        ),
    ],
) -> None:
    """Show where a wall's shear and hold-down forces came from."""
    from bim_shearwall.reports.explain.explanation import explanation

    terminal.show(explanation(load_results(results_file), wall))
