"""The project file. A field's alias is its key in the file; its name carries the unit used inside."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, TypeAdapter, field_validator, model_validator

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Case
from bim_shearwall.model.materials import Assembly as Assembly
from bim_shearwall.model.materials import Device as Device
from bim_shearwall.model.materials import Face as Face
from bim_shearwall.model.materials import Lumber as Lumber
from bim_shearwall.model.ranges import (
    Acceleration,
    Altitude,
    AreaLoad,
    ArmReduction,
    Capacity,
    Distance,
    Height,
    LineLoad,
    Load,
    Movement,
    PlanPoint,
    Size,
    Speed,
    Stiffness,
)
from bim_shearwall.model.section import Name, PlainNumber, Section, key

Level = Literal["asd", "strength"]

Method = Annotated[Name, AfterValidator(lambda name: re.sub(r"[ -]+", "_", name.strip().lower()))]
HoldDown = Annotated[Name, AfterValidator(lambda name: "none" if name.strip().lower() == "none" else name)]

_STRUCTURE = "The structure's number; 1 is the largest."
_LEVEL = "The level of the force as given. No rho is added."


class Code(Section):
    """The standards, and how the building is analysed."""

    sdpws: Literal[2015, 2021] = Field(2021, description="The edition of SDPWS.")
    asce7: Literal[16, 22] = Field(22, description="The edition of ASCE 7.")
    basis: Literal["asd", "lrfd"] = Field("asd", description="The design level of forces and capacities.")
    diaphragm: Literal["envelope", "flexible", "rigid"] = Field(
        "envelope", description="How a diaphragm shares shear among lines. The envelope takes the worse."
    )
    in_line: Literal["capacity", "deflection", "length"] = Field(
        "capacity", description="How a line shares shear among its walls."
    )
    co: Literal["equation", "table"] = Field(
        "equation", description="Where a perforated wall's Co comes from."
    )


class BuildingSettings(Section):
    """The building as a whole."""

    candidates: Literal["exterior", "all", "none"] = Field(
        "exterior", description="Which walls are shear walls before the rules in [[walls]]."
    )
    risk_category: Literal["I", "II", "III", "IV"] = Field("II", description="As in ASCE 7.")
    base: Name | None = Field(None, description="The lowest storey of the wood structure.")


class Dead(Section):
    """Dead loads, for seismic weight and overturning."""

    roof_psf: AreaLoad = key("roof", "Of a roof.", 15.0)
    floor_psf: AreaLoad = key("floor", "Of a floor.", 15.0)
    exterior_wall_psf: AreaLoad = key("exterior_wall", "Of an exterior wall's face, without veneer.", 12.0)
    interior_wall_psf: AreaLoad = key("interior_wall", "Of an interior wall's face.", 8.0)


class Gravity(Section):
    """Other gravity loads."""

    snow_psf: AreaLoad = key("snow", "Roof snow. It enters seismic weight and compression.", 0.0)
    live_psf: AreaLoad = key("live", "Floor live load, for compression.", 0.0)
    roof_live_psf: AreaLoad = key("roof_live", "Roof live load, for compression.", 0.0)


class Overturning(Section):
    """How end forces are worked out."""

    dead_load: Literal["self_weight", "none"] = Field("self_weight", description="What resists overturning.")
    arm_reduction_ft: ArmReduction = key("arm_reduction", "The lever arm is the length less this.", 0.5)
    floor: Literal["blocking", "rim_joist"] = Field(
        "blocking",
        description="With blocking the uplift t adds down the storeys; with a rim joist it does not.",
    )


class Deflection(Section):
    """Wall deflection and storey drift."""

    equation: Literal["three_term", "four_term"] = Field("three_term", description="The deflection equation.")
    carry_rotation: bool = Field(False, description="Whether a wall's rotation adds to the drift above it.")
    anchor_allowance_in: Movement = key(
        "anchor_allowance", "Slack, crushing and rod stretch, added to a hold-down's own movement.", 0.0625
    )


class Seismic(Section):
    """The site's earthquake hazard. Without this table no seismic force is generated."""

    sds: Acceleration = Field(description="SDS, in g.")
    sd1: Acceleration | None = Field(None, description="SD1, in g.")
    s1: Acceleration | None = Field(None, description="The mapped S1, in g.")
    rho: Annotated[float, Field(ge=1, le=2), PlainNumber] | None = Field(
        None, description="The redundancy factor, in place of the one for the design category."
    )
    r: Annotated[float, Field(ge=1, le=8), PlainNumber] | None = Field(
        None, description="The response modification coefficient, in place of the system's."
    )
    tl: Annotated[float, Field(ge=1, le=100), PlainNumber] | None = Field(
        None, description="The long-period transition period, in seconds."
    )
    period: Annotated[float, Field(gt=0, le=10), PlainNumber] | None = Field(
        None, description="A computed period in seconds, in place of the approximate one."
    )
    reduce_sds: bool = Field(
        False, description="Use the lower SDS that ASCE 7 12.8.1.3 allows for regular buildings."
    )
    finishes_allow_drift: bool = Field(
        False, description="Finishes are designed for drift, which raises the limit up to four storeys."
    )


