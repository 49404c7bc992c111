"""The project file. A field's alias is its key in the file; its name carries the unit used inside."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Case, Species
from bim_shearwall.model.section import Name, PlainNumber, Section, key
from bim_shearwall.units import Feet, Quantity

FORMAT = 1

Level = Literal["asd", "strength"]

# The upper bounds are far above real use. They catch a slip of unit or separator.
Size = Annotated[float, Quantity("ft", above=0, most=100_000)]
Distance = Annotated[float, Quantity("ft", least=0, most=100_000)]
Height = Annotated[float, Quantity("ft", least=1, most=200)]
ArmReduction = Annotated[float, Quantity("ft", least=0, most=10)]
Spacing = Annotated[float, Quantity("in", least=1, most=48)]
Thickness = Annotated[float, Quantity("in", least=0.1, most=3)]
Movement = Annotated[float, Quantity("in", least=0, most=12)]
DeviceMovement = Annotated[float, Quantity("in", least=0.0001, most=12)]
Load = Annotated[float, Quantity("lbf", above=0, most=1e10)]
Capacity = Annotated[float, Quantity("lbf", least=1, most=1e6)]
AreaLoad = Annotated[float, Quantity("psf", least=0, most=1000)]
LineLoad = Annotated[float, Quantity("plf", least=0, most=100_000)]
UnitCapacity = Annotated[float, Quantity("plf", least=1, most=20_000)]
Stiffness = Annotated[float, Quantity("lbf/in", least=1, most=1e10)]
Modulus = Annotated[float, Quantity("psi", least=100_000, most=5e6)]
Stress = Annotated[float, Quantity("psi", least=10, most=10_000)]
Allowance = Annotated[float, Quantity("in", least=0, most=3)]
SizeFactor = Annotated[float, Field(gt=0, le=2), PlainNumber]
Speed = Annotated[float, Quantity("mph", above=0, most=400)]
Acceleration = Annotated[float, Field(gt=0, le=10), PlainNumber]
PlanPoint = tuple[Feet, Feet]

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


class Wind(Section):
    """The site's wind hazard. Without this table no wind force is generated."""

    speed_mph: Stress = Annotated[float, Quantity("psi", least=10, most=10_000)]
Allowance = Annotated[float, Quantity("in", least=0, most=3)]
SizeFactor = Annotated[float, Field(gt=0, le=2), PlainNumber]
Speed = key("speed", "The basic wind speed for the risk category.")
    exposure: Literal["B", "C", "D"] = Field(description="The exposure category.")
    kzt: Annotated[float, Field(ge=1, le=5), PlainNumber] = Field(1.0, description="The topographic factor.")
    enclosure: Literal["enclosed", "partially_enclosed"] = Field(
        "enclosed", description="It sets the internal pressure, and so the roof's uplift."
    )


class StoreySettings(Section):
    """One storey, by its name in the model."""

    structure: Name = Field("1", description=_STRUCTURE)
    seismic_weight_lbf: Load | None = key(
        "seismic_weight", "At the diaphragm on top of this storey. It replaces the take-off.", None
    )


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


class Face(Section):
    """Sheathing on one side of the studs."""

    panel: Literal["osb", "plywood", "gypsum"] = Field("osb", description="The panel.")
    grade: Literal["sheathing", "structural_i"] = Field("sheathing", description="A wood panel's grade.")
    thickness_in: Thickness = key("thickness", "The panel's nominal thickness.", 15 / 32)
    nail: Annotated[Name, AfterValidator(lambda name: name.strip().lower())] = Field(
        "8d", description="The fastener, as the sheathing table names it."
    )
    edge_spacing_in: Spacing = key("edge_spacing", "Of the fasteners at panel edges.", 6.0)
    field_spacing_in: Spacing | None = key("field_spacing", "Of the fasteners on intermediate studs.", None)
    blocked: bool = Field(True, description="Whether every panel edge is on framing or blocking.")
    plies: Annotated[int, Field(ge=3, le=7), PlainNumber] = Field(3, description="Of plywood, for stiffness.")
    unit_capacity_plf: UnitCapacity | None = key(
        "unit_capacity", "A nominal value in place of the table's.", None
    )
    ga_lbf_per_in: Stiffness | None = key("ga", "Apparent shear stiffness, in place of the table's.", None)
    seismic_unit_capacity_plf: UnitCapacity | None = key(
        "seismic_unit_capacity",
        "The nominal value for earthquake, where it does not follow from `unit_capacity`.",
        None,
    )
    gvtv_lbf_per_in: Stiffness | None = key("gvtv", "The panel's rigidity, in place of the table's.", None)
    slip_load_lbf: Capacity | None = key(
        "slip_load", "Nail slip in inches is (load / this) ^ `slip_exponent`.", None
    )
    slip_exponent: Annotated[float, Field(gt=0, le=10), PlainNumber] | None = Field(
        None, description="See `slip_load`."
    )
    shear_as_15_32: bool = Field(
        False, description="Take 15/32 in values for a thinner panel, where the table allows."
    )
    across_studs: bool = Field(False, description="The panel's long side runs across the studs.")
    nail_capacity_lbf: Capacity | None = key(
        "nail_capacity",
        "One nail's nominal capacity. The unit capacity then comes from panel rotation.",
        None,
    )
    panel_width_ft: Size = key("panel_width", "For panel rotation.", 4.0)
    panel_height_ft: Size = key("panel_height", "For panel rotation.", 8.0)
    nail_positions_ft: Annotated[tuple[tuple[Distance, Distance], ...], Field(min_length=2)] | None = key(
        "nail_positions",
        "For panel rotation: each nail from a panel's corner, in place of the spacings.",
        None,
    )


