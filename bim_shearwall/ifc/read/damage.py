"""Follows each complaint of the parser to the elements that it touches. Damage is never silent."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read.faults import Entity, Findings, Unreadable, text
from bim_shearwall.ifc.read.parse import units_of
from bim_shearwall.ifc.read.relations import entities
from bim_shearwall.model.common import Notice

_MAX_COMPLAINTS = 20_000
_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_UNKNOWN = re.compile(r"Entity with name '(.*)' not found")
_BAD_LITERAL = re.compile(r"literal '.*' is not valid for type '(\w+)'")
_START = re.compile(r"#(\d+)\s*=\s*(\w+)\s*\(\s*('[0-3][\w$]{21}')?")
# The parser drops a blank among references without a word.
_BLANK_IN_LIST = re.compile(r"\((?<=[(,]\()(?:(?:#\d+,)++\$[,)]|(?:\$,)++#)")
# What holds a wall, a hole or a load. The parser skips one without a word if its "#" is lost.
_VITAL = re.compile(
    r"IFC(WALL(?:STANDARDCASE|ELEMENTEDCASE)?|OPENING(?:ELEMENT|STANDARDCASE)|DOOR|WINDOW|SLAB|ROOF"
    r"|RELVOIDSELEMENT|RELAGGREGATES)\s*\(\s*'"
)
# Damage stops at these: they say who made a thing or how it looks.
_HARMLESS = (
    "IfcOwnerHistory",
    "IfcStyledItem",
    "IfcPresentationLayerAssignment",
    "IfcRepresentationContext",
    "IfcElementQuantity",
    "IfcShapeAspect",
)
_USED_SETS = ("pset_wallcommon", "shearwall_input")
_USED_PROPERTIES = ("isexternal", "isshearwall", "method", "assembly", "holddown")
_DEFINING = ("IfcRelDefinesByProperties", "IfcRelDefinesByType", "IfcRelAssociatesMaterial")
_STRUCTURING = ("IfcRelAggregates", "IfcRelNests", "IfcRelVoidsElement")


def find_damage(
    file: Any, log: Sequence[str], step: str, written: int, findings: Findings
) -> dict[int, Unreadable]:
    """The fault of each damaged element and placement, by STEP id. Refuses damage to units or the file."""
    if len(log) > _MAX_COMPLAINTS or any("'ENDSEC'" in message for message in log):
        raise InputError(f"The model is damaged throughout: {_plain(log[0])}. Export it again.")
    skipped = sum("Overwriting" in message or "Entity with name" in message for message in log)
    if (missing := written - skipped - len(file.entity_names())) > 0:
        cause = f": {_plain(log[-1])}" if log else ""
        raise InputError(
            f"The model is damaged: {missing:,} of its {written:,} entities cannot be parsed{cause}. "
            "Export it again."
        )
    damage = _Damage(file, step, findings)
    for message in log:
        damage.follow(message)
    damage.finish()
    return damage.faults


def _plain(message: str) -> str:
    if found := _DANGLING.search(message):
        return f"#{found[2]} refers to #{found[1]}, which is missing from the file"
    message = re.sub(r" at offset \d+", "", message)[:200]
    return message[:1].lower() + message[1:]


class _Damage:
    def __init__(self, file: Any, step: str, findings: Findings) -> None:
        self.faults: dict[int, Unreadable] = {}
        self._file = file
        self._step = step
        self._findings = findings
        self._seen: set[int] = set()
        self._lost: dict[int, str] = {}  # entities that may have been walls or openings, with the cause
        self._explained: set[int] = set()  # those of them whose wall is known, and has the fault
        self._causes: list[str] = []
        self._definitions: dict[int, list[str]] | None = None
        self._units = {
            part.id() for project in file.by_type("IfcProject") for part in self._unit_parts(project)
        }

    def _unit_parts(self, project: Entity) -> list[Entity]:
        try:
            units = units_of(project, "LENGTHUNIT") + units_of(project, "PLANEANGLEUNIT")
        except (TypeError, LookupError, AttributeError):
            return []  # refused when the units are read
        parts = [part for unit in units for part in self._file.traverse(unit)]
        return [part for part in parts if part.id() and not part.is_a("IfcDimensionalExponents")]

    def follow(self, message: str) -> None:
        cause = _plain(message)
        if "non-unique GlobalId" in message:
            return  # walls and storeys are told apart later, and nothing else needs to be
        self._causes.append(cause)
        if found := _DANGLING.search(message):
            self._dangling(int(found[1]), self._entity(int(found[2])), int(found[3]), cause)
        elif found := re.search(r"Overwriting instance with name #(\d+)", message):
            self._defined_twice(int(found[1]))
        elif found := re.search(r"instance #(\d+)", message):
            self._spread(self._entity(int(found[1])), cause)
        elif found := re.search(r"at offset (\d+)", message):
            self._at_offset(int(found[1]), message, cause)
        elif "Aggregates of" not in message:  # that one follows a complaint that gives the place
            self._findings.doubt("damaged_file", f"The model is damaged in an unknown place: {cause}.")

    def _entity(self, key: int) -> Entity | None:
        try:
            return self._file.by_id(key)
        except RuntimeError:
            return None

    def _dangling(self, lost: int, user: Entity | None, index: int, cause: str) -> None:
        if user is None or (user.is_a("IfcRoot") and index == 1):  # the owner history
            return
        if user.is_a("IfcUnitAssignment"):
            raise _damaged_units(cause)
        if any(user.is_a(kind) for kind in _STRUCTURING):
            whole = next(iter(entities(user[4])), None)
            if index == 5 and whole is not None and whole.is_a("IfcElement"):
                self._explained.add(lost)
                if not (user.is_a("IfcRelVoidsElement") and not whole.is_a("IfcWall")):
                    what = "an opening" if user.is_a("IfcRelVoidsElement") else "a part"
                    self._mark(whole, f"{what} of it is lost: {cause}")
            else:
                self._lost.setdefault(lost, cause)
        elif user.is_a("IfcRelationship"):
            if index == 4 or user.is_a("IfcRelFillsElement"):
                self._lost.setdefault(lost, cause)
            else:
                self._spread(user, cause)
        else:
            self._spread(user, cause)

    def _defined_twice(self, key: int) -> None:
        if self._definitions is None:
            self._definitions = {}
            starts = list(_START.finditer(self._step))
            for start, after in zip(starts, [*starts[1:], None], strict=True):
                record = self._step[start.start(2) : after.start() if after else None]
                self._definitions.setdefault(int(start[1]), []).append(record.partition(");")[0])
        records = self._definitions.get(key, [])
        if len(set(records)) == 1:
            return
        cause = f"#{key} is defined twice"
        self._spread(self._entity(key), cause)
        if any(re.match(r"\w+\s*\(\s*'[0-3][\w$]{21}'", record) for record in records):
            self._lost[-key] = cause

    def _start_before(self, offset: int) -> re.Match[str] | None:
        start, at = None, offset + 1
        while start is None and (at := self._step.rfind("#", 0, at)) >= 0:
            start = _START.match(self._step, at)
        return start

    def _at_offset(self, offset: int, message: str, cause: str) -> None:
        if (start := self._start_before(offset)) is None:
            return
        key = int(start[1])
        entity = self._entity(key)
        if entity is None:
            if start[3] and _UNKNOWN.search(message):
                self._lost[key] = cause
        elif not ((literal := _BAD_LITERAL.search(message)) and literal[1] == "IfcWallTypeEnum"):
            self._spread(entity, f"{cause} in #{key}")

    def _spread(self, start: Entity | None, cause: str) -> None:
        """Marks every element that is built on an entity."""
        waiting = [] if start is None else [start]
        while waiting:
            entity = waiting.pop()
            if entity.id() in self._seen or _is_harmless(entity):
                continue
            self._seen.add(entity.id())
            if entity.id() in self._units or (entity is start and _may_be_length_unit(entity)):
                raise _damaged_units(cause)
            if entity.is_a("IfcObjectPlacement"):
                self._mark(entity, cause)
            if entity.is_a("IfcObject"):
                self._mark(entity, cause)
            elif any(entity.is_a(kind) for kind in _DEFINING):
                for element in entities(entity[4]):
                    if element.is_a("IfcTypeObject"):
                        waiting.append(element)
                    elif element.is_a("IfcWall") or entity.is_a("IfcRelAssociatesMaterial"):
                        self._mark(element, cause)
            elif any(entity.is_a(kind) for kind in _STRUCTURING):
                for whole in entities(entity[4]):
                    self._mark(whole, cause)
            elif not entity.is_a("IfcRelationship") and not entity.is_a("IfcNamedUnit"):
                waiting += sorted(self._file.get_inverse(entity), key=lambda user: user.id())

    def _mark(self, element: Entity, cause: str) -> None:
        self.faults.setdefault(element.id(), Unreadable("damaged_entity", f"the file is damaged: {cause}"))

    def finish(self) -> None:
        # A program that saves a damaged file again blanks the reference, and the parser is then content.
        for relation in self._file.by_type("IfcRelVoidsElement"):
            if not entities(relation[5]):
                for host in entities(relation[4]):
                    if not host.is_a("IfcSlab") and not host.is_a("IfcRoof"):
                        self._mark(host, f"an opening of it is lost: #{relation.id()} names none")
        for blank in _BLANK_IN_LIST.finditer(self._step):
            if (start := self._start_before(blank.start())) and (user := self._entity(int(start[1]))):
                self._causes.append(cause := f"a list in #{user.id()} has lost an item")
                self._dangling(-user.id(), user, 5 if any(map(user.is_a, _STRUCTURING)) else 4, cause)
        lost = [cause for key, cause in self._lost.items() if key not in self._explained]
        for name, written in sorted(Counter(_VITAL.findall(self._step)).items()):
            if (
                self._count(name) < written
                and self._definitions is None
                and self._count(name) < self._recount(name)
            ):
                lost.append(f"an IFC{name} is in the file but could not be parsed")
        if lost:
            more = f" (and {len(lost) - 1} more)" if len(lost) > 1 else ""
            message = f"Something that may have been a wall or an opening is lost: {lost[0]}{more}."
            self._findings.doubt("lost_entity", f"{message} Export the model again.")
        if self._causes:
            message = f"The file has {len(self._causes)} fault(s). The first: {self._causes[0]}."
            self._findings.notes.append(Notice("damaged_file", message))

    def _count(self, name: str) -> int:
        try:
            return len(self._file.by_type(f"IFC{name}", include_subtypes=False))
        except RuntimeError:
            return 0

    def _recount(self, name: str) -> int:
        """Without those that are only words in a string."""
        return _VITAL.findall(re.sub(r"'[^']*'", "''", self._step)).count(name)


def _damaged_units(cause: str) -> InputError:
    return InputError(f"The model's units are damaged, so its scale is unknown: {cause}. Export it again.")


def _is_harmless(entity: Entity) -> bool:
    if entity.is_a("IfcPropertySet"):
        return text(entity[2]).strip().lower() not in _USED_SETS
    if entity.is_a("IfcProperty"):
        return text(entity[0]).lower() not in _USED_PROPERTIES
    return any(entity.is_a(kind) for kind in _HARMLESS)


def _may_be_length_unit(entity: Entity) -> bool:
    """One whose kind is itself what was damaged."""
    return bool(entity.is_a("IfcNamedUnit")) and entity[1] is None
