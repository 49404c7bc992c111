"""The wind calculation, set out so that it can be redone by hand."""

from collections import defaultdict
from typing import NamedTuple

from bim_shearwall.formula import Trace, asce7, cite
from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.massing import GROUND, Massing
from bim_shearwall.loads.uplift import Suction, Uplift
from bim_shearwall.model.common import Axis
from bim_shearwall.model.project import Wind
from bim_shearwall.model.results import Figure, LoadReport, Table
from bim_shearwall.standards.asce7 import wind

Row = tuple[float | str | None, ...]

_LOW_RISE_FT = 60.0


class Push(NamedTuple):
    """An even pressure on a rectangle of the projection, and the level that takes it."""

    level: int  # or GROUND
    surface: str
    from_ft: float
    to_ft: float
    low_ft: float
    high_ft: float
    coefficient: float
    q_psf: float
    psf: float  # downwind

    @property
    def area_ft2(self) -> float:
        return (self.to_ft - self.from_ft) * (self.high_ft - self.low_ft)

    @property
    def force_lbf(self) -> float:
        return self.psf * self.area_ft2


def wind_report(
    massing: Massing,
    site: wind.WindSite,
    given: Wind,
    height_ft: float,
    plans: dict[Axis, tuple[float, float]],
    pushes: dict[tuple[Axis, int], list[Push]],
    minimum: dict[Axis, list[Push]],
    uplift: Uplift,
    trace: Trace,
) -> LoadReport:
    """`plans` has L and B for each direction."""
    values: tuple[tuple[str, float | str, str, str], ...] = (
        ("Basic wind speed V", float(site.speed_mph), "mph", "26.5"),
        ("Exposure", site.exposure, "", "26.7"),
        ("Kzt", float(site.kzt), "", "26.8"),
        ("Kd", wind.KD, "", "Table 26.6-1"),
        ("Ke", site.ke, "", "Table 26.9-1"),
        ("Gust-effect factor G", wind.GUST, "", "26.11.1"),
        ("GCpi, plus and minus", wind.INTERNAL_GCPI[given.enclosure], "", "Table 26.13-1"),
        ("Mean roof height h", height_ft, "ft", "26.2"),
        ("q at h, with Kd", site.pressure_psf(height_ft), "psf", "26.10"),
    )
    figures = [
        Figure(label, v, unit, cite(asce7(clause), (site.edition,))) for label, v, unit, clause in values
    ]
    tables = []
    for axis, (length, breadth) in plans.items():
        figures.append(Figure(f"Plan length along {axis}", length, "ft"))
        shape = f"L/B = {length / breadth:.2f} and h/L = {height_ft / length:.2f}."
        forward, back = (_pressure_rows(massing, pushes[axis, sense]) for sense in (1, -1))
        senses = {f"along {axis}, either sense": forward}
        if _rounded(forward) != _rounded(back):
            senses = {f"toward +{axis}": forward, f"toward -{axis}": back}
        tables += [_pressure_table(name, rows, shape) for name, rows in senses.items()]
    tables += [_minimum_table(massing, minimum), _uplift_table(massing, uplift)]
    return LoadReport(
        case="wind",
        title="Wind: directional procedure",
        figures=tuple(figures),
        steps=trace.steps,
        tables=tuple(tables),
    )


def list_assumptions(
    massing: Massing, given: Wind, height_ft: float, parapets: bool, findings: Findings
) -> None:
    structure = massing.structure
    ke = "Ke = 1, " if given.ground_elevation_ft is None else ""
    findings.assume(
        "wind_factors",
        f"Wind is on a rigid, {given.enclosure.replace('_', ' ')} building, with Kzt = {given.kzt:g}, {ke}Kd "
        f"= {wind.KD} and G = {wind.GUST}. The speed is the mapped one for the risk category, at strength "
        "level.",
    )
    findings.assume(
        "wind_ground",
        f"Wind heights of structure {structure.id} are measured from ground at elevation "
        f"{structure.grade_ft:.2f} ft, which is {massing.base_ft - structure.grade_ft:.2f} ft under its "
        "lowest floor.",
    )
    findings.assume(
        "wind_projection",
        "Wind acts on the projection of each storey's outline, as if it were walled all round, and of the "
        "roofs and walls that stand outside it. Railings, screens and rooftop equipment are left out.",
    )
    if parapets:
        findings.assume(
            "wind_parapets", "Every wall that rises over a roof, chimneys too, is loaded as a parapet."
        )
    for level in massing.levels:
        where = f'"{level.label}" in structure {structure.id}'
        if level.roof_implied:
            findings.warn(
                "roof_implied", f"No roof is modelled over {where}. One is assumed from its gable walls."
            )
        elif level.roofs and not level.diaphragm.global_ids and all(f.slope_deg == 0 for f in level.roofs):
            findings.warn(
                "roof_assumed_flat",
                f"No roof is modelled over {where}, so a flat one is assumed. A pitched roof would catch "
                "more wind: model it, or give [[forces]].",
            )
    if height_ft > _LOW_RISE_FT:
        findings.warn(
            "wind_rigidity",
            f"Structure {structure.id} is over {_LOW_RISE_FT:g} ft high. G = {wind.GUST} holds only if its "
            "natural frequency is 1 Hz or more (ASCE 7 26.11.2).",
        )


