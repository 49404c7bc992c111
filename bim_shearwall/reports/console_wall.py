"""What `wall` prints: one wall's verdict, equations and hardware, and every method side by side."""

from rich.text import Text

from bim_shearwall.design.single_wall import SingleWall
from bim_shearwall.reports.console_text import STATUS_STYLES, Page
from bim_shearwall.reports.display import TABLES_NOTICE, Units, count, quantity
from bim_shearwall.reports.explain.steps import work


def wall_text(checked: SingleWall, units: Units) -> Text:
    page = Page()
    _verdict(page, checked, units)
    _working(page, checked, units)
    _hardware(page, checked, units)
    _comparison(page, checked, units)
    page.heading("Assumptions and warnings")
    for text in (*(warning.message for warning in checked.wall.warnings), *checked.notes, TABLES_NOTICE):
        page.line(text, 1)
    return page.text()


def _verdict(page: Page, checked: SingleWall, units: Units) -> None:
    record = checked.wall
    ((case, result),) = record.cases.items()
    page.heading(f"{record.id}: {record.status.replace('_', ' ').upper()}", STATUS_STYLES[record.status])
    for reason in record.reasons:
        page.line(reason.message, 1)
    size = f"{quantity(record.length_ft, 'ft', units)} by {quantity(record.height_ft, 'ft', units)}"
    rows = [
        ("Wall", f"{size}, {count(len(record.openings), 'opening')}"),
        ("Method", record.method or "none applies"),
        ("Assembly", f"{record.assembly or 'for the comparison'}: {checked.sheathing}"),
        ("Shear", f"{quantity(result.shear_lbf, 'lbf', units)}, {case}, {checked.design_level}"),
    ]
    for label, value, unit in (
        ("Capacity", result.capacity_lbf, "lbf"),
        ("Utilization", result.utilization, ""),
        ("Unit shear", result.unit_shear_plf, "plf"),
        ("Co", result.co, ""),
        ("Strap force", result.strap_lbf, "lbf"),
        ("Deflection", result.deflection_in, "in"),
    ):
        if value is not None:
            rows.append((label, quantity(value, unit, units)))
    page.gap()
    page.table(rows)


def _working(page: Page, checked: SingleWall, units: Units) -> None:
    (result,) = checked.wall.cases.values()
    if not result.steps:
        return
    page.heading("Equations, in the standard's units")
    work(page, checked.formulas, result.steps, 1)
    if checked.wall.hold_downs:
        end = max(checked.wall.hold_downs, key=lambda end: end.tension_lbf)
        page.heading(f"The end with the most tension, at {quantity(end.offset_ft, 'ft', units)}")
        work(page, checked.formulas, end.steps, 1)
    if result.figures:
        page.heading("Forces and lengths")
        page.table(
            [
                (f.label, f.value if isinstance(f.value, str) else quantity(f.value, f.unit, units))
                for f in result.figures
            ],
            numeric=(1,),
        )


def _hardware(page: Page, checked: SingleWall, units: Units) -> None:
    record, built = checked.wall, checked.wall.detailing
    if built is None:
        return
    if record.hold_downs:
        page.heading("Ends")
        rows: list[tuple[str, ...]] = [("At", "Tension", "Compression", "Hold-down", "Post")]
        for end in record.hold_downs:
            forces = (quantity(force, "lbf", units) for force in (end.tension_lbf, end.compression_lbf))
            rows.append((quantity(end.offset_ft, "ft", units), *forces, end.device or "none", end.post or ""))
        page.table(rows, numeric=(0, 1, 2), styles=("bold",))
    page.heading("Checks")
    page.table(
        [("", "Demand", "Capacity", "")]
        + [
            (c.title, quantity(c.demand, c.unit, units), quantity(c.limit, c.unit, units), c.status)
            for c in record.checks
        ],
        numeric=(1, 2),
        styles=("bold",),
    )
    page.heading("To build")
    details = (
        ("Hold-downs", built.hold_down, built.hold_down_fastening),
        ("Straps", built.strap, built.strap_fastening),
        ("Anchor bolts", built.anchor_bolts, built.plate_washers),
        ("Uplift t", built.uplift_anchorage, None),
    )
    page.table([(label, f"{what}; {how}" if how else what) for label, what, how in details if what])
    for note in built.notes:
        page.line(note, 1)


def _comparison(page: Page, checked: SingleWall, units: Units) -> None:
    page.heading("Every method (nominal capacity for wind; strap force under this wall's shear)")
    notes: dict[str, int] = {}
    rows = [("Method", "In SDPWS", "Nominal", "Strap", "Notes")]
    for row in checked.wall.comparison:
        texts = (row.reason,) if row.reason else row.warnings
        rows.append(
            (
                row.method,
                "yes" if row.in_standard else "no",
                quantity(row.nominal_lbf, "lbf", units) if row.applies else "declines",
                quantity(row.strap_lbf, "lbf", units),
                ", ".join(str(notes.setdefault(text, len(notes) + 1)) for text in texts),
            )
        )
    page.table(rows, numeric=(2, 3), styles=("bold",))
    page.gap()
    for text, number in notes.items():
        page.line(f"{number}. {text}", 1)
