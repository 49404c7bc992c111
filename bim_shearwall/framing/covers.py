"""Which storey each floor and roof covers, with those that the project outlines or the model lacks."""

from collections.abc import Sequence

import shapely
from shapely import Polygon

from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.facets import REACH_FT, Contacts, Facet, add_contacts, assumed_facets, enough
from bim_shearwall.framing.levels import LOW_EAVE_FT, STOREY_FT, TALL_FT, Floor
from bim_shearwall.framing.materials import HEAVY
from bim_shearwall.framing.plan import (
    NEAR_FT,
    enclosure,
    grown,
    hull,
    parts,
    strips,
    union,
    weighted_median,
    wider_than,
)
from bim_shearwall.model.building import Area
from bim_shearwall.model.elements import Level

NARROWEST_ROOM_FT = 4.0


def place_facets(facets: Sequence[Facet], floors: Sequence[Floor]) -> list[Facet]:
    """Give each facet the storey under it, splitting a roof that sweeps down over two."""
    placed = []
    for facet in facets:
        rise = STOREY_FT if facet.flat else LOW_EAVE_FT
        facet.storey = (
            sum(facet.low >= floor.steps[0] + rise and not floor.has(facet.low) for floor in floors) - 1
        )
        if facet.kind == "roof" and facet.high > floors[0].steps[0] + 3.0:
            facet.storey = max(facet.storey, 0)
        if facet.kind == "footing" or (facet.storey >= 0 and _on_a_hillside(facet, floors)):
            facet.storey = -1
        placed += [facet] if facet.flat or facet.storey < 0 else _split_roof(facet, floors)
    return placed


def _on_a_hillside(facet: Facet, floors: Sequence[Floor]) -> bool:
    """Whether a slab above the lowest floor lies on the ground beside the storey under it."""
    if not facet.flat or (facet.kind != "base" and facet.build.kind not in HEAVY) or facet.kind == "roof":
        return False
    plan = facet.plan
    if plan.intersection(enclosure(outer_walls(floors[facet.storey].walls))).area > 0.25 * plan.area:
        return False
    above = floors[facet.storey + 1].walls if facet.storey + 1 < len(floors) else []
    return facet.kind == "base" or (bool(above) and plan.intersection(hull(above)).area > 0.5 * plan.area)


def _split_roof(facet: Facet, floors: Sequence[Floor]) -> list[Facet]:
    for index in range(len(floors) - 1, facet.storey, -1):
        floor = floors[index]
        if facet.high < floor.elevation + STOREY_FT:
            continue
        upper = facet.above(floor.elevation + LOW_EAVE_FT)
        # A roof that only runs up to a wall, as far as its centre line, is not over it.
        well_inside = shapely.buffer(upper, -0.1)
        shapely.prepare(well_inside)
        middles = [((w.start[0] + w.end[0]) / 2, (w.start[1] + w.end[1]) / 2, w) for w in floor.walls]
        if not any(
            w.base > floor.elevation - STOREY_FT
            and w.low_top >= floor.elevation + TALL_FT
            and shapely.intersects_xy(well_inside, x, y)
            and facet.height_at(x, y) >= w.low_top - NEAR_FT
            for x, y, w in middles
        ):
            continue
        lower = wider_than(facet.plan.difference(upper), 4.0)
        pieces = facet.pieces(facet.plan.difference(lower))
        for piece in pieces:
            piece.storey = index
        return pieces + facet.pieces(lower)
    return [facet]


def outer_walls(walls: Sequence[Element]) -> Sequence[Element]:
    """The walls that may be on the outline."""
    return [w for w in walls if w.external is not False] or walls


def carve(
    facets: list[Facet], outline: Polygon, number: int, storey: int, floors: Sequence[Floor]
) -> list[Facet]:
    """The facets, with those inside a given outline marked as its own, and any gap in it filled."""
    found, inside = [], []
    for facet in facets:
        if facet.storey != storey or facet.kind == "ceiling" or not facet.plan.intersects(outline):
            found.append(facet)
        else:
            found += facet.pieces(facet.plan.difference(outline))
            inside += facet.pieces(facet.plan.intersection(outline))
    missing = outline.difference(union(f.plan for f in inside))
    inside += _assume(wider_than(missing, NEAR_FT) if inside else outline, storey, floors, ())
    for facet in inside:
        facet.given = number
    return found + inside


