"""Reads an IFC model into plain data."""

from collections.abc import Iterable, Sequence
from typing import Any

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read.bodies import Bodies
from bim_shearwall.ifc.read.damage import find_damage
from bim_shearwall.ifc.read.elements import WallDescriber
from bim_shearwall.ifc.read.families import settle_families
from bim_shearwall.ifc.read.faults import MAX_WALLS, Entity, Findings, text
from bim_shearwall.ifc.read.fillers import LooseFillers, cut_walls
from bim_shearwall.ifc.read.materials import Materials
from bim_shearwall.ifc.read.parse import open_file, with_units
from bim_shearwall.ifc.read.properties import Properties
from bim_shearwall.ifc.read.relations import Relations
from bim_shearwall.ifc.read.selection import select
from bim_shearwall.ifc.read.slabs import find_decks, read_slabs
from bim_shearwall.ifc.read.spatial import read_grid, read_levels
from bim_shearwall.ifc.read.stand_ins import note_unweighed
from bim_shearwall.ifc.read.walls import Measured, WallReader
from bim_shearwall.ifc.source import Source
from bim_shearwall.model.common import Progress, no_progress
from bim_shearwall.model.elements import IfcTargets, Model, WallElement

_LOWEST_FT, _HIGHEST_FT = 3.0, 150.0  # no building has only walls outside these


def read_model(source: Source, selectors: Sequence[str] = (), progress: Progress = no_progress) -> Model:
    """Raises InputError for a file that cannot be trusted as a whole; a bad wall only gets a fault."""
    findings = Findings()
    progress("Opening the model", 0, 1)
    step = source.text
    file, log = open_file(step)
    damaged = find_damage(file, log, step, source.layout.entity_count, findings)
    del step
    parsed = with_units(file)
    walls = _walls_of(file, findings)
    selected = select(file, walls, selectors)

    relations = Relations(file)
    bodies = Bodies(parsed)
    materials = Materials(relations, parsed.feet, findings)
    reader = WallReader(relations, bodies, materials, damaged, findings)
    measured = [reader.gather(wall, global_id) for global_id, wall in walls.items()]
    decks = find_decks(file, relations)
    progress("Reading walls", 0, len(measured))
    bodies.load(
        [element for found in measured for element in reader.needed(found)]
        + [element for deck in decks if not deck.has_decks for element in (deck.element, *deck.parts)]
        + [opening for deck in decks for opening in deck.openings]
    )
    for done, found in enumerate(measured, 1):
        reader.measure(found)
        if done % 200 == 0 or done == len(measured):
            progress("Reading walls", done, len(measured))
    settle_families(measured)
    runs = [run for found in measured for run in found.legs or (found,)]
    loose = LooseFillers(file, relations, bodies, materials, findings)
    fillers = cut_walls(runs, loose.holes(runs, damaged))
    unweighed = note_unweighed(file, relations, materials, fillers, findings)

    describer = WallDescriber(relations, bodies, materials, Properties(file, relations, findings), findings)
    elements = tuple(map(describer.describe, measured))
    materials.note_lost_links(file)
    _check_the_whole(elements, parsed.length_unit, findings)
    storeys = _by_global_id(file.by_type("IfcBuildingStorey"), findings)
    return Model(
        schema=source.schema,
        length_unit=parsed.length_unit,
        sha256=source.sha256,
        walls=elements,
        slabs=tuple(read_slabs(decks, bodies, materials, damaged, findings)),
        levels=read_levels(storeys, bodies, parsed.feet, findings),
        grid=read_grid(file, bodies),
        fillers=fillers,
        unweighed=unweighed,
        selected=_with_families(selected, measured),
        targets=IfcTargets(
            walls={global_id: wall.id() for global_id, wall in walls.items()},
            storeys={global_id: storey.id() for global_id, storey in storeys.items()},
            buildings={k: v.id() for k, v in _by_global_id(file.by_type("IfcBuilding"), findings).items()},
            owner_history=min((each.id() for each in file.by_type("IfcOwnerHistory")), default=None),
        ),
        warnings=(*source.warnings, *findings.warnings()),
        doubts=tuple(findings.doubts),
    )


def _walls_of(file: Any, findings: Findings) -> dict[str, Entity]:
    walls = file.by_type("IfcWall")
    if len(walls) > MAX_WALLS:
        raise InputError(f"The model has {len(walls):,} walls, and the limit is {MAX_WALLS:,}. Split it.")
    if not walls:
        damage = "".join(f" {doubt.message}" for doubt in findings.doubts[:1])
        raise InputError(
            f"The model has no walls. Export them as IfcWall, not as proxies or loose members.{damage}"
        )
    return _by_global_id(walls, findings)


def _by_global_id(elements: Iterable[Entity], findings: Findings) -> dict[str, Entity]:
    """In the file's order. A repeated GlobalId gets a suffix, and a missing one is the STEP id."""
    found: dict[str, Entity] = {}
    repeats: dict[str, int] = {}
    for key, element in sorted({element.id(): element for element in elements}.items()):
        global_id = name = text(element[0]) or f"#{key}"
        while global_id in found:
            repeats[name] = repeats.get(name, 1) + 1
            global_id = f"{name}~{repeats[name]}"
            findings.warn("repeated_global_id", name)
        found[global_id] = element
    return found


def _check_the_whole(walls: Sequence[WallElement], unit: str, findings: Findings) -> None:
    heights = [wall.height_ft for wall in walls if wall.located]
    if not heights:
        cause = next((wall.fault.message for wall in walls if wall.fault is not None), "")
        raise InputError(f"No wall in the model can be read. {cause}")
    if max(heights) < _LOWEST_FT or min(heights) > _HIGHEST_FT:
        findings.doubt(
            "implausible_scale",
            f"The walls are {min(heights):,.2f} to {max(heights):,.2f} ft high, so the model's length unit "
            f"({unit}) is probably wrong. Correct it and export the model again.",
        )


def _with_families(
    selected: dict[str, frozenset[str]], walls: Sequence[Measured]
) -> dict[str, frozenset[str]]:
    """Picking a wall that is not counted picks the walls that stand for it."""
    ids = {found.wall.id(): found.global_id for found in walls}
    stand_ins = {
        found.global_id: [ids[part.id()] for part in found.parts if part.id() in ids]
        if found.is_group
        else [found.parent.global_id]
        for found in walls
        if found.parent is not None
    }
    if not stand_ins:
        return selected
    return {
        selector: picked.union(*(stand_ins.get(global_id, ()) for global_id in picked))
        for selector, picked in selected.items()
    }
