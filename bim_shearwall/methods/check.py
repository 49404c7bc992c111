"""The final check of one wall by its chosen method, with the working for the case that governs."""

from msgspec.structs import replace

from bim_shearwall.formula import Calc, Trace, formula, untraced
from bim_shearwall.methods.base import UnitCapacities, WallMethod, capacity_of_length
from bim_shearwall.methods.compare import compare_methods
from bim_shearwall.methods.deflection import part_deflection
from bim_shearwall.methods.registry import method_named
from bim_shearwall.model.common import Notice
from bim_shearwall.model.results import CaseResult, WallCheck
from bim_shearwall.model.wall import Demand, Layout, WallTask
from bim_shearwall.standards.sdpws.capacity import design_capacity


@formula("U", "", "Demand over capacity")
def shear_utilization(V: float, V_cap: float) -> float:
    """Utilization of the sheathing."""
    return V / V_cap


def check_wall(task: WallTask) -> WallCheck:
    method = method_named(task.method) if task.method else None
    layout = method.lay_out(task.spec) if method else None
    if method is None or layout is None or isinstance(layout, Notice):
        cases = {d.case: CaseResult(shear_lbf=float(sum(map(abs, d.part_shears_lbf)))) for d in task.demands}
        governing = max(task.demands, key=lambda d: cases[d.case].shear_lbf, default=None)
    else:
        cases = {demand.case: _case(task, layout, demand) for demand in task.demands}
        governing = max(task.demands, key=lambda d: cases[d.case].utilization or 0.0, default=None)
        if governing:
            cases[governing.case] = _with_working(task, method, layout, governing, cases[governing.case])
    case = governing.case if governing else None
    shear = cases[case].shear_lbf if case else None
    return WallCheck(
        id=task.id,
        cases=cases,
        governing_case=case,
        comparison=compare_methods(task.spec, task.chords, shear) if task.compare else (),
    )


def _case(task: WallTask, layout: Layout, demand: Demand) -> CaseResult:
    shears = tuple(float(abs(shear)) for shear in demand.part_shears_lbf)
    loaded = list(zip(layout.parts, shears, strict=True))
    capacities = _capacities(task, layout, demand)
    utilization = max(map(shear_utilization, shears, capacities))
    total = sum(shears)
    return CaseResult(
        shear_lbf=total,
        # The wall is full when its first part is, which is short of the sum unless they share by capacity.
        capacity_lbf=total / utilization if utilization else sum(capacities),
        unit_shear_plf=max(part.unit_shear_plf * shear for part, shear in loaded),
        co=min((part.co for part in layout.parts if part.co is not None), default=None),
        uplift_plf=max((part.uplift_plf * shear for part, shear in loaded if part.uplift_plf), default=None),
        strap_lbf=max((part.strap_lbf * shear for part, shear in loaded if part.strap_lbf), default=None),
        deflection_in=max(_deflection(task, layout, demand, i) for i in range(len(shears))),
        utilization=utilization,
        part_shears_lbf=shears,
    )


def _capacities(task: WallTask, layout: Layout, demand: Demand) -> list[float]:
    return [
        design_capacity(part.nominal_lbf(demand.case), demand.case, task.spec.basis) for part in layout.parts
    ]


def _deflection(task: WallTask, layout: Layout, demand: Demand, index: int, calc: Calc = untraced) -> float:
    shear = demand.part_shears_lbf[index] * demand.to_deflection_level
    added = demand.added_tension_lbf[index]
    return part_deflection(layout.parts[index], task.spec, task.chords, demand.case, shear, added, calc)


def _with_working(
    task: WallTask, method: WallMethod, layout: Layout, demand: Demand, result: CaseResult
) -> CaseResult:
    spec, case, shears, trace = task.spec, demand.case, result.part_shears_lbf, Trace()
    figures = []
    if method.show:
        figures = method.show(spec, layout, case, shears, trace)
    else:
        unit = UnitCapacities(spec, case, trace)
        for number, part in enumerate(layout.parts, 1):
            length = part.nominal_lbf(case) / spec.sheathing.counted(part.one_face).nominal_plf(case)
            trace(capacity_of_length, unit.of(part), length, note=f"part {number}")
    capacities, indexes = _capacities(task, layout, demand), range(len(shears))
    fullest = max(indexes, key=lambda i: shears[i] / capacities[i])
    note = f"part {fullest + 1}" if len(shears) > 1 else ""
    trace(shear_utilization, shears[fullest], capacities[fullest], note=note)
    furthest = max(indexes, key=lambda i: _deflection(task, layout, demand, i)) if len(shears) > 1 else 0
    _deflection(task, layout, demand, furthest, trace)
    sheathing = spec.sheathing.counted(all(part.one_face for part in layout.parts))
    table = sheathing.wind_steps if case == "wind" else sheathing.seismic_steps
    return replace(result, steps=table + trace.steps, figures=tuple(figures))
