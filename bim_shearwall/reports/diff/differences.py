"""What changed between two results files, and why."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from rich.text import Text

from bim_shearwall.model.common import BEST_TO_WORST
from bim_shearwall.model.project_file import toml_value
from bim_shearwall.model.results import BuildingCheck, Results, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.console_text import STATUS_STYLES, Page, short
from bim_shearwall.reports.diff.matching import Matching, match_walls
from bim_shearwall.reports.diff.wall import force_change, ratio_change, size, wall_changes
from bim_shearwall.reports.display import Units, count, some

_MOST_SETTINGS = 20


def differences(old: Results, new: Results, units: Units = "us") -> Text:
    matching = match_walls(old, new)
    changed = [(a.wall, b.wall, c) for a, b in matching.pairs if (c := wall_changes(a, b, units))]
    changed.sort(
        key=lambda entry: (entry[0].status == entry[1].status, -BEST_TO_WORST.index(entry[1].status))
    )
    sections = {
        "Inputs": list(_inputs(old, new, matching)),
        "Building": [*_storey_shears(old, new, units), *_checks(old, new), *_frames(old, new)],
    }
    page = Page()
    was, now = _word(old.status), _word(new.status)
    page.heading(
        f"Verdict: {now}, as before" if was == now else f"Verdict: {was} to {now}", STATUS_STYLES[new.status]
    )
    if changed or matching.added or matching.removed:
        page.line(
            f"{count(len(changed), 'shear wall')} changed, {len(matching.added):,} added, "
            f"{len(matching.removed):,} removed, {len(matching.pairs) - len(changed):,} the same"
        )
    else:
        page.line("No change to any shear wall.")
    if changed:
        page.heading("Changed")
    for before, after, changes in changed:
        renumbered = f" (was {before.id})" if before.id != after.id else ""
        style = STATUS_STYLES[after.status] if before.status != after.status else ""
        page.line(f"{_title(after)}{renumbered}: {'; '.join(changes)}", 1, style)
        for finding in display.findings(after) if style and display.needs_attention(after.status) else ():
            page.line(finding, 2)
    walls = {"Added": list(_added(matching, units)), "Removed": list(_removed(matching, new, units))}
    for title, lines in (walls | sections).items():
        if lines:
            page.heading(title)
        for line in lines:
            page.line(line, 1)
    return page.text()


def _word(status: str) -> str:
    return status.replace("_", " ")


def _title(wall: ShearWallResult) -> str:
    return f"{wall.id} {some(map(short, wall.names), 1)}".rstrip()


def _placed(wall: ShearWallResult, units: Units) -> str:
    return f"{_title(wall)}: {size(wall.length_ft, units)} in line {wall.line} of {wall.storey}"


def _added(matching: Matching, units: Units) -> Iterator[str]:
    for wall in matching.added:
        yield f"{_placed(wall, units)}; {_word(wall.status)}"


def _removed(matching: Matching, new: Results, units: Units) -> Iterator[str]:
    reasons = {wall.global_id: wall.reason for wall in new.other_walls}
    for wall in matching.removed:
        reason = next((reasons[name] for name in wall.global_ids if name in reasons), None)
        yield _placed(wall, units) + (f"; no longer a shear wall ({_word(reason)})" if reason else "")


def _inputs(old: Results, new: Results, matching: Matching) -> Iterator[str]:
    if old.source.version != new.source.version:
        yield f"bim-shearwall {old.source.version} to {new.source.version}"
    if old.source.model_sha256 == new.source.model_sha256:
        yield "The model is the same."
    if matching.model_moved:
        yield "The whole model has moved or turned; walls were compared along the building's own axes."
    if renamed := sum(set(a.wall.global_ids).isdisjoint(b.wall.global_ids) for a, b in matching.pairs):
        yield f"{count(renamed, 'wall')} with a new GlobalId matched by position."
    settings = list(_settings(old.project, new.project, ""))
    yield from settings[:_MOST_SETTINGS]
    if len(settings) > _MOST_SETTINGS:
        yield f"... and {count(len(settings) - _MOST_SETTINGS, 'more setting')} of the project file."


def _settings(old: Any, new: Any, path: str) -> Iterator[str]:
    if old == new:
        return
    given = old or new
    if isinstance(given, dict):
        before, after = old or {}, new or {}
        for name in before | after:
            yield from _settings(before.get(name), after.get(name), f"{path}.{name}" if path else name)
    elif isinstance(given, list) and isinstance(given[0], dict):
        old_entries, new_entries = old or [], new or []
        if len(old_entries) == len(new_entries):
            for number, pair in enumerate(zip(old_entries, new_entries, strict=True), 1):
                yield from _settings(pair[0], pair[1], f"{path}[{number}]")
        else:
            was, now = Counter(map(repr, old_entries)), Counter(map(repr, new_entries))
            yield f"[[{path}]]: {(now - was).total():,} added, {(was - now).total():,} removed"
    else:
        yield f"{path}: " + " to ".join("not given" if v is None else toml_value(v) for v in (old, new))


def _storey_shears(old: Results, new: Results, units: Units) -> Iterator[str]:
    before, after = (
        {
            (s.structure, s.name, v.case, v.direction): v.strength_lbf
            for s in results.storeys
            for v in s.shears
        }
        for results in (old, new)
    )
    for key, shear in after.items():
        structure, storey, case, direction = key
        place = f"Structure {structure}, {storey}" if len(new.structures) > 1 else storey
        label = f"{place}: {case} storey shear along {direction} (strength level)"
        yield from force_change(label, before.get(key), shear, "lbf", units)


def _checks(old: Results, new: Results) -> Iterator[str]:
    def troubles(results: Results) -> dict[tuple[str | None, ...], BuildingCheck]:
        unmet = (check for check in results.checks if display.needs_attention(check.status))
        return {(c.code, c.title, c.structure, c.storey, c.case, c.status): c for c in unmet}

    before, after = troubles(old), troubles(new)
    for key, check in (before | after).items():
        title = f"{check.title} ({check.storey})" if check.storey else check.title
        state = "fails" if check.status == "fail" else _word(check.status)
        if key not in before:
            yield f"{title}: now {state}. {display.check_text(check)}"
        elif key not in after:
            yield f"{title}: no longer {state}"


def _frames(old: Results, new: Results) -> Iterator[str]:
    before, after = ({(f.structure, f.storey, f.line, f.name): f for f in r.frames} for r in (old, new))
    for key, frame in (before | after).items():
        title = f"{frame.id} {frame.name}"
        if key not in before or key not in after:
            yield f"{title}: {f'added; {_word(frame.status)}' if key in after else 'removed'}"
            continue
        changes = list(ratio_change("ratio", before[key].utilization, frame.utilization))
        if before[key].status != frame.status:
            changes.append(f"{_word(before[key].status)} to {_word(frame.status)}")
        if changes:
            yield f"{title}: {'; '.join(changes)}"
