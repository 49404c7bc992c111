"""Parallel shear walls gathered into lines."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from bim_shearwall.framing.plan import Straight, tidy
from bim_shearwall.framing.runs import Run
from bim_shearwall.framing.shapes import is_usable
from bim_shearwall.model.common import Axis, Direction, within

SPREAD_FT = 4.0


@dataclass(slots=True, eq=False)
class Band:
    """A line in one storey, before it has a name."""

    storey: int
    direction: Direction
    position: float
    low: float
    high: float
    length: float  # of its usable walls
    runs: list[Run] = field(default_factory=list)

    def takes(self, position: float) -> bool:
        return within(max(self.high, position) - min(self.low, position), SPREAD_FT)


def across(wall: Straight, direction: Direction) -> float:
    """The y of a wall along x, or the x of one along y."""
    axis = 1 if direction == "x" else 0
    return (wall.start[axis] + wall.end[axis]) / 2


def carries_shear(run: Run) -> bool:
    """An unreadable wall counts: its line keeps its load."""
    return is_usable(run.shape) or any(e.source.fault for e in run.elements())


def mean_position(runs: Sequence[Run], direction: Direction) -> float:
    total = sum(run.shape.length_ft for run in runs)
    return tidy(sum(across(run, direction) * run.shape.length_ft for run in runs) / total)


def bands_of(runs: Sequence[Run], direction: Axis) -> list[Band]:
    """One storey's lines along an axis. Walls too narrow to use join a line without moving it."""
    usable: list[Run] = []
    narrow: list[Run] = []
    for run in runs:
        (usable if carries_shear(run) else narrow).append(run)
    bands = _gather(usable, direction)
    alone = []
    for run in sorted(narrow, key=lambda run: -run.shape.length_ft):
        position = across(run, direction)
        if band := band_near(bands, position):
            band.runs.append(run)
            band.low, band.high = min(band.low, position), max(band.high, position)
        else:
            alone.append(run)
    for band in _gather(alone, direction):
        band.length = 0.0
        bands.append(band)
    return sorted(bands, key=lambda band: band.position)


def band_near(bands: Sequence[Band], position: float) -> Band | None:
    """The nearest of some lines, in order of position, that can take a wall."""
    index = bisect_left(bands, position, key=lambda band: band.position)
    beside = [band for band in bands[max(index - 1, 0) : index + 1] if band.takes(position)]
    return min(beside, key=lambda band: round(abs(band.position - position), 4), default=None)


def _gather(runs: Iterable[Run], direction: Axis) -> list[Band]:
    placed = sorted(((across(run, direction), run) for run in runs), key=lambda pair: pair[0])
    positions = [position for position, _ in placed]
    lengths = [round(run.shape.length_ft, 3) for _, run in placed]
    free = [True] * len(placed)
    middle = (positions[0] + positions[-1]) / 2 if placed else 0.0
    bands = []
    # Ties go to the outer wall, so that a mirrored plan gives mirrored lines.
    for seed in sorted(
        range(len(placed)), key=lambda i: (-lengths[i], -round(abs(positions[i] - middle), 3))
    ):
        if not free[seed]:
            continue
        low = high = seed
        free[seed] = False
        while True:
            options = [
                i
                for i in (low - 1, high + 1)
                if 0 <= i < len(placed)
                and free[i]
                and within(max(positions[high], positions[i]) - min(positions[low], positions[i]), SPREAD_FT)
            ]
            if not options:
                break
            if len(options) == 2:
                options.sort(key=lambda i: (round(abs(positions[i] - positions[seed]), 3), -lengths[i]))
            free[options[0]] = False
            low, high = min(low, options[0]), max(high, options[0])
        members = [run for _, run in placed[low : high + 1]]
        position, length = mean_position(members, direction), sum(lengths[low : high + 1])
        bands.append(
            Band(members[0].storey, direction, position, positions[low], positions[high], length, members)
        )
    return sorted(bands, key=lambda band: band.position)
