"""What each property set says about one element. Nothing here knows IFC."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from bim_shearwall.ifc.write.definitions import (
    APPLICATION,
    BUILDING,
    NOT_APPLICABLE,
    NOT_SHEAR_WALL,
    STOREY,
    WALL,
    PropertySet,
)
from bim_shearwall.model.common import BEST_TO_WORST, Status, worst
from bim_shearwall.model.elements import IfcTargets
from bim_shearwall.model.results import Figure, OtherWall, Results, ShearWallResult, StoreyResult

Value = str | float | int | None
Values = dict[str, Value]

_REASONS_LISTED = 10


class Attachment(NamedTuple):
    definition: PropertySet
    global_id: str
    entity: int
    values: Values


def attachments(targets: IfcTargets, results: Results) -> Iterator[Attachment]:
    """In the order of GlobalIds, which saving the model again does not change."""
    shear_walls = _by_global_id(results.shear_walls)
    others = {wall.global_id: wall for wall in results.other_walls}
    for global_id, entity in sorted(targets.walls.items()):
        held = shear_walls.get(global_id)
        values = _shear_wall(held) if held else _other_wall(others.get(global_id))
        yield Attachment(WALL, global_id, entity, values)
    storeys = _by_global_id(results.storeys)
    for global_id, entity in sorted(targets.storeys.items()):
        yield Attachment(STOREY, global_id, entity, _storey(storeys.get(global_id, [])))
    for global_id, entity in sorted(targets.buildings.items()):
        yield Attachment(BUILDING, global_id, entity, _building(results))


Record = TypeVar("Record", ShearWallResult, StoreyResult)


def _by_global_id(records: Iterable[Record]) -> dict[str, list[Record]]:
    found: dict[str, list[Record]] = {}
    for record in records:
        for global_id in dict.fromkeys(record.global_ids):
            found.setdefault(global_id, []).append(record)
    return found


def _shear_wall(walls: list[ShearWallResult]) -> Values:
    if len(walls) > 1:
        walls = sorted(walls, key=lambda w: (-BEST_TO_WORST.index(w.status), -(w.utilization or 0.0)))
    wall = walls[0]
    cases = wall.cases.values()
    governing = wall.cases.get(wall.governing_case) if wall.governing_case else None
    case = governing or max(cases, key=lambda case: case.shear_lbf, default=None)
    end = max(wall.hold_downs, key=lambda end: end.tension_lbf, default=None)
    values: Values = {
        "Status": wall.status.upper(),
        "Reason": _sentences([reason.message for reason in wall.reasons]),
        "Id": ", ".join([each.id for each in walls]),
        "Line": wall.line,
        "Method": wall.method,
        "Assembly": wall.assembly,
        "Utilization": wall.utilization,
        "GoverningCase": wall.governing_case,
        "Shear": case.shear_lbf if case else None,
        "Capacity": case.capacity_lbf if case else None,
        "UnitShear": case.unit_shear_plf if case else None,
        "HoldDownTension": end.tension_lbf if end else None,
        "HoldDown": end.device if end else None,
    }
    where_they_apply = {
        "Co": case.co if case else None,
        "Uplift": _largest([force for c in cases for force in (c.stacked_uplift_plf, c.uplift_plf)]),
        "StrapForce": _largest([c.strap_lbf for c in cases]),
        "Deflection": case.deflection_in if case else None,
    }
    return values | {name: value for name, value in where_they_apply.items() if value is not None}


def _other_wall(wall: OtherWall | None) -> Values:
    if wall is None:
        return {"Status": "NOT_CHECKED", "Reason": "The results do not mention this wall."}
    values: Values = {"Status": NOT_SHEAR_WALL, "Reason": wall.reason}
    return values | {"Detail": wall.message} if wall.message else values


def _storey(storeys: list[StoreyResult]) -> Values:
    if not storeys:
        return {"Status": NOT_APPLICABLE, "Reason": "No storey of the wood structure stands on this level."}
    first, *others = storeys
    values: Values = {
        "Status": worst(storey.status for storey in storeys).upper(),
        "Storey": first.name,
        "Structure": first.structure,
    }
    for shear in first.shears:
        values[f"{shear.case.title()}Shear{shear.direction.upper()}"] = shear.strength_lbf
    # Structures have their own axes, so their shears do not add.
    if others:
        values["OtherStructures"] = "; ".join(map(_storey_in_words, others))
    return values


def _storey_in_words(storey: StoreyResult) -> str:
    shears = [f"{shear.case} {shear.direction} {shear.strength_lbf:.0f} lbf" for shear in storey.shears]
    return f"structure {storey.structure}, {storey.name}: {', '.join([storey.status, *shears])}"


def _building(results: Results) -> Values:
    doubtful: tuple[Status, ...] = ("fail", "not_checked", "estimated")
    statuses = [wall.status for wall in results.shear_walls] + [frame.status for frame in results.frames]
    counts = Counter(statuses)
    reasons = []
    for status in doubtful:
        if counts[status]:
            reasons.append(f"Walls with the status {status}: {counts[status]}.")
        reasons += [check.message or check.title for check in results.checks if check.status == status]
    return {
        "Status": results.status.upper(),
        "Reason": _sentences(reasons),
        "Criteria": "; ".join(map(_figure_in_words, results.criteria)) or None,
        "NotCovered": " ".join(notice.message for notice in results.not_covered) or None,
        "ShearWalls": len(results.shear_walls),
        "Format": results.format,
        "Program": f"{APPLICATION} {results.source.version}",
        "ModelSHA256": results.source.model_sha256,
    }


def _figure_in_words(figure: Figure) -> str:
    value = figure.value if isinstance(figure.value, str) else f"{figure.value:g}"
    return f"{figure.label}: {value} {figure.unit}".rstrip()


def _sentences(messages: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(messages))
    if len(distinct) > _REASONS_LISTED:
        distinct[_REASONS_LISTED:] = [f"The results file has {len(distinct) - _REASONS_LISTED} more."]
    return " ".join(distinct)


def _largest(forces: list[float | None]) -> float | None:
    return max([force for force in forces if force is not None], default=None)
