"""From the elements of a model to structures, storeys, shear walls and lines."""

import math
from collections.abc import Sequence

from bim_shearwall.framing.blocks import Block, blocks_of
from bim_shearwall.framing.ledger import account
from bim_shearwall.framing.materials import CONCRETE_PCF, MASONRY_PCF
from bim_shearwall.framing.missing import note_lost_weight
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.references import check_references, check_structures
from bim_shearwall.framing.rules import Rules
from bim_shearwall.framing.shell import Shell, shell_of
from bim_shearwall.framing.sites import sites_of
from bim_shearwall.framing.structure import Context, structure_of
from bim_shearwall.model.building import Building
from bim_shearwall.model.elements import Model, WallElement
from bim_shearwall.model.project import Project

_SMALLEST_FT = 0.02


def frame_building(model: Model, project: Project) -> Building:
    rules, notes = Rules(model, project), Notes()
    walls = [
        leg for wall in model.walls if wall.parent is None for leg in wall.legs or (wall,) if _has_size(leg)
    ]
    sites = sites_of(walls, model.slabs)
    shells = [shell for site in sites if (shell := shell_of(site, model, project))]
    blocks, adrift = blocks_of(shells, project, rules)
    check_structures(blocks, project)
    context = Context(model, project, rules, notes)
    structures = tuple(structure_of(block, context) for block in blocks)
    sized = {wall.global_id for wall in walls}
    left_out, unplaced = account(model.walls, sized, blocks, structures, project, rules, notes)
    check_references(blocks, structures, model, project, rules)

    for deck in adrift:
        message = "This floor or roof rests on no wall and touches no diaphragm, so its load has no path."
        notes.doubts.add("no_load_path", message, deck.global_ids)
    if any(storey.shear_walls for structure in structures for storey in structure.storeys):
        notes.assumptions.add(
            "walls_tied",
            "Each shear wall is taken as tied to the floor or roof over it, by blocking or a drag truss "
            "where the model shows a gap. That connection is not checked.",
        )
    _note_masonry(blocks, notes)
    note_lost_weight(model.unweighed, structures, project, notes)
    _note_loose_roofs(model, shells, notes)
    return Building(
        structures=structures,
        left_out=left_out,
        unplaced=unplaced,
        assumptions=notes.assumptions.all(),
        warnings=notes.warnings.all(),
        doubts=notes.doubts.all(),
    )


def _note_loose_roofs(model: Model, shells: Sequence[Shell], notes: Notes) -> None:
    placed = {facet.id for shell in shells for facet in shell.facets}
    if loose := [x.global_id for x in model.slabs if x.kind == "roof" and x.global_id not in placed]:
        message = "These roofs are over no wall and touch no building, as a carport. They are not checked."
        notes.warnings.add("loose_roof", message, loose)


def _has_size(wall: WallElement) -> bool:
    return wall.located and min(math.dist(wall.start_ft, wall.end_ft), wall.height_ft) >= _SMALLEST_FT


def _note_masonry(blocks: Sequence[Block], notes: Notes) -> None:
    for block in blocks:
        heavy = [p.element.id for p in block.slices if p.storey >= block.first and p.element.build.heavy_psf]
        heavy += [f.id for deck in block.decks for f in deck.facets if f.build.heavy_psf]
        if heavy:
            notes.assumptions.add(
                "masonry_weight",
                f"Masonry layers add {MASONRY_PCF:g} pcf and concrete layers {CONCRETE_PCF:g} pcf to the "
                "dead loads. In a wall they never resist overturning.",
                heavy,
            )
