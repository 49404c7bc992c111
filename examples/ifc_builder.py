"""Builds small, valid IFC models for the examples, tests and benchmark. The same calls give the same bytes.

    model = Builder(schema="IFC2X3", unit="mm", rotate_deg=30)
    level = model.storey("Level 1", 0)
    model.wall(level, (0, 0), (16, 0), 8, name="South", openings=[window(4, 8), door(13, 2.5)])
    model.slab(level, rectangle(0, 0, 16, 20), top=9, thickness=1, kind="roof")
    model.write("box.ifc")

Every length is in feet, whatever unit the file is written in. Heights are above the storey.
"""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from bim_shearwall.ifc.step.text import quoted
from examples.step_file import StepFile, listed

Point = tuple[float, float]
Layers = Sequence[tuple[str, float]]  # (material, thickness)

WOOD_EXTERIOR = (("OSB sheathing", 0.5 / 12), ("Wood stud 2x6", 5 / 12), ("Gypsum board", 0.5 / 12))
WOOD_INTERIOR = (("Gypsum board", 0.5 / 12), ("Wood stud 2x6", 5 / 12), ("Gypsum board", 0.5 / 12))


class Hole(NamedTuple):
    offset: float  # from the wall's start
    width: float
    sill: float  # above the wall's base
    height: float
    filling: str | None = None  # "window" or "door"


def window(offset: float, width: float, sill: float = 3, height: float = 4) -> Hole:
    return Hole(offset, width, sill, height, "window")


def door(offset: float, width: float = 3, height: float = 6.75) -> Hole:
    return Hole(offset, width, 0, height, "door")


def rectangle(x0: float, y0: float, x1: float, y1: float) -> list[Point]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Storey(NamedTuple):
    name: str
    elevation: float
    entity: str
    placement: str
    elements: list[str]


