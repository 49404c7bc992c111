"""Walls within walls: settles whether the parent or its children are counted, so that none counts twice."""

from collections.abc import Sequence

from bim_shearwall.ifc.read.walls import Measured

_OUTSIDE_FT = 0.5


def settle_families(walls: Sequence[Measured]) -> None:
    parents = [found for found in walls if found.parts]
    by_id = {found.wall.id(): found for found in walls} if parents else {}
    for parent in sorted(parents, key=lambda found: -len(found.parts)):  # outermost first
        children = [by_id[part.id()] for part in parent.parts if part.id() in by_id]
        if not children or parent.parent is not None:
            continue
        only_walls = parent.from_parts and len(children) == len(parent.parts)
        if only_walls and (parent.fault or parent.form != "straight" or _in_sequence(parent, children)):
            if parent.fault is not None and parent.fault.code == "damaged_entity":
                for child in children:  # a lost opening may have been in any of them
                    child.fault = child.fault or parent.fault
            parent.is_group, parent.parent, parent.fault = True, children[-1], None
            parent.legs, parent.filled = [], []
            continue
        for child in children:
            if parent.from_parts or _inside(child, parent):
                child.parent = parent
    for found in parents:  # a group's last child may itself be counted in another wall
        while found.parent is not None and found.parent.parent is not None:
            found.parent = found.parent.parent


def _in_sequence(parent: Measured, children: Sequence[Measured]) -> bool:
    """Whether the children are whole walls, end to end or one over another, and not layers or studs."""
    if parent.shape is None or "bare_studs" in parent.shape.warnings:
        return False
    thickness = parent.shape.box.thickness
    boxes = [child.shape.box for child in children if child.shape is not None]
    return len(boxes) > 1 and all(
        box.thickness > 0.6 * thickness and min(box.length, box.height) > 1.0 for box in boxes
    )


def _inside(child: Measured, parent: Measured) -> bool:
    if child.shape is None or parent.shape is None:
        return child.shape is None
    inner, outer = child.shape.box, parent.shape.box
    corners = [(*inner.start, inner.base), (*inner.end, inner.base + inner.height)]
    return all(
        -_OUTSIDE_FT < u < outer.length + _OUTSIDE_FT
        and abs(v) < outer.thickness / 2 + _OUTSIDE_FT
        and -_OUTSIDE_FT < z < outer.height + _OUTSIDE_FT
        for u, v, z in outer.local(corners)
    )
