"""Decks and walls that share load, each group a structure."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.elements import TOUCH_FT
from bim_shearwall.framing.facets import enough
from bim_shearwall.framing.plan import NEAR_FT, SLACK_FT, Groups, ends_of, strips
from bim_shearwall.framing.rules import Rules
from bim_shearwall.framing.shell import Shell, lowest_wood_storey
from bim_shearwall.framing.slices import Slice
from bim_shearwall.model.project import Project

TOUCHES_FT = 1.5 * NEAR_FT + SLACK_FT  # a canopy stops at the wall's face, and the floor may stop inside it


@dataclass(slots=True, eq=False)
class Block:
    """A structure, still in its site's axes."""

    shell: Shell
    first: int  # its lowest wood storey
    all_masonry: bool
    decks: list[Deck]
    slices: list[Slice] = field(default_factory=list)
    id: str = ""


def blocks_of(shells: Sequence[Shell], project: Project, rules: Rules) -> tuple[list[Block], list[Deck]]:
    """The structures, numbered from the largest, and the decks that belong to none."""
    firsts = [lowest_wood_storey(shell, project, rules, [None]) for shell in shells]
    blocks, adrift = _numbered(shells, firsts)
    if any(rule.structure and rule.shear_wall is not None for rule in rules.all):
        # A rule for one structure can turn its basement into a storey, but needs its number first.
        ids = [[block.id for block in blocks if block.shell is shell] for shell in shells]
        ruled = [
            lowest_wood_storey(s, project, rules, own or [None]) for s, own in zip(shells, ids, strict=True)
        ]
        if ruled != firsts:
            return _numbered(shells, ruled)
    return blocks, adrift


def _numbered(shells: Sequence[Shell], firsts: Sequence[int | None]) -> tuple[list[Block], list[Deck]]:
    blocks: list[Block] = []
    adrift: list[Deck] = []
    for shell, first in zip(shells, firsts, strict=True):
        blocks += _split(shell, first, adrift)
    blocks.sort(key=_size)
    for number, block in enumerate(blocks, 1):
        block.id = str(number)
    return blocks, adrift


def _size(block: Block) -> tuple[float, float, str]:
    """By the floor area of all its storeys. Twins go by their GlobalIds, which no rotation changes."""
    area = sum(deck.plan.area for deck in block.decks)
    length = sum(piece.element.length for piece in block.slices)
    return -round(area, 1), -round(length, 1), min(piece.element.id for piece in block.slices)


def _split(shell: Shell, lowest: int | None, adrift: list[Deck]) -> list[Block]:
    first = lowest or 0
    decks = [deck for deck in shell.decks if deck.storey >= first]
    index = {deck: i for i, deck in enumerate(decks)}
    groups = Groups(len(decks))
    carried: dict[Slice, int] = {}
    for piece in shell.slices:
        over = [index[d] for d, n in piece.over.items() if d in index and enough(n, piece.element.length)]
        if over and not piece.above:
            carried[piece] = over[0]
            for other in (*over[1:], *([index[piece.under]] if piece.under in index else ())):
                groups.join(over[0], other)
    held = {groups.find(i) for i in carried.values()}
    walled = [groups.find(i) in held for i in range(len(decks))]
    plans = np.array([deck.plan for deck in decks], dtype=object)
    pairs = sorted(shapely.STRtree(plans).query(plans, "dwithin", TOUCHES_FT).T.tolist())
    for i, j in pairs:
        apart = decks[i].storey < decks[j].storey and groups.find(i) != groups.find(j)
        if apart and plans[i].intersection(plans[j]).area >= min(plans[i].area, plans[j].area) / 2:
            groups.join(i, j)
    while leaning := {i: j for i, j in reversed(pairs) if walled[j] and not walled[i]}:
        for i, j in leaning.items():
            groups.join(i, j)
            walled[i] = True

    if len({groups.find(i) for i in carried.values()}) > 1:
        _join_abutting(carried, groups)

    adrift += [deck for deck, has_walls in zip(decks, walled, strict=True) if not has_walls]
    blocks: dict[int, Block] = {}
    for i, deck in enumerate(decks):
        if walled[i]:
            blocks.setdefault(groups.find(i), Block(shell, first, lowest is None, [])).decks.append(deck)
    if len(blocks) == 1:
        next(iter(blocks.values())).slices = shell.slices
    elif blocks:
        held_decks = np.flatnonzero(walled)
        lines = shapely.linestrings(ends_of([piece.element for piece in shell.slices]).reshape(-1, 2, 2))
        _, nearest = shapely.STRtree(plans[held_decks]).query_nearest(lines, all_matches=False)
        for piece, deck_index in zip(shell.slices, held_decks[nearest].tolist(), strict=True):
            blocks[groups.find(carried.get(piece, deck_index))].slices.append(piece)
    return list(blocks.values())


def _join_abutting(carried: dict[Slice, int], groups: Groups) -> None:
    """A wall that runs into another building's wall ties the two, as at an attached garage."""
    plans = strips([piece.element for piece in carried], TOUCH_FT / 2, TOUCH_FT / 2)
    owner = np.array([groups.find(deck) for deck in carried.values()])
    a, b = shapely.STRtree(plans).query(plans)
    a, b = a[owner[a] < owner[b]], b[owner[a] < owner[b]]
    touching = shapely.intersects(plans[a], plans[b])
    for i, j in zip(owner[a[touching]].tolist(), owner[b[touching]].tolist(), strict=True):
        groups.join(i, j)
