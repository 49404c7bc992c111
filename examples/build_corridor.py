"""Builds a five-storey apartment building: flats on both sides of a corridor, as long as the wall count asks.

Run `python -m examples.build_corridor corridor.ifc 1000` from the top of the checkout.
"""

import random
import sys
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from examples.ifc_builder import WOOD_EXTERIOR, WOOD_INTERIOR, Builder, Hole, Storey, door, rectangle, window

STOREYS = 5
WALL_HEIGHT, FLOOR_DEPTH = 9.0, 1.0
FLAT_DEPTH, CORRIDOR = 28.0, 6.0
DEPTH = 2 * FLAT_DEPTH + CORRIDOR
HALF = 0.25  # of a wall's thickness
RECESS = 3.0  # a service closet at each party wall, which breaks the corridor wall between flats
WALLS_IN_A_BAY = 6  # two each of outside, corridor and party walls

PROJECT = """\
[building]
candidates = "all"

[seismic]
sds = 0.5
sd1 = 0.25

[wind]
speed = "105 mph"
exposure = "B"
"""


class Bay(NamedTuple):
    """A pair of flats, which is the same on every storey."""

    width: float
    windows: tuple[Hole, ...]
    entrance: Hole


def build_corridor(path: str | Path, walls: int = 100, model: Builder | None = None) -> Path:
    """Writes a model of about that many walls. `PROJECT` is a project file for it."""
    model = model or Builder(name="Corridor apartments")
    chance = random.Random(0)
    bays = [_bay(chance) for _ in range(max(2, round((walls / STOREYS - 2) / WALLS_IN_A_BAY)))]
    plan = rectangle(-HALF, -HALF, sum(bay.width for bay in bays) + HALF, DEPTH + HALF)
    for number in range(STOREYS):
        level = model.storey(f"Level {number + 1}", number * (WALL_HEIGHT + FLOOR_DEPTH))
        if number:
            model.slab(level, plan, thickness=FLOOR_DEPTH, name="Floor")
        else:
            model.slab(level, plan, kind="base", material="Concrete", name="Slab on grade")
        _walls(model, level, bays)
    roof = model.storey("Roof", STOREYS * (WALL_HEIGHT + FLOOR_DEPTH))
    model.slab(roof, plan, thickness=FLOOR_DEPTH, kind="roof", name="Roof")
    return model.write(path)


def _bay(chance: random.Random) -> Bay:
    width = chance.randrange(48, 61) / 2
    first, second = chance.choice((3, 4, 5)), chance.choice((4, 5))
    sill, height = chance.choice(((3, 4), (2.5, 4.5), (3.5, 3.5)))
    pier = chance.choice((4, 4.5, 5))
    windows = window(pier, first, sill, height), window(width - pier - second, second, sill, height)
    return Bay(width, windows, door(chance.randrange(7, 12)))


def _walls(model: Builder, level: Storey, bays: list[Bay]) -> None:
    def wall(
        name: str,
        start: tuple[float, float],
        end: tuple[float, float],
        holes: tuple[Hole, ...],
        outside: bool,
    ) -> None:
        model.wall(
            level,
            start,
            end,
            WALL_HEIGHT,
            name=f"{name}, {level.name}",
            openings=holes,
            external=outside,
            material=WOOD_EXTERIOR if outside else WOOD_INTERIOR,
            type_name="Exterior 2x6" if outside else "Interior 2x6",
        )

    edges = list(accumulate((bay.width for bay in bays), initial=0.0))
    for side, face, inner in (("South", 0.0, FLAT_DEPTH), ("North", DEPTH, DEPTH - FLAT_DEPTH)):
        for number, (bay, x) in enumerate(zip(bays, edges, strict=False), 1):
            # Every other flat's front is set back, as an architect breaks up a long face.
            y = face if number % 2 else face + (1.5 if face < inner else -1.5)
            wall(f"{side} face {number}", (x, y), (x + bay.width, y), bay.windows, True)
            ends = (x + RECESS / 2, inner), (x + bay.width - RECESS / 2, inner)
            wall(f"{side} corridor {number}", *ends, (bay.entrance,), False)
        for number, x in enumerate(edges):
            outside = number in (0, len(bays))
            low, high = sorted((face, inner))
            holes = (window(12, 3),) if outside else ()
            name = f"{side} {'end' if outside else 'party'} wall {number}"
            wall(name, (x, low + HALF), (x, high - HALF), holes, outside)


if __name__ == "__main__":
    model_path = build_corridor(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 100)
    model_path.with_suffix(".toml").write_text(PROJECT, encoding="utf-8")
