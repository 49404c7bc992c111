"""Results built by hand, for testing the outputs without running a check."""

from msgspec.structs import replace

from bim_shearwall.model.common import Notice, worst
from bim_shearwall.model.results import (
    AssemblyResult,
    BuildingCheck,
    CaseResult,
    Check,
    Detailing,
    FrameResult,
    HoldDown,
    PostResult,
    Reaction,
    Results,
    ShearWallResult,
    Source,
    StoreyResult,
)

HOSTILE_NAME = "=1+1<script>"


def global_id(number):
    return f"0{number:021d}"


def wall(number, status="pass", **changes):
    """A 16 ft wall along X, at y = 10 ft times its number."""
    y, mark = 10.0 * number, f"1-{number}-1"
    ends = tuple(
        HoldDown(
            id=f"{mark}{letter}",
            at_ft=(x, y),
            offset_ft=x,
            storey_tension_lbf=2000.0,
            tension_lbf=3000.0,
            compression_lbf=3500.0,
            device="HDUE3-SDS3",
            capacity_lbf=3790.0,
            post="2-2x4",
            case="wind",
        )
        for letter, x in (("a", 0.0), ("b", 16.0))
    )
    result = ShearWallResult(
        id=mark,
        structure="1",
        storey="Level 1",
        line=str(number),
        direction="x",
        global_ids=(global_id(number),),
        names=(f"Wall {number}",),
        start_ft=(0.0, y),
        end_ft=(16.0, y),
        length_ft=16.0,
        height_ft=8.0,
        openings=(),
        method="segmented",
        assembly="SW6",
        status=status,
        utilization=4000 / 5840,
        cases={"wind": CaseResult(shear_lbf=4000.0, capacity_lbf=5840.0, unit_shear_plf=250.0)},
        governing_case="wind",
        hold_downs=ends,
        detailing=Detailing(
            hold_down="HDUE3-SDS3", post="2-2x4", anchor_bolts="5/8 in bolts at 48 in, 2x sill"
        ),
    )
    return replace(result, **changes)


def results_of(*walls, **changes):
    status = worst(wall.status for wall in walls) if walls else "not_checked"
    results = Results(
        status=status,
        storeys=(
            StoreyResult(structure="1", name="Level 1", elevation_ft=0.0, height_ft=9.0, status=status),
        ),
        shear_walls=walls,
        other_walls=(),
        assumptions=(),
        warnings=(),
        source=Source(version="0.1.0", model_sha256="ab" * 32, schema="IFC4"),
    )
    return replace(results, **changes)


def mixed_results():
    """A wall of each status, a frame, a post, a reaction and a failing building check."""
    beyond = replace(wall(5).hold_downs[0], tension_lbf=20000.0, device=None, capacity_lbf=None)
    return results_of(
        wall(1),
        wall(2, "proposed"),
        wall(3, "estimated", method="sugiyama"),
        wall(
            4,
            "not_checked",
            reasons=(Notice("unreadable", "Its body could not be read."),),
            start_ft=(0.0, 0.0),
            end_ft=(0.0, 0.0),
            length_ft=0.0,
            method=None,
            assembly=None,
            utilization=None,
            cases={},
            governing_case=None,
            hold_downs=(),
            detailing=None,
        ),
        wall(
            5,
            "fail",
            names=(HOSTILE_NAME,),
            hold_downs=(beyond,),
            checks=(
                Check(code="hold_down", title="Hold-down", status="fail", message="Needs a rod system."),
            ),
        ),
        checks=(
            BuildingCheck(
                code="open_front",
                title="Open front",
                status="fail",
                message="The diaphragm overhangs by 12 ft.",
                structure="1",
                storey="Level 1",
                global_ids=(global_id(1),),
            ),
        ),
        frames=(
            FrameResult(
                id="1-F-1",
                name="Garage frame",
                structure="1",
                storey="Level 1",
                line="F",
                direction="y",
                start_ft=(20.0, 0.0),
                end_ft=(20.0, 16.0),
                height_ft=8.0,
                status="pass",
                utilization=0.5,
                ends=(replace(beyond, id="1-F-1a", at_ft=(20.0, 0.0)),),
            ),
        ),
        posts=(
            PostResult(
                id="P1",
                structure="1",
                storey="Level 1",
                wall="1-2-1",
                at_ft=(5.0, 20.0),
                storey_tension_lbf=0.0,
                tension_lbf=1000.0,
                compression_lbf=1200.0,
                device="DTT2Z",
            ),
        ),
        reactions=(
            Reaction(
                source="1-1-1a",
                structure="1",
                storey="Level 1",
                on="foundation",
                at_ft=(-10.0, 10.0),
                case="wind",
                tension_lbf=3000.0,
            ),
        ),
        assemblies=(
            AssemblyResult(
                name="SW6",
                description="15/32 in OSB, 8d at 6 in",
                nominal_plf={"wind": 730.0, "seismic": 730.0},
                capacity_plf={"wind": 365.0, "seismic": 730 / 2.8},
                ga_kip_per_in=13.0,
            ),
        ),
    )
