"""Small buildings as real IFC, read and framed."""

import math
from collections import Counter

from bim_shearwall.framing.building import frame_building
from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.source import parse_source
from bim_shearwall.model.project_file import parse_project
from examples.ifc_builder import Builder, rectangle


def read(builder, toml=""):
    project = parse_project(toml.encode())
    selectors = [rule.select for rule in project.walls if rule.select]
    return read_model(parse_source(builder.to_bytes()), selectors), project


def framed(builder, toml=""):
    return checked(*read(builder, toml))


def checked(model, project):
    """The building, after the checks that must hold for every one."""
    building = frame_building(model, project)
    used = {i for wall in shear_walls(building) for i in wall.global_ids}
    listed = Counter([*used, *(x.global_id for x in (*building.left_out, *building.unplaced))])
    assert listed == Counter(wall.global_id for wall in model.walls)
    ids = []
    for structure in building.structures:
        below = {None}
        for storey in structure.storeys:
            own = {diaphragm.id for diaphragm in storey.diaphragms}
            lines = {line.name: line.direction for line in storey.lines}
            assert own and storey.height_ft > 0
            assert all(d.outline.is_valid and d.outline.area > 0 for d in storey.diaphragms)
            for member in (*storey.shear_walls, *storey.frames):
                assert member.diaphragms and own.issuperset(member.diaphragms)
                assert member.stands_on in below
                assert lines[member.line] == member.direction
                ids.append(member.id)
            for wall in storey.shear_walls:
                assert abs(math.dist(wall.start_ft, wall.end_ft) - wall.shape.length_ft) < 1e-4
                edges = [0.0, *(x for o in wall.shape.openings for x in (o.offset_ft, o.end_ft))]
                assert edges == sorted(edges) and edges[-1] <= wall.shape.length_ft + 1e-5
            below |= own
    assert len(ids) == len(set(ids))
    return building


def shear_walls(building):
    return [wall for s in building.structures for storey in s.storeys for wall in storey.shear_walls]


def wall(building, name):
    (found,) = (w for w in shear_walls(building) if name in w.names)
    return found


def holes(found):
    return [(o.offset_ft, o.width_ft, o.sill_ft, o.height_ft) for o in found.shape.openings]


def reasons(building):
    return {x.name: x.reason for x in building.left_out}


def codes(notices):
    return {notice.code for notice in notices}


def ring(model, level, x0=0, y0=0, x1=30, y1=20, height=8, sides="SNWE", tag="", **options):
    """Walls on the centre lines of a rectangle, named for their side. Returns their GlobalIds."""
    ends = {
        "S": ((x0, y0), (x1, y0)),
        "N": ((x0, y1), (x1, y1)),
        "W": ((x0, y0), (x0, y1)),
        "E": ((x1, y0), (x1, y1)),
    }
    return {side: model.wall(level, *ends[side], height, name=side + tag, **options) for side in sides}


def box(sides="SNWE", model=None, **options):
    """One storey, 30 by 20 ft and 8 ft high, on a slab and under a flat roof."""
    model = model or Builder()
    level = model.storey("Ground", 0)
    ring(model, level, sides=sides, **options)
    model.slab(level, rectangle(0, 0, 30, 20), kind="base", material="Concrete")
    model.slab(level, rectangle(0, 0, 30, 20), top=9, kind="roof")
    return model, level


def two_storeys(model=None):
    """The same plan with 8 ft walls and a floor 1 ft deep."""
    model = model or Builder()
    levels = [model.storey("Ground", 0), model.storey("Upper", 9)]
    for number, level in enumerate(levels, 1):
        ring(model, level, tag=str(number))
        model.slab(level, rectangle(0, 0, 30, 20))
    model.slab(levels[1], rectangle(0, 0, 30, 20), top=9, kind="roof")
    return model, levels
