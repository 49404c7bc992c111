"""The drift of each line: the walls of a wing deflect together, by their secant stiffness."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bim_shearwall.design.forces import Forces
from bim_shearwall.design.wall_design import MemberDesign, WallDesign
from bim_shearwall.formula import Calc, formula, sdpws, untraced
from bim_shearwall.load_path.members import LoadedLine, Member
from bim_shearwall.load_path.rigid import movement_at
from bim_shearwall.load_path.shear import ShearPath
from bim_shearwall.methods.deflection import part_deflection, part_rotation
from bim_shearwall.model.building import ShearWall, Structure
from bim_shearwall.model.common import AXES, Case, within
from bim_shearwall.model.loading import SeismicSystem
from bim_shearwall.model.wall import Demand
from bim_shearwall.standards.asce7.irregularities import TORSIONAL
from bim_shearwall.standards.asce7.storey_drift import allowable_storey_drift, design_storey_drift
from bim_shearwall.standards.sdpws.diaphragms import MINOR_OVERHANG_FT


@formula("d_e", "in", sdpws("4.3.3.4.1", "4.3.5.5.1"))
def line_deflection(V: float, K: float, theta: float, h_sx: float, f_edge: float) -> float:
    """Elastic drift of a line: K sums each part's shear over its deflection; theta is carried from below."""
    return (V / K + theta * 12 * h_sx) * f_edge


class LineDrift(NamedTuple):
    """The arguments of `line_deflection`, for the wing that drifts the most for its height."""

    shear_lbf: float
    stiffness_lbf_per_in: float
    rotation: float
    storey_ft: float
    edge_factor: float
    members: list[int]

    def inches(self, seismic: SeismicSystem | None, calc: Calc = untraced) -> float:
        elastic = calc(line_deflection, *self[:-1])
        return calc(design_storey_drift, seismic.cd, elastic, seismic.ie) if seismic else elastic

    def ratio(self, seismic: SeismicSystem | None) -> float:
        """In inches for each foot of height. Rounded, so that round-off never decides between equals."""
        return round(self.inches(seismic) / self.storey_ft, 9)

    def limit_in(self, seismic: SeismicSystem, calc: Calc = untraced) -> float:
        return calc(allowable_storey_drift, seismic.drift_limit, self.storey_ft)


def line_drifts(
    structure: Structure,
    path: ShearPath,
    designs: Sequence[MemberDesign],
    forces: Forces,
    case: Case,
    carry_rotation: bool,
) -> list[LineDrift]:
    demands = forces.demands[case]
    shears = [sum(demand.part_shears_lbf) * demand.to_deflection_level for demand in demands]
    secants = [_secant(design, demand) for design, demand in zip(designs, demands, strict=True)]
    rotations = _carried_rotations(designs, forces, demands) if carry_rotation else [0.0] * len(designs)
    edges = _edge_factors(path, forces) if case == "seismic" else {}
    # Each line has its own height: a garage may be lower than the storey that it belongs to.
    floors = {deck.diaphragm.id: deck.diaphragm.elevation_ft for deck in path.decks}
    bases = [_base_ft(member, structure, floors) for member in path.members]

    def of_wing(line: LoadedLine, members: list[int]) -> LineDrift:
        return LineDrift(
            sum(shears[m] for m in members),
            sum(secants[m] for m in members),
            max(rotations[m] for m in members),
            line.deck.diaphragm.elevation_ft - max(bases[m] for m in members),
            edges.get(line.index, 1.0),
            members,
        )

    return [
        max((of_wing(line, wing.members) for wing in line.wings), key=lambda drift: drift.ratio(None))
        for line in path.lines
    ]


def _base_ft(member: Member, structure: Structure, floors: dict[str, float]) -> float:
    element = member.element
    if element.stands_on is not None:
        return floors[element.stands_on]
    return (
        element.base_ft if isinstance(element, ShearWall) else structure.storeys[member.storey].elevation_ft
    )


def _secant(design: MemberDesign, demand: Demand) -> float:
    total = 0.0
    if isinstance(design, WallDesign):
        spec, case = design.option.spec, demand.case
        for part, shear, added in zip(
            design.parts, demand.part_shears_lbf, demand.added_tension_lbf, strict=True
        ):
            if (shear := shear * demand.to_deflection_level) > 1e-6:
                total += shear / part_deflection(part, spec, design.chords, case, shear, added)
    return total or design.ratings[demand.case].stiffness_lbf_per_in


def _carried_rotations(designs: Sequence[MemberDesign], forces: Forces, demands: list[Demand]) -> list[float]:
    """The tilt at each member's base: the most that any parallel wall under its ends has at its top."""
    own = [0.0] * len(designs)
    for index, (design, demand) in enumerate(zip(designs, demands, strict=True)):
        if isinstance(design, WallDesign):
            spec, scale = design.option.spec, demand.to_deflection_level
            loaded = zip(design.parts, demand.part_shears_lbf, demand.added_tension_lbf, strict=True)
            own[index] = max(
                part_rotation(p, spec, design.chords, demand.case, v * scale, t) for p, v, t in loaded
            )
    base, ends = [0.0] * len(designs), forces.vertical.landings.ends
    for descent in reversed(forces.vertical.descents):
        for source, target in zip(descent.sources.tolist(), descent.targets.tolist(), strict=True):
            upper, lower = ends[source].carrier, ends[target].carrier
            if max(upper.index, lower.index) < len(designs) and upper.parallel_to(lower):
                base[upper.index] = max(base[upper.index], base[lower.index] + own[lower.index])
    return base


def _edge_factors(path: ShearPath, forces: Forces) -> dict[int, float]:
    """How much more a twisting or open-fronted rigid diaphragm moves at its edges than at its outer lines."""
    factors: dict[int, float] = {}
    columns = path.scenarios.columns["seismic"]
    flexible_too = "flexible" in path.scenarios.analyses
    for deck in path.decks:
        movement = forces.shears.movement[deck.index][:, columns]
        for axis in AXES:
            lines = deck.lines_along(axis)
            twists = forces.shears.torsion_ratios.get((deck.index, axis), 1.0) > TORSIONAL
            for line, edge in zip(lines[:1] + lines[-1:], deck.edges_across(axis), strict=False):
                position = line.line.position_ft
                at_line = np.abs(movement_at(movement, axis, position)).max()
                open_front = not within(abs(edge - position), MINOR_OVERHANG_FT)
                if open_front and flexible_too:
                    continue  # it fails as an open front, and stiffer walls would not mend that
                if at_line > 0 and (twists or open_front):
                    ratio = float(np.abs(movement_at(movement, axis, edge)).max() / at_line)
                    factors[line.index] = max(factors.get(line.index, 1.0), ratio)
    return factors
