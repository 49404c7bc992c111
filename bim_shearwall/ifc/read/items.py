"""The direct reader: representation items as solids, with no geometry engine."""

from collections.abc import Sequence

from bim_shearwall.ifc.read.faults import Entity, Unreadable, Unsupported
from bim_shearwall.ifc.read.placement import (
    Matrix,
    axis_placement,
    cross,
    dot,
    minus,
    moved,
    moved_flat,
    scaled,
    triple,
    turned,
    unit,
    within,
)
from bim_shearwall.ifc.read.profiles import profile_rings, ring_points
from bim_shearwall.ifc.read.solids import (
    Face,
    Plane,
    Prism,
    Ring,
    Shell,
    Solid,
    bounding_planes,
    convex_parts,
    subtract,
)
from bim_shearwall.model.elements import Point3

_BOOLEANS = ("IfcBooleanClippingResult", "IfcBooleanResult")


def read_item(item: Entity, matrix: Matrix, radians: float) -> list[Solid]:
    """Raises Unsupported for what OpenCascade must read."""
    if item.is_a() not in _BOOLEANS:
        return _primitive(item, matrix, radians)
    cutters: list[list[Plane]] = []
    seen = set()
    while item.is_a() in _BOOLEANS:
        if item.id() in seen:
            raise Unreadable("cyclic_geometry", f"its body is cyclic: #{item.id()} is cut from itself")
        seen.add(item.id())
        if item[0] != "DIFFERENCE":
            raise Unsupported
        cutters += _cutters(item[2], matrix, radians)
        item = item[1]
    return [subtract(solid, cutters[::-1]) for solid in _primitive(item, matrix, radians)]


def _primitive(item: Entity, matrix: Matrix, radians: float) -> list[Solid]:
    kind = item.is_a()
    if kind == "IfcExtrudedAreaSolid":
        matrix = within(matrix, axis_placement(item[1]))
        sweep = turned(matrix, scaled(unit(item[2][0]), item[3]))
        profile = item[0]
        if profile.is_a() == "IfcCompositeProfileDef":
            return [Prism(profile_rings(part, radians), matrix, sweep) for part in profile[2]]
        return [Prism(profile_rings(profile, radians), matrix, sweep)]
    if kind == "IfcFacetedBrep":
        return [_shell(item[0], matrix)]
    if kind in ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"):
        return [_shell(face_set, matrix) for face_set in item[0]]
    if kind == "IfcTriangulatedFaceSet":
        corners = _corners(item[0], item.PnIndex, matrix)
        return [Shell([[_indexed(corners, triangle)] for triangle in item.CoordIndex])]
    if kind == "IfcPolygonalFaceSet":
        corners = _corners(item[0], item[3], matrix)
        loops = ((face[0], *(face[1] if len(face) > 1 else ())) for face in item[2])
        return [Shell([[_indexed(corners, loop) for loop in face] for face in loops])]
    if kind == "IfcBlock":
        return [_block(within(matrix, axis_placement(item[0])), item)]
    if kind == "IfcBoundingBox":
        return [_block((*matrix[:3], moved(matrix, [triple(item[0])])[0]), item)]
    raise Unsupported


def _block(matrix: Matrix, item: Entity) -> Prism:
    x, y = item[1], item[2]
    return Prism([[(0.0, 0.0), (x, 0.0), (x, y), (0.0, y)]], matrix, scaled(matrix[2], item[3]))


def _corners(point_list: Entity, order: Sequence[int] | None, matrix: Matrix) -> Ring:
    corners = moved(matrix, point_list[0])
    return _indexed(corners, order) if order else corners


def _indexed(corners: Ring, indices: Sequence[int]) -> Ring:
    if len(indices) < 3 or min(indices) < 1:
        raise IndexError("a face needs three corners, numbered from 1")
    return [corners[index - 1] for index in indices]


def _shell(face_set: Entity, matrix: Matrix) -> Shell:
    faces = []
    for face in face_set[0]:
        rings: Face = []
        for bound in face[0]:
            loop = bound[0]
            if loop.is_a() != "IfcPolyLoop":
                raise Unsupported
            ring = moved(matrix, [point[0] for point in loop[0]])
            if len(ring) > 2:
                rings.append(ring[::-1] if bound[1] is False else ring)
        if len(rings) > 1:  # the outer bound need not be first, or be marked as outer
            rings.sort(key=_spread, reverse=True)
        if rings:
            faces.append(rings)
    return Shell(faces)


def _spread(ring: Ring) -> float:
    return float(sum(max(values) - min(values) for values in zip(*ring, strict=True)))


def _cutters(item: Entity, matrix: Matrix, radians: float) -> list[list[Plane]]:
    """What an operand takes away, as convex regions."""
    kind = item.is_a()
    if kind not in ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace", "IfcPolygonalBoundedHalfSpace"):
        return [
            bounding_planes(cell) for solid in _primitive(item, matrix, radians) for cell in solid.cells()
        ]
    if item[0].is_a() != "IfcPlane":
        raise Unsupported
    x, y, z, origin = within(matrix, axis_placement(item[0][0]))
    # With AgreementFlag true, the plane's normal points away from the half-space.
    surface = _plane(origin, cross(x, y), outward=z if item[1] else scaled(z, -1.0))
    if kind != "IfcPolygonalBoundedHalfSpace":
        return [[surface]]
    matrix = within(matrix, axis_placement(item[2]))
    regions = []
    for part in convex_parts([ring_points(item[3], radians)]):
        corners = moved_flat(matrix, part)
        centre = moved_flat(matrix, [[sum(values) / len(part) for values in zip(*part, strict=True)]])[0]
        sides = (
            _plane(corner, cross(minus(corner, corners[i - 1]), matrix[2]), outward=minus(corner, centre))
            for i, corner in enumerate(corners)
        )
        regions.append([surface, *sides])
    return regions


def _plane(point: Point3, normal: Point3, outward: Point3) -> Plane:
    return point, unit(normal if dot(normal, outward) > 0 else scaled(normal, -1.0))