def assume_missing(
    facets: list[Facet],
    floors: Sequence[Floor],
    levels: Sequence[Level],
    walls: Sequence[Element],
    contacts: Contacts,
) -> None:
    """Add a floor or roof over each room whose walls have none."""
    for index, floor in enumerate(floors):
        last = index + 1 == len(floors)
        highest = len(floors) if last or floors[index + 1].modelled else index

        def counts(facet: Facet, lowest: int = index, highest: int = highest) -> bool:
            return lowest <= facet.storey <= highest and facet.kind not in ("ceiling", "landing")

        outer = outer_walls(floor.walls)
        over = {w: [(f, n) for f, n in contacts.get(w, ()) if counts(f)] for w in outer}
        tied = {w for w in outer if enough(sum(n for _, n in over[w]), w.length)}
        stretches = [s for w in outer for s in _bare_stretches(w, over[w] if w in tied else ())]
        if not stretches:
            continue
        open_area: Area = enclosure(outer)
        if tied:
            covered = union(f.plan for f in facets if f.storey == index and counts(f))
            open_area = wider_than(open_area.difference(covered), NARROWEST_ROOM_FT)
        edges = shapely.STRtree(stretches)
        for room in parts(open_area):
            around = room.exterior.intersection(union(edges.geometries[edges.query(room)]))
            if not tied or around.length >= room.exterior.length / 3:
                added = _assume(room, index, floors, levels)
                facets += added
                add_contacts(contacts, walls, added)


def _bare_stretches(wall: Element, over: Sequence[tuple[Facet, float]]) -> list[Polygon]:
    """Strips along what has nothing on it. One wall may run on from under a floor along a roofless wing."""
    if over and wall.length - max(length for _, length in over) < NARROWEST_ROOM_FT:
        return []
    (strip,) = strips([wall], NEAR_FT / 2)
    if not over:
        return [strip]
    # Far enough to take the strip's whole width, from a slab that only comes near the wall.
    reach = grown(union(facet.plan for facet, _ in over), wall.thickness + 2 * NEAR_FT)
    return parts(strip.difference(reach))


def _assume(room: Area, index: int, floors: Sequence[Floor], levels: Sequence[Level]) -> list[Facet]:
    """A floor where a storey stands on the room, and a roof at the top of its walls elsewhere."""
    found: list[Facet] = []
    floor = floors[index]
    if index + 1 < len(floors) and floors[index + 1].walls and not room.is_empty:
        above = floors[index + 1]
        upstairs = enclosure(outer_walls(above.walls))
        if room.intersects(grown(upstairs, -0.01)):
            roof = wider_than(room.difference(upstairs), 2.0)
            near = [p for p in parts(upstairs) if p.intersection(room).area > p.area / 2]
            found = assumed_facets(union([room.difference(roof), *near]), "floor", above.elevation, index)
            room = roof
    return found + _assume_roofs(room, floor.walls, index, floor, levels)


def _assume_roofs(
    room: Area, among: Sequence[Element], index: int, floor: Floor, levels: Sequence[Level]
) -> list[Facet]:
    """At the usual top of the walls. A wing whose walls are too low to carry that has a roof of its own."""
    found: list[Facet] = []
    for part in parts(room):
        near = shapely.dwithin(part, strips(among), NEAR_FT).tolist()
        walls = outer_walls([w for w, meets in zip(among, near, strict=True) if meets] or among)
        tops = [(_plate(w, floor, levels), w.length) for w in walls]
        top = weighted_median(tops or [(floor.elevation + 8.0, 1.0)])
        low = [w for w in walls if floor.elevation + TALL_FT <= w.reach < top - REACH_FT]
        tall = [w for w in walls if w.reach >= top - REACH_FT]
        high: Area = part
        if low and tall:
            wing = wider_than(part.difference(enclosure(tall)), 4.0)
            high = wider_than(part.difference(wing), NEAR_FT) if not wing.is_empty else part
            found += _assume_roofs(wing, low, index, floor, levels)
        found += assumed_facets(high, "roof", top, index)
    return found


def _plate(wall: Element, floor: Floor, levels: Sequence[Level]) -> float:
    """The top of a wall. What is stacked on it at an IFC storey's elevation is a parapet or knee wall."""
    if wall.low_top >= floor.elevation + STOREY_FT and any(
        abs(x.elevation_ft - wall.top) <= NEAR_FT for x in levels
    ):
        return wall.low_top
    return max(wall.low_reach, min(wall.reach, floor.elevation + TALL_FT))
