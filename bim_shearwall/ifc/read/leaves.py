"""The doorway of a door that is drawn as a bare leaf, swung open from a wall that is not cut for it."""

from collections.abc import Iterator, Mapping

from bim_shearwall.ifc.read.plan import Box
from bim_shearwall.ifc.read.rectangles import clipped
from bim_shearwall.ifc.read.shape import Shape
from bim_shearwall.model.common import Opening
from bim_shearwall.model.elements import Point3

_DOOR_FT = 5.5  # a lower leaf is a gate's or a cupboard's
_JAMB_FT = 0.3  # a hinge is within this of its wall, and of its doorway
_OVER_FLOOR_FT = 1.0  # under most window sills


def doorways(leaf: Box, walls: Mapping[int, Shape]) -> Iterator[tuple[int, Opening]]:
    """A leaf does not show which way it shuts, so the hole is its width on each side of the hinge."""
    if leaf.height < _DOOR_FT:
        return
    ends = [(*end, leaf.base + _OVER_FLOOR_FT) for end in (leaf.start, leaf.end)]
    held = [[key for key, wall in walls.items() if _holds(wall.box, leaf, end)] for end in ends]
    if all(held):
        return  # it is shut, in a wall or between two
    for hinge, keys in zip(ends, held, strict=True):
        for key in keys:
            box = walls[key].box
            ((u, _, z),) = box.local([hinge])
            sides = [box.part(u + step, 0.0, z, 0.0) for step in (-_JAMB_FT, _JAMB_FT)]
            uncut = all(any(_is_solid(wall, (*at.start, at.base)) for wall in walls.values()) for at in sides)
            hole = Opening(u - leaf.length, 2 * leaf.length, leaf.base - box.base, leaf.height)
            if uncut and not box.parallel_to(leaf) and (inside := clipped(hole, box.length, box.height)):
                yield key, inside


def _holds(wall: Box, leaf: Box, end: Point3) -> bool:
    """A wall that the leaf only lies against, as in the corner of a room, does not."""
    ((_, v, _),) = wall.local([end])
    return wall.reaches([end], _JAMB_FT) and (abs(v) <= wall.thickness / 2 or not wall.parallel_to(leaf))


def _is_solid(wall: Shape, point: Point3) -> bool:
    ((u, _, z),) = wall.box.local([point])
    in_hole = any(o.offset_ft < u < o.end_ft and o.sill_ft < z < o.head_ft for o in wall.openings)
    return wall.box.reaches([point], 0.01) and not in_hole
