"""Pairs the shear walls of two runs: by GlobalId where that has lasted, and by position where it has not."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from bim_shearwall.model.common import Point
from bim_shearwall.model.results import Results, ShearWallResult

_REACH_FT = 4.0  # how far a wall may move across its length, or a storey rise, and still be the same
_PARALLEL = math.cos(math.radians(10))


class Placed(NamedTuple):
    """A wall in the frame that both runs are compared in."""

    wall: ShearWallResult
    start: Point
    end: Point
    elevation_ft: float

    def along_and_across(self, point: Point) -> Point:
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        x, y = point[0] - self.start[0], point[1] - self.start[1]
        length = math.hypot(dx, dy) or 1.0
        return (x * dx + y * dy) / length, (y * dx - x * dy) / length


class Matching(NamedTuple):
    pairs: list[tuple[Placed, Placed]]
    removed: list[ShearWallResult]
    added: list[ShearWallResult]
    model_moved: bool


def match_walls(old: Results, new: Results) -> Matching:
    world = _match(_placed(old, own_axes=False), _placed(new, own_axes=False), model_moved=False)
    if 2 * _unmoved(world) >= min(len(old.shear_walls), len(new.shear_walls)):
        return world
    # An export from another base point moves every wall, and changes nothing.
    local = _match(_placed(old, own_axes=True), _placed(new, own_axes=True), model_moved=True)
    return local if _unmoved(local) > _unmoved(world) else world


def _unmoved(matching: Matching) -> int:
    return sum(
        min(math.dist(old.start, end) for end in (new.start, new.end))
        + abs(old.elevation_ft - new.elevation_ft)
        < 0.1
        for old, new in matching.pairs
    )


def _placed(results: Results, own_axes: bool) -> list[Placed]:
    elevations = {(storey.structure, storey.name): storey.elevation_ft for storey in results.storeys}
    walls = [
        Placed(wall, wall.start_ft, wall.end_ft, elevations.get((wall.structure, wall.storey), wall.base_ft))
        for wall in results.shear_walls
    ]
    if not (own_axes and walls and results.structures):
        return walls
    angle = math.radians(results.structures[0].angle_deg)
    cos, sin = math.cos(angle), math.sin(angle)
    turned = [[(x * cos + y * sin, y * cos - x * sin) for x, y in (wall.start, wall.end)] for wall in walls]
    left, bottom = (min(point[axis] for ends in turned for point in ends) for axis in (0, 1))
    base = min(wall.elevation_ft for wall in walls)
    return [
        Placed(placed.wall, (x0 - left, y0 - bottom), (x1 - left, y1 - bottom), placed.elevation_ft - base)
        for placed, ((x0, y0), (x1, y1)) in zip(walls, turned, strict=True)
    ]


def _match(old: list[Placed], new: list[Placed], model_moved: bool) -> Matching:
    partners: dict[int, int] = {}
    taken: set[int] = set()
    for _, i, j in sorted(_candidates(old, new)):
        if i not in partners and j not in taken:
            partners[i] = j
            taken.add(j)
    return Matching(
        [(old[i], new[partners[i]]) for i in sorted(partners)],
        [placed.wall for i, placed in enumerate(old) if i not in partners],
        [placed.wall for j, placed in enumerate(new) if j not in taken],
        model_moved,
    )


def _candidates(old: list[Placed], new: list[Placed]) -> Iterator[tuple[tuple[bool, float], int, int]]:
    """Likely pairs, each with a rank: those that share a GlobalId come first, then the nearest."""
    by_id: dict[str, list[int]] = defaultdict(list)
    by_cell: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for j, placed in enumerate(new):
        for name in placed.wall.global_ids:
            by_id[name].append(j)
        for cell in _cells(placed, (0.0,)):
            by_cell[cell].append(j)
    for i, placed in enumerate(old):
        same = {j for name in placed.wall.global_ids for j in by_id.get(name, ())}
        near = {j for cell in _cells(placed, (-_REACH_FT, _REACH_FT)) for j in by_cell.get(cell, ())}
        for j in same | near:
            other = new[j]
            rise = abs(placed.elevation_ft - other.elevation_ft)
            same_storey = rise <= _REACH_FT or (j in same and placed.wall.storey == other.wall.storey)
            if same_storey and (j in same or _in_place(placed, other)):
                ends = ((other.start, other.end), (other.end, other.start))
                gap = min(math.dist(placed.start, a) + math.dist(placed.end, b) for a, b in ends)
                yield (j not in same, gap + rise), i, j


def _cells(placed: Placed, margins: Iterable[float]) -> set[tuple[int, ...]]:
    """The cells of a grid that the wall passes through, or within a margin of."""
    size = 2 * _REACH_FT
    steps = min(math.ceil(math.dist(placed.start, placed.end) / size) or 1, 10_000)
    (x0, y0), (x1, y1) = placed.start, placed.end
    points = (
        (x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps, placed.elevation_ft)
        for n in range(steps + 1)
    )
    return {
        cell
        for point in points
        for cell in product(*({int((v + m) // size) for m in margins} for v in point))
    }


def _in_place(old: Placed, new: Placed) -> bool:
    """Parallel, close, and side by side over half the shorter one's length."""
    (start, off_start), (end, off_end) = old.along_and_across(new.start), old.along_and_across(new.end)
    old_length, new_length = math.dist(old.start, old.end), math.dist(new.start, new.end)
    overlap = min(max(start, end), old_length) - max(min(start, end), 0.0)
    return (
        abs(end - start) >= _PARALLEL * new_length
        and abs(off_start + off_end) / 2 <= _REACH_FT
        and overlap >= min(old_length, new_length) / 2
    )
