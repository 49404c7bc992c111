"""How each storey's shear divides among its lines."""

from collections.abc import Iterator
from math import dist

from bim_shearwall.model.common import AXES, Axis
from bim_shearwall.model.results import DiaphragmResult, LineResult, Scenario, StoreyResult, StructureResult
from bim_shearwall.reports.calculations.blocks import Block, Grid, Paragraph, Section, present
from bim_shearwall.reports.calculations.index import Index, key
from bim_shearwall.reports.calculations.typeset import Column, Value, anchor, grid
from bim_shearwall.reports.display import design_level, ends_of, heading, number, shown
from bim_shearwall.reports.drawings.geometry import to_axes

_MOST_LOADS = 7  # columns in one table
_FLEXIBLE = (
    "A flexible diaphragm gives each line the load within its tributary width, and what the lines above "
    "bring. The load follows the weight or the exposed face, so it need not be uniform."
)
_RIGID = (
    "A rigid diaphragm gives a line V = F × K / ΣK + M × K × d / J. F is the shear on the diaphragm, M its "
    "moment about the centre of rigidity, K the line's stiffness and d its lever arm; M and d are positive "
    "anticlockwise. Where wind and earthquake differ, K and J are the earthquake's. Skew lines couple the "
    "two directions, so with them this is only approximate."
)


def line_shears(index: Index) -> tuple[Block, ...]:
    sections = []
    for structure in index.structures.values():
        if not any(line.shear_lbf for line in index.lines.values() if line.structure == structure.id):
            continue
        title = index.within(structure.id, "Loads")
        sections.append(Section(anchor("scenarios", structure.id), title, present(_loads(index, structure))))
        for storey in reversed(index.results.storeys):
            if storey.structure == structure.id:
                blocks = present(
                    *_tables(index, structure, storey),
                    _other_loads(index, structure, storey),
                    _rigid(index, structure, storey),
                )
                title = index.storey_title(storey)
                sections.append(Section(anchor("lines", *key(storey)), title, blocks, folded=index.abridged))
    analyses = {scenario.analysis for s in index.structures.values() for scenario in s.scenarios}
    texts = [text for name, text in (("flexible", _FLEXIBLE), ("rigid", _RIGID)) if name in analyses]
    return present(*map(Paragraph, texts), *sections) if sections else ()


def _loads(index: Index, structure: StructureResult) -> Grid:
    """Those that the package refers to."""
    used = {n for n, scenario in enumerate(structure.scenarios) if scenario.basic}
    for storey in index.results.storeys:
        if storey.structure == structure.id:
            used |= _governing(index, storey)
    rows: list[list[Value]] = [
        [index.tag(structure.id, n), s.case, s.analysis, s.name, s.to_design_level]
        for n, s in enumerate(structure.scenarios)
        if n in used
    ]
    note = (
        f"{len(structure.scenarios)} loads were analysed; these are tabulated, or govern something. "
        f"The factor takes strength level to {design_level(index.results)} level and includes rho."
    )
    return grid("", ["Load", "Case", "Diaphragm", "How it acts", "Factor"], rows, index.units, note=note)


def _governing(index: Index, storey: StoreyResult) -> set[int]:
    """The loads that are worst for some line, wall, end or post of a storey."""
    members = index.members_in[key(storey)]
    found = [case.scenario for member in members for case in member.cases.values()]
    found += [end.scenario for member in members for end in ends_of(member)]
    found += [post.scenario for post in index.posts_in[key(storey)]]
    found += [_largest(line) for line in index.lines_in[key(storey)] if line.shear_lbf]
    return {scenario for scenario in found if scenario is not None}


def _largest(line: LineResult) -> int:
    """The first load that gives it, round-off apart."""
    most = max(map(abs, line.shear_lbf))
    return next(n for n, shear in enumerate(line.shear_lbf) if abs(shear) >= most * (1 - 1e-9))


def _direction(index: Index, line: LineResult) -> tuple[float, float]:
    if line.direction != "skew":
        return (1.0, 0.0) if line.direction == "x" else (0.0, 1.0)
    turn = to_axes(index.structures[line.structure])
    (x0, y0), (x1, y1), length = turn(line.start_ft), turn(line.end_ft), dist(line.start_ft, line.end_ft)
    return (x1 - x0) / length, (y1 - y0) / length


def _lever_arm(index: Index, line: LineResult) -> float | None:
    torsion = index.diaphragms[line.diaphragm].torsion
    if torsion is None:
        return None
    turn = to_axes(index.structures[line.structure])
    (x, y), (x0, y0), (dx, dy) = (
        turn(line.start_ft),
        turn(torsion.centre_of_rigidity_ft),
        _direction(index, line),
    )
    return (x - x0) * dy - (y - y0) * dx


def _tables(index: Index, structure: StructureResult, storey: StoreyResult) -> Iterator[Grid]:
    for axis in AXES:
        loads = [n for n, s in enumerate(structure.scenarios) if s.basic and s.direction == axis]
        groups = [loads] if loads else []
        if len(loads) > _MOST_LOADS:
            groups = [[n for n in loads if structure.scenarios[n].case == c] for c in ("wind", "seismic")]
        for group in filter(None, groups):
            yield _table(index, storey, axis, {n: structure.scenarios[n] for n in group})


