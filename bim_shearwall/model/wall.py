"""One wall as a method sees it, and what a method answers. Offsets run from the wall's start."""

from bisect import bisect_left, bisect_right

from msgspec import Struct

from bim_shearwall.formula import Step
from bim_shearwall.model.common import Case, Notice, Opening, Point, Species, within


class WallShape(Struct, frozen=True, cache_hash=True, gc=False):
    length_ft: float
    height_ft: float  # the greatest
    openings: tuple[Opening, ...] = ()  # in order, inside the wall, none overlapping along it
    top: tuple[Point, ...] = ()  # (offset, height) from start to end; empty when level

    def mean_height_ft(self, start_ft: float, end_ft: float) -> float:
        """The mean height between two offsets."""
        if not self.top or end_ft <= start_ft:
            return self.height_ft
        area = 0.0
        for (x0, h0), (x1, h1) in zip(self.top, self.top[1:], strict=False):
            left, right = max(x0, start_ft), min(x1, end_ft)
            if right > left:
                area += (right - left) * (h0 + (h1 - h0) * ((left + right) / 2 - x0) / (x1 - x0))
        return area / (end_ft - start_ft)

    def mean_opening_ft(self, start_ft: float, end_ft: float) -> float:
        """The area of the openings between two offsets, over that length."""
        first = bisect_right(self.openings, start_ft + 1e-6, key=lambda opening: opening.end_ft)
        last = bisect_left(self.openings, end_ft - 1e-6, key=lambda opening: opening.offset_ft)
        return sum(o.width_ft * o.height_ft for o in self.openings[first:last]) / (end_ft - start_ft)

    def segments(self) -> list[tuple[float, float]]:
        """The start and end of each full-height length, however narrow."""
        edges = [0.0, *(x for o in self.openings for x in (o.offset_ft, o.end_ft)), self.length_ft]
        return [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b - a > 1e-6]


class NailSlip(Struct, frozen=True, kw_only=True):
    """What the four-term deflection needs, for all wood panel faces together."""

    gvtv_lbf_per_in: float
    nails_per_ft: float  # along a panel's edge
    load_lbf: float
    exponent: float
    grade_factor: float


class Sheathing(Struct, frozen=True, kw_only=True, cache_hash=True, omit_defaults=True):
    """An assembly with the table's values looked up and adjusted, all faces together."""

    name: str
    description: str  # fit for a schedule: panel, nail, spacing, faces, blocking
    nominal_wind_plf: float
    nominal_seismic_plf: float  # vs in 2015, vn in 2021
    face_nominal_wind_plf: float  # of the stronger face, for the detailing rules
    face_nominal_seismic_plf: float
    ga_wind_kip_per_in: float
    ga_seismic_kip_per_in: float
    max_aspect: float
    wood_panel: bool  # on at least one face
    gypsum_resists_seismic: bool
    blocked: bool
    faces: int
    nail: str
    edge_spacing_in: float
    stud_spacing_in: float
    species: Species
    notes: tuple[str, ...] = ()  # the table's row, and each adjustment with its clause
    estimated: bool = False  # its capacity comes from outside the standard
    max_height_ft: float | None = None
    unblocked_factor: float = 1.0  # Cub: already in the capacities, and divides v for deflection
    slip: NailSlip | None = None  # None where only the three-term deflection is possible
    face_nail_lbf: float = 0.0  # one edge nail's nominal capacity
    one_face: "Sheathing | None" = None  # what counts beyond the two limits below, which are the other face's
    both_faces_max_aspect: float = 0.0
    both_faces_max_height_ft: float | None = None
    wind_steps: tuple[Step, ...] = ()  # from the table to the nominal capacity
    seismic_steps: tuple[Step, ...] = ()

    def loses_a_face(self, height_ft: float, aspect: float) -> bool:
        """Whether a wall is too narrow or too tall for one of two unlike faces to count."""
        return self.one_face is not None and not (
            within(aspect, self.both_faces_max_aspect)
            and (self.both_faces_max_height_ft is None or within(height_ft, self.both_faces_max_height_ft))
        )

    def counted(self, one_face: bool) -> "Sheathing":
        return self.one_face if one_face and self.one_face else self

    def nominal_plf(self, case: Case) -> float:
        return self.nominal_wind_plf if case == "wind" else self.nominal_seismic_plf

    def ga_kip_per_in(self, case: Case) -> float:
        return self.ga_wind_kip_per_in if case == "wind" else self.ga_seismic_kip_per_in


