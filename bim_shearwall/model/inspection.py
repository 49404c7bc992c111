"""What `inspect --json` prints. Plan points are the model's world coordinates."""

import msgspec
from msgspec import Struct

from bim_shearwall.model.common import Direction, Notice, Opening, Point
from bim_shearwall.model.results import OtherWall, Source


class InspectedWall(Struct, frozen=True, kw_only=True, gc=False):
    """One IfcWall as modelled, before any joining, slicing or merging of openings."""

    global_id: str
    readable: bool
    reason: str | None  # why it is not readable
    start_ft: Point | None  # the figures are null when not even its position is known
    end_ft: Point | None
    length_ft: float | None
    height_ft: float | None  # the greatest
    thickness_ft: float | None
    openings: tuple[Opening, ...]
    base_ft: float | None
    name: str
    type_name: str
    curved: bool
    is_external: bool | None
    parent: str | None  # the wall whose body includes this one
    legs: tuple[
        "InspectedWall", ...
    ]  # the straight runs of an L, T or ring; the figures above then only bound it


class InspectedShearWall(Struct, frozen=True, kw_only=True, gc=False):
    """A straight run in one storey that is meant to carry shear."""

    id: str
    line: str
    direction: Direction
    global_ids: tuple[str, ...]
    names: tuple[str, ...]
    length_ft: float
    height_ft: float
    openings: tuple[Opening, ...]
    allowed_methods: tuple[str, ...]


class InspectedStorey(Struct, frozen=True, kw_only=True):
    structure: str
    name: str
    elevation_ft: float
    height_ft: float
    lines: tuple[str, ...]
    shear_walls: tuple[InspectedShearWall, ...]


class Inspection(Struct, frozen=True, kw_only=True):
    """What was read from a model, what was skipped, and what is in doubt."""

    format: int = 1
    source: Source
    length_unit: str
    walls: tuple[InspectedWall, ...]
    storeys: tuple[InspectedStorey, ...]
    other_walls: tuple[OtherWall, ...]
    assumptions: tuple[Notice, ...]
    warnings: tuple[Notice, ...]

    def to_json(self) -> bytes:
        return msgspec.json.encode(self) + b"\n"
