"""Seismic weight, taken off the model."""

from dataclasses import dataclass, field

import numpy as np

from bim_shearwall.errors import InputError
from bim_shearwall.loads.bands import ACROSS, Floats, Pieces, area_pieces, even_pieces
from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.massing import Facet, Level, Massing
from bim_shearwall.loads.names import storey_index
from bim_shearwall.model.common import AXES, Axis
from bim_shearwall.model.loading import PlanWeight
from bim_shearwall.model.project import Project
from bim_shearwall.model.results import Table
from bim_shearwall.standards.asce7.seismic import snow_share

_THINNEST_FT = 0.1


@dataclass
class Weight:
    """What one level carries."""

    level: Level
    sources: dict[str, tuple[float, float]] = field(default_factory=dict)  # ft2 and lbf, by name
    pieces: dict[Axis, list[Pieces]] = field(default_factory=lambda: {axis: [] for axis in AXES})
    in_plan: PlanWeight = field(default_factory=PlanWeight)
    given_lbf: float | None = None

    @property
    def taken_off_lbf(self) -> float:
        return sum(lbf for _, lbf in self.sources.values())

    @property
    def lbf(self) -> float:
        return self.taken_off_lbf if self.given_lbf is None else self.given_lbf

    def add(self, source: str, area_ft2: float, lbf: float) -> None:
        if lbf > 0:
            before = self.sources.get(source, (0.0, 0.0))
            self.sources[source] = (before[0] + area_ft2, before[1] + lbf)


def dead_psf(facet: Facet, project: Project) -> float:
    """On the surface itself, with any concrete or masonry in it."""
    return (project.dead.roof_psf if facet.roof else project.dead.floor_psf) + facet.added_psf


def slope_factor(facet: Facet) -> float:
    """The surface's area over its plan area."""
    return float(np.hypot(1.0, np.hypot(*facet.plane[:2])))


def given_weights(massing: Massing, project: Project) -> dict[int, float]:
    """By storey index."""
    given: dict[int, float] = {}
    for name, settings in project.storey_settings():
        if settings.structure == massing.structure.id:
            index = storey_index(massing.structure, name, "[storeys]")
            if settings.seismic_weight_lbf is None:
                continue
            if index in given:
                storey = massing.structure.storeys[index].name
                raise InputError(
                    f'[storeys]: "{name}" is storey "{storey}", which already has a seismic_weight.'
                )
            given[index] = float(settings.seismic_weight_lbf)
    return given


def seismic_weights(massing: Massing, project: Project, findings: Findings) -> list[Weight]:
    weights = [Weight(level) for level in massing.levels]
    snow_psf = project.gravity.snow_psf * snow_share(project.gravity.snow_psf, project.code.asce7)
    for weight in weights:
        for facet in weight.level.facets:
            plan_ft2, factor = facet.plan.area, slope_factor(facet)
            dead, snow = dead_psf(facet, project) * factor, snow_psf if facet.roof else 0.0
            weight.add("Roof" if facet.roof else "Floor", plan_ft2 * factor, plan_ft2 * dead)
            weight.add("Snow", plan_ft2, plan_ft2 * snow)
            weight.in_plan.areas.append((facet.plan, dead + snow))
            for axis in AXES:
                weight.pieces[axis].append(area_pieces(facet.plan, dead + snow, axis))
    _add_walls(massing, project, weights)
    given = given_weights(massing, project)
    for index, lbf in given.items():
        _replace([weight for weight in weights if weight.level.storey_index == index], lbf)
    if given:
        findings.assume(
            "given_weight_spread",
            "A given seismic weight is spread over its storey as the modelled floor, roof and walls are.",
        )
    if len(given) < len(massing.structure.storeys):
        _list_assumptions(massing, project, snow_psf, findings)
    return weights


def weight_table(weights: list[Weight]) -> Table:
    rows: list[tuple[float | str | None, ...]] = []
    for weight in reversed(weights):
        label = weight.level.label
        if weight.given_lbf is None:
            rows += [(label, name, ft2, lbf / ft2, lbf) for name, (ft2, lbf) in weight.sources.items()]
        rows.append((label, "Total" if weight.given_lbf is None else "Given", None, None, float(weight.lbf)))
    return Table(
        title="Seismic weight",
        columns=("Top of storey", "Source", "Area", "Unit weight", "Weight"),
        units=("", "", "ft2", "psf", "lbf"),
        rows=tuple(rows),
        note="Walls count from mid-height below to mid-height above. Roofs are measured on the slope, with "
        "eaves. Where unit weights differ within a row, their mean is shown.",
    )


