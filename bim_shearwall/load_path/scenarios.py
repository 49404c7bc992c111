"""Every way that the loads can act. Forces are kept as arrays with one column a scenario."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import groupby, product
from typing import Literal, NamedTuple

import numpy as np

from bim_shearwall.load_path.members import Floats
from bim_shearwall.model.common import CASES, Analysis, Axis, Case
from bim_shearwall.model.loading import Loading, LoadPattern
from bim_shearwall.model.project import Code
from bim_shearwall.model.results import Scenario
from bim_shearwall.standards.asce7 import torsion
from bim_shearwall.standards.asce7.combinations import lateral_factor


class _Term(NamedTuple):
    pattern: int
    scale: float
    eccentricity: float = 0.0  # as a share of the width, toward the greater coordinate
    leeward: bool = False  # the leeward wing takes the most that it can


class Block(NamedTuple):
    """The neighbouring columns of one case and one analysis."""

    case: Case
    analysis: Analysis
    columns: slice


@dataclass(frozen=True)
class Scenarios:
    records: tuple[Scenario, ...]
    blocks: tuple[Block, ...]
    columns: dict[Case, slice]
    scales: Floats  # pattern by scenario: signed, to design level
    eccentric: Floats  # the scales times the eccentricities
    rho: Floats
    leeward: Floats  # 1 where the leeward wing takes the most that it can, else 0

    def __len__(self) -> int:
        return len(self.records)

    @property
    def analyses(self) -> set[Analysis]:
        return {block.analysis for block in self.blocks}

    @property
    def to_design_level(self) -> Floats:
        return np.array([record.to_design_level for record in self.records])

    def largest(self, forces: Floats) -> dict[Case, float]:
        """Of one force's values in every scenario."""
        return {case: float(np.abs(forces[columns]).max()) for case, columns in self.columns.items()}


def list_scenarios(
    loading: Loading, code: Code, storeys: int, skew_walls: bool, winged: Collection[Axis] = ()
) -> Scenarios:
    """`winged` holds each axis along which a line crosses more than one wing."""
    patterns = loading.patterns
    analyses: tuple[Analysis, ...] = (
        ("flexible", "rigid") if code.diaphragm == "envelope" else (code.diaphragm,)
    )
    records: list[Scenario] = []
    all_terms: list[tuple[_Term, ...]] = []
    rhos: list[float] = []
    for case, analysis in product(CASES, analyses):
        own = {i: pattern for i, pattern in enumerate(patterns) if pattern.case == case}
        found = (
            _wind(own, analysis, storeys, winged)
            if case == "wind"
            else _earthquake(own, analysis, skew_walls)
        )
        for name, terms in found:
            first = patterns[terms[0].pattern]
            rho = max(patterns[term.pattern].rho for term in terms)
            whole = len(terms) == 1 and terms[0].scale == 1 and not terms[0].leeward
            direction: Literal["x", "y", "both"] = first.direction if len(terms) == 1 else "both"
            records.append(
                Scenario(
                    case=case,
                    analysis=analysis,
                    direction=direction,
                    name=name,
                    to_design_level=lateral_factor(case, code.basis == "lrfd") * rho,
                    basic=whole and first.sense > 0,
                )
            )
            all_terms.append(terms)
            rhos.append(rho)

    scales = np.zeros((len(patterns), len(records)))
    eccentric = np.zeros_like(scales)
    for column, terms in enumerate(all_terms):
        for term in terms:
            scale = patterns[term.pattern].sense * term.scale * records[column].to_design_level
            scales[term.pattern, column] = scale
            eccentric[term.pattern, column] = scale * term.eccentricity

    blocks: list[Block] = []
    columns: dict[Case, slice] = {}
    for (case, analysis), run in groupby(records, key=lambda record: (record.case, record.analysis)):
        start = blocks[-1].columns.stop if blocks else 0
        stop = start + len(list(run))
        blocks.append(Block(case, analysis, slice(start, stop)))
        columns[case] = slice(columns[case].start if case in columns else start, stop)
    leeward = np.array([terms[0].leeward for terms in all_terms], dtype=float)
    return Scenarios(tuple(records), tuple(blocks), columns, scales, eccentric, np.array(rhos), leeward)


_Found = Iterator[tuple[str, tuple[_Term, ...]]]


def _toward(pattern: LoadPattern) -> str:
    return f"{'+' if pattern.sense > 0 else '-'}{pattern.direction}"


def _shift(pattern: LoadPattern, eccentricity: float) -> str:
    across = "y" if pattern.direction == "x" else "x"
    return f"shifted {abs(eccentricity):.0%} toward {'+' if eccentricity > 0 else '-'}{across}"


def _earthquake(patterns: dict[int, LoadPattern], analysis: Analysis, skew_walls: bool) -> _Found:
    for index, pattern in patterns.items():
        name = f"{pattern.name}, {_toward(pattern)}"
        if analysis == "flexible":
            yield name, (_Term(index, 1.0),)
            continue
        for shift in (torsion.ACCIDENTAL_ECCENTRICITY, -torsion.ACCIDENTAL_ECCENTRICITY):
            main = _Term(index, 1.0, shift)
            shifted = f"{name}, {_shift(pattern, shift)}"
            yield shifted, (main,)
            for other, across in patterns.items():
                if skew_walls and across.direction != pattern.direction:
                    minor = _Term(other, torsion.ORTHOGONAL_SHARE)
                    yield f"{shifted}, with {minor.scale:.0%} {_toward(across)}", (main, minor)


def _wind(
    patterns: dict[int, LoadPattern], analysis: Analysis, storeys: int, winged: Collection[Axis]
) -> _Found:
    for index, pattern in patterns.items():
        yield f"{pattern.name}, {_toward(pattern)}", (_Term(index, 1.0),)
        if analysis == "flexible" and pattern.direction in winged:
            yield (
                f"{pattern.name}, {_toward(pattern)}, most on the leeward wing",
                (_Term(index, 1.0, leeward=True),),
            )
    partial = {index: pattern for index, pattern in patterns.items() if pattern.wind_cases}
    # Appendix D excuses a flexible building of one or two storeys from the eccentric cases.
    excused = analysis == "flexible" and storeys <= 2
    shifts = () if excused else (torsion.WIND_ECCENTRICITY, -torsion.WIND_ECCENTRICITY)
    for (index, pattern), shift in product(partial.items(), shifts):
        yield (
            f"case 2, {_toward(pattern)}, {_shift(pattern, shift)}",
            (_Term(index, torsion.WIND_CASE_2, shift),),
        )
    for (i, along_x), (j, along_y) in product(partial.items(), repeat=2):
        if (along_x.direction, along_y.direction) != ("x", "y"):
            continue
        both = f"{_toward(along_x)} and {_toward(along_y)}"
        yield f"case 3, {both}", (_Term(i, torsion.WIND_CASE_3), _Term(j, torsion.WIND_CASE_3))
        for turn in shifts:  # the two shifts are signed so that their torques add
            terms = (
                _Term(i, torsion.WIND_CASE_4, -turn * along_x.sense),
                _Term(j, torsion.WIND_CASE_4, turn * along_y.sense),
            )
            yield f"case 4, {both}, {'anticlockwise' if turn > 0 else 'clockwise'}", terms
