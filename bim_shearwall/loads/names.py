"""Finds the structures, storeys and lines that the project's loads name."""

from collections.abc import Iterable
from difflib import get_close_matches

from bim_shearwall.errors import InputError
from bim_shearwall.model.building import Building, Line, Structure
from bim_shearwall.model.project import Project


def check_structure_names(building: Building, project: Project) -> None:
    """Refuse a load or weight on a structure that the model does not have, since it would be lost."""
    known = [structure.id for structure in building.structures]
    named = (
        *(("[[forces]]", force.structure) for force in project.forces),
        *(("[[line_forces]]", force.structure) for force in project.line_forces),
        *(("[storeys]", settings.structure) for settings in project.storeys.values()),
    )
    for table, name in named:
        if known and name not in known:
            raise _unknown(f"{table}: the model has no structure", name, known)


def storey_index(structure: Structure, name: str, table: str) -> int:
    names = [(storey.name, *storey.names) for storey in structure.storeys]
    for spelling in (str, _folded):
        # A storey's own name wins over a name that it shares with its neighbour.
        for candidates in ([own[:1] for own in names], names):
            for index, own in enumerate(candidates):
                if spelling(name) in map(spelling, own):
                    return index
    known = (known for own in names for known in own)
    raise _unknown(f"{table}: structure {structure.id} has no wood storey", name, known)


def line_named(structure: Structure, index: int, name: str) -> Line:
    storey = structure.storeys[index]
    for spelling in (str, _folded):
        for line in storey.lines:
            if spelling(line.name) == spelling(name):
                return line
    known = (line.name for line in storey.lines)
    raise _unknown(f'[[line_forces]]: storey "{storey.name}" has no line', name, known)


def _folded(name: str) -> str:
    return " ".join(name.split()).casefold()


def _unknown(problem: str, name: str, known: Iterable[str]) -> InputError:
    names = list(dict.fromkeys(known))
    hint = "".join(f' Did you mean "{nearest}"?' for nearest in get_close_matches(name, names, n=1))
    listed = ", ".join(f'"{known}"' for known in names[:20]) + (" and more" if len(names) > 20 else "")
    return InputError(f'{problem} "{name}".{hint} It has {listed or "none"}.')
