"""The gravity load and roof uplift that reach each end of a wall's parts."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from bim_shearwall.model.building import ShearWall
from bim_shearwall.model.loading import WallLoad
from bim_shearwall.model.wall import Part, WallShape

POST_TRIBUTARY_FT = 16 / 12  # one stud bay


class EndLoad(NamedTuple):
    """Unfactored."""

    wall_psf: float = 0.0
    net_height_ft: float = 0.0
    given_plf: float = 0.0
    resisting_ft: float = 0.0
    roof_ft: float = 0.0  # the length of wall whose roof uplift comes to this end
    roof_dead_plf: float = 0.0
    uplift_x_plf: float = 0.0
    uplift_y_plf: float = 0.0
    post_ft: float = POST_TRIBUTARY_FT  # the length of wall whose gravity load the post carries
    dead_plf: float = 0.0
    live_plf: float = 0.0
    roof_live_plf: float = 0.0
    snow_plf: float = 0.0


class EndReach(NamedTuple):
    """The wall that bears on one end of a part."""

    part: Part
    offset_ft: float
    resisting_ft: float
    net_height_ft: float  # of that length, less its openings
    roof_ft: float


def end_reaches(shape: WallShape, parts: Sequence[Part]) -> Iterator[EndReach]:
    """Two for each part: its start, then its end."""
    # Headers bring the uplift over an opening to the parts on each side.
    cuts = [0.0, *((a.end_ft + b.start_ft) / 2 for a, b in pairwise(parts)), shape.length_ft]
    for part, before, after in zip(parts, cuts, cuts[1:], strict=False):
        middle, (first, last) = (part.start_ft + part.end_ft) / 2, part.resisting_ft
        for offset, low, length, roof_ft in (
            (part.start_ft, part.start_ft, first, middle - before),
            (part.end_ft, part.end_ft - last, last, after - middle),
        ):
            net_height_ft = part.height_ft - shape.mean_opening_ft(low, low + length) if length else 0.0
            yield EndReach(part, offset, length, net_height_ft, roof_ft)


def end_loads(wall: ShearWall, parts: Sequence[Part], load: WallLoad, self_weight: bool) -> list[EndLoad]:
    given = wall.choices.dead_load_plf
    psf = wall.self_weight_psf if self_weight else 0.0
    roof_dead, floor_dead = (load.roof_dead_plf, load.dead_plf) if self_weight else (0.0, 0.0)
    post_ft = wall.choices.post_tributary_ft or POST_TRIBUTARY_FT
    return [
        EndLoad(
            psf,
            end.net_height_ft,
            given,
            end.resisting_ft,
            end.roof_ft,
            roof_dead,
            load.uplift_x_plf,
            load.uplift_y_plf,
            post_ft,
            psf * end.part.height_ft + given + floor_dead,
            load.live_plf,
            load.roof_live_plf,
            load.snow_plf,
        )
        for end in end_reaches(wall.shape, parts)
    ]
