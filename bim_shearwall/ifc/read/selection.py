"""Which walls each selector in a project file picks."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read.faults import Entity

_GLOBAL_ID = re.compile(r"[0-3][A-Za-z0-9_$]{21}(~\d+)?")
_WALL_ID = re.compile(r"(S\d+-)?\d+-[^\s=,]+-F?\d+", re.IGNORECASE)
_HINT = (
    "Put a name that has spaces or signs in double quotes, as in 'IfcWall, Name=\"South 1\"', "
    "or match it by a pattern, as in 'IfcWall, Name=/South.*/'."
)


def select(file: Any, walls: Mapping[str, Entity], selectors: Sequence[str]) -> dict[str, frozenset[str]]:
    picked = {}
    for selector in dict.fromkeys(selectors):
        terms = [term.strip() for term in selector.split(",")]
        if terms == ["IfcWall"]:
            picked[selector] = frozenset(walls)
        elif all(term in walls or _GLOBAL_ID.fullmatch(term) for term in terms):
            picked[selector] = frozenset(term for term in terms if term in walls)
        elif any(map(_WALL_ID.fullmatch, terms)) and "=" not in selector:
            raise InputError(
                f"The selector {selector!r} does not parse: a shear wall's id is not a selector, since ids "
                "change with the model. Pick the wall by `storey` and `line`, or select its GlobalId, which "
                "the results list under `global_ids`."
            )
        else:
            picked[selector] = _filtered(file, walls, selector)
    return picked


def _filtered(file: Any, walls: Mapping[str, Entity], selector: str) -> frozenset[str]:
    # Imported here because building its grammars takes longer than reading a house.
    from ifcopenshell.util.selector import filter_elements
    from lark.exceptions import LarkError, VisitError

    if not selector.strip():
        raise InputError("A wall rule has an empty selector. Use 'IfcWall' for every wall.")
    try:
        found = {wall.id() for wall in filter_elements(file, selector, set(walls.values()))}
    except VisitError as error:
        raise InputError(f"The selector {selector!r} cannot be applied: {error.orig_exc}. {_HINT}") from None
    except LarkError as error:
        column = getattr(error, "column", -1)
        where = f" at character {column}" if column > 0 else ""
        raise InputError(f"The selector {selector!r} does not parse{where}. {_HINT}") from None
    return frozenset(global_id for global_id, wall in walls.items() if wall.id() in found)
