"""The interface of a wall method, and the geometry that several of them share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bim_shearwall.formula import Calc, formula
from bim_shearwall.model.common import Case, Notice, Opening, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import Layout, Part, Sheathing, WallSpec
from bim_shearwall.standards.sdpws.capacity import design_capacity

Span = tuple[float, float]

Show = Callable[[WallSpec, Layout, Case, Sequence[float], Calc], list[Figure]]
"""Works a layout through for one case and each part's shear. Returns the forces worth drawing."""

LEAST_ARM_FT = 0.25  # under this the hold-down stands on the compression post


@dataclass(frozen=True)
class WallMethod:
    """A way to find a wall's capacity.

    `lay_out` answers with the parts of the wall that carry shear, or declines with a Notice that names
    the limit which the wall breaks.
    """

    name: str
    lay_out: Callable[[WallSpec], Layout | Notice]
    show: Show | None = None
    in_standard: bool = False


@formula("V_cap", "lbf", "Statics")
def capacity_of_length(v_d: float, L_eff: float) -> float:
    """Capacity of an effective length of sheathing."""
    return v_d * L_eff


@formula("v", "plf", "Statics")
def mean_unit_shear(V: float, b: float) -> float:
    """Unit shear."""
    return V / b


class Run(NamedTuple):
    """Full-height lengths from the first that counts to the last, and the openings between them."""

    piers: list[Span]
    numbers: list[int]  # of each pier among all the wall's full-height lengths, from 1
    gaps: list[list[Opening]]  # between each pier and the next, with any sliver that does not count

    @property
    def start_ft(self) -> float:
        return self.piers[0][0]

    @property
    def end_ft(self) -> float:
        return self.piers[-1][1]

    @property
    def length_ft(self) -> float:
        return self.end_ft - self.start_ft

    @property
    def full_height_ft(self) -> float:
        return sum(b - a for a, b in self.piers)

    @property
    def resisting_ft(self) -> Span:
        return self.piers[0][1] - self.piers[0][0], self.piers[-1][1] - self.piers[-1][0]


def run_of(spec: WallSpec, max_aspect: float) -> Run | Notice:
    """A level wall, trimmed to its outermost segments within an aspect ratio."""
    shape = spec.shape
    if shape.top:
        return SLOPED_TOP
    if tall := too_tall(spec.sheathing, shape.height_ft):
        return tall
    run = Run([], [], [])
    passed = 0
    for number, (start, end) in enumerate(shape.segments(), 1):
        if not within(shape.height_ft, max_aspect * (end - start)):
            continue
        first = passed
        while passed < len(shape.openings) and shape.openings[passed].offset_ft < start:
            passed += 1
        if run.piers:
            run.gaps.append(list(shape.openings[first:passed]))
        run.piers.append((start, end))
        run.numbers.append(number)
    return run if run.piers else no_segment(max_aspect)


def trimmed(spec: WallSpec, start_ft: float, end_ft: float) -> tuple[Notice, ...]:
    if start_ft < 1e-6 and end_ft > spec.shape.length_ft - 1e-6:
        return ()
    message = (
        f"Only the length from {start_ft:.2f} to {end_ft:.2f} ft is used: no segment beyond it qualifies."
    )
    return (Notice("wall_trimmed", message),)


SLOPED_TOP = Notice("sloped_top", "The method needs a level top, and this wall's is sloped or stepped.")
NEEDS_WOOD_PANELS = Notice(
    "needs_wood_panels", "The method needs wood structural panels on at least one face."
)
NO_END_SEGMENT = Notice(
    "no_end_segment", "The method needs a qualifying full-height segment at each end, beside the openings."
)
NO_LEVER_ARM = Notice("no_lever_arm", "The arm reduction leaves the wall no lever arm against overturning.")


def no_segment(max_aspect: float) -> Notice:
    return Notice(
        "no_usable_segment", f"No full-height segment is within the aspect ratio limit of {max_aspect:g}:1."
    )


def too_tall(sheathing: Sheathing, height_ft: float) -> Notice | None:
    if sheathing.max_height_ft is None or within(height_ft, sheathing.max_height_ft):
        return None
    return Notice(
        "unblocked_too_tall",
        f"An unblocked wall may be {sheathing.max_height_ft:g} ft high at most, not {height_ft:.2f} ft.",
    )


def is_door(opening: Opening) -> bool:
    """Under 6 in there is room for the plates but for no panel."""
    return not within(0.5, opening.sill_ft)


class UnitCapacities:
    """The design unit capacity of each part, traced the first time that it is asked for."""

    def __init__(self, spec: WallSpec, case: Case, calc: Calc) -> None:
        self._spec, self._case, self._calc = spec, case, calc
        self._known: dict[bool, float] = {}

    def of(self, part: Part) -> float:
        if part.one_face not in self._known:
            nominal = self._spec.sheathing.counted(part.one_face).nominal_plf(self._case)
            self._known[part.one_face] = design_capacity(nominal, self._case, self._spec.basis, self._calc)
        return self._known[part.one_face]
