"""Unit shear and chord force in a diaphragm, taken as a beam on its lines."""

import numpy as np

from bim_shearwall.formula import Trace, formula
from bim_shearwall.load_path.flexible import mid_spans
from bim_shearwall.load_path.members import Deck, Floats
from bim_shearwall.load_path.plan_shape import mean_depths
from bim_shearwall.load_path.shear import ShearPath, Shears
from bim_shearwall.model.common import Axis, Case
from bim_shearwall.model.results import DiaphragmForces


@formula("v_d", "plf", "statics")
def diaphragm_unit_shear(f_p: float, V: float, depth: float) -> float:
    """Diaphragm unit shear, with an earthquake force raised to the diaphragm's design force."""
    return f_p * V / depth


@formula("T_chord", "lbf", "statics")
def diaphragm_chord_force(f_p: float, M: float, depth: float) -> float:
    """Diaphragm chord force."""
    return f_p * M / depth


def diaphragm_forces(
    path: ShearPath, shears: Shears, deck: Deck, axis: Axis, factors: dict[Case, float]
) -> list[DiaphragmForces]:
    lines = deck.lines_along(axis)
    if not lines:
        return []
    rows = [line.index for line in lines]
    supports = np.array([line.line.position_ft for line in lines])
    under = {line.line.name: line.line.position_ft for line in lines}
    above = [m for m in deck.standing if path.members[m].line.direction == axis]
    arrivals = np.array([under.get((line := path.members[m].line).name, line.position_ft) for m in above])
    stations = np.unique(np.concatenate([supports, mid_spans(lines), arrivals, deck.edges_across(axis)]))
    at_supports = np.searchsorted(stations, supports)

    points = np.zeros((len(stations), len(path.scenarios)))
    np.add.at(points, at_supports, path.direct[rows] - shears.line[rows])
    np.add.at(points, np.searchsorted(stations, arrivals), shears.member[above])
    after = path.loads[deck.index].up_to(axis, stations) + np.cumsum(points, axis=0)
    before = after - points
    shear = np.maximum(np.abs(after[:-1]), np.abs(before[1:]))
    moment = np.zeros_like(points)
    moment[1:] = np.cumsum((after[:-1] + before[1:]) / 2 * np.diff(stations)[:, None], axis=0)
    for block in path.scenarios.blocks:
        moment[:, block.columns] = _released(moment[:, block.columns], stations, at_supports, block.analysis)
    moment = np.maximum(np.abs(moment[:-1]), np.abs(moment[1:]))

    depths, found = mean_depths(deck, axis, stations), []
    for case, columns in path.scenarios.columns.items():
        calc, worst = Trace(), []
        for equation, forces in ((diaphragm_unit_shear, shear), (diaphragm_chord_force, moment)):
            largest = forces[:, columns].max(axis=1)
            place = int((largest / depths).round(6).argmax())
            worst.append(calc(equation, factors[case], largest[place], depths[place]))
        found.append(
            DiaphragmForces(
                case=case, direction=axis, unit_shear_plf=worst[0], chord_lbf=worst[1], steps=calc.steps
            )
        )
    return found


def _released(moment: Floats, stations: Floats, at_supports: np.ndarray, analysis: str) -> Floats:
    """Bring the running moment to zero where the beam has none."""
    if analysis == "rigid":
        # The cross walls take the rest of the torque, along the whole length.
        along = (stations - stations[0]) / (stations[-1] - stations[0])
        return np.asarray(moment - np.outer(along, moment[-1]))
    # Simple spans between the lines, and a cantilever beyond each outer one.
    first, last = at_supports[0], at_supports[-1]
    closing = [np.interp(stations, stations[at_supports], column[at_supports]) for column in moment.T]
    released = moment - np.array(closing).T
    released[: first + 1] = moment[: first + 1]
    overhang = moment[last:] - moment[-1]
    released[last:] = np.where(np.abs(overhang) > np.abs(released[last:]), overhang, released[last:])
    released[last + 1 :] = overhang[1:]
    return np.asarray(released)
