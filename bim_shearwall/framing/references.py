"""Refuses a project that names a wall, storey, structure or line that the model does not have."""

import math
from collections.abc import Iterator, Sequence

from bim_shearwall.errors import InputError
from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.names import folded, known_name
from bim_shearwall.framing.rules import Rules
from bim_shearwall.model.building import ShearWall, Storey, Structure
from bim_shearwall.model.common import Point
from bim_shearwall.model.elements import Model
from bim_shearwall.model.project import Force, Frame, LineForce, Project, WallRule

_SAME_PLACE_FT = 2.0
_SHOWN = 80  # characters of a selector


def check_structures(blocks: Sequence[Block], project: Project) -> None:
    """Check the names that decide how the structures are framed, if the model has any."""
    if not blocks:
        return
    ids = [block.id for block in blocks]
    if project.building.base is not None:
        names = (name for block in blocks for floor in block.shell.floors for name in floor.names)
        known_name(project.building.base, names, "[building] base: the model has no storey")
    for table, structure, _ in _references(project):
        known_name(structure, ids, f"{table}: the model has no structure")


def _references(project: Project) -> Iterator[tuple[str, str, str | None]]:
    """Each table that names a structure and perhaps one of its wood storeys."""
    for name, settings in project.storey_settings():
        yield "[storeys]", settings.structure, name
    tables: dict[str, Sequence[Force | LineForce | Frame]] = {
        "forces": project.forces,
        "line_forces": project.line_forces,
        "frames": project.frames,
    }
    for table, rows in tables.items():
        for number, row in enumerate(rows, 1):
            yield f"[[{table}]] {number}", row.structure, row.storey
    for number, rule in enumerate(project.diaphragms, 1):
        yield f"[[diaphragms]] {number}", rule.structure, None if rule.outline_ft else rule.storey


def check_references(
    blocks: Sequence[Block], structures: Sequence[Structure], model: Model, project: Project, rules: Rules
) -> None:
    by_id = {structure.id: structure for structure in structures}
    for table, name, storey in _references(project) if structures else ():
        if storey is not None:
            _storey(by_id[name], storey, table)
    for number, force in enumerate(project.line_forces if structures else (), 1):
        table = f"[[line_forces]] {number}"
        own = _storey(by_id[force.structure], force.storey, table)
        known_name(force.line, (line.name for line in own.lines), f'{table}: storey "{own.name}" has no line')
    outlined = {deck.facets[0].given for block in blocks for deck in block.decks}
    for index, outline in enumerate(project.diaphragms if structures else ()):
        if outline.outline_ft and index not in outlined:
            table = f"[[diaphragms]] {index + 1}"
            if outline.storey is not None:
                _storey(by_id[outline.structure], outline.storey, table)
            raise InputError(
                f"{table}: no walls stand within the outline. It is in the model's own plan coordinates"
            )
    for index, rule in enumerate(rules.all):
        if index not in rules.used and (
            structures or not model.selected.get(rule.select or "", rule.select is None)
        ):
            raise _unmatched(f"[[walls]] {index + 1}", rule, blocks, structures, model)


def _storey(structure: Structure, name: str, table: str) -> Storey:
    storeys = {alias: storey for storey in structure.storeys for alias in storey.names}
    storeys.update((storey.name, storey) for storey in structure.storeys)
    problem = f"{table}: structure {structure.id} has no wood storey"
    try:
        return storeys[known_name(name, storeys, problem)]
    except InputError as error:
        raise InputError(f"{error} A storey is named for the floor that its walls stand on.") from None


def _unmatched(
    table: str, rule: WallRule, blocks: Sequence[Block], structures: Sequence[Structure], model: Model
) -> InputError:
    """The first cause that explains why a rule picks no wall."""
    picked = model.selected.get(rule.select, frozenset()) if rule.select else None
    shown = rule.select if len(rule.select or "") <= _SHOWN else f"{(rule.select or '')[:_SHOWN]}..."
    if picked is not None and not picked:
        hint = (
            _now_there(rule, structures) or "GlobalIds can change between exports; `inspect` lists the walls."
        )
        return InputError(f"{table}: select = '{shown}' matches no wall. {hint}")
    owner = "the model"
    if rule.structure is not None:
        known_name(rule.structure, (s.id for s in structures), f"{table}: the model has no structure")
        owner = f"structure {rule.structure}"
    if rule.storey is not None:
        own = [block for block in blocks if rule.structure in (None, block.id)]
        names = (name for block in own for floor in block.shell.floors for name in floor.names)
        known_name(rule.storey, names, f"{table}: {owner} has no storey")
    for structure, storey, wall in _walls(structures) if picked else ():
        if picked and not picked.isdisjoint(wall.global_ids):
            return InputError(
                f"{table}: select = '{shown}' matches no wall where the rule looks. Wall {wall.id} is in "
                f'structure = "{structure.id}", storey = "{storey.name}", line = "{wall.line}".'
            )
    if rule.line is not None:
        lines = (
            wall.line for structure, storey, wall in _walls(structures) if _within(rule, structure, storey)
        )
        owner = owner if rule.storey is None else f'storey "{rule.storey}"'
        known_name(rule.line, lines, f"{table}: {owner} has no line")
    return InputError(f"{table} matches no wall: none meets all of its select, structure, storey and line.")


def _walls(structures: Sequence[Structure]) -> Iterator[tuple[Structure, Storey, ShearWall]]:
    return ((s, storey, wall) for s in structures for storey in s.storeys for wall in storey.shear_walls)


def _within(rule: WallRule, structure: Structure, storey: Storey) -> bool:
    named = rule.storey is None or folded(rule.storey) in map(folded, storey.names)
    return named and rule.structure in (None, structure.id)


def _now_there(rule: WallRule, structures: Sequence[Structure]) -> str | None:
    if rule.was_at is None:
        return None
    near = [
        (round(_distance(rule.was_at, s.to_world(wall.start_ft), s.to_world(wall.end_ft)), 2), wall.id, wall)
        for s, storey, wall in _walls(structures)
        if _within(rule, s, storey)
    ]
    if not near or min(near)[0] > _SAME_PLACE_FT:
        return "No shear wall now stands where it did."
    wall = min(near)[2]
    return f'Wall {wall.id} ("{wall.names[0]}") now stands there: select = "{", ".join(wall.global_ids)}".'


def _distance(point: Point, start: Point, end: Point) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    share = min(
        max(((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy), 0.0), 1.0
    )
    return math.dist(point, (start[0] + share * dx, start[1] + share * dy))
