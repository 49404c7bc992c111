"""Names for lines, the same on every storey: from the grid, from rules, or by letter and number."""

from bisect import bisect_left, insort
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from string import ascii_uppercase

from bim_shearwall.errors import InputError
from bim_shearwall.framing.lines import SPREAD_FT, Band, across, band_near, bands_of
from bim_shearwall.framing.names import folded
from bim_shearwall.framing.plan import Axes, along_axis
from bim_shearwall.framing.runs import Run
from bim_shearwall.model.common import AXES, Axis, within
from bim_shearwall.model.elements import GridAxis

_ON_GRID_FT = 2.0


@dataclass(slots=True, eq=False)
class _Stack:
    """The lines of several storeys that stand over each other."""

    position: float
    bands: dict[int, Band]
    name: str = ""


def name_lines(runs: Sequence[Run], grid: Sequence[GridAxis], axes: Axes) -> None:
    """Put each shear wall in a line, and give the other walls the name of any line that they stand in."""
    sorted_runs: dict[tuple[str, int], list[Run]] = {}
    for run in runs:
        sorted_runs.setdefault((run.direction, run.storey), []).append(run)
    tags = _grid_positions(grid, axes)
    taken = {folded(axis.tag) for axis in grid}
    given: set[str] = set()
    for direction in AXES:
        storeys = [group for (along, _), group in sorted(sorted_runs.items()) if along == direction]
        bands = [bands_of([run for run in group if run.left_out is None], direction) for group in storeys]
        stacks = _stacks([band for storey in bands for band in storey])
        _name_from_grid(stacks, tags[direction], given)
        spare = (name for name in (_letters() if direction == "x" else map(str, count(1))))
        for stack in stacks:
            stack.name = stack.name or next(name for name in spare if folded(name) not in taken | given)
            given.add(folded(stack.name))
            for band in stack.bands.values():
                for run in band.runs:
                    run.line = stack.name
        for group, storey in zip(storeys, bands, strict=True):
            for run in group:
                if run.left_out is not None and (near := band_near(storey, across(run, direction))):
                    run.line = near.runs[0].line
    skew = [run for run in runs if run.left_out is None and run.direction == "skew"]
    _name_skew(skew, (name for n in count(1) if folded(name := f"S{n}") not in taken | given))


def _letters() -> Iterator[str]:
    return ("".join(letters) for size in count(1) for letters in product(ascii_uppercase, repeat=size))


def _stacks(bands: list[Band]) -> list[_Stack]:
    stacks: list[_Stack] = []
    for tolerance in (1.0, SPREAD_FT):  # lines straight over each other pair up first
        left = []
        for band in sorted(bands, key=lambda band: (band.storey, -round(band.length, 3))):
            index = bisect_left(stacks, band.position, key=lambda stack: stack.position)
            near = [s for s in stacks[max(index - 1, 0) : index + 1] if band.storey not in s.bands]
            stack = min(near, key=lambda s: round(abs(s.position - band.position), 3), default=None)
            gap = abs(stack.position - band.position) if stack else float("inf")
            if stack and within(gap, tolerance):
                stack.bands[band.storey] = band
            elif within(gap, SPREAD_FT):
                left.append(band)
            else:
                insort(stacks, _Stack(band.position, {band.storey: band}), key=lambda s: s.position)
        bands = left
    return stacks


def _grid_positions(grid: Sequence[GridAxis], axes: Axes) -> dict[Axis, list[tuple[float, str]]]:
    found: dict[Axis, list[tuple[float, str]]] = {"x": [], "y": []}
    for axis in grid:
        (x0, y0), (x1, y1) = axes.point(axis.start_ft), axes.point(axis.end_ft)
        if not axis.tag.strip() or (x0, y0) == (x1, y1):
            continue
        if along_axis(x1 - x0, y1 - y0):
            found["x"].append(((y0 + y1) / 2, axis.tag.strip()))
        elif along_axis(y1 - y0, x1 - x0):
            found["y"].append(((x0 + x1) / 2, axis.tag.strip()))
    return {direction: sorted(set(tags)) for direction, tags in found.items()}


def _name_from_grid(stacks: list[_Stack], tags: list[tuple[float, str]], given: set[str]) -> None:
    """A line on a grid line takes its tag. One between takes the tag before it, as in "B.1"."""
    if not tags:
        return
    nearest = []
    for stack in stacks:
        index = bisect_left(tags, stack.position, key=lambda tag: tag[0])
        gap, tag = min((abs(at - stack.position), tag) for at, tag in tags[max(index - 1, 0) : index + 1])
        nearest.append((round(gap, 3), tag, tags[max(index - 1, 0)][1], stack))
    for gap, tag, _, stack in sorted(nearest, key=lambda row: row[0]):
        if gap <= _ON_GRID_FT and folded(tag) not in given:
            stack.name = tag
            given.add(folded(tag))
    if not any(stack.name for stack in stacks):
        return  # the grid is another building's
    for _, _, before, stack in nearest:
        stack.name = stack.name or next(
            name for n in count(1) if folded(name := f"{before}.{n}") not in given
        )
        given.add(folded(stack.name))


def _name_skew(runs: list[Run], spare: Iterator[str]) -> None:
    named: dict[tuple[int, ...], tuple[str, int]] = {}
    for run in sorted(runs, key=lambda run: (run.storey, run.start, run.end)):
        key = tuple(round(value / 2 + 0.123) for value in (*run.start, *run.end))
        name, storey = named.get(key, ("", run.storey))
        run.line = name if storey != run.storey else next(spare)
        named[key] = (run.line, run.storey)


def rename_lines(runs: Sequence[Run], given_name: Callable[[Run], str | None]) -> None:
    """Move walls to the lines that rules name. A line elsewhere that had such a name gets a prime."""
    given = {run: name for run in runs if (name := given_name(run))}
    spelling = {folded(run.line): run.line for run in runs if run not in given}
    moved: dict[str, list[Run]] = {}
    for run, name in given.items():
        run.line = spelling.setdefault(folded(name), name)
        moved.setdefault(run.line, []).append(run)
    for name, members in moved.items():
        walls = [run for run in members if run.left_out is None] or members
        direction = walls[0].direction
        if any(run.direction != direction for run in walls):
            raise InputError(f'line_name "{name}" is given to walls that run in different directions')
        if direction == "skew" and len({run.storey for run in walls}) < len(walls):
            raise InputError(f'line_name "{name}" is given to two skew walls; each is a line of its own')
        old = [run for run in runs if run.line == name and run not in given]
        joins = bool(old) and direction == old[0].direction != "skew"
        if not (joins and abs(across(old[0], direction) - across(walls[0], direction)) <= 2 * SPREAD_FT):
            primed = next(new for n in count(1) if folded(new := name + "'" * n) not in spelling)
            for run in old:
                run.line = primed
