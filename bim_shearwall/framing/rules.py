"""`ShearWall_Input` and the project's wall rules: which apply to a wall, and what they say."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from bim_shearwall.framing.names import folded
from bim_shearwall.model.building import WallChoices
from bim_shearwall.model.elements import Model, WallElement, WallInput
from bim_shearwall.model.project import Project

MARKED = -1  # stands for `ShearWall_Input`, which comes before every rule

_CHOICES = WallChoices.__struct_fields__
_EXTENT = ("from_ft", "to_ft", "height_ft", "weight_psf")


class Place(NamedTuple):
    structure: str | None  # None while the structures are not yet numbered
    storeys: frozenset[str]  # folded


class Settings(NamedTuple):
    choices: WallChoices
    from_ft: float | None = None
    to_ft: float | None = None
    height_ft: float | None = None
    weight_psf: float | None = None


class Rules:
    """The rules, indexed so that a wall meets only its own."""

    def __init__(self, model: Model, project: Project) -> None:
        self.all = project.walls
        self.used: set[int] = set()
        self._by_wall: dict[str, list[int]] = {}
        self._by_line: dict[str | None, list[int]] = {}
        self._settings: dict[tuple[WallInput, tuple[int, ...]], Settings] = {}
        for index, rule in enumerate(self.all):
            if rule.select is None:
                self._by_line.setdefault(rule.line and folded(rule.line), []).append(index)
            for global_id in model.selected.get(rule.select, ()) if rule.select else ():
                self._by_wall.setdefault(global_id, []).append(index)
        self._limits = [
            (r.structure, r.storey and folded(r.storey), r.line and folded(r.line)) for r in self.all
        ]
        self.decide = any(rule.shear_wall is not None for rule in self.all)
        self.rename = any(rule.line_name is not None for rule in self.all)

    def picking(self, global_ids: Iterable[str], place: Place, line: str | None = None) -> list[int]:
        """The rules for these walls, in order. Without a line, those that name none."""
        if not self.all:
            return []
        line = folded(line) if line else None
        found = {*self._by_line.get(None, ()), *(self._by_line.get(line, ()) if line else ())}
        for global_id in global_ids:
            found.update(self._by_wall.get(global_id, ()))
        return [index for index in sorted(found) if self._applies(index, place, line)]

    def _applies(self, index: int, place: Place, line: str | None) -> bool:
        structure, storey, named = self._limits[index]
        return (
            structure in (None, place.structure)
            and named in (None, line)
            and (not storey or storey in place.storeys)
        )

    def verdict(self, walls: Sequence[WallElement], place: Place) -> tuple[bool | None, int | None]:
        """Whether a wall is a shear wall by the user's word, and which rule gave it."""
        if self.decide:
            for index in reversed(self.picking((wall.global_id for wall in walls), place)):
                if (said := self.all[index].shear_wall) is not None:
                    return said, index
        for wall in walls:
            if wall.marked.is_shear_wall is not None:
                return wall.marked.is_shear_wall, MARKED
        return None, None

    def settings(self, marked: WallInput, indices: Sequence[int]) -> Settings:
        key = (marked, tuple(indices))
        if key not in self._settings:
            said: dict[str, Any] = {
                "method": marked.method and folded(marked.method).replace("-", "_").replace(" ", "_"),
                "assembly": marked.assembly,
                "hold_down": "none" if folded(marked.hold_down or "") == "none" else marked.hold_down,
            }
            said = {name: value for name, value in said.items() if value}
            for index in indices:
                given = vars(self.all[index])
                said.update((name, given[name]) for name in (*_CHOICES, *_EXTENT) if given[name] is not None)
            extent = [said.pop(name, None) for name in _EXTENT]
            self._settings[key] = Settings(WallChoices(**said), *extent)
        return self._settings[key]


def joint_marks(walls: Sequence[WallElement]) -> WallInput:
    """The marks of several IFC walls as one: the first that gives each value."""
    if len(walls) == 1:
        return walls[0].marked
    return WallInput(
        None,
        next((w.marked.method for w in walls if w.marked.method), None),
        next((w.marked.assembly for w in walls if w.marked.assembly), None),
        next((w.marked.hold_down for w in walls if w.marked.hold_down), None),
    )
