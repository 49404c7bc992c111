"""What stops one element from being read, and the limits that stop a whole file."""

from typing import Any

from shapely.errors import ShapelyError

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Notice

Entity = Any
"""An ifcopenshell instance. Attributes are read by position, which is faster than by name."""

MAX_WALLS = 100_000
MAX_NESTING = 100  # placements, mapped items, curves or parts within one another
MAX_SOLIDS = 20_000  # in one element
MAX_COORDINATE_FT = 1e9

# The parser does not check attribute types, so a malformed entity shows as one of these when used.
MALFORMED = (TypeError, ValueError, LookupError, AttributeError, ArithmeticError, RuntimeError, ShapelyError)


class Unreadable(Exception):
    """One element cannot be read. The cause completes "it cannot be read because ..."."""

    def __init__(self, code: str, cause: str) -> None:
        super().__init__(cause)
        self.code = code
        self.cause = cause


FAILURES = (Unreadable, *MALFORMED)


class Unsupported(Exception):
    """A shape that the direct reader leaves to OpenCascade."""


def too_deep(what: str) -> InputError:
    return InputError(
        f"The model nests {what} more than {MAX_NESTING} deep, which is the limit. Export it again."
    )


def as_unreadable(error: Exception) -> Unreadable:
    """The fault behind an error met while reading an element. A refusal of the file is passed on."""
    if isinstance(error, InputError):
        raise error
    if isinstance(error, Unreadable):
        return error
    return Unreadable("malformed_geometry", "its geometry has a missing or wrongly typed value")


def text(value: object) -> str:
    return value if isinstance(value, str) else ""


def label(element: Entity) -> str:
    name = text(element[2])
    return f"{element.is_a()} {name!r}" if name else f"{element.is_a()} {text(element[0])}"


_WARNINGS = {
    "opening_stops_short": "An opening does not pass through the whole wall. It is taken as a hole.",
    "opening_misses_wall": "An opening lies outside the wall that it belongs to, and does not cut it.",
    "opening_beside_wall": "An opening lies in front of its wall, not in it. It is taken as a hole.",
    "opening_without_body": "An opening has no shape. The size of its door or window is used.",
    "shallow_recess": "A recess under 5/8 in deep is not taken as a hole.",
    "hole_in_some_layers": "A hole passes through only part of the wall's thickness. It is taken as a hole.",
    "uncut_wall": "A door, window or opening stands in a wall that is not cut for it. It is taken as a hole.",
    "door_swung_open": "A door is drawn open, on a wall that is not cut for it. Its width on each side of "
    "the hinge is taken as a hole. Cut the wall for it.",
    "bare_studs": "A wall is modelled as studs. Bays are taken as sheathed, and framed openings as holes.",
    "material_from_name": "A wall has no known material, so it is taken from the name of the wall or type.",
    "material_not_linked": "A wall, floor or roof has no material, while the file has one that is linked to "
    "nothing. If a link is lost, the kind or weight may be wrong. Give it its material.",
    "unknown_input": "ShearWall_Input has a property other than IsShearWall, Method, Assembly and HoldDown.",
    "repeated_global_id": "Elements share a GlobalId. The later ones are given the suffix ~2, ~3 and so on.",
    "wall_as_proxy": "An element is named as a wall but is not an IfcWall, so it is neither checked nor "
    "weighed. Export it as IfcWall if it is one.",
    "not_weighed": "A curtain wall, a chimney, or a covering of masonry or concrete is not weighed. Add its "
    "weight in the project file if it matters.",
    "roof_from_name": "An element is named as a roof but is not an IfcRoof or IfcSlab. It is taken as one.",
    "slab_not_read": "A ceiling, footing or slab has no shape that can be read, and is left out.",
    "storey_not_placed": "A storey's placement cannot be read, so its Elevation is used.",
    "filler_without_shape": "A door or window has no shape or size, so no wall is cut for it.",
}


class Findings:
    """Gathers warnings, one for each kind with all of its elements, and doubts."""

    def __init__(self) -> None:
        self._elements: dict[str, dict[str, None]] = {}
        self.notes: list[Notice] = []
        self.doubts: list[Notice] = []

    def warn(self, code: str, global_id: str) -> None:
        self._elements.setdefault(code, {})[global_id] = None

    def doubt(self, code: str, message: str, *global_ids: str) -> None:
        self.doubts.append(Notice(code, message, global_ids))

    def warnings(self) -> tuple[Notice, ...]:
        kinds = (Notice(code, _WARNINGS[code], tuple(ids)) for code, ids in sorted(self._elements.items()))
        return (*self.notes, *kinds)
