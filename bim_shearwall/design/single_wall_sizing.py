"""The loads, end forces and hardware of one wall that stands alone on a foundation."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from bim_shearwall.design.anchorage import (
    Position,
    anchors_at,
    best_row,
    chords_of,
    is_weak,
    opening_strap,
    pick_ends,
)
from bim_shearwall.design.detailing import DetailDemand, detail_wall
from bim_shearwall.design.office import Office
from bim_shearwall.design.options import base_shear_plf
from bim_shearwall.design.thick_posts import Arms, PartForces
from bim_shearwall.formula import Trace
from bim_shearwall.load_path import statics
from bim_shearwall.load_path.end_loads import POST_TRIBUTARY_FT, end_reaches
from bim_shearwall.methods.sharing import part_shares
from bim_shearwall.model.common import Notice
from bim_shearwall.model.hardware import Anchor, Post
from bim_shearwall.model.results import Check, Detailing, HoldDown
from bim_shearwall.model.wall import Chords, Demand, Layout, Part, WallShape, WallSpec, WallTask
from bim_shearwall.model.wall_file import Wall, WallFile
from bim_shearwall.standards.asce7 import combinations
from bim_shearwall.standards.sdpws.capacity import design_capacity

_MOST_PASSES = 5  # the anchor sets the stiffness, which can move the shares, which set the anchor


class WallLoads(NamedTuple):
    """Forces are at design level."""

    shear_lbf: float
    uplift_plf: float
    to_deflection_level: float
    weight_psf: float
    dead_factor: float  # on the dead load that resists; 0 when none is credited
    compression: tuple[combinations.Combination, ...]
    assumptions: tuple[Notice, ...]

    @classmethod
    def of(cls, file: WallFile) -> Self:
        wall, lrfd = file.wall, file.code.basis == "lrfd"
        factor = combinations.lateral_factor(wall.case, lrfd)
        to_design = factor / combinations.lateral_factor(wall.case, wall.level == "strength")
        weight = file.dead.exterior_wall_psf if file.overturning.dead_load == "self_weight" else 0.0
        missing = {"wind": wall.roof_uplift_plf is None, "seismic": wall.sds is None}[wall.case]
        credited = not missing and bool(weight or wall.dead_load_plf)
        arm_note = f"The lever arm is the length less {12 * file.overturning.arm_reduction_ft:.3g} in."
        return cls(
            shear_lbf=wall.shear_lbf * to_design,
            uplift_plf=(wall.roof_uplift_plf or 0.0) * to_design if wall.case == "wind" else 0.0,
            to_deflection_level=1 / factor if wall.case == "seismic" else 1.0,
            weight_psf=weight,
            dead_factor=combinations.resisting_dead_factor(wall.case, lrfd, wall.sds or 0.0)
            if credited
            else 0.0,
            compression=combinations.compression_combinations(
                wall.case, lrfd, file.code.asce7, wall.sds or 0.0
            ),
            assumptions=(_ALONE, Notice("arm_reduction", arm_note), *[_NO_DEAD_LOAD[wall.case]] * missing),
        )


_ALONE = Notice(
    "single_wall",
    "The wall stands alone on a foundation, with nothing stacked on it. Drift, live and snow loads, the "
    "collector, concrete anchorage and the foundation are not checked.",
)
_NO_DEAD_LOAD = {
    "wind": Notice(
        "no_dead_load_credited",
        "Roof uplift is not included, so no dead load resists. Give roof_uplift for both.",
    ),
    "seismic": Notice(
        "no_dead_load_credited",
        "The earthquake's vertical effect is not included, so no dead load resists. Give sds for both.",
    ),
}


class SizedWall(NamedTuple):
    task: WallTask
    layout: Layout
    utilization: float
    hold_downs: tuple[HoldDown, ...]
    detailing: Detailing
    checks: tuple[Check, ...]


class _End(NamedTuple):
    offset_ft: float
    anchored: bool
    tension_lbf: float
    compression_lbf: float
    trace: Trace


def size_wall(spec: WallSpec, layout: Layout, wall: Wall, loads: WallLoads, office: Office) -> SizedWall:
    chords = lightest_chords(spec, wall, office)
    for _ in range(_MOST_PASSES):
        shears = [share * loads.shear_lbf for share in part_shares(layout, spec, chords, wall.case)]
        ends = _ends(spec.shape, layout.parts, shears, wall, loads)
        forces = [
            PartForces(
                part.arm_ft,
                max(first.tension_lbf, last.tension_lbf) if part.anchored else 0.0,
                max(first.compression_lbf, last.compression_lbf),
            )
            for part, first, last in zip(layout.parts, ends[::2], ends[1::2], strict=True)
        ]
        arms = Arms(forces, spec.basis.arm_reduction_ft)
        anchor, post = _hardware(spec, wall, arms, office)
        before, chords = chords, _chords(spec, anchor, post, wall, office)
        if chords == before:
            break
    loaded = list(zip(layout.parts, shears, strict=True))
    strap_lbf = max(part.strap_lbf * shear for part, shear in loaded)
    detailing, checks = detail_wall(
        DetailDemand(
            sheathing=spec.sheathing,
            basis=spec.basis,
            seismic_category=None,
            on_foundation=True,
            stud_depth_in=wall.stud_depth_in,
            base_shear_plf=max(base_shear_plf(part) * shear for part, shear in loaded),
            uplift_plf=max(part.uplift_plf * shear for part, shear in loaded),
            strap_lbf=strap_lbf,
            strap=opening_strap(strap_lbf, spec.sheathing.species, wall.strap, office),
            tension_lbf=arms.tension_lbf,
            compression_lbf=arms.compression_lbf,
            anchor=anchor,
            post=post,
            arms=arms,
            segmented=layout.method == "segmented",
            max_aspect=max(part.height_ft / (part.end_ft - part.start_ft) for part in layout.parts),
            dead_load_credited=loads.dead_factor > 0,
        ),
        office.catalogue,
    )
    # Dead load is not taken off the anchor's stretch, which leaves the deflection on the safe side.
    lifted = loads.uplift_plf * spec.shape.length_ft / (2 * len(shears))
    demand = Demand(
        case=wall.case,
        part_shears_lbf=tuple(shears),
        to_deflection_level=loads.to_deflection_level,
        added_tension_lbf=(lifted,) * len(shears),
    )
    return SizedWall(
        WallTask(
            id=wall.name, spec=spec, method=layout.method, chords=chords, demands=(demand,), compare=True
        ),
        layout,
        max(
            shear / design_capacity(part.nominal_lbf(wall.case), wall.case, spec.basis)
            for part, shear in loaded
        ),
        tuple(
            _hold_down(number, end, anchor, post, wall) for number, end in enumerate(ends, 1) if end.anchored
        ),
        detailing,
        checks,
    )


def _ends(
    shape: WallShape, parts: Sequence[Part], shears: Sequence[float], wall: Wall, loads: WallLoads
) -> list[_End]:
    ends = []
    for index, reach in enumerate(end_reaches(shape, parts)):
        part, trace, resisting, uplift = reach.part, Trace(), 0.0, 0.0
        moment = trace(statics.overturning_moment, shears[index // 2], part.height_ft, 0.0, 0.0)
        if loads.dead_factor:
            weight = statics.resisting_line_load(loads.weight_psf, reach.net_height_ft, wall.dead_load_plf)
            resisting = trace(statics.resisting_moment, weight, reach.resisting_ft)
        if loads.uplift_plf:
            uplift = trace(statics.roof_uplift_at_end, loads.uplift_plf, reach.roof_ft)
        tension = trace(statics.storey_end_tension, moment, loads.dead_factor, resisting, part.arm_ft, uplift)
        dead = (loads.weight_psf * part.height_ft + wall.dead_load_plf) * POST_TRIBUTARY_FT
        terms = [(c.lateral, moment / part.arm_ft, c.dead, dead, 0.0) for c in loads.compression]
        governing = max(terms, key=lambda values: combinations.combined_compression(*values))
        compression = trace(combinations.combined_compression, *governing)
        ends.append(_End(reach.offset_ft, part.anchored, max(tension, 0.0), compression, trace))
    return ends


def _hardware(spec: WallSpec, wall: Wall, arms: Arms, office: Office) -> tuple[Anchor | None, Post]:
    position = Position(spec.sheathing.species, None, wall.stud_depth_in)
    posts = office.catalogue.posts(position.species, wall.stud_depth_in, wall.height_ft, wall.post)
    tension_lbf = arms.tension_lbf
    anchors = anchors_at(position, wall.hold_down, office) if tension_lbf > 0 or wall.hold_down else ()
    anchor, post, _ = pick_ends([row for row in anchors if posts[-1].takes(row)] or anchors, posts, arms)
    anchor = best_row(anchor, post, position, office)
    return None if not wall.hold_down and is_weak(anchor, tension_lbf) else anchor, post


def lightest_chords(spec: WallSpec, wall: Wall, office: Office) -> Chords:
    unloaded = Arms([PartForces(spec.shape.length_ft, 0.0, 0.0)], spec.basis.arm_reduction_ft)
    return _chords(spec, *_hardware(spec, wall, unloaded, office), wall, office)


def _chords(spec: WallSpec, anchor: Anchor | None, post: Post, wall: Wall, office: Office) -> Chords:
    position = Position(spec.sheathing.species, None, wall.stud_depth_in)
    return chords_of(anchor, post, position, wall.anchor_movement_in, office)


def _hold_down(number: int, end: _End, anchor: Anchor | None, post: Post, wall: Wall) -> HoldDown:
    anchor = anchor if end.tension_lbf > 0 else None
    return HoldDown(
        id=f"{wall.name}-H{number}",
        at_ft=(end.offset_ft, 0.0),
        offset_ft=end.offset_ft,
        storey_tension_lbf=end.tension_lbf,
        tension_lbf=end.tension_lbf,
        compression_lbf=end.compression_lbf,
        device=anchor.model if anchor else None,
        capacity_lbf=anchor.capacity_lbf if anchor else None,
        post=post.name,
        case=wall.case,
        steps=end.trace.steps,
    )
