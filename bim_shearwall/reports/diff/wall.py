"""What changed in one wall, causes first: its shape, then its load, its design and its status."""

import math
from collections.abc import Iterator

from bim_shearwall.model.common import CASES, Case, Opening, Status
from bim_shearwall.model.results import CaseResult, Detailing, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.diff.matching import Placed
from bim_shearwall.reports.display import Units

_SAME_FT = 0.02
_SAME_FORCE = 0.005
_DOOR_SILL_FT = 0.5
_NOW: dict[Status, str] = {
    "pass": "now passes",
    "proposed": "now holds as proposed",
    "estimated": "now holds only by estimate",
    "not_checked": "now not checked",
    "fail": "now fails",
}


def wall_changes(old: Placed, new: Placed, units: Units) -> list[str]:
    changes = [
        *_shape(old, new, units),
        *_openings(old, new, units),
        *_engineering(old.wall, new.wall, units),
    ]
    if old.wall.status != new.wall.status:
        changes.append(_NOW[new.wall.status])
    elif changes and new.wall.status == "fail":
        changes.append("still fails")
    return changes


def size(length_ft: float, units: Units) -> str:
    """`3 ft`, `0.914 m`"""
    digits = display.number(abs(length_ft), "ft", units).rstrip("0").rstrip(".")
    return f"{digits} {display.shown('ft', units).label}"


def force_change(label: str, old: float | None, new: float | None, unit: str, units: Units) -> Iterator[str]:
    """Nothing for a change that is only round-off."""
    before, after = display.number(old, unit, units), display.number(new, unit, units)
    if (
        old is not None
        and new is not None
        and before != after
        and not math.isclose(old, new, rel_tol=_SAME_FORCE)
    ):
        yield f"{label} {before} to {display.quantity(new, unit, units)}"


def ratio_change(label: str, old: float | None, new: float | None) -> Iterator[str]:
    if old is not None and new is not None and not math.isclose(old, new, rel_tol=_SAME_FORCE, abs_tol=0.001):
        decimals = 3 if f"{old:.2f}" == f"{new:.2f}" or f"{new:.2f}" == "1.00" else 2
        yield f"{label} {old:.{decimals}f} to {new:.{decimals}f}"


def _grown(what: str, change_ft: float, more: str, less: str, units: Units) -> Iterator[str]:
    if abs(change_ft) > _SAME_FT:
        yield f"{what} {size(change_ft, units)} {more if change_ft > 0 else less}"


def _shape(old: Placed, new: Placed, units: Units) -> Iterator[str]:
    before, after = old.wall, new.wall
    yield from _grown("wall", after.length_ft - before.length_ft, "longer", "shorter", units)
    yield from _grown("wall", after.height_ft - before.height_ft, "taller", "lower", units)
    (start, off_start), (end, off_end) = sorted(map(old.along_and_across, (new.start, new.end)))
    slid = min(abs(start), abs(end - before.length_ft)) if start * (end - before.length_ft) > 0 else 0.0
    moved = math.hypot(slid, max(abs(off_start), abs(off_end)))
    if moved > _SAME_FT:
        yield f"wall moved {size(moved, units)}"
    if bool(before.top) != bool(after.top):
        yield "top now slopes or steps" if after.top else "top now level"


def _kind(opening: Opening) -> str:
    return "door" if opening.sill_ft < _DOOR_SILL_FT else "window"


def _openings(old: Placed, new: Placed, units: Units) -> Iterator[str]:
    start, end = (old.along_and_across(point)[0] for point in (new.start, new.end))
    # Openings are compared where they stand, unless the whole wall has moved with them.
    origin = 0.0 if abs(new.wall.length_ft - old.wall.length_ft) <= _SAME_FT else min(start, end)
    after = [
        Opening(
            origin + (o.offset_ft if end >= start else new.wall.length_ft - o.end_ft),
            o.width_ft,
            o.sill_ft,
            o.height_ft,
        )
        for o in new.wall.openings
    ]
    before = sorted(old.wall.openings, key=lambda opening: opening.offset_ft)
    for was, now in _paired(before, sorted(after, key=lambda opening: opening.offset_ft)):
        if was and now:
            yield from _opening(was, now, units)
        elif opening := was or now:
            yield f"{size(opening.width_ft, units)} {_kind(opening)} {'removed' if was else 'added'}"


