"""What stands under a point or a length of wall."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from bim_shearwall.load_path.members import unit_vector
from bim_shearwall.model.building import Area, ShearWall, Wall
from bim_shearwall.model.common import Opening, Point

REACH_FT = 1.001  # 12 in, with an allowance for whole millimetres
_PARALLEL = math.cos(math.radians(5))


@dataclass(slots=True, eq=False)
class Carrier:
    """A wall or frame that can take a vertical force through one storey."""

    index: int  # members come first, and keep their index
    storey: int
    start: Point
    unit: Point
    length_ft: float
    wall: Wall | None  # None for a frame, which takes force only at its ends
    end_offsets: list[float] = field(default_factory=list)  # in order
    ends: list[int] = field(default_factory=list)  # the end or post at each offset

    @classmethod
    def between(cls, index: int, storey: int, start: Point, end: Point, wall: Wall | None) -> "Carrier":
        return cls(index, storey, start, unit_vector(start, end), math.dist(start, end), wall)

    def offset_of(self, point: Point) -> float:
        return (point[0] - self.start[0]) * self.unit[0] + (point[1] - self.start[1]) * self.unit[1]

    def point_at(self, offset_ft: float) -> Point:
        return (self.start[0] + self.unit[0] * offset_ft, self.start[1] + self.unit[1] * offset_ft)

    def distance_to_axis(self, point: Point) -> float:
        return abs((point[0] - self.start[0]) * self.unit[1] - (point[1] - self.start[1]) * self.unit[0])

    def parallel_to(self, other: "Carrier") -> bool:
        return abs(self.unit[0] * other.unit[0] + self.unit[1] * other.unit[1]) >= _PARALLEL

    @property
    def on_floor(self) -> bool:
        return self.wall.stands_on is not None if isinstance(self.wall, ShearWall) else self.storey > 0

    def is_under(self, upper: "Carrier") -> bool:
        """Not so of a wall beside a tall one, which belongs to the storey above but starts at the ground."""
        if self.wall is None or upper.wall is None:
            return True
        return upper.wall.base_ft > self.wall.base_ft + self.wall.shape.height_ft / 2

    def nearest_end(self, point: Point) -> tuple[float, int]:
        """The distance to the nearest end or post, and which it is."""
        after = bisect_left(self.end_offsets, self.offset_of(point))
        best = (math.inf, -1)
        for i in range(max(after - 1, 0), min(after + 1, len(self.ends))):
            best = min(best, (math.dist(point, self.point_at(self.end_offsets[i])), self.ends[i]))
        return best

    def add_end(self, offset_ft: float, end: int) -> None:
        place = bisect_right(self.end_offsets, offset_ft)
        self.end_offsets.insert(place, offset_ft)
        self.ends.insert(place, end)

    def openings_between(self, low_ft: float, high_ft: float) -> Iterator[Opening]:
        openings = self.wall.shape.openings if self.wall else ()
        for i in range(bisect_right(openings, low_ft, key=lambda o: o.end_ft), len(openings)):
            if openings[i].offset_ft >= high_ft:
                return
            yield openings[i]


class StoreyBelow:
    """The carriers under a storey, and the foundation that it may stand on instead."""

    def __init__(self, carriers: Sequence[Carrier], foundation: Area) -> None:
        self._carriers = carriers
        axes = np.array([(c.start, c.point_at(c.length_ft)) for c in carriers]).reshape(-1, 2, 2)
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(axes)))
        self._foundation = foundation.buffer(REACH_FT)
        shapely.prepare(self._foundation)

    def near_points(self, points: Sequence[Point]) -> list[list[Carrier]]:
        return self._near(np.asarray(shapely.points(np.array(points).reshape(-1, 2))))

    def near_lengths(self, lengths: Sequence[tuple[Point, Point]]) -> list[list[Carrier]]:
        return self._near(np.asarray(shapely.linestrings(np.array(lengths).reshape(-1, 2, 2))))

    def _near(self, geometries: np.ndarray) -> list[list[Carrier]]:
        found: list[list[Carrier]] = [[] for _ in geometries]
        if self._carriers and len(geometries):
            pairs = self._tree.query(geometries, predicate="dwithin", distance=REACH_FT)
            for which, carrier in sorted(zip(pairs[0].tolist(), pairs[1].tolist(), strict=True)):
                found[which].append(self._carriers[carrier])
        return found

    def founded(self, points: Sequence[Point]) -> list[bool]:
        x, y = np.array(points).reshape(-1, 2).T
        return np.asarray(shapely.intersects_xy(self._foundation, x, y)).tolist()  # type: ignore[no-any-return]

    def founded_lengths(self, lengths: Sequence[tuple[Point, Point]]) -> list[bool]:
        lines = np.asarray(shapely.linestrings(np.array(lengths).reshape(-1, 2, 2)))
        return np.asarray(shapely.covers(self._foundation, lines)).tolist()  # type: ignore[no-any-return]
