"""A rigid diaphragm: two translations and a rotation, on lines at any angle."""

import numpy as np

from bim_shearwall.load_path.members import Floats
from bim_shearwall.model.common import Axis, Point

_SINGULAR = 1e-9


def is_stable(actions: Floats) -> bool:
    """Whether lines with these unit actions (a row each) resist both translations and the rotation."""
    if len(actions) < 3:
        return False
    forces, moments = actions[:, :2], actions[:, 2]
    if np.linalg.eigvalsh(forces.T @ forces)[0] < _SINGULAR:
        return False
    # Lines that all meet in one point have no lever arm about it.
    arms = moments - forces @ np.linalg.lstsq(forces, moments, rcond=None)[0]
    return bool(np.abs(arms).max() > 1e-3)


class RigidDiaphragm:
    """Each row of `actions` is a line's unit force along x and y, and its moment about the origin."""

    def __init__(self, actions: Floats, stiffness: Floats) -> None:
        self._actions = actions
        self._stiffness = stiffness
        matrix = actions.T @ (actions * stiffness[:, None])
        self._matrix = matrix
        coupling = np.linalg.solve(matrix[:2, :2], matrix[:2, 2])
        self.centre_ft: Point = (float(coupling[1]), float(-coupling[0]))
        self.stiffness_x, self.stiffness_y = float(matrix[0, 0]), float(matrix[1, 1])
        self.j = float(matrix[2, 2] - matrix[:2, 2] @ coupling)

    def movement(self, loads: Floats) -> Floats:
        """Translation of the origin (in) and rotation (in per ft), for forces and moments by scenario."""
        return np.asarray(np.linalg.solve(self._matrix, loads), dtype=float)

    def line_forces(self, movement: Floats) -> Floats:
        return np.asarray(self._stiffness[:, None] * (self._actions @ movement))

    def moment_about_centre(self, loads: Floats) -> Floats:
        x, y = self.centre_ft
        return np.asarray(loads[2] - x * loads[1] + y * loads[0])


def movement_at(movement: Floats, axis: Axis, position_ft: float) -> Floats:
    """The movement along an axis, at a position across it."""
    if axis == "x":
        return np.asarray(movement[0] - position_ft * movement[2])
    return np.asarray(movement[1] + position_ft * movement[2])