def _add_walls(massing: Massing, project: Project, weights: list[Weight]) -> None:
    slats, columns = massing.slats, massing.slat_columns
    low, high = massing.zones(columns)
    run = np.abs(slats.end_ft - slats.start_ft)
    length, middle = np.hypot(*run.T), (slats.start_ft + slats.end_ft) / 2
    half_width = np.maximum(run, np.maximum(slats.thickness_ft, _THINNEST_FT)[:, None]) / 2
    plain_psf = np.where(slats.exterior, project.dead.exterior_wall_psf, project.dead.interior_wall_psf)
    heavy = slats.weight_psf > plain_psf + 1e-6
    sources = {
        "Exterior walls": slats.exterior & ~heavy,
        "Interior walls": ~slats.exterior & ~heavy,
        "Veneered or heavier walls": heavy,
    }
    for number, weight in enumerate(weights):
        row = weight.level.storey_index
        own = np.flatnonzero(columns[row] == number)
        top, base = slats.top_ft[own], slats.base_ft[own]
        height = _mean_above(top, np.maximum(base, low[row, own]))
        height -= _mean_above(top, np.maximum(base, high[row, own]))
        own, height = own[height > 1e-9], height[height > 1e-9]
        ft2 = height * length[own]
        lbf = ft2 * slats.weight_psf[own]
        for name, among in sources.items():
            weight.add(name, float(ft2[among[own]].sum()), float(lbf[among[own]].sum()))
        corners = (middle[own] - half_width[own], middle[own] + half_width[own])
        weight.in_plan.walls.extend(np.column_stack([*corners, lbf]).tolist())
        for axis in AXES:
            centre, half = middle[own, ACROSS[axis]], half_width[own, ACROSS[axis]]
            weight.pieces[axis].append(even_pieces(centre - half, centre + half, lbf))


def _mean_above(top_ft: Floats, elevation_ft: Floats) -> Floats:
    """The mean height of straight-topped slats over an elevation."""
    least = np.maximum(top_ft.min(axis=1) - elevation_ft, 0.0)
    most = np.maximum(top_ft.max(axis=1) - elevation_ft, 0.0)
    rise = np.ptp(top_ft, axis=1)
    mean: Floats = np.where(least > 0, (least + most) / 2, most**2 / (2 * np.maximum(rise, 1e-12)))
    return mean


def _replace(weights: list[Weight], given_lbf: float) -> None:
    for weight in weights:
        if weight.taken_off_lbf <= 0:  # every unit weight is nil, so go by area
            outline = weight.level.diaphragm.outline
            weight.add("Floor", outline.area, outline.area)
            weight.pieces = {axis: [area_pieces(outline, 1.0, axis)] for axis in AXES}
    whole = sum(weight.taken_off_lbf for weight in weights)
    for weight in weights:
        weight.given_lbf = given_lbf * weight.taken_off_lbf / whole


def _list_assumptions(massing: Massing, project: Project, snow_psf: float, findings: Findings) -> None:
    dead = project.dead
    findings.assume(
        "seismic_weight",
        f"Seismic weight is taken off the model: roof {dead.roof_psf:.4g} psf on the slope, floor "
        f"{dead.floor_psf:.4g} psf, exterior walls {dead.exterior_wall_psf:.4g} psf and interior walls "
        f"{dead.interior_wall_psf:.4g} psf, plus concrete and masonry layers. Openings are not deducted. "
        "Storage, equipment, solar panels and partitions that are not modelled are left out; add them "
        "under [dead] or give a storey's seismic_weight.",
    )
    if project.gravity.snow_psf > 0:
        findings.assume(
            "seismic_snow",
            f"The snow load of {project.gravity.snow_psf:.4g} psf is taken as the flat roof snow load. "
            f"ASCE 7-{project.code.asce7} 12.7.2 puts {snow_psf:.4g} psf of it in the seismic weight.",
        )
    if massing.slats.exterior.all():
        findings.warn(
            "no_partition_weight",
            f"Structure {massing.structure.id} has no interior walls in the model, so its seismic weight has "
            "none. If it will have partitions, add them to the floor and roof loads under [dead].",
        )
