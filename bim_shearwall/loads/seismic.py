"""Storey forces by the equivalent lateral force procedure."""

from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from bim_shearwall.formula import Trace
from bim_shearwall.loads.bands import bands_of, mid_spans
from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.massing import Level, Massing
from bim_shearwall.loads.seismic_system import highest_s1, seismic_system, system_checks, system_figures
from bim_shearwall.loads.weight import Weight, seismic_weights, weight_table
from bim_shearwall.model.common import Axis
from bim_shearwall.model.loading import LoadPattern, SeismicSystem
from bim_shearwall.model.project import Project, Seismic
from bim_shearwall.model.results import Figure, LoadReport, Table
from bim_shearwall.standards.asce7 import seismic

_LOWEST_FT = 1.0


def seismic_loads(
    massing: Massing, project: Project, gypsum: bool, directions: Sequence[Axis], findings: Findings
) -> tuple[SeismicSystem, list[LoadPattern], dict[str, float]]:
    """The system, the forces along `directions` (none where all are given), and each Fpx / Fx."""
    system = seismic_system(project, len(massing.structure.storeys), gypsum, bool(directions), findings)
    height_ft = max(max(level.mean_roof_ft() for level in massing.levels) - massing.base_ft, _LOWEST_FT)
    findings.checks += system_checks(system, project, gypsum, height_ft)
    figures = [*system_figures(system, project), Figure("Structural height hn", height_ft, "ft")]
    site = project.seismic
    if site is None or not directions:
        findings.reports.append(LoadReport(case="seismic", title="Seismic system", figures=tuple(figures)))
        return system, [], {}

    trace = Trace()
    period = _period(site, height_ft, trace, findings)
    sds = _design_sds(massing, project, site, system, period, trace, findings)
    coefficient = _coefficient(project, site, system, sds, period, trace, findings)
    weights = seismic_weights(massing, project, findings)
    total_lbf = float(sum(weight.lbf for weight in weights))
    shear_lbf = trace(seismic.seismic_base_shear, coefficient, total_lbf)
    forces, table = _distribute(
        massing, weights, shear_lbf, trace(seismic.distribution_exponent, period), trace
    )
    factors, diaphragm_table = _diaphragm_forces(weights, forces, site.sds, system.ie, trace)
    figures += [
        Figure("Period T", period, "s"),
        Figure("Cs", coefficient),
        Figure("Seismic weight W", total_lbf, "lbf"),
        Figure("Base shear V", shear_lbf, "lbf"),
    ]
    findings.reports.append(
        LoadReport(
            case="seismic",
            title="Earthquake: equivalent lateral force",
            figures=tuple(figures),
            steps=trace.steps,
            tables=(weight_table(weights), table, diaphragm_table),
        )
    )
    findings.assume(
        "seismic_base",
        "The seismic base is the floor of the lowest wood storey: what is under it is taken as rigid. "
        "A pitched roof's weight acts at its mean height.",
    )
    patterns, in_plan = [], {weight.level.diaphragm.id: weight.in_plan for weight in weights}
    for axis in directions:
        bands = {
            w.level.diaphragm.id: bands_of(
                w.pieces[axis], mid_spans(w.level.storey, axis), lbf / w.taken_off_lbf
            )
            for w, lbf in zip(weights, forces, strict=True)
            if lbf > 0
        }
        name = "equivalent lateral force"
        patterns += [
            LoadPattern(
                case="seismic",
                direction=axis,
                sense=sense,
                name=name,
                bands=bands,
                weights=in_plan,
                rho=system.rho,
            )
            for sense in (1, -1)
        ]
    return replace(system, sds_reduced=sds < site.sds), patterns, factors


def _period(site: Seismic, height_ft: float, trace: Trace, findings: Findings) -> float:
    period = trace(seismic.approximate_period, height_ft)
    if site.period is None:
        findings.assume("period", "The period is the approximate one of ASCE 7 12.8.2.1.")
        return period
    cu = seismic.period_cap_coefficient(np.inf if site.sd1 is None else site.sd1)
    return trace(seismic.capped_period, site.period, cu, period)


def _design_sds(
    massing: Massing,
    project: Project,
    site: Seismic,
    system: SeismicSystem,
    period: float,
    trace: Trace,
    findings: Findings,
) -> float:
    if not site.reduce_sds or site.sds <= 1:
        return site.sds
    conditions = {
        "five storeys or fewer": len(massing.structure.storeys) <= 5,
        "a period of 0.5 s or less": period <= 0.5,
        "rho = 1.0": system.rho <= 1,
        "risk category I or II": project.building.risk_category in ("I", "II"),
    }
    if unmet := [condition for condition, met in conditions.items() if not met]:
        findings.warn("sds_not_reduced", f"SDS is not reduced: ASCE 7 12.8.1.3 needs {' and '.join(unmet)}.")
        return site.sds
    findings.assume(
        "sds_reduced",
        "SDS is reduced in Cs by ASCE 7 12.8.1.3, as asked. That needs a regular structure, on a site that "
        "is not class E or F. The vertical effect keeps the full SDS.",
    )
    return trace(seismic.reduced_sds, site.sds)


