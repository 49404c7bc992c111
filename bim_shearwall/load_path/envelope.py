"""The governing forces at each end, chosen after stacking."""

from dataclasses import dataclass

import numpy as np

from bim_shearwall.load_path.members import Floats, Indices
from bim_shearwall.load_path.overturning import Stacks, VerticalPath
from bim_shearwall.load_path.statics import Value
from bim_shearwall.model.common import Case
from bim_shearwall.standards.asce7.combinations import combined_compression

NO_FORCE_LBF = 1e-6


@dataclass
class EndForces:
    """One case's worst at each end."""

    tension: Floats  # not below zero
    column: Indices  # the scenario of that tension
    compression: Floats
    compression_terms: Floats  # the arguments of `combined_compression`, a row for each end


def first_largest(forces: Floats) -> Indices:
    """Each row's largest column. Round-off never decides between equals, so the choice is repeatable."""
    largest = forces.max(axis=1, keepdims=True)
    return np.asarray((forces >= largest - 1e-10 * np.abs(largest) - 1e-9).argmax(axis=1))


def end_forces(
    path: VerticalPath, stacks: Stacks, case: Case, overstrength: float | None = None
) -> EndForces:
    """With `overstrength`, the earthquake's part is multiplied by it in place of rho."""
    columns = path.scenarios.columns[case]
    tension, pushing = stacks.tension[:, columns], stacks.compression[:, columns]
    if overstrength is not None:
        factor, dead = overstrength / path.scenarios.rho[columns], path.dead_factors[columns]
        excess = factor * stacks.moment_excess[:, columns] - path.dead_excess * dead
        lifting = stacks.lateral[:, columns] + stacks.uplift[:, columns]
        tension = factor * lifting - path.dead * dead + np.maximum(excess, 0.0)
        pushing = factor * pushing
    rows = np.arange(len(tension))
    column = first_largest(tension)
    overturning = pushing.max(axis=1) + 0.0  # never a negative zero
    factors = np.array(path.combinations[case])
    dead_lbf = path.post_gravity[:, 0]
    variable = path.post_gravity[:, 1:] @ factors[:, 2:].T
    terms: tuple[Value, ...] = (
        factors[:, 0],
        overturning[:, None],
        factors[:, 1],
        dead_lbf[:, None],
        variable,
    )
    totals = np.asarray(combined_compression(*terms))
    worst = first_largest(totals)
    governing = tension[rows, column]
    return EndForces(
        tension=np.where(governing > NO_FORCE_LBF, governing, 0.0),
        column=column + columns.start,
        compression=totals[rows, worst],
        compression_terms=np.column_stack(
            [factors[worst, 0], overturning, factors[worst, 1], dead_lbf, variable[rows, worst]]
        ),
    )
