"""The entities under a built model: units, contexts, placements and solids. Lengths are given in feet."""

import copy
import hashlib
from collections.abc import Iterable, Sequence
from typing import Self

from bim_shearwall.ifc.step.text import quoted
from bim_shearwall.ifc.write.global_ids import encoded

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_PREFIXES = {"m": "$", "cm": ".CENTI.", "mm": ".MILLI."}
_LABELS = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2", "IFC4X3_ADD2": "IFC4X3_ADD2"}

Vector = Sequence[float]


def real(value: float) -> str:
    return f"{round(value, 12) + 0.0:.12f}".rstrip("0")


def listed(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


class StepFile:
    """Each method that adds an entity returns its reference, such as "#12"."""

    def __init__(self, schema: str, unit: str, name: str, seed: int) -> None:
        self.last_global_id = ""
        self._schema = _LABELS[schema]
        self._scale = _METRES["ft"] / _METRES[unit]
        self._seed = seed
        self._entities: list[str] = []
        self._shared: dict[str, str] = {}
        self._owner = self._owner_history() if schema == "IFC2X3" else "$"
        self._origin = self.axes((0, 0, 0))
        model = self.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self._origin},$)")
        self._body = self.add(
            f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"
        )
        angle = self.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)")
        units = self.add(f"IFCUNITASSIGNMENT(({self._length_unit(unit)},{angle}))")
        self.project = self.rooted("IFCPROJECT", name, f"$,$,$,({model}),{units}")

    def add(self, entity: str) -> str:
        reference = f"#{len(self._entities) + 1}"
        self._entities.append(f"{reference}={entity};\n")
        return reference

    def shared(self, entity: str, among: str = "") -> str:
        """Adds it once, however often it is asked for with the same `among`."""
        key = entity + among
        if key not in self._shared:
            self._shared[key] = self.add(entity)
        return self._shared[key]

    def rooted(self, kind: str, name: str | None, rest: str) -> str:
        """`rest` is the attributes after Description."""
        self.last_global_id = encoded(hashlib.sha256(f"{self._seed}:{len(self._entities)}".encode()).digest())
        label = "$" if name is None else quoted(name)
        return self.add(f"{kind}('{self.last_global_id}',{self._owner},{label},$,{rest})")

    def product(self, kind: str, name: str, placement: str, solid: str, rest: str) -> str:
        """`rest` is the attributes after Tag, each with its comma."""
        body = self.add(f"IFCSHAPEREPRESENTATION({self._body},'Body','SweptSolid',({solid}))")
        shape = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")
        return self.rooted(kind, name, f"$,{placement},{shape},${rest}")

    def since_ifc4(self, attributes: str) -> str:
        return "" if self._schema == "IFC2X3" else f",{attributes}"

    def length(self, feet: float) -> str:
        return real(round(feet * self._scale, 9))

    def point(self, at: Vector) -> str:
        return self.shared(f"IFCCARTESIANPOINT({listed(map(self.length, at))})")

    def direction(self, along: Vector) -> str:
        return self.shared(f"IFCDIRECTION({listed(map(real, along))})")

    def axes(self, at: Vector, x: Vector = (1, 0), z: Vector = (0, 0, 1)) -> str:
        return self.add(
            f"IFCAXIS2PLACEMENT3D({self.point(at)},{self.direction(z)},{self.direction((*x, 0))})"
        )

    def placement(self, parent: str | None, at: Vector | None = None, x: Vector = (1, 0)) -> str:
        return self.add(
            f"IFCLOCALPLACEMENT({parent or '$'},{self._origin if at is None else self.axes(at, x)})"
        )

    def polygon(self, corners: Sequence[Vector]) -> str:
        points = list(dict.fromkeys(map(self.point, corners)))
        outline = self.add(f"IFCPOLYLINE({listed([*points, points[0]])})")
        return self.add(f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})")

    def extrusion(self, profile: str, depth: float, axes: str, along: Vector = (0, 0, 1)) -> str:
        return self.add(
            f"IFCEXTRUDEDAREASOLID({profile},{axes},{self.direction(along)},{self.length(depth)})"
        )

    def box(self, length: float, thickness: float, height: float) -> str:
        """From the origin along x and z, and centred in y."""
        centre = self.shared(f"IFCAXIS2PLACEMENT2D({self.point((length / 2, 0))},$)")
        plan = self.add(
            f"IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{self.length(length)},{self.length(thickness)})"
        )
        return self.extrusion(plan, height, self._origin)

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._entities, twin._shared = list(self._entities), dict(self._shared)
        return twin

    def to_bytes(self) -> bytes:
        header = (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');\n"
            "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','Example builder','');\n"
            f"FILE_SCHEMA(('{self._schema}'));\nENDSEC;\nDATA;\n"
        )
        return "".join([header, *self._entities, "ENDSEC;\nEND-ISO-10303-21;\n"]).encode("ascii")

    def _owner_history(self) -> str:
        firm = self.add("IFCORGANIZATION($,'Example',$,$,$)")
        person = self.add("IFCPERSON($,'Example',$,$,$,$,$,$)")
        user = self.add(f"IFCPERSONANDORGANIZATION({person},{firm},$)")
        application = self.add(f"IFCAPPLICATION({firm},'1','Example builder','Example builder')")
        return self.add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")

    def _length_unit(self, unit: str) -> str:
        if unit in _PREFIXES:
            return self.add(f"IFCSIUNIT(*,.LENGTHUNIT.,{_PREFIXES[unit]},.METRE.)")
        metre = self.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
        factor = self.add(f"IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({_METRES[unit]}),{metre})")
        exponents = self.add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)")
        name = "FOOT" if unit == "ft" else "INCH"
        return self.add(f"IFCCONVERSIONBASEDUNIT({exponents},.LENGTHUNIT.,'{name}',{factor})")
