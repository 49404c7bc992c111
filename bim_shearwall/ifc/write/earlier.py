"""Takes the results of an earlier run out of a file.

Another program may have saved it since, so nothing is known by its id, place or GlobalId. Our property
sets are known by name. What they use goes with them, unless something else has come to use it too.
"""

import re
from collections.abc import Iterable
from itertools import accumulate

from bim_shearwall.ifc.step.layout import Layout, highest_id
from bim_shearwall.ifc.step.tokens import SPACE, masked, skeleton
from bim_shearwall.ifc.write.definitions import APPLICATION, RESULT_SETS

_SET_NAME = b"|".join(definition.name.encode() for definition in RESULT_SETS)
_ANY_SET_NAME = re.compile(b"'(?:%b)'" % _SET_NAME)
# Name is the third attribute, after GlobalId and OwnerHistory.
_OUR_SET = re.compile(rb"[^(]*\([^,]*,[^,']*,\s*'(?:%b)'\s*," % _SET_NAME)
_REFERENCE = re.compile(rb"#0*(\d+)")
_USE = re.compile(rb"#0*+(\d++)(?!=)")
# The attributes that can hold a property set: a group of sets, a list, or one reference.
_HOLDER = re.compile(
    rb"(?P<group>IFCPROPERTYSETDEFINITIONSET\s*\(\s*\([#\d,\s]*\)\s*\))|\([#\d,\s]*\)|#[\d\s]*", re.IGNORECASE
)
_HOLDS_SETS = re.compile(rb"[^(]*(?:REL|TYPE|STYLE)")  # relationships, and types with their IFC2X3 kin
_VALUE_KINDS = frozenset(
    b"IFCPROPERTYSINGLEVALUE IFCCONVERSIONBASEDUNIT IFCMEASUREWITHUNIT IFCSIUNIT IFCDIMENSIONALEXPONENTS "
    b"IFCDERIVEDUNIT IFCDERIVEDUNITELEMENT".split()
)
_OWNER_KINDS = frozenset(
    b"IFCOWNERHISTORY IFCPERSONANDORGANIZATION IFCPERSON IFCORGANIZATION IFCAPPLICATION".split()
)

_OWNER = re.compile(rb"\('_*',#\d+")  # after a GlobalId
_LEAD_BYTES = 20_000  # more than the units and values that are written before our first set

_Edit = tuple[int, int, bytes]  # from, to, and what goes there


class _Entities:
    """A file's entities, each known by its place in the file."""

    def __init__(self, code: bytes, layout: Layout) -> None:
        self.code = code
        self.start = layout.start
        self.masked = masked(code[layout.start : layout.end])
        self.ends = list(accumulate((len(s) + 1 for s in self.masked.split(b";")), initial=0))
        self.bare = self.masked.translate(None, SPACE).upper().split(b";")
        self.places = {
            statement[1 : statement.find(b"=")].lstrip(b"0"): place
            for place, statement in enumerate(self.bare)
        }

    def kind(self, place: int) -> bytes:
        statement = self.bare[place]
        return statement[statement.find(b"=") + 1 : statement.find(b"(")]

    def span(self, place: int) -> tuple[int, int]:
        """From its # to just past its semicolon."""
        first = self.masked.find(b"#", self.ends[place], self.ends[place + 1])
        return self.start + first, self.start + self.ends[place + 1]

    def written(self, place: int) -> bytes:
        start, end = self.span(place)
        return self.code[start:end].translate(None, b"\r\n")

    def used_by(self, places: Iterable[int]) -> set[int]:
        ids = set(_USE.findall(b";".join([self.bare[place] for place in places])))
        return {self.places[id_] for id_ in ids if id_ in self.places}

    def reach(self, places: Iterable[int], kinds: frozenset[bytes]) -> set[int]:
        """Entities of these kinds that `places` use, directly or through one another."""
        reached: set[int] = set()
        while places := {place for place in self.used_by(places) - reached if self.kind(place) in kinds}:
            reached |= places
        return reached

    def holders_of(self, places: set[int]) -> list[int]:
        ids = {id_ for id_, place in self.places.items() if place in places}
        return [
            place
            for place, statement in enumerate(self.bare)
            if _HOLDS_SETS.match(statement) and not ids.isdisjoint(_USE.findall(statement))
        ]


