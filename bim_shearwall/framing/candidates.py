"""Which walls are shear walls, and why the rest are not."""

import math
from collections.abc import Sequence

import shapely

from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.levels import CHIMNEY_FT, TALL_FT, UNDER_FLOOR_FT, Floor
from bim_shearwall.framing.materials import FRAMED, HEAVY, Kind
from bim_shearwall.framing.plan import SLACK_FT, Groups, ends_of, strips
from bim_shearwall.framing.rules import MARKED
from bim_shearwall.framing.runs import Run
from bim_shearwall.framing.slices import Slice

REASONS = {
    "part": "It is part of another IFC wall, and is counted with that one.",
    "foundation": "It is under the lowest wood storey.",
    "layer": "It lies against another wall, and layers count once.",
    "veneer": "It is veneer against another wall: it has weight but carries no shear.",
    "finish": "It is under 60 mm thick, so it is a finish.",
    "curved": "A curved wall is not a shear wall.",
    "by_rule": "A rule of the project says that it is not a shear wall.",
    "marked": "Its ShearWall_Input says that it is not a shear wall.",
    "masonry": "It is masonry.",
    "concrete": "It is concrete.",
    "steel": "It is framed in steel.",
    "glass": "It is glass.",
    "other": "Its layers show no light framing.",
    "masonry_storey": "It stands in a storey that concrete or masonry encloses.",
    "interior": 'It is an interior wall. A rule, or candidates = "all", makes it a shear wall.',
    "not_a_candidate": 'The project says candidates = "none", and no rule picks it.',
    "above_roof": "It is a gable, parapet or knee wall over the storey's top.",
    "low": "It is not a storey high.",
    "raised": "It does not come down to the floor.",
    "nothing_on_top": "No floor or roof bears on it.",
    "chimney": "It is a chimney.",
    "no_size": "It has no length or no height.",
}
DOUBTFUL = ("layer", "above_roof", "low", "raised", "nothing_on_top", "chimney", "no_size")
"""Reasons that rest on a wall's measurements, which an unreadable wall does not have."""

BY_CHOICE = (
    "by_rule",
    "marked",
    "masonry_storey",
    "interior",
    "not_a_candidate",
    *HEAVY,
    "steel",
    "glass",
    "other",
)
"""Reasons that `shear_wall = true` overrides."""


def is_eligible(run: Run) -> bool:
    """Whether it is a shear wall, or would be one if it were chosen."""
    return run.left_out is None or run.left_out in BY_CHOICE


def unfit(wall: Element, said: bool | None) -> str | None:
    """Why an element can never be a shear wall of its own."""
    if wall.layer:
        return "finish" if wall.finish else "veneer" if wall.build.kind in HEAVY else "layer"
    if wall.finish and not (said and wall.build.sheathed):
        return "finish"
    return "curved" if wall.source.curved else None


def not_chosen(
    kind: Kind, exterior: bool, candidates: str, said: bool | None, rule: int | None
) -> str | None:
    """Why a wall is not picked, by the user's word or else by default."""
    if said is not None:
        return None if said else "marked" if rule == MARKED else "by_rule"
    if kind not in FRAMED:
        return kind
    if candidates == "none":
        return "not_a_candidate"
    return None if exterior or candidates == "all" else "interior"


def not_full_height(run: Run, floors: Sequence[Floor]) -> str | None:
    """Why a run does not stand between a floor and a diaphragm."""
    lead: Slice = run.slices[0]
    if lead.above:
        return "above_roof"
    steps = [z for floor in floors[: run.storey + 1] for z in floor.steps if z <= run.base + UNDER_FLOOR_FT]
    floor = min(run.base, steps[-1] if steps else run.base) if lead.floor is None else lead.floor
    height = run.shape.height_ft
    if run.base - floor > max(height, 4.0) + SLACK_FT and not lead.element.on_masonry:
        return "raised"
    if run.base + height - floor < TALL_FT and not (run.over and lead.ruled is not None and height >= 2.0):
        return "above_roof" if lead.bottom > lead.element.base + 2.0 else "low"
    return None if run.over else "nothing_on_top"


def chimneys(runs: Sequence[Run]) -> set[Run]:
    """The runs of small shafts that rise through the roof."""
    high = [run for run in runs if run.over and _rises_through(run)]
    if not high:
        return set()
    groups, plans = Groups(len(high)), strips(high, 0.25, 0.25)
    for i, j in shapely.STRtree(plans).query(plans, "intersects").T.tolist():
        groups.join(i, j)
    found = set()
    for group in groups.all():
        shaft = [high[i] for i in group]
        points = ends_of(shaft).reshape(-1, 2)
        if len(shaft) >= 3 and math.dist(points.min(axis=0), points.max(axis=0)) <= CHIMNEY_FT * math.sqrt(2):
            found.update(shaft)
    return found


def _rises_through(run: Run) -> bool:
    top = run.base + run.whole.height_ft
    if all(top < deck.facets[0].low + 2.0 for deck in run.over):
        return False
    middle = shapely.Point(run.point_at(run.shape.length_ft / 2))
    facets = [facet for deck in run.over for facet in deck.facets]
    distances = shapely.distance([facet.plan for facet in facets], middle)
    near = [facet for facet, gap in zip(facets, distances, strict=True) if gap <= distances.min() + 0.5]
    return top >= max(facet.height_at(middle.x, middle.y) for facet in near) + 2.0
