"""The chapters of the calculation package, in order."""

from bim_shearwall.model.results import Results
from bim_shearwall.reports import display
from bim_shearwall.reports.calculations import summary
from bim_shearwall.reports.calculations.blocks import Facts, Package, Section
from bim_shearwall.reports.calculations.index import Index


def calculation_package(results: Results, units: display.Units) -> Package:
    index = Index(results, units)
    chapters = (
        Section("verdict", "Verdict", summary.verdict(index)),
        Section("basis", "Criteria and assumptions", summary.basis(index)),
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
