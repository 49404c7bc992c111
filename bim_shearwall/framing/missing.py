"""Parts of a building that the model shows to be missing, so that a load has no checked path."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely

from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.covers import NARROWEST_ROOM_FT
from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.facets import Facet
from bim_shearwall.framing.levels import DORMER_FT, SAME_LEVEL_FT, STOREY_FT, TALL_FT
from bim_shearwall.framing.materials import HEAVY
from bim_shearwall.framing.names import folded
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.plan import (
    NEAR_FT,
    SLACK_FT,
    ends_of,
    grown,
    hull,
    rooms,
    strips,
    union,
    wider_than,
)
from bim_shearwall.framing.shell import encloses
from bim_shearwall.model.building import Structure
from bim_shearwall.model.common import Case
from bim_shearwall.model.elements import SlabElement
from bim_shearwall.model.project import Project

_TRUSS_FT = 3.5 + SLACK_FT  # the deepest framing that a model may leave out under a roof
_HALF_STOREY_FT = 3.5 + SLACK_FT
_SHORT_VOID_FT, _LONG_VOID_FT = 8.0 + SLACK_FT, 16.0 + SLACK_FT
_ROOM_FT2 = 100.0 - SLACK_FT


def note_missing(block: Block, slabs: Sequence[SlabElement], project: Project, notes: Notes) -> None:
    """The block must still be in its site's axes."""
    for deck in block.decks:
        if deck.outline is None:
            _note_storey_without_walls(block, deck, notes)
            _note_voids(block, deck, slabs, notes)
    _note_storey_in_roof(block, notes)
    if block.first == 0 and project.building.base is None:
        _note_open_storey_below(block, notes)
    _note_split_levels(block, notes)
    _note_lost_roof(block, project, notes)
    _note_lost_wing_roofs(block, notes)
    _note_open_to_sky(block, notes)


def _note_storey_without_walls(block: Block, deck: Deck, notes: Notes) -> None:
    """A roof and the floor under it are one diaphragm only where it comes down to it, or walls rise to it."""
    highest = max(facet.soffit for facet in deck.facets)
    lower = [f for f in deck.facets if f.flat and f.plan.area >= _ROOM_FT2 and highest > f.high + _TRUSS_FT]
    tree = shapely.STRtree([facet.plan for facet in deck.facets]) if lower else None
    for floor in lower:
        assert tree is not None
        near = (deck.facets[index] for index in sorted(tree.query(floor.plan, "intersects").tolist()))
        over = [f for f in near if f.high > floor.high + SAME_LEVEL_FT and _lies_over(f, floor)]
        soffit = min((facet.soffit for facet in over), default=floor.high)
        if soffit <= floor.high + _TRUSS_FT or (plan := union(f.plan for f in over)).area < _ROOM_FT2:
            continue
        least = max(soffit - _TRUSS_FT, floor.high + NEAR_FT)
        walls = [p.element for p in block.slices if p.storey == deck.storey and p.top >= least]
        walls = [wall for wall in walls if not wall.finish]
        under = list(compress(walls, shapely.dwithin(plan, strips(walls), NEAR_FT))) if walls else []
        if not under or hull(under).area < 0.25 * plan.area:
            notes.doubts.add(
                "storey_without_walls",
                f"This floor or roof is {soffit - floor.high:.1f} ft over the level under it, and no walls "
                "rise to it, so nothing that is checked brings its load down. Export those walls as IfcWall, "
                "60 mm thick or more.",
                (facet.id for facet in over if facet.id),
            )


def _lies_over(upper: Facet, lower: Facet) -> bool:
    return bool(upper.plan.intersection(lower.plan).area > min(0.1 * lower.plan.area, 0.5 * upper.plan.area))


