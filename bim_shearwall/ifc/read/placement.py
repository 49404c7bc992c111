"""Where things are: affine transforms as plain tuples, and IFC's placements.

Half of all attribute reads happen here, so they call `get_argument`, which is faster than indexing.
"""

import math
from collections.abc import Iterable, Sequence

from bim_shearwall.ifc.read.faults import MAX_NESTING, Entity, Unreadable, too_deep
from bim_shearwall.model.elements import Point3

Matrix = tuple[Point3, Point3, Point3, Point3]
"""The x, y and z axes, then the origin."""

X: Point3 = (1.0, 0.0, 0.0)
Y: Point3 = (0.0, 1.0, 0.0)
Z: Point3 = (0.0, 0.0, 1.0)
IDENTITY: Matrix = (X, Y, Z, (0.0, 0.0, 0.0))


def dot(a: Point3, b: Point3) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Point3, b: Point3) -> Point3:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def minus(a: Point3, b: Point3) -> Point3:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scaled(a: Point3, factor: float) -> Point3:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def unit(a: Point3) -> Point3:
    size = math.hypot(*a)
    return (a[0] / size, a[1] / size, a[2] / size)


def turned(matrix: Matrix, vector: Point3) -> Point3:
    (a, b, c), (d, e, f), (g, h, i), _ = matrix
    x, y, z = vector
    return (a * x + d * y + g * z, b * x + e * y + h * z, c * x + f * y + i * z)


def moved(matrix: Matrix, points: Iterable[Sequence[float]]) -> list[Point3]:
    (a, b, c), (d, e, f), (g, h, i), (p, q, r) = matrix
    return [
        (a * x + d * y + g * z + p, b * x + e * y + h * z + q, c * x + f * y + i * z + r)
        for x, y, z in points
    ]


def moved_flat(matrix: Matrix, points: Iterable[Sequence[float]]) -> list[Point3]:
    """Points of the matrix's xy plane."""
    (a, b, c), (d, e, f), _, (p, q, r) = matrix
    return [(a * x + d * y + p, b * x + e * y + q, c * x + f * y + r) for x, y in points]


def within(outer: Matrix, inner: Matrix) -> Matrix:
    if inner == IDENTITY:
        return outer
    x, y, z, origin = inner
    origin = moved(outer, (origin,))[0]
    if x == X and y == Y and z == Z:
        return (outer[0], outer[1], outer[2], origin)
    return (turned(outer, x), turned(outer, y), turned(outer, z), origin)


def triple(point_or_direction: Entity) -> Point3:
    values = point_or_direction.get_argument(0)
    return values if len(values) == 3 else (values[0], values[1], 0.0)


def _axes(z: Point3, x: Point3 | None) -> tuple[Point3, Point3, Point3]:
    if z == Z and (x is None or x == X):
        return X, Y, Z
    z = unit(z)
    if x is None:
        x = X if abs(z[0]) < 1 - 1e-9 else Y
    x = unit(minus(x, scaled(z, dot(x, z))))
    return x, cross(z, x), z


def axis_placement(placement: Entity) -> Matrix:
    """An IfcAxis2Placement, 2D or 3D."""
    if placement is None:
        return IDENTITY
    kind = placement.is_a()
    if kind == "IfcAxis2Placement3D":
        z, x = placement.get_argument(1), placement.get_argument(2)
    elif kind == "IfcAxis2Placement2D":
        z, x = None, placement.get_argument(1)
    else:
        raise TypeError(kind)
    axes = _axes(Z if z is None else triple(z), None if x is None else triple(x))
    return (*axes, triple(placement.get_argument(0)))


def operator(transformation: Entity) -> Matrix:
    """An IfcCartesianTransformationOperator, which can scale and mirror."""
    first, second, origin, scale, *rest = transformation
    third, *others = rest if "3D" in transformation.is_a() else (None, *rest)
    x, y, z = _axes(Z if third is None else triple(third), None if first is None else triple(first))
    if second is not None and dot(triple(second), y) < 0:
        y = scaled(y, -1.0)
    scale = 1.0 if scale is None else scale
    scale_y, scale_z = (scale if value is None else value for value in (*others, None, None)[:2])
    return (scaled(x, scale), scaled(y, scale_y), scaled(z, scale_z), triple(origin))


class Placements:
    """Resolves object placements to transforms from file units into world feet."""

    def __init__(self, feet: float) -> None:
        self._world: Matrix = (scaled(X, feet), scaled(Y, feet), scaled(Z, feet), IDENTITY[3])
        self._known: dict[int, tuple[Matrix, int]] = {}

    def of(self, product: Entity) -> Matrix:
        chain: dict[int, Entity] = {}
        matrix, depth = self._world, 0
        placement = product.get_argument(5)
        while placement is not None:
            key = placement.id()
            if key in self._known:
                matrix, depth = self._known[key]
                break
            if key in chain:
                raise Unreadable("cyclic_placement", f"its placement is cyclic: #{key} is relative to itself")
            if (kind := placement.is_a()) != "IfcLocalPlacement":
                raise Unreadable("unsupported_placement", f"it is placed by an {kind}, not a local placement")
            chain[key] = placement
            placement = placement.get_argument(0)
        if depth + len(chain) > MAX_NESTING:
            raise too_deep("placements")
        for key, placement in reversed(chain.items()):
            if (relative := placement.get_argument(1)) is None:
                raise Unreadable("malformed_geometry", f"its placement #{key} has no position")
            matrix, depth = within(matrix, axis_placement(relative)), depth + 1
            self._known[key] = (matrix, depth)
        return matrix
