"""`wall`: one wall with no model, by every method that applies."""

from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli import terminal
from bim_shearwall.cli.arguments import DisplayUnits, UnitsOption


def wall(
    file: Annotated[Path, typer.Argument(metavar="WALL.toml", help="The wall, its assembly and its shear.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the wall's record as JSON.")] = False,
    units: UnitsOption = DisplayUnits.us,
) -> None:
    """Check one wall with no model, and compare every method on it."""
    import msgspec

    from bim_shearwall.design.single_wall import check_single_wall
    from bim_shearwall.outputs import exit_code
    from bim_shearwall.reports.console_wall import wall_text

    checked = check_single_wall(file)
    if as_json:
        terminal.emit(msgspec.json.encode(checked.wall) + b"\n")
    else:
        terminal.show(wall_text(checked, units.value))
    raise typer.Exit(exit_code(checked.wall.status))