def _table(index: Index, storey: StoreyResult, axis: Axis, loads: dict[int, Scenario]) -> Grid:
    units, decks = index.units, index.diaphragms_in[key(storey)]
    decks = [deck for deck in decks if deck.applied_lbf]
    lines = [
        line for line in index.lines_in[key(storey)] if line.direction in (axis, "skew") and line.shear_lbf
    ]
    rigid_case = next((s.case for s in reversed(loads.values()) if s.analysis == "rigid"), None)
    flexible = any(scenario.analysis == "flexible" for scenario in loads.values())
    rows: list[list[Value]] = []
    sums = [0.0] * len(loads)
    for line in lines:
        part, worst = _direction(index, line)[AXES.index(axis)], _largest(line)
        shears = [line.shear_lbf[n] * part for n in loads]
        sums = [total + shear for total, shear in zip(sums, shears, strict=True)]
        name = line.id if len(decks) > 1 else line.name
        rows.append(
            [
                f"{name} (skew,\u00a0×\u00a0{part:.3f})" if line.direction == "skew" else name,
                line.tributary_ft if flexible and line.direction != "skew" else None,
                line.stiffness_lbf_per_in.get(rigid_case) if rigid_case else None,
                _lever_arm(index, line) if rigid_case else None,
                *(number(shear, "lbf", units) for shear in shears),
                f"{number(abs(line.shear_lbf[worst]), 'lbf', units)} {index.tag(storey.structure, worst)}",
            ]
        )
    applied = [sum(deck.applied_lbf[axis][n] for deck in decks) for n in loads]
    above = [sum(deck.from_above_lbf[axis][n] for deck in decks) for n in loads]
    shears = [a + b for a, b in zip(applied, above, strict=True)]
    strength = [shear / s.to_design_level for shear, s in zip(shears, loads.values(), strict=True)]
    forces = [("Sum of the lines", sums)]
    if any(above):
        forces += [("Applied here", applied), ("+ from above", above)]
    forces += [("= storey shear", shears), ("÷ factor = strength", strength)]
    totals: list[list[Value]] = [
        [label, None, None, None, *(number(force, "lbf", units) for force in values), ""]
        for label, values in forces
    ]
    totals += _rigid_loads(index, decks, axis, loads)
    columns: list[Column] = ["Line", ("Width", "ft"), ("K", "lbf/in"), ("d", "ft")]
    columns += [(f"{index.tag(storey.structure, n)} {s.analysis}", "") for n, s in loads.items()]
    columns.append(("Largest of all", ""))
    title = f"Line shears along {axis} ({shown('lbf', units).label})"
    return grid(title, columns, rows, units, totals=totals, numbers_from=1)


def _rigid_loads(
    index: Index, decks: list[DiaphragmResult], axis: Axis, loads: dict[int, Scenario]
) -> Iterator[list[Value]]:
    for deck in decks:
        if deck.torsion and any(scenario.analysis == "rigid" for scenario in loads.values()):
            moments = (
                deck.torsion.moments_lbf_ft[n] if s.analysis == "rigid" else None for n, s in loads.items()
            )
            if len(decks) > 1:
                shears = (deck.applied_lbf[axis][n] + deck.from_above_lbf[axis][n] for n in loads)
                yield [
                    f"F on {deck.id}",
                    None,
                    None,
                    None,
                    *(number(f, "lbf", index.units) for f in shears),
                    "",
                ]
            label = heading(f"M on {deck.id}" if len(decks) > 1 else "M", "lbf·ft", index.units)
            yield [label, None, None, None, *(number(m, "lbf·ft", index.units) for m in moments), ""]


def _other_loads(index: Index, structure: StructureResult, storey: StoreyResult) -> Grid:
    loads = [n for n in sorted(_governing(index, storey)) if not structure.scenarios[n].basic]
    rows: list[list[Value]] = [
        [
            index.tag(structure.id, n),
            deck.id,
            structure.scenarios[n].analysis,
            *(deck.applied_lbf[axis][n] + deck.from_above_lbf[axis][n] for axis in AXES),
            deck.torsion.moments_lbf_ft[n]
            if deck.torsion and structure.scenarios[n].analysis == "rigid"
            else None,
        ]
        for n in loads
        for deck in index.diaphragms_in[key(storey)]
        if deck.applied_lbf
    ]
    columns: list[Column] = [
        "Load",
        "Diaphragm",
        "Taken as",
        ("F along x", "lbf"),
        ("F along y", "lbf"),
        ("M", "lbf·ft"),
    ]
    return grid("Other loads that govern in this storey", columns, rows, index.units)


def _rigid(index: Index, structure: StructureResult, storey: StoreyResult) -> Grid:
    turn = to_axes(structure)
    rows: list[list[Value]] = [
        [
            deck.id,
            *turn(t.centre_of_rigidity_ft),
            t.stiffness_x_lbf_per_in,
            t.stiffness_y_lbf_per_in,
            t.j_lbf_ft2_per_in,
            *map(t.ratios.get, AXES),
            *map(t.amplification.get, AXES),
        ]
        for deck in index.diaphragms_in[key(storey)]
        if (t := deck.torsion)
    ]
    columns: list[Column] = ["Diaphragm", ("Centre x", "ft"), ("Centre y", "ft"), ("ΣK x", "lbf/in")]
    columns += [("ΣK y", "lbf/in"), ("J", "lbf·ft²/in"), "Drift ratio x", "Drift ratio y", "Ax x", "Ax y"]
    note = (
        "The centre of rigidity is on the structure's axes. J = Σ K d². A drift ratio is the larger edge's "
        "drift over the mean, and Ax amplifies the accidental torsion."
    )
    return grid("Rigid diaphragm", columns, rows, index.units, note=note)
