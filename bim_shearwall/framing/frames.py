"""The project's steel frames and proprietary panels, put in their lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from bim_shearwall.errors import InputError
from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.facets import enough
from bim_shearwall.framing.lines import SPREAD_FT, across, carries_shear, mean_position
from bim_shearwall.framing.names import folded, known_name
from bim_shearwall.framing.plan import NEAR_FT, Axes, along_axis, lengths_beside, runs_backwards, strips
from bim_shearwall.framing.runs import Run
from bim_shearwall.model.common import Axis, Point, within
from bim_shearwall.model.project import Frame


@dataclass(slots=True, eq=False)
class FrameRun:
    given: Frame
    storey: int
    direction: Axis
    start: Point
    end: Point
    over: list[Deck]
    line: str = ""
    like: Run | None = None  # the wall whose base and height it has
    thickness: float = 0.5


def place_frames(
    frames: Sequence[tuple[int, Frame, int]], walls: Sequence[Run], decks: Sequence[Deck], axes: Axes
) -> list[FrameRun]:
    """`frames` gives each with its number in the project and its storey."""
    placed: list[FrameRun] = []
    for number, frame, storey in frames:
        label = f'[[frames]] {number} ("{frame.name}")'
        own = [run for run in walls if run.storey == storey]
        if frame.start_ft is None or frame.end_ft is None:
            placed.append(_in_line(frame, storey, own, placed, label))
        else:
            ends = axes.point(frame.start_ft), axes.point(frame.end_ft)
            run = _between(frame, storey, ends, [deck for deck in decks if deck.storey == storey], label)
            _join_line(run, [*walls, *placed], label)
            placed.append(run)
    return placed


def _in_line(
    frame: Frame, storey: int, walls: Sequence[Run], placed: Sequence[FrameRun], label: str
) -> FrameRun:
    problem = f'{label}: give it `start` and `end`, since storey "{frame.storey}" has no line'
    name = known_name(frame.line or "", sorted(run.line for run in walls), problem)
    members = sorted((run for run in walls if run.line == name), key=lambda run: -run.shape.length_ft)
    direction = members[0].direction
    if direction == "skew":
        raise InputError(f'{label}: line "{name}" is skew, and a frame must lie along an axis')
    narrow = [run for run in members if not carries_shear(run)]
    if narrow:
        wall = next((run for run in narrow if all(run is not other.like for other in placed)), narrow[0])
        return FrameRun(frame, storey, direction, wall.start, wall.end, list(wall.over), name, wall)
    axis, position = int(direction == "y"), mean_position(members, direction)
    low, high = min(run.start[axis] for run in members), max(run.end[axis] for run in members)
    start, end = ((position, at) if axis else (at, position) for at in (low, high))
    return FrameRun(frame, storey, direction, start, end, list(members[0].over), name, members[0])


def _between(
    frame: Frame, storey: int, ends: tuple[Point, Point], decks: Sequence[Deck], label: str
) -> FrameRun:
    start, end = ends
    dx, dy = end[0] - start[0], end[1] - start[1]
    if not (along_axis(dx, dy) or along_axis(dy, dx)):
        raise InputError(f"{label}: a frame must lie within 5 degrees of one of the structure's axes")
    if runs_backwards(dx, dy):
        start, end = end, start
    run = FrameRun(frame, storey, "x" if along_axis(dx, dy) else "y", start, end, [])
    pairs = np.array([[0] * len(decks), range(len(decks))], dtype=np.intp)
    plans = np.array([deck.plan for deck in decks], dtype=object)
    shared = lengths_beside([run], plans, pairs, strips([run], NEAR_FT)).tolist()
    run.over = [deck for deck, n in zip(decks, shared, strict=True) if n and enough(n, max(abs(dx), abs(dy)))]
    if not run.over:
        raise InputError(
            f'{label}: no floor or roof of storey "{frame.storey}" is over it. '
            "`start` and `end` are in the model's own plan coordinates"
        )
    return run


def _join_line(run: FrameRun, others: Sequence[Run | FrameRun], label: str) -> None:
    """Into the line that it names, else the nearest that can take it, else a new one."""
    position = across(run, run.direction)
    lines: dict[str, list[Run | FrameRun]] = {}
    for other in others:
        lines.setdefault(other.line, []).append(other)

    def spread(name: str) -> float:
        own = [other for other in lines[name] if other.storey == run.storey] or lines[name]
        positions = [position, *(across(other, run.direction) for other in own)]
        return max(positions) - min(positions) if own[0].direction == run.direction else np.inf

    spelling = {folded(name): name for name in lines}
    if run.given.line is not None:
        run.line = spelling.get(folded(run.given.line), run.given.line)
        if run.line in lines and spread(run.line) > 2 * SPREAD_FT:
            raise InputError(f'{label}: `start` and `end` are not on line "{run.line}"')
        return
    near = [name for name in lines if within(spread(name), SPREAD_FT)]
    near.sort(key=lambda name: (all(other.storey != run.storey for other in lines[name]), spread(name), name))
    run.line = near[0] if near else next(name for n in count(1) if folded(name := f"F{n}") not in spelling)
