"""Each IFC wall cut at the floors that it meets, and each piece put in a storey."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.facets import Contacts, Facet, enough
from bim_shearwall.framing.levels import ON_FLOOR_FT, SAME_LEVEL_FT, STOREY_FT, UNDER_FLOOR_FT, Floor
from bim_shearwall.framing.plan import SLACK_FT

_SLIVER_FT = 0.3 + SLACK_FT
_STUB_FT = 2.0 - SLACK_FT  # what passes a floor by less is the top of the wall under it
_CARRYING_STUB_FT = 1.0 + SLACK_FT
_MOST = 0.74  # of a wall's length
_DROPPED_CEILING_FT = 1.5 + SLACK_FT  # a ceiling further under a wall's top is hung, and does not brace it


@dataclass(slots=True, eq=False)
class Slice:
    element: Element
    storey: int  # -1 under the lowest floor
    bottom: float
    top: float
    floor: float | None  # the floor that it meets at its base
    over: dict[Deck, float]  # the decks on top of it, and the length under each
    under: Deck | None  # the deck at its base
    ceiling: Facet | None = None  # the slab that ends its height
    soffit: float = math.inf  # the lowest underside of what is on top of it
    above: bool = False  # it starts at the roof: a gable, parapet or knee wall
    exterior: bool = False
    wanted: bool | None = None  # as a shear wall, by the user's word
    left_out: str | None = None  # why it is no candidate
    ruled: int | None = None  # the rule that decided so; -1 for the model's own mark


class Slicer:
    def __init__(self, floors: Sequence[Floor], decks: Sequence[Deck], contacts: Contacts) -> None:
        self._floors, self._contacts = floors, contacts
        self._deck = {facet: deck for deck in decks for facet in deck.facets}
        self._floor_of = {
            facet: index
            for facet in {facet: None for found in contacts.values() for facet, _ in found}
            for index, floor in enumerate(floors)
            if facet.is_floor and (floor.has(facet.high) or floor.has(facet.low))
        }

    def slices(self, wall: Element) -> list[Slice]:
        met = self._contacts.get(wall, [])
        floors = self._floors_met(wall, met)
        storey = max(sum(f.steps[0] <= wall.foot + UNDER_FLOOR_FT for f in self._floors) - 1, 0)
        standing = floors.get(storey) if wall.foot == wall.base or storey == 0 else None
        for index, facet in floors.items():
            starts = wall.base >= facet.high - max(UNDER_FLOOR_FT, facet.thickness + _SLIVER_FT)
            if starts and wall.top > facet.high + _SLIVER_FT:
                storey, standing = index, facet
        bottom = self._bottom(wall, storey, standing)
        if wall.top <= bottom + ON_FLOOR_FT and wall.base < bottom:
            return [Slice(wall, -1, wall.base, wall.top, None, {}, None)]

        found = []
        for index, facet in floors.items():
            if index <= storey or facet.high <= bottom:
                continue
            rest = wall.top - facet.high
            cut = rest > (_CARRYING_STUB_FT if wall.carries else _STUB_FT)
            found.append(self._slice(wall, met, index - 1, bottom, facet.high if cut else wall.top, standing))
            if not cut:
                return found
            storey, standing, bottom = index, facet, facet.high
        found.append(self._slice(wall, met, self._top_storey(wall, met, storey), bottom, wall.top, standing))
        return found

    def _floors_met(self, wall: Element, met: list[tuple[Facet, float]]) -> dict[int, Facet]:
        """By storey, lowest first, the floor slab that meets the wall."""
        by_storey: dict[int, list[tuple[Facet, float]]] = {}
        for contact in met:
            index = self._floor_of.get(contact[0])
            if index is not None:
                by_storey.setdefault(index, []).append(contact)
        found = {index: _step_met(by_storey[index], wall) for index in sorted(by_storey)}
        return {index: facet for index, facet in found.items() if facet}

    def _bottom(self, wall: Element, storey: int, standing: Facet | None) -> float:
        if standing:
            return max(wall.base, standing.high)
        floor = self._floors[storey]
        if wall.top <= floor.steps[0] + ON_FLOOR_FT and wall.top - wall.base < STOREY_FT:
            return floor.steps[0]
        steps = () if floor.modelled else floor.steps
        return next((max(z, wall.base) for z in steps if -0.05 <= z - wall.base <= UNDER_FLOOR_FT), wall.base)

    def _top_storey(self, wall: Element, met: list[tuple[Facet, float]], lowest: int) -> int:
        """A wall that no floor meets belongs to the storey whose roof it carries."""
        shared: dict[int, float] = {}
        wholly = set()
        for facet, length in met:
            if facet.storey >= lowest and facet in self._deck:
                shared[facet.storey] = shared.get(facet.storey, 0.0) + length
                if wall.low_reach >= facet.bearing:
                    wholly.add(facet.storey)
        reached = [index for index, length in shared.items() if enough(length, wall.length)]
        if reached:
            return max(wholly.intersection(reached), default=min(reached))
        return max(sum(f.steps[0] <= wall.base + UNDER_FLOOR_FT for f in self._floors) - 1, lowest)

    def _slice(
        self,
        wall: Element,
        met: list[tuple[Facet, float]],
        storey: int,
        bottom: float,
        top: float,
        standing: Facet | None,
    ) -> Slice:
        over: dict[Deck, float] = {}
        flat, hung, start, soffit = [], [], None, math.inf
        for contact in met:
            facet, length = contact
            if facet.storey != storey:
                continue
            deck = self._deck.get(facet)
            if deck is None:
                if facet.flat and facet.high >= min(wall.low_top, top) - _DROPPED_CEILING_FT:
                    hung.append(contact)
                continue
            if top >= facet.bearing:
                over[deck] = over.get(deck, 0.0) + length
                soffit = min(soffit, facet.soffit)
            if deck.cuts and facet.is_floor:
                flat.append(contact)
            elif not facet.id:
                start = facet.high
        slab = _cutting(flat, over, wall.length)
        if slab and len(over) > 1 and slab not in self._floor_of:
            others = [deck for deck, length in over.items() if enough(length, wall.length)]
            others = [deck for deck in others if deck is not self._deck[slab]]
            if any(facet.high > slab.high and self._deck.get(facet) in others for facet, _ in met):
                slab = None  # the wall goes on up to a higher roof
        slab = slab or _cutting(hung, over, wall.length)
        start = slab.high if slab else start
        gable = (
            slab is None
            and wall.low_top - wall.base < 1.5 < wall.top - wall.low_top
            and wall.base >= self._floors[storey].steps[0] + STOREY_FT
        )
        above = gable or (start is not None and bottom >= start - _SLIVER_FT)
        floor, under = (standing.high, self._deck.get(standing)) if standing else (None, None)
        return Slice(wall, storey, bottom, top, floor, over, under, slab, soffit, above)


def _step_met(contacts: list[tuple[Facet, float]], wall: Element) -> Facet | None:
    """A wall along a step in a floor stands on the side that it starts from."""
    highest = _highest(contacts, wall.length)
    if highest and len(contacts) > 1:
        under = min(highest.high - SAME_LEVEL_FT, wall.base + UNDER_FLOOR_FT)
        lower = [contact for contact in contacts if wall.base - ON_FLOOR_FT <= contact[0].high < under]
        return (_highest(lower, wall.length) if lower else None) or highest
    return highest


def _cutting(slabs: list[tuple[Facet, float]], over: dict[Deck, float], length: float) -> Facet | None:
    """The slab that ends a wall's height. One over only part of it leaves the rest as high as it is."""
    if not slabs or sum(along for _, along in slabs) < _MOST * min(sum(over.values()), length):
        return None
    broad = [facet for facet, along in slabs if enough(along, length)]
    return max(broad, key=lambda facet: facet.high) if broad else _highest(slabs, length)


def _highest(contacts: list[tuple[Facet, float]], length: float) -> Facet | None:
    """Of the slabs that run along a wall, the highest."""
    if len(contacts) == 1:
        return contacts[0][0] if enough(contacts[0][1], length) else None
    shared: dict[float, float] = {}
    for facet, along in contacts:
        shared[facet.high] = shared.get(facet.high, 0.0) + along
    if not enough(sum(shared.values()), length):
        return None
    least = max(shared.values()) / 2
    return max((c for c in contacts if shared[c[0].high] >= least), key=lambda c: (c[0].high, c[1]))[0]
