"""The chapters of the calculation package, in order."""

from bim_shearwall.model.results import Results
from bim_shearwall.reports import display
from bim_shearwall.reports.calculations import (
    diaphragms,
    ends,
    forces,
    line_shears,
    plans,
    schedules,
    summary,
    walls,
)
from bim_shearwall.reports.calculations.blocks import Facts, Package, Section
from bim_shearwall.reports.calculations.index import Index


def calculation_package(results: Results, units: display.Units) -> Package:
    index = Index(results, units)
    large = index.abridged
    chapters = (
        Section("verdict", "Verdict", summary.verdict(index)),
        Section("basis", "Criteria and assumptions", summary.basis(index)),
        Section("forces", "Weights and storey forces", forces.storey_forces(index), new_page=True),
        Section("plans", "Key plans", plans.key_plans(index), new_page=True),
        Section("line-shears", "Line shears", line_shears.line_shears(index), new_page=True),
        Section("walls", "Shear walls", walls.wall_sections(index), new_page=True),
        Section("stacks", "Stacked forces", ends.stacked_forces(index), new_page=True),
        Section("drift", "Drift", diaphragms.drift(index), new_page=True),
        Section("diaphragms", "Diaphragms, chords and collectors", diaphragms.diaphragm_forces(index)),
        Section("checks", "Checks of the whole building", summary.building_checks(index), folded=large),
        Section("schedules", "Schedules", schedules.schedules(index), new_page=True),
        Section("reactions", "Reactions", schedules.reactions(index)),
        Section("other-walls", "Other walls", schedules.other_walls(index), folded=large),
    )
    source = results.source
    record = (
        ("Program", f"bim-shearwall {source.version}", ""),
        ("Model", source.schema, ""),
        ("Model's SHA-256", source.model_sha256, ""),
        ("Units", "SI" if units == "si" else "US customary", ""),
    )
    return Package(
        title="Shear wall calculations",
        subtitle="Light-frame wood shear walls under wind and earthquake",
        status=results.status,
        stamp=f"bim-shearwall {source.version} · model {source.model_sha256[:12]}",
        record=Facts("", record, columns=1),
        notices=(display.SCOPE_NOTICE, display.TABLES_NOTICE),
        chapters=tuple(chapter for chapter in chapters if chapter.blocks),
    )
