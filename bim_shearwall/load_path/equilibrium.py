"""Checks, on every run, that what was applied arrives at the ground. Each gives the error over the load."""

import numpy as np

from bim_shearwall.load_path.graph import FOUNDATION, TRANSFER, stranded
from bim_shearwall.load_path.members import Floats
from bim_shearwall.load_path.overturning import Stacks, VerticalPath
from bim_shearwall.load_path.shear import ShearPath, Shears

TOLERANCE = 1e-6


def _imbalance(error: Floats, load: Floats) -> float:
    return float(np.abs(error).max(initial=0.0) / max(np.abs(load).max(initial=0.0), 1.0))


def storey_shear_imbalance(path: ShearPath, shears: Shears) -> float:
    """Lines against each diaphragm's load, with the moment where it is rigid, and walls against lines."""
    worst = 0.0
    for deck in path.decks:
        rows = [line.index for line in deck.lines]
        load = shears.deck_total[deck.index]
        error = path.line_actions[rows].T @ (shears.line[rows] - path.direct[rows]) - load
        for block in path.scenarios.blocks:
            held = 3 if block.analysis == "rigid" and path.stable[deck.index] else 2
            for axis in range(held):
                scale = load[:, block.columns] if axis == 2 else load[:2, block.columns]
                worst = max(worst, _imbalance(error[axis, block.columns], scale))
    lines = path.line_actions.T @ shears.line
    return max(worst, _imbalance(path.member_actions.T @ shears.member - lines, lines))


def base_shear_imbalance(path: ShearPath, shears: Shears) -> float:
    """Shear on the foundation against all that was applied."""
    applied = sum(load.resultant[:2] for load in path.loads) + path.line_actions[:, :2].T @ path.direct
    grounded = [index for _, index in path.graph.pred.get(FOUNDATION, ())]
    return _imbalance(path.member_actions[grounded, :2].T @ shears.member[grounded] - applied, applied)


def overturning_imbalance(path: VerticalPath, stacks: Stacks) -> float:
    """Vertical reactions against the end forces applied: their sum, and their moment about both axes."""
    graph, ends = path.landings.graph, path.landings.ends
    if stranded(graph):
        return 1.0
    supports = [i for sink in (FOUNDATION, TRANSFER) for kind, i in graph.pred[sink] if kind == "end"]
    at = np.array([end.at for end in ends])
    levers = np.column_stack([np.ones(len(ends)), at - at.mean(axis=0)])
    own = stacks.own_lateral + stacks.own_uplift - path.own_dead * path.dead_factors
    path.headers.carry(stacks.carrier_t, own)
    applied = levers.T @ own
    for sources, targets, shares in path.descents:
        # An end that stacks within 12 in moves its force by that much.
        applied += ((levers[targets] - levers[sources]) * shares[:, None]).T @ stacks.added_tension[sources]
    error = levers[supports].T @ stacks.added_tension[supports] - applied
    return _imbalance(error, np.abs(levers).T @ np.abs(own))
