"""What a wall or slab is built of, from its layers."""

from functools import lru_cache
from typing import Literal, NamedTuple

from bim_shearwall.model.elements import Layer

MASONRY_PCF = 120.0
CONCRETE_PCF = 150.0
FINISH_PCF = 50.0  # gypsum board
FINISH_FT = 60 / 304.8  # anything thinner is a finish, and any thinner wood is furring
VENEER_FT = 5 / 12  # thicker masonry is the wall itself

Kind = Literal["wood", "unknown", "masonry", "concrete", "steel", "glass", "other"]
FRAMED: tuple[Kind, ...] = ("wood", "unknown")
HEAVY: tuple[Kind, ...] = ("masonry", "concrete")


class Build(NamedTuple):
    kind: Kind
    heavy_psf: float  # of its masonry and concrete
    sheathed: bool
    stud_depth_in: float | None


@lru_cache(maxsize=4096)
def build_of(layers: tuple[Layer, ...], thickness_ft: float) -> Build:
    depth = _depths(layers, thickness_ft)
    masonry, concrete = depth.get("masonry", 0.0), depth.get("concrete", 0.0)
    studs = max((x.thickness_ft or 0.0 for x in layers if x.material == "wood"), default=0.0)
    return Build(
        _kind(depth, all(x.thickness_ft is not None for x in layers)),
        masonry * MASONRY_PCF + concrete * CONCRETE_PCF,
        "sheathing" in depth,
        round(studs * 12, 3) if studs >= FINISH_FT and len(layers) > 1 else None,
    )


def _depths(layers: tuple[Layer, ...], thickness_ft: float) -> dict[str, float]:
    """The thickness of each material. Those with none given share the body's."""
    unsized = sorted({x.material for x in layers if x.thickness_ft is None})
    depth: dict[str, float] = {material: thickness_ft / len(unsized) for material in unsized}
    for layer in layers:
        depth[layer.material] = depth.get(layer.material, 0.0) + (layer.thickness_ft or 0.0)
    return depth


def _kind(depth: dict[str, float], sized: bool) -> Kind:
    def framing(material: str) -> bool:
        return depth.get(material, 0.0) >= FINISH_FT or (not sized and material in depth)

    masonry, concrete = depth.get("masonry", 0.0), depth.get("concrete", 0.0)
    heavy: Kind = "concrete" if concrete > masonry else "masonry"
    if masonry + concrete > VENEER_FT and not (framing("wood") and "sheathing" in depth and not concrete):
        return heavy
    if framing("wood"):
        return "wood"
    if framing("steel") or depth.get("steel", 0.0) > 1 / 12:
        return "steel"
    if "sheathing" in depth and "steel" not in depth:
        return "wood"
    if framing("unknown"):
        return "unknown"
    if masonry + concrete >= FINISH_FT or (masonry + concrete > 0 and len(depth) == 1):
        return heavy
    if "steel" in depth and "wood" not in depth:
        return "steel"
    if "glass" in depth:
        return "glass"
    if depth.get("other", 0.0) >= FINISH_FT and not {"wood", "unknown"} & set(depth):
        return "other"  # log, cross-laminated timber, bare insulation
    return "wood" if "wood" in depth else "unknown"
