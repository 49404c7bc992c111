"""Designs and records the posts that carry an end down where it does not stack."""

from collections import defaultdict
from dataclasses import dataclass, field

from msgspec.structs import replace

from bim_shearwall.design.anchorage import (
    Position,
    anchors_at,
    floor_span_in,
    last_resort,
    lightest_device,
    lightest_post,
)
from bim_shearwall.design.detailing import check_end
from bim_shearwall.design.forces import Forces
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.office import Office
from bim_shearwall.design.options import height_at
from bim_shearwall.design.records.ends import EndRecords
from bim_shearwall.design.wall_design import WallDesign
from bim_shearwall.load_path.landing import End
from bim_shearwall.model.building import ShearWall, WallChoices
from bim_shearwall.model.common import holds
from bim_shearwall.model.hardware import Anchor
from bim_shearwall.model.results import Check, PostResult


@dataclass
class Posts:
    """Those that one wall needs. They share one model of hold-down."""

    records: list[PostResult] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    failures: dict[int, list[Check]] = field(default_factory=dict)  # those of its checks, by post
    proposed: bool = False  # the user did not name their hold-down


def design_posts(
    design: StructureDesign, forces: Forces, ends: EndRecords, office: Office
) -> dict[int, Posts]:
    """By the member that needs them."""
    landings = forces.vertical.landings
    owned: dict[int, list[int]] = defaultdict(list)
    for index in range(landings.first_post, len(landings.ends)):
        owned[landings.ends[index].owner].append(index)
    found = {
        owner: _design(design, owner, {i: landings.ends[i] for i in indices}, ends, office)
        for owner, indices in owned.items()
    }
    for owner in owned:
        for index, checks in found[owner].failures.items():
            for m in sorted(landings.users(index) - {owner}):
                found.setdefault(m, Posts()).checks.extend(checks)
    return found


def _stud_depth_in(end: End) -> float:
    wall = end.carrier.wall
    if isinstance(wall, ShearWall):
        return wall.stud_depth_in
    return 5.5 if wall is not None and wall.thickness_ft * 12 >= 6.25 else 3.5


def _design(
    design: StructureDesign, owner: int, posts: dict[int, End], ends: EndRecords, office: Office
) -> Posts:
    member, element = design.roles.designs[owner], design.roles.members[owner].element
    sheathing = (
        member.option.spec.sheathing if isinstance(member, WallDesign) else office.schedule.lightest_first[0]
    )
    choices = element.choices if isinstance(element, ShearWall) else WallChoices()
    position = Position(
        sheathing.species, floor_span_in(list(posts.values())), min(map(_stud_depth_in, posts.values()))
    )
    model, proposed = _model(position, choices, max(ends.tension[index] for index in posts), office)
    # Where no one model holds them all, each post takes its own, so that only the overloaded ones fail.
    rows = anchors_at(position, model, office) if model or proposed else ()
    found = Posts(proposed=proposed and isinstance(element, ShearWall))
    for index, end in posts.items():
        tension, compression = ends.tension[index], ends.compression[index]
        anchor: Anchor | None = None
        if tension > 0 and rows:
            anchor = lightest_device(rows, tension) or (rows[-1] if model else None)
        height_ft = height_at(end.carrier.wall.shape, end.offset_ft) if end.carrier.wall else 0.0
        sizes = office.catalogue.posts(position.species, _stud_depth_in(end), height_ft, None)
        post = lightest_post(sizes, anchor, tension, compression) or last_resort(sizes, anchor)
        storey = design.structure.storeys[end.carrier.storey].name
        where = f"Post {ends.ids[index]} in {storey}: "
        checks = [
            replace(check, title=where + check.title, message=check.message and where + check.message)
            for check in check_end(tension, compression, anchor, post)
        ]
        found.checks += checks
        if failed := [check for check in checks if check.status == "fail"]:
            found.failures[index] = failed
        found.records.append(
            PostResult(
                **ends.fields(index),
                device=anchor.model if anchor else None,
                capacity_lbf=anchor.capacity_lbf if anchor else None,
                post=post.name,
                structure=design.structure.id,
                storey=storey,
                wall=element.id,
            )
        )
    return found


def _model(
    position: Position, choices: WallChoices, tension_lbf: float, office: Office
) -> tuple[str | None, bool]:
    """The hold-down for a wall's posts, and whether it is the program's choice."""
    if choices.post_hold_down is not None or tension_lbf <= 0:
        return choices.post_hold_down, False
    if choices.hold_down == "none":
        return None, False
    own = anchors_at(position, choices.hold_down, office) if choices.hold_down else ()
    if own and holds(tension_lbf, own[-1].capacity_lbf):
        return choices.hold_down, False
    anchor = lightest_device(anchors_at(position, None, office), tension_lbf)
    return (anchor.model if anchor else None), True
