"""One structure, from its slices and decks to its walls, frames and diaphragms."""

from collections.abc import Sequence
from dataclasses import dataclass

from shapely import MultiPolygon

from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.candidates import BY_CHOICE, chimneys, is_eligible, not_full_height
from bim_shearwall.framing.choices import apply_rules, pick_candidates, use_part
from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.diaphragms import diaphragm_of
from bim_shearwall.framing.foundation import grade_of, note_bases, note_walls_below
from bim_shearwall.framing.frames import place_frames
from bim_shearwall.framing.hanging import hang_decks
from bim_shearwall.framing.line_names import name_lines
from bim_shearwall.framing.missing import note_missing
from bim_shearwall.framing.names import folded, known_name
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.plan import Axes, axes_of, ends_of, runs_backwards, union
from bim_shearwall.framing.rules import Rules
from bim_shearwall.framing.runs import Run, runs_of
from bim_shearwall.framing.shapes import reversed_shape
from bim_shearwall.framing.slices import Slice
from bim_shearwall.framing.storeys import StoreyParts, storeys_of
from bim_shearwall.framing.walls import body_of
from bim_shearwall.model.building import Area, Diaphragm, Structure
from bim_shearwall.model.elements import Model
from bim_shearwall.model.project import Frame, Project


@dataclass(slots=True)
class Context:
    model: Model
    project: Project
    rules: Rules
    notes: Notes


def structure_of(block: Block, context: Context) -> Structure:
    """Each slice of the block is left saying why it is in no shear wall, if it is in none."""
    project, notes = context.project, context.notes
    pick_candidates(block, project, context.rules)
    note_missing(block, context.model.slabs, project, notes)
    runs = _runs(block)
    site_axes = block.shell.site.axes
    axes = axes_of(ends_of([run for run in runs if is_eligible(run)] or runs), site_axes.angle)
    _move(runs, block.decks, axes)
    world = site_axes.then(axes)

    name_lines([run for run in runs if is_eligible(run)], context.model.grid, world)
    settings = apply_rules(block, runs, context.rules, notes)
    bodies = tuple(body for run in runs if (body := body_of(run, settings[run], project.dead)))
    shear_walls = [run for run in runs if run.left_out is None]
    others = [run for run in runs if run.left_out in BY_CHOICE]
    others += [rest for run in shear_walls for rest in use_part(run, settings[run])]
    frames = place_frames(_frames_in(block, project, notes), shear_walls, block.decks, world)
    hosts = hang_decks(block.decks, [*shear_walls, *frames], others, notes)

    indices = sorted({deck.storey for deck in hosts.values()})
    prefix = "" if block.id == "1" else f"S{block.id}-"
    storeys = {index: StoreyParts(index, f"{prefix}{number}") for number, index in enumerate(indices, 1)}
    for run in shear_walls:
        storeys[run.storey].shear_walls.append(run)
    for run in others:
        if run.storey in storeys:
            storeys[run.storey].others.append(run)
    for frame in frames:
        storeys[frame.storey].frames.append(frame)
    above: Area = MultiPolygon()
    for storey in reversed(storeys.values()):
        decks = [deck for deck in block.decks if deck.storey == storey.index and hosts[deck] is deck]
        storey.diaphragms = _diaphragms(block, storey, decks, above, context)
        above = union([above, *(diaphragm.outline for diaphragm in storey.diaphragms.values())])

    note_walls_below(block, notes)
    note_bases(block, [run for run in shear_walls if not settings[run].choices.supported], notes)
    built = storeys_of(block, list(storeys.values()), hosts, settings, axes, project, notes)
    return Structure(
        id=block.id,
        origin_ft=(round(world.origin[0], 9) + 0.0, round(world.origin[1], 9) + 0.0),
        angle_rad=round(world.angle, 12) + 0.0,
        storeys=built,
        bodies=bodies,
        grade_ft=grade_of(block, built[0].elevation_ft),
    )


def _runs(block: Block) -> list[Run]:
    by_storey: dict[int, list[Slice]] = {}
    for piece in block.slices:
        if piece.storey >= block.first:
            by_storey.setdefault(piece.storey, []).append(piece)
    own = set(block.decks)
    runs = [run for storey in sorted(by_storey) for run in runs_of(by_storey[storey])]
    for run in runs:
        run.over = [deck for deck in run.over if deck in own]
    shafts = chimneys(runs)
    for run in runs:
        reason = "chimney" if run in shafts else not_full_height(run, block.shell.floors)
        if reason == "chimney" and run.slices[0].wanted:
            reason = not_full_height(run, block.shell.floors)
        if reason and is_eligible(run):
            run.left_out = reason
            for piece in run.slices:
                piece.left_out = piece.left_out or reason
    return runs


def _move(runs: Sequence[Run], decks: Sequence[Deck], axes: Axes) -> None:
    """From the site's axes to the structure's."""
    for run, (x0, y0, x1, y1) in zip(runs, axes.ends(ends_of(runs)).tolist(), strict=True):
        run.start, run.end = (x0, y0), (x1, y1)
        if runs_backwards(x1 - x0, y1 - y0):
            run.start, run.end = run.end, run.start
            run.shape, run.whole = reversed_shape(run.shape), reversed_shape(run.whole)
    for deck in decks:
        deck.plan = axes.area(deck.plan)
        deck.outline = deck.outline and axes.area(deck.outline)
        deck.facets = [moved for facet in deck.facets for moved in facet.within(axes)]


def _frames_in(block: Block, project: Project, notes: Notes) -> list[tuple[int, Frame, int]]:
    floors = block.shell.floors
    storeys = {name: deck.storey for deck in reversed(block.decks) for name in floors[deck.storey].names}
    found = []
    for number, frame in enumerate(project.frames, 1):
        if frame.structure == block.id:
            problem = f"[[frames]] {number}: structure {block.id} has no wood storey"
            found.append((number, frame, storeys[known_name(frame.storey, reversed(storeys), problem)]))
            if (first := project.frames.index(frame) + 1) < number:
                message = f"[[frames]] {number} is the same as {first}, and both are counted."
                notes.warnings.add("frame_twice", f"{message} Delete it if there is only one frame.")
    return found


def _diaphragms(
    block: Block, storey: StoreyParts, decks: Sequence[Deck], above: Area, context: Context
) -> dict[Deck, Diaphragm]:
    project, notes = context.project, context.notes
    under: dict[Deck, list[Run]] = {deck: [] for deck in decks}
    for run in (*storey.shear_walls, *storey.others):
        for deck in run.over:
            under.get(deck, []).append(run)
    found = {}
    for number, deck in enumerate(decks, 1):
        deck.id = f"{storey.id}-D{number}"
        blocked = False
        for index, rule in enumerate(project.diaphragms):
            named = rule.storey is None or folded(rule.storey) in block.shell.names[storey.index]
            applies = (
                deck.facets[0].given == index if rule.outline_ft else named and rule.structure == block.id
            )
            blocked = rule.blocked if applies and rule.blocked is not None else blocked
        found[deck] = diaphragm_of(deck, under[deck], above, blocked, project.dead, notes)
        if deck.outline is None and any(not facet.id for facet in deck.facets):
            notes.assumptions.add(
                "diaphragm_assumed",
                f"The model has no floor or roof over some or all of diaphragm {deck.id}. One is assumed "
                "within the walls under it.",
            )
    return found
