"""Writes IFC entity by entity, in the many forms that exporters use. Lengths are in feet."""

import math

from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.source import parse_source
from bim_shearwall.ifc.step.text import quoted
from examples.step_file import StepFile, listed

_IN_IFC4 = {"IFCDOOR": ",$,$,$,$,$", "IFCWINDOW": ",$,$,$,$,$"}


class Draft(StepFile):
    """An IFC4 file. Each method returns the reference of what it adds."""

    def __init__(self, unit="mm"):
        super().__init__("IFC4", unit, "Test", 0)
        self.global_ids = {}

    def read(self, *selectors, edit=None):
        text = self.to_bytes().decode()
        if edit is not None:
            edited = edit(text)
            assert edited != text
            text = edited
        return read_bytes(text.encode(), selectors)

    def only_wall(self):
        (wall,) = self.read().walls
        return wall

    def at(self, x=0, y=0, z=0, degrees=0, parent=None):
        turn = math.radians(degrees)
        return self.placement(parent, (x, y, z), (math.cos(turn), math.sin(turn)))

    def representation(self, items, identifier="Body", kind="SolidModel"):
        return self.add(f"IFCSHAPEREPRESENTATION({self._body},'{identifier}','{kind}',{listed(items)})")

    def element(self, kind, *items, name="", place=None, rest=None, shapes=(), identifier="Body"):
        shapes = [*shapes, *([self.representation(items, identifier)] if items else [])]
        shape = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,{listed(shapes)})") if shapes else "$"
        rest = _IN_IFC4.get(kind, ",$") if rest is None else rest
        entity = self.rooted(kind, name, f"$,{place or self.at()},{shape},${rest}")
        self.global_ids[entity] = self.last_global_id
        return entity

    def wall(self, *items, **options):
        return self.element("IFCWALL", *items, **options)

    def plain_wall(self, **options):
        """16 ft along x, 6 in thick from y = 0, and 8 ft high."""
        return self.wall(self.block(0, 16, 0, 0.5, 0, 8), **options)

    def opening(self, host, *items, filler=None, **options):
        opening = self.element("IFCOPENINGELEMENT", *items, **options)
        if host is not None:
            self.rooted("IFCRELVOIDSELEMENT", None, f"{host},{opening}")
        if filler is not None:
            self.rooted("IFCRELFILLSELEMENT", None, f"{opening},{filler}")
        return opening

    def gather(self, whole, parts):
        return self.rooted("IFCRELAGGREGATES", None, f"{whole},{listed(parts)}")

    def material(self, name, category=None):
        return self.add(f"IFCMATERIAL({quoted(name)},$,{quoted(category) if category else '$'})")

    def layers(self, *layers):
        made = (f"IFCMATERIALLAYER({self.material(n)},{self.length(t)},$,$,$,$,$)" for n, t in layers)
        return self.add(f"IFCMATERIALLAYERSET({listed(map(self.add, made))},$,$)")

    def make_of(self, material, *elements):
        return self.rooted("IFCRELASSOCIATESMATERIAL", None, f"{listed(elements)},{material}")

    def property_set(self, name, **values):
        made = (self.add(f"IFCPROPERTYSINGLEVALUE('{key}',$,{value},$)") for key, value in values.items())
        return self.rooted("IFCPROPERTYSET", name, listed(made))

    def define(self, element, definition):
        return self.rooted("IFCRELDEFINESBYPROPERTIES", None, f"({element}),{definition}")

    def give_type(self, wall, name, *definitions):
        kind = self.rooted(
            "IFCWALLTYPE", name, f"$,{listed(definitions) if definitions else '$'},$,$,$,.STANDARD."
        )
        self.rooted("IFCRELDEFINESBYTYPE", None, f"({wall}),{kind}")
        return kind

    def polyline(self, points, close=False):
        return self.add(f"IFCPOLYLINE({listed(map(self.point, [*points, *points[:close]]))})")

    def axis(self, start, end):
        return self.representation([self.polyline([start, end])], "Axis", "Curve2D")

    def profile(self, outer, *holes):
        if not holes:
            return self.polygon(outer)
        inner = listed(self.polyline(hole, close=True) for hole in holes)
        return self.add(
            f"IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{self.polyline(outer, close=True)},{inner})"
        )

    def upright(self, plan, *holes, base=0, height=8):
        return self.extrusion(self.profile(plan, *holes), height, self.axes((0, 0, base)))

    def block(self, x0, x1, y0, y1, z0, z1):
        return self.upright(corners(x0, x1, y0, y1), base=z0, height=z1 - z0)

    def through(self, profile, y0=0, y1=0.5):
        """A profile in x and z, extruded through the wall's thickness."""
        return self.extrusion(profile, y1 - y0, self.axes((0, y1, 0), z=(0, -1, 0)))

    def face(self, outline, *holes, y0=0, y1=0.5):
        return self.through(self.profile(outline, *holes), y0, y1)

    def brep(self, faces):
        """Each face is a list of rings."""
        loops = [
            [self.add(f"IFCPOLYLOOP({listed(map(self.point, ring))})") for ring in face] for face in faces
        ]
        bounds = [[self.add(f"IFCFACEBOUND({loop},.T.)") for loop in face] for face in loops]
        shell = self.add(f"IFCCLOSEDSHELL({listed(self.add(f'IFCFACE({listed(b)})') for b in bounds)})")
        return self.add(f"IFCFACETEDBREP({shell})")

    def face_set(self, faces):
        points = list(dict.fromkeys(point for face in faces for ring in face for point in ring))
        coordinates = listed(listed(map(self.length, point)) for point in points)
        made = []
        for face in faces:
            outer, *holes = (listed(str(points.index(point) + 1) for point in ring) for ring in face)
            with_voids = f"IFCINDEXEDPOLYGONALFACEWITHVOIDS({outer},{listed(holes)})"
            made.append(self.add(with_voids if holes else f"IFCINDEXEDPOLYGONALFACE({outer})"))
        return self.add(
            f"IFCPOLYGONALFACESET({self.add(f'IFCCARTESIANPOINTLIST3D({coordinates})')},.T.,{listed(made)},$)"
        )

    def minus(self, solid, cutter):
        return self.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{solid},{cutter})")

    def half_space(self, point, normal, boundary=None):
        """All that lies on the side to which the normal points."""
        plane = self.add(f"IFCPLANE({self.axes(point, x=(0, 1), z=normal)})")
        if boundary is None:
            return self.add(f"IFCHALFSPACESOLID({plane},.F.)")
        outline = self.polyline(boundary, close=True)
        return self.add(f"IFCPOLYGONALBOUNDEDHALFSPACE({plane},.F.,{self._origin},{outline})")

    def mapped(self, item, at=(0, 0, 0), x=(1, 0, 0), y=(0, 1, 0), scale=(1, 1, 1)):
        source = self.add(f"IFCREPRESENTATIONMAP({self._origin},{self.representation([item])})")
        sx, sy, sz = map(float, scale)
        target = self.add(
            "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM("
            f"{self.direction(x)},{self.direction(y)},{self.point(at)},{sx},$,{sy},{sz})"
        )
        return self.add(f"IFCMAPPEDITEM({source},{target})")

    def rounded_block(self, length, thickness, height):
        """A block from the origin with 1/4 in fillets, which only OpenCascade reads."""
        centre = self.add(f"IFCAXIS2PLACEMENT2D({self.point((length / 2, thickness / 2))},$)")
        sizes = ",".join(map(self.length, (length, thickness, 0.02)))
        profile = self.add(f"IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,{centre},{sizes})")
        return self.extrusion(profile, height, self._origin)


