"""The `diff` command."""

from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli import terminal
from bim_shearwall.cli.arguments import DisplayUnits, UnitsOption, load_results


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="The results before the revision.")],
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="The results after it.")],
    units: UnitsOption = DisplayUnits.us,
) -> None:
    """Show what a revision of the model changed, and why."""
    from bim_shearwall.reports.diff.differences import differences

    terminal.show(differences(load_results(old), load_results(new), units.value))
