"""The design tables, as packaged CSV files."""

import csv
import io
from functools import cache
from importlib.resources import files


@cache
def rows(name: str) -> tuple[dict[str, str], ...]:
    """The rows of `data/NAME.csv`. They are shared: do not change them. A line with # first is a note."""
    text = files("bim_shearwall.standards").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(line for line in io.StringIO(text) if not line.startswith("#")))
