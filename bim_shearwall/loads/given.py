"""Storey forces and line forces from the project file."""

import numpy as np
import shapely

from bim_shearwall.errors import InputError
from bim_shearwall.loads.bands import ACROSS, Pieces, area_pieces, bands_of, distinct, mid_spans
from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.names import line_named, storey_index
from bim_shearwall.model.building import Storey, Structure
from bim_shearwall.model.common import AXES, CASES, Axis, Case
from bim_shearwall.model.loading import Band, LoadPattern
from bim_shearwall.model.project import Force, LineForce, Project
from bim_shearwall.model.results import LoadReport, Table

_ASD_FACTOR: dict[Case, float] = {"wind": 0.6, "seismic": 0.7}
_SPREAD: dict[Case, str] = {"wind": "width", "seismic": "plan area"}

LineForces = dict[tuple[Case, Axis], dict[tuple[int, str], float]]
"""By case and direction, then by storey index and line name."""


def strength_lbf(force: Force | LineForce) -> float:
    return force.force_lbf / _ASD_FACTOR[force.case] if force.level == "asd" else float(force.force_lbf)


def given_patterns(structure: Structure, project: Project, findings: Findings) -> list[LoadPattern]:
    totals: dict[tuple[Case, Axis], dict[int, float]] = {}
    for force in project.forces:
        if force.structure == structure.id:
            index = storey_index(structure, force.storey, "[[forces]]")
            for direction in AXES if force.direction == "both" else (force.direction,):
                by_storey = totals.setdefault((force.case, direction), {})
                by_storey[index] = by_storey.get(index, 0.0) + strength_lbf(force)
    patterns = []
    for (case, direction), by_storey in sorted(totals.items()):
        bands: dict[str, tuple[Band, ...]] = {}
        for index, force_lbf in sorted(by_storey.items()):
            bands |= _spread(structure.storeys[index], case, direction, force_lbf)
        patterns += both_senses(case, direction, bands)
    for case in CASES:
        if any(loaded == case for loaded, _ in totals):
            findings.assume(
                f"given_{case}_spread",
                f"Given {case} forces act in both senses, spread evenly over the {_SPREAD[case]} of "
                "their storey's floor or roof, without eaves.",
            )
    return patterns


def both_senses(case: Case, direction: Axis, bands: dict[str, tuple[Band, ...]]) -> list[LoadPattern]:
    return [LoadPattern(case=case, direction=direction, sense=s, name="given", bands=bands) for s in (1, -1)]


def given_line_forces(structure: Structure, project: Project) -> LineForces:
    totals: LineForces = {}
    for force in project.line_forces:
        if force.structure != structure.id:
            continue
        index = storey_index(structure, force.storey, "[[line_forces]]")
        line = line_named(structure, index, force.line)
        if line.direction == "skew":
            raise InputError(
                f'[[line_forces]]: line "{line.name}" is skew. A line force needs a line along x or y; '
                "give this one under [[forces]]."
            )
        on_lines = totals.setdefault((force.case, line.direction), {})
        on_lines[index, line.name] = on_lines.get((index, line.name), 0.0) + strength_lbf(force)
    return totals


def report_given(structure: Structure, project: Project, findings: Findings) -> None:
    forces: tuple[Force | LineForce, ...] = (*project.forces, *project.line_forces)
    for case in CASES:
        rows = tuple(
            (
                structure.storeys[storey_index(structure, force.storey, "[[forces]]")].name,
                force.direction if isinstance(force, Force) else f"line {force.line}",
                float(force.force_lbf),
                "ASD" if force.level == "asd" else "strength",
                strength_lbf(force),
            )
            for force in forces
            if force.case == case and force.structure == structure.id
        )
        if rows:
            table = Table(
                title=f"Given {case} forces",
                columns=("Top of storey", "Along", "Given", "Level", "At strength level"),
                units=("", "", "lbf", "", "lbf"),
                rows=rows,
                note=f"An ASD force is divided by {_ASD_FACTOR[case]}. Forces on one storey add up.",
            )
            findings.reports.append(LoadReport(case=case, title=f"Given {case} forces", tables=(table,)))


def _spread(storey: Storey, case: Case, direction: Axis, force_lbf: float) -> dict[str, tuple[Band, ...]]:
    outlines = [diaphragm.outline for diaphragm in storey.diaphragms]
    if case == "seismic":
        pieces = [area_pieces(outline, 1.0, direction) for outline in outlines]
    else:
        pieces = _shares_of_width(storey, direction)
    whole = sum(float(((p[:, 1] - p[:, 0]) * (p[:, 2] + p[:, 3])).sum()) / 2 for p in pieces)
    if whole <= 0:
        raise InputError(
            f'[[forces]]: storey "{storey.name}" has no floor or roof to take a force. '
            "Give it an outline under [[diaphragms]]."
        )
    cuts = mid_spans(storey, direction)
    return {
        diaphragm.id: bands_of([own], cuts, force_lbf / whole)
        for diaphragm, own in zip(storey.diaphragms, pieces, strict=True)
    }


def _shares_of_width(storey: Storey, direction: Axis) -> list[Pieces]:
    """1 plf over the storey's width. Diaphragms that stand behind one another share it equally."""
    if not storey.diaphragms:
        return []
    across = ACROSS[direction]
    extents = [
        shapely.bounds(shapely.get_parts(d.outline))[:, [across, across + 2]] for d in storey.diaphragms
    ]
    edges = distinct(np.concatenate(extents).ravel())
    middles = (edges[:-1] + edges[1:]) / 2
    covers = np.array([((e[:, :1] < middles) & (middles < e[:, 1:])).any(axis=0) for e in extents])
    shares = covers / np.maximum(covers.sum(axis=0), 1)
    return [np.column_stack([edges[:-1], edges[1:], share, share])[share > 0] for share in shares]
