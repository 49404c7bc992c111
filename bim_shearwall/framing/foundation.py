"""Where the walls of a storey stand on concrete or masonry, and what is unchecked under them."""

import re
from collections.abc import Sequence

import shapely

from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.facets import Facet
from bim_shearwall.framing.frames import FrameRun
from bim_shearwall.framing.levels import STOREY_FT, TALL_FT, UNDER_FLOOR_FT
from bim_shearwall.framing.materials import FRAMED, HEAVY
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.plan import NEAR_FT, Axes, Straight, ends_of, grown, hull, strips, union
from bim_shearwall.framing.runs import Run
from bim_shearwall.framing.shell import encloses
from bim_shearwall.framing.slices import Slice
from bim_shearwall.model.building import Area

_UNDER_SILL_FT = 3.0  # the most that a floor's framing and sill put between a wall and its foundation
_CRIPPLE_FT = 14 / 12
_CURB_FT = 2.0 + 1e-3
_CONCRETE_FT = 7.5 / 12
_FOUNDATION = re.compile(
    r"foundation|footing|stem ?wall|retaining|fundament|fondation|fundering", re.IGNORECASE
)
_BASEMENT_FT = 10.5  # a taller storey is a podium


def modelled_foundation(block: Block, storey: int, lowest: bool, axes: Axes) -> Area:
    """Foundation walls, footings and slabs on grade under a storey, in the structure's axes."""
    floor = block.shell.floors[storey]
    low, high = floor.steps[0] - _UNDER_SILL_FT, floor.steps[-1] + TALL_FT
    below = [p for p in block.slices if p.storey <= storey and p.top >= low and p.bottom < high]
    walls = [p for p in below if _founds(p, block, storey, high) and (lowest or p.storey <= block.first)]
    under = [p.element for p in below if p.storey < storey and not p.element.finish]
    slabs = [
        facet.plan
        for facet in block.shell.facets
        if facet.storey < block.first
        and facet.flat
        and (low - TALL_FT if facet.kind == "footing" and not under else low) <= facet.high <= high
        and _on_grade(facet, [p for p in below if p.storey < storey] if facet.storey >= 0 or lowest else [])
    ]
    found = union([*slabs, *(strips([p.element for p in walls]) if walls else ())])
    return axes.area(found)


def _founds(piece: Slice, block: Block, storey: int, high: float) -> bool:
    wall = piece.element
    if piece.left_out is None or wall.finish or piece.left_out == "veneer":
        return False
    if piece.storey == storey:
        return wall.build.kind in HEAVY and piece.top <= high  # a stem wall
    return wall.build.kind in HEAVY or (
        piece.storey < block.first and wall.build.kind == "unknown" and piece.exterior
    )


def _on_grade(slab: Facet, below: Sequence[Slice]) -> bool:
    if slab.kind == "footing":
        return True
    if slab.kind not in ("floor", "base") or slab.build.kind == "wood" or slab.storey >= 0:
        return False
    if slab.kind == "base" or slab.build.kind in HEAVY:
        return True
    walls = [piece.element for piece in below if not piece.element.finish]
    return not walls or not slab.plan.intersects(
        grown(hull(walls), -NEAR_FT)
    )  # else a crawl space is under it


def founded(members: Sequence[Straight], foundation: Area) -> list[int]:
    """For each member, how many of its two ends and its middle are over the foundation."""
    if foundation.is_empty or not members:
        return [0] * len(members)
    ends, reach = ends_of(members), grown(foundation, NEAR_FT)
    shapely.prepare(reach)
    points = (ends[:, :2], ends[:, 2:], (ends[:, :2] + ends[:, 2:]) / 2)
    start, end, middle = (shapely.intersects_xy(reach, at).astype(int) for at in points)
    return list((middle * (1 + start + end)).tolist())


def with_assumed(
    modelled: Area, grounded: Sequence[Run | FrameRun], outlines: dict[Deck, Area], notes: Notes
) -> Area:
    """Add a foundation under each diaphragm whose own walls have none in the model."""
    own: dict[Deck, list[Run | FrameRun]] = {}
    every: dict[Deck, list[Run | FrameRun]] = {}
    for member in grounded:
        for deck in member.over:
            every.setdefault(deck, []).append(member)
        if len(member.over) == 1:
            own.setdefault(member.over[0], []).append(member)
    assumed = []
    for deck, members in every.items():
        if not any(founded(own.get(deck, members), modelled)):
            assumed += [*strips(members), *([outlines[deck]] if deck in outlines else ())]
            notes.assumptions.add(
                "foundation_assumed",
                f"No foundation is modelled under diaphragm {deck.id}. One is assumed under its walls.",
            )
    return union([modelled, *assumed]) if assumed else modelled


