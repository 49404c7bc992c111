"""Gathers what `inspect` shows from a model's elements and its results without loads."""

import math
from collections import defaultdict

from bim_shearwall.design.catalogue import Catalogue
from bim_shearwall.design.records import basis
from bim_shearwall.model.common import Notice
from bim_shearwall.model.elements import Model, WallElement
from bim_shearwall.model.inspection import InspectedShearWall, InspectedStorey, InspectedWall, Inspection
from bim_shearwall.model.project import Project
from bim_shearwall.model.results import Results, ShearWallResult
from bim_shearwall.reports import display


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
    unmet = (check for check in results.checks if display.needs_attention(check.status))
    doubts = (Notice(check.code, display.check_text(check), check.global_ids) for check in unmet)
    # What is assumed in designing the walls has no bearing on how they were read.
    project = Project.model_validate(results.project)
    of_design = {*basis.assumptions(project), *Catalogue(project).assumptions()}
    return Inspection(
        source=results.source,
        length_unit=model.length_unit,
        walls=tuple(map(_wall, model.walls)),
        storeys=storeys,
        other_walls=results.other_walls,
        assumptions=tuple(notice for notice in results.assumptions if notice not in of_design),
        warnings=tuple(notice for notice in (*doubts, *results.warnings) if notice.code != "no_load"),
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
        parent=wall.parent,
        legs=tuple(map(_wall, wall.legs)),
    )


def _shear_wall(wall: ShearWallResult) -> InspectedShearWall:
    return InspectedShearWall(**{name: getattr(wall, name) for name in InspectedShearWall.__struct_fields__})
