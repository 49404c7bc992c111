"""The project file. A field's alias is its key in the file; its name carries the unit used inside."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from bim_shearwall.model.common import Case, Species
from bim_shearwall.units import Feet, Inches, Lbf, LbfPerIn, Mph, Plf, Psf, Psi

Level = Literal["asd", "strength"]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Code(Section):
    sdpws: Literal[2015, 2021] = 2021
    asce7: Literal[16, 22] = 22
    basis: Literal["asd", "lrfd"] = "asd"
    diaphragm: Literal["envelope", "flexible", "rigid"] = "envelope"
    in_line: Literal["capacity", "deflection", "length"] = "capacity"
    co: Literal["equation", "table"] = "equation"


class BuildingSettings(Section):
    candidates: Literal["exterior", "all", "none"] = "exterior"
    risk_category: Literal["I", "II", "III", "IV"] = "II"
    base: str | None = None


class Dead(Section):
    roof_psf: Psf = Field(15.0, alias="roof")
    floor_psf: Psf = Field(15.0, alias="floor")
    exterior_wall_psf: Psf = Field(12.0, alias="exterior_wall")
    interior_wall_psf: Psf = Field(8.0, alias="interior_wall")


class Gravity(Section):
    snow_psf: Psf = Field(0.0, alias="snow")
    live_psf: Psf = Field(0.0, alias="live")
    roof_live_psf: Psf = Field(0.0, alias="roof_live")


class Overturning(Section):
    dead_load: Literal["self_weight", "none"] = "self_weight"
    arm_reduction_ft: Feet = Field(0.5, alias="arm_reduction")
    floor: Literal["blocking", "rim_joist"] = "blocking"


class Deflection(Section):
    equation: Literal["three_term", "four_term"] = "three_term"
    carry_rotation: bool = False
    anchor_allowance_in: Inches = Field(0.0625, alias="anchor_allowance")


class Seismic(Section):
    sds: float
    sd1: float | None = None
    s1: float | None = None
    rho: float | None = None
    r: float | None = None


class Wind(Section):
    speed_mph: Mph = Field(alias="speed")
    exposure: Literal["B", "C", "D"]
    kzt: float = 1.0
    enclosure: Literal["enclosed", "partially_enclosed"] = "enclosed"


class StoreySettings(Section):
    structure: str = "1"
    seismic_weight_lbf: Lbf | None = Field(None, alias="seismic_weight")


class Force(Section):
    case: Case
    structure: str = "1"
    storey: str
    direction: Literal["x", "y", "both"]
    force_lbf: Lbf = Field(alias="force")
    level: Level


class LineForce(Section):
    case: Case
    structure: str = "1"
    storey: str
    line: str
    force_lbf: Lbf = Field(alias="force")
    level: Level


class Face(Section):
    """Sheathing on one side of the studs."""

    panel: Literal["osb", "plywood", "gypsum"] = "osb"
    grade: Literal["sheathing", "structural_i"] = "sheathing"
    thickness_in: Inches = Field(15 / 32, alias="thickness")
    nail: str = "8d"
    edge_spacing_in: Inches = Field(6.0, alias="edge_spacing")
    field_spacing_in: Inches | None = Field(None, alias="field_spacing")
    blocked: bool = True
    plies: int = 3
    unit_capacity_plf: Plf | None = Field(None, alias="unit_capacity")
    ga_lbf_per_in: LbfPerIn | None = Field(None, alias="ga")


class Assembly(Face):
    faces: Literal[1, 2] = 1
    other_face: Face | None = None
    species: Species = "DF-L"
    stud_spacing_in: Inches = Field(16.0, alias="stud_spacing")
    hold_down_inside: bool = True


class WallRule(Section):
    select: str | None = None
    structure: str | None = None
    storey: str | None = None
    line: str | None = None
    shear_wall: bool | None = None
    method: str | None = None
    assembly: str | None = None
    from_ft: Feet | None = Field(None, alias="from")
    to_ft: Feet | None = Field(None, alias="to")
    height_ft: Feet | None = Field(None, alias="height")
    dead_load_plf: Plf | None = Field(None, alias="dead_load")
    weight_psf: Psf | None = Field(None, alias="weight")
    line_name: str | None = None
    hold_down: str | None = None
    post_hold_down: str | None = None
    strap: str | None = None
    post: str | None = None
    post_tributary_ft: Feet | None = Field(None, alias="post_tributary")
    arm_reduction_ft: Feet | None = Field(None, alias="arm_reduction")
    anchor_movement_in: Inches | None = Field(None, alias="anchor_movement")
    corner_return_ft: Feet | None = Field(None, alias="corner_return")
    supported: bool | None = None
    was_at: tuple[Feet, Feet] | None = None  # where the wall stood, to find it again under a new GlobalId


class Frame(Section):
    """A steel frame or proprietary panel. It takes a `line`, or `start` and `end` in the model's plan."""

    name: str = "frame"
    structure: str = "1"
    storey: str
    line: str | None = None
    start_ft: tuple[Feet, Feet] | None = Field(None, alias="start")
    end_ft: tuple[Feet, Feet] | None = Field(None, alias="end")
    capacity_lbf: Lbf = Field(alias="capacity")  # at the project's design level
    stiffness_lbf_per_in: LbfPerIn = Field(alias="stiffness")
    supported: bool = False


class DiaphragmRule(Section):
    structure: str = "1"
    storey: str | None = None  # the storey under it; absent: every storey
    outline_ft: tuple[tuple[Feet, Feet], ...] | None = Field(None, alias="outline")
    blocked: bool | None = None


class Device(Section):
    """A hold-down or strap that adds to the catalogue, or replaces its rows of the same model."""

    model: str
    kind: Literal["hold_down", "floor_strap", "strap"] = "hold_down"
    allowable_lbf: Lbf = Field(alias="allowable")
    deflection_in: Inches | None = Field(None, alias="deflection")


class Lumber(Section):
    """End posts, plates and their fasteners. A value given here replaces the table's."""

    grade: Literal["No.2", "Stud"] = "No.2"
    e_psi: Psi | None = Field(None, alias="e")


class Design(Section):
    schedule: tuple[str, ...] | None = None  # assemblies to propose from
    hold_downs: tuple[str, ...] | None = None  # models to propose from, floor straps too
    straps: tuple[str, ...] | None = None


class Project(Section):
    format: Literal[1] = 1
    code: Code = Field(default_factory=Code)
    building: BuildingSettings = Field(default_factory=BuildingSettings)
    dead: Dead = Field(default_factory=Dead)
    gravity: Gravity = Field(default_factory=Gravity)
    overturning: Overturning = Field(default_factory=Overturning)
    deflection: Deflection = Field(default_factory=Deflection)
    seismic: Seismic | None = None
    wind: Wind | None = None
    storeys: dict[str, StoreySettings] = {}
    forces: tuple[Force, ...] = ()
    line_forces: tuple[LineForce, ...] = ()
    assemblies: dict[str, Assembly] = {}
    design: Design = Field(default_factory=Design)
    lumber: Lumber = Field(default_factory=Lumber)
    hardware: tuple[Device, ...] = ()
    walls: tuple[WallRule, ...] = ()
    frames: tuple[Frame, ...] = ()
    diaphragms: tuple[DiaphragmRule, ...] = ()

    def to_data(self) -> dict[str, Any]:
        """What the user gave, with the file's keys. `Project.model_validate` reads it back exactly."""
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
