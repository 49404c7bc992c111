"""Walks the results from the applied forces to one wall's shear, and down the stacks at its ends."""

from rich.text import Text

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import nearest
from bim_shearwall.model.results import FrameResult, Results, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.console_text import STATUS_STYLES, Page
from bim_shearwall.reports.display import Member, some
from bim_shearwall.reports.explain.shear import explain_shear
from bim_shearwall.reports.explain.stack import Stacks
from bim_shearwall.reports.explain.steps import lbf, work


def explanation(results: Results, name: str) -> Text:
    """`name` is a wall's or frame's id, GlobalId or name, or the id of a hold-down or post."""
    page, stacks = Page(), Stacks(results)
    members = _named(results, name.strip())
    for member in members:
        _member(page, results, member, stacks)
    others = [wall for wall in results.other_walls if name in (wall.global_id, wall.name)]
    for wall in others:
        page.heading(f"{wall.name or wall.global_id} is not a shear wall ({wall.reason.replace('_', ' ')})")
        page.line(wall.message or "It carries no shear.", 1)
    if members or others:
        return page.text()
    if name in stacks.ends:
        stacks.explain(page, stacks.ends[name])
        return page.text()
    ids = [member.id for member in display.members(results)]
    close = nearest(name, ids)
    hint = (
        f'the nearest id is "{close}"'
        if close
        else f"the ids are {some(ids, 8)}"
        if ids
        else "they have none"
    )
    raise InputError(f'these results have no wall "{name}"; {hint}')


def _named(results: Results, name: str) -> list[Member]:
    members = display.members(results)
    return (
        [member for member in members if member.id == name]
        or [member for member in members if member.id.casefold() == name.casefold()]
        or [wall for wall in results.shear_walls if name in wall.global_ids or name in wall.names]
        or [frame for frame in results.frames if frame.name == name]
    )


def _member(page: Page, results: Results, member: Member, stacks: Stacks) -> None:
    name = member.name if isinstance(member, FrameResult) else some(member.names, 2)
    status = display.STATUS_WORDS[member.status].lower()
    page.heading(f"{member.id} {name}: {status}", STATUS_STYLES[member.status])
    page.line(f"Structure {member.structure}, {member.storey}, line {member.line}", 1)
    if isinstance(member, ShearWallResult):
        _shape(page, member)
    for finding in display.findings(member):
        page.line(finding, 1)
    if not member.cases:
        page.line("No force was worked out for it.", 1)
        return
    page.line(f"Forces are at {display.design_level(results)} level.", 1)
    for case, result in member.cases.items():
        explain_shear(page, results, member, case)
        if result.capacity_lbf is not None:
            ratio = "" if result.utilization is None else f", ratio {result.utilization:.2f}"
            page.line(
                f"Check: {lbf(result.shear_lbf)} against a capacity of {lbf(result.capacity_lbf)}{ratio}", 1
            )
        work(page, results.formulas, result.steps, 2)
        if result.stacked_uplift_plf:
            own, stacked = result.uplift_plf or 0.0, result.stacked_uplift_plf
            page.line(
                f"Uplift t along the base: {own:,.0f} plf from this wall, {stacked:,.0f} plf stacked", 1
            )
    for end in display.ends_of(member):
        stacks.explain(page, end)


def _shape(page: Page, wall: ShearWallResult) -> None:
    page.line(f"{wall.length_ft:.2f} ft long and {wall.height_ft:.2f} ft high", 1)
    for opening in wall.openings:
        size = f"{opening.width_ft:.2f} ft wide, {opening.height_ft:.2f} ft high"
        page.line(f"Opening at {opening.offset_ft:.2f} ft: {size}, sill at {opening.sill_ft:.2f} ft", 2)
    if wall.method:
        page.line(f"Method {wall.method}, assembly {wall.assembly}", 1)
