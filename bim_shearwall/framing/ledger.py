"""Accounts for every IFC wall that is in no shear wall."""

from collections.abc import Iterable, Sequence

from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.candidates import DOUBTFUL, REASONS, not_chosen
from bim_shearwall.framing.materials import build_of
from bim_shearwall.framing.names import folded
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.rules import Place, Rules
from bim_shearwall.framing.slices import Slice
from bim_shearwall.model.building import LeftOut, Structure, Unplaced
from bim_shearwall.model.common import Notice
from bim_shearwall.model.elements import WallElement
from bim_shearwall.model.project import Project


def account(
    walls: Iterable[WallElement],
    sized: set[str],
    blocks: Sequence[Block],
    structures: Sequence[Structure],
    project: Project,
    rules: Rules,
    notes: Notes,
) -> tuple[tuple[LeftOut, ...], tuple[Unplaced, ...]]:
    """`sized` holds the GlobalIds of the walls that have a place and a size."""
    used = {
        i for s in structures for storey in s.storeys for wall in storey.shear_walls for i in wall.global_ids
    }
    largest: dict[str, Slice] = {}
    for piece in (piece for block in blocks for piece in block.slices if piece.element.id not in used):
        other = largest.setdefault(piece.element.id, piece)
        if piece.top - piece.bottom > other.top - other.bottom:
            largest[piece.element.id] = piece
    left_out, unplaced = [], []
    for wall in walls:
        if wall.global_id in used:
            continue
        if own := largest.get(wall.global_id):
            reason, wanted = own.left_out or "low", own.wanted
        else:
            reason, wanted = _apart(wall, wall.global_id in sized, project, rules)
        if (wall.fault or not wall.located) and reason in DOUBTFUL:
            fault = wall.fault or Notice("no_position", "The wall has no position.", (wall.global_id,))
            unplaced.append(Unplaced(wall.global_id, wall.name, wall.container, fault))
            continue
        left_out.append(LeftOut(wall.global_id, wall.name, reason, REASONS[reason]))
        if wanted and reason not in ("part", "layer"):
            message = f"These walls are chosen as shear walls, but cannot be. For each: {REASONS[reason]}"
            notes.warnings.add("cannot_be_shear_wall", message, [wall.global_id])
        elif reason in ("above_roof", "raised"):
            notes.assumptions.add(
                "above_roof",
                "Gables, dormers, parapets and knee walls over a storey are taken as braced to its "
                "diaphragm. They add weight and catch wind; their own strength is not checked.",
                [wall.global_id],
            )
    return tuple(left_out), tuple(unplaced)


def _apart(wall: WallElement, sized: bool, project: Project, rules: Rules) -> tuple[str, bool | None]:
    """The reason for a wall that is in no structure, and whether the user wants it as a shear wall."""
    place = Place(None, frozenset([folded(wall.container)]))
    rules.used.update(rules.picking([wall.global_id], place))
    said, rule = rules.verdict([wall], place)
    if wall.parent is not None:
        return "part", said
    kind = build_of(wall.layers, wall.thickness_ft or 0.5).kind
    reason = not_chosen(kind, wall.is_external is not False, project.building.candidates, said, rule)
    return reason or ("nothing_on_top" if sized else "no_size"), said
