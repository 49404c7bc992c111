"""A wall's or frame's share of its line's shear, and that shear against its capacity."""

from bim_shearwall.formula import figure
from bim_shearwall.model.results import Feed, ShearWallResult
from bim_shearwall.reports.calculations.blocks import Grid
from bim_shearwall.reports.calculations.index import Index
from bim_shearwall.reports.calculations.typeset import Column, Value, grid
from bim_shearwall.reports.display import Member, number, shown, some

_CLAIMS = {"lbf": "nominal capacity", "ft": "full-height length", "lbf/in": "stiffness"}


def share_of_line(index: Index, member: Member) -> Grid:
    rows: list[list[Value]] = []
    for case, forces in member.cases.items():
        if (n := forces.scenario) is None:
            continue
        for feed in forces.feeds:
            line = index.lines[feed.line]
            total, above = line.shear_lbf[n], line.from_above_lbf[n] if line.from_above_lbf else 0.0
            where = (case, index.tag(member.structure, n), line.id)
            rows.append([*where, total - above, above, total, _share(index, feed), feed.share * total])
    columns: list[Column] = ["Case", "Worst load", "Line", ("From this level", "lbf")]
    columns += [("+ from above", "lbf"), ("= line shear", "lbf"), "× share", ("= shear", "lbf")]
    note = _sharing(index, member)
    if any(isinstance(row[-1], float) and row[-1] < 0 for row in rows):
        note += " A negative shear acts against the axis."
    return grid("Share of the line's shear", columns, rows, index.units, note=note, numbers_from=3)


def _share(index: Index, feed: Feed) -> str:
    if feed.share == 1 or not feed.line_weight:
        return figure(feed.share)
    own, whole = (number(weight, feed.weight_unit, index.units) for weight in (feed.weight, feed.line_weight))
    return f"{own} / {whole} = {figure(feed.share)}"


def _sharing(index: Index, member: Member) -> str:
    feeds = [feed for case in member.cases.values() for feed in case.feeds]
    lines = dict.fromkeys(feed.line for feed in feeds)
    others = dict.fromkeys(name for line in lines for name in index.lines[line].members if name != member.id)
    if not others:
        return "It is alone in its line."
    units = dict.fromkeys(feed.weight_unit for feed in feeds if feed.weight_unit in _CLAIMS)
    claims = " or ".join(f"{_CLAIMS[unit]} ({shown(unit, index.units).label})" for unit in units)
    rule = f" Its share is its {claims} over the line's." if claims else ""
    return f"It shares the line with {some(others)}.{rule}"


def shear_check(index: Index, member: Member) -> Grid:
    governing = member.governing_case if isinstance(member, ShearWallResult) else None
    rows: list[list[Value]] = [
        [
            f"{case} (governs)" if case == governing and len(member.cases) > 1 else case,
            *(c.shear_lbf, c.capacity_lbf, c.utilization, c.unit_shear_plf, c.co),
            *(c.uplift_plf, c.stacked_uplift_plf, c.strap_lbf, c.deflection_in),
        ]
        for case, c in member.cases.items()
    ]
    columns: list[Column] = ["Case", ("Shear", "lbf"), ("Capacity", "lbf"), "Utilization"]
    columns += [("Unit shear", "plf"), "Co", ("Uplift t", "plf"), ("Stacked t", "plf")]
    columns += [("Strap", "lbf"), ("Deflection", "in")]
    return grid("Shear check", columns, rows, index.units)
