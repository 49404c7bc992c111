"""The design category, the system's coefficients, and the limits on its use."""

from bim_shearwall.formula import asce7, cite
from bim_shearwall.loads.findings import Findings
from bim_shearwall.model.common import Status, within
from bim_shearwall.model.loading import SeismicSystem
from bim_shearwall.model.project import Project, Seismic
from bim_shearwall.model.results import Check, Figure
from bim_shearwall.standards.asce7 import seismic

_UNKNOWN_SITE_SDS = 2.0  # near the top of the mapped values
_HIGHEST_SD1_ROW = 0.2
_MOST_S1_OVER_SD1 = 1.875  # SD1 = 2/3 Fv S1, and Fv is 0.8 on hard rock
_MOST_S1_OVER_SDS = 1.0


def highest_s1(site: Seismic) -> float:
    """S1 as given, or the most that it can be on a site with these design values."""
    if site.s1 is not None:
        return site.s1
    return site.sds * _MOST_S1_OVER_SDS if site.sd1 is None else site.sd1 * _MOST_S1_OVER_SD1


def seismic_system(
    project: Project, storeys: int, gypsum: bool, generated: bool, findings: Findings
) -> SeismicSystem:
    """`generated` is False where every seismic force is given, and so has its R and rho in it already."""
    site, risk = project.seismic, project.building.risk_category
    walls = seismic.OTHER_PANELS if gypsum else seismic.WOOD_PANELS
    category, near_fault = _category(site, risk, findings)
    r, rho = walls.r, 1.0
    if site and generated:
        r, rho = _response_factor(site, walls, findings), _redundancy(site, category, findings)
    limit = seismic.drift_limit(risk, storeys, bool(site and site.finishes_allow_drift))
    findings.assume(
        "seismic_system",
        f"The system is light-frame bearing walls with {walls.name}, in both directions: R = {r:g}, "
        f"Omega0 = {walls.omega0:g}, Cd = {walls.cd:g}. Risk category {risk} gives Ie = "
        f"{seismic.IMPORTANCE[risk]:g} and a drift limit of {limit:g} of the storey height.",
    )
    return SeismicSystem(
        sds=float(site.sds) if site else None,
        category=category,
        ie=seismic.IMPORTANCE[risk],
        r=float(r),
        omega0=walls.omega0,
        cd=walls.cd,
        rho=float(rho),
        vertical_sds=float(site.sds) if site else _UNKNOWN_SITE_SDS,
        drift_limit=limit,
        may_be_near_fault=near_fault,
    )


def system_figures(system: SeismicSystem, project: Project) -> list[Figure]:
    site = project.seismic
    values: tuple[tuple[str, float | str | None, str], ...] = (
        ("SDS", system.sds, "11.4"),
        ("SD1", site.sd1 if site else None, "11.4"),
        ("S1", site.s1 if site else None, "11.4"),
        ("Risk category", project.building.risk_category, "Table 1.5-1"),
        ("Ie", system.ie, "Table 1.5-2"),
        ("Seismic design category", system.category, "11.6"),
        ("R", system.r, "Table 12.2-1"),
        ("Omega0", system.omega0, "Table 12.2-1"),
        ("Cd", system.cd, "Table 12.2-1"),
        ("rho", system.rho, "12.3.4"),
        ("SDS in the vertical effect", system.vertical_sds, "12.4.2.2"),
        ("Drift limit / storey height", system.drift_limit, "Table 12.12-1"),
    )
    return [
        Figure(label, "not given" if value is None else value, "", cite(asce7(clause), (project.code.asce7,)))
        for label, value, clause in values
    ]


