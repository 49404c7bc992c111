"""Turns a proposed design into rules, so that checking it again gives `pass`."""

from typing import Any

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import validated
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import parse_project, project_toml
from bim_shearwall.model.results import Detailing, Results, ShearWallResult
from bim_shearwall.model.toml_text import decoded
from bim_shearwall.units import format_quantity

_HEADING = (
    "# The locked design: one rule for each shear wall. Edit a rule, or delete it to get a new proposal.\n"
)


def lockable(results: Results) -> list[ShearWallResult]:
    """The walls that hold. The others are left open, to be designed once their fault is mended."""
    return [wall for wall in results.shear_walls if wall.status in ("pass", "proposed", "estimated")]


def locked_project(results: Results) -> dict[str, Any]:
    """The project that was checked, with a rule added for each wall that holds. `project_toml` writes it."""
    data = validated(Project, results.project).to_data()
    by_capacity = sorted(results.posts, key=lambda post: post.capacity_lbf or 0.0)
    strongest_under = {post.wall: post.device for post in by_capacity if post.device}
    rules = data.get("walls", [])
    present = {repr(sorted(rule.items())) for rule in rules}
    added = (_rule(wall, strongest_under.get(wall.id)) for wall in lockable(results))
    return data | {"walls": [*rules, *(rule for rule in added if repr(sorted(rule.items())) not in present)]}


def locked_toml(results: Results) -> str:
    return _HEADING + "\n" + project_toml(locked_project(results))


def added_to(existing: bytes, locked: dict[str, Any]) -> str | None:
    """The user's own file, comments and all, with the rest of `locked` after it; None if they disagree."""
    try:
        own = parse_project(existing).to_data()
        rest = {name: table for name, table in locked.items() if name not in own and isinstance(table, dict)}
        text = decoded(existing).rstrip("\n") + "\n"
        if rest:
            text += "\n" + project_toml(rest)
        if rules := locked["walls"][len(own.get("walls", ())) :]:
            text += "\n" + _HEADING + project_toml({"walls": rules})
        return text if parse_project(text.encode()) == validated(Project, locked) else None
    except InputError:
        return None


def _rule(wall: ShearWallResult, post_hold_down: str | None) -> dict[str, Any]:
    detailing = wall.detailing or Detailing()
    middle = (sum(ends) / 2 for ends in zip(wall.start_ft, wall.end_ft, strict=True))
    rule = {
        "select": ", ".join(wall.global_ids),
        "structure": wall.structure,
        "storey": wall.storey,
        "line": wall.line,
        "method": wall.method,
        "assembly": wall.assembly,
        "hold_down": detailing.hold_down,
        "post_hold_down": post_hold_down,
        "strap": detailing.strap,
        "post": detailing.post,
        "was_at": [format_quantity(round(at, 2) + 0.0, "ft") for at in middle],
    }
    return {name: value for name, value in rule.items() if value}
