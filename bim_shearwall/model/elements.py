"""What is read from an IFC file: each element as modelled, in feet and world coordinates."""

from typing import Literal

from msgspec import Struct

from bim_shearwall.model.common import Notice, Opening, Point

Material = Literal["wood", "sheathing", "gypsum", "masonry", "concrete", "steel", "glass", "other", "unknown"]
"""`wood` is framing, `sheathing` is plywood or OSB, and `other` is known not to be structure."""

Point3 = tuple[float, float, float]


class Layer(Struct, frozen=True, gc=False):
    name: str
    material: Material
    thickness_ft: float | None  # None where the model gives a material but no layers


class WallInput(Struct, frozen=True, gc=False):
    """The `ShearWall_Input` property set, the wall's own over its type's."""

    is_shear_wall: bool | None = None
    method: str | None = None
    assembly: str | None = None
    hold_down: str | None = None


class WallElement(Struct, frozen=True, kw_only=True, gc=False):
    """One IfcWall, before any joining or slicing."""

    global_id: str  # unique: a repeated GlobalId gets the suffix ~2, ~3 ...
    name: str
    type_name: str = ""
    container: str = ""  # the IFC storey that claims it, which may be wrong
    fault: Notice | None = None  # why it cannot be trusted; it must never be taken as solid
    located: bool = True  # False when not even a rough position is known; the figures are then 0
    curved: bool = False
    start_ft: Point = (0.0, 0.0)  # the centre line of the body
    end_ft: Point = (0.0, 0.0)
    base_ft: float = 0.0
    height_ft: float = 0.0  # the greatest
    thickness_ft: float = 0.0
    top: tuple[Point, ...] = ()  # (offset, height over the base) from start to end; empty when level
    openings: tuple[Opening, ...] = ()  # with notches in the outline; they may overlap
    is_external: bool | None = None
    layers: tuple[Layer, ...] = ()
    marked: WallInput = WallInput()
    parent: str | None = None  # the wall whose body includes this one, which is then not counted again
    is_group: bool = False  # it only gathers child walls, which are counted; `parent` names one of them
    legs: tuple["WallElement", ...] = ()  # the straight runs of one that turns corners, under its GlobalId


class Filler(Struct, frozen=True, gc=False):
    """A door or window that no wall surrounds, such as one in a gap between two walls."""

    global_id: str
    start_ft: Point
    end_ft: Point
    base_ft: float
    height_ft: float


class SlabElement(Struct, frozen=True, kw_only=True):
    """A floor, roof, ceiling or footing, as its upward-facing plane facets."""

    global_id: str
    name: str
    kind: Literal["floor", "roof", "ceiling", "base", "footing", "landing"]  # as the model labels it
    facets: tuple[tuple[Point3, ...], ...]  # outer rings, anticlockwise in plan; holes are filled
    bottom_ft: float  # the lowest point of the body
    top_ft: float  # the highest
    thickness_ft: float  # measured vertically
    layers: tuple[Layer, ...] = ()
    voids: tuple[tuple[Point, ...], ...] = ()  # a floor's holes that are larger than a stair's


class Level(Struct, frozen=True):
    """An IfcBuildingStorey, at the elevation of its placement."""

    global_id: str
    name: str
    elevation_ft: float


class GridAxis(Struct, frozen=True):
    tag: str
    start_ft: Point
    end_ft: Point


class IfcTargets(Struct, frozen=True, kw_only=True):
    """The STEP ids that results are attached to, so that writing needs no second parse."""

    walls: dict[str, int]  # by GlobalId
    storeys: dict[str, int]
    buildings: dict[str, int]
    owner_history: int | None


class Model(Struct, frozen=True, kw_only=True):
    schema: str
    length_unit: str
    sha256: str  # of the file without our own entities
    walls: tuple[WallElement, ...]
    slabs: tuple[SlabElement, ...]
    levels: tuple[Level, ...]
    grid: tuple[GridAxis, ...] = ()
    fillers: tuple[Filler, ...] = ()
    unweighed: tuple[str, ...] = ()  # GlobalIds of curtain walls, chimneys and heavy coverings
    selected: dict[str, frozenset[str]] = {}  # each selector asked for, to the walls that it picks
    warnings: tuple[Notice, ...] = ()
    doubts: tuple[Notice, ...] = ()  # damage that may hide a wall, an opening or a load: the verdict is held
    targets: IfcTargets
