"""The quantities of input files, each with the values that it may take."""

from typing import Annotated

from pydantic import Field

from bim_shearwall.model.section import PlainNumber
from bim_shearwall.units import Quantity

# The upper bounds are far above real use. They catch a slip of unit or separator.
Size = Annotated[float, Quantity("ft", above=0, most=100_000)]
Distance = Annotated[float, Quantity("ft", least=0, most=100_000)]
Height = Annotated[float, Quantity("ft", least=1, most=200)]
Altitude = Annotated[float, Quantity("ft", least=-1500, most=20_000)]
ArmReduction = Annotated[float, Quantity("ft", least=0, most=10)]
Spacing = Annotated[float, Quantity("in", least=1, most=48)]
Thickness = Annotated[float, Quantity("in", least=0.1, most=3)]
Movement = Annotated[float, Quantity("in", least=0, most=12)]
DeviceMovement = Annotated[float, Quantity("in", least=0.0001, most=12)]
Load = Annotated[float, Quantity("lbf", above=0, most=1e10)]
Capacity = Annotated[float, Quantity("lbf", least=1, most=1e6)]
AreaLoad = Annotated[float, Quantity("psf", least=0, most=1000)]
LineLoad = Annotated[float, Quantity("plf", least=0, most=100_000)]
UnitCapacity = Annotated[float, Quantity("plf", least=1, most=20_000)]
Stiffness = Annotated[float, Quantity("lbf/in", least=1, most=1e10)]
Modulus = Annotated[float, Quantity("psi", least=100_000, most=5e6)]
Stress = Annotated[float, Quantity("psi", least=10, most=10_000)]
Allowance = Annotated[float, Quantity("in", least=0, most=3)]
SizeFactor = Annotated[float, Field(gt=0, le=2), PlainNumber]
Speed = Annotated[float, Quantity("mph", above=0, most=400)]
Acceleration = Annotated[float, Field(gt=0, le=10), PlainNumber]
_Coordinate = Annotated[float, Quantity("ft")]
PlanPoint = tuple[_Coordinate, _Coordinate]