def _note_voids(block: Block, deck: Deck, slabs: Sequence[SlabElement], notes: Notes) -> None:
    """A floor that is open to below is taken as whole, though it braces no wall along the hole."""
    own = {facet.id for facet in deck.facets}
    rings = [ring for slab in slabs if slab.voids and slab.global_id in own for ring in slab.voids]
    walls = [p.element for p in block.slices if deck in p.over and p.left_out is None] if rings else []
    if not walls or deck.storey + 1 == len(block.shell.floors):
        return
    plans = (shapely.Polygon(block.shell.site.axes.points(np.array(ring))) for ring in rings)
    voids = grown(union(map(shapely.make_valid, plans)), NEAR_FT)
    along = shapely.length(shapely.intersection(voids, shapely.linestrings(ends_of(walls).reshape(-1, 2, 2))))
    for wall, length in zip(walls, np.subtract(along, 2 * NEAR_FT).tolist(), strict=True):
        start = "The floor over these walls is open for more than"
        if length > _LONG_VOID_FT:
            message = (
                f"{start} {_LONG_VOID_FT:.0f} ft along them, so they are two storeys high there. If a beam "
                "braces them, give the floor's `outline` under [[diaphragms]]."
            )
            notes.doubts.add("floor_void", message, [wall.id])
        elif length > _SHORT_VOID_FT:
            message = f"{start} {_SHORT_VOID_FT:.0f} ft along them. A beam is assumed to brace them there."
            notes.warnings.add("floor_void", message, [wall.id])


def _note_storey_in_roof(block: Block, notes: Notes) -> None:
    """A full-height wall that carries the roof of an attic, as at the front of a saltbox, is no knee wall."""
    for piece in block.slices:
        wall = piece.element
        if not piece.above or piece.left_out is not None or wall.length <= DORMER_FT:
            continue
        if not piece.exterior or wall.low_top - piece.bottom < STOREY_FT + 0.5:
            continue
        middle = shapely.LineString([wall.start, wall.end]).centroid
        if any(
            facet.kind == "roof"
            and facet.height_at(middle.x, middle.y) >= wall.low_top - NEAR_FT
            and facet.plan.distance(middle) <= NEAR_FT
            for deck in piece.over
            for facet in deck.facets
        ):
            notes.doubts.add(
                "storey_in_roof",
                "These walls are a storey high and carry the roof, but too few others do to make a storey, "
                "so they are not checked. Give them shear_wall = false if the roof is braced without them.",
                [wall.id],
            )


def _note_open_storey_below(block: Block, notes: Notes) -> None:
    """A house on posts, or one whose lowest walls were not exported."""
    floor = block.shell.floors[0]
    slabs = [f for f in block.shell.facets if f.is_floor and f.storey < 0]
    ground = [f for f in slabs if f.high <= floor.steps[0] - TALL_FT]
    if not ground:
        return
    plan = grown(hull([piece.element for piece in block.slices]), -NEAR_FT)
    podium = [f for f in slabs if floor.has(f.high) and _is_solid(f)]

    def covers(facets: Sequence[Facet]) -> bool:
        return bool(union(facet.plan for facet in facets).intersection(plan).area > plan.area / 2)

    under = [
        p.element for p in block.slices if p.bottom < floor.steps[0] - SAME_LEVEL_FT and not p.element.finish
    ]
    enclosed = bool(under) and hull(under).intersection(plan).area > plan.area / 2
    if covers(ground) and not covers(podium) and not enclosed:
        notes.doubts.add(
            "open_storey_below",
            f'Storey "{floor.name}" is {floor.steps[0] - max(f.high for f in ground):.1f} ft over a slab, '
            "with no walls round it. Export them as IfcWall. If others design what is there, name this "
            "storey as `base` under [building].",
            (facet.id for facet in ground),
        )


def _is_solid(slab: Facet) -> bool:
    return slab.kind == "base" or slab.build.kind in HEAVY


def _note_split_levels(block: Block, notes: Notes) -> None:
    for index, floor in enumerate(block.shell.floors[block.first :]):
        step = floor.steps[-1] - floor.steps[0]
        if step <= SAME_LEVEL_FT or not floor.modelled:
            continue
        start = f'Storey "{floor.name}" has floors {step:.1f} ft apart.'
        framed = any(
            f.is_floor and abs(f.high - floor.steps[-1]) < NEAR_FT and not _is_solid(f)
            for f in block.shell.facets
        )
        if index or (step > _HALF_STOREY_FT and (framed or floor is not block.shell.floors[-1])):
            notes.doubts.add(
                "split_level",
                f"{start} In a split level, floors and roofs push on walls between their top and base, "
                "which this program does not follow. Check the walls along the step by hand.",
            )
        else:
            notes.warnings.add(
                "split_level",
                f"{start} Both are taken as on the foundation. A wall between them is measured from the "
                "lower one if it starts there; the step is not checked.",
            )


