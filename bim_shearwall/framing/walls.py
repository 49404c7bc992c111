"""Runs as the building's walls and bodies, with their weights."""

from typing import Any

from bim_shearwall.framing.candidates import unfit
from bim_shearwall.framing.elements import Element
from bim_shearwall.framing.materials import FINISH_PCF, FRAMED
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.rules import Settings
from bim_shearwall.framing.runs import Run
from bim_shearwall.model.building import WallBody
from bim_shearwall.model.project import Dead

_STUD_IN = 3.5
_DEEP_STUD_IN = 5.5
_TALLEST_2X4_FT = 50 * _STUD_IN / 12  # NDS 3.7.1.4 limits a column's slenderness to 50


def wall_fields(run: Run) -> dict[str, Any]:
    """What `Wall` and `ShearWall` have in common."""
    sources = {e.source.global_id: e.source for e in run.elements()}.values()
    return {
        "global_ids": tuple([wall.global_id for wall in sources]),
        "names": tuple([wall.name for wall in sources]),
        "type_names": tuple({wall.type_name: None for wall in sources if wall.type_name}),
        "start_ft": run.start,
        "end_ft": run.end,
        "direction": run.direction,
        "base_ft": run.base,
        "thickness_ft": run.thickness,
        "shape": run.shape,
        "exterior": run.exterior,
    }


def _framing_psf(run: Run, dead: Dead) -> float:
    wall = run.slices[0].element
    if wall.finish and unfit(wall, run.left_out is None):
        return 0.0 if wall.build.sheathed or wall.build.heavy_psf else FINISH_PCF * wall.thickness
    if wall.layer:
        return 0.0
    return dead.exterior_wall_psf if run.exterior else dead.interior_wall_psf


def _heavy_psf(run: Run) -> float:
    """Of the masonry and concrete in its layers, by the area of each piece."""
    if len(run.slices) == 1:
        return run.slices[0].element.build.heavy_psf
    areas = [(piece.element.length * (piece.top - piece.bottom), piece.element) for piece in run.slices]
    return sum(area * wall.build.heavy_psf for area, wall in areas) / sum(area for area, _ in areas)


def body_of(run: Run, settings: Settings, dead: Dead) -> WallBody | None:
    """None for a layer whose weight is in its wall's."""
    weight = _framing_psf(run, dead) + _heavy_psf(run) if settings.weight_psf is None else settings.weight_psf
    wall = run.slices[0].element
    if wall.layer and not weight:
        return None
    return WallBody(
        start_ft=run.start,
        end_ft=run.end,
        base_ft=run.base,
        thickness_ft=run.thickness,
        shape=run.whole,
        exterior=run.exterior and not wall.layer,
        weight_psf=round(weight, 6),
    )


def self_weight_psf(run: Run, settings: Settings, dead: Dead) -> float:
    """What resists overturning: the wall's weight without its veneer."""
    framing = _framing_psf(run, dead)
    if settings.weight_psf is None:
        return framing
    return round(max(settings.weight_psf - _heavy_psf(run), min(settings.weight_psf, framing)), 6)


def stud_depth_in(run: Run, notes: Notes) -> float:
    """The shallowest that the layers show, as a dressed 2x4 or 2x6."""
    depths = [piece.element.build.stud_depth_in for piece in run.slices]
    lowest = min((height for _, height in run.shape.top), default=run.shape.height_ft)
    if not any(depths) and lowest > _TALLEST_2X4_FT and run.thickness * 12 >= _DEEP_STUD_IN - 0.05:
        message = (
            f"These walls are too tall for {_STUD_IN} in studs, and their layers give no stud depth. "
            f"It is taken as {_DEEP_STUD_IN} in, which their thickness allows."
        )
        notes.assumptions.add("stud_depth", message, (piece.element.id for piece in run.slices))
        return _DEEP_STUD_IN
    if None in depths:
        message = f"Where the model's layers give no stud depth, it is taken as {_STUD_IN} in."
        notes.assumptions.add("stud_depth", message, (piece.element.id for piece in run.slices))
    return _DEEP_STUD_IN if min(depth or 0.0 for depth in depths) >= _DEEP_STUD_IN - 0.05 else _STUD_IN


def note_materials(run: Run, notes: Notes) -> None:
    """Say what is taken on trust about how a shear wall is built."""
    walls: list[Element] = run.elements()
    lead, ids = run.slices[0].element, [wall.id for wall in walls]
    if lead.build.kind not in FRAMED:
        message = (
            "The model shows these walls as other than wood framing, but they are chosen as shear walls. "
            "They are checked as light-frame wood, which says nothing of them as modelled."
        )
        notes.warnings.add("not_wood", message, ids)
    elif lead.build.kind == "unknown":
        notes.assumptions.add("material_assumed", "A wall of unknown material is taken as wood framing.", ids)
    if lead.build.kind == "wood" and len(lead.source.layers) > 1 and not any(w.build.sheathed for w in walls):
        message = (
            "The layers of these shear walls show no wood sheathing. The design needs its sheathing added."
        )
        notes.warnings.add("no_sheathing", message, ids)
    if opened := [wall.id for wall in walls if wall.open_elsewhere]:
        message = "Glazing in or on these walls, or a hole in their cladding, is taken as a hole in the wall."
        notes.warnings.add("opening_from_neighbour", message, opened)
    if lead.external is None:
        message = "Where IsExternal is missing, a wall on the storey's outline is taken as exterior."
        notes.assumptions.add("exterior_from_outline", message, ids)
