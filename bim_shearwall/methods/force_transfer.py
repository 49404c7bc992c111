"""Force transfer around openings by Diekmann's method, for any number of openings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bim_shearwall.formula import Calc, formula, untraced
from bim_shearwall.methods.base import UnitCapacities, WallMethod, no_segment, trimmed
from bim_shearwall.methods.panels import Panel, divide
from bim_shearwall.methods.segmented import segment_part, show_segment
from bim_shearwall.model.common import Case, Notice, within
from bim_shearwall.model.results import Figure
from bim_shearwall.model.wall import Layout, Part, Strip, WallSpec
from bim_shearwall.standards.sdpws.capacity import aspect_factor

_APA = "Diekmann, in APA T555"


@formula("H", "lbf", _APA)
def end_vertical_force(V: float, h: float, L: float) -> float:
    """Vertical force on each end of the sheathing."""
    return V * h / L


@formula("v_a", "plf", _APA)
def shear_above_and_below(H: float, h_a: float, h_b: float) -> float:
    """Unit shear above and below the openings."""
    return H / (h_a + h_b)


@formula("T", "ft", _APA)
def opening_tributary(L_o: float, b: float, b_other: float) -> float:
    """Width of an opening that loads the pier beside it."""
    return L_o * b / (b + b_other)


@formula("F", "lbf", _APA)
def corner_force(v_a: float, T: float) -> float:
    """Strap force at the corners of an opening."""
    return v_a * T


@formula("v_pier", "plf", _APA)
def pier_shear(V: float, L: float, b: float, sum_T: float) -> float:
    """Unit shear in a pier, beside the openings."""
    return V / L * (b + sum_T) / b


@formula("v_corner", "plf", _APA)
def corner_zone_shear(v_pier: float, sum_F: float, b: float) -> float:
    """Unit shear in a pier, above and below the openings."""
    return v_pier - sum_F / b


@formula("H_line", "lbf", _APA)
def vertical_line_sum(v_pier: float, h_o: float, v_corner: float, h_a: float, h_b: float) -> float:
    """Check: the shear down a pier's edge sums to H, and so to zero with the panels at an opening."""
    return v_pier * h_o + v_corner * (h_a + h_b)


@formula("V_cap", "lbf", _APA)
def force_transfer_capacity(v_d: float, C_ar: float, V: float, v: float) -> float:
    """Shear at which the zone with the least reserve reaches its capacity."""
    return v_d * C_ar * V / v


class Forces(NamedTuple):
    above_and_below_plf: float
    piers_plf: list[float]
    corner_zones_plf: list[float]  # empty where a method gives none
    corners_lbf: list[tuple[float, float, float, float]]  # top left, top right, bottom left, bottom right


def opening_shear(panel: Panel, shear_lbf: float, calc: Calc) -> float:
    vertical = calc(end_vertical_force, shear_lbf, panel.height_ft, panel.length_ft)
    return calc(shear_above_and_below, vertical, panel.above_ft, panel.below_ft)


def diekmann(panel: Panel, shear_lbf: float, calc: Calc = untraced) -> Forces:
    widths = panel.piers_ft
    forces = Forces(opening_shear(panel, shear_lbf, calc), [], [], [])
    tributary, straps = [0.0] * len(widths), [0.0] * len(widths)
    for i, window in enumerate(panel.windows):
        pair = []
        for side, pier, other in (("left", i, i + 1), ("right", i + 1, i)):
            note = f"opening {window.number}, {side}"
            width = calc(
                opening_tributary, window.end_ft - window.start_ft, widths[pier], widths[other], note=note
            )
            pair.append(calc(corner_force, forces.above_and_below_plf, width, note=note))
            tributary[pier] += width
            straps[pier] += pair[-1]
        forces.corners_lbf.append((pair[0], pair[1], pair[0], pair[1]))
    for i, width in enumerate(widths):
        note = pier_name(panel, i)
        beside = calc(pier_shear, shear_lbf, panel.length_ft, width, tributary[i], note=note)
        corner = calc(corner_zone_shear, beside, straps[i], width, note=note)
        if calc is not untraced:
            calc(vertical_line_sum, beside, panel.clear_ft, corner, panel.above_ft, panel.below_ft, note=note)
        forces.piers_plf.append(beside)
        forces.corner_zones_plf.append(corner)
    return forces


def pier_name(panel: Panel, index: int) -> str:
    if index < len(panel.windows):
        return f"pier left of opening {panel.windows[index].number}"
    return f"pier right of opening {panel.windows[-1].number}"


def _zones(panel: Panel, forces: Forces) -> list[tuple[float, float, float, str]]:
    """Each zone's unit shear, and the height and width that set its aspect factor."""
    whole = (panel.height_ft, panel.length_ft)
    zones = [(forces.above_and_below_plf, *whole, "above and below the openings")]
    for i, (shear, width) in enumerate(zip(forces.piers_plf, panel.piers_ft, strict=True)):
        size = (panel.clear_ft, width) if panel.clear_ft / width > whole[0] / whole[1] else whole
        zones.append((shear, *size, pier_name(panel, i)))
    if forces.corner_zones_plf:
        zones.append((max(map(abs, forces.corner_zones_plf)), *whole, "corner zones"))
    return zones


def _weakest(zones: list[tuple[float, float, float, str]]) -> tuple[float, float, float, str]:
    return max(zones, key=lambda zone: zone[0] / aspect_factor(zone[1], zone[2]))