class Wind(Section):
    """The site's wind hazard. Without this table no wind force is generated."""

    speed_mph: Speed = key("speed", "The basic wind speed for the risk category.")
    exposure: Literal["B", "C", "D"] = Field(description="The exposure category.")
    kzt: Annotated[float, Field(ge=1, le=5), PlainNumber] = Field(1.0, description="The topographic factor.")
    enclosure: Literal["enclosed", "partially_enclosed"] = Field(
        "enclosed", description="It sets the internal pressure, and so the roof's uplift."
    )
    ground_elevation_ft: Altitude | None = key("ground_elevation", "Above sea level, for Ke.", None)


class StoreySettings(Section):
    """One storey, by its name in the model. For several structures, repeat it as `[[storeys.NAME]]`."""

    structure: Name = Field("1", description=_STRUCTURE)
    seismic_weight_lbf: Load | None = key(
        "seismic_weight", "At the diaphragm on top of this storey. It replaces the take-off.", None
    )


def _one_or_several(tables: object) -> object:
    """Chooses by shape, so that a refusal names the cause and not both forms."""
    if isinstance(tables, list | tuple):
        return TypeAdapter(tuple[StoreySettings, ...]).validate_python(tables)
    return StoreySettings.model_validate(tables)


StoreyTables = Annotated[StoreySettings | tuple[StoreySettings, ...], BeforeValidator(_one_or_several)]


class Force(Section):
    """A storey force, in place of the generated forces for its case and direction."""

    case: Case = Field(description="The load case.")
    structure: Name = Field("1", description=_STRUCTURE)
    storey: Name = Field(description="The force enters at the top of this storey's walls.")
    direction: Literal["x", "y", "both"] = Field(description="Along the structure's own axes.")
    force_lbf: Load = key(
        "force", "The force at this level alone, not the storey shear. It acts in both senses."
    )
    level: Level = Field(description=_LEVEL)


class LineForce(Section):
    """A force put directly on one line."""

    case: Case = Field(description="The load case.")
    structure: Name = Field("1", description=_STRUCTURE)
    storey: Name = Field(description="The force enters at the top of this storey's walls.")
    line: Name = Field(description="The line's name.")
    force_lbf: Load = key("force", "Along the line. It acts in both senses.")
    level: Level = Field(description=_LEVEL)


class WallRule(Section):
    """Choices for the walls that it picks. Rules apply in order, and a later one wins."""

    select: Name | None = Field(
        None, description="An ifcopenshell selector, or GlobalIds with commas between."
    )
    structure: Name | None = Field(None, description="Only the walls of this structure.")
    storey: Name | None = Field(None, description="Only the walls of this storey.")
    line: Name | None = Field(None, description="Only the walls of this line.")
    shear_wall: bool | None = Field(None, description="Whether the walls carry shear.")
    method: Method | None = Field(None, description='The method of analysis; "auto" when no rule names one.')
    assembly: Name | None = Field(
        None, description="An assembly's name. Without one, the program proposes it."
    )
    from_ft: Distance | None = key("from", "Use the wall from this distance along it.", None)
    to_ft: Size | None = key("to", "Use the wall up to this distance along it.", None)
    height_ft: Height | None = key("height", "The wall's height, in place of the model's.", None)
    dead_load_plf: LineLoad | None = key("dead_load", "Unfactored dead load on top of the wall.", None)
    weight_psf: AreaLoad | None = key("weight", "The wall's own weight, in place of that in [dead].", None)
    line_name: Name | None = Field(None, description="Puts the walls in a line of this name.")
    hold_down: HoldDown | None = Field(None, description='A catalogue model for the ends, or "none".')
    post_hold_down: Name | None = Field(
        None, description="A catalogue model for the posts below, where this wall's ends do not stack."
    )
    strap: Name | None = Field(None, description="A catalogue model for the straps at openings.")
    post: Name | None = Field(None, description='The end post, such as "2-2x6" or "4x6".')
    post_tributary_ft: Distance | None = key(
        "post_tributary", "The length of wall whose gravity load an end post carries.", None
    )
    arm_reduction_ft: ArmReduction | None = key("arm_reduction", "In place of that in [overturning].", None)
    anchor_movement_in: Movement | None = key(
        "anchor_movement", "The anchor's whole movement, in place of the computed one, for deflection.", None
    )
    corner_return_ft: Distance | None = key(
        "corner_return", "The wall round the corner at both ends, in place of the model's.", None
    )
    supported: bool | None = Field(None, description="The wall stands on a beam that is designed by others.")
    was_at: PlanPoint | None = Field(
        None,
        description="Where the wall stood in plan, to suggest its new GlobalId when `select` finds nothing.",
    )

    @field_validator("select")
    @classmethod
    def _straight_quotes(cls, selector: str | None) -> str | None:
        if selector is None or '"' in selector:
            return selector
        return re.sub(r"(?<=[=.])( *)[“”„](.*?)[“”](?= *(?:[,+.=]|$))", r'\1"\2"', selector)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.from_ft is not None and self.to_ft is not None and self.to_ft <= self.from_ft:
            raise InputError("`to` must be farther along the wall than `from`")
        return self


