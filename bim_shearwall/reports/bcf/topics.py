"""What goes into a BCF file: a topic for each thing that fails or could not be checked."""

import json
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import dist, hypot
from statistics import fmean
from typing import NamedTuple

from bim_shearwall.model.common import Point, Status
from bim_shearwall.model.results import Results, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.display import Member

# Topic ids derive from this. Changing it would duplicate every topic in users' trackers.
_NAMESPACE = uuid.UUID("6f0c1d52-8a3e-4b7f-9c41-2d5e7a90b3c8")
_OPEN: tuple[Status, ...] = ("fail", "not_checked")

FIELD_OF_VIEW_DEG = 60.0
_CLEARANCE_FT = 3.0

Vector = tuple[float, float, float]


class View(NamedTuple):
    """A level camera, in the model's world coordinates."""

    eye_ft: Vector
    direction: Vector
    cut_ft: Vector  # what is nearer the eye than this point is hidden


class Topic(NamedTuple):
    guid: uuid.UUID
    status: Status
    title: str
    description: str
    global_ids: tuple[str, ...]
    view: View | None


def topics(results: Results) -> Iterator[Topic]:
    seen: Counter[str] = Counter()

    def guid_of(*identity: object) -> uuid.UUID:
        """One IFC wall can hold several shear walls in a storey; they are told apart by their order."""
        key = json.dumps(identity)
        seen[key] += 1
        return uuid.uuid5(_NAMESPACE, f"{key}{seen[key]}")

    centres, remedies = _centres(results.shear_walls), display.remedies(results)
    elevations = {(storey.structure, storey.name): storey.elevation_ft for storey in results.storeys}
    for member in display.members(results):
        # Marks change when a line is added to the model, so they are no part of the id.
        if isinstance(member, ShearWallResult):
            global_ids, base_ft = member.global_ids, member.base_ft
            guid = guid_of("wall", member.storey, sorted(global_ids))
        else:
            global_ids, base_ft = (), elevations.get((member.structure, member.storey), 0.0)
            guid = guid_of("frame", member.structure, member.storey, member.name)
        if member.status in _OPEN:
            place = f"{display.place(member.structure, member.storey)}, line {member.line}."
            lines = [place, *display.findings(member), remedies.get(member.id, "")]
            title = f"{display.STATUS_WORDS[member.status]}: {display.member_title(member)}"
            view = _view_of(member, base_ft, centres.get(member.structure, member.start_ft))
            yield Topic(guid, member.status, title, "\n".join(filter(None, lines)), global_ids, view)

    walls = {(w.storey, global_id): w for w in results.shear_walls for global_id in w.global_ids}
    for check in results.checks:
        guid = guid_of("check", check.code, check.structure, check.storey, check.title)
        if check.status in _OPEN:
            wall = next(filter(None, (walls.get((check.storey or "", g)) for g in check.global_ids)), None)
            view = _view_of(wall, wall.base_ft, centres[wall.structure]) if wall else None
            title = f"{display.STATUS_WORDS[check.status]}: {display.check_title(check)}"
            yield Topic(guid, check.status, title, display.check_text(check), check.global_ids, view)


def _middle(member: Member) -> Point:
    (x0, y0), (x1, y1) = member.start_ft, member.end_ft
    return (x0 + x1) / 2, (y0 + y1) / 2


def _centres(walls: Sequence[ShearWallResult]) -> dict[str, Point]:
    middles = defaultdict(list)
    for wall in walls:
        middles[wall.structure].append(_middle(wall))
    return {
        name: (fmean(x for x, _ in points), fmean(y for _, y in points)) for name, points in middles.items()
    }


def _view_of(member: Member, base_ft: float, centre: Point) -> View | None:
    """Square to the wall from the building's outer side. None for a wall whose position is not known."""
    length_ft = dist(member.start_ft, member.end_ft)
    if length_ft < 1e-6:
        return None
    (x0, y0), (x1, y1), (x, y) = member.start_ft, member.end_ft, _middle(member)
    out_x, out_y = (y1 - y0) / length_ft, (x0 - x1) / length_ft
    if out_x * (x - centre[0]) + out_y * (y - centre[1]) < 0:
        out_x, out_y = -out_x, -out_y
    z = base_ft + member.height_ft / 2
    # From a diagonal away, the wall fits in a 60 degree view whatever the window's shape.
    range_ft = hypot(length_ft, member.height_ft) + _CLEARANCE_FT
    return View(
        eye_ft=(x + out_x * range_ft, y + out_y * range_ft, z),
        direction=(-out_x, -out_y, 0.0),
        cut_ft=(x + out_x * _CLEARANCE_FT, y + out_y * _CLEARANCE_FT, z),
    )