def _coefficient(
    project: Project,
    site: Seismic,
    system: SeismicSystem,
    sds: float,
    period: float,
    trace: Trace,
    findings: Findings,
) -> float:
    r, ie = system.r, system.ie
    capped = site.sd1 is not None and site.sd1 < sds * period
    s1 = site.s1
    if s1 is None and capped and highest_s1(site) >= seismic.FLOOR_S1:
        # An unknown S1 may undo what the period takes off Cs, but adds nothing to it.
        s1 = min(highest_s1(site), max(2 * sds, seismic.FLOOR_S1))
        findings.assume("s1_in_floor", f"S1 is not given, and is taken as {s1:.3g} in the lower limit on Cs.")
    if capped and project.code.asce7 == 16:
        findings.warn(
            "sd1_cap_site_class",
            "SD1 limits Cs here. On site class D or E with S1 of 0.2 or more, ASCE 7-16 11.4.8 does not "
            "allow that limit as it stands: leave sd1 out, or give a site-specific value.",
        )
    return seismic.response_coefficient(
        sds=sds, sd1=site.sd1, s1=s1, period_s=period, tl_s=site.tl, r=r, ie=ie, calc=trace
    )


def _mass_elevation_ft(level: Level) -> float:
    """The diaphragm's elevation, raised to the centroid of any pitched roof in it."""
    elevation, areas, rises = level.diaphragm.elevation_ft, [], []
    for facet in level.facets:
        if not facet.overhang:
            centre, (a, b, c) = facet.plan.centroid, facet.plane
            areas.append(facet.plan.area)
            rises.append(a * centre.x + b * centre.y + c - elevation if facet.slope_deg > 1 else 0.0)
    return elevation + (max(float(np.average(rises, weights=areas)), 0.0) if areas else 0.0)


def _distribute(
    massing: Massing, weights: list[Weight], shear_lbf: float, k: float, trace: Trace
) -> tuple[list[float], Table]:
    heights = [max(_mass_elevation_ft(weight.level) - massing.base_ft, _LOWEST_FT) for weight in weights]
    whole = sum(weight.lbf * height**k for weight, height in zip(weights, heights, strict=True))
    forces: list[float] = []
    rows = []
    for weight, height in zip(reversed(weights), reversed(heights), strict=True):
        label, lbf = weight.level.label, float(weight.lbf)
        force = trace(seismic.level_force, shear_lbf, lbf, height, k, whole, note=label) if whole else 0.0
        forces.append(force)
        moment = lbf * height**k
        rows.append((label, lbf, height, moment, moment / whole if whole else 0.0, force, sum(forces)))
    table = Table(
        title="Vertical distribution",
        columns=("Top of storey", "wx", "hx", "wx hx^k", "Cvx", "Fx", "Sum of Fx"),
        units=("", "lbf", "ft", "", "", "lbf", "lbf"),
        rows=tuple(rows),
        note="At strength level, without rho. wx hx^k is in lbf and ft.",
    )
    return forces[::-1], table


def _diaphragm_forces(
    weights: list[Weight], forces: list[float], sds: float, ie: float, trace: Trace
) -> tuple[dict[str, float], Table]:
    factors, rows = {}, []
    for weight, force in zip(reversed(weights), reversed(forces), strict=True):
        if force > 0:
            level = weight.level
            above = [
                n
                for n, other in enumerate(weights)
                if other is weight or other.level.storey_index > level.storey_index
            ]
            sums = (sum(forces[n] for n in above), sum(weights[n].lbf for n in above))
            fpx = trace(seismic.diaphragm_design_force, *sums, weight.lbf, sds, ie, note=level.label)
            factors[level.diaphragm.id] = max(fpx / force, 1.0)
            rows.append((level.label, force, fpx, factors[level.diaphragm.id]))
    return factors, Table(
        title="Diaphragm design forces",
        columns=("Top of storey", "Fx", "Fpx", "Factor"),
        units=("", "lbf", "lbf", ""),
        rows=tuple(rows),
        note="The factor is Fpx / Fx, at least 1. It applies to diaphragms and collectors, not to walls.",
    )
