"""Structures built directly, for the tests of loads."""

import math
from itertools import pairwise

import shapely
from msgspec.structs import replace
from shapely import affinity

from bim_shearwall.loads.loading import load_structure
from bim_shearwall.model.building import Diaphragm, Line, ShearWall, Storey, Structure, Surface, WallBody
from bim_shearwall.model.project import Project
from bim_shearwall.model.wall import WallShape

WIND = {"speed": "115 mph", "exposure": "C"}


def loaded(structure, gypsum=False, **tables):
    return load_structure(structure, Project.model_validate(tables), gypsum)


def pattern(loading, case, direction, name=None, sense=1):
    return next(
        p
        for p in loading.patterns
        if (p.case, p.direction, p.sense) == (case, direction, sense) and name in (None, p.name)
    )


def force(bands, low=-math.inf, high=math.inf):
    """Between two positions."""
    return sum(
        b.force_lbf * max(min(b.to_ft, high) - max(b.from_ft, low), 0) / (b.to_ft - b.from_ft) for b in bands
    )


def centroid(bands):
    return sum(b.force_lbf * (b.from_ft + b.to_ft) / 2 for b in bands) / force(bands)


def codes(notices):
    return {notice.code for notice in notices}


def table(loading, title):
    return next(t for report in loading.reports for t in report.tables if t.title.startswith(title))


def figure(loading, label):
    return next(f.value for report in loading.reports for f in report.figures if f.label == label)


def flat(name, outline, elevation, kind="roof", eave=0):
    plan = outline.buffer(eave, join_style="mitre") if eave else outline
    surfaces = (Surface(kind, plan, (0.0, 0.0, elevation)),)
    return Diaphragm(id=name, outline=outline, surfaces=surfaces, elevation_ft=elevation, global_ids=(name,))


def pitched(name, box, elevation, pitch, hip=False, eave=0):
    """The ridge runs along x."""
    x0, y0, x1, y1 = box
    middle, inset = (y0 + y1) / 2, (y1 - y0) / 2 if hip else -eave
    sw, se, ne, nw = (
        (x0 - eave, y0 - eave),
        (x1 + eave, y0 - eave),
        (x1 + eave, y1 + eave),
        (x0 - eave, y1 + eave),
    )
    west, east = (x0 + inset, middle), (x1 - inset, middle)
    facets = [
        ([sw, se, east, west], (0.0, pitch, elevation - pitch * y0)),
        ([ne, nw, west, east], (0.0, -pitch, elevation + pitch * y1)),
    ]
    if hip:
        facets += [
            ([nw, sw, west], (pitch, 0.0, elevation - pitch * x0)),
            ([se, ne, east], (-pitch, 0.0, elevation + pitch * x1)),
        ]
    surfaces = tuple(Surface("roof", shapely.Polygon(ring), plane) for ring, plane in facets)
    return replace(flat(name, shapely.box(*box), elevation), surfaces=surfaces)


def body(start, end, base, height, psf=12.0, exterior=True, top=()):
    shape = WallShape(math.dist(start, end), height, top=tuple(top))
    return WallBody(
        start_ft=start,
        end_ft=end,
        base_ft=base,
        thickness_ft=0.5,
        shape=shape,
        exterior=exterior,
        weight_psf=psf,
    )


def walls_round(outline, base, height, psf=12.0):
    return [body(a, b, base, height, psf) for a, b in pairwise(outline.exterior.coords)]


def storey(name, elevation, height, diaphragms, interior=()):
    """With a shear wall on every edge of every outline, and on each (start, end) in `interior`."""
    runs = [(run, d, True) for d in diaphragms for run in pairwise(d.outline.exterior.coords)]
    runs += [(run, diaphragms[0], False) for run in interior]
    walls, lines = [], {}
    for run, diaphragm, exterior in runs:
        start, end = sorted(run)
        direction = "x" if start[1] == end[1] else "y" if start[0] == end[0] else "skew"
        position = start[direction == "x"]
        line = f"{direction}{position:g}"
        lines[line] = Line(name=line, direction=direction, position_ft=position)
        taken = sum(wall.line == line for wall in walls)
        walls.append(
            ShearWall(
                id=f"{name}/{line}" + "'" * taken,
                global_ids=(),
                names=(),
                start_ft=start,
                end_ft=end,
                direction=direction,
                base_ft=elevation,
                thickness_ft=0.5,
                shape=WallShape(math.dist(start, end), height),
                exterior=exterior,
                line=line,
                diaphragms=(diaphragm.id,),
                stands_on=None,
                floor_depth_ft=0.0,
                self_weight_psf=12.0,
                stud_depth_in=5.5,
            )
        )
    return Storey(
        name=name,
        names=(name,),
        global_ids=(),
        elevation_ft=elevation,
        height_ft=height,
        diaphragms=tuple(diaphragms),
        lines=tuple(lines.values()),
        shear_walls=tuple(walls),
        foundation=shapely.Polygon(),
    )


def structure(storeys, bodies=()):
    return Structure(
        id="1",
        origin_ft=(0.0, 0.0),
        angle_rad=0.0,
        storeys=tuple(storeys),
        bodies=tuple(bodies),
        grade_ft=0.0,
    )


def block(storeys=2, height=10.0, outline=None, roof=None, more=(), walls=True):
    """Storeys L1, L2 ... under diaphragms D1, D2 ..., 60 by 40 ft unless told."""
    outline = outline or shapely.box(0, 0, 60, 40)
    levels = [flat(f"D{n}", outline, n * height, "floor") for n in range(1, storeys)]
    levels.append(roof or flat(f"D{storeys}", outline, storeys * height))
    return structure(
        [storey(f"L{n + 1}", n * height, height, [level]) for n, level in enumerate(levels)],
        [*(walls_round(outline, 0.0, storeys * height) if walls else ()), *more],
    )


def moved(original, swap=False, flip_x=False, flip_y=False, shift=(0.0, 0.0)):
    """Mirrored, then with x and y swapped, then shifted. Two of the three make a rotation."""
    sx, sy = -1 if flip_x else 1, -1 if flip_y else 1
    a, b, d, e = (0, sy, sx, 0) if swap else (sx, 0, 0, sy)

    def point(p):
        return (a * p[0] + b * p[1] + shift[0], d * p[0] + e * p[1] + shift[1])

    def area(shape):
        return affinity.affine_transform(shape, [a, b, d, e, *shift])

    def surface(s):
        gx, gy = a * s.plane[0] + b * s.plane[1], d * s.plane[0] + e * s.plane[1]
        return replace(s, plan=area(s.plan), plane=(gx, gy, s.plane[2] - gx * shift[0] - gy * shift[1]))

    def run(wall):
        return replace(wall, start_ft=point(wall.start_ft), end_ft=point(wall.end_ft))

    def line(old):
        x, y = point((old.position_ft, old.position_ft))
        direction = {"x": "y", "y": "x"}.get(old.direction, "skew") if swap else old.direction
        return replace(old, direction=direction, position_ft=y if direction == "x" else x)

    storeys = [
        replace(
            s,
            diaphragms=tuple(
                replace(k, outline=area(k.outline), surfaces=tuple(map(surface, k.surfaces)))
                for k in s.diaphragms
            ),
            lines=tuple(map(line, s.lines)),
            shear_walls=tuple(map(run, s.shear_walls)),
        )
        for s in original.storeys
    ]
    return structure(storeys, map(run, original.bodies))
