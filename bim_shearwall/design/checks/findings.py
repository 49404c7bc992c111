"""What the checks of one structure have found."""

from collections import defaultdict
from collections.abc import Iterable

import networkx as nx

from bim_shearwall.formula import Step
from bim_shearwall.load_path.members import Member
from bim_shearwall.load_path.shear import ShearPath
from bim_shearwall.model.building import Structure, Wall
from bim_shearwall.model.common import Case, Notice, Status
from bim_shearwall.model.results import BuildingCheck


def global_ids_of(members: Iterable[Member]) -> tuple[str, ...]:
    walls = (member.element for member in members if isinstance(member.element, Wall))
    return tuple(dict.fromkeys(global_id for wall in walls for global_id in wall.global_ids))


class Findings:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self.checks: list[BuildingCheck] = []
        self.warnings: list[Notice] = []
        self.reasons: dict[str, list[tuple[Status, Notice]]] = defaultdict(list)  # by wall or frame
        # By wall: the shear that a frame there would take.
        self.open_fronts: dict[str, dict[Case, float]] = {}
        self.irregular = False  # in a way that raises collector forces

    def place(self, storey: int) -> str:
        return f"Structure {self._structure.id}, {self._structure.storeys[storey].name}"

    def check(
        self,
        code: str,
        title: str,
        status: Status,
        storey: int | None,
        message: str = "",
        *,
        demand: float | None = None,
        limit: float | None = None,
        unit: str = "",
        case: Case | None = None,
        steps: tuple[Step, ...] = (),
        members: Iterable[Member] = (),
    ) -> None:
        self.checks.append(
            BuildingCheck(
                code=code,
                title=title,
                status=status,
                demand=demand,
                limit=limit,
                unit=unit,
                case=case,
                message="" if status == "pass" else message,
                steps=steps,
                structure=self._structure.id,
                storey=None if storey is None else self._structure.storeys[storey].name,
                global_ids=global_ids_of(members),
            )
        )

    def blame(self, member: Member, status: Status, code: str, message: str) -> None:
        reasons = self.reasons[member.element.id]
        if all(notice.code != code for _, notice in reasons):
            reasons.append((status, Notice(code, message, global_ids_of([member]))))

    def hold_under(self, path: ShearPath, members: Iterable[int], code: str, message: str) -> None:
        """Keeps from passing every wall that these members hand shear down to."""
        reached = {node for m in members for node in nx.descendants(path.graph, ("wall", m))}
        for m in sorted(index for kind, index in reached if kind == "wall"):
            self.blame(path.members[m], "not_checked", code, message)

    def warn(self, code: str, message: str, members: Iterable[Member] = ()) -> None:
        self.warnings.append(Notice(code, message, global_ids_of(members)))
