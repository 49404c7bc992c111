"""The rows of each schedule, in the results' own units, apart from any file format."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from bim_shearwall.model.common import CASES, Status
from bim_shearwall.model.results import (
    AssemblyResult,
    CaseResult,
    Detailing,
    HoldDown,
    Reaction,
    Results,
    ShearWallResult,
    Table,
)
from bim_shearwall.reports.display import (
    STATUS_WORDS,
    design_level,
    device_text,
    findings,
    model_names,
    shown_case,
)

Cell = float | str | None
_Row = TypeVar("_Row")
_Columns = Sequence[tuple[str, str, Callable[[_Row], Cell]]]
"""The label, unit and value of each column."""

_NO_DETAILING = Detailing()
LANDINGS = {
    "foundation": "foundation",
    "end": "a wall's end",
    "wall": "a post in a wall",
    "opening": "a header",
    "nothing": "a member by others",
}


def schedules(results: Results) -> dict[str, Table]:
    """By the name that its CSV file takes."""
    return {
        "shear_walls": shear_wall_schedule(results),
        "assemblies": assembly_schedule(results),
        "hold_downs": hold_down_schedule(results),
        "reactions": reaction_schedule(results),
    }


def _table(title: str, note: str, columns: _Columns[_Row], items: Iterable[_Row]) -> Table:
    labels, units, values = zip(*columns, strict=True)
    rows = tuple(tuple(value(item) for value in values) for item in items)
    return Table(title=title, columns=labels, units=units, rows=rows, note=note)


def _governing(wall: ShearWallResult) -> tuple[str | None, CaseResult | None]:
    case = shown_case(wall)
    return case, wall.cases.get(case) if case else None


def _largest(values: Iterable[float | None]) -> float | None:
    return max((value for value in values if value is not None), default=None)


class _Wall(NamedTuple):
    wall: ShearWallResult
    detailing: Detailing
    case: str | None
    forces: CaseResult | None


def shear_wall_schedule(results: Results) -> Table:
    columns: _Columns[_Wall] = (
        ("Mark", "", lambda r: r.wall.id),
        ("Status", "", lambda r: STATUS_WORDS[r.wall.status]),
        ("Structure", "", lambda r: r.wall.structure),
        ("Storey", "", lambda r: r.wall.storey),
        ("Line", "", lambda r: r.wall.line),
        ("Model names", "", lambda r: model_names(r.wall)),
        ("Length", "ft", lambda r: r.wall.length_ft),
        ("Height", "ft", lambda r: r.wall.height_ft),
        ("Method", "", lambda r: r.wall.method),
        ("Assembly", "", lambda r: r.wall.assembly),
        ("Case", "", lambda r: r.case),
        ("Shear", "lbf", lambda r: r.forces.shear_lbf if r.forces else None),
        ("Capacity", "lbf", lambda r: r.forces.capacity_lbf if r.forces else None),
        ("Unit shear", "plf", lambda r: r.forces.unit_shear_plf if r.forces else None),
        ("Utilization", "", lambda r: r.wall.utilization),
        ("Hold-down", "", lambda r: r.detailing.hold_down),
        ("Hold-down fastening", "", lambda r: r.detailing.hold_down_fastening),
        ("End post", "", lambda r: r.detailing.post),
        ("Strap force", "lbf", lambda r: _largest(c.strap_lbf for c in r.wall.cases.values())),
        ("Opening strap", "", lambda r: r.detailing.strap),
        ("Strap fastening", "", lambda r: r.detailing.strap_fastening),
        ("Base connection", "", lambda r: r.detailing.anchor_bolts or r.detailing.sole_nailing),
        ("Plate washers", "", lambda r: r.detailing.plate_washers),
        ("Uplift t", "plf", lambda r: _largest(c.stacked_uplift_plf for c in r.wall.cases.values())),
        ("Uplift anchorage", "", lambda r: r.detailing.uplift_anchorage),
        (
            "3x framing",
            "",
            lambda r: ("yes" if r.detailing.framing_3x else "no") if r.wall.detailing else None,
        ),
        ("Notes", "", lambda r: " ".join((*findings(r.wall), *r.detailing.notes))),
        ("GlobalIds", "", lambda r: " ".join(r.wall.global_ids)),
    )
    note = (
        f"{design_level(results)} forces. Shear, capacity and utilization are the sheathing's, in the case "
        "that governs it. Strap force and the stacked uplift t are the largest of any case."
    )
    walls = (_Wall(w, w.detailing or _NO_DETAILING, *_governing(w)) for w in results.shear_walls)
    return _table("Shear walls", note, columns, walls)


def assembly_schedule(results: Results) -> Table:
    wind, seismic = CASES
    columns: _Columns[AssemblyResult] = (
        ("Assembly", "", lambda a: a.name),
        ("Sheathing and nailing", "", lambda a: a.description),
        ("Wind capacity", "plf", lambda a: a.capacity_plf.get(wind)),
        ("Seismic capacity", "plf", lambda a: a.capacity_plf.get(seismic)),
        ("Ga", "kip/in", lambda a: a.ga_kip_per_in),
        ("Notes", "", lambda a: "; ".join(note.rstrip(".") for note in a.notes)),
    )
    note = f"{design_level(results)} capacities, before any reduction for openings or narrow segments."
    return _table("Assemblies", note, columns, results.assemblies)


class _End(NamedTuple):
    end: HoldDown
    kind: str
    member: str
    status: Status
    structure: str
    storey: str


def _ends(results: Results) -> list[_End]:
    """Storey by storey, as they are built."""
    walls, frames = results.shear_walls, results.frames
    statuses = {w.id: w.status for w in walls} | {f.id: f.status for f in frames}
    ends = [_End(e, "wall end", w.id, w.status, w.structure, w.storey) for w in walls for e in w.hold_downs]
    ends += [_End(e, "frame end", f.id, f.status, f.structure, f.storey) for f in frames for e in f.ends]
    ends += [
        _End(p, "post below", p.wall, statuses.get(p.wall, "not_checked"), p.structure, p.storey)
        for p in results.posts
    ]
    order = {(storey.structure, storey.name): index for index, storey in enumerate(results.storeys)}
    return sorted(ends, key=lambda row: order.get((row.structure, row.storey), len(order)))


def _device(row: _End) -> str:
    """An empty cell would read as no device needed."""
    return device_text(row.end, row.status, of_frame=row.kind == "frame end") or "none needed"


def hold_down_schedule(results: Results) -> Table:
    columns: _Columns[_End] = (
        ("Mark", "", lambda r: r.end.id),
        ("Wall", "", lambda r: r.member),
        ("Wall status", "", lambda r: STATUS_WORDS[r.status]),
        ("Structure", "", lambda r: r.structure),
        ("Storey", "", lambda r: r.storey),
        ("Kind", "", lambda r: r.kind),
        ("X", "ft", lambda r: r.end.at_ft[0]),
        ("Y", "ft", lambda r: r.end.at_ft[1]),
        ("Along wall", "ft", lambda r: r.end.offset_ft),
        ("Device", "", _device),
        ("Post", "", lambda r: r.end.post),
        ("Case", "", lambda r: r.end.case),
        ("Storey tension", "lbf", lambda r: r.end.storey_tension_lbf),
        ("Tension", "lbf", lambda r: r.end.tension_lbf),
        ("Capacity", "lbf", lambda r: r.end.capacity_lbf),
        ("Compression", "lbf", lambda r: r.end.compression_lbf),
        ("Lands on", "", lambda r: LANDINGS[r.end.lands_on]),
    )
    note = (
        f"{design_level(results)} forces. Tension and compression include the storeys above. "
        "X and Y are the model's world coordinates. Anchorage in concrete is by others."
    )
    return _table("Hold-downs", note, columns, _ends(results))


def reaction_schedule(results: Results) -> Table:
    columns: _Columns[Reaction] = (
        ("From", "", lambda r: r.source),
        ("Structure", "", lambda r: r.structure),
        ("Storey", "", lambda r: r.storey),
        ("On", "", lambda r: r.on),
        ("X", "ft", lambda r: r.at_ft[0]),
        ("Y", "ft", lambda r: r.at_ft[1]),
        ("Case", "", lambda r: r.case),
        ("Tension", "lbf", lambda r: r.tension_lbf),
        ("Compression", "lbf", lambda r: r.compression_lbf),
        ("Shear", "lbf", lambda r: r.shear_lbf),
        ("Uplift t", "plf", lambda r: r.uplift_plf),
        ("Overstrength", "", lambda r: "included" if r.overstrength else "no"),
    )
    note = (
        f"{design_level(results)} forces, each the worst of its case: they do not all act at once. "
        "X and Y are the model's world coordinates. Foundations and transfer members are by others."
    )
    return _table("Reactions", note, columns, results.reactions)
