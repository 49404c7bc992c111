"""The records of diaphragms and lines: their shears, and the forces for others to design."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely
from msgspec.structs import replace

from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.checks.remedies import line_remedy
from bim_shearwall.design.forces import Forces, largest
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.office import Office
from bim_shearwall.load_path.collectors import Stretch, collector_diagram
from bim_shearwall.load_path.diaphragm_forces import diaphragm_forces
from bim_shearwall.load_path.envelope import first_largest
from bim_shearwall.load_path.flexible import mid_spans
from bim_shearwall.load_path.members import Deck, Floats, LoadedLine
from bim_shearwall.load_path.plan_shape import reaches
from bim_shearwall.model.common import AXES, Case, Point
from bim_shearwall.model.results import Collector, DiaphragmResult, LineResult, Torsion
from bim_shearwall.standards.asce7.irregularities import COLLECTOR_INCREASE

_HALF_SPREAD_FT = 2.0  # a line's walls are within this of it


def _listed(forces: Floats) -> tuple[float, ...]:
    return tuple(np.where(np.abs(forces) > 1e-7, forces, 0.0).tolist())


def _diaphragm_factor(design: StructureDesign, deck: Deck, case: Case) -> float:
    return design.loading.diaphragm_factors.get(deck.diaphragm.id, 1.0) if case == "seismic" else 1.0


def diaphragm_record(design: StructureDesign, deck: Deck) -> DiaphragmResult:
    structure, path = design.structure, design.path
    outlines = tuple(
        tuple(structure.to_world((x, y)) for x, y in polygon.exterior.coords[:-1])
        for polygon in shapely.get_parts(deck.diaphragm.outline)
    )
    storey = structure.storeys[deck.storey].name
    if design.forces is None:
        return DiaphragmResult(
            id=deck.diaphragm.id, structure=structure.id, storey=storey, outlines_ft=outlines
        )
    shears, rows = design.forces.shears, [line.index for line in deck.lines]
    applied = path.loads[deck.index].resultant + path.line_actions[rows].T @ path.direct[rows]
    factors = {case: _diaphragm_factor(design, deck, case) for case in path.scenarios.columns}
    loaded = {(pattern.case, pattern.direction) for pattern in design.loading.patterns}
    return DiaphragmResult(
        id=deck.diaphragm.id,
        structure=structure.id,
        storey=storey,
        outlines_ft=outlines,
        applied_lbf={axis: _listed(applied[i]) for i, axis in enumerate(AXES)},
        from_above_lbf={axis: _listed(shears.deck_above[deck.index, i]) for i, axis in enumerate(AXES)},
        forces=tuple(
            found
            for axis in AXES
            for found in diaphragm_forces(path, shears, deck, axis, factors)
            if (found.case, axis) in loaded
        ),
        torsion=_torsion(design, design.forces, deck),
    )


def _torsion(design: StructureDesign, forces: Forces, deck: Deck) -> Torsion | None:
    shears, moments, rigid = forces.shears, np.zeros(len(design.path.scenarios)), None
    for block in design.path.scenarios.blocks:
        if block.analysis == "rigid" and (rigid := shears.rigid.get((deck.index, block.case))):
            moments[block.columns] = rigid.moment_about_centre(
                shears.deck_total[deck.index][:, block.columns]
            )
    if rigid is None:
        return None
    axes = [axis for axis in AXES if (deck.index, axis) in shears.torsion_ratios]
    return Torsion(
        centre_of_rigidity_ft=design.structure.to_world(rigid.centre_ft),
        stiffness_x_lbf_per_in=rigid.stiffness_x,
        stiffness_y_lbf_per_in=rigid.stiffness_y,
        j_lbf_ft2_per_in=rigid.j,
        moments_lbf_ft=_listed(moments),
        ratios={axis: shears.torsion_ratios[deck.index, axis] for axis in axes},
        amplification={axis: shears.amplification[deck.index, axis] for axis in axes},
    )


class LineRecords:
    """Each line's status is left as `pass`, for its walls' final checks to settle."""

    def __init__(
        self, design: StructureDesign, findings: Findings, failing: set[str], office: Office
    ) -> None:
        self._design = design
        self._failing = failing
        self._office = office
        seismic, path = design.loading.seismic, design.path
        raised = findings.irregular and seismic is not None and seismic.safe_category in "DEF"
        self._increase: dict[Case, float] = {"wind": 1.0, "seismic": COLLECTOR_INCREASE if raised else 1.0}
        self._lines_of: dict[int, list[str]] = defaultdict(list)
        for line in path.lines:
            for m in line.members:
                self._lines_of[m].append(line.id)
        self._above: dict[int, list[int]] = defaultdict(list)
        for descent in path.descents:
            for m, index in zip(descent.sources.tolist(), descent.targets.tolist(), strict=True):
                self._above[index].append(m)
        if design.forces is not None:
            shears, cases = design.forces.shears, path.scenarios.columns
            self._largest = {case: largest(shears.line, c).tolist() for case, c in cases.items()}
            self._governing = {
                case: (first_largest(np.abs(shears.line[:, c])) + c.start).tolist()
                for case, c in cases.items()
            }

    def under(self, deck: Deck) -> Iterator[LineResult]:
        for axis in AXES:
            if lines := deck.lines_along(axis):
                positions = np.array([line.line.position_ft for line in lines])
                low, high = deck.edges_across(axis)
                widths = np.diff(np.clip([low, *mid_spans(lines), high], low, high)).tolist()
                extents = reaches(deck, axis, positions, _HALF_SPREAD_FT).tolist()
                for line, width, extent in zip(lines, widths, extents, strict=True):
                    yield self._record(line, AXES.index(axis), width, extent if extent[0] < extent[1] else [])
        for line in deck.lines:
            if line.line.direction == "skew":
                yield self._record(line, None, 0.0, [])

    def _record(
        self, line: LoadedLine, along: int | None, width_ft: float, extent: list[float]
    ) -> LineResult:
        design, structure = self._design, self._design.structure
        elements = [design.roles.members[m].element for m in line.members]
        start, end = elements[0].start_ft, elements[0].end_ft
        if along is not None:
            reach = extent + [point[along] for e in elements for point in (e.start_ft, e.end_ft)]
            start, end = (_point(along, x, line.line.position_ft) for x in (min(reach), max(reach)))
        record = LineResult(
            id=line.id,
            structure=structure.id,
            storey=structure.storeys[line.deck.storey].name,
            diaphragm=line.deck.diaphragm.id,
            name=line.line.name,
            direction=line.line.direction,
            start_ft=structure.to_world(start),
            end_ft=structure.to_world(end),
            status="pass",
            members=tuple(element.id for element in elements),
            tributary_ft=width_ft,
        )
        if design.forces is None:
            return record
        shears, index = design.forces.shears, line.index
        demands = {case: by_line[index] for case, by_line in self._largest.items()}
        fails = any(element.id in self._failing for element in elements)
        collectors = []
        if along is not None and end[along] > start[along]:
            for case in demands:
                diagram = collector_diagram(
                    start[along], end[along], self._stretches(design.forces, line, along, case)
                )
                collectors.append(
                    Collector(case=case, force_lbf=max(abs(f) for _, f in diagram), diagram=diagram)
                )
        return replace(
            record,
            stiffness_lbf_per_in={case: k.item(index) for case, k in shears.line_stiffness.items()},
            shear_lbf=_listed(shears.line[index]),
            from_above_lbf=_listed(shears.line_above[index]),
            lines_above=tuple(dict.fromkeys(name for m in self._above[index] for name in self._lines_of[m])),
            collectors=tuple(collectors),
            remedy=line_remedy(design, line, demands, self._office) if fails else None,
        )

    def _stretches(self, forces: Forces, line: LoadedLine, along: int, case: Case) -> Iterator[Stretch]:
        design, column = self._design, self._governing[case][line.index]
        shears = forces.shears
        scale = self._increase[case] * (1.0 if shears.line.item(line.index, column) >= 0 else -1.0)
        for wing in line.wings:
            shear, above = shears.wing.item(wing.row, column), shears.wing_above.item(wing.row, column)
            total = scale * (above + (shear - above) * _diaphragm_factor(design, line.deck, case))
            weights = [design.roles.designs[m].ratings[case].weight for m in wing.members]
            per_weight = total / (sum(weights) or 1.0)
            for m, weight in zip(wing.members, weights, strict=True):
                yield from self._spread(m, along, case, -per_weight * weight)
        for m in self._above[line.index]:
            if design.roles.members[m].line.name == line.line.name:
                yield from self._spread(m, along, case, scale * shears.member.item(m, column))

    def _spread(self, m: int, along: int, case: Case, force_lbf: float) -> Iterator[Stretch]:
        """A member's shear, over the lengths that resist it."""
        member, origin = self._design.roles.designs[m], self._design.roles.members[m].element.start_ft[along]
        for part, share in zip(member.parts, member.ratings[case].shares, strict=True):
            spans = part.uplift_spans or ((part.start_ft, part.end_ft),)
            per_ft = force_lbf * share / sum(high - low for low, high in spans)
            for low, high in spans:
                yield (origin + low, origin + high, per_ft * (high - low))


def _point(along: int, distance_ft: float, position_ft: float) -> Point:
    return (position_ft, distance_ft) if along else (distance_ft, position_ft)
