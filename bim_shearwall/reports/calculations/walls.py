"""Each wall's section: its geometry, its share of the shear, its equations and its hardware."""

from collections.abc import Iterator

from bim_shearwall.formula import Step
from bim_shearwall.model.common import Case
from bim_shearwall.model.results import FrameResult, ShearWallResult
from bim_shearwall.reports import display
from bim_shearwall.reports.calculations.blocks import (
    Badge,
    Block,
    Bullets,
    Cell,
    Drawing,
    Facts,
    Grid,
    Paragraph,
    Section,
    Verdict,
    present,
)
from bim_shearwall.reports.calculations.ends import end_equations, end_table
from bim_shearwall.reports.calculations.index import Index
from bim_shearwall.reports.calculations.typeset import Column, Value, anchor, facts, grid
from bim_shearwall.reports.calculations.wall_shear import share_of_line, shear_check
from bim_shearwall.reports.display import Member, quantity, shown
from bim_shearwall.reports.drawings.wall import draw_wall

_METHODS = {"ftao": "force transfer around openings (ftao)"}
_OPEN_UP_TO = 40  # walls that need attention, in a package whose other walls are folded

WorkedAt = dict[tuple[Step, ...], str]
"""The wall under which a piece of hardware's capacity was first worked out."""


def wall_sections(index: Index) -> tuple[Block, ...]:
    members = [member for member in index.members.values() if member.id in index.in_full]
    order = {(storey.structure, storey.name): n for n, storey in enumerate(index.results.storeys)}
    members.sort(key=lambda member: order.get((member.structure, member.storey), 0))
    troubled = [member.id for member in members if display.needs_attention(member.status)]
    unfolded = set(troubled if len(troubled) <= _OPEN_UP_TO else ())
    worked_at: WorkedAt = {}
    sections = [
        Section(
            anchor("wall", member.id),
            display.member_title(member),
            member_blocks(index, member, worked_at),
            member.status,
            folded=index.folded and member.id not in unfolded,
            new_page=index.loaded and n > 0,
        )
        for n, member in enumerate(members)
    ]
    return present(*sections)


def member_blocks(index: Index, member: Member, worked_at: WorkedAt) -> tuple[Block, ...]:
    if isinstance(member, FrameResult):
        return present(
            _why(index, member),
            share_of_line(index, member),
            shear_check(index, member),
            *_ends(index, member),
        )
    case = display.shown_case(member)
    return present(
        _why(index, member),
        Bullets("Warnings", tuple(dict.fromkeys(warning.message for warning in member.warnings))),
        _description(index, member),
        *_elevation(index, member, case),
        *_geometry(index, member),
        share_of_line(index, member),
        shear_check(index, member),
        *_sheathing(index, member, case),
        *_ends(index, member),
        *_hardware(index, member, worked_at),
        _detailing(member),
        _comparison(index, member),
    )


def _why(index: Index, member: Member) -> Block:
    texts = display.findings(member)
    if not display.needs_attention(member.status) or not index.loaded:
        return Paragraph(" ".join(texts))
    lines = dict.fromkeys(feed.line for case in member.cases.values() for feed in case.feeds)
    if member.status == "fail":
        texts += filter(None, (index.lines[line].remedy for line in lines if line in index.lines))
    return Verdict(member.status, "\n".join(dict.fromkeys(texts)))


def _description(index: Index, wall: ShearWallResult) -> Facts:
    assembly = index.assemblies.get(wall.assembly or "")
    allowed = ", ".join(wall.allowed_methods) or "no method of the standard"
    method = _METHODS.get(wall.method or "", wall.method)
    rows = {
        "Place": f"{index.within(wall.structure, wall.storey)}, line {wall.line}",
        "Model": "; ".join((*dict.fromkeys(filter(None, wall.type_names)), ", ".join(wall.global_ids))),
        "Method": f"{method}; its shape allows {allowed}" if method else f"Its shape allows {allowed}",
        "Assembly": f"{assembly.name}: {assembly.description}" if assembly else wall.assembly,
    }
    return Facts("", tuple((label, text, "") for label, text in rows.items() if text), columns=1)


def _elevation(index: Index, wall: ShearWallResult, case: Case | None) -> Iterator[Drawing]:
    length, force, flow = (shown(unit, index.units).label for unit in ("ft", "lbf", "plf"))
    notes = [f"The wall's start is on the left. Lengths in {length}."]
    if case and wall.parts:
        forces = wall.cases[case]
        notes.append(
            f"Shaded lengths resist shear; v in {flow}. T1 is the stacked tension at end 1, in {force}."
        )
        if forces.strap_lbf:
            notes.append(f"Straps at the openings have their corner forces in {force}.")
        if forces.uplift_plf:
            notes.append(
                f"Small arrows are the uplift t = {quantity(forces.uplift_plf, 'plf', index.units)}."
            )
    drawings = draw_wall(wall, case, index.units)
    for n, svg in enumerate(drawings, 1):
        sheet = [f"Sheet {n} of {len(drawings)}."] if len(drawings) > 1 else []
        yield Drawing(svg, " ".join(sheet + (notes if n == len(drawings) else [])))


