"""One site's storeys, decks and wall slices, and where its wood structure starts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bim_shearwall.errors import InputError
from bim_shearwall.framing.covers import assume_missing, carve, outer_walls, place_facets
from bim_shearwall.framing.decks import Deck, decks_of
from bim_shearwall.framing.elements import elements_of
from bim_shearwall.framing.facets import Contacts, Facet, add_contacts
from bim_shearwall.framing.glazing import open_under_glazing
from bim_shearwall.framing.levels import Floor, find_floors
from bim_shearwall.framing.lofts import cut_at_floor_edges
from bim_shearwall.framing.materials import HEAVY
from bim_shearwall.framing.names import folded
from bim_shearwall.framing.plan import NEAR_FT, directions, enclosure, ends_of
from bim_shearwall.framing.rules import Place, Rules
from bim_shearwall.framing.sites import Site
from bim_shearwall.framing.slices import Slice, Slicer
from bim_shearwall.model.elements import Model
from bim_shearwall.model.project import Project


@dataclass(slots=True, eq=False)
class Shell:
    site: Site
    floors: list[Floor]
    names: list[frozenset[str]]  # that select each storey, folded
    facets: list[Facet]
    decks: list[Deck]
    slices: list[Slice]
    masonry: list[bool]  # for each storey, whether concrete or masonry encloses it

    def place(self, structure: str | None, storey: int) -> Place:
        return Place(structure, self.names[max(storey, 0)])


def shell_of(site: Site, model: Model, project: Project, cut: bool = False) -> Shell | None:
    """None where nothing is a storey high. With `cut`, walls already end at the edges of floors."""
    levels = model.levels
    walls = [e for e in site.elements if not (e.finish or e.layer)]
    walls = walls or [e for e in site.elements if not e.layer]
    floors = find_floors(walls, site.facets, levels) if site.roofed else []
    if not floors:
        return None
    names = [frozenset(folded(name) for name in floor.names) for floor in floors]
    facets = place_facets([replace(facet) for facet in site.facets], floors)
    outlines = {}
    for number, rule in enumerate(project.diaphragms):
        if rule.outline_ft is None:
            continue
        outline = shapely.Polygon(site.axes.points(np.array(rule.outline_ft, dtype=float)))
        if not outline.is_valid or outline.area < 1.0:
            raise InputError(f"[[diaphragms]] {number + 1}: the outline crosses itself or encloses nothing")
        for index, floor in enumerate(floors):
            named = rule.storey is None or folded(rule.storey) in names[index]
            if named and floor.walls and outline.intersection(enclosure(outer_walls(floor.walls))).area > 1.0:
                facets, outlines[number] = carve(facets, outline, number, index, floors), outline
    contacts: Contacts = {}
    add_contacts(contacts, site.elements, [f for f in facets if f.kind != "footing"])
    assume_missing(facets, floors, levels, site.elements, contacts)
    if not cut and (pieces := cut_at_floor_edges(site.elements, floors, contacts)):
        return shell_of(replace(site, elements=elements_of(pieces, site.axes)), model, project, cut=True)
    decks = [deck for index in range(len(floors)) for deck in decks_of(facets, index)]
    for deck in decks:
        given = deck.facets[0].given
        deck.outline = None if given is None else outlines[given]
    slicer = Slicer(floors, decks, contacts)
    slices = [piece for element in site.elements for piece in slicer.slices(element)]
    open_under_glazing(slices, model.fillers, site.axes)
    _mark_exterior(slices, floors)
    return Shell(site, floors, names, facets, decks, slices, _masonry_storeys(slices, len(floors)))


def _mark_exterior(slices: Sequence[Slice], floors: Sequence[Floor]) -> None:
    """Where the model does not say, a wall is exterior if most of one face looks outside."""
    unknown: dict[int, list[Slice]] = {}
    for piece in slices:
        if piece.element.external is None:
            unknown.setdefault(max(piece.storey, 0), []).append(piece)
        else:
            piece.exterior = piece.element.external
    for storey, pieces in unknown.items():
        walls = [piece.element for piece in pieces]
        inside = enclosure(floors[storey].walls or walls)
        ends = ends_of(walls)
        out = directions(ends)[0][:, ::-1] * (-1, 1) * np.array([[w.thickness / 2 + NEAR_FT] for w in walls])
        outside = np.zeros((2, len(walls)))
        for share in (0.1, 0.3, 0.5, 0.7, 0.9):
            at = ends[:, :2] + (ends[:, 2:] - ends[:, :2]) * share
            outside += [~shapely.contains_xy(inside, at + side) for side in (out, -out)]
        for piece, stations in zip(pieces, outside.max(axis=0).tolist(), strict=True):
            piece.exterior = stations >= 3


def encloses(piece: Slice) -> bool:
    return piece.exterior and not (piece.above or piece.element.layer or piece.element.finish)


def _masonry_storeys(slices: Sequence[Slice], count: int) -> list[bool]:
    balance = [0.0] * count
    for piece in slices:
        if piece.storey >= 0 and encloses(piece):
            wall = piece.element
            area = wall.length * (min(piece.top, (wall.top + wall.low_top) / 2) - piece.bottom)
            balance[piece.storey] += area if wall.build.kind in HEAVY else -area
    return [area > 0.01 for area in balance]


def lowest_wood_storey(
    shell: Shell, project: Project, rules: Rules, structures: Sequence[str | None]
) -> int | None:
    """The storey that the wood structure starts at; None for a building that is all masonry."""
    if project.building.base is not None:
        for index, names in enumerate(shell.names):
            if folded(project.building.base) in names:
                return index
    first = next((index for index, masonry in enumerate(shell.masonry) if not masonry), len(shell.floors))
    for piece in shell.slices if first else ():
        if 0 <= piece.storey < first and encloses(piece) and piece.element.build.kind in HEAVY:
            places = (shell.place(structure, piece.storey) for structure in structures)
            if any(rules.verdict([piece.element.source], place)[0] for place in places):
                first = piece.storey
    return first if first < len(shell.floors) else None
