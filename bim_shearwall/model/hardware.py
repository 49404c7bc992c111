"""Devices and posts. Capacities are at the project's design level, for one species."""

from typing import Literal

from msgspec import Struct


class Anchor(Struct, frozen=True, kw_only=True, cache_hash=True):
    """A hold-down or floor strap, on a post of at least a stated size."""

    model: str
    kind: Literal["hold_down", "floor_strap"]
    capacity_lbf: float
    stiffness_lbf_per_in: float  # across a floor, of the pair of hold-downs
    post_thickness_in: float
    post_depth_in: float
    description: str = ""  # fasteners and anchor rod


class Strap(Struct, frozen=True, kw_only=True):
    """A strap along the head or sill of an opening."""

    model: str
    capacity_lbf: float
    description: str = ""


class Post(Struct, frozen=True, kw_only=True, cache_hash=True):
    """An end post of one height."""

    name: str  # as a rule's `post` takes it: "2-2x6", "4x6"
    thickness_in: float  # along the wall
    depth_in: float  # through the wall
    e_psi: float
    tension_lbf: float
    compression_lbf: float  # the lesser of buckling and bearing on the plate, with wind or earthquake

    @property
    def area_in2(self) -> float:
        return self.thickness_in * self.depth_in
