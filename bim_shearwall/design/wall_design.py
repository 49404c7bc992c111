"""The design of one wall as it stands while the loop resizes it."""

import math
from collections.abc import Sequence

from bim_shearwall.design.office import Office
from bim_shearwall.design.options import Limits, Option, Rating
from bim_shearwall.design.thick_posts import Arms, PartForces
from bim_shearwall.methods.registry import STANDARD_METHODS
from bim_shearwall.model.building import PlacedFrame, ShearWall
from bim_shearwall.model.common import CASES, Case, Notice
from bim_shearwall.model.hardware import Anchor, Post
from bim_shearwall.model.wall import Basis, Chords, Part, Restraint, Sheathing, WallSpec

_NOTHING = 1e-9  # stands for a capacity of zero, where it divides


class Candidate:
    """A wall that is meant to carry shear, and the methods that could check it."""

    __slots__ = (
        "_limits",
        "_office",
        "allowed",
        "basis",
        "declined",
        "methods",
        "named",
        "restraint",
        "strongest",
        "wall",
    )

    def __init__(self, wall: ShearWall, basis: Basis, restraint: Restraint, office: Office) -> None:
        self.wall = wall
        self.basis = basis
        self.restraint = restraint
        self._office = office
        self._limits: dict[str, Limits] = {}
        self.named = office.schedule.named(wall.choices.assembly) if wall.choices.assembly else None
        self.allowed: tuple[str, ...] = ()  # of the standard's methods
        self.methods: tuple[str, ...] = ()  # those it may use
        self.declined: tuple[Notice, ...] = wall.faults  # why there are none
        schedule, wanted = office.schedule.lightest_first, wall.choices.method
        self.strongest = self.named or schedule[-1]  # of the assemblies that it may have
        if wall.faults:
            return
        if self.named is None and wanted != "auto":  # some methods are limited to light assemblies
            usable = (
                sheathing
                for sheathing in reversed(schedule)
                if isinstance(self.option(wanted, sheathing), Option)
            )
            self.strongest = next(usable, self.strongest)
        answers = {method: self.option(method, self.strongest) for method in STANDARD_METHODS}
        self.allowed = tuple(method for method, answer in answers.items() if isinstance(answer, Option))
        answer = answers["segmented"] if wanted == "auto" else self.option(wanted, self.strongest)
        if wanted == "auto" and self.allowed:
            self.methods = self.allowed
        elif isinstance(answer, Option):
            self.methods = (wanted,)
        else:
            self.declined = (Notice(answer.code, answer.message, wall.global_ids),)

    def option(self, method: str, sheathing: Sheathing) -> Option | Notice:
        spec = WallSpec(self.wall.shape, sheathing, self.basis, self.restraint)
        return self._office.options.get(method, spec, self.limits(sheathing))

    def limits(self, sheathing: Sheathing) -> Limits:
        species = sheathing.species
        if species not in self._limits:
            catalogue, founded = self._office.catalogue, self.wall.stands_on is None
            straps = catalogue.straps(species, self.wall.choices.strap)
            self._limits[species] = Limits(
                straps[-1].capacity_lbf if straps else _NOTHING,
                catalogue.max_uplift_plf(species, founded) or _NOTHING,
                catalogue.max_base_shear_plf(species, founded) or _NOTHING,
            )
        return self._limits[species]


class WallDesign:
    """A wall that can be checked. The `least_` values only rise, which makes the loop end."""

    __slots__ = (
        "anchor",
        "candidate",
        "chords",
        "ladder",
        "least_anchor_lbf",
        "least_post_in2",
        "option",
        "post",
        "rung",
        "short",
        "wall",
    )

    def __init__(self, candidate: Candidate, option: Option, post: Post, chords: Chords) -> None:
        self.candidate = candidate
        self.wall = candidate.wall
        self.option = option
        self.post = post
        self.chords = chords
        self.anchor: Anchor | None = None
        self.short = False  # no anchor or post on offer is enough
        self.least_anchor_lbf = 0.0
        self.least_post_in2 = 0.0
        self.rung = 0
        self.ladder: list[Option] = []
        self.restrict_to(candidate.methods)

    def restrict_to(self, methods: tuple[str, ...]) -> None:
        """Rank the methods: least hardware first, and each one stronger than the one before."""
        self.candidate.methods = methods
        self.rung, self.ladder = 0, []
        for option in sorted(self.alternatives(), key=lambda o: (o.hardware, -round(self.strength(o), 3))):
            if not self.ladder or self.strength(option) > self.strength(self.ladder[-1]) + 1e-3:
                self.ladder.append(option)

    def alternatives(self) -> list[Option]:
        """Each method that it may use, with its strongest assembly."""
        candidate = self.candidate
        answers = (candidate.option(method, candidate.strongest) for method in candidate.methods)
        return [answer for answer in answers if isinstance(answer, Option)]

    def strength(self, option: Option) -> float:
        return option.ratings(self.chords)["wind"].buildable_lbf

    def arms(self, parts: Sequence[PartForces]) -> Arms:
        own = self.wall.choices.arm_reduction_ft is not None
        return Arms(parts, self.option.spec.basis.arm_reduction_ft, own)

    @property
    def parts(self) -> tuple[Part, ...]:
        return self.option.layout.parts

    @property
    def ratings(self) -> dict[Case, Rating]:
        return self.option.ratings(self.chords)


class FixedMember:
    """A frame, or a wall that cannot be checked but keeps its line's load on its way to the ground."""

    __slots__ = ("element", "parts", "ratings")

    def __init__(self, element: PlacedFrame | ShearWall, office: Office) -> None:
        self.element = element
        length = max(math.dist(element.start_ft, element.end_ft), 0.1)
        if isinstance(element, PlacedFrame):
            height, given = element.height_ft, element.given
            capacity, stiffness = given.capacity_lbf, given.stiffness_lbf_per_in
        else:
            height, capacity = max(element.shape.height_ft, 1.0), math.inf
            stiffness = 1000 * office.schedule.lightest_first[0].ga_wind_kip_per_in * length / height
        self.parts = (
            Part(
                start_ft=0.0,
                end_ft=length,
                height_ft=height,
                arm_ft=length,
                resisting_ft=(0.0, 0.0),
                full_height_ft=length,
                nominal_wind_lbf=0.0,
                nominal_seismic_lbf=0.0,
                unit_shear_plf=1 / length,
                strips=(),
            ),
        )
        self.ratings = dict.fromkeys(CASES, Rating(stiffness, (1.0,), capacity, capacity, stiffness))


MemberDesign = WallDesign | FixedMember
