"""The file for `wall`: one wall and its shear, with no model."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Case, Opening
from bim_shearwall.model.materials import Assembly, Device, Lumber
from bim_shearwall.model.project import (
    Code,
    Dead,
    Deflection,
    Design,
    HoldDown,
    Level,
    Method,
    Overturning,
    Project,
)
from bim_shearwall.model.ranges import Acceleration, Distance, Height, LineLoad, Load, Movement, Size
from bim_shearwall.model.section import Name, Section, key
from bim_shearwall.model.wall import WallShape
from bim_shearwall.units import Quantity

_ROUNDING_FT = 0.01  # of sizes typed in another unit


class WallOpening(Section):
    """A window or door."""

    offset_ft: Distance = key("offset", "From the wall's start to the opening's near side.")
    width_ft: Size = key("width", "Along the wall.")
    sill_ft: Distance = key("sill", "Above the wall's base. Leave it out for a door.", 0.0)
    height_ft: Size = key("height", "The clear height.")


class Wall(Section):
    """The wall, which stands on a foundation, and the shear at its top."""

    name: Name = Field("wall", description="For the output.")
    length_ft: Size = key("length", "From end to end.")
    height_ft: Height = key("height", "From the bottom plate to the top plate.")
    openings: tuple[WallOpening, ...] = Field((), description="Any number, in any order.")
    method: Method = Field("auto", description="The method of analysis.")
    assembly: Name | None = Field(None, description="An assembly's name. Without one, it is proposed.")
    case: Case = Field(description="The load case.")
    shear_lbf: Load = key("shear", "It acts in both senses.")
    level: Level = Field(description="The level of the shear as given. No rho is added.")
    corner_return_ft: Distance = key("corner_return", "The wall round the corner, at both ends.", 0.0)
    hold_down: HoldDown | None = Field(None, description='A catalogue model for the ends, or "none".')
    strap: Name | None = Field(None, description="A catalogue model for the straps at openings.")
    post: Name | None = Field(None, description='The end post, such as "2-2x6" or "4x6".')
    stud_depth_in: Annotated[float, Quantity("in", least=3.5, most=12)] = key(
        "stud_depth", "The studs' actual depth through the wall.", 3.5
    )
    dead_load_plf: LineLoad = key("dead_load", "Unfactored dead load on top of the wall.", 0.0)
    roof_uplift_plf: LineLoad | None = key(
        "roof_uplift", "Wind uplift on the wall, at `level`. Without it no dead load resists wind.", None
    )
    sds: Acceleration | None = Field(
        None, description="SDS, in g. Without it no dead load resists earthquake."
    )
    anchor_movement_in: Movement | None = key(
        "anchor_movement", "The anchor's whole movement, in place of the computed one, for deflection.", None
    )

    @model_validator(mode="after")
    def _openings_inside(self) -> Self:
        for number, opening in enumerate(self.openings, 1):
            for what, reach, limit in (
                ("end", opening.offset_ft + opening.width_ft, self.length_ft),
                ("top", opening.sill_ft + opening.height_ft, self.height_ft),
            ):
                if reach > limit + _ROUNDING_FT:
                    raise InputError(
                        f"opening {number} reaches {reach:.2f} ft, past the wall's {what} at {limit:.2f} ft"
                    )
        return self

    def shape(self) -> WallShape:
        """Openings that overlap along the wall become one, as they do in a model."""
        merged: list[Opening] = []
        for given in sorted(self.openings, key=lambda opening: opening.offset_ft):
            start, end = (
                min(given.offset_ft, self.length_ft),
                min(given.offset_ft + given.width_ft, self.length_ft),
            )
            sill, head = (
                min(given.sill_ft, self.height_ft),
                min(given.sill_ft + given.height_ft, self.height_ft),
            )
            if merged and start < merged[-1].end_ft:
                last = merged.pop()
                start, end = last.offset_ft, max(end, last.end_ft)
                sill, head = min(sill, last.sill_ft), max(head, last.head_ft)
            merged.append(Opening(start, end - start, sill, head - sill))
        return WallShape(self.length_ft, self.height_ft, tuple(merged))


class WallFile(Section):
    """A bim-shearwall wall file. Every table but [wall] is as in a project file, and optional."""

    format: Literal[1] = Field(1, description="The version of this file's format.")
    wall: Wall
    code: Code = Field(default_factory=Code)
    dead: Dead = Field(default_factory=Dead)
    overturning: Overturning = Field(default_factory=Overturning)
    deflection: Deflection = Field(default_factory=Deflection)
    assemblies: dict[str, Assembly] = Field(default_factory=dict)
    design: Design = Field(default_factory=Design)
    lumber: Lumber = Field(default_factory=Lumber)
    hardware: tuple[Device, ...] = ()

    def project(self) -> Project:
        return Project.model_construct(**{name: value for name, value in self if name != "wall"})
