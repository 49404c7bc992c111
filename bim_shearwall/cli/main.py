"""The `bim-shearwall` command. Each command imports what it needs when it runs, so that `--help` is quick."""

import errno
import gc
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from bim_shearwall._version import __version__
from bim_shearwall.cli import terminal
from bim_shearwall.errors import InputError

REFUSED = 2
INTERNAL_ERROR = 4

# Each is the function of that name in the module of that name.
_COMMANDS = ("check", "inspect", "init", "wall", "explain", "diff")
_USERS_TO_MEND = (errno.EACCES, errno.ENAMETOOLONG, errno.ENOSPC)
_TRACEBACK = "BIM_SHEARWALL_TRACEBACK"


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except (EOFError, BrokenPipeError) as error:
            # Typer would exit 1 for these, which here means that a wall fails.
            raise RuntimeError(repr(error)) from error


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.show(f"bim-shearwall {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    """Checks the light-frame wood shear walls of an IFC model (SDPWS, ASCE 7).

    Exit codes: 0 everything passes or is proposed; 1 something fails; 2 input refused; 3 something is
    estimated or not checked; 4 internal error.
    """


def _commands(wanted: str | None) -> dict[str, Callable[..., Any]]:
    own = [wanted] if wanted in _COMMANDS else _COMMANDS
    commands = {name: getattr(import_module(f"bim_shearwall.cli.{name}"), name) for name in own}
    if wanted in commands:
        return commands
    from importlib.metadata import entry_points

    for entry in entry_points(group="bim_shearwall.commands"):
        try:
            commands.setdefault(entry.name, entry.load())
        except Exception as error:
            if entry.name == wanted:
                raise
            terminal.complain(f"warning: the {entry.name} command could not be loaded: {error}")
    return commands


def _run(arguments: list[str]) -> None:
    app = typer.Typer(
        cls=_Commands,
        callback=_root,
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
        no_args_is_help=True,
    )
    for name, command in _commands(arguments[0] if arguments else None).items():
        app.command(name)(command)
    typer.main.get_command(app).main(arguments, prog_name="bim-shearwall")


def main(arguments: Sequence[str] | None = None) -> None:
    # The matrices are small, so more threads only compete with other workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)  # a large model makes millions of records, and few cycles
    terminal.tolerate_any_encoding()
    try:
        _run(list(sys.argv[1:] if arguments is None else arguments))
    except InputError as error:
        terminal.complain(f"error: {error}")
        sys.exit(REFUSED)
    except Exception as error:
        if isinstance(error, OSError) and error.errno in _USERS_TO_MEND:
            terminal.complain(f"error: {error.filename or 'the output'}: {error.strerror}")
            sys.exit(REFUSED)
        if os.environ.get(_TRACEBACK):
            sys.excepthook(type(error), error, error.__traceback__)
        terminal.complain(f"internal error: {type(error).__name__}: {str(error)[:300]}")
        terminal.complain(f"This is a fault in bim-shearwall {__version__}. Set {_TRACEBACK}=1 to see where.")
        sys.exit(INTERNAL_ERROR)