def _strips(panel: Panel, forces: Forces) -> tuple[Strip, ...]:
    """Each pier in both senses: full height toward an end of the wall, less the sill toward an opening."""
    strips = []
    for i, (width, shear) in enumerate(zip(panel.piers_ft, forces.piers_plf, strict=True)):
        for at_end in (i == 0, i == len(panel.windows)):
            height = panel.height_ft if at_end else panel.height_ft - panel.below_ft
            strips.append(Strip(width, height, shear, shear * height))
    return tuple(strips)


def _panel_part(spec: WallSpec, panel: Panel, forces: Forces) -> Part:
    zones = _zones(panel, forces)
    shear, height, width, _ = _weakest(zones)
    factor = aspect_factor(height, width)
    # A face with a tighter limit than the wood panel's is judged on the full height of each pier.
    one_face = spec.sheathing.loses_a_face(panel.height_ft, panel.height_ft / min(panel.piers_ft))
    sheathing = spec.sheathing.counted(one_face)
    return Part(
        start_ft=panel.start_ft,
        end_ft=panel.end_ft,
        height_ft=panel.height_ft,
        arm_ft=panel.length_ft - spec.basis.arm_reduction_ft,
        resisting_ft=(panel.length_ft, panel.length_ft),
        full_height_ft=sum(panel.piers_ft),
        nominal_wind_lbf=force_transfer_capacity(sheathing.nominal_wind_plf, factor, 1.0, shear),
        nominal_seismic_lbf=force_transfer_capacity(sheathing.nominal_seismic_plf, factor, 1.0, shear),
        unit_shear_plf=max(zone[0] for zone in zones),
        strips=_strips(panel, forces),
        strap_lbf=max(map(max, forces.corners_lbf)),
        strap_count=2 * len(panel.windows),
        one_face=one_face,
    )


_SHALLOW = Notice(
    "shallow_panel",
    "A panel above or below an opening is under 12 in deep; the tested walls had 14 in or more.",
)


@dataclass(frozen=True)
class ForceTransfer:
    """The methods of force transfer differ only in the forces that they find on a panel."""

    name: str
    forces: Callable[[Panel, float, Calc], Forces]
    declines: Callable[[list[Panel]], Notice | None] = lambda panels: None
    warns: Callable[[list[Panel]], list[Notice]] = lambda panels: []

    def method(self, *, in_standard: bool = False) -> WallMethod:
        return WallMethod(self.name, self.lay_out, self.show, in_standard)

    def lay_out(self, spec: WallSpec) -> Layout | Notice:
        stretches = divide(spec)
        if isinstance(stretches, Notice):
            return stretches
        panels = [stretch for stretch in stretches if isinstance(stretch, Panel)]
        if declined := self.declines(panels):
            return declined
        parts = []
        for stretch in stretches:
            if isinstance(stretch, Panel):
                parts.append(_panel_part(spec, stretch, self.forces(stretch, 1.0, untraced)))
            elif plain := segment_part(spec, *stretch):
                parts.append(plain)
        if not parts:
            return no_segment(spec.sheathing.max_aspect)
        warnings = [*trimmed(spec, parts[0].start_ft, parts[-1].end_ft), *self.warns(panels)]
        if not all(within(1.0, min(panel.above_ft, panel.below_ft)) for panel in panels):
            warnings.append(_SHALLOW)
        return Layout(self.name, tuple(parts), tuple(warnings))

    def show(
        self, spec: WallSpec, layout: Layout, case: Case, shears_lbf: Sequence[float], calc: Calc
    ) -> list[Figure]:
        stretches = divide(spec)
        assert isinstance(stretches, list)
        panels = {stretch.start_ft: stretch for stretch in stretches if isinstance(stretch, Panel)}
        capacities = UnitCapacities(spec, case, calc)
        figures = []
        for number, (part, shear) in enumerate(zip(layout.parts, shears_lbf, strict=True), 1):
            v_d = capacities.of(part)
            if not part.strap_count:
                unit_shear = show_segment(spec, part, v_d, shear, calc, f"part {number}")
                figures.append(Figure(f"Part {number} unit shear", unit_shear, "plf"))
                continue
            panel = panels[part.start_ft]
            forces = self.forces(panel, shear, calc)
            figures += _figures(panel, forces)
            # With no load the capacity is still the same ratio, so take it from a unit load.
            loaded = forces if shear else self.forces(panel, 1.0, untraced)
            unit_shear, height, width, note = _weakest(_zones(panel, loaded))
            factor = aspect_factor(height, width, calc, note)
            calc(force_transfer_capacity, v_d, factor, shear or 1.0, unit_shear, note=note)
        return figures


def _figures(panel: Panel, forces: Forces) -> list[Figure]:
    figures = []
    for window, corners in zip(panel.windows, forces.corners_lbf, strict=True):
        name = f"Opening {window.number}"
        figures.append(Figure(f"{name} above and below", forces.above_and_below_plf, "plf"))
        places = ("left", "right")
        if corners[:2] == corners[2:]:
            figures += [Figure(f"{name} strap {p}", f, "lbf") for p, f in zip(places, corners, strict=False)]
        else:
            labels = [f"{name} strap {level} {place}" for level in ("top", "bottom") for place in places]
            figures += [Figure(label, f, "lbf") for label, f in zip(labels, corners, strict=True)]
    for i, shear in enumerate(forces.piers_plf):
        name = pier_name(panel, i).capitalize()
        figures.append(Figure(name, shear, "plf"))
        if forces.corner_zones_plf:
            figures.append(Figure(f"{name}, corner zones", forces.corner_zones_plf[i], "plf"))
    return figures


DIEKMANN = ForceTransfer("ftao", diekmann).method(in_standard=True)
