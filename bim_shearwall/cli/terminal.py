"""Standard output and standard error, whatever their encoding, and whether or not anyone still reads them."""

from __future__ import annotations

import codecs
import errno
import io
import os
import sys
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

_QUIET_SECONDS = 1.0  # a short run shows no bar
_REDRAW_SECONDS = 0.1
_SPELT = {
    "×": "x",
    "−": "-",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "°": " deg",
    "’": "'",
    "√": "sqrt",
    "Σ": "Sum ",
}


def tolerate_any_encoding() -> None:
    codecs.register_error("spelt", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelt")


def _spelt(error: UnicodeError) -> tuple[str, int]:
    """The nearest ASCII for a sign that the stream's encoding lacks."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    sign = error.object[error.start]
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _SPELT.get(sign) or bare or "?", error.start + 1


@contextmanager
def _reader_may_leave(stream: TextIO) -> Iterator[None]:
    """`| head` must not change the exit code, which carries the verdict."""
    try:
        yield
        stream.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def show(content: str | Text) -> None:
    """Print to standard output. Text is never taken for markup."""
    from rich.console import Console

    from bim_shearwall.reports.console_text import Page

    class Output(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError(errno.EPIPE, "broken pipe")

    if isinstance(content, str):
        page = Page()
        for line in content.split("\n"):
            page.line(line)
        content = page.text()
    console = Output()
    with _reader_may_leave(sys.stdout):
        console.print(_wrapped(content, console) if sys.stdout.isatty() else content, soft_wrap=True)


def _wrapped(text: Text, console: Console) -> Text:
    """Long lines break between words, and keep their indent."""
    from rich.text import Text

    lines = []
    for line in text.split():
        if line.cell_len <= console.width:
            lines.append(line)
            continue
        indent = len(line) - len(line.plain.lstrip())
        for number, part in enumerate(line[indent:].wrap(console, max(console.width - indent - 2, 20))):
            lines.append(Text(" " * (indent + 2 * bool(number))) + part)
    return Text("\n").join(lines)


def emit(data: bytes) -> None:
    """Write bytes to standard output as they are."""
    with _reader_may_leave(sys.stdout):
        sys.stdout.flush()
        sys.stdout.buffer.write(data)


def complain(message: str) -> None:
    """Print one line to standard error."""
    from bim_shearwall.reports.console_text import plain

    with _reader_may_leave(sys.stderr):
        sys.stderr.write(plain(message) + "\n")


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Gives a `Progress` that draws on standard error, if that is a terminal and the run proves long."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task("")
    due = time.monotonic() + _QUIET_SECONDS

    def report(stage: str, done: int, total: int) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + _REDRAW_SECONDS
            bar.update(task, description=stage[:1].upper() + stage[1:], completed=done, total=max(total, 1))
            bar.start()
            bar.refresh()

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()
