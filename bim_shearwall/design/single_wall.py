"""One wall with no model: its design, its working, and every method side by side."""

from collections.abc import Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from bim_shearwall.design.office import Office
from bim_shearwall.design.options import hardware_count
from bim_shearwall.design.single_wall_sizing import SizedWall, WallLoads, lightest_chords, size_wall
from bim_shearwall.formula import Formula, Step, describe, worked
from bim_shearwall.methods.check import check_wall
from bim_shearwall.methods.compare import compare_methods
from bim_shearwall.methods.registry import STANDARD_METHODS, method_named
from bim_shearwall.model.common import Notice, Status, holds
from bim_shearwall.model.input_file import load_file, validated
from bim_shearwall.model.results import CaseResult, Check, HoldDown, PartResult, ShearWallResult
from bim_shearwall.model.wall import Layout, Restraint, Sheathing, WallShape, WallSpec
from bim_shearwall.model.wall_file import Wall, WallFile


class SingleWall(Struct, frozen=True, kw_only=True):
    """`wall` is one record of a results file's `shear_walls`; `formulas` explains its steps."""

    wall: ShearWallResult
    formulas: dict[str, Formula]
    design_level: str  # "ASD" or "LRFD"
    sheathing: str  # the assembly, in words
    notes: tuple[str, ...]  # where its values come from

    def equations(self) -> list[str]:
        """Each equation of the wall, its ends and its hardware, with the values put in."""
        return [worked(self.formulas[step.formula], step) for step in _steps(self.wall)]


def check_single_wall(wall_file: str | PathLike[str] | Mapping[str, Any]) -> SingleWall:
    """Check the wall in a wall file, given by its path or as its tables. Raises InputError."""
    if isinstance(wall_file, Mapping):
        file = validated(WallFile, wall_file)
    else:
        file = load_file(WallFile, Path(wall_file), "wall file")
    wall, office = file.wall, Office(file.project())
    loads, shape = WallLoads.of(file), wall.shape()
    sheathings = (office.schedule.named(wall.assembly),) if wall.assembly else office.schedule.lightest_first
    specs = [_spec(shape, sheathing, wall, loads, office) for sheathing in sheathings]
    names = STANDARD_METHODS if wall.method == "auto" else (wall.method,)
    answers = [(spec, method_named(name).lay_out(spec)) for spec in specs for name in names]
    options = [(spec, answer) for spec, answer in answers if isinstance(answer, Layout)]
    record = _record(wall, specs[-1], loads)
    if options:
        sized = _choose(options, wall, loads, office)
        spec, record = sized.task.spec, _checked(record, sized, wall)
    else:
        spec, reason = answers[0]
        assert isinstance(reason, Notice)
        comparison = compare_methods(spec, lightest_chords(spec, wall, office), loads.shear_lbf)
        record = replace(record, reasons=(reason,), comparison=comparison)
    editions = (file.code.sdpws, file.code.asce7)
    keys = sorted({step.formula for step in _steps(record)})
    return SingleWall(
        wall=record,
        formulas={key: describe(key, editions) for key in keys},
        design_level=file.code.basis.upper(),
        sheathing=spec.sheathing.description,
        notes=spec.sheathing.notes,
    )


def _spec(shape: WallShape, sheathing: Sheathing, wall: Wall, loads: WallLoads, office: Office) -> WallSpec:
    device_lbf = 0.0
    if wall.strap:
        office.catalogue.straps(sheathing.species, wall.strap)  # refuse a mistyped name, needed or not
    if wall.hold_down:
        rows = office.catalogue.anchors(sheathing.species, None, wall.hold_down, wall.stud_depth_in)
        device_lbf = rows[0].capacity_lbf if rows else 0.0
    dead_plf = loads.weight_psf * shape.height_ft + wall.dead_load_plf if loads.dead_factor else 0.0
    restraint = Restraint(device_lbf, dead_plf, (wall.corner_return_ft,) * 2, loads.uplift_plf)
    return WallSpec(shape, sheathing, office.basis, restraint)


