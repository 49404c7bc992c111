"""Each element's body as solids: read directly where that is exact, else by OpenCascade."""

from collections.abc import Iterable

from bim_shearwall.ifc.read.faults import (
    FAILURES,
    MAX_NESTING,
    MAX_SOLIDS,
    Entity,
    Unreadable,
    Unsupported,
    as_unreadable,
    text,
    too_deep,
)
from bim_shearwall.ifc.read.items import read_item
from bim_shearwall.ifc.read.parse import Parsed
from bim_shearwall.ifc.read.placement import Matrix, Placements, axis_placement, moved, operator, within
from bim_shearwall.ifc.read.solids import Shell, Solid

# In order of preference. A reference view gives an opening a "Reference" shape and no "Body".
_BODIES = ("body", "body-fallback", "facetation", "mesh", "brep", "reference", "")
_NOT_SOLID = frozenset(
    ("curve", "curve2d", "curve3d", "annotation2d", "geometriccurveset", "point", "boundingbox")
)
_LINEWORK = ("IfcCurve", "IfcPoint", "IfcGeometricCurveSet", "IfcTextLiteral", "IfcAnnotationFillArea")


def representation(element: Entity, identifier: str) -> Entity | None:
    shape = element[6]
    found = (each for each in (shape[2] if shape is not None else ()) if text(each[1]).lower() == identifier)
    return next(found, None)


def _bodies(element: Entity) -> list[Entity]:
    """Those of the best kind. Where there are two, either may be the one that shows a hole."""
    if (shape := element[6]) is None:
        return []
    best: list[Entity] = []
    rank = len(_BODIES)
    for each in shape[2]:
        name = text(each[1]).lower()
        if name in _BODIES[: rank + 1] and text(each[2]).lower() not in _NOT_SOLID:
            best, rank = [*best, each] if _BODIES.index(name) == rank else [each], _BODIES.index(name)
    return best


class Bodies:
    """Call `load` with many elements at once, so that OpenCascade is started at most once for them."""

    def __init__(self, parsed: Parsed) -> None:
        self.placements = Placements(parsed.feet)
        self.feet = parsed.feet
        self.radians = parsed.radians
        self._parsed = parsed
        self._solids: dict[int, list[Solid]] = {}
        self._faults: dict[int, Unreadable] = {}

    def of(self, element: Entity) -> list[Solid]:
        """A loaded element's solids; none if it has no body."""
        key = element.id()
        if key in self._faults:
            raise self._faults[key].with_traceback(None)
        return self._solids[key]

    def readable_part(self, element: Entity) -> list[Solid]:
        """Whatever was read of a body, even one with a fault."""
        return self._solids.get(element.id(), [])

    def load(self, elements: Iterable[Entity]) -> None:
        waiting: list[tuple[int, Entity, Matrix]] = []
        for element in elements:
            key = element.id()
            if key in self._solids:
                continue
            solids = self._solids[key] = []
            try:
                for item, matrix in self._items(element):
                    try:
                        solids += read_item(item, matrix, self.radians)
                    except Unsupported:
                        if not any(item.is_a(kind) for kind in _LINEWORK):
                            waiting.append((key, item, matrix))
            except FAILURES as error:
                self._faults[key] = as_unreadable(error)
        if waiting:
            self._mesh(waiting)

    def _mesh(self, waiting: list[tuple[int, Entity, Matrix]]) -> None:
        from bim_shearwall.ifc.read.kernel import mesh_items

        meshes = mesh_items(self._parsed, [item for _, item, _ in waiting])
        for key, item, matrix in waiting:
            mesh = meshes[item.id()]
            if isinstance(mesh, Unreadable):
                self._faults.setdefault(key, mesh)
            else:
                corners = moved(matrix, mesh.corners)
                self._solids[key].append(Shell([[[corners[i] for i in face]] for face in mesh.triangles]))

    def _items(self, element: Entity) -> list[tuple[Entity, Matrix]]:
        found: list[tuple[Entity, Matrix]] = []
        for body in _bodies(element):
            _unmap(body, self.placements.of(element), (), found, [MAX_SOLIDS])
        return found


def _unmap(
    body: Entity, matrix: Matrix, path: tuple[int, ...], found: list[tuple[Entity, Matrix]], room: list[int]
) -> None:
    for item in body[3]:
        room[0] -= 1
        if room[0] < 0:
            raise Unreadable("too_many_solids", f"its body has more than {MAX_SOLIDS:,} pieces")
        if item.is_a() != "IfcMappedItem":
            found.append((item, matrix))
            continue
        if item.id() in path:
            raise Unreadable("cyclic_geometry", f"its body is cyclic: #{item.id()} contains itself")
        if len(path) >= MAX_NESTING:
            raise too_deep("mapped items")
        source = item[0]
        mapping = within(operator(item[1]), axis_placement(source[0]))
        _unmap(source[1], within(matrix, mapping), (*path, item.id()), found, room)
