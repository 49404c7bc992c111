"""The walls and frames that take shear, grouped into lines under each diaphragm."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from bim_shearwall.model.building import Diaphragm, Line, PlacedFrame, ShearWall, Structure
from bim_shearwall.model.common import AXES, Axis, Point

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Span = tuple[float, float]


def unit_vector(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1.0
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length)


@dataclass(slots=True)
class Member:
    """A shear wall or frame. Its shear is positive from its start to its end."""

    element: ShearWall | PlacedFrame
    storey: int
    line: Line

    def point_at(self, offset_ft: float) -> Point:
        start = self.element.start_ft
        ux, uy = unit_vector(start, self.element.end_ft)
        return (start[0] + ux * offset_ft, start[1] + uy * offset_ft)

    def reach_along(self, axis: Axis) -> Span:
        low, high = sorted(point[AXES.index(axis)] for point in (self.element.start_ft, self.element.end_ft))
        return (low, high)

    def action(self) -> tuple[float, float, float]:
        """The force along x and y, and the moment about the origin, of a unit shear on its line."""
        if self.line.direction == "x":
            return (1.0, 0.0, -self.line.position_ft)
        if self.line.direction == "y":
            return (0.0, 1.0, self.line.position_ft)
        x, y = self.element.start_ft
        ux, uy = unit_vector(self.element.start_ft, self.element.end_ft)
        return (ux, uy, x * uy - y * ux)


class Wing(NamedTuple):
    """The members of a line that one collector joins. Most lines have one wing."""

    row: int  # in the structure's arrays
    share: float  # of the line's wings, by width
    span: Span  # along the line
    members: list[int]


@dataclass(slots=True)
class LoadedLine:
    """The members of one line that stand under one diaphragm."""

    index: int
    id: str
    line: Line
    deck: "Deck"
    members: list[int] = field(default_factory=list)
    wings: list[Wing] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Deck:
    """A diaphragm with the lines under it and the members that stand on it."""

    index: int
    storey: int
    diaphragm: Diaphragm
    lines: list[LoadedLine] = field(default_factory=list)
    standing: list[int] = field(default_factory=list)
    below: "Deck | None" = None

    def lines_along(self, axis: Axis) -> list[LoadedLine]:
        found = (line for line in self.lines if line.line.direction == axis)
        return sorted(found, key=lambda line: line.line.position_ft)

    def edges_across(self, axis: Axis) -> tuple[float, float]:
        """The outline's least and greatest position across a direction of load."""
        x0, y0, x1, y1 = self.diaphragm.outline.bounds
        return (y0, y1) if axis == "x" else (x0, x1)


def place_split_lines(members: Sequence[Member]) -> None:
    """Where a line runs under diaphragms that share none of its walls, each stretch sits at its own walls."""
    stretches: dict[tuple[int, str], dict[tuple[str, ...], list[Member]]] = defaultdict(dict)
    for member in members:
        stretches[member.storey, member.line.name].setdefault(member.element.diaphragms, []).append(member)
    for by_diaphragm in stretches.values():
        if len(by_diaphragm) > 1 and all(len(names) == 1 for names in by_diaphragm):
            for stretch in by_diaphragm.values():
                across = 1 if stretch[0].line.direction == "x" else 0
                ends = [(member.element.start_ft, member.element.end_ft) for member in stretch]
                middles = [(start[across] + end[across]) / 2 for start, end in ends]
                position = np.average(middles, weights=[math.dist(start, end) + 1e-9 for start, end in ends])
                for member in stretch:
                    member.line = replace(member.line, position_ft=float(position))


def group_into_lines(structure: Structure, members: Sequence[Member]) -> tuple[list[Deck], list[LoadedLine]]:
    """Decks from the top down, and every line under them."""
    decks: dict[str, Deck] = {}
    for index in reversed(range(len(structure.storeys))):
        for diaphragm in structure.storeys[index].diaphragms:
            decks[diaphragm.id] = Deck(len(decks), index, diaphragm)
    lines: dict[tuple[str, str], LoadedLine] = {}
    for index, member in enumerate(members):
        for name in member.element.diaphragms:
            key = (name, member.line.name)
            if key not in lines:
                lines[key] = LoadedLine(len(lines), "/".join(key), member.line, decks[name])
                decks[name].lines.append(lines[key])
            lines[key].members.append(index)
        if member.element.stands_on is not None:
            decks[member.element.stands_on].standing.append(index)
    for deck in decks.values():
        under = [members[m].element.stands_on for line in deck.lines for m in line.members]
        if bases := [name for name in under if name is not None]:
            deck.below = decks[max(sorted(set(bases)), key=bases.count)]
    return list(decks.values()), list(lines.values())