def read_bytes(data, selectors=()):
    return read_model(parse_source(data), selectors)


def corners(x0, x1, y0, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def slab_faces(outline, *holes, y0=0, y1=0.5):
    """The faces of an elevation carried through a wall's thickness, for a brep or a face set."""
    rings = [outline, *(hole[::-1] for hole in holes)]
    front = [[(x, y0, z) for x, z in ring] for ring in rings]
    back = [[(x, y1, z) for x, z in ring] for ring in rings]
    sides = [
        [[a[i], a[i - 1], b[i - 1], b[i]]] for a, b in zip(front, back, strict=True) for i in range(len(a))
    ]
    return [front, [ring[::-1] for ring in back], *sides]


def holes(wall, places=2):
    """A wall's openings as (offset, width, sill, height)."""
    sizes = ((o.offset_ft, o.width_ft, o.sill_ft, o.height_ft) for o in wall.openings)
    return sorted(tuple(round(value, places) for value in size) for size in sizes)


def size(wall):
    """Length, height and thickness."""
    return tuple(
        round(x, 2) for x in (math.dist(wall.start_ft, wall.end_ft), wall.height_ft, wall.thickness_ft)
    )


def top(wall):
    return [(round(x, 2), round(z, 2)) for x, z in wall.top]


def codes(notices):
    return [notice.code for notice in notices]
