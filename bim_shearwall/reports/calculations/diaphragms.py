"""Storey drift, and the forces in diaphragms, chords and collectors."""

from collections.abc import Iterator

from bim_shearwall.model.common import CASES, Status, holds
from bim_shearwall.model.results import Drift, StoreyResult
from bim_shearwall.reports.calculations.blocks import Badge, Block, Drawing, Paragraph, Section, present
from bim_shearwall.reports.calculations.index import Index, key
from bim_shearwall.reports.calculations.typeset import Column, Value, anchor, grid
from bim_shearwall.reports.drawings.line import draw_collectors

_DIAGRAMS_IN_A_DRAWING = 4
_NO_FORCE_LBF = 0.5


def drift(index: Index) -> tuple[Block, ...]:
    found = [(storey, d) for storey in reversed(index.results.storeys) for d in storey.drifts]
    rows: list[list[Value]] = [
        [
            *(index.storey_title(storey), d.case, d.direction, d.at, d.drift_in, d.limit_in),
            d.drift_in / d.limit_in if d.limit_in else None,
            None if d.limit_in is None else Badge(_drift_status(index, storey, d, d.limit_in)),
        ]
        for storey, d in found
    ]
    columns: list[Column] = ["Storey", "Case", "Along", "Largest at", ("Drift", "in"), ("Limit", "in")]
    note = (
        "Seismic drift includes Cd / Ie. Wind drift is at design level, and the standard gives it no limit."
    )
    return present(
        grid("", [*columns, "Ratio", "Status"], rows, index.units, note=note),
        *(index.worked(f"{index.storey_title(s)}: {d.case} along {d.direction}", d.steps) for s, d in found),
    )


def _drift_status(index: Index, storey: StoreyResult, found: Drift, limit_in: float) -> Status:
    """A wall that was not checked has only a stand-in for its stiffness, so the drift may be greater."""
    if not holds(found.drift_in, limit_in):
        return "fail"
    along = (m for m in index.members_in[key(storey)] if m.direction in (found.direction, "skew"))
    return "not_checked" if any(m.status == "not_checked" or m.utilization is None for m in along) else "pass"


def diaphragm_forces(index: Index) -> tuple[Block, ...]:
    sections = present(
        *(
            Section(
                anchor("diaphragm", *key(storey)),
                f"Over {index.storey_title(storey)}",
                present(*_diaphragms(index, storey), *_collectors(index, storey)),
                folded=index.folded,
            )
            for storey in reversed(index.results.storeys)
        )
    )
    text = "These forces are for others to design. No diaphragm, chord or collector is checked for strength."
    return (Paragraph(text), *sections) if sections else ()


def _diaphragms(index: Index, storey: StoreyResult) -> Iterator[Block]:
    found = [(deck.id, forces) for deck in index.diaphragms_in[key(storey)] for forces in deck.forces]
    yield grid(
        "Diaphragms and chords",
        ["Diaphragm", "Case", "Load along", ("Unit shear", "plf"), ("Chord force", "lbf")],
        ([name, f.case, f.direction, f.unit_shear_plf, f.chord_lbf] for name, f in found),
        index.units,
    )
    # Each is worked out for the case that gives it the most shear.
    worst = {(name, f.direction): f for name, f in sorted(found, key=lambda pair: pair[1].unit_shear_plf)}
    for (name, axis), forces in sorted(worst.items(), key=lambda item: item[0]):
        yield index.worked(f"{name}: {forces.case} along {axis}", forces.steps)


def _collectors(index: Index, storey: StoreyResult) -> Iterator[Block]:
    lines = [line for line in index.lines_in[key(storey)] if line.collectors]
    rows: list[list[Value]] = [
        [
            line.id,
            line.collectors[0].diagram[-1][0],
            *map({c.case: c.force_lbf for c in line.collectors}.get, CASES),
        ]
        for line in lines
    ]
    columns: list[Column] = ["Line", ("Length", "ft"), *((f"Largest, {case}", "lbf") for case in CASES)]
    yield grid("Collectors", columns, rows, index.units)
    worst = [(line.id, max(line.collectors, key=lambda collector: collector.force_lbf)) for line in lines]
    worst = [(name, collector) for name, collector in worst if collector.force_lbf >= _NO_FORCE_LBF]
    if index.abridged:
        worst = sorted(worst, key=lambda pair: -pair[1].force_lbf)[:_DIAGRAMS_IN_A_DRAWING]
    for first in range(0, len(worst), _DIAGRAMS_IN_A_DRAWING):
        last = first + _DIAGRAMS_IN_A_DRAWING
        caption = (
            "The force along each line from its start, each to its own scale. It reverses with the load."
        )
        yield Drawing(draw_collectors(worst[first:last], index.units), caption * (last >= len(worst)))
