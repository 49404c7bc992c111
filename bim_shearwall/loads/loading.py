"""Every load on one structure: given, or generated from the site's values."""

from msgspec.structs import replace

from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.given import LineForces, both_senses, given_line_forces, given_patterns, report_given
from bim_shearwall.loads.massing import Massing
from bim_shearwall.loads.seismic import seismic_loads
from bim_shearwall.loads.vertical import wall_loads
from bim_shearwall.loads.weight import given_weights
from bim_shearwall.loads.wind import wind_loads
from bim_shearwall.model.building import Structure
from bim_shearwall.model.common import AXES, CASES, Axis, Case
from bim_shearwall.model.loading import Loading, LoadPattern
from bim_shearwall.model.project import Project


def load_structure(structure: Structure, project: Project, gypsum_resists_seismic: bool) -> Loading:
    findings = Findings()
    patterns = given_patterns(structure, project, findings)
    on_lines = given_line_forces(structure, project)
    if not any(storey.diaphragms for storey in structure.storeys):
        findings.warn("no_load", f"Structure {structure.id} has no floor or roof, so it takes no load.")
        warnings = tuple(findings.warnings)
        return Loading(
            patterns=(), wall_loads={}, seismic=None, credit_dead_against_wind=False, warnings=warnings
        )
    report_given(structure, project, findings)
    massing = Massing(structure)
    given = {(pattern.case, pattern.direction) for pattern in patterns}

    def generated(case: Case, site: object) -> list[Axis]:
        return [axis for axis in AXES if site is not None and (case, axis) not in given]

    system, uplift = None, None
    factors: dict[str, float] = {}
    shaken = generated("seismic", project.seismic)
    if shaken or any(case == "seismic" for case, _ in (*given, *on_lines)):
        system, more, factors = seismic_loads(massing, project, gypsum_resists_seismic, shaken, findings)
        patterns += more
    if not shaken and given_weights(massing, project):
        findings.warn("seismic_weight_unused", "A seismic_weight is not used: no seismic force is generated.")
    if project.wind is not None and (blown := generated("wind", project.wind)):
        uplift, more = wind_loads(massing, project.wind, project.code.asce7, blown, findings)
        patterns += more
    patterns = _with_line_forces(patterns, on_lines, findings)

    given_cases = {pattern.case for pattern in patterns if pattern.name == "given"}
    _note_given(given_cases, gypsum_resists_seismic, findings)
    _warn_of_unloaded(structure, patterns, findings)
    loads = wall_loads(massing, project, uplift, findings) if patterns else {}
    return Loading(
        patterns=tuple(sorted(patterns, key=lambda p: (CASES.index(p.case), p.direction, -p.sense))),
        wall_loads=loads,
        seismic=system,
        credit_dead_against_wind="wind" not in given_cases,
        diaphragm_factors=factors,
        reports=tuple(findings.reports),
        checks=tuple(findings.checks),
        assumptions=tuple(findings.assumptions),
        warnings=tuple(findings.warnings),
    )


def _with_line_forces(
    patterns: list[LoadPattern], on_lines: LineForces, findings: Findings
) -> list[LoadPattern]:
    loaded = {(pattern.case, pattern.direction) for pattern in patterns}
    own = [pattern for key in sorted(on_lines) if key not in loaded for pattern in both_senses(*key, {})]
    patterns = [replace(p, line_forces=on_lines.get((p.case, p.direction), {})) for p in (*patterns, *own)]
    if any(pattern.line_forces and pattern.rho > 1 for pattern in patterns):
        findings.assume(
            "line_force_rho", "A seismic line force acts with the generated forces, and takes their rho."
        )
    return patterns


def _note_given(cases: set[Case], gypsum: bool, findings: Findings) -> None:
    if "wind" in cases:
        findings.assume(
            "roof_uplift_unknown",
            "Given wind forces do not tell the roof's uplift. It is not included, and no dead load is "
            "credited against wind overturning.",
        )
    if "seismic" in cases:
        findings.assume("given_seismic_rho", "No redundancy factor is added to given seismic forces.")
        if gypsum:
            findings.warn(
                "given_seismic_gypsum",
                "Gypsum resists earthquake, so the given seismic forces must have been worked out with R = "
                "2.",
            )


def _warn_of_unloaded(structure: Structure, patterns: list[LoadPattern], findings: Findings) -> None:
    name = f"Structure {structure.id}"
    if not patterns:
        findings.warn(
            "no_load",
            f'{name} has no load. Give [seismic], [wind] or [[forces]] with structure = "{structure.id}".',
        )
        return
    for case in CASES:
        if all(pattern.case != case for pattern in patterns):
            findings.warn(
                "no_load_case", f"{name} is not checked for {case} load: give [{case}] or [[forces]]."
            )
            continue
        for axis in AXES:
            along = [pattern for pattern in patterns if (pattern.case, pattern.direction) == (case, axis)]
            if not along:
                findings.warn("no_load_direction", f"{name} has no {case} load along {axis}.")
                continue
            diaphragms = {
                key for p in along for key, bands in p.bands.items() if any(b.force_lbf for b in bands)
            }
            lined = {index for pattern in along for index, _ in pattern.line_forces}
            bare = [
                f'"{storey.name}"'
                for index, storey in enumerate(structure.storeys)
                if index not in lined and not any(d.id in diaphragms for d in storey.diaphragms)
            ]
            if bare:
                findings.warn(
                    "no_load_storey",
                    f"{name} has no {case} force along {axis} at the top of {', '.join(bare)}.",
                )
