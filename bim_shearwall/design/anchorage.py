"""Picks one hold-down, one end post and one opening strap for each wall."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from bim_shearwall.design.catalogue import DEFAULT_HOLD_DOWNS
from bim_shearwall.design.office import Office
from bim_shearwall.design.options import Option
from bim_shearwall.design.thick_posts import Arms, PartForces
from bim_shearwall.design.wall_design import Candidate, WallDesign
from bim_shearwall.load_path.landing import End
from bim_shearwall.model.building import ShearWall
from bim_shearwall.model.common import Species, holds
from bim_shearwall.model.hardware import Anchor, Post, Strap
from bim_shearwall.model.wall import Chords

_Device = TypeVar("_Device", Anchor, Strap)


class Position(NamedTuple):
    """Where an anchor goes."""

    species: Species
    floor_span_in: float | None  # None on a foundation or beam
    stud_depth_in: float


def floor_span_in(ends: Sequence[End]) -> float | None:
    """The deepest floor that these ends cross, or None if any of them needs a hold-down proper."""
    if any(end.lands_on in ("foundation", "nothing") for end in ends):
        return None
    return float(math.ceil(12 * max(end.floor_depth_ft for end in ends) - 0.01))


def anchors_at(position: Position, named: str | None, office: Office) -> tuple[Anchor, ...]:
    return office.catalogue.anchors(position.species, position.floor_span_in, named, position.stud_depth_in)


def lightest_device(devices: Sequence[_Device], tension_lbf: float) -> _Device | None:
    return next((device for device in devices if holds(tension_lbf, device.capacity_lbf)), None)


def opening_strap(force_lbf: float, species: Species, named: str | None, office: Office) -> Strap | None:
    """The named one even if it is too weak. None under no force, or beyond the catalogue."""
    straps = office.catalogue.straps(species, named) if force_lbf > 0 else ()
    return lightest_device(straps, force_lbf) or (straps[-1] if straps and named else None)


def lightest_post(
    posts: Sequence[Post],
    anchor: Anchor | None,
    tension_lbf: float,
    compression_lbf: float,
    least_in2: float = 0,
) -> Post | None:
    for post in posts:
        strong = holds(compression_lbf, post.compression_lbf) and holds(tension_lbf, post.tension_lbf)
        if strong and post.area_in2 >= least_in2 and (anchor is None or post.takes(anchor)):
            return post
    return None


def last_resort(posts: Sequence[Post], anchor: Anchor | None) -> Post:
    """When none holds: the strongest, or the lightest where all are too slender."""
    fitting = [post for post in posts if anchor is None or post.takes(anchor)] or posts
    return max(fitting, key=lambda post: post.compression_lbf)


def start_design(candidate: Candidate, office: Office) -> WallDesign:
    wall = candidate.wall
    option = candidate.option(candidate.methods[0], candidate.strongest)
    assert isinstance(option, Option)
    position = Position(option.spec.sheathing.species, None, wall.stud_depth_in)
    posts = _posts(wall, option, position, office)
    post = lightest_post(posts, next(iter(anchors_at(position, None, office)), None), 0, 0) or posts[-1]
    chords = chords_of(None, post, position, wall.choices.anchor_movement_in, office)
    return WallDesign(candidate, option, post, chords)


def pick_ends(
    anchors: Sequence[Anchor], posts: Sequence[Post], arms: Arms, least_lbf: float = 0, least_in2: float = 0
) -> tuple[Anchor | None, Post, bool]:
    """The lightest anchor and post that hold, else the strongest; and whether they hold."""
    tension_lbf, compression_lbf = arms.tension_lbf, arms.compression_lbf
    least_lbf = max(tension_lbf, least_lbf)
    anchor = lightest_device(anchors, least_lbf) or (anchors[-1] if anchors else None)
    post = lightest_post(posts, anchor, tension_lbf, compression_lbf, least_in2)
    if post is None or is_weak(anchor, tension_lbf):
        return anchor, post or last_resort(posts, anchor), False
    if not arms.assumed or arms.suit(anchor, post):
        return anchor, post, True
    for stronger in anchors[anchors.index(anchor) :] if anchor else (None,):
        suited = [size for size in posts if arms.suit(stronger, size)]
        if larger := lightest_post(suited, stronger, tension_lbf, compression_lbf, least_in2):
            return stronger, larger, True
    return anchor, post, False


def is_weak(anchor: Anchor | None, tension_lbf: float) -> bool:
    return tension_lbf > 0 and (anchor is None or not holds(tension_lbf, anchor.capacity_lbf))


def best_row(anchor: Anchor | None, post: Post, position: Position, office: Office) -> Anchor | None:
    """The model's best row for this post, so that naming the two gives the same wall again."""
    rows = anchors_at(position, anchor.model, office) if anchor else ()
    return next((row for row in reversed(rows) if post.takes(row)), anchor)


def size_ends(
    design: WallDesign, span_in: float | None, parts: Sequence[PartForces], only_up: bool, office: Office
) -> bool:
    """True if the wall's stiffness changed. With `only_up`, nothing lighter is picked later."""
    wall, named = design.wall, design.wall.choices.hold_down
    position = Position(design.option.spec.sheathing.species, span_in, wall.stud_depth_in)
    posts = _posts(wall, design.option, position, office)
    arms = design.arms(parts)
    tension_lbf = arms.tension_lbf
    anchors: Sequence[Anchor] = ()
    if named != "none" and (named is not None or max(tension_lbf, design.least_anchor_lbf) > 0):
        anchors = anchors_at(position, named, office)
        if wall.choices.post is not None:
            anchors = [anchor for anchor in anchors if posts[0].takes(anchor)] or anchors
    anchor, design.post, enough = pick_ends(
        anchors, posts, arms, design.least_anchor_lbf, design.least_post_in2
    )
    design.short = not enough
    picked, anchor = anchor, best_row(anchor, design.post, position, office)
    design.anchor = None if named is None and is_weak(picked, tension_lbf) else anchor
    if only_up:
        design.least_post_in2 = design.post.area_in2
        if picked and design.anchor:
            design.least_anchor_lbf = max(design.least_anchor_lbf, picked.capacity_lbf)
    before = design.chords
    design.chords = chords_of(anchor, design.post, position, wall.choices.anchor_movement_in, office)
    return design.chords != before


def stiffen_anchor(design: WallDesign, span_in: float | None, office: Office) -> bool:
    """Take the next hold-down, if the program is the one choosing."""
    if design.anchor is None or design.wall.choices.hold_down is not None:
        return False
    position = Position(design.option.spec.sheathing.species, span_in, design.wall.stud_depth_in)
    beaten_lbf = max(design.anchor.capacity_lbf, design.least_anchor_lbf)
    stronger = lightest_device(anchors_at(position, None, office), beaten_lbf + 1)
    if stronger is not None:
        design.least_anchor_lbf = stronger.capacity_lbf
    return stronger is not None


def _posts(wall: ShearWall, option: Option, position: Position, office: Office) -> tuple[Post, ...]:
    return office.catalogue.posts(
        position.species, wall.stud_depth_in, option.post_height_ft, wall.choices.post
    )


def chords_of(
    anchor: Anchor | None, post: Post, position: Position, movement_in: float | None, office: Office
) -> Chords:
    # A wall with no hold-down is given the stiffness of the lightest one.
    anchor = anchor or anchors_at(position._replace(floor_span_in=None), DEFAULT_HOLD_DOWNS[0], office)[0]
    allowance_in = office.project.deflection.anchor_allowance_in
    return Chords(post.e_psi, post.area_in2, anchor.stiffness_lbf_per_in, allowance_in, movement_in)