class Builder:
    """`mirror` turns x to -x; then the model is turned about the origin; then it is moved by `offset`.

    `unit` is m, cm, mm, ft or in. Models with another `seed` have other GlobalIds.
    """

    def __init__(
        self,
        schema: str = "IFC4",
        unit: str = "ft",
        *,
        rotate_deg: float = 0,
        offset: Sequence[float] = (0, 0, 0),
        mirror: bool = False,
        name: str = "Example",
        seed: int = 0,
    ) -> None:
        self.file = file = StepFile(schema, unit, name, seed)
        self._turn = (math.cos(math.radians(rotate_deg)), math.sin(math.radians(rotate_deg)))
        self._offset = (*offset, 0.0)[:3]
        self._hand = -1 if mirror else 1
        self._storeys: list[Storey] = []
        self._made_of: dict[str, list[str]] = {}
        self._types: dict[str, list[str]] = {}
        site_placement = file.placement(None)
        self._placement = file.placement(site_placement)
        site = file.rooted("IFCSITE", "Site", f"$,{site_placement},$,$,.ELEMENT.,$,$,$,$,$")
        self._building = file.rooted("IFCBUILDING", name, f"$,{self._placement},$,$,.ELEMENT.,$,$,$")
        file.rooted("IFCRELAGGREGATES", None, f"{file.project},({site})")
        file.rooted("IFCRELAGGREGATES", None, f"{site},({self._building})")

    def world(self, point: Point) -> Point:
        """Where a plan point ends up, in feet."""
        x, y = self._turned(point)
        return x + self._offset[0], y + self._offset[1]

    def storey(self, name: str, elevation: float) -> Storey:
        z = elevation + self._offset[2]
        placement = self.file.placement(self._placement, (0, 0, z))
        entity = self.file.rooted(
            "IFCBUILDINGSTOREY", name, f"$,{placement},$,$,.ELEMENT.,{self.file.length(z)}"
        )
        self._storeys.append(Storey(name, elevation, entity, placement, []))
        return self._storeys[-1]

    def wall(
        self,
        storey: Storey,
        start: Point,
        end: Point,
        height: float = 8,
        *,
        name: str = "Wall",
        openings: Sequence[Hole | tuple[float, float, float, float]] = (),
        thickness: float | None = None,
        base: float = 0,
        top: Sequence[Point] = (),
        external: bool | None = True,
        material: str | Layers | None = None,
        type_name: str | None = None,
        marked: Mapping[str, bool | str] | None = None,
    ) -> str:
        """Adds a wall on the centre line from `start` to `end`, and returns its GlobalId.

        `top` replaces `height` with (offset, height) points from start to end, as for a gable. `material` is
        a name or layers. The thickness is 6 in, or that of the layers. `marked` fills ShearWall_Input.
        """
        file = self.file
        if thickness is None:
            thickness = 0.5 if material is None or isinstance(material, str) else sum(t for _, t in material)
        length = math.dist(start, end)
        along = self._turned(((end[0] - start[0]) / length, (end[1] - start[1]) / length))
        placement = file.placement(storey.placement, (*self.world(start), base), along)
        if top:
            face = file.polygon([(0, 0), (length, 0), *reversed(top)])
            body = file.extrusion(face, thickness, file.axes((0, thickness / 2, 0), z=(0, -1, 0)))
        else:
            body = file.box(length, thickness, height)
        wall = file.product("IFCWALL", name, placement, body, file.since_ifc4("$"))
        global_id = file.last_global_id
        storey.elements.append(wall)
        for opening in openings:
            self._cut(storey, wall, placement, thickness, Hole(*opening))
        self._make_of(wall, material)
        if type_name is not None:
            self._types.setdefault(type_name, []).append(wall)
        if external is not None:
            self._define(wall, "Pset_WallCommon", {"IsExternal": external})
        if marked:
            self._define(wall, "ShearWall_Input", marked)
        return global_id

    def slab(
        self,
        storey: Storey,
        outline: Sequence[Point],
        *,
        top: float = 0,
        thickness: float = 1,
        kind: str = "floor",
        slope: Point = (0, 0),
        name: str = "Slab",
        material: str | Layers | None = None,
    ) -> str:
        """Adds a floor, roof or base slab, and returns its GlobalId.

        `top` is at the outline's first point, `slope` is the rise for a foot along x and along y,
        and `thickness` is vertical.
        """
        file = self.file
        rise_x, rise_y = self._turned(slope)
        steepness = math.hypot(rise_x, rise_y)
        stretch = math.hypot(1, steepness)
        # The profile lies in the sloping underside, with its x axis level and its y axis up the slope.
        up = (rise_x / steepness, rise_y / steepness) if steepness else (0.0, 1.0)
        plan = [self._turned((x - outline[0][0], y - outline[0][1])) for x, y in outline]
        face = file.polygon([(x * up[1] - y * up[0], (x * up[0] + y * up[1]) * stretch) for x, y in plan])
        normal = (-rise_x / stretch, -rise_y / stretch, 1 / stretch)
        axes = file.axes((0, 0, 0), (up[1], -up[0]), normal)
        body = file.extrusion(face, thickness, axes, (0, steepness / stretch, 1 / stretch))
        placement = file.placement(storey.placement, (*self.world(outline[0]), top - thickness))
        label = {"floor": ".FLOOR.", "roof": ".ROOF.", "base": ".BASESLAB."}[kind]
        slab = file.product("IFCSLAB", name, placement, body, f",{label}")
        storey.elements.append(slab)
        self._make_of(slab, material)
        return file.last_global_id

    def gable_roof(
        self,
        storey: Storey,
        corner: Point,
        opposite: Point,
        *,
        eave: float,
        pitch: float = 6 / 12,
        ridge: str = "x",
        overhang: float = 0,
        thickness: float = 0.75,
        name: str = "Roof",
    ) -> None:
        """Two planes over a rectangle, with their undersides at `eave` on its edges."""
        flip = 1 if ridge == "x" else -1
        (a0, b0), (a1, b1) = corner[::flip], opposite[::flip]
        a0, a1, b0, b1 = a0 - overhang, a1 + overhang, b0 - overhang, b1 + overhang
        for edge, rise in ((b0, pitch), (b1, -pitch)):
            outline = [
                (p[0], p[1]) if flip > 0 else (p[1], p[0]) for p in rectangle(a0, edge, a1, (b0 + b1) / 2)
            ]
            top = eave - overhang * pitch + thickness
            slope = (0, rise) if flip > 0 else (rise, 0)
            self.slab(storey, outline, top=top, thickness=thickness, kind="roof", slope=slope, name=name)

    def grid(self, storey: Storey, x: Mapping[str, float], y: Mapping[str, float]) -> None:
        """Axes by tag: those at each `x`, and those at each `y`. It takes at least one of each."""
        x0, x1, y0, y1 = min(x.values()) - 5, max(x.values()) + 5, min(y.values()) - 5, max(y.values()) + 5
        u = [self._grid_axis(tag, (at, y0), (at, y1)) for tag, at in x.items()]
        v = [self._grid_axis(tag, (x0, at), (x1, at)) for tag, at in y.items()]
        placement = self.file.placement(storey.placement)
        rest = f"$,{placement},$,{listed(u)},{listed(v)},${self.file.since_ifc4('$')}"
        storey.elements.append(self.file.rooted("IFCGRID", "Grid", rest))

    def to_bytes(self) -> bytes:
        file = self.file.copy()
        if self._storeys:
            file.rooted(
                "IFCRELAGGREGATES", None, f"{self._building},{listed(s.entity for s in self._storeys)}"
            )
        for storey in self._storeys:
            if storey.elements:
                file.rooted(
                    "IFCRELCONTAINEDINSPATIALSTRUCTURE", None, f"{listed(storey.elements)},{storey.entity}"
                )
        for material, elements in self._made_of.items():
            file.rooted("IFCRELASSOCIATESMATERIAL", None, f"{listed(elements)},{material}")
        for name, walls in self._types.items():
            wall_type = file.rooted("IFCWALLTYPE", name, "$,$,$,$,$,.STANDARD.")
            file.rooted("IFCRELDEFINESBYTYPE", None, f"{listed(walls)},{wall_type}")
        return file.to_bytes()

    def write(self, path: str | Path) -> Path:
        Path(path).write_bytes(self.to_bytes())
        return Path(path)

    def _turned(self, vector: Point) -> Point:
        (cos, sin), x, y = self._turn, vector[0] * self._hand, vector[1]
        return x * cos - y * sin, x * sin + y * cos

    def _cut(self, storey: Storey, wall: str, wall_placement: str, thickness: float, hole: Hole) -> None:
        file = self.file
        placement = file.placement(wall_placement, (hole.offset, 0, hole.sill))
        body = file.box(hole.width, thickness + 0.5, hole.height)
        opening = file.product("IFCOPENINGELEMENT", "Opening", placement, body, file.since_ifc4(".OPENING."))
        file.rooted("IFCRELVOIDSELEMENT", None, f"{wall},{opening}")
        if hole.filling:
            size = f",{file.length(hole.height)},{file.length(hole.width)}{file.since_ifc4('$,$,$')}"
            leaf = file.box(hole.width, 0.15, hole.height)
            filling = file.product(
                f"IFC{hole.filling.upper()}", hole.filling.title(), file.placement(placement), leaf, size
            )
            file.rooted("IFCRELFILLSELEMENT", None, f"{opening},{filling}")
            storey.elements.append(filling)

    def _make_of(self, element: str, material: str | Layers | None) -> None:
        if material is None:
            return
        file = self.file

        def named(name: str) -> str:
            return file.shared(f"IFCMATERIAL({quoted(name)}{file.since_ifc4('$,$')})")

        if isinstance(material, str):
            entity = named(material)
        else:
            layers = listed(
                file.shared(
                    f"IFCMATERIALLAYER({named(name)},{file.length(thickness)},${file.since_ifc4('$,$,$,$')})",
                    f"{material}{place}",
                )
                for place, (name, thickness) in enumerate(material)
            )
            entity = file.shared(f"IFCMATERIALLAYERSET({layers},${file.since_ifc4('$')})")
        self._made_of.setdefault(entity, []).append(element)

    def _define(self, element: str, name: str, values: Mapping[str, bool | str]) -> None:
        properties = []
        for key, value in values.items():
            typed = f"IFCLABEL({quoted(value)})" if isinstance(value, str) else f"IFCBOOLEAN(.{'FT'[value]}.)"
            properties.append(self.file.shared(f"IFCPROPERTYSINGLEVALUE({quoted(key)},$,{typed},$)"))
        definition = self.file.rooted("IFCPROPERTYSET", name, listed(properties))
        self.file.rooted("IFCRELDEFINESBYPROPERTIES", None, f"({element}),{definition}")

    def _grid_axis(self, tag: str, start: Point, end: Point) -> str:
        line = self.file.add(
            f"IFCPOLYLINE(({self.file.point(self.world(start))},{self.file.point(self.world(end))}))"
        )
        return self.file.add(f"IFCGRIDAXIS({quoted(tag)},{line},.T.)")
