"""The results file. Every output is made from it.

Units are in the names. Plan points are the model's world coordinates. Forces are at design level
(ASD or LRFD) unless their name says `strength`.
"""

from typing import Any, Literal

import msgspec
from msgspec import Struct

from bim_shearwall.errors import InputError
from bim_shearwall.formula import Formula, Step
from bim_shearwall.model.common import Analysis, Axis, Case, Direction, Notice, Opening, Point, Status

FORMAT = 1


class Figure(Struct, frozen=True, gc=False):
    """A labelled value."""

    label: str
    value: float | str
    unit: str = ""
    clause: str = ""


class Table(Struct, frozen=True, kw_only=True):
    title: str
    columns: tuple[str, ...]
    units: tuple[str, ...]  # one for each column; empty for text and ratios
    rows: tuple[tuple[float | str | None, ...], ...]
    note: str = ""


class Check(Struct, frozen=True, kw_only=True, gc=False):
    """One comparison of a demand with a limit, or one thing that could not be compared."""

    code: str
    title: str
    status: Status
    demand: float | None = None
    limit: float | None = None
    unit: str = ""
    case: Case | None = None
    message: str = ""  # when it does not hold: why, and what would fix it
    steps: tuple[Step, ...] = ()


class BuildingCheck(Check, frozen=True, kw_only=True, gc=False):
    structure: str | None = None
    storey: str | None = None
    global_ids: tuple[str, ...] = ()


