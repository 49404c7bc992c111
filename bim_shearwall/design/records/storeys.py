"""The record of each storey: its shears and its largest drifts."""

from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.formula import Trace
from bim_shearwall.load_path.members import Member
from bim_shearwall.model.building import Wall
from bim_shearwall.model.common import AXES, CASES
from bim_shearwall.model.loading import LoadPattern
from bim_shearwall.model.results import Drift, PlanWall, StoreyResult, StoreyShear


def storey_record(design: StructureDesign, index: int, unused: list[Member]) -> StoreyResult:
    """Its status is left as `pass`, for its walls' final checks to settle."""
    structure = design.structure
    storey = structure.storeys[index]
    walls = [
        *storey.other_walls,
        *(m.element for m in unused if m.storey == index and isinstance(m.element, Wall)),
    ]
    shears = []
    for case in CASES:
        for axis in AXES:
            patterns = [p for p in design.loading.patterns if (p.case, p.direction) == (case, axis)]
            if patterns:
                strength_lbf = max(_shear_lbf(design, pattern, index) for pattern in patterns)
                shears.append(StoreyShear(case=case, direction=axis, strength_lbf=strength_lbf))
    return StoreyResult(
        structure=structure.id,
        name=storey.name,
        elevation_ft=storey.elevation_ft,
        height_ft=storey.height_ft,
        shears=tuple(shears),
        status="pass",
        global_ids=storey.global_ids,
        drifts=tuple(drift for shear in shears if (drift := _drift(design, index, shear))),
        plan_walls=tuple(
            PlanWall(
                w.global_ids, structure.to_world(w.start_ft), structure.to_world(w.end_ft), w.thickness_ft
            )
            for w in walls
        ),
    )


def _shear_lbf(design: StructureDesign, pattern: LoadPattern, index: int) -> float:
    diaphragms = [d.id for storey in design.structure.storeys[index:] for d in storey.diaphragms]
    spread = sum(band.force_lbf for name in diaphragms for band in pattern.bands.get(name, ()))
    return float(spread + sum(force for (storey, _), force in pattern.line_forces.items() if storey >= index))


def _drift(design: StructureDesign, index: int, shear: StoreyShear) -> Drift | None:
    seismic = design.loading.seismic if shear.case == "seismic" else None
    found = [
        (drift, line)
        for drift, line in zip(design.drifts.get(shear.case, ()), design.path.lines, strict=False)
        if line.deck.storey == index and line.line.direction in (shear.direction, "skew")
    ]
    if not found:
        return None
    drift, line = max(found, key=lambda pair: pair[0].ratio(seismic))
    calc = Trace()
    return Drift(
        case=shear.case,
        direction=shear.direction,
        drift_in=drift.inches(seismic, calc),
        limit_in=drift.limit_in(seismic, calc) if seismic else None,
        at=f"line {line.line.name}" if drift.edge_factor == 1 else f"the edge beyond line {line.line.name}",
        steps=calc.steps,
    )
