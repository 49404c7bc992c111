"""The project file's tables that describe what a wall is built of."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from bim_shearwall.model.common import Species
from bim_shearwall.model.ranges import (
    Allowance,
    Capacity,
    DeviceMovement,
    Distance,
    Modulus,
    Size,
    SizeFactor,
    Spacing,
    Stiffness,
    Stress,
    Thickness,
    UnitCapacity,
)
from bim_shearwall.model.section import Name, PlainNumber, Section, key
from bim_shearwall.units import Quantity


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


class Device(Section):
    """A hold-down or strap that adds to the catalogue, or replaces its rows of the same model."""

    model: Name = Field(description="The name that rules and schedules use.")
    kind: Literal["hold_down", "floor_strap", "strap", "rod"] = Field(
        "hold_down", description="A `floor_strap` spans a floor; a `strap` runs along an opening."
    )
    allowable_lbf: Capacity = key("allowable", "The allowable (ASD) tension for wind and earthquake.")
    deflection_in: DeviceMovement | None = key("deflection", "Its movement at the allowable load.", None)
    strength_lbf: Capacity | None = key(
        "strength", "The LRFD capacity, in place of one scaled from `allowable`.", None
    )
    post_thickness_in: Spacing | None = key(
        "post_thickness", "The least post that it needs, along the wall.", None
    )
    post_depth_in: Spacing | None = key("post_depth", "The least post that it needs, through the wall.", None)
    clear_span_in: Annotated[float, Quantity("in", least=0, most=120)] | None = key(
        "clear_span", "The most that a floor strap may span.", None
    )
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
    bolt_shear_2x_lbf: Capacity | None = key(
        "bolt_shear_2x", "One anchor bolt's reference shear in a 2x sill.", None
    )
    bolt_shear_3x_lbf: Capacity | None = key(
        "bolt_shear_3x", "One anchor bolt's reference shear in a 3x sill.", None
    )
    nail_shear_lbf: Capacity | None = key("nail_shear", "One sole plate fastener's reference shear.", None)
    sole_fastener: Name | None = Field(None, description="The sole plate fastener's name, for the schedules.")
    subfloor_in: Allowance = key(
        "subfloor", "The floor sheathing that sole plate fasteners pass through.", 0.75
    )
