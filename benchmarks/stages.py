"""Runs the command line, and prints when each stage ends and the peak memory by then, as JSON on stderr."""

import json
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

STARTED = time.perf_counter()

from bim_shearwall.cli import main, terminal  # noqa: E402 - the imports are part of what is timed
from bim_shearwall.model.common import Progress  # noqa: E402

marks: dict[str, tuple[float, float]] = {}
stage = "Starting"


def mark(following: str, done: int = 0, total: int = 0) -> None:
    global stage
    if following != stage:
        marks[stage] = (
            time.perf_counter() - STARTED,
            resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        )
        stage = following


@contextmanager
def timed() -> Iterator[Progress]:
    yield mark
    mark("Saving and summarising")


if __name__ == "__main__":
    terminal.progress_bar = timed
    try:
        main.main()
    except SystemExit:
        mark("")
        print(json.dumps(marks), file=sys.stderr)
