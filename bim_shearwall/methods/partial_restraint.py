"""Walls whose ends are held down in part or not at all: by their own weight, a corner, or a light device."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

from bim_shearwall.formula import Calc, formula, untraced
from bim_shearwall.methods.base import (
    LEAST_ARM_FT,
    NEEDS_WOOD_PANELS,
    NO_LEVER_ARM,
    Run,
    UnitCapacities,
    WallMethod,
    capacity_of_length,
    is_door,
    mean_unit_shear,
    no_segment,
    too_tall,
    trimmed,
)
from bim_shearwall.methods.restraint import restraint_ratio, restraint_warnings, show_sill
from bim_shearwall.methods.tested import tested_aspect, tested_run, untested
from bim_shearwall.model.common import Case, Notice, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import Layout, Part, Strip, WallSpec

_NAHB = "NAHB Research Center, Wood Shear Walls with Corners"
_PANEL_WIDTH_FT = 4.0
_SENSES = (0, 1)  # which end of each segment lifts: the one toward the wall's start, or toward its end


@formula("alpha", "", f"Ni and Karacabeyli, in {_NAHB}")
def mechanics_ratio(phi: float, gamma: float) -> float:
    """Capacity as a fraction of a fully restrained segment's, with gamma = h / b."""
    return sqrt(1 + 2 * phi * gamma + gamma**2) - gamma


@formula("alpha", "", f"Ni and Karacabeyli, in {_NAHB}")
def empirical_ratio(phi: float, gamma: float) -> float:
    """Capacity as a fraction of a fully restrained segment's, with gamma = h / b."""
    return 1 / (1 + gamma * (1 - phi) ** 3)


@formula("alpha", "", f"Salenikovich, in {_NAHB}")
def salenikovich_ratio(s: float, n: float) -> float:
    """Capacity of n unrestrained panels of aspect ratio s, as a fraction of a fully restrained wall's."""
    return 1 / sqrt(1 + (2 * s / n) ** 2)


@formula("J_c", "", f"Ni, Karacabeyli and Ceccotti, in {_NAHB}")
def panel_over_opening(L_c: float, H_c: float) -> float:
    """Fraction that counts of the panel over an opening."""
    return 1 / (1 + L_c / H_c)


class _Piece(NamedTuple):
    """What becomes a part."""

    start_ft: float
    end_ft: float
    height_ft: float
    effective_ft: float  # the length of fully restrained wall that is as strong
    aspect: float  # of its narrowest segment
    resisting_ft: tuple[float, float]


_Pieces = Callable[[WallSpec, Case, int, Calc], list[_Piece] | Notice]


def _segments(ratio: Callable[[float, float], float]) -> _Pieces:
    def pieces(spec: WallSpec, case: Case, sense: int, calc: Calc) -> list[_Piece] | Notice:
        if not spec.sheathing.wood_panel:
            return NEEDS_WOOD_PANELS
        limit, found = tested_aspect(spec.sheathing), list[_Piece]()
        for start, end in spec.shape.segments():
            width, height = end - start, spec.shape.mean_height_ft(start, end)
            if height <= 0 or not within(height, limit * width) or too_tall(spec.sheathing, height):
                continue
            if width - spec.basis.arm_reduction_ft < LEAST_ARM_FT:
                continue
            note = f"part {len(found) + 1}"
            phi = restraint_ratio(spec, case, (start, end), height, sense, True, calc, note)
            alpha = calc(ratio, phi, height / width, note=note)
            found.append(_Piece(start, end, height, alpha * width, height / width, (width, width)))
        return found or too_tall(spec.sheathing, spec.shape.height_ft) or no_segment(limit)

    return pieces


def _with_openings(spec: WallSpec, case: Case, sense: int, calc: Calc) -> list[_Piece] | Notice:
    run = tested_run(spec)
    if isinstance(run, Notice):
        return run
    height, effective = spec.shape.height_ft, 0.0
    for i, (start, end) in enumerate(run.piers):
        beside = i - 1 + sense
        at_end = not 0 <= beside < len(run.gaps)
        # The panel under a window holds the segment beside it down. At a door nothing does.
        if not at_end and not any(map(is_door, run.gaps[beside])):
            effective += end - start
            continue
        note = f"segment {run.numbers[i]}"
        phi = restraint_ratio(spec, case, (start, end), height, sense, at_end, calc, note)
        effective += (end - start) * calc(empirical_ratio, phi, height / (end - start), note=note)
    for i, gap in enumerate(run.gaps):
        width, depth = run.piers[i + 1][0] - run.piers[i][1], height - max(opening.head_ft for opening in gap)
        if depth > 1e-6:
            effective += width * calc(
                panel_over_opening, width, depth, note=f"after segment {run.numbers[i]}"
            )
    return _whole(spec, run, effective)