def _choose(
    options: list[tuple[WallSpec, Layout]], wall: Wall, loads: WallLoads, office: Office
) -> SizedWall:
    """Of those that hold, the least hardware and then the lightest sheathing. Failing that, the nearest."""
    tried = []
    for spec, layout in sorted(options, key=lambda option: hardware_count(option[1])):
        sized = size_wall(spec, layout, wall, loads, office)
        if holds(sized.utilization, 1.0) and all(check.status == "pass" for check in sized.checks):
            return sized
        tried.append(sized)
    # A wall that only its hardware fails needs no heavier sheathing.
    return min(tried, key=lambda sized: (max(sized.utilization, 1.0), _fails(sized)))


def _fails(sized: SizedWall) -> bool:
    return any(check.status == "fail" for check in sized.checks)


def _record(wall: Wall, spec: WallSpec, loads: WallLoads) -> ShearWallResult:
    shape = spec.shape
    return ShearWallResult(
        id=wall.name,
        structure="1",
        storey="1",
        line="A",
        direction="x",
        global_ids=(),
        names=(wall.name,),
        start_ft=(0.0, 0.0),
        end_ft=(shape.length_ft, 0.0),
        length_ft=shape.length_ft,
        height_ft=shape.height_ft,
        openings=shape.openings,
        method=None if wall.method == "auto" else wall.method,
        assembly=spec.sheathing.name if wall.assembly else None,
        status="not_checked",
        utilization=None,
        cases={wall.case: CaseResult(shear_lbf=loads.shear_lbf)},
        governing_case=wall.case,
        allowed_methods=tuple(
            n for n in STANDARD_METHODS if isinstance(method_named(n).lay_out(spec), Layout)
        ),
        warnings=loads.assumptions,
    )


def _checked(record: ShearWallResult, sized: SizedWall, wall: Wall) -> ShearWallResult:
    answer, layout = check_wall(sized.task), sized.layout
    result = answer.cases[wall.case]
    status, reasons = _verdict(sized, result, wall)
    gypsum = wall.case == "seismic" and sized.task.spec.sheathing.gypsum_resists_seismic
    return replace(
        record,
        method=layout.method,
        assembly=sized.task.spec.sheathing.name,
        status=status,
        utilization=result.utilization,
        reasons=tuple(reasons),
        cases={wall.case: replace(result, stacked_uplift_plf=result.uplift_plf)},
        hold_downs=sized.hold_downs,
        comparison=answer.comparison,
        parts=tuple(PartResult(p.start_ft, p.end_ft, p.height_ft, p.arm_ft) for p in layout.parts),
        detailing=sized.detailing,
        checks=sized.checks,
        warnings=(*layout.warnings, *[_GYPSUM] * gypsum, *record.warnings),
    )


_GYPSUM = Notice(
    "gypsum_resists_seismic",
    "Gypsum may resist earthquake only in design categories A to D, under a shear worked out with R = 2.",
)


def _verdict(sized: SizedWall, result: CaseResult, wall: Wall) -> tuple[Status, list[Notice]]:
    reasons = [Notice(check.code, check.message) for check in sized.checks if check.status == "fail"]
    if not holds(sized.utilization, 1.0):
        message = (
            f"The shear of {result.shear_lbf:,.0f} lbf is over the capacity of {result.capacity_lbf:,.0f} lbf"
            + ("." if wall.assembly else ", and nothing in the schedule is stronger.")
        )
        reasons.insert(0, Notice("shear_capacity", message))
    if reasons:
        return "fail", reasons
    if doubts := [Notice(check.code, check.message) for check in sized.checks if check.status != "pass"]:
        return "not_checked", doubts
    method = method_named(sized.layout.method)
    if not method.in_standard or sized.task.spec.sheathing.estimated:
        how = "a capacity from panel rotation" if method.in_standard else f"the method {method.name}"
        return "estimated", [Notice("outside_standard", f"It holds by {how}, which is outside the standard.")]
    supplied = {
        "assembly": not wall.assembly,
        "hold-downs": not wall.hold_down and any(end.tension_lbf > 0 for end in sized.hold_downs),
        "straps": not wall.strap and bool(result.strap_lbf),
    }
    if ours := [what for what, by_us in supplied.items() if by_us]:
        return "proposed", [Notice("proposed", f"The program chose the {' and '.join(ours)}.")]
    return "pass", []


def _steps(record: ShearWallResult) -> Iterator[Step]:
    holders: list[CaseResult | HoldDown | Check] = [
        *record.cases.values(),
        *record.hold_downs,
        *record.checks,
    ]
    for holder in holders:
        yield from holder.steps