def note_walls_below(block: Block, notes: Notes) -> None:
    """Wood walls round a basement or crawl space carry the whole building, and are not checked."""
    shell = block.shell
    if block.first:
        names = ", ".join(f'"{floor.name}"' for floor in shell.floors[: block.first])
        message = f"Under structure {block.id}, {names} is taken as foundation, and is designed by others."
        notes.assumptions.add("foundation_storey", message)
    for piece in block.slices:
        wall = piece.element
        if piece.storey >= block.first or not encloses(piece) or wall.build.kind not in FRAMED:
            continue
        if piece.top - piece.bottom < _CRIPPLE_FT or piece.wanted is False:
            continue
        if _may_be_concrete(wall) or (piece.storey >= 0 and not shell.masonry[piece.storey]):
            message = "These walls under the lowest wood storey are taken as foundation, designed by others."
            notes.assumptions.add("foundation_walls", message, [wall.id])
        else:
            notes.doubts.add(
                "wood_wall_below_base",
                "These walls are under the lowest wood storey and are not known to be concrete or masonry, "
                "so they carry its shear but are not checked. Set `base` under [building] to take in their "
                "storey, or give them shear_wall = false if others design them.",
                [wall.id],
            )


def _may_be_concrete(wall: Element) -> bool:
    """A wall of unknown material is wood, unless it is as thick as a foundation wall or is called one."""
    named = _FOUNDATION.search(f"{wall.source.name} {wall.source.type_name}")
    return wall.build.kind == "unknown" and (wall.thickness >= _CONCRETE_FT or named is not None)


def note_bases(block: Block, walls: Sequence[Run], notes: Notes) -> None:
    """Shear walls that go on down past the lowest floor, or that stop well above their own."""
    for run in walls:
        lead = run.slices[0]
        if lead.floor is not None and run.base - lead.floor > _CURB_FT and not lead.element.on_masonry:
            message = (
                "These walls start well above their floor, on nothing that the model shows. A concrete or "
                "masonry stem is assumed, and their height is measured from it."
            )
            notes.warnings.add("raised_wall", message, (piece.element.id for piece in run.slices))
    skirts = [
        piece
        for run in walls
        for piece in run.slices
        if piece.storey == 0 and piece.bottom - piece.element.base > UNDER_FLOOR_FT + _CRIPPLE_FT
    ]
    if not skirts:
        return
    floor = block.shell.floors[0]
    stems = [p.element for p in block.slices if p.bottom < floor.steps[-1] - NEAR_FT and p.storey <= 0]
    stems = [wall for wall in stems if wall.top < floor.steps[-1] + TALL_FT and not wall.finish]
    stems = [wall for wall in stems if wall.build.kind in HEAVY or _may_be_concrete(wall)]
    stems = [wall for wall in stems if wall.top >= floor.steps[0] - _UNDER_SILL_FT]
    slabs = [f for f in block.shell.facets if f.is_floor and floor.has(f.high)]
    slabs = [f for f in slabs if f.kind == "base" or f.build.kind in HEAVY]
    solid = union([*(facet.plan for facet in slabs), *(strips(stems) if stems else ())])
    for piece, points in zip(skirts, founded([piece.element for piece in skirts], solid), strict=True):
        if not points:
            notes.doubts.add(
                "wall_below_floor",
                "These walls go on down past the lowest floor, with no foundation beside them. That part is "
                "a cripple wall: it carries the whole building's shear, and is not checked. Give them "
                "supported = true if others design it.",
                [piece.element.id],
            )


def grade_of(block: Block, lowest_ft: float) -> float:
    """The ground is at the lowest wood floor, or at a floor under it that is not wholly a basement."""
    floors = block.shell.floors
    for index in range(block.first):
        doors = any(
            o.height_ft >= STOREY_FT and abs(p.element.base + o.sill_ft - floors[index].elevation) <= NEAR_FT
            for p in block.slices
            if p.storey == index and encloses(p)
            for o in p.element.openings
        )
        tall = floors[index + 1].elevation - floors[index].elevation > _BASEMENT_FT
        if doors or tall or not block.shell.masonry[index]:
            return floors[index].elevation
    return lowest_ft
