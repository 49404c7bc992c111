"""Finds the structures, storeys and lines that the project's loads name."""

from bim_shearwall.framing.names import known_name
from bim_shearwall.model.building import Building, Line, Structure
from bim_shearwall.model.project import Project


def check_structure_names(building: Building, project: Project) -> None:
    """Refuse a load or weight on a structure that the model does not have, since it would be lost."""
    known = [structure.id for structure in building.structures]
    tables = (
        ("[[forces]]", project.forces),
        ("[[line_forces]]", project.line_forces),
        ("[storeys]", tuple(project.storeys.values())),
    )
    for table, rows in tables if known else ():
        for row in rows:
            known_name(row.structure, known, f"{table}: the model has no structure")


def storey_index(structure: Structure, name: str, table: str) -> int:
    indices = {alias: index for index, storey in enumerate(structure.storeys) for alias in storey.names}
    # A storey's own name wins over a name that it shares with its neighbour.
    indices.update((storey.name, index) for index, storey in enumerate(structure.storeys))
    return indices[known_name(name, indices, f"{table}: structure {structure.id} has no wood storey")]


def line_named(structure: Structure, index: int, name: str) -> Line:
    storey = structure.storeys[index]
    lines = {line.name: line for line in storey.lines}
    return lines[known_name(name, lines, f'[[line_forces]]: storey "{storey.name}" has no line')]
