"""Our property sets. The writer, the IDS files and the templates in schemas/ are all made from these."""

from typing import Literal, NamedTuple

from bim_shearwall.model.common import BEST_TO_WORST, CASES

APPLICATION = "bim-shearwall"
NOT_SHEAR_WALL = "NOT_SHEAR_WALL"
NOT_APPLICABLE = "NOT_APPLICABLE"

Unit = Literal["lbf", "plf", "in"]

_STATUSES = tuple(status.upper() for status in BEST_TO_WORST)
_MEASURES: dict[Unit, str] = {
    "lbf": "IfcForceMeasure",
    "plf": "IfcLinearForceMeasure",
    "in": "IfcLengthMeasure",
}


class Property(NamedTuple):
    name: str
    description: str
    measure: str = "IfcLabel"
    unit: Unit | None = None
    choices: tuple[str, ...] = ()


class PropertySet(NamedTuple):
    name: str
    description: str
    entities: tuple[str, ...]
    properties: tuple[Property, ...]


def _quantity(name: str, description: str, unit: Unit) -> Property:
    return Property(name, description, _MEASURES[unit], unit)


INPUT = PropertySet(
    "ShearWall_Input",
    "The engineer's choices for a wall or wall type. The project file wins over them.",
    ("IfcWall", "IfcWallType"),
    (
        Property("IsShearWall", "Whether the wall resists wind and earthquake.", "IfcBoolean"),
        Property("Method", "The design method, such as auto, segmented, perforated or ftao."),
        Property("Assembly", "The name of an assembly in the project file or the default schedule."),
        Property("HoldDown", "The model of a hold-down in the catalogue."),
    ),
)

WALL = PropertySet(
    "ShearWall_Result",
    "The check of the worst shear wall that this wall is part of. Forces are at design level (ASD or LRFD).",
    ("IfcWall",),
    (
        Property("Status", "The result of the check.", choices=(*_STATUSES, NOT_SHEAR_WALL)),
        Property("Reason", "Why the wall has that status.", "IfcText"),
        Property("Detail", "More on why the wall is not a shear wall.", "IfcText"),
        Property("Id", "The ids of all the shear walls that it is part of, the worst first.", "IfcText"),
        Property("Line", "The shear line."),
        Property("Method", "The design method."),
        Property("Assembly", "The sheathing and nailing."),
        Property("Utilization", "The sheathing's demand over its capacity.", "IfcRatioMeasure"),
        Property("GoverningCase", "The case that governs the sheathing.", choices=CASES),
        _quantity("Shear", "The shear in the governing case.", "lbf"),
        _quantity("Capacity", "The shear capacity in the governing case.", "lbf"),
        _quantity("UnitShear", "The largest unit shear in the sheathing, in the governing case.", "plf"),
        _quantity("HoldDownTension", "The largest stacked tension at an end, in either case.", "lbf"),
        Property("HoldDown", "The device at that end."),
        Property("Co", "The opening adjustment factor of a perforated wall.", "IfcRatioMeasure"),
        _quantity("Uplift", "The stacked uplift t along the sole plate, in the worse case.", "plf"),
        _quantity("StrapForce", "The largest force at an opening's corner, in either case.", "lbf"),
        _quantity("Deflection", "The deflection in the governing case; elastic for seismic.", "in"),
    ),
)

STOREY = PropertySet(
    "ShearWall_Storey",
    "The storey's verdict and its cumulative shears, at strength level and without rho.",
    ("IfcBuildingStorey",),
    (
        Property("Status", "The worst status in the storey.", choices=(*_STATUSES, NOT_APPLICABLE)),
        Property("Reason", "Why the storey has no results.", "IfcText"),
        Property("Storey", "Its name in the results."),
        Property("Structure", "The structure that the shears belong to."),
        _quantity("WindShearX", "The wind shear along the structure's x axis.", "lbf"),
        _quantity("WindShearY", "The wind shear along the structure's y axis.", "lbf"),
        _quantity("SeismicShearX", "The seismic shear along the structure's x axis.", "lbf"),
        _quantity("SeismicShearY", "The seismic shear along the structure's y axis.", "lbf"),
        Property("OtherStructures", "The status and shears of other structures on this storey.", "IfcText"),
    ),
)

BUILDING = PropertySet(
    "ShearWall_Building",
    "The verdict on the whole model. It aids the engineer of record, and does not replace one.",
    ("IfcBuilding",),
    (
        Property("Status", "The worst status of any wall or building-level check.", choices=_STATUSES),
        Property("Reason", "What fails, is estimated or is not checked.", "IfcText"),
        Property("Criteria", "The standards, design basis and site values.", "IfcText"),
        Property("NotCovered", "What the check leaves to others.", "IfcText"),
        Property("ShearWalls", "The number of shear walls.", "IfcInteger"),
        Property("Format", "The version of these property sets and of the results file.", "IfcInteger"),
        Property("Program", "The program and its version."),
        Property("ModelSHA256", "The SHA-256 of the model without these results.", "IfcIdentifier"),
    ),
)

RESULT_SETS = (WALL, STOREY, BUILDING)
