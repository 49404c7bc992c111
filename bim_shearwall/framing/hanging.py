"""Porches, canopies and small roofs with no shear walls of their own hang on a diaphragm."""

from collections.abc import Sequence

from bim_shearwall.framing.blocks import TOUCHES_FT
from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.frames import FrameRun
from bim_shearwall.framing.lines import carries_shear
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.plan import grown
from bim_shearwall.framing.runs import Run

_CANOPY_FT = 10.0  # a roof that reaches further is part of the diaphragm's outline, and of its overhang


def hang_decks(
    decks: Sequence[Deck], members: Sequence[Run | FrameRun], others: Sequence[Run], notes: Notes
) -> dict[Deck, Deck]:
    """Each deck's diaphragm. The members' `over` is brought up to date."""
    order = {deck: (deck.outline is None, index) for index, deck in enumerate(decks)}
    hosts = {deck: deck for deck in decks if deck.outline is not None}
    for member in members:
        member.over = sorted(member.over, key=order.__getitem__)
        own = member.over[0]  # a shared wall is the larger diaphragm's
        if own not in hosts and (isinstance(member, FrameRun) or carries_shear(member)):
            hosts[own] = own
    braced = {deck.storey for deck in hosts}
    for run in (*members, *others):
        if run.storey not in braced and run.over:
            own = min(run.over, key=order.__getitem__)
            hosts[own] = own
    while waiting := [deck for deck in decks if deck not in hosts]:
        found = {deck: host for deck in waiting if (host := _neighbour(deck, list(hosts)))}
        for deck, neighbour in found.items():
            hosts[deck] = hosts[neighbour]
            _hang(deck, hosts[deck], notes)
        if not found:
            hosts[waiting[0]] = waiting[0]
            notes.doubts.add(
                "no_load_path",
                "This floor or roof has no shear walls of its own and touches no diaphragm. Make the walls "
                "under it shear walls, or put frames there.",
                waiting[0].global_ids,
            )
    for member in members:
        kept = [hosts[d] for d in member.over if hosts[d] is d or d in hosts[d].spans]
        kept = [deck for deck in kept if deck.storey == member.storey]
        member.over = list(dict.fromkeys(kept)) or [_nearest(member.over[0], hosts)]
    return hosts


def _nearest(deck: Deck, hosts: dict[Deck, Deck]) -> Deck:
    if hosts[deck].storey == deck.storey:
        return hosts[deck]
    own = [other for other, host in hosts.items() if other is host and other.storey == deck.storey]
    return min(own, key=lambda other: other.plan.distance(deck.plan))


def _neighbour(deck: Deck, others: Sequence[Deck]) -> Deck | None:
    """The deck that it lies over, else the one beside it along the longest edge."""
    reach = grown(deck.plan, TOUCHES_FT)

    def closeness(other: Deck) -> tuple[bool, int, bool, float]:
        over = other.storey <= deck.storey and other.plan.intersection(deck.plan).area >= deck.plan.area / 2
        edge = round(other.plan.boundary.intersection(reach).length, 2)
        return over, -abs(other.storey - deck.storey), _is_canopy(deck, other), edge

    return max((other for other in others if other.plan.intersects(reach)), key=closeness, default=None)


def _is_canopy(deck: Deck, host: Deck) -> bool:
    return deck.plan.difference(grown(host.plan, _CANOPY_FT)).area < 1.0


def _hang(deck: Deck, host: Deck, notes: Notes) -> None:
    ids = deck.global_ids
    host.hung.append(deck)
    if host.outline is not None or _is_canopy(deck, host):
        notes.assumptions.add(
            "hung_roof",
            "A small floor or roof with no shear walls of its own hangs on the diaphragm that it touches, "
            "which takes its weight and wind. That connection is not checked.",
            ids,
        )
    else:
        host.spans.append(deck)
        notes.assumptions.add(
            "unbraced_roof",
            f"A floor or roof with no shear walls of its own that reaches over {_CANOPY_FT:g} ft is taken as "
            "an overhang of the diaphragm that it touches.",
            ids,
        )
