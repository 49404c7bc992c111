"""Storeys and grid lines."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from bim_shearwall.ifc.read.bodies import Bodies
from bim_shearwall.ifc.read.faults import FAILURES, Entity, Findings, Unsupported, as_unreadable, text
from bim_shearwall.ifc.read.placement import moved_flat
from bim_shearwall.ifc.read.profiles import curve_points
from bim_shearwall.ifc.read.relations import entities
from bim_shearwall.model.elements import GridAxis, Level


def read_levels(
    storeys: Mapping[str, Entity], bodies: Bodies, feet: float, findings: Findings
) -> tuple[Level, ...]:
    placed: dict[str, float] = {}
    stated: dict[str, float] = {}
    for global_id, storey in storeys.items():
        if isinstance(storey[9], int | float):
            stated[global_id] = storey[9] * feet
        try:
            if storey[5] is not None:
                placed[global_id] = bodies.placements.of(storey)[3][2]
        except FAILURES as error:
            as_unreadable(error)
            findings.warn("storey_not_placed", global_id)
    # Some exporters place every storey at the origin, and give the heights only as Elevation.
    if len({round(z, 2) for z in placed.values()}) == 1 and len(set(stated.values())) > 1:
        datum = next(iter(placed.values()))
        placed |= {global_id: datum + z for global_id, z in stated.items()}
    levels = (
        Level(global_id, text(storeys[global_id][2]) or text(storeys[global_id][7]) or global_id, float(z))
        for global_id, z in (stated | placed).items()
        if math.isfinite(z)
    )
    return tuple(sorted(levels, key=lambda level: (level.elevation_ft, level.name)))


def read_grid(file: Any, bodies: Bodies) -> tuple[GridAxis, ...]:
    """The straight axes, each once, though a grid is often repeated on every storey."""
    axes: dict[object, GridAxis] = {}
    for grid in file.by_type("IfcGrid"):
        for axis in _axes(grid, bodies):
            axes.setdefault((axis.tag, *(round(x, 2) for x in (*axis.start_ft, *axis.end_ft))), axis)
    return tuple(axes.values())


def _axes(grid: Entity, bodies: Bodies) -> Iterator[GridAxis]:
    for axis in (axis for index in (7, 8, 9) for axis in entities(grid[index])):
        try:
            points = moved_flat(bodies.placements.of(grid), curve_points(axis[1], bodies.radians))
            span = math.dist(points[0], points[-1])
        except (Unsupported, *FAILURES):
            continue  # a grid only names lines
        length = sum(map(math.dist, points, points[1:]))
        if text(axis[0]).strip() and 0 < length < span * 1.0001:
            yield GridAxis(axis[0].strip(), points[0][:2], points[-1][:2])
