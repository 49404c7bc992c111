"""The forces at wall ends and posts, and the elevation of each line that shows them stacked."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from bim_shearwall.formula import figure
from bim_shearwall.model.results import FrameResult, HoldDown, Inflow, PostResult
from bim_shearwall.reports.calculations.blocks import (
    Block,
    Drawing,
    Equations,
    Grid,
    Paragraph,
    Section,
    present,
)
from bim_shearwall.reports.calculations.index import Index
from bim_shearwall.reports.calculations.typeset import Column, Value, anchor, grid
from bim_shearwall.reports.display import Member, device_text, ends_of, needs_attention, number, shown
from bim_shearwall.reports.drawings.line import Stack, Tier, draw_stack
from bim_shearwall.reports.schedules.tables import LANDINGS


def end_table(index: Index, title: str, ends: Sequence[tuple[Member, HoldDown]]) -> Grid:
    terms = [_terms(end) for _, end in ends]
    rows: list[list[Value]] = [
        [
            index.link(owner.id, end.id),
            index.tag(owner.structure, end.scenario),
            own,
            "\n".join(_inflow(index, inflow) for inflow in end.inflows) or None,
            from_arm,
            end.tension_lbf,
            end.compression_lbf,
            device_text(end, owner.status, of_frame=_in_frame(owner, end)) or "none",
            end.capacity_lbf,
            end.post,
            LANDINGS[end.lands_on],
        ]
        for (owner, end), (own, from_arm) in zip(ends, terms, strict=True)
    ]
    columns: list[Column] = ["End", "Load", ("This storey", "lbf"), ("+ from above", "lbf")]
    columns += [("+ change of arm", "lbf"), ("= tension T", "lbf"), ("C", "lbf")]
    columns += ["Device", ("Holds", "lbf"), "Post", "Lands on"]
    note = "C is the stacked compression, under whichever load is worst for it."
    if any(from_arm is not None for _, from_arm in terms):
        note += " The change of arm is what the cumulative moment adds to the sum of the end forces."
    return grid(title, columns, rows, index.units, note=note)


def _in_frame(owner: Member, end: HoldDown) -> bool:
    return isinstance(owner, FrameResult) and not isinstance(end, PostResult)


def _terms(end: HoldDown) -> tuple[float, float | None]:
    """This storey's tension with its sign, and what is left once the forces from above are added."""
    found = {step.formula: step.result for step in end.steps}
    own = found.get("storey_end_tension", end.storey_tension_lbf)
    if "cumulative_end_tension" not in found:
        return own, None
    return own, found["cumulative_end_tension"] - own - sum(inflow.force_lbf for inflow in end.inflows)


def _inflow(index: Index, inflow: Inflow) -> str:
    source = f"t of {inflow.source}" if inflow.source in index.members else inflow.source
    share = "" if abs(inflow.share - 1) < 1e-9 else f"{figure(inflow.share)} of "
    return f"{share}{source}: {number(inflow.force_lbf, 'lbf', index.units)}"


def end_equations(index: Index, member: Member, ends: Sequence[HoldDown]) -> Iterator[Equations]:
    """Ends whose arithmetic is the same share it."""
    if index.abridged and not needs_attention(member.status):
        ends = sorted(ends, key=lambda end: -end.tension_lbf)[:1]
    alike = defaultdict(list)
    for end in ends:
        rounded = tuple((s.formula, *(round(value, 2) for value in s.values)) for s in end.steps)
        alike[isinstance(end, PostResult), rounded].append(end)
    for (post, _), found in alike.items():
        names = ", ".join(f"{e.id} (load {index.tag(member.structure, e.scenario)})" for e in found)
        yield index.worked(f"{'Post' if post else 'End'}{'s' * (len(found) > 1)} {names}", found[0].steps)


def stacked_forces(index: Index) -> tuple[Block, ...]:
    sections = present(*(_line(index, structure, name, tiers) for structure, name, tiers in _lines(index)))
    if not sections:
        return ()
    text = (
        f"Forces are in {shown('lbf', index.units).label}. V is a wall's largest shear, and the figure under "
        "each end is its stacked tension. A dot is a hold-down; a dashed post carries down an end that does "
        "not stack. Heights are not to scale.",
        "Each end is shown under the load that is worst for it, so the force from above may differ from that "
        "end's own worst. Where the lever arm changes between storeys, the cumulative moment over this "
        "storey's arm may give more than the sum of the end forces, and the larger is used. Each wall's "
        "section has the equations.",
    )
    return (*map(Paragraph, text), *sections)


def _lines(index: Index) -> Iterator[tuple[str, str, list[Tier]]]:
    """A post belongs to the line of the wall that needs it."""
    found: dict[tuple[str, str, str], dict[str, tuple[list[Member], list[PostResult]]]] = defaultdict(
        lambda: defaultdict(lambda: ([], []))
    )
    for member in index.members.values():
        storeys = found[member.structure, member.direction, member.line]
        storeys[member.storey][0].append(member)
        for post in index.posts_of.get(member.id, ()):
            storeys[post.storey][1].append(post)
    order = list(index.structures)
    for at in sorted(found, key=lambda at: (order.index(at[0]), at[1] == "skew", at[1], len(at[2]), at[2])):
        storeys_down = (
            s for s in reversed(index.results.storeys) if s.structure == at[0] and s.name in found[at]
        )
        yield at[0], at[2], [Tier(storey, *found[at][storey.name]) for storey in storeys_down]


def _line(index: Index, structure: str, name: str, tiers: list[Tier]) -> Section | None:
    members = [member for tier in tiers for member in tier.members]
    wanted = [member for member in members if member.id in index.in_full]
    if not wanted or not any(map(ends_of, members)):
        return None
    stack = Stack(name, tiers)
    blocks: list[Block] = []
    for n, span in enumerate(stack.spans, 1):
        if any(stack.within(member, span) for member in wanted):
            caption = f"Sheet {n} of {len(stack.spans)}." if len(stack.spans) > 1 else ""
            blocks += [Drawing(svg, caption) for svg in draw_stack(stack, span, index.units)]
    # In a large building, a wall shown in full brings with it all that stands over it.
    listed = {member.id for member in wanted}
    for member in reversed(members):
        if member.id in listed:
            listed.update(
                i.source.rpartition("/")[0] or i.source for end in ends_of(member) for i in end.inflows
            )
    ends: list[tuple[Member, HoldDown]] = []
    for tier in tiers:
        ends += [(member, end) for member in tier.members if member.id in listed for end in ends_of(member)]
        ends += [(index.members[post.wall], post) for post in tier.posts if post.wall in listed]
    blocks.append(end_table(index, "", ends))
    title = index.within(structure, f"Line {name}")
    return Section(
        anchor("stack", structure, members[0].direction, name), title, present(*blocks), folded=index.folded
    )
