"""Floors, roofs, ceilings and footings."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, Literal

import shapely
from msgspec import Struct

from bim_shearwall.ifc.read.bodies import Bodies
from bim_shearwall.ifc.read.facets import top_of
from bim_shearwall.ifc.read.faults import (
    FAILURES,
    MAX_COORDINATE_FT,
    Entity,
    Findings,
    Unreadable,
    as_unreadable,
    label,
    text,
)
from bim_shearwall.ifc.read.materials import Materials
from bim_shearwall.ifc.read.plan import pieces, union_of
from bim_shearwall.ifc.read.relations import Relations
from bim_shearwall.ifc.read.solids import ring_area
from bim_shearwall.ifc.read.stand_ins import roofs_by_name
from bim_shearwall.ifc.read.walls import NOT_WALL
from bim_shearwall.model.common import Point
from bim_shearwall.model.elements import SlabElement

Kind = Literal["floor", "roof", "ceiling", "base", "footing", "landing"]

_CLASSES = ("IfcRoof", "IfcSlab", "IfcFooting", "IfcCovering")
_SLABS: dict[str, Kind] = {"ROOF": "roof", "BASESLAB": "base", "LANDING": "landing"}
_COVERINGS: dict[str, Kind] = {"CEILING": "ceiling", "ROOFING": "roof"}
_NOT_DECKS = ("PAVING", "SIDEWALK", "WEARING", "TRACKSLAB", "APPROACH_SLAB")
_CEILING = re.compile(r"ceiling|plafond|techo|soffitto|decke|потол", re.IGNORECASE)
_SMALLEST_ROOF_FT2 = 49.0
_STAIR_FT = 8.0  # the widest well of one
_FRAMING = ("IfcBeam", "IfcMember", "IfcColumn")


class Deck(Struct, frozen=True):
    element: Entity
    kind: Kind
    parts: list[Entity]  # those that are not decks themselves
    has_decks: bool
    openings: list[Entity] = []
    by_name: bool = False  # of a general class, so it may be no roof at all


def find_decks(file: Any, relations: Relations) -> list[Deck]:
    decks = []
    for element in (element for name in _CLASSES for element in file.by_type(name)):
        wholes = relations.ancestors(element)
        if (kind := _kind(element, wholes, relations)) is None or _is_layer(element, wholes):
            continue
        try:
            every = relations.descendants(element, (*NOT_WALL, "IfcWall"))
        except Unreadable:
            every = []
        has_decks = element.is_a("IfcRoof") and any(p.is_a("IfcRoof") or p.is_a("IfcSlab") for p in every)
        openings = relations.openings.get(element.id(), []) if kind == "floor" else []
        decks.append(Deck(element, kind, [] if has_decks else every, has_decks, openings))
    decks += [Deck(element, "roof", [], False, by_name=True) for element in roofs_by_name(file, relations)]
    return sorted(decks, key=lambda deck: deck.element.id())


def _is_layer(element: Entity, wholes: list[Entity]) -> bool:
    """A part of a slab, or a roof's covering, is measured with its whole."""
    if any(whole.is_a("IfcSlab") or whole.is_a("IfcFooting") or whole.is_a("IfcWall") for whole in wholes):
        return True
    return bool(element.is_a("IfcCovering")) and any(whole.is_a("IfcRoof") for whole in wholes)


def _kind(element: Entity, wholes: list[Entity], relations: Relations) -> Kind | None:
    if element.is_a("IfcFooting"):
        return "footing"
    if element.is_a("IfcRoof") or any(whole.is_a("IfcRoof") for whole in wholes):
        return "roof"
    predefined = text(element[8])
    if predefined in ("", "NOTDEFINED") and (kind := relations.type.get(element.id())) is not None:
        predefined = text(kind[9]) if len(kind) > 9 else ""
    if element.is_a("IfcCovering"):
        unsaid = predefined in ("", "NOTDEFINED", "USERDEFINED")
        return "ceiling" if unsaid and _CEILING.search(text(element[2])) else _COVERINGS.get(predefined)
    if any(whole.is_a("IfcStair") or whole.is_a("IfcRamp") for whole in wholes):
        return "landing"
    return None if predefined in _NOT_DECKS else _SLABS.get(predefined, "floor")


def read_slabs(
    decks: list[Deck],
    bodies: Bodies,
    materials: Materials,
    damaged: Mapping[int, Unreadable],
    findings: Findings,
) -> Iterator[SlabElement]:
    for deck in decks:
        global_id = text(deck.element[0])
        try:
            for element in (deck.element, *deck.parts):
                if element.id() in damaged:
                    raise damaged[element.id()]
            if deck.has_decks:
                continue
            slab = _slab(deck, bodies, materials)
            if deck.by_name:
                if slab is not None and _area(slab) >= _SMALLEST_ROOF_FT2:
                    findings.warn("roof_from_name", global_id)
                    yield slab
            elif slab is not None:
                yield slab
            else:
                findings.warn("slab_not_read", global_id)
        except FAILURES as error:
            cause = as_unreadable(error).cause
            if deck.kind in ("floor", "roof"):
                message = f"{label(deck.element)} cannot be read because {cause}. Its load may be missing."
                findings.doubt("unreadable_slab", message, global_id)
            else:
                findings.warn("slab_not_read", global_id)


def _area(slab: SlabElement) -> float:
    return sum(abs(ring_area([point[:2] for point in ring])) for ring in slab.facets)


def _slab(deck: Deck, bodies: Bodies, materials: Materials) -> SlabElement | None:
    solids, layers, joists = bodies.of(deck.element), materials.of(deck.element), False
    if not solids:
        sheets = [part for part in deck.parts if not any(part.is_a(kind) for kind in _FRAMING)]
        joists = not any(bodies.of(part) for part in sheets)
        solids = [solid for part in (deck.parts if joists else sheets) for solid in bodies.of(part)]
        layers = layers or tuple(dict.fromkeys(layer for part in deck.parts for layer in materials.of(part)))
    points = [point for solid in solids for point in solid.points()]
    if not all(abs(x) + abs(y) + abs(z) < MAX_COORDINATE_FT for x, y, z in points):
        raise Unreadable("malformed_geometry", "it has coordinates out of range")
    top = top_of(solids, joists)
    if not top.facets:
        return None
    return SlabElement(
        global_id=text(deck.element[0]),
        name=text(deck.element[2]),
        kind=deck.kind,
        facets=top.facets,
        bottom_ft=min(z for _, _, z in points),
        top_ft=max(z for _, _, z in points),
        thickness_ft=top.thickness_ft,
        layers=layers,
        voids=_voids(top.holes, deck.openings, bodies) if deck.kind == "floor" else (),
    )


def _voids(
    holes: list[shapely.Polygon], openings: list[Entity], bodies: Bodies
) -> tuple[tuple[Point, ...], ...]:
    for opening in openings:
        with suppress(*FAILURES):  # the hole is filled, as a small one is
            faces = (face for solid in bodies.of(opening) for face in solid.faces())
            holes = holes + pieces(union_of(faces, (0, 1)))
    wide = (hole for hole in holes if not hole.buffer(-_STAIR_FT / 2).is_empty)
    return tuple(tuple((x, y) for x, y, *_ in hole.exterior.coords[:-1]) for hole in wide)