def _geometry(index: Index, wall: ShearWallResult) -> Iterator[Grid]:
    yield grid(
        "Openings",
        ["Opening", ("From the start", "ft"), ("Width", "ft"), ("Sill", "ft"), ("Height", "ft")],
        ([f"O{n}", o.offset_ft, o.width_ft, o.sill_ft, o.height_ft] for n, o in enumerate(wall.openings, 1)),
        index.units,
    )
    shears = {case: forces.part_shears_lbf for case, forces in wall.cases.items() if forces.part_shears_lbf}
    columns: list[Column] = ["Part", ("From", "ft"), ("To", "ft"), ("Height", "ft"), ("Lever arm", "ft")]
    columns += [(f"{case.capitalize()} shear", "lbf") for case in shears]
    rows: list[list[Value]] = [
        [str(n + 1), p.start_ft, p.end_ft, p.height_ft, p.arm_ft, *(values[n] for values in shears.values())]
        for n, p in enumerate(wall.parts)
    ]
    yield grid("Parts that overturn as one body", columns, rows, index.units)


def _sheathing(index: Index, wall: ShearWallResult, case: Case | None) -> Iterator[Block]:
    if case:
        note = "Under earthquake, deflection is at strength level without rho." if case == "seismic" else ""
        yield index.worked(f"Sheathing, under {case} load", wall.cases[case].steps, note)
        yield facts("Values from the method", wall.cases[case].figures, index.units)


def _ends(index: Index, member: Member) -> Iterator[Block]:
    ends = index.ends_and_posts(member)
    yield end_table(index, "Ends and posts", [(member, end) for end in ends])
    yield from end_equations(index, member, ends)


def _hardware(index: Index, wall: ShearWallResult, worked_at: WorkedAt) -> Iterator[Block]:
    rows: list[list[Value]] = []
    fresh = []
    for check in wall.checks:
        source: Cell | None = None
        if check.steps:
            if check.steps not in worked_at:
                worked_at[check.steps] = wall.id
                fresh += [Step(s.formula, s.values, s.result, s.note or check.title) for s in check.steps]
            first = worked_at[check.steps]
            source = "below" if first == wall.id else index.link(first, f"wall {first}")
        demand, limit = (
            None if v is None else quantity(v, check.unit, index.units) for v in (check.demand, check.limit)
        )
        ratio = check.demand / check.limit if check.demand is not None and check.limit else None
        rows.append([check.title, demand, limit, ratio, Badge(check.status), source])
    columns = ["Check", "Demand", "Limit", "Ratio", "Status", "Worked at"]
    yield grid("Hardware and framing", columns, rows, index.units, numbers_from=1)
    yield index.worked("Hardware and framing capacities", fresh)


def _detailing(wall: ShearWallResult) -> Facts | None:
    if (d := wall.detailing) is None:
        return None
    rows = [
        ("Hold-downs", ", ".join(filter(None, (d.hold_down, d.hold_down_fastening)))),
        ("End posts", d.post),
        ("Opening straps", ", ".join(filter(None, (d.strap, d.strap_fastening)))),
        ("Anchor bolts", d.anchor_bolts),
        ("Plate washers", d.plate_washers),
        ("Sole plate", d.sole_nailing),
        ("Uplift anchorage", d.uplift_anchorage),
        ("3x framing", "Required" if d.framing_3x else None),
        *(("Note", note) for note in d.notes),
    ]
    return Facts("Detailing", tuple((label, text, "") for label, text in rows if text), columns=1)


def _comparison(index: Index, wall: ShearWallResult) -> Grid:
    """Remarks are numbered, since several methods share each."""
    numbers: dict[str, int] = {}
    rows: list[list[Value]] = []
    for found in wall.comparison:
        remarks = [
            numbers.setdefault(text, len(numbers) + 1) for text in (found.reason, *found.warnings) if text
        ]
        rows.append(
            [
                f"{found.method} (used)" if found.method == wall.method else found.method,
                "yes" if found.in_standard else "no",
                "yes" if found.applies else "no",
                found.nominal_lbf,
                found.strap_lbf,
                ", ".join(f"({n})" for n in remarks) or None,
            ]
        )
    columns: list[Column] = ["Method", "In the standard", "Applies", ("Nominal capacity", "lbf")]
    columns += [("Strap force", "lbf"), "Remarks"]
    note = "Capacities are unfactored, on the wind basis. Strap forces are under this wall's governing shear."
    note += "".join(f"\n({n}) {text}" for text, n in numbers.items())
    return grid("Comparison of methods", columns, rows, index.units, note=note)
