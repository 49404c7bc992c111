"""The results, arranged for look-up, and the choice of which walls a large package works in full."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import TypeVar

from bim_shearwall.formula import Step
from bim_shearwall.model.results import (
    DiaphragmResult,
    FrameResult,
    HoldDown,
    LineResult,
    PostResult,
    Results,
    ShearWallResult,
    StoreyResult,
    StructureResult,
)
from bim_shearwall.reports.calculations.blocks import Cell, Equations, Link
from bim_shearwall.reports.calculations.typeset import anchor, equations
from bim_shearwall.reports.display import Member, Units, ends_of, members, needs_attention

_Placed = TypeVar("_Placed", bound=Member | PostResult | LineResult | DiaphragmResult)

ALL_IN_FULL_UP_TO = 300  # walls
_UNFOLDED_UP_TO = 60


class Index:
    def __init__(self, results: Results, units: Units, *, standalone: bool = False) -> None:
        """`standalone` is for one section shown alone: nothing is abridged or linked."""
        self.results = results
        self.units = units
        everyone = members(results)
        self.members = {member.id: member for member in everyone}
        self.lines = {line.id: line for line in results.lines}
        self.diaphragms = {diaphragm.id: diaphragm for diaphragm in results.diaphragms}
        self.structures = {structure.id: structure for structure in results.structures}
        for name in (storey.structure for storey in results.storeys):
            self.structures.setdefault(name, StructureResult(id=name, angle_deg=0.0, origin_ft=(0.0, 0.0)))
        self.assemblies = {assembly.name: assembly for assembly in results.assemblies}
        self.members_in = _by_storey(everyone)
        self.posts_in = _by_storey(results.posts)
        self.lines_in = _by_storey(results.lines)
        self.diaphragms_in = _by_storey(results.diaphragms)
        self.posts_of: dict[str, list[PostResult]] = defaultdict(list)
        for post in results.posts:
            self.posts_of[post.wall].append(post)
        self.loaded = any(structure.scenarios for structure in results.structures)
        self.folded = len(everyone) > _UNFOLDED_UP_TO
        self.abridged = len(everyone) > ALL_IN_FULL_UP_TO and not standalone
        self.in_full = _chosen(everyone, self.loaded) if self.abridged else set(self.members)
        self._linked = set() if standalone else self.in_full
        self._tags = {s.id: _tags(scenario.case for scenario in s.scenarios) for s in results.structures}

    def link(self, member_id: str, text: str | None = None) -> Cell:
        text = text or member_id
        return Link(text, anchor("wall", member_id)) if member_id in self._linked else text

    def tag(self, structure: str, scenario: int | None) -> str | None:
        """A load's short name: W3, E1."""
        return None if scenario is None else self._tags[structure][scenario]

    def within(self, structure: str, title: str) -> str:
        """A title that names the structure, when there are several."""
        return f"Structure {structure}, {title}" if len(self.structures) > 1 else title

    def storey_title(self, storey: StoreyResult) -> str:
        return self.within(storey.structure, storey.name)

    def worked(self, title: str, steps: Iterable[Step], note: str = "") -> Equations:
        return equations(title, steps, self.results, self.units, note)

    def ends_and_posts(self, member: Member) -> list[HoldDown]:
        return [*ends_of(member), *self.posts_of.get(member.id, ())]


def key(storey: StoreyResult) -> tuple[str, str]:
    return storey.structure, storey.name


def _by_storey(things: Iterable[_Placed]) -> dict[tuple[str, str], list[_Placed]]:
    found = defaultdict(list)
    for thing in things:
        found[thing.structure, thing.storey].append(thing)
    return found


def _tags(cases: Iterable[str]) -> list[str]:
    seen: Counter[str] = Counter()
    tags = []
    for case in cases:
        seen[case] += 1
        tags.append(f"{'W' if case == 'wind' else 'E'}{seen[case]}")
    return tags


def _chosen(everyone: list[Member], loaded: bool) -> set[str]:
    """All that need attention; and of each design in each storey, the most used and the most lifted."""
    chosen = {m.id for m in everyone if loaded and (needs_attention(m.status) or isinstance(m, FrameResult))}
    designs = defaultdict(list)
    for wall in everyone:
        if isinstance(wall, ShearWallResult) and wall.id not in chosen:
            device = wall.detailing.hold_down if wall.detailing else None
            designs[wall.structure, wall.storey, wall.method, wall.assembly, device].append(wall)
    for walls in designs.values():
        chosen.add(max(walls, key=lambda wall: wall.utilization or 0.0).id)
        chosen.add(max(walls, key=lambda w: max((end.tension_lbf for end in w.hold_downs), default=0.0)).id)
    return chosen
