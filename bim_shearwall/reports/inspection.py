"""Gathers what `inspect` shows from a model's elements and its results without loads."""

import math
from collections import defaultdict

from bim_shearwall.model.elements import Model, WallElement
from bim_shearwall.model.inspection import InspectedShearWall, InspectedStorey, InspectedWall, Inspection
from bim_shearwall.model.results import Results, ShearWallResult


def inspection_of(model: Model, results: Results) -> Inspection:
    by_storey: dict[tuple[str, str], list[InspectedShearWall]] = defaultdict(list)
    for wall in results.shear_walls:
        by_storey[wall.structure, wall.storey].append(_shear_wall(wall))
    storeys = tuple(
        InspectedStorey(
            structure=storey.structure,
            name=storey.name,
            elevation_ft=storey.elevation_ft,
            height_ft=storey.height_ft,
            lines=tuple(dict.fromkeys(wall.line for wall in by_storey[storey.structure, storey.name])),
            shear_walls=tuple(by_storey[storey.structure, storey.name]),
        )
        for storey in results.storeys
    )
    return Inspection(
        source=results.source,
        length_unit=model.length_unit,
        walls=tuple(map(_wall, model.walls)),
        storeys=storeys,
        other_walls=results.other_walls,
        assumptions=results.assumptions,
        warnings=tuple(dict.fromkeys((*model.doubts, *results.warnings))),
    )


def _wall(wall: WallElement) -> InspectedWall:
    located = wall.located
    return InspectedWall(
        global_id=wall.global_id,
        readable=wall.fault is None,
        reason=wall.fault.message if wall.fault else None,
        start_ft=wall.start_ft if located else None,
        end_ft=wall.end_ft if located else None,
        length_ft=math.dist(wall.start_ft, wall.end_ft) if located else None,
        height_ft=wall.height_ft if located else None,
        thickness_ft=wall.thickness_ft if located else None,
        openings=wall.openings,
        base_ft=wall.base_ft if located else None,
        name=wall.name,
        type_name=wall.type_name,
        curved=wall.curved,
        is_external=wall.is_external,
    )


def _shear_wall(wall: ShearWallResult) -> InspectedShearWall:
    return InspectedShearWall(**{name: getattr(wall, name) for name in InspectedShearWall.__struct_fields__})
