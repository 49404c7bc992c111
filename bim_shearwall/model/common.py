"""Words that every package uses."""

from collections.abc import Callable, Iterable
from typing import Literal

from msgspec import Struct

Case = Literal["wind", "seismic"]
Axis = Literal["x", "y"]
Direction = Literal["x", "y", "skew"]
Analysis = Literal["flexible", "rigid"]
Species = Literal["DF-L", "SP", "HF", "SPF"]
Status = Literal["pass", "proposed", "estimated", "not_checked", "fail"]
Point = tuple[float, float]

CASES: tuple[Case, ...] = ("wind", "seismic")
AXES: tuple[Axis, ...] = ("x", "y")
BEST_TO_WORST: tuple[Status, ...] = ("pass", "proposed", "estimated", "not_checked", "fail")

Progress = Callable[[str, int, int], None]
"""Told the stage, how much of it is done, and how much there is."""

# A pier drawn at 3.5:1 in whole millimetres is at 3.5:1.
_DIMENSION_TOLERANCE = 1e-3
_ROUND_OFF = 1e-9


def within(dimension: float, limit: float) -> bool:
    """Whether a size or proportion measured from a model is at or under a limit."""
    return dimension <= limit + abs(limit) * _DIMENSION_TOLERANCE


def holds(demand: float, capacity: float) -> bool:
    """Whether a capacity is enough. Forces get no allowance beyond round-off."""
    return demand <= capacity + abs(capacity) * _ROUND_OFF


def worst(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=BEST_TO_WORST.index, default="pass")


def no_progress(stage: str, done: int, total: int) -> None:
    """For callers that show none."""


class Notice(Struct, frozen=True, gc=False):
    """A reason, assumption or warning. Codes are stable; messages are not."""

    code: str
    message: str
    global_ids: tuple[str, ...] = ()


class Opening(Struct, frozen=True, gc=False):
    """A hole's bounding rectangle, from the wall's start and base."""

    offset_ft: float
    width_ft: float
    sill_ft: float
    height_ft: float

    @property
    def end_ft(self) -> float:
        return self.offset_ft + self.width_ft

    @property
    def head_ft(self) -> float:
        return self.sill_ft + self.height_ft
