"""Builds house.ifc: two storeys under a gable roof, with a one-storey garage on its east side.

Run `python -m examples.build_house` from the top of the checkout.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from examples.ifc_builder import (
    Builder,
    Hole,
    Point,
    Storey,
    door,
    rectangle,
    window,
)

WIDTH, DEPTH = 36.0, 28.0
GARAGE_EAST, GARAGE_DEPTH = 60.0, 24.0
GROUND_HEIGHT, FLOOR_DEPTH, UPPER_HEIGHT = 9.0, 1.0, 8.0
PITCH = 5 / 12
HALF = 0.25  # of a wall's thickness: the dimensions above are to outside faces
OUTSIDE = (("OSB sheathing", 0.5 / 12), ("Wood stud 2x6", 5.5 / 12))
PARTITION = (("Gypsum board", 0.5 / 12), ("Wood stud 2x4", 3.5 / 12), ("Gypsum board", 0.5 / 12))


def house(model: Builder | None = None) -> Builder:
    model = model or Builder(name="Example house")
    ground = model.storey("Level 1", 0)
    upper = model.storey("Level 2", GROUND_HEIGHT + FLOOR_DEPTH)
    roof = model.storey("Roof", upper.elevation + UPPER_HEIGHT)
    model.grid(
        ground,
        x={"1": HALF, "2": WIDTH - HALF, "3": GARAGE_EAST - HALF},
        y={"A": HALF, "B": GARAGE_DEPTH - HALF, "C": DEPTH - HALF},
    )
    _ground_floor(model, ground)
    _garage(model, ground)
    _upper_floor(model, upper)
    model.slab(roof, rectangle(0, 0, WIDTH, DEPTH), top=0.5, thickness=0.5, name="Attic floor")
    rise = PITCH * DEPTH / 2
    for name, x in (("West gable", HALF), ("East gable", WIDTH - HALF)):
        gable = [(0.0, 0.0), (DEPTH / 2, rise), (DEPTH, 0.0)]
        model.wall(roof, (x, 0), (x, DEPTH), name=name, base=0.5, top=gable, material=OUTSIDE)
    model.gable_roof(roof, (0, 0), (WIDTH, DEPTH), eave=0.5, pitch=PITCH, overhang=1.5)
    return model


def _ground_floor(model: Builder, level: Storey) -> None:
    model.slab(level, rectangle(0, 0, WIDTH, DEPTH), thickness=0.5, kind="base", material="Concrete")
    openings = {
        "South": [window(5, 6), door(16.5), window(25, 6)],
        "North": [window(5, 5), window(15.5, 5), window(26, 5)],
        "West": [window(6, 4), window(17, 4)],
        "East": [door(17)],
    }
    _outside_walls(model, level, GROUND_HEIGHT, openings)
    _partition(
        model, level, "Living room", (14, 0.5), (14, DEPTH - 0.5), GROUND_HEIGHT, [door(4, 5), door(19)]
    )
    _partition(model, level, "Kitchen", (14.25, 15), (WIDTH - 0.5, 15), GROUND_HEIGHT, [door(3)])


def _garage(model: Builder, level: Storey) -> None:
    height, east = GROUND_HEIGHT, GARAGE_EAST
    outline = rectangle(WIDTH, 0, east, GARAGE_DEPTH)
    model.slab(level, outline, thickness=0.5, kind="base", material="Concrete", name="Garage slab")
    # 4 ft of wall beside the door: piers much narrower than that would need a portal frame.
    _outside(model, level, "Garage front", (WIDTH, HALF), (east, HALF), height, [door(4, 16, 7)])
    back = GARAGE_DEPTH - HALF
    _outside(model, level, "Garage back", (WIDTH, back), (east, back), height, [door(6)])
    side = (east - HALF, 0.5), (east - HALF, GARAGE_DEPTH - 0.5)
    _outside(model, level, "Garage side", *side, height, [window(9.5, 4, sill=4, height=3)])
    model.slab(
        level, outline, top=height + FLOOR_DEPTH, thickness=FLOOR_DEPTH, kind="roof", name="Garage roof"
    )


def _upper_floor(model: Builder, level: Storey) -> None:
    model.slab(level, rectangle(0, 0, WIDTH, DEPTH), thickness=FLOOR_DEPTH, name="Upper floor")
    bedroom = {"sill": 2.75, "height": 4.0}
    openings = {
        "South": [window(5, 6, **bedroom), window(16.5, 3, **bedroom), window(25, 6, **bedroom)],
        "North": [window(5, 5, **bedroom), window(16.5, 3, sill=3.75, height=3), window(26, 5, **bedroom)],
        "West": [window(6, 4, **bedroom), window(17, 4, **bedroom)],
        "East": [window(11.5, 4, **bedroom)],
    }
    _outside_walls(model, level, UPPER_HEIGHT, openings)
    for name, x in (("West bedrooms", 14), ("East bedrooms", 22)):
        _partition(model, level, name, (x, 0.5), (x, DEPTH - 0.5), UPPER_HEIGHT, [door(9), door(15)])
    _partition(model, level, "West divider", (0.5, 14), (13.75, 14), UPPER_HEIGHT, [])
    _partition(model, level, "East divider", (22.25, 14), (WIDTH - 0.5, 14), UPPER_HEIGHT, [])


def _outside_walls(model: Builder, level: Storey, height: float, openings: dict[str, list[Hole]]) -> None:
    sides = {
        "South": ((0, HALF), (WIDTH, HALF)),
        "North": ((0, DEPTH - HALF), (WIDTH, DEPTH - HALF)),
        "West": ((HALF, 0.5), (HALF, DEPTH - 0.5)),
        "East": ((WIDTH - HALF, 0.5), (WIDTH - HALF, DEPTH - 0.5)),
    }
    for side, (start, end) in sides.items():
        _outside(model, level, f"{side} {level.name[-1]}", start, end, height, openings[side])


def _wall(
    model: Builder,
    level: Storey,
    name: str,
    start: Point,
    end: Point,
    height: float,
    openings: Sequence[Hole],
    *,
    outside: bool,
) -> None:
    model.wall(
        level,
        start,
        end,
        height,
        name=name,
        openings=openings,
        external=outside,
        material=OUTSIDE if outside else PARTITION,
        type_name="Exterior 2x6" if outside else "Partition 2x4",
    )


_outside = partial(_wall, outside=True)
_partition = partial(_wall, outside=False)


if __name__ == "__main__":
    house().write(Path(__file__).with_name("house.ifc"))
