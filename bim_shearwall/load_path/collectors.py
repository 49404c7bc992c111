"""The axial force along a line, which gathers the diaphragm's shear and hands it to the walls."""

from collections.abc import Iterable

from bim_shearwall.model.common import Point

Stretch = tuple[float, float, float]
"""From, to, and the force spread evenly between them."""


def collector_diagram(start_ft: float, end_ft: float, delivered: Iterable[Stretch]) -> tuple[Point, ...]:
    """(distance from the start, force) at every change.

    `delivered` is positive for walls above and negative for the walls that resist. The diaphragm
    supplies the balance, evenly from start to end.
    """
    changes: dict[float, float] = {start_ft: 0.0, end_ft: 0.0}
    balance = 0.0
    for low, high, force in delivered:
        if high > low:
            balance -= force
            changes[low] = changes.get(low, 0.0) + force / (high - low)
            changes[high] = changes.get(high, 0.0) - force / (high - low)
    changes[start_ft] += balance / (end_ft - start_ft)
    changes[end_ft] -= balance / (end_ft - start_ft)
    diagram: list[Point] = []
    force, slope, previous = 0.0, 0.0, min(changes)
    for position in sorted(changes):
        force += slope * (position - previous)
        diagram.append((position - start_ft, force if abs(force) > 1e-6 else 0.0))
        slope, previous = slope + changes[position], position
    return tuple(diagram)