def _paired(before: list[Opening], after: list[Opening]) -> list[tuple[Opening | None, Opening | None]]:
    """Openings that overlap are the same one; so are a lost and a new one of the same size."""
    pairs: list[tuple[Opening | None, Opening | None]] = []
    lost: dict[tuple[float, float], list[Opening]] = {}
    new: list[Opening] = []
    j = 0
    for was in before:
        while j < len(after) and after[j].end_ft <= was.offset_ft + _SAME_FT:
            new.append(after[j])
            j += 1
        if j < len(after) and after[j].offset_ft < was.end_ft - _SAME_FT:
            pairs.append((was, after[j]))
            j += 1
        else:
            lost.setdefault((round(was.width_ft, 1), round(was.height_ft, 1)), []).append(was)
    for now in reversed(new + after[j:]):
        alike = lost.get((round(now.width_ft, 1), round(now.height_ft, 1)))
        pairs.append((alike.pop() if alike else None, now))
    return pairs + [(was, None) for alike in lost.values() for was in alike]


def _opening(was: Opening, now: Opening, units: Units) -> Iterator[str]:
    kind = _kind(was)
    if kind != _kind(now):
        yield f"{kind} now a {_kind(now)}"
    yield from _grown(kind, now.width_ft - was.width_ft, "wider", "narrower", units)
    yield from _grown(kind, now.height_ft - was.height_ft, "taller", "shorter", units)
    for first, second, more, less in (
        (now.offset_ft - was.offset_ft, now.end_ft - was.end_ft, "moved", "moved"),
        (now.sill_ft - was.sill_ft, now.head_ft - was.head_ft, "raised", "lowered"),
    ):
        if first * second > 0 and (shift := min(abs(first), abs(second))) > _SAME_FT:
            yield f"{kind} {more if first > 0 else less} {size(shift, units)}"


def _renamed(label: str, old: str | None, new: str | None) -> Iterator[str]:
    if old != new:
        yield f"{label} {old or 'none'} to {new or 'none'}"


def _engineering(old: ShearWallResult, new: ShearWallResult, units: Units) -> Iterator[str]:
    yield from _renamed("method", old.method, new.method)
    yield from ratio_change("Co", _co(old), _co(new))
    for case in CASES:
        if case in old.cases and case in new.cases:
            yield from _shear(case, old.cases[case], new.cases[case], units)
        elif case in old.cases or case in new.cases:
            yield f"{case} {'now' if case in new.cases else 'no longer'} acts"
    yield from _renamed("assembly", old.assembly, new.assembly)
    if (case := new.governing_case or "wind") in old.cases and case in new.cases:
        before, after = old.cases[case], new.cases[case]
        yield from force_change("capacity", before.capacity_lbf, after.capacity_lbf, "lbf", units)
        yield from force_change("strap force", before.strap_lbf, after.strap_lbf, "lbf", units)
        yield from force_change("uplift", before.stacked_uplift_plf, after.stacked_uplift_plf, "plf", units)
    yield from ratio_change("ratio", old.utilization, new.utilization)
    tensions = [max((end.tension_lbf for end in wall.hold_downs), default=None) for wall in (old, new)]
    yield from force_change("hold-down tension", tensions[0], tensions[1], "lbf", units)
    was, now = old.detailing or Detailing(), new.detailing or Detailing()
    yield from _renamed("hold-down", was.hold_down, now.hold_down)
    yield from _renamed("strap", was.strap, now.strap)
    yield from _renamed("post", was.post, now.post)
    if old.detailing and new.detailing:
        yield from _renamed("anchor bolts", was.anchor_bolts, now.anchor_bolts)
        yield from _renamed("sole nailing", was.sole_nailing, now.sole_nailing)


def _co(wall: ShearWallResult) -> float | None:
    return next((result.co for result in wall.cases.values()), None)


def _shear(case: Case, old: CaseResult, new: CaseResult, units: Units) -> Iterator[str]:
    was, now = (sum(feed.share for feed in result.feeds) for result in (old, new))
    grew = new.shear_lbf > old.shear_lbf
    if math.isclose(was, now, rel_tol=_SAME_FORCE) or (now > was) != grew:
        cause = f"its line takes {'more' if grew else 'less'}"
    else:
        cause = f"share of its line {was:.0%} to {now:.0%}"
    for change in force_change(f"{case} shear", old.shear_lbf, new.shear_lbf, "lbf", units):
        yield f"{change} ({cause})"
