"""Weights, wind pressures and the storey forces that they give."""

from bim_shearwall.model.common import AXES, CASES
from bim_shearwall.model.results import StructureResult
from bim_shearwall.reports.calculations.blocks import Block, Grid, Section, present
from bim_shearwall.reports.calculations.index import Index
from bim_shearwall.reports.calculations.typeset import Column, Value, anchor, facts, grid, table_grid


def storey_forces(index: Index) -> tuple[Block, ...]:
    sections = []
    for structure in index.structures.values():
        for n, report in enumerate(structure.loads, 1):
            blocks = present(
                facts("", report.figures, index.units),
                index.worked("Calculation", report.steps),
                *(table_grid(table, index.units) for table in report.tables),
            )
            title = index.within(structure.id, report.title)
            sections.append(Section(anchor("loads", structure.id, str(n)), title, blocks))
        title = index.within(structure.id, "Storey shears")
        sections.append(Section(anchor("shears", structure.id), title, present(_shears(index, structure))))
    return present(*sections)


def _shears(index: Index, structure: StructureResult) -> Grid:
    loads = [(case, axis) for case in CASES for axis in AXES]
    columns: list[Column] = ["Storey", ("Floor at", "ft"), ("Height", "ft")]
    columns += [(f"{case.capitalize()} along {axis}", "lbf") for case, axis in loads]
    rows: list[list[Value]] = []
    for storey in reversed(index.results.storeys):
        if storey.structure == structure.id and storey.shears:
            shears = {(shear.case, shear.direction): shear.strength_lbf for shear in storey.shears}
            rows.append([storey.name, storey.elevation_ft, storey.height_ft, *map(shears.get, loads)])
    note = "At strength level, without rho. Each includes the storeys above, and is the largest of its case."
    return grid("", columns, rows, index.units, note=note)
