"""Finds the storeys and lines that the project's loads name."""

from bim_shearwall.framing.names import known_name
from bim_shearwall.model.building import Line, Structure


def storey_index(structure: Structure, name: str, table: str) -> int:
    indices = {alias: index for index, storey in enumerate(structure.storeys) for alias in storey.names}
    # A storey's own name wins over a name that it shares with its neighbour.
    indices.update((storey.name, index) for index, storey in enumerate(structure.storeys))
    return indices[known_name(name, indices, f"{table}: structure {structure.id} has no wood storey")]


def line_named(structure: Structure, index: int, name: str) -> Line:
    storey = structure.storeys[index]
    lines = {line.name: line for line in storey.lines}
    return lines[known_name(name, lines, f'[[line_forces]]: storey "{storey.name}" has no line')]