def without_earlier_results(data: bytes, code: bytes, layout: Layout) -> bytes:
    """`code` is `data` with its comments blanked. Returns `data` itself when it holds no results."""
    if not _ANY_SET_NAME.search(code.translate(None, b"\r\n")):
        return data
    start = _tail_start(code, layout)
    entities = _Entities(code, layout._replace(start=start))
    gone, edits = _results_in(entities)
    if start > layout.start and not _stand_apart(entities, gone, code[layout.start : start]):
        entities = _Entities(code, layout)
        gone, edits = _results_in(entities)
    if not gone:
        return data
    for place in gone:
        start, end = entities.span(place)
        line_end = 2 if data.startswith(b"\r\n", end) else int(data.startswith((b"\r", b"\n"), end))
        edits.append((start, end + line_end, b""))
    return _edited(data, edits)


def _tail_start(code: bytes, layout: Layout) -> int:
    """The start of an entity shortly before our first. Ours are last, unless the file was saved again."""
    first = _ANY_SET_NAME.search(code, layout.start, layout.end)
    start = code.rfind(b";", layout.start, max(first.start() - _LEAD_BYTES, 0)) + 1 if first else 0
    return start if start and code.count(b"'", layout.start, start) % 2 == 0 else layout.start


def _stand_apart(tail: _Entities, gone: set[int], head: bytes) -> bool:
    """Whether the entities before the tail neither hold, use nor serve our results."""
    head = head.translate(None, b"\r\n")
    if not gone or _ANY_SET_NAME.search(head) or APPLICATION.encode() in head:
        return False
    own = [tail.bare[place] for place in gone if not tail.kind(place).startswith(b"IFCREL")]
    used = set(_USE.findall(_OWNER.sub(b"(", b";".join(own))))
    ids = [id_ for id_, place in tail.places.items() if place in gone]
    if not used <= tail.places.keys() or not all(id_.isdigit() for id_ in ids):
        return False
    return highest_id(skeleton(head)) < min(map(int, ids))


def _results_in(entities: _Entities) -> tuple[set[int], list[_Edit]]:
    """The entities to remove, and the edits to those that stay."""
    sets = {
        place
        for place, statement in enumerate(entities.bare)
        if b"=IFCPROPERTYSET(" in statement and _OUR_SET.match(entities.written(place))
    }
    if not sets:
        return sets, []
    gone, edits = _detached(entities, sets)
    return gone | _left_unused(entities, gone), edits


def _detached(entities: _Entities, sets: set[int]) -> tuple[set[int], list[_Edit]]:
    """The sets with the relationships that serve them alone, and edits to lists that also hold others."""
    gone = set(sets)
    edits: list[_Edit] = []
    for place in entities.holders_of(sets):
        relationship = entities.kind(place).startswith(b"IFCREL") or b"RELATIONSHIP" in entities.kind(place)
        start, end = entities.span(place)
        start = entities.code.find(b"(", start, end) + 1
        attributes = entities.masked[start - entities.start : end - entities.start]
        own: list[_Edit] = []
        for value in _HOLDER.finditer(attributes):
            ids = _REFERENCE.findall(value[0].translate(None, SPACE))
            kept = [b"#" + id_ for id_ in ids if entities.places.get(id_) not in sets]
            if len(kept) == len(ids):
                continue
            if relationship and not kept:
                gone.add(place)
                break
            listed = b"(%b)" % b",".join(kept)
            if value["group"]:
                listed = b"IFCPROPERTYSETDEFINITIONSET(%b)" % listed
            own.append((start + value.start(), start + value.end(), listed if kept else b"$"))
        else:
            edits += own
    return gone, edits


def _left_unused(entities: _Entities, gone: set[int]) -> set[int]:
    """Values and units that only `gone` used, and an owner history if we wrote it."""
    ours = entities.reach(gone, _VALUE_KINDS)
    signature = b"'%b'" % APPLICATION.encode()
    for history in entities.used_by(gone):
        if entities.kind(history) == b"IFCOWNERHISTORY":
            owners = entities.reach([history], _OWNER_KINDS)
            if any(signature in entities.written(owner) for owner in owners):
                ours |= owners | {history}
    staying = set(range(len(entities.bare))) - gone - ours
    shared = entities.used_by(staying) & ours
    return ours - shared - entities.reach(shared, _VALUE_KINDS | _OWNER_KINDS)


def _edited(data: bytes, edits: list[_Edit]) -> bytes:
    pieces: list[bytes] = []
    copied = 0
    for start, end, replacement in sorted(edits):
        pieces += data[copied:start], replacement
        copied = end
    return b"".join([*pieces, data[copied:]])
