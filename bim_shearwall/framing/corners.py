"""The full-height wall round each corner of a shear wall."""

from collections.abc import Sequence

import numpy as np
import shapely

from bim_shearwall.framing.plan import directions, ends_of, tidy
from bim_shearwall.framing.runs import Run

_SLACK_FT = 0.1
_SQUARE = 0.5  # the cosine of 60 degrees


def corner_returns(walls: Sequence[Run]) -> list[tuple[float, float]]:
    """For each of a storey's sheathed walls, the length of the return at its start and at its end."""
    found = [[0.0, 0.0] for _ in walls]
    if len(walls) > 1:
        ends = ends_of(walls)
        points, unit = ends.reshape(-1, 2), directions(ends)[0]
        half = np.repeat([run.thickness / 2 for run in walls], 2)
        boxes = shapely.box(*(points - half[:, None] - _SLACK_FT).T, *(points + half[:, None] + _SLACK_FT).T)
        a, b = shapely.STRtree(boxes).query(boxes)
        square = np.abs((unit[a // 2] * unit[b // 2]).sum(axis=1)) <= _SQUARE
        for i, j in zip(a[square].tolist(), b[square].tolist(), strict=True):
            if _solid_at(walls[i // 2], i % 2):
                found[i // 2][i % 2] = max(found[i // 2][i % 2], _solid_at(walls[j // 2], j % 2))
    return [(start, end) for start, end in found]


def _solid_at(run: Run, end: int) -> float:
    """The length from one end to the first opening."""
    shape = run.shape
    if not shape.openings:
        return shape.length_ft
    return tidy(shape.length_ft - shape.openings[-1].end_ft) if end else shape.openings[0].offset_ft
