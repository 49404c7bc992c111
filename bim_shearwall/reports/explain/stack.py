"""The stack at one end of a wall: what arrives from above, and where the force goes."""

from collections import defaultdict

from bim_shearwall.model.results import (
    HoldDown,
    Inflow,
    Landing,
    PostResult,
    Reaction,
    Results,
)
from bim_shearwall.reports import display
from bim_shearwall.reports.console_text import Page
from bim_shearwall.reports.display import Member
from bim_shearwall.reports.explain.steps import acting, lbf, work

_LANDINGS: dict[Landing, str] = {
    "foundation": "It stands on the foundation.",
    "end": "It stacks on an end below.",
    "wall": "A post in the wall below carries it down.",
    "opening": "The header under it takes it to both jambs.",
    "nothing": "No wall is under it; a member designed by others must carry it.",
}


class Stacks:
    """Every end and post of the results, linked both ways."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self.ends: dict[str, HoldDown] = {}
        self._places: dict[str, tuple[str, str]] = {}
        owners: list[Member | PostResult] = [*display.members(results), *results.posts]
        for owner in owners:
            for end in display.ends_of(owner):
                self.ends[end.id] = end
                self._places[end.id] = owner.structure, owner.storey
        self._below: dict[str, list[HoldDown]] = defaultdict(list)
        for end in self.ends.values():
            for inflow in end.inflows:
                self._below[inflow.source].append(end)
        self._reactions: dict[str, list[Reaction]] = defaultdict(list)
        for reaction in results.reactions:
            self._reactions[reaction.source].append(reaction)

    def explain(self, page: Page, end: HoldDown) -> None:
        page.heading(
            f"{self._name(end)}: {lbf(end.tension_lbf)} of tension, {lbf(end.compression_lbf)} of compression"
        )
        along = "" if end.offset_ft is None else f", {end.offset_ft:z.2f} ft along the wall"
        page.line(f"At ({end.at_ft[0]:z.2f}, {end.at_ft[1]:z.2f}) ft in plan{along}", 1)
        if end.scenario is not None and end.case:
            structure = next(s for s in self._results.structures if s.id == self._places[end.id][0])
            page.line(
                f"The tension is worst under {end.case}: {acting(structure.scenarios[end.scenario])}", 1
            )
        page.line(f"From this storey alone: {lbf(end.storey_tension_lbf)}", 1)
        seen = {end.id}
        for inflow in end.inflows:
            self._from_above(page, inflow, end, 1, seen)
        if end.steps:
            page.line("Worked out:", 1)
        work(page, self._results.formulas, end.steps, 2)
        if end.device:
            capacity = "" if end.capacity_lbf is None else f", which holds {lbf(end.capacity_lbf)}"
            page.line(f"Device: {end.device}{capacity}{f', on a {end.post} post' if end.post else ''}", 1)
        self._downward(page, end, 1, {end.id})

    def _name(self, end: HoldDown) -> str:
        return f"{'Post' if isinstance(end, PostResult) else 'End'} {end.id} in {self._places[end.id][1]}"

    def _from_above(self, page: Page, inflow: Inflow, under: HoldDown, depth: int, seen: set[str]) -> None:
        source = self.ends.get(inflow.source)
        name = self._name(source) if source else f"The uplift t of wall {inflow.source}"
        share = f" ({inflow.share:.4g} of its force)" if abs(inflow.share - 1) > 1e-9 else ""
        page.line(f"From {name[0].lower()}{name[1:]}: {lbf(inflow.force_lbf)}{share}", depth)
        if source is None or source.id in seen or not source.inflows:
            return
        seen.add(source.id)
        # An end records its make-up only for the loads that are worst for it.
        if source.scenario != under.scenario:
            page.line(f"Other loads govern that end; explain {source.id} to see them.", depth + 1)
            return
        page.line(f"From that storey alone: {lbf(source.storey_tension_lbf)}", depth + 1)
        for above in source.inflows:
            self._from_above(page, above, source, depth + 1, seen)

    def _downward(self, page: Page, end: HoldDown, depth: int, seen: set[str]) -> None:
        page.line(_LANDINGS[end.lands_on], depth)
        for reaction in self._reactions[end.id]:
            forces = f"{lbf(reaction.tension_lbf)} up, {lbf(reaction.compression_lbf)} down"
            forces += ", with overstrength" if reaction.overstrength else ""
            page.line(f"{reaction.case.capitalize()} reaction: {forces}", depth + 1)
        for below in self._below[end.id]:
            if below.id not in seen:
                seen.add(below.id)
                device = f" on {below.device}" if below.device else ""
                page.line(f"{self._name(below)}: {lbf(below.tension_lbf)} of tension{device}", depth + 1)
                self._downward(page, below, depth + 1, seen)