class Basis(Struct, frozen=True, kw_only=True, cache_hash=True):
    """The project's choices that a method needs."""

    sdpws: int = 2021
    lrfd: bool = False
    in_line: str = "capacity"  # "deflection", "length"
    arm_reduction_ft: float = 0.5
    co_from_table: bool = False
    four_term: bool = False


class Restraint(Struct, frozen=True, gc=False):
    """What holds a wall's ends down, for the methods that allow partial restraint."""

    hold_down_lbf: float = 0.0  # design-level capacity of the device that the user named; 0 for none
    dead_load_plf: float = 0.0  # unfactored
    corner_returns_ft: tuple[float, float] = (0.0, 0.0)  # at the start and the end
    net_uplift_plf: float = 0.0  # from wind on the roof, at design level; it uses restraint up


class WallSpec(Struct, frozen=True, gc=False):
    shape: WallShape
    sheathing: Sheathing
    basis: Basis
    restraint: Restraint = Restraint()


class Strip(Struct, frozen=True, gc=False):
    """One term of the mean that gives a part's deflection, for 1 lbf on the part."""

    width_ft: float
    height_ft: float
    unit_shear_plf: float
    tension_lbf: float


class Part(Struct, frozen=True, kw_only=True, gc=False):
    """A length of wall that overturns as one body between two ends. Forces are for 1 lbf on the part."""

    start_ft: float
    end_ft: float
    height_ft: float
    arm_ft: float  # the lever arm, less the arm reduction
    resisting_ft: tuple[float, float]  # the length whose weight holds the start down, and the end
    full_height_ft: float  # its weight when a line shares by length
    nominal_wind_lbf: float  # with every factor of the method and of the sharing rule
    nominal_seismic_lbf: float
    unit_shear_plf: float  # the largest that the sheathing carries
    strips: tuple[Strip, ...]
    anchored: bool = True  # False where the method works without hold-downs
    co: float | None = None
    uplift_plf: float = 0.0  # t, along `uplift_spans`
    uplift_spans: tuple[tuple[float, float], ...] = ()
    strap_lbf: float = 0.0  # the largest corner force
    strap_count: int = 0  # a head and a sill strap to each opening
    one_face: bool = False  # it counts `Sheathing.one_face`

    def nominal_lbf(self, case: Case) -> float:
        return self.nominal_wind_lbf if case == "wind" else self.nominal_seismic_lbf


class Layout(Struct, frozen=True, gc=False):
    """How a method uses a wall. It does not depend on the load."""

    method: str
    parts: tuple[Part, ...]  # at least one, in order
    warnings: tuple[Notice, ...] = ()


class Chords(Struct, frozen=True, gc=False):
    """A wall's end posts and anchors, for its stiffness."""

    e_psi: float
    area_in2: float
    anchor_lbf_per_in: float
    anchor_allowance_in: float = 0.0  # slack, crushing and rod stretch; it adds to deflection only
    anchor_movement_in: float | None = None  # given outright, in place of both of those, for deflection


class Demand(Struct, frozen=True, kw_only=True, gc=False):
    """One load case on a wall. Each tuple has an entry for each part of the layout."""

    case: Case
    part_shears_lbf: tuple[float, ...]  # at design level
    to_deflection_level: float  # seismic: to strength level without rho; wind: 1
    added_tension_lbf: tuple[float, ...]  # stacked less the part's own overturning, at deflection level


class WallTask(Struct, frozen=True, kw_only=True, gc=False):
    """All that the final check of one wall needs. It travels to a worker as JSON."""

    id: str
    spec: WallSpec
    method: str | None  # None when no method can check the wall
    chords: Chords
    demands: tuple[Demand, ...]
    compare: bool = False
