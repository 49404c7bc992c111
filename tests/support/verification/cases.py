"""What a verification case is. The tests and docs/verification.md both read `all_groups()`."""

from functools import cache
from typing import NamedTuple


class Case(NamedTuple):
    item: str
    published: float
    ours: float
    tolerance: float
    gap: str = ""  # why the two differ by more than the last printed digit
    by_hand: float | None = None  # where the published figure is wrong or rounded: what ours is held to

    @property
    def passes(self):
        expected = self.published if self.by_hand is None else self.by_hand
        return abs(self.ours - expected) <= self.tolerance + 1e-9


class Group(NamedTuple):
    title: str
    source: str
    inputs: str
    cases: list[Case]


class Measurement(NamedTuple):
    wall: str
    method: str
    measured_lbf: float
    predicted_lbf: float


@cache
def all_groups():
    from tests.support.verification import corners, force_transfer, perforated, segmented

    return [*segmented.groups(), *perforated.groups(), *force_transfer.groups(), *corners.groups()]
