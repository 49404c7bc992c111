"""The building as a structure. Plan coordinates are along each structure's own axes, in feet."""

import math
from typing import Literal

from msgspec import Struct
from shapely import MultiPolygon, Polygon

from bim_shearwall.model.common import Axis, Direction, Notice, Point
from bim_shearwall.model.elements import Point3
from bim_shearwall.model.project import Frame
from bim_shearwall.model.wall import WallShape

Area = Polygon | MultiPolygon


class WallChoices(Struct, frozen=True, kw_only=True, gc=False):
    """What `ShearWall_Input` and the project's rules say of a wall. None leaves it to the program."""

    method: str = "auto"
    assembly: str | None = None
    hold_down: str | None = None  # "none" for a wall that has none
    post_hold_down: str | None = None
    strap: str | None = None
    post: str | None = None
    dead_load_plf: float = 0.0
    post_tributary_ft: float | None = None
    arm_reduction_ft: float | None = None
    anchor_movement_in: float | None = None
    corner_return_ft: float | None = None
    supported: bool = False


class Wall(Struct, frozen=True, kw_only=True, gc=False):
    """A straight run in one storey. It starts at its lower x; a wall along y starts at its lower y."""

    global_ids: tuple[str, ...]
    names: tuple[str, ...]
    type_names: tuple[str, ...] = ()
    start_ft: Point
    end_ft: Point
    direction: Direction
    base_ft: float  # the elevation that heights and sills are measured from
    thickness_ft: float
    shape: WallShape
    exterior: bool


class ShearWall(Wall, frozen=True, kw_only=True, gc=False):
    """A wall that is meant to carry shear, though it may prove too narrow or be unreadable."""

    id: str  # "1-A-1": storey, line, place in the line; unique in the model
    line: str  # a skew wall is a line of its own
    diaphragms: tuple[str, ...]  # those on top of it; a shared wall has two
    stands_on: str | None  # the diaphragm at its base; None on a foundation
    floor_depth_ft: float  # from its top to the floor above
    self_weight_psf: float  # what resists overturning: never veneer
    stud_depth_in: float
    corner_returns_ft: tuple[float, float] = (0.0, 0.0)  # full-height wall round each corner
    faults: tuple[Notice, ...] = ()  # why its shape cannot be trusted
    choices: WallChoices = WallChoices()


class PlacedFrame(Struct, frozen=True, kw_only=True):
    """A steel frame or proprietary panel in its line."""

    id: str
    line: str
    direction: Axis
    start_ft: Point
    end_ft: Point
    height_ft: float
    floor_depth_ft: float
    diaphragms: tuple[str, ...]
    stands_on: str | None
    given: Frame


class Line(Struct, frozen=True, kw_only=True):
    name: str  # the same on every storey, and never the same in two directions
    direction: Direction
    position_ft: float  # the y of an x line, the x of a y line; 0 for a skew wall


class Surface(Struct, frozen=True):
    """A plane piece of a diaphragm. Pieces of one diaphragm do not overlap in plan."""

    kind: Literal["floor", "roof"]
    plan: Area
    plane: Point3  # the top's elevation is a x + b y + c
    added_psf: float = 0.0  # concrete or masonry layers, beyond the project's dead load


class Diaphragm(Struct, frozen=True, kw_only=True):
    """The floor or roof on top of a storey."""

    id: str  # unique in the model
    outline: Area  # without eaves
    surfaces: tuple[Surface, ...]  # with eaves
    elevation_ft: float  # the floor's top; for a roof, the top of the walls under it
    blocked: bool = False
    global_ids: tuple[str, ...] = ()


class Storey(Struct, frozen=True, kw_only=True):
    name: str
    names: tuple[str, ...]  # every name that selects it
    global_ids: tuple[str, ...]  # its IFC storeys
    elevation_ft: float
    height_ft: float
    diaphragms: tuple[Diaphragm, ...]
    lines: tuple[Line, ...]
    shear_walls: tuple[ShearWall, ...]
    frames: tuple[PlacedFrame, ...] = ()
    other_walls: tuple[Wall, ...] = ()  # full-height walls that carry no shear, but can hold a post
    foundation: Area  # where a wall of this storey stands on concrete or masonry, modelled or assumed


class WallBody(Struct, frozen=True, kw_only=True, gc=False):
    """Wall that has weight and may catch wind: gables, parapets and chimneys too. None is counted twice."""

    start_ft: Point
    end_ft: Point
    base_ft: float
    thickness_ft: float
    shape: WallShape
    exterior: bool
    weight_psf: float  # with veneer


class Structure(Struct, frozen=True, kw_only=True):
    id: str  # "1" is the largest
    origin_ft: Point
    angle_rad: float  # of its x axis from the model's X
    storeys: tuple[Storey, ...]  # the wood storeys, lowest first
    bodies: tuple[WallBody, ...]
    grade_ft: float  # the ground's elevation, for wind

    def to_world(self, point: Point) -> Point:
        cos, sin = math.cos(self.angle_rad), math.sin(self.angle_rad)
        x, y = point
        return (self.origin_ft[0] + x * cos - y * sin, self.origin_ft[1] + x * sin + y * cos)


class LeftOut(Struct, frozen=True, gc=False):
    """An IfcWall that is in no shear wall."""

    global_id: str
    name: str
    reason: str  # a stable code, such as "masonry" or "interior"
    message: str


class Unplaced(Struct, frozen=True):
    """An unreadable IfcWall that may be a shear wall, and has no known place."""

    global_id: str
    name: str
    container: str
    fault: Notice


class Building(Struct, frozen=True, kw_only=True):
    structures: tuple[Structure, ...]
    left_out: tuple[LeftOut, ...]
    unplaced: tuple[Unplaced, ...] = ()
    assumptions: tuple[Notice, ...] = ()
    warnings: tuple[Notice, ...] = ()
    doubts: tuple[Notice, ...] = ()  # load or structure with no known path: the verdict is held
