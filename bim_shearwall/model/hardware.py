"""Devices and posts. Capacities are at the project's design level, for one species."""

from typing import Literal

from msgspec import Struct

from bim_shearwall.formula import Step
from bim_shearwall.model.common import within


class Anchor(Struct, frozen=True, kw_only=True, cache_hash=True):
    """A hold-down or floor strap, on a post of at least a stated size."""

    model: str
    kind: Literal["hold_down", "floor_strap"]
    capacity_lbf: float
    stiffness_lbf_per_in: float  # across a floor, of the pair of hold-downs
    post_thickness_in: float
    post_depth_in: float
    description: str = ""  # fasteners and anchor rod
    steps: tuple[Step, ...] = ()  # from the catalogue's load to the capacity, where they differ


class Strap(Struct, frozen=True, kw_only=True):
    """A strap along the head or sill of an opening."""

    model: str
    capacity_lbf: float
    description: str = ""
    steps: tuple[Step, ...] = ()


class Post(Struct, frozen=True, kw_only=True, cache_hash=True):
    """An end post of one height."""

    name: str  # as a rule's `post` takes it: "2-2x6", "4x6"
    thickness_in: float  # along the wall
    depth_in: float  # through the wall
    e_psi: float
    tension_lbf: float
    compression_lbf: float  # the lesser of buckling and bearing on the plate, with wind or earthquake
    buckling_lbf: float = 0.0  # 0 when it is too slender to be a column
    bearing_lbf: float = 0.0
    tension_steps: tuple[Step, ...] = ()
    buckling_steps: tuple[Step, ...] = ()
    bearing_steps: tuple[Step, ...] = ()

    @property
    def area_in2(self) -> float:
        return self.thickness_in * self.depth_in

    def takes(self, anchor: Anchor) -> bool:
        """Whether the post is as large as the anchor's listed load requires."""
        return within(anchor.post_thickness_in, self.thickness_in) and within(
            anchor.post_depth_in, self.depth_in
        )


class Connection(Struct, frozen=True, kw_only=True):
    """Fasteners at a spacing along the base of a wall."""

    description: str
    spacing_in: float
    capacity_plf: float
    steps: tuple[Step, ...]
