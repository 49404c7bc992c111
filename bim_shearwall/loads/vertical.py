"""Gravity load and roof uplift on each shear wall, from the floor or roof on top of it."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from bim_shearwall.loads.bands import Floats
from bim_shearwall.loads.findings import Findings
from bim_shearwall.loads.massing import Facet, Level, Massing, covers
from bim_shearwall.loads.tributary import CLEAR_SPAN_FT, Strips
from bim_shearwall.loads.uplift import Uplift
from bim_shearwall.loads.weight import dead_psf, slope_factor
from bim_shearwall.model.building import PlacedFrame, ShearWall, Wall
from bim_shearwall.model.common import AXES, Axis
from bim_shearwall.model.loading import WallLoad
from bim_shearwall.model.project import Project
from bim_shearwall.model.results import LoadReport, Table

_UPLIFT = slice(4, 7)  # of the fields of WallLoad: the uplift, and the dead load that offsets it


def wall_loads(
    massing: Massing, project: Project, uplift: Uplift | None, findings: Findings
) -> dict[str, WallLoad]:
    storeys = massing.structure.storeys
    ids = [wall.id for storey in storeys for wall in storey.shear_walls]
    places = {key: place for place, key in enumerate(ids)}
    loads = np.zeros((len(ids), len(WallLoad.__struct_fields__)))
    under: dict[str, list[ShearWall]] = defaultdict(list)
    for storey in storeys:
        for wall in storey.shear_walls:
            for diaphragm in wall.diaphragms:
                under[diaphragm].append(wall)
    rows: list[tuple[float | str | None, ...]] = []
    for number, level in enumerate(massing.levels):
        walls = under[level.diaphragm.id]
        if not walls or not level.facets:
            continue
        pressures = np.array(
            [_pressures(facet, project, uplift, number, place) for place, facet in enumerate(level.facets)]
        )
        others = _other_supports(level)
        runs = _runs([*walls, *others])
        exterior = np.array([wall.exterior for wall in walls] + [True] * len(others))
        own = np.array([places[wall.id] for wall in walls])
        run_x, run_y = np.abs(runs[:, 2:] - runs[:, :2]).T
        # A wall at 45 degrees is in both sets, and takes the greater load.
        sets: dict[Axis, Floats] = {"x": run_x - 0.999 * run_y, "y": run_y - 0.999 * run_x}
        plf = np.zeros((len(runs), loads.shape[1]))
        for axis, lead in sets.items():
            among = np.flatnonzero(lead > 0)
            if len(among):
                on_walls, spread = _share(level, pressures, runs[among], exterior[among], axis)
                plf[among] = np.maximum(plf[among], on_walls)
                shear = on_walls[among < len(walls), _UPLIFT]
                if shear.any():
                    rows.append((level.label, axis, spread, *shear.max(axis=0).tolist()))
        loads[own] += plf[: len(walls)]
    _explain(project, rows, findings)
    return {key: WallLoad(*row) for key, row in zip(ids, loads.tolist(), strict=True)}


def _pressures(
    facet: Facet, project: Project, uplift: Uplift | None, level: int, place: int
) -> tuple[float, ...]:
    """On the plan area, in the order of WallLoad's fields."""
    dead, gravity = dead_psf(facet, project) * slope_factor(facet), project.gravity
    if not facet.roof:
        return (dead, gravity.live_psf, 0.0, 0.0, 0.0, 0.0, 0.0)
    lift = [0.0, 0.0, 0.0]
    if uplift:
        lift = [project.dead.roof_psf, *(uplift[level, axis][place].psf for axis in AXES)]
    return (dead, 0.0, gravity.roof_live_psf, gravity.snow_psf, *lift)


def _runs(members: Sequence[Wall | PlacedFrame]) -> Floats:
    return np.array([member.start_ft + member.end_ft for member in members], dtype=float).reshape(-1, 4)


def _other_supports(level: Level) -> list[Wall | PlacedFrame]:
    """Exterior walls and frames hold their own length of the roof down."""
    walls = [wall for wall in level.storey.other_walls if wall.exterior]
    runs = _runs(walls)
    near = covers(level.reach, (runs[:, :2] + runs[:, 2:]) / 2)
    frames = [frame for frame in level.storey.frames if level.diaphragm.id in frame.diaphragms]
    return [*(wall for wall, under in zip(walls, near, strict=True) if under), *frames]


def _share(
    level: Level, pressures: Floats, runs: Floats, exterior: NDArray[np.bool_], direction: Axis
) -> tuple[Floats, float]:
    """Each wall's line loads, and the factor that brings in the uplift from beyond the walls' ends."""
    strips = Strips(runs, exterior, direction)
    plf = np.column_stack([strips.widths_ft(facet.plan) for facet in level.facets]) @ pressures
    whole = np.array([facet.plan.area for facet in level.facets]) @ pressures[:, _UPLIFT]
    lengths = np.hypot(*(runs[:, 2:] - runs[:, :2]).T)
    reached = lengths @ plf[:, _UPLIFT]
    if not reached.any():  # the roof is beside these walls' ends, not over them
        plf[:, _UPLIFT] = whole / lengths.sum()
        return plf, 1.0
    factors = np.maximum(whole / np.maximum(reached, 1e-9), 1.0)
    plf[:, _UPLIFT] *= factors
    return plf, float(factors.max())


def _explain(project: Project, rows: list[tuple[float | str | None, ...]], findings: Findings) -> None:
    dead, gravity = project.dead, project.gravity
    findings.assume(
        "tributary_width",
        "The model does not show which way the framing spans, so the walls of each direction are taken to "
        "carry all of the floor or roof, to mid-span. Exterior walls also allow for clear spans over "
        f"interior walls, up to {CLEAR_SPAN_FT:g} ft.",
    )
    findings.assume(
        "gravity_loads",
        f"End posts take roof dead {dead.roof_psf:.4g}, floor dead {dead.floor_psf:.4g}, floor live "
        f"{gravity.live_psf:.4g}, roof live {gravity.roof_live_psf:.4g} and snow {gravity.snow_psf:.4g} psf. "
        "Point loads from beams and girders are not in the model, and would add to the compression.",
    )
    if not rows:
        return
    findings.assume(
        "roof_uplift",
        "Each slope's worst wind suction is taken all over it, with internal pressure, and with pressure "
        f"under every overhang. The roof's {dead.roof_psf:.4g} psf offsets it, so that figure must not be "
        "overstated. The ties from the roof to the walls are by others.",
    )
    table = Table(
        title="Largest roof uplift on a shear wall",
        columns=("Top of storey", "Walls along", "Factor", "Roof dead load", "Wind along x", "Wind along y"),
        units=("", "", "", "plf", "plf", "plf"),
        rows=tuple(rows),
        note="Unfactored: pressure × tributary width × the factor, which brings in the roof beyond the "
        "walls' ends.",
    )
    findings.reports.append(LoadReport(case="wind", title="Roof uplift on the walls", tables=(table,)))
