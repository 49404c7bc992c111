"""Opens a model with ifcopenshell, keeping the parser's log, and finds its units."""

import math
import tempfile
from pathlib import Path
from typing import Any, cast

import ifcopenshell
from msgspec import Struct

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read.faults import MALFORMED, Entity, text

_METRES_PER_FOOT = 0.3048
_PREFIXES = {None: 1.0, "KILO": 1e3, "HECTO": 1e2, "DECA": 10.0, "DECI": 0.1, "CENTI": 0.01, "MILLI": 1e-3}
_PREFIXES |= {"MICRO": 1e-6}
_NAMED_METRES = {"foot": 0.3048, "feet": 0.3048, "inch": 0.0254, "yard": 0.9144}


class Parsed(Struct, frozen=True, kw_only=True):
    file: Any  # an entity does not keep its file alive, so this must outlive them all
    project: Entity
    length_unit: str
    feet: float  # in one length unit
    radians: float  # in one angle unit


def open_file(step: str) -> tuple[Any, tuple[str, ...]]:
    """The file and the parser's complaints, which it makes nowhere else."""
    log = cast(Any, ifcopenshell.logger)()
    log.output_format(log.FMT_INMEMORY)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "model.ifc")  # only a file on disk can be given a log of its own
        try:
            path.write_bytes(step.encode("utf-8", "replace"))
        except OSError as error:
            raise InputError(
                f"The model cannot be copied to the temporary folder: {error.strerror}."
            ) from None
        try:
            file = ifcopenshell.open(path, logger=log)
        except (ifcopenshell.Error, RuntimeError, OSError) as error:
            cause = next((entry.message for entry in reversed(log.log_messages())), str(error))
            raise InputError(f"The model is not valid IFC ({cause[:200]}). Export it again.") from None
    return file, tuple(entry.message for entry in log.log_messages() if entry.severity >= log.LOG_WARNING)


def with_units(file: Any) -> Parsed:
    projects = file.by_type("IfcProject")
    if not projects:
        raise InputError("The model has no IfcProject, so its length unit is unknown. Export it again.")
    try:
        lengths = [_unit(unit) for project in projects for unit in units_of(project, "LENGTHUNIT")]
        angles = [_unit(unit) for unit in units_of(projects[0], "PLANEANGLEUNIT")]
    except MALFORMED:
        raise InputError("The model's length or angle unit cannot be read. Export it again.") from None
    if not lengths:
        raise InputError("The model declares no length unit. Set the project's units and export it again.")
    name, metres = lengths[0]
    if any(not math.isclose(other, metres, rel_tol=1e-5) for _, other in lengths):
        raise InputError("The model declares more than one length unit. Export it again as one project.")
    if not math.isclose(metres, _NAMED_METRES.get(name, metres), rel_tol=1e-3):
        raise InputError(
            f"The model's length unit is named {name!r} but defined as {metres:g} m, "
            "so its scale is unknown. Export it again."
        )
    return Parsed(
        file=file,
        project=projects[0],
        length_unit=name,
        feet=metres / _METRES_PER_FOOT,
        radians=angles[0][1] if angles else 1.0,
    )


def units_of(project: Entity, kind: str) -> list[Entity]:
    units = project[8][0] if project[8] is not None else ()
    return [unit for unit in units if unit.is_a("IfcNamedUnit") and unit[1] == kind]


def _unit(unit: Entity) -> tuple[str, float]:
    """Its name, and its size in metres or radians."""
    name, size, seen = "", 1.0, set()
    while unit.is_a("IfcConversionBasedUnit"):
        seen.add(unit.id())
        name, size, unit = name or text(unit[2]).lower(), size * unit[3][0][0], unit[3][1]
        if not 1e-9 < size < 1e9 or unit.id() in seen:
            raise ValueError(name)
    if unit[3] not in ("METRE", "RADIAN"):
        raise ValueError(unit[3])
    return name or f"{unit[2] or ''}{unit[3]}".lower(), size * _PREFIXES[unit[2]]