def _by_level(massing: Massing, pushes: list[Push]) -> list[tuple[str, list[Push]]]:
    """From the top down."""
    groups = defaultdict(list)
    for push in pushes:
        groups[push.level].append(push)
    return [
        ("Foundation" if level == GROUND else massing.levels[level].label, groups[level])
        for level in sorted(groups, reverse=True)
    ]


def _pressure_rows(massing: Massing, pushes: list[Push]) -> tuple[Row, ...]:
    rows: list[Row] = []
    grade = massing.structure.grade_ft
    for label, on_level in _by_level(massing, pushes):
        groups = defaultdict(list)
        for push in on_level:
            groups[push.surface, round(push.coefficient, 2)].append(push)
        for (surface, _), group in sorted(groups.items(), reverse=True):
            area, force = sum(push.area_ft2 for push in group), sum(push.force_lbf for push in group)
            coefficient = sum(push.coefficient * push.area_ft2 for push in group) / area
            q = sum(push.q_psf * push.area_ft2 for push in group) / area
            low, high = min(push.low_ft for push in group), max(push.high_ft for push in group)
            rows.append(
                (label, surface, low - grade, high - grade, area, q, coefficient, force / area, force)
            )
        rows.append((label, "Total", *[None] * 6, sum(push.force_lbf for push in on_level)))
    return tuple(rows)


def _rounded(rows: tuple[Row, ...]) -> list[list[float | str | None]]:
    return [[round(cell + 1e-6, 2) if isinstance(cell, float) else cell for cell in row] for row in rows]


def _pressure_table(name: str, rows: tuple[Row, ...], shape: str) -> Table:
    return Table(
        title=f"Wind {name}",
        columns=("Top of storey", "Surface", "From", "To", "Area", "q", "Cp", "p downwind", "Force"),
        units=("", "", "ft", "ft", "ft2", "psf", "", "psf", "lbf"),
        rows=rows,
        note=f"{shape} At strength level. Heights are over the ground and areas are projected. p = q G Cp, "
        "with Kd in q; a windward wall has its mean q. A parapet shows GCpn, and takes no G. A roof that "
        "would lessen the shear has p = 0. The foundation's share does not pass through the shear walls.",
    )


def _minimum_table(massing: Massing, minimum: dict[Axis, list[Push]]) -> Table:
    rows: list[Row] = []
    for axis, pushes in minimum.items():
        for label, group in _by_level(massing, pushes):
            areas = [sum(p.area_ft2 for p in group if p.surface == kind) / 2 for kind in ("wall", "roof")]
            rows.append((axis, label, *areas, sum(push.force_lbf for push in group)))
    return Table(
        title="Minimum wind load",
        columns=("Along", "Top of storey", "Wall area", "Roof area", "Force"),
        units=("", "", "ft2", "ft2", "lbf"),
        rows=tuple(rows),
        note="16 psf on walls and 8 psf on the roof's projection, as a case of its own (ASCE 7 27.1.5).",
    )


def _uplift_table(massing: Massing, uplift: Uplift) -> Table:
    rows: list[Row] = []
    for (number, axis), suctions in uplift.items():
        level = massing.levels[number]
        areas: dict[Suction, float] = defaultdict(float)
        for place, suction in suctions.items():
            areas[suction] += level.facets[place].plan.area
        rows += [
            (level.label, axis, "Overhang" if overhang else "Roof", ratio, cp, area, psf, psf * area)
            for (overhang, ratio, cp, psf), area in sorted(areas.items())
        ]
    return Table(
        title="Gross roof uplift",
        columns=("Top of storey", "Wind along", "Part", "h/L", "Cp", "Plan area", "Uplift", "Force"),
        units=("", "", "", "", "", "ft2", "psf", "lbf"),
        rows=tuple(rows),
        note="At strength level. Each slope's worst Cp, in either sense of the wind, is taken all over it.",
    )