def system_checks(system: SeismicSystem, project: Project, gypsum: bool, height_ft: float) -> list[Check]:
    walls = seismic.OTHER_PANELS if gypsum else seismic.WOOD_PANELS
    limit = walls.height_limits_ft.get(system.safe_category)
    checks = [_gypsum_check(system)] if gypsum else []
    if not limit:
        return checks
    site = project.seismic
    # Without SD1, category D may be only the safe guess.
    certain = (
        site is not None
        and seismic.design_category(site.sds, site.sd1 or 0.0, site.s1 or 0.0, project.building.risk_category)
        >= "D"
    )
    status: Status = "pass" if within(height_ft, limit) else "fail" if certain else "not_checked"
    message = (
        f"Walls with {walls.name} are limited to {limit:g} ft in design category {system.category} "
        f"(ASCE 7 Table 12.2-1), and this structure is {height_ft:.1f} ft high. "
    ) + (
        "It needs another system."
        if certain
        else "The category is assumed: give sds and sd1 under [seismic]."
    )
    height = Check(
        code="height_limit",
        title="Structural height limit",
        status=status,
        demand=height_ft,
        limit=limit,
        unit="ft",
        case="seismic",
        message="" if status == "pass" else message,
    )
    return [*checks, height]


def _gypsum_check(system: SeismicSystem) -> Check:
    status: Status = "pass"
    message = ""
    rule = "Gypsum may not resist earthquake in design categories E and F (ASCE 7 Table 12.2-1)"
    if system.category in ("E", "F"):
        status, message = (
            "fail",
            f"{rule}, and this site is in {system.category}. Use wood structural panels.",
        )
    elif system.may_be_near_fault:
        status = "not_checked"
        message = f"{rule}, and this site may be in one. Give sds, sd1 and s1 under [seismic]."
    title = "Gypsum permitted in the design category"
    return Check(code="gypsum_category", title=title, status=status, case="seismic", message=message)


def _category(site: Seismic | None, risk: str, findings: Findings) -> tuple[str, bool]:
    if site is None:
        findings.assume(
            "seismic_site_unknown",
            "Seismic forces are given with no site values. Design category D is assumed, and SDS = "
            f"{_UNKNOWN_SITE_SDS:g} in the vertical effect on dead load. Give sds and sd1 under [seismic].",
        )
        return "D", True
    sd1 = _HIGHEST_SD1_ROW if site.sd1 is None else site.sd1
    category = seismic.design_category(site.sds, sd1, site.s1 or 0.0, risk)
    if site.sd1 is None:
        findings.assume(
            "sd1_unknown",
            f"SD1 is not given, so design category {category} is assumed and the period does not lower Cs.",
        )
    near_fault = site.s1 is None and highest_s1(site) >= seismic.NEAR_FAULT_S1
    if near_fault:
        findings.assume(
            "s1_unknown",
            "S1 is not given. At 0.75 or more the design category would be E or F in place of D, so nothing "
            "that those categories forbid is passed. Give s1 under [seismic].",
        )
    return category, near_fault


def _response_factor(site: Seismic, walls: seismic.System, findings: Findings) -> float:
    if site.r is None or site.r <= walls.r:
        return site.r or walls.r
    if walls is seismic.OTHER_PANELS:
        findings.warn(
            "r_lowered", f"Gypsum resists earthquake, so R is {walls.r:g}, not the {site.r:g} given."
        )
        return walls.r
    findings.warn(
        "r_above_table",
        f"R = {site.r:g} is used as given. ASCE 7 Table 12.2-1 has {walls.r:g} for this system.",
    )
    return site.r


def _redundancy(site: Seismic, category: str, findings: Findings) -> float:
    default = seismic.default_redundancy(category)
    if site.rho is None:
        advice = " Give rho = 1.0 under [seismic] where ASCE 7 12.3.4.2 allows it." if default > 1 else ""
        findings.assume(
            "rho", f"The redundancy factor is {default:g}, for design category {category}.{advice}"
        )
        return default
    if site.rho < default:
        findings.assume(
            "rho_given",
            f"rho = {site.rho:g} is used as given. The conditions of ASCE 7 12.3.4.2 are not checked.",
        )
    return site.rho
