"""Elements of a general class that stand for a door, window, roof or wall, known by their names."""

import re
from collections.abc import Sequence
from typing import Any

from bim_shearwall.ifc.read.faults import Entity, Findings, text
from bim_shearwall.ifc.read.material_names import material_named
from bim_shearwall.ifc.read.materials import Materials
from bim_shearwall.ifc.read.relations import Relations
from bim_shearwall.model.elements import Filler

_WALL = re.compile(r"\s*(basic |exterior |interior |shear ?)?(wall|wand|mur|muro|parede)\b")
_FILLER = re.compile(
    r"(?<![a-z])(doors?|windows?|storefront|curtain wall"
    r"|fenster|t[uü]e?r|fen[eê]tre|porte|puerta|ventana)(?![a-z])"
)
_ROOF = re.compile(r"(?<![a-z])(roof|roofing|dach|toit|toiture|tejado|cubierta)(?![a-z])")
# What is only near the thing, or has one of its own.
_ACCESSORY = re.compile(
    r"sweep|trim|casing|shutter|blind|sill|seat|well|awning|canopy|cabinet|wardrobe|closet|cupboard|fridge"
    r"|refrigerator|oven|shower|opener|swing|clearance|mass|solar|garden|terrace|drain|gutter|vent\b|unit"
)


def _named(element: Entity, pattern: re.Pattern[str]) -> bool:
    name = f"{text(element[2])} {text(element[4])}"[:300].lower()
    return bool(pattern.search(name)) and not _ACCESSORY.search(name)


def is_glass(element: Entity, materials: Materials) -> bool:
    kinds = {layer.material for layer in materials.of(element)} - {"unknown"}
    return (kinds or {material_named(text(element[2]))}) == {"glass"}


def _loose(file: Any, kind: str, relations: Relations) -> list[Entity]:
    return [element for element in file.by_type(kind) if element.id() not in relations.whole]


def fillers_by_name(file: Any, relations: Relations, materials: Materials) -> list[Entity]:
    """Proxies named as doors or windows, and panes that are in no curtain wall."""
    proxies = _loose(file, "IfcBuildingElementProxy", relations)
    panes = [plate for plate in _loose(file, "IfcPlate", relations) if is_glass(plate, materials)]
    return [proxy for proxy in proxies if _named(proxy, _FILLER) and not _named(proxy, _ROOF)] + panes


def roofs_by_name(file: Any, relations: Relations) -> list[Entity]:
    loose = (
        each for kind in ("IfcBuildingElementProxy", "IfcPlate") for each in _loose(file, kind, relations)
    )
    return [element for element in loose if _named(element, _ROOF) and not _named(element, _FILLER)]


def note_unweighed(
    file: Any, relations: Relations, materials: Materials, fillers: Sequence[Filler], findings: Findings
) -> tuple[str, ...]:
    """The heavy elements that add no weight. A curtain wall within a wall is in that wall's gross area."""
    for proxy in file.by_type("IfcBuildingElementProxy"):
        if _WALL.match(name := text(proxy[2]).lower()) and "sweep" not in name:
            findings.warn("wall_as_proxy", text(proxy[0]))
    free = {filler.global_id for filler in fillers}
    heavy = [
        *(wall for wall in file.by_type("IfcCurtainWall") if text(wall[0]) in free),
        *(file.by_type("IfcChimney") if file.schema != "IFC2X3" else ()),
    ]
    for covering in _loose(file, "IfcCovering", relations):
        if any(layer.material in ("masonry", "concrete") for layer in materials.of(covering)):
            heavy += [] if covering[8] == "ROOFING" else [covering]
    for element in heavy:
        findings.warn("not_weighed", text(element[0]))
    return tuple(text(element[0]) for element in heavy)