class Assembly(Face):
    """Sheathing, nailing and studs, under a name that rules can use."""

    faces: Literal[1, 2] = Field(1, description="How many sides have this sheathing.")
    other_face: Face | None = Field(None, description="Different sheathing on the second side.")
    species: Species = Field("DF-L", description="Of the framing.")
    stud_spacing_in: Spacing = key("stud_spacing", "Of the studs.", 16.0)
    hold_down_inside: bool = Field(
        True, description="Whether hold-downs are on the inside face of the end posts."
    )
    wet_framing: bool = Field(
        False, description="The framing is over 19% moisture content when it is nailed."
    )
    gypsum_for_seismic: bool = Field(
        False, description="Count a gypsum face against earthquake, which lowers R."
    )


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


class Device(Section):
    """A hold-down or strap that adds to the catalogue, or replaces its rows of the same model."""

    model: Name = Field(description="The name that rules and schedules use.")
    kind: Literal["hold_down", "floor_strap", "strap", "rod"] = Field(
        "hold_down", description="A `floor_strap` spans a floor; a `strap` runs along an opening."
    )
    allowable_lbf: Capacity = key("allowable", "The allowable (ASD) tension for wind and earthquake.")
    deflection_in: DeviceMovement | None = key("deflection", "Its movement at the allowable load.", None)
    strength_lbf: Capacity | None = key("strength", "The LRFD capacity, in place of one scaled from `allowable`.", None)
    post_thickness_in: Spacing | None = key("post_thickness", "The least post that it needs, along the wall.", None)
    post_depth_in: Spacing | None = key("post_depth", "The least post that it needs, through the wall.", None)
    clear_span_in: Annotated[float, Quantity("in", least=0, most=120)] | None = key("clear_span", "The most that a floor strap may span.", None)
    description: str = Field("", description="Its fasteners and anchor, for the schedules.")


class Lumber(Section):
    """End posts, plates and their fasteners. A value given here replaces the table's."""

    grade: Literal["No.2", "Stud"] = Field("No.2", description="Of the end posts.")
    e_psi: Modulus | None = key("e", "The modulus of elasticity.", None)
    emin_psi: Modulus | None = key("emin", "The modulus for stability.", None)
    ft_psi: Stress | None = key("ft", "Reference tension parallel to grain.", None)
    fc_psi: Stress | None = key("fc", "Reference compression parallel to grain.", None)
    fc_perp_psi: Stress | None = key("fc_perp", "Reference compression across the grain of the plates.", None)
    size_factor_tension: SizeFactor | None = Field(None, description="CF on `ft`.")
    size_factor_compression: SizeFactor | None = Field(None, description="CF on `fc`.")
    post_hole_in: Allowance = key("post_hole", "The hole taken out of a post's section in tension.", 0.5)
    anchor_bolt_in: Thickness = key("anchor_bolt", "The diameter of the sill's anchor bolts.", 0.625)
    bolt_shear_2x_lbf: Capacity | None = key("bolt_shear_2x", "One anchor bolt's reference shear in a 2x sill.", None)
    bolt_shear_3x_lbf: Capacity | None = key("bolt_shear_3x", "One anchor bolt's reference shear in a 3x sill.", None)
    nail_shear_lbf: Capacity | None = key("nail_shear", "One sole plate fastener's reference shear.", None)
    sole_fastener: Name | None = Field(None, description="The sole plate fastener's name, for the schedules.")
    subfloor_in: Allowance = key("subfloor", "The floor sheathing that sole plate fasteners pass through.", 0.75)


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
    storeys: dict[str, StoreySettings] = Field(default_factory=dict)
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

    def to_data(self) -> dict[str, Any]:
        """What the user gave, with the file's keys. `Project.model_validate` reads it back exactly."""
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
