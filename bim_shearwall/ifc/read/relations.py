"""The file's relationships, each kind read in one pass and keyed by STEP id."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ifcopenshell import entity_instance

from bim_shearwall.ifc.read.faults import MAX_NESTING, Entity, Unreadable, too_deep


def entities(value: object) -> tuple[Entity, ...]:
    """The instances in an attribute, whatever a damaged file holds there."""
    if isinstance(value, tuple):
        return value if value and isinstance(value[0], entity_instance) else ()
    return (value,) if isinstance(value, entity_instance) else ()


def links(file: Any, relationship: str, one: int, many: int) -> Iterator[tuple[Entity, Entity]]:
    """Pairs from the two sides of a relationship, given by their positions."""
    for relation in file.by_type(relationship):
        for first in entities(relation[one]):
            for second in entities(relation[many]):
                yield first, second


class Relations:
    def __init__(self, file: Any) -> None:
        self.openings: dict[int, list[Entity]] = defaultdict(list)
        self.host: dict[int, Entity] = {}  # of an opening
        for host, opening in links(file, "IfcRelVoidsElement", 4, 5):
            self.openings[host.id()].append(opening)
            self.host[opening.id()] = host
        self.fillers: dict[int, list[Entity]] = defaultdict(list)
        for opening, filler in links(file, "IfcRelFillsElement", 4, 5):
            self.fillers[opening.id()].append(filler)
        self.parts: dict[int, list[Entity]] = defaultdict(list)
        self.whole: dict[int, Entity] = {}
        for kind in ("IfcRelAggregates", "IfcRelNests"):
            for whole, part in links(file, kind, 4, 5):
                if part.is_a("IfcElement") and part.id() not in self.whole:
                    self.parts[whole.id()].append(part)
                    self.whole[part.id()] = whole
        self.container = _by_object(file, "IfcRelContainedInSpatialStructure")
        self.type = _by_object(file, "IfcRelDefinesByType")
        self.material = _by_object(file, "IfcRelAssociatesMaterial")

    def ancestors(self, element: Entity) -> list[Entity]:
        """What it is a part of, nearest first."""
        found: dict[int, Entity] = {}
        key = own = element.id()
        while key in self.whole:
            whole = self.whole[key]
            if (key := whole.id()) == own or key in found:
                break
            if len(found) >= MAX_NESTING:
                raise too_deep("parts")
            found[key] = whole
        return list(found.values())

    def descendants(self, element: Entity, leaving_out: tuple[str, ...] = ()) -> list[Entity]:
        """Its parts and theirs, in the file's order, without those of some classes."""
        found: list[Entity] = []
        level = [element]
        for _ in range(MAX_NESTING + 1):
            level = [part for whole in level for part in self.parts.get(whole.id(), ())]
            level = [part for part in level if not any(part.is_a(kind) for kind in leaving_out)]
            if not level:
                return found
            if any(part.id() == element.id() for part in level):
                raise Unreadable("cyclic_parts", "its parts are cyclic: it is a part of itself")
            found += level
        raise too_deep("parts")


def _by_object(file: Any, relationship: str) -> dict[int, Entity]:
    return {element.id(): relating for relating, element in links(file, relationship, 5, 4)}