def _unrestrained(spec: WallSpec, case: Case, sense: int, calc: Calc) -> list[_Piece] | Notice:
    if spec.shape.openings:
        return Notice("has_openings", "Salenikovich's method is for a wall with no openings.")
    run = tested_run(spec)
    if isinstance(run, Notice):
        return run
    panels = run.length_ft / _PANEL_WIDTH_FT
    if not within(panels, 4.0):
        return Notice(
            "too_many_panels",
            f"Salenikovich's method is for up to four 4 ft panels, and this wall is {run.length_ft:.2f} ft.",
        )
    alpha = calc(salenikovich_ratio, spec.shape.height_ft / _PANEL_WIDTH_FT, panels)
    return _whole(spec, run, alpha * run.length_ft)


def _whole(spec: WallSpec, run: Run, effective_ft: float) -> list[_Piece] | Notice:
    if run.full_height_ft - spec.basis.arm_reduction_ft < LEAST_ARM_FT:
        return NO_LEVER_ARM
    height = spec.shape.height_ft
    aspect = height / min(end - start for start, end in run.piers)
    return [_Piece(run.start_ft, run.end_ft, height, effective_ft, aspect, run.resisting_ft)]


@dataclass(frozen=True)
class _PartialRestraint:
    name: str
    pieces: _Pieces
    tested_ft: tuple[float, float]
    across_openings: bool = False

    def worse_sense(self, spec: WallSpec, case: Case) -> tuple[int, list[_Piece]] | Notice:
        both = []
        for sense in _SENSES:
            pieces = self.pieces(spec, case, sense, untraced)
            if isinstance(pieces, Notice):
                return pieces
            both.append((sense, pieces))
        return min(both, key=lambda found: sum(piece.effective_ft for piece in found[1]))

    def lay_out(self, spec: WallSpec) -> Layout | Notice:
        wind, seismic = self.worse_sense(spec, "wind"), self.worse_sense(spec, "seismic")
        if isinstance(wind, Notice):
            return wind
        assert not isinstance(seismic, Notice)
        parts = tuple(self.part(spec, *pair) for pair in zip(wind[1], seismic[1], strict=True))
        warnings = [*untested(spec, spec.shape.length_ft, self.tested_ft), *restraint_warnings(spec)]
        if self.across_openings:
            warnings += trimmed(spec, parts[0].start_ft, parts[0].end_ft)
            if any(map(is_door, spec.shape.openings)):
                warnings.append(_DOORS)
        return Layout(self.name, parts, tuple(warnings))

    def part(self, spec: WallSpec, wind: _Piece, seismic: _Piece) -> Part:
        start, end, height, effective, aspect, resisting = wind
        one_face = spec.sheathing.loses_a_face(height, aspect)
        sheathing = spec.sheathing.counted(one_face)
        # Across openings, the end studs take what those of a perforated wall would.
        whole = max(effective, *resisting) if self.across_openings else end - start
        arm = max(whole - spec.basis.arm_reduction_ft, LEAST_ARM_FT)
        return Part(
            start_ft=start,
            end_ft=end,
            height_ft=height,
            arm_ft=arm,
            resisting_ft=resisting,
            full_height_ft=effective,
            nominal_wind_lbf=capacity_of_length(sheathing.nominal_wind_plf, effective),
            nominal_seismic_lbf=capacity_of_length(sheathing.nominal_seismic_plf, seismic.effective_ft),
            unit_shear_plf=1 / effective,
            strips=(Strip(whole, height, 1 / effective, height / arm),),
            anchored=spec.restraint.hold_down_lbf > 0,
            one_face=one_face,
        )

    def show(
        self, spec: WallSpec, layout: Layout, case: Case, shears_lbf: Sequence[float], calc: Calc
    ) -> list[Figure]:
        worse = self.worse_sense(spec, case)
        assert not isinstance(worse, Notice)
        sense, pieces = worse
        self.pieces(spec, case, sense, calc)
        capacities = UnitCapacities(spec, case, calc)
        figures = [Figure("Worse sense of load", f"the wall's {('start', 'end')[sense]} lifts")]
        for number, (part, piece, shear) in enumerate(zip(layout.parts, pieces, shears_lbf, strict=True), 1):
            note = f"part {number}; L_eff sums each length times its fraction"
            calc(capacity_of_length, capacities.of(part), piece.effective_ft, note=note)
            unit_shear = calc(mean_unit_shear, shear, piece.effective_ft, note=f"part {number}")
            figures.append(Figure(f"Part {number} unit shear", unit_shear, "plf"))
        return figures + show_sill(spec, calc)

    def method(self) -> WallMethod:
        return WallMethod(self.name, self.lay_out, self.show)


_DOORS = Notice(
    "doors_not_tested", "Only windows were tested. Beside a door, a segment has only its weight on it."
)

NI_KARACABEYLI = _PartialRestraint("ni_karacabeyli", _segments(mechanics_ratio), (4.0, 20.0)).method()
NI_KARACABEYLI_EMPIRICAL = _PartialRestraint(
    "ni_karacabeyli_empirical", _segments(empirical_ratio), (4.0, 20.0)
).method()
NI_OPENINGS = _PartialRestraint("ni_openings", _with_openings, (4.0, 20.0), across_openings=True).method()
SALENIKOVICH = _PartialRestraint("salenikovich", _unrestrained, (4.0, 16.0)).method()
