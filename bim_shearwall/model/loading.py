"""The loads on one structure, at strength level and without rho."""

from msgspec import Struct

from bim_shearwall.model.building import Area
from bim_shearwall.model.common import Axis, Case, Notice
from bim_shearwall.model.results import Check, LoadReport


class Band(Struct, frozen=True, gc=False):
    """A force spread evenly between two positions across its direction: y for a force along x."""

    from_ft: float
    to_ft: float  # equal to `from_ft` for a point force
    force_lbf: float  # positive along the pattern's sense


class PlanWeight(Struct, frozen=True):
    """Where a diaphragm's seismic weight lies in plan."""

    areas: list[tuple[Area, float]] = []  # with the weight on each in psf
    walls: list[list[float]] = []  # the least x and y, the greatest x and y, and lbf


class LoadPattern(Struct, frozen=True, kw_only=True):
    """Forces that act together, along one axis."""

    case: Case
    direction: Axis
    sense: int  # 1 or -1; each loaded case and direction has patterns in both senses
    name: str  # "equivalent lateral force", "pressure", "minimum" or "given"
    bands: dict[str, tuple[Band, ...]]  # by diaphragm id; they may overlap
    line_forces: dict[tuple[int, str], float] = {}  # by storey index and line name
    weights: dict[str, PlanWeight] = {}  # by diaphragm id, where the bands follow them
    rho: float = 1.0  # 1 for wind and for given forces
    wind_cases: bool = False  # the partial and eccentric wind cases are derived from this pattern
    roof_uplift: bool = False  # the roof's uplift acts with it


class WallLoad(Struct, frozen=True, gc=False):
    """Unfactored vertical load that this storey's floor or roof may put on a shear wall."""

    dead_plf: float = 0.0  # for compression only: the model does not show which way joists span
    live_plf: float = 0.0
    roof_live_plf: float = 0.0
    snow_plf: float = 0.0
    roof_dead_plf: float = 0.0  # the part of the dead load that offsets uplift, and nothing else
    uplift_x_plf: float = 0.0  # gross, from wind along x
    uplift_y_plf: float = 0.0


class SeismicSystem(Struct, frozen=True, kw_only=True):
    sds: float | None  # None when forces are given and the site is not
    category: str | None  # "A" to "F"
    ie: float
    r: float
    omega0: float
    cd: float
    rho: float
    vertical_sds: float  # the SDS in the vertical effect
    drift_limit: float  # over the storey height
    may_be_near_fault: bool = False  # S1 is not given, and the category may be E or F in place of D
    sds_reduced: bool = False  # by 12.8.1.3, which holds only for a regular structure

    @property
    def safe_category(self) -> str:
        """D where the site is not known."""
        return self.category or "D"


class Loading(Struct, frozen=True, kw_only=True):
    patterns: tuple[LoadPattern, ...]
    wall_loads: dict[str, WallLoad]  # by shear wall id
    seismic: SeismicSystem | None  # None when no pattern is seismic
    credit_dead_against_wind: bool  # False when the roof's uplift is unknown
    diaphragm_factors: dict[str, float] = {}  # by id: Fpx / Fx, at least 1; for generated seismic forces
    reports: tuple[LoadReport, ...] = ()
    checks: tuple[Check, ...] = ()  # such as the height limit
    assumptions: tuple[Notice, ...] = ()
    warnings: tuple[Notice, ...] = ()