class LoadReport(Struct, frozen=True, kw_only=True):
    """How one kind of load was worked out."""

    case: Case
    title: str
    figures: tuple[Figure, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()


class Scenario(Struct, frozen=True, kw_only=True):
    """One way that the loads can act. A `scenario` elsewhere is an index into its structure's list."""

    case: Case
    analysis: Analysis
    direction: Literal["x", "y", "both"]
    name: str
    to_design_level: float  # the load factor times rho, already in the forces
    basic: bool  # the full load along one axis in the positive sense: the ones to tabulate


class StructureResult(Struct, frozen=True, kw_only=True):
    id: str
    angle_deg: float  # of its x axis from the model's X
    origin_ft: Point
    loads: tuple[LoadReport, ...] = ()
    scenarios: tuple[Scenario, ...] = ()
    iterations: int = 0


class StoreyShear(Struct, frozen=True, kw_only=True):
    """Cumulative, without rho."""

    case: Case
    direction: Axis
    strength_lbf: float


class PlanWall(Struct, frozen=True, gc=False):
    """A wall that carries no shear, for drawing."""

    global_ids: tuple[str, ...]
    start_ft: Point
    end_ft: Point
    thickness_ft: float


class Drift(Struct, frozen=True, kw_only=True):
    """The largest in a storey, for its height. Seismic drift includes Cd / Ie; wind has no limit."""

    case: Case
    direction: Axis
    drift_in: float
    limit_in: float | None
    at: str  # a wall's or frame's id, or an edge of a diaphragm
    steps: tuple[Step, ...] = ()


class StoreyResult(Struct, frozen=True, kw_only=True):
    structure: str
    name: str
    elevation_ft: float
    height_ft: float
    shears: tuple[StoreyShear, ...] = ()
    status: Status
    global_ids: tuple[str, ...] = ()
    drifts: tuple[Drift, ...] = ()
    plan_walls: tuple[PlanWall, ...] = ()


class DiaphragmForces(Struct, frozen=True, kw_only=True):
    """For the diaphragm's designer. Its strength is not checked."""

    case: Case
    direction: Axis
    unit_shear_plf: float
    chord_lbf: float
    steps: tuple[Step, ...] = ()


class Torsion(Struct, frozen=True, kw_only=True):
    """The rigid analysis of one diaphragm."""

    centre_of_rigidity_ft: Point
    stiffness_x_lbf_per_in: float
    stiffness_y_lbf_per_in: float
    j_lbf_ft2_per_in: float
    moments_lbf_ft: tuple[float, ...]  # about that centre, anticlockwise, by scenario
    ratios: dict[Axis, float] = {}  # largest edge drift over the mean, under earthquake
    amplification: dict[Axis, float] = {}  # Ax


class DiaphragmResult(Struct, frozen=True, kw_only=True):
    """Each tuple of forces has a signed entry for each scenario, along the structure's axes."""

    id: str
    structure: str
    storey: str
    outlines_ft: tuple[tuple[Point, ...], ...]
    applied_lbf: dict[Axis, tuple[float, ...]] = {}  # at this level, with forces given on its lines
    from_above_lbf: dict[Axis, tuple[float, ...]] = {}
    forces: tuple[DiaphragmForces, ...] = ()
    torsion: Torsion | None = None


class Collector(Struct, frozen=True, kw_only=True):
    case: Case
    force_lbf: float  # the largest
    diagram: tuple[Point, ...]  # (distance from the line's start in ft, force in lbf)


class LineResult(Struct, frozen=True, kw_only=True):
    """A line under one diaphragm. Each tuple of forces has a signed entry for each scenario."""

    id: str
    structure: str
    storey: str
    diaphragm: str
    name: str
    direction: Direction
    start_ft: Point
    end_ft: Point
    status: Status
    members: tuple[str, ...]  # ids of its shear walls and frames
    tributary_ft: float  # width, for a flexible diaphragm
    stiffness_lbf_per_in: dict[Case, float] = {}
    shear_lbf: tuple[float, ...] = ()
    from_above_lbf: tuple[float, ...] = ()  # the part of that shear which the storey above brought
    lines_above: tuple[str, ...] = ()  # ids of those that load it through a flexible diaphragm
    collectors: tuple[Collector, ...] = ()
    remedy: str | None = None  # what would fix it, when it fails


class Feed(Struct, frozen=True, gc=False):
    """A wall's shear is the sum of `share` times the shear of each line that feeds it."""

    line: str
    share: float
    weight: float = 0.0  # its claim under the sharing rule; the share is this over the line's
    line_weight: float = 0.0
    weight_unit: str = ""  # nominal "lbf", "ft" or "lbf/in"


class CaseResult(Struct, frozen=True, kw_only=True, gc=False):
    """Capacities are null on a wall that could not be checked."""

    shear_lbf: float
    capacity_lbf: float | None = None
    unit_shear_plf: float | None = None  # the largest that the sheathing carries
    co: float | None = None
    uplift_plf: float | None = None
    stacked_uplift_plf: float | None = None  # also on a wall that only passes t down
    strap_lbf: float | None = None  # the largest corner force
    deflection_in: float | None = None  # seismic: elastic, at strength level without rho; wind: design level
    utilization: float | None = None  # of the sheathing
    part_shears_lbf: tuple[float, ...] = ()
    scenario: int | None = None
    feeds: tuple[Feed, ...] = ()
    steps: tuple[Step, ...] = ()  # for the case that governs the wall
    figures: tuple[Figure, ...] = ()  # forces worth drawing, such as each corner's


class Inflow(Struct, frozen=True, gc=False):
    """Force that arrives from above. Tension is positive."""

    source: str  # the id of a hold-down or post, or of a wall for its uplift t
    force_lbf: float
    share: float = 1.0  # of the source's force; less than 1 through a header


Landing = Literal["foundation", "end", "wall", "opening", "nothing"]


class HoldDown(Struct, frozen=True, kw_only=True, gc=False):
    """A wall's end, or a post that carries one down. Forces are stacked, and the governing ones."""

    at_ft: Point
    storey_tension_lbf: float  # from this storey alone
    tension_lbf: float
    compression_lbf: float
    device: str | None  # null where none is needed, or none in the catalogue is enough
    id: str
    offset_ft: float | None = None  # along its wall
    capacity_lbf: float | None = None
    post: str | None = None
    case: Case | None = None  # with `scenario`, `inflows` and `steps`: for the tension
    scenario: int | None = None
    inflows: tuple[Inflow, ...] = ()
    lands_on: Landing = "foundation"
    steps: tuple[Step, ...] = ()


class PostResult(HoldDown, frozen=True, kw_only=True, gc=False):
    """A post inside a wall or at a jamb, under an end that does not stack."""

    structure: str
    storey: str
    wall: str  # the shear wall or frame above that needs it, and takes its status


class PartResult(Struct, frozen=True, gc=False):
    """A length between two hold-downs."""

    start_ft: float
    end_ft: float
    height_ft: float
    arm_ft: float


class Comparison(Struct, frozen=True, kw_only=True, gc=False):
    """Unfactored, on the wind basis."""

    method: str
    applies: bool
    reason: str | None = None
    nominal_lbf: float | None = None
    strap_lbf: float | None = None  # under the wall's own governing shear
    in_standard: bool = False
    warnings: tuple[str, ...] = ()


class Detailing(Struct, frozen=True, kw_only=True, gc=False):
    """What to build, besides the sheathing. Null where it does not apply."""

    hold_down: str | None = None  # the model alone, as a rule takes it
    hold_down_fastening: str | None = None
    post: str | None = None
    strap: str | None = None
    strap_fastening: str | None = None
    anchor_bolts: str | None = None
    sole_nailing: str | None = None
    uplift_anchorage: str | None = None
    framing_3x: bool = False
    plate_washers: str | None = None
    notes: tuple[str, ...] = ()


class ShearWallResult(Struct, frozen=True, kw_only=True, gc=False):
    id: str
    structure: str
    storey: str
    line: str
    direction: Direction
    global_ids: tuple[str, ...]
    names: tuple[str, ...]
    start_ft: Point
    end_ft: Point
    length_ft: float
    height_ft: float
    openings: tuple[Opening, ...]
    method: str | None
    assembly: str | None
    status: Status
    utilization: float | None  # of the sheathing; `checks` has the other ratios
    reasons: tuple[Notice, ...] = ()
    cases: dict[Case, CaseResult] = {}
    hold_downs: tuple[HoldDown, ...] = ()
    comparison: tuple[Comparison, ...] = ()
    governing_case: Case | None = None
    allowed_methods: tuple[str, ...] = ()  # of the standard's, by the wall's geometry
    type_names: tuple[str, ...] = ()
    base_ft: float = 0.0
    thickness_ft: float = 0.0
    top: tuple[Point, ...] = ()  # (offset, height); empty when level
    parts: tuple[PartResult, ...] = ()
    detailing: Detailing | None = None
    checks: tuple[Check, ...] = ()  # hardware, posts, base connection, drift
    warnings: tuple[Notice, ...] = ()


class WallCheck(Struct, frozen=True, kw_only=True, gc=False):
    """A method's answer to a `WallTask`."""

    id: str
    cases: dict[Case, CaseResult]
    governing_case: Case | None
    comparison: tuple[Comparison, ...] = ()


class FrameResult(Struct, frozen=True, kw_only=True):
    """A frame or proprietary panel, against the capacity that the user gave."""

    id: str
    name: str
    structure: str
    storey: str
    line: str
    direction: Axis
    start_ft: Point
    end_ft: Point
    height_ft: float
    status: Status
    utilization: float | None
    reasons: tuple[Notice, ...] = ()
    cases: dict[Case, CaseResult] = {}
    ends: tuple[HoldDown, ...] = ()  # their anchorage is by others


class OtherWall(Struct, frozen=True, kw_only=True, gc=False):
    global_id: str
    status: Literal["not_shear_wall"] = "not_shear_wall"
    reason: str
    name: str = ""
    message: str = ""


class Reaction(Struct, frozen=True, kw_only=True, gc=False):
    """The worst force of one case on a foundation or a transfer member, both designed by others."""

    source: str  # the id of a hold-down or post; of a wall or frame for shear and the uplift t
    structure: str
    storey: str
    on: Literal["foundation", "transfer"]
    at_ft: Point
    case: Case
    tension_lbf: float = 0.0
    compression_lbf: float = 0.0
    shear_lbf: float = 0.0
    uplift_plf: float = 0.0
    overstrength: bool = False  # the seismic part is multiplied by Omega0


class AssemblyResult(Struct, frozen=True, kw_only=True):
    name: str
    description: str
    nominal_plf: dict[Case, float]
    capacity_plf: dict[Case, float]
    ga_kip_per_in: float
    notes: tuple[str, ...] = ()


class Source(Struct, frozen=True, kw_only=True):
    version: str  # of the program
    model_sha256: str  # without our own entities
    schema: str


class Results(Struct, frozen=True, kw_only=True):
    format: int = FORMAT
    status: Status
    storeys: tuple[StoreyResult, ...]
    shear_walls: tuple[ShearWallResult, ...]
    other_walls: tuple[OtherWall, ...]
    assumptions: tuple[Notice, ...]
    warnings: tuple[Notice, ...]
    source: Source
    criteria: tuple[Figure, ...] = ()
    not_covered: tuple[Notice, ...] = ()  # what this program leaves to others
    checks: tuple[BuildingCheck, ...] = ()
    structures: tuple[StructureResult, ...] = ()
    diaphragms: tuple[DiaphragmResult, ...] = ()
    lines: tuple[LineResult, ...] = ()
    frames: tuple[FrameResult, ...] = ()
    posts: tuple[PostResult, ...] = ()
    reactions: tuple[Reaction, ...] = ()
    assemblies: tuple[AssemblyResult, ...] = ()
    formulas: dict[str, Formula] = {}
    project: dict[str, Any] = {}  # the project file as it was understood, with its own keys

    def to_json(self) -> bytes:
        return msgspec.json.encode(self) + b"\n"

    @classmethod
    def from_json(cls, data: bytes | str) -> "Results":
        try:
            version = msgspec.json.decode(data, type=_Versioned).format
            if version > FORMAT:
                raise InputError(f"these results are in format {version}; upgrade bim-shearwall to read them")
            return msgspec.json.decode(data, type=cls)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            raise InputError(f"not a results file written by bim-shearwall: {error}") from None


class _Versioned(Struct):
    format: int
