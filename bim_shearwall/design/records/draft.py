"""The results before each wall's final check."""

from collections.abc import Iterator

from bim_shearwall._version import __version__
from bim_shearwall.design.office import Office
from bim_shearwall.design.records import basis
from bim_shearwall.design.records.structure import Records
from bim_shearwall.model import results as out
from bim_shearwall.model.building import Building, Unplaced
from bim_shearwall.model.common import CASES
from bim_shearwall.model.elements import Model
from bim_shearwall.model.wall import Sheathing
from bim_shearwall.standards.sdpws.capacity import design_capacity


def draft_results(model: Model, building: Building, records: Records, office: Office) -> out.Results:
    project = office.project
    walls = (*records.walls, *map(_unplaced, building.unplaced))
    # An IFC wall that is a shear wall in one storey is not listed again for another.
    listed = {global_id for wall in walls for global_id in wall.global_ids}
    left_out = (
        out.OtherWall(global_id=wall.global_id, reason=wall.reason, name=wall.name, message=wall.message)
        for wall in building.left_out
    )
    others = {wall.global_id: wall for wall in (*left_out, *records.unused) if wall.global_id not in listed}
    assumptions = (*basis.assumptions(project), *building.assumptions, *records.assumptions)
    return out.Results(
        status="pass",
        storeys=tuple(records.storeys),
        shear_walls=walls,
        other_walls=tuple(others.values()),
        assumptions=tuple(dict.fromkeys((*assumptions, *office.catalogue.assumptions()))),
        warnings=tuple(dict.fromkeys((*model.warnings, *building.warnings, *records.warnings))),
        source=out.Source(version=__version__, model_sha256=model.sha256, schema=model.schema),
        criteria=tuple(basis.criteria(project)),
        not_covered=(*basis.NOT_COVERED, *office.catalogue.not_covered()),
        checks=(*_doubts(model, building, bool(records.walls or records.frames)), *records.checks),
        structures=tuple(records.structures),
        diaphragms=tuple(records.diaphragms),
        lines=tuple(records.lines),
        frames=tuple(records.frames),
        posts=tuple(records.posts),
        reactions=tuple(records.reactions),
        assemblies=tuple(
            _assembly(sheathing, office)
            for sheathing in sorted(records.sheathings.values(), key=lambda s: (s.nominal_wind_plf, s.name))
        ),
        project=project.to_data(),
    )


def _doubts(model: Model, building: Building, any_shear_wall: bool) -> Iterator[out.BuildingCheck]:
    for doubt in (*model.doubts, *building.doubts):
        yield out.BuildingCheck(
            code=doubt.code,
            title="The model",
            status="not_checked",
            message=doubt.message,
            global_ids=doubt.global_ids,
        )
    if not any_shear_wall:
        message = (
            "None of the model's walls is a usable wood shear wall; each one's reason is listed. Give "
            'walls shear_wall = true in a rule, or set candidates = "all".'
        )
        yield out.BuildingCheck(
            code="no_shear_walls", title="Shear walls", status="not_checked", message=message
        )


def _unplaced(wall: Unplaced) -> out.ShearWallResult:
    return out.ShearWallResult(
        id=f"unplaced-{wall.global_id}",
        structure="",
        storey=wall.container,
        line="",
        direction="skew",
        global_ids=(wall.global_id,),
        names=(wall.name,),
        start_ft=(0.0, 0.0),
        end_ft=(0.0, 0.0),
        length_ft=0.0,
        height_ft=0.0,
        openings=(),
        method=None,
        assembly=None,
        status="not_checked",
        utilization=None,
        reasons=(wall.fault,),
    )


def _assembly(sheathing: Sheathing, office: Office) -> out.AssemblyResult:
    nominal = {case: sheathing.nominal_plf(case) for case in CASES}
    return out.AssemblyResult(
        name=sheathing.name,
        description=sheathing.description,
        nominal_plf=nominal,
        capacity_plf={case: design_capacity(plf, case, office.basis) for case, plf in nominal.items()},
        ga_kip_per_in=sheathing.ga_seismic_kip_per_in,
        notes=sheathing.notes,
    )
