"""A deck as a diaphragm: its outline, its surfaces and its elevation."""

from collections.abc import Sequence

import numpy as np
import shapely

from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.facets import Facet
from bim_shearwall.framing.levels import TALL_FT
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.plan import (
    NEAR_FT,
    closed,
    ends_of,
    grown,
    hull,
    parts,
    rooms,
    solid,
    strips,
    tidy,
    union,
    weighted_median,
    wider_than,
)
from bim_shearwall.framing.runs import Run
from bim_shearwall.model.building import Area, Diaphragm, Surface
from bim_shearwall.model.project import Dead

EAVE_FT = 3.0  # a roof that reaches further past its walls is an overhang
_ATTIC_FT = 1.5  # two slabs further apart than this each have their own dead load


def diaphragm_of(
    deck: Deck, walls: Sequence[Run], above: Area, blocked: bool, dead: Dead, notes: Notes
) -> Diaphragm:
    """`walls` are those under the deck, and `above` is the plan of the storeys over it."""
    outer = [run for run in walls if run.exterior] or list(walls)
    outline = deck.outline if deck.outline is not None else _outline(deck, outer, walls, above, notes)
    surfaces = _surfaces([facet for own in (deck, *deck.hung) for facet in own.facets], above, dead, notes)
    floors = [(f.high, f.plan.intersection(above).area) for f in deck.facets if f.flat]
    if sum(area for _, area in floors) > 0.1 * outline.area:
        elevation = weighted_median(floors)
    elif outer:
        elevation = weighted_median((_plate(run), run.shape.length_ft) for run in outer)
        if all(f.flat and elevation < f.bearing for f in deck.facets):  # its walls step down elsewhere
            elevation = min(f.soffit for f in deck.facets)
    else:
        elevation = deck.facets[0].low
    return Diaphragm(
        id=deck.id,
        outline=_neat(outline),
        surfaces=surfaces,
        elevation_ft=tidy(elevation),
        blocked=blocked,
        global_ids=deck.global_ids,
    )


def _plate(run: Run) -> float:
    """The top of a wall; of a gable, its eaves."""
    shape = run.shape
    low = min((height for _, height in shape.top), default=shape.height_ft)
    return run.base + (low if low >= TALL_FT else shape.mean_height_ft(0.0, shape.length_ft))


def _neat(area: Area) -> Area:
    return solid(shapely.normalize(shapely.set_precision(shapely.simplify(area, 1e-4), 1e-5)))


def _outline(deck: Deck, outer: Sequence[Run], walls: Sequence[Run], above: Area, notes: Notes) -> Area:
    facets = [facet for own in (deck, *deck.spans) for facet in own.facets]
    plan = closed(union(own.plan for own in (deck, *deck.spans)), NEAR_FT)
    if not walls:
        return plan
    floors = [f.plan for f in facets if not f.id or (f.flat and f.kind != "roof")]
    if len(floors) < len(facets):
        spanned = hull(walls)
        core = union([*floors, plan.intersection(rooms(outer)), plan.intersection(above)])
        open_sided = wider_than(plan.difference(core), EAVE_FT + 0.05).intersection(spanned)
        overhang = wider_than(plan.difference(spanned), EAVE_FT + 0.05)
        trimmed = closed(union([core, open_sided, overhang]), NEAR_FT)
        if not trimmed.is_empty and trimmed.area < plan.area - 1.0:
            message = f"Up to {EAVE_FT:g} ft of roof past the walls is eaves: loaded, but not an overhang."
            notes.assumptions.add("eaves", message, deck.global_ids)
            plan = trimmed
    # A slab that stops inside its walls is taken out to their faces.
    middles = ends_of(outer).reshape(-1, 2, 2).mean(axis=1)
    beyond = [
        run
        for run, met in zip(outer, shapely.contains_xy(grown(plan, 0.02), middles), strict=True)
        if not met
    ]
    if beyond:
        faces = union(strips(beyond)).intersection(grown(plan, 2 * NEAR_FT))
        plan = closed(union([plan, faces]), 2 * NEAR_FT)
    return plan


def _surfaces(facets: list[Facet], above: Area, dead: Dead, notes: Notes) -> tuple[Surface, ...]:
    """What is seen from over the deck. A slab that is hidden adds its weight to the one that hides it."""
    facets = sorted(facets, key=lambda f: (-f.high, -round(f.plan.area, 2)))
    plans = np.array([facet.plan for facet in facets], dtype=object)
    seen: list[Area] = list(plans)
    added_lbf = [0.0] * len(facets)
    for low, high in sorted(shapely.STRtree(plans).query(plans, "intersects").T.tolist()):
        if high >= low or (hidden := solid(seen[low].intersection(seen[high]))).is_empty:
            continue
        seen[low] = solid(seen[low].difference(seen[high]))
        lower, (x, y) = facets[low], hidden.centroid.coords[0]
        psf = lower.build.heavy_psf
        if facets[high].height_at(x, y) - lower.height_at(x, y) > _ATTIC_FT:
            psf += dead.roof_psf if lower.kind == "roof" else dead.floor_psf
            if lower.kind == "floor":
                message = "A floor under a roof is one diaphragm with it, and both have their dead load."
                notes.assumptions.add("attic_floor", message, [lower.id] if lower.id else ())
        added_lbf[high] += psf * hidden.area

    found = []
    for facet, plan, lbf in zip(facets, seen, added_lbf, strict=True):
        if plan.is_empty:
            continue
        psf = round(facet.build.heavy_psf + lbf / plan.area, 4)
        roof = plan
        if facet.flat and plan.intersects(above):
            roof = wider_than(plan.difference(above), 1.5 * NEAR_FT)
            if parts(floor := plan.difference(roof)):
                found.append(Surface("floor", solid(floor), facet.plane, psf))
        if not roof.is_empty:
            found.append(Surface("roof", roof, facet.plane, psf))
    return tuple(found)
