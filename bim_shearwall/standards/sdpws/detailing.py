"""Framing and washers that a wall's sheathing calls for."""

from bim_shearwall.formula import cite, sdpws
from bim_shearwall.model.common import within
from bim_shearwall.model.wall import Sheathing

PLATE_WASHER_IN = 3.0
HIGH_SEISMIC = ("D", "E", "F")

_PANEL_EDGES = sdpws("4.3.7.1")
_WASHERS = sdpws("4.3.6.4.3")


def reason_for_3x(sheathing: Sheathing, edition: int, seismic_category: str | None) -> str | None:
    """Why adjoining panel edges need 3x framing and staggered nails, if they do."""
    if not sheathing.wood_panel:
        return None
    limit_plf = 700 if edition == 2015 else 980
    if within(sheathing.edge_spacing_in, 2):
        reason = "edge nails are at 2 in"
    elif sheathing.nail.lower().startswith("10d") and within(sheathing.edge_spacing_in, 3):
        reason = "10d nails are at 3 in or closer"
    elif seismic_category in HIGH_SEISMIC and sheathing.face_nominal_seismic_plf > limit_plf:
        reason = f"a face's nominal shear is over {limit_plf} plf in seismic design category D, E or F"
    else:
        return None
    return f"{reason} ({cite(_PANEL_EDGES, (edition,))})"


def needs_offset_joints(sheathing: Sheathing) -> bool:
    """Table 4.3A: close nailing on both faces needs joints on different studs, or 3x framing."""
    return sheathing.wood_panel and sheathing.faces == 2 and not within(6, sheathing.edge_spacing_in)


def cut_washers_suffice(
    sheathing: Sheathing, edition: int, *, segmented: bool, max_aspect: float, dead_load_credited: bool
) -> bool:
    """The exception to plate washers, for anchor bolts that take shear only."""
    light = sheathing.nominal_wind_plf <= 1370 and (edition != 2015 or sheathing.nominal_seismic_plf <= 980)
    return light and segmented and not dead_load_credited and within(max_aspect, 2)


def plate_washers(sheathing: Sheathing, edition: int) -> str:
    text = "0.229 x 3 x 3 in or larger on each anchor bolt"
    if max(sheathing.face_nominal_wind_plf, sheathing.face_nominal_seismic_plf) > 400:
        text += f", to within 1/2 in of {'each' if sheathing.faces == 2 else 'the'} sheathed edge"
    return f"{text} ({cite(_WASHERS, (edition,))})"
