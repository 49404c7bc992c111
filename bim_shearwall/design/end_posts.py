"""End posts: their sizes, and what each can carry."""

import re

from bim_shearwall.errors import InputError
from bim_shearwall.formula import Trace
from bim_shearwall.model.common import Species, within
from bim_shearwall.model.hardware import Post
from bim_shearwall.model.project import Lumber
from bim_shearwall.standards.nds import members
from bim_shearwall.standards.nds.factors import Factors
from bim_shearwall.standards.nds.lumber import DRESSED_IN, Wood, reference_values

PLATES_IN = 4.5  # a sole plate and two top plates
MAX_PROPOSED_PLIES = 20

_NAME = re.compile(
    r"(?:\(?([1-9]\d?)(?:\)\s*-?|\s*-|\s)\s*)?(\d\d?)\s*[x×]\s*(\d\d?)", re.IGNORECASE | re.ASCII
)

Size = tuple[int, int, int]
"""Plies, and the nominal thickness and width of each."""


def wood_of(lumber: Lumber, species: Species, thickness: int = 2, width: int = 4) -> Wood:
    """The table's values for a piece, with the project's in their place."""
    given = {name: value for name in Wood._fields if (value := getattr(lumber, name)) is not None}
    tabulated = reference_values(species, lumber.grade, thickness, width)
    if tabulated:
        return tabulated._replace(**given)
    given = {"size_factor_tension": 1.0, "size_factor_compression": 1.0} | given
    if len(given) < len(Wood._fields):
        raise InputError(
            f"the lumber table has no {species} {lumber.grade} {thickness}x{width}; "
            "name a narrower post, or give e, emin, ft, fc and fc_perp under [lumber]"
        )
    return Wood(**given)


def size_named(name: str) -> Size:
    match = _NAME.fullmatch(name.strip())
    if match:
        thickness, width = sorted((int(match[2]), int(match[3])))
        if thickness in DRESSED_IN and width in DRESSED_IN and width >= 4:
            return int(match[1] or 1), thickness, width
    raise InputError(f'{name!r} is not a post size; give a nominal size such as "2-2x6" or "4x6"')


def stud_width(stud_depth_in: float) -> int:
    """The nominal width of proposed posts. A deeper wall takes 2x6 too, which every table covers."""
    return 6 if within(DRESSED_IN[6], stud_depth_in) else 4


def sizes_to_propose(stud_depth_in: float) -> list[Size]:
    width = stud_width(stud_depth_in)
    solid = [(1, 4, 4), (1, 4, 6)] if width == 4 else [(1, 4, 6)]
    return [(plies, 2, width) for plies in range(2, MAX_PROPOSED_PLIES + 1)] + solid


def post_of(
    size: Size, species: Species, stud_depth_in: float, height_ft: float, lumber: Lumber, factors: Factors
) -> Post:
    plies, thickness, width = size
    wood = wood_of(lumber, species, thickness, width)
    b, d = plies * DRESSED_IN[thickness], DRESSED_IN[width]
    if plies == 1 and thickness >= 4 and not within(d, stud_depth_in):
        b, d = d, b  # a 4x6 lies flat in a 2x4 wall

    tension, buckling, bearing = Trace(), Trace(), Trace()
    hole_in = min(lumber.post_hole_in, d)
    tension_lbf = tension(
        members.net_section_tension, wood.ft_psi, wood.size_factor_tension, factors.tension, b, d, hole_in
    )
    bearing_lbf = bearing(members.plate_bearing_capacity, wood.fc_perp_psi, factors.bearing, b, d)
    buckling_lbf = _buckling(wood, b, d, max(12 * height_ft - PLATES_IN, d), factors, buckling)
    return Post(
        name=f"{plies}-{thickness}x{width}".removeprefix("1-"),
        thickness_in=b,
        depth_in=d,
        e_psi=wood.e_psi,
        tension_lbf=tension_lbf,
        compression_lbf=min(buckling_lbf, bearing_lbf),
        buckling_lbf=buckling_lbf,
        bearing_lbf=bearing_lbf,
        tension_steps=tension.steps,
        buckling_steps=buckling.steps,
        bearing_steps=bearing.steps,
    )


def _buckling(wood: Wood, b: float, d: float, length_in: float, factors: Factors, calc: Trace) -> float:
    """The sheathing braces the post in the wall's plane. Across it each ply bends alone, so Kf is 1."""
    if not within(members.column_slenderness(length_in, d), members.MAX_SLENDERNESS):
        calc(members.column_slenderness, length_in, d)
        return 0.0
    critical = calc(members.critical_buckling_stress, wood.emin_psi, factors.stability, length_in, d)
    crushing = calc(members.crushing_stress, wood.fc_psi, wood.size_factor_compression, factors.compression)
    stability = calc(members.column_stability_factor, critical, crushing)
    return calc(members.column_capacity, crushing, stability, b, d)
