"""Writes docs/verification.md and its plot: python -m tests.support.verification.page"""

from collections import defaultdict
from math import log10
from pathlib import Path

from tests.support.verification import corners, force_transfer, perforated
from tests.support.verification.cases import all_groups

DOCS = Path(__file__).parents[3] / "docs"
PLOT = "images/predicted-against-measured.svg"

_INTRODUCTION = """# Verification

The wall methods against published answers. `python -m tests.support.verification.page` writes this page from
the cases that the tests run, and a test fails when it is out of date. Most cases go through the same code as
`bim-shearwall wall`. No standard was opened, and no engineer has reviewed these cases; [tables.md](tables.md)
says where the design values come from.

A case agrees when ours rounds to the published figure, or is within the allowance that its section states.
Where a source rounds or misprints, the reason is given, and the test holds ours to a hand calculation or to
the size of that rounding.
"""


def files():
    """The text of each file, by its path under docs/."""
    strengths = [*perforated.measurements(), *corners.measurements()]
    straps = force_transfer.measurements()
    groups = all_groups()
    lines = [_INTRODUCTION, "| Section | Cases | With a stated gap |", "|---|--:|--:|"]
    lines += [f"| {g.title} | {len(g.cases)} | {sum(bool(c.gap) for c in g.cases)} |" for g in groups]
    lines += [
        "",
        "## Predicted against measured",
        "",
        f"![Predicted against measured wall strength and strap force]({PLOT})",
        "",
        "A predicted strength is safe under the line, and a predicted strap force is safe over it.",
        "Strengths are peak loads, not design values. **The drag strut is unsafe**: on APA's wall 11b,",
        "whose sizes are not given, it gave 38% of the measured force.",
        "",
        "| Method | Predicts | Points | Least predicted / measured | Mean | Greatest |",
        "|---|---|--:|--:|--:|--:|",
        *_ratios(strengths, "strength"),
        *_ratios(straps, "strap force"),
    ]
    for group in groups:
        lines += ["", f"## {group.title}", "", f"Source: {group.source}.", "", group.inputs, ""]
        lines += ["| Item | Published | Ours | Difference | Reason for a gap |", "|---|--:|--:|--:|---|"]
        lines += map(_row, group.cases)
    return {"verification.md": "\n".join(lines) + "\n", PLOT: _plot(strengths, straps)}


def _row(case):
    places = len(str(case.published).partition(".")[2])
    places = max(places, 2) if isinstance(case.published, float) and case.published <= 1 else places
    ours, difference = round(case.ours, 9), round(case.ours - case.published, 9)  # the same on any machine
    figures = f"{case.published:,.{places}f} | {ours:z,.{places + 1}f} | {difference:+z,.{places + 1}f}"
    return f"| {case.item} | {figures} | {case.gap} |"


def _by_method(measurements):
    found = defaultdict(list)
    for measurement in measurements:
        found[measurement.method].append(measurement)
    return found


def _ratios(measurements, what):
    for method, points in _by_method(measurements).items():
        ratios = [point.predicted_lbf / point.measured_lbf for point in points]
        figures = f"{min(ratios):.2f} | {sum(ratios) / len(ratios):.2f} | {max(ratios):.2f}"
        yield f"| `{method}` | {what} | {len(ratios)} | {figures} |"


_SIDE = 320
_MARKS = (
    ("#0072b2", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0"),
    ("#d55e00", "m-4 -4h8v8h-8z"),
    ("#009e73", "m0 -5l5 9h-10z"),
    ("#7b3294", "m0 -5l5 5l-5 5l-5 -5z"),
)


def _plot(strengths, straps):
    panels = (
        _panel(
            70, "Wall strength", strengths, range(0, 12_001, 2000), lambda lbf: lbf / 12_000, safe_over=False
        ),
        _panel(
            *(490, "Strap force (log scales)", straps, (500, 1000, 2000, 5000, 10_000)),
            lambda lbf: log10(lbf / 400) / log10(14_000 / 400),
            safe_over=True,
        ),
    )
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 840 460" '
        'font-family="sans-serif" font-size="12">\n'
        '<rect width="840" height="460" fill="#fff"/>\n' + "\n".join(panels) + "\n</svg>\n"
    )


def _panel(left, title, measurements, ticks, scale, *, safe_over):
    def text(x, y, words, extra='text-anchor="middle"'):
        return f'<text x="{x:.1f}" y="{y:.1f}" {extra}>{words}</text>'

    def mark(x, y, style):
        return f'<path d="M{x:.1f} {y:.1f}{style[1]}" fill="none" stroke="{style[0]}" stroke-width="1.5"/>'

    out = [f'<g transform="translate({left} 36)">']
    out.append(text(_SIDE / 2, -14, title, 'text-anchor="middle" font-size="14" font-weight="bold"'))
    for tick in ticks:
        at = _SIDE * scale(tick)
        out.append(f'<path d="M{at:.1f} 0V{_SIDE}M0 {_SIDE - at:.1f}H{_SIDE}" stroke="#e4e4e4"/>')
        out += [text(at, _SIDE + 16, f"{tick:,}"), text(-6, _SIDE - at + 4, f"{tick:,}", 'text-anchor="end"')]
    out.append(f'<path d="M0 0H{_SIDE}V{_SIDE}H0zM0 {_SIDE}L{_SIDE} 0" fill="none" stroke="#444"/>')
    out.append(text(_SIDE / 2, _SIDE + 36, "Measured, lbf"))
    out.append(text(-_SIDE / 2, -52, "Predicted, lbf", 'text-anchor="middle" transform="rotate(-90)"'))
    out.append(text(8, 16, "safe" if safe_over else "unsafe", 'fill="#555"'))
    out.append(text(_SIDE - 8, _SIDE - 8, "unsafe" if safe_over else "safe", 'text-anchor="end" fill="#555"'))
    for i, ((method, points), style) in enumerate(zip(_by_method(measurements).items(), _MARKS, strict=True)):
        out += [
            mark(_SIDE * scale(p.measured_lbf), _SIDE * (1 - scale(p.predicted_lbf)), style) for p in points
        ]
        x, y = 30 + 150 * (i % 2), _SIDE + 62 + 20 * (i // 2)
        out += [mark(x, y, style), text(x + 12, y + 4, method, 'text-anchor="start"')]
    return "\n".join([*out, "</g>"])


if __name__ == "__main__":
    for name, content in files().items():
        (DOCS / name).parent.mkdir(exist_ok=True)
        (DOCS / name).write_text(content, encoding="utf-8", newline="\n")