class Frame(Section):
    """A steel frame or proprietary panel. It takes a `line`, or `start` and `end` in the model's plan."""

    name: Name = Field("frame", description="For the reports.")
    structure: Name = Field("1", description=_STRUCTURE)
    storey: Name = Field(description="The storey that it stands in.")
    line: Name | None = Field(None, description="The line that it joins.")
    start_ft: PlanPoint | None = key("start", "One end, in the model's plan coordinates.", None)
    end_ft: PlanPoint | None = key("end", "The other end.", None)
    capacity_lbf: Capacity = key("capacity", "Its shear capacity at the project's design level.")
    stiffness_lbf_per_in: Stiffness = key("stiffness", "Its lateral stiffness.")
    supported: bool = Field(False, description="It stands on a beam that is designed by others.")

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if (self.start_ft is None) != (self.end_ft is None) or (self.line is None and self.start_ft is None):
            raise InputError("a frame needs a `line`, or both `start` and `end`")
        if self.start_ft is not None and self.start_ft == self.end_ft:
            raise InputError("`start` and `end` are the same point")
        return self


class DiaphragmRule(Section):
    """What the model does not say of a floor or roof."""

    structure: Name = Field("1", description=_STRUCTURE)
    storey: Name | None = Field(None, description="The storey under it. Without one, every storey.")
    outline_ft: Annotated[tuple[PlanPoint, ...], Field(min_length=3)] | None = key(
        "outline", "Its corners in the model's plan coordinates, in place of the model's.", None
    )
    blocked: bool | None = Field(None, description="A blocked diaphragm may span 4 times its depth, not 3.")


Names = Annotated[tuple[Name, ...], Field(min_length=1)]


class Design(Section):
    """What the program may propose."""

    schedule: Names | None = Field(None, description="Assemblies, in place of the built-in schedule.")
    hold_downs: Names | None = Field(None, description="Models of hold-down and floor strap.")
    straps: Names | None = Field(None, description="Models of strap for openings.")


class Project(Section):
    """A bim-shearwall project file. Every table is optional."""

    format: Literal[1] = Field(1, description="The version of this file's format.")
    code: Code = Field(default_factory=Code)
    building: BuildingSettings = Field(default_factory=BuildingSettings)
    dead: Dead = Field(default_factory=Dead)
    gravity: Gravity = Field(default_factory=Gravity)
    overturning: Overturning = Field(default_factory=Overturning)
    deflection: Deflection = Field(default_factory=Deflection)
    seismic: Seismic | None = None
    wind: Wind | None = None
    storeys: dict[str, StoreyTables] = Field(default_factory=dict)
    forces: tuple[Force, ...] = ()
    line_forces: tuple[LineForce, ...] = ()
    assemblies: dict[str, Assembly] = Field(default_factory=dict)
    design: Design = Field(default_factory=Design)
    lumber: Lumber = Field(default_factory=Lumber)
    hardware: tuple[Device, ...] = ()
    walls: tuple[WallRule, ...] = ()
    frames: tuple[Frame, ...] = ()
    diaphragms: tuple[DiaphragmRule, ...] = ()

    @field_validator("storeys", "assemblies")
    @classmethod
    def _distinct(cls, tables: dict[str, Section]) -> dict[str, Section]:
        seen: dict[str, str] = {}
        for name in tables:
            if seen.setdefault(name.casefold(), name) != name:
                raise InputError(f'"{seen[name.casefold()]}" and "{name}" differ only in letter case')
        return tables

    def storey_settings(self) -> Iterator[tuple[str, StoreySettings]]:
        """Each table under [storeys], with its storey's name."""
        for name, tables in self.storeys.items():
            for settings in tables if isinstance(tables, tuple) else (tables,):
                yield name, settings

    def to_data(self) -> dict[str, Any]:
        """What the user gave, with the file's keys. `Project.model_validate` reads it back exactly."""
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