def _note_lost_roof(block: Block, project: Project, notes: Notes) -> None:
    """A model with floors but no roof or gable has lost its roof, which may catch most of the wind."""
    top = max(deck.storey for deck in block.decks)
    facets = [facet for deck in block.decks if deck.storey == top for facet in deck.facets]
    if not _is_generated("wind", block.id, project) or any(f.id or f.given is not None for f in facets):
        return
    gabled = any(p.element.top - p.element.low_top > NEAR_FT for p in block.slices if p.storey == top)
    if not gabled and any(facet.id for facet in block.shell.facets):
        notes.doubts.add(
            "no_roof",
            f"Structure {block.id} has floors but no roof, and a pitched one can more than double the wind. "
            "Export the roof, or if it is flat, give its `outline` under [[diaphragms]].",
        )


def _note_lost_wing_roofs(block: Block, notes: Notes) -> None:
    """Of a diaphragm that is modelled in part. One that is assumed as a whole is warned of with the wind."""
    for deck in block.decks:
        assumed = sum(f.plan.area for f in deck.facets if f.kind == "roof" and not f.id and f.given is None)
        if assumed >= _ROOM_FT2 and deck.global_ids:
            name = block.shell.floors[deck.storey].name
            notes.warnings.add(
                "roof_assumed_flat",
                f'No roof is modelled over {assumed:,.0f} ft² of storey "{name}" in structure {block.id}, so '
                "a flat one is assumed. A pitched roof would catch more wind: model it, or give [[forces]].",
            )


def _note_open_to_sky(block: Block, notes: Notes) -> None:
    """A courtyard, or a piece of roof that was not exported."""
    for storey in sorted({deck.storey for deck in block.decks}):
        walls = [p.element for p in block.slices if p.storey == storey and p.over and encloses(p)]
        covered = union(f.plan for f in block.shell.facets if f.storey >= storey)
        if not walls or wider_than(hull(walls).difference(covered), NARROWEST_ROOM_FT).area < _ROOM_FT2:
            continue  # the hull is much quicker to find than the rooms
        if (bare := wider_than(rooms(walls).difference(covered), NARROWEST_ROOM_FT).area) >= _ROOM_FT2:
            notes.warnings.add(
                "open_to_sky",
                f'Within the walls of storey "{block.shell.floors[storey].name}" in structure {block.id}, '
                f"{bare:,.0f} ft² has no floor or roof over it. It is taken as a courtyard, with no weight, "
                "snow or uplift. If it is roofed, export the roof or give an `outline` under [[diaphragms]].",
            )


def note_lost_weight(
    unweighed: Sequence[str], structures: Sequence[Structure], project: Project, notes: Notes
) -> None:
    """An earthquake force from the take-off is too low where the take-off misses heavy elements."""
    given = {(s.structure, folded(name)) for name, s in project.storey_settings() if s.seismic_weight_lbf}
    if unweighed and any(
        given.isdisjoint((structure.id, folded(name)) for name in (storey.name, *storey.names))
        for structure in structures
        if _is_generated("seismic", structure.id, project)
        for storey in structure.storeys
    ):
        notes.doubts.add(
            "weight_missing",
            "These curtain walls, chimneys, or coverings of masonry or concrete are not weighed, so the "
            "earthquake force may be too low. Add them to the take-off in the report and give every storey's "
            "`seismic_weight` under [storeys], or export them as IfcWall or IfcSlab.",
            unweighed,
        )


def _is_generated(case: Case, structure: str, project: Project) -> bool:
    """Whether the site's values give the forces in either direction."""
    given = {f.direction for f in project.forces if (f.case, f.structure) == (case, structure)}
    site = project.wind if case == "wind" else project.seismic
    return site is not None and "both" not in given and given != {"x", "y"}
