"""The checks of one wall's hardware, posts and base, and what to build."""

from functools import lru_cache

from msgspec import Struct

from bim_shearwall.design.base_connections import UPLIFT_SPACING_IN
from bim_shearwall.design.catalogue import Catalogue
from bim_shearwall.design.devices import inches
from bim_shearwall.design.thick_posts import Arms
from bim_shearwall.formula import Step
from bim_shearwall.model.common import Species, holds, within
from bim_shearwall.model.hardware import Anchor, Connection, Post, Strap
from bim_shearwall.model.results import Check, Detailing
from bim_shearwall.model.wall import Basis, Sheathing
from bim_shearwall.standards.sdpws import detailing as rules


class DetailDemand(Struct, frozen=True, kw_only=True, gc=False):
    """A wall's governing forces, at design level, and the devices chosen for them."""

    sheathing: Sheathing
    basis: Basis
    seismic_category: str | None
    on_foundation: bool
    stud_depth_in: float
    base_shear_plf: float
    uplift_plf: float  # stacked t, or 0
    strap_lbf: float
    strap: Strap | None  # None under a force: beyond the catalogue
    tension_lbf: float
    compression_lbf: float
    anchor: Anchor | None  # likewise
    post: Post
    arms: Arms
    segmented: bool
    max_aspect: float  # the largest h/b in use
    dead_load_credited: bool


def detail_wall(demand: DetailDemand, catalogue: Catalogue) -> tuple[Detailing, tuple[Check, ...]]:
    anchor, strap, post = demand.anchor, demand.strap, demand.post
    base = _base_connection(demand, catalogue)
    checks = [
        *check_end(demand.tension_lbf, demand.compression_lbf, anchor, post),
        *_strap_checks(demand.strap_lbf, strap),
        _base_check(demand, base),
    ]
    uplift_anchorage = None
    if demand.uplift_plf > 0:
        uplift_anchorage = _anchor_uplift(demand, catalogue, base, checks)

    framing_3x, notes = _framing(demand.sheathing, demand.basis.sdpws, demand.seismic_category)
    if not within(post.depth_in, demand.stud_depth_in):
        notes += (f"The {post.name} post is deeper than the model's studs: thicken the wall to suit.",)
    if overload := demand.arms.overload(anchor, post):
        notes += (overload.message,)
        checks += [overload] * demand.arms.assumed
    base_text = base.description if base else None
    detailing = Detailing(
        hold_down=anchor.model if anchor else None,
        hold_down_fastening=anchor.description if anchor else None,
        post=post.name,
        strap=strap.model if strap else None,
        strap_fastening=strap.description if strap else None,
        anchor_bolts=base_text if demand.on_foundation else None,
        sole_nailing=None if demand.on_foundation else base_text,
        uplift_anchorage=uplift_anchorage,
        framing_3x=framing_3x,
        plate_washers=_washers(demand),
        notes=notes,
    )
    return detailing, tuple(checks)


def check_end(tension_lbf: float, compression_lbf: float, anchor: Anchor | None, post: Post) -> list[Check]:
    """The hold-down and post at a wall's end, or under one that does not stack."""
    checks = []
    if tension_lbf > 0:
        checks.append(_hold_down_check(tension_lbf, anchor, post))
        title = f"{post.name} post in tension"
        checks.append(
            _compare("post_tension", title, tension_lbf, post.tension_lbf, "lbf", post.tension_steps, _LARGER)
        )
    force = max(compression_lbf, 0.0)
    remedy = _LARGER if post.buckling_lbf else "It is too slender to be a column: use deeper studs."
    title = f"{post.name} post buckling"
    checks.append(
        _compare("post_buckling", title, force, post.buckling_lbf, "lbf", post.buckling_steps, remedy)
    )
    title = f"{post.name} post bearing on the plate"
    checks.append(
        _compare("plate_bearing", title, force, post.bearing_lbf, "lbf", post.bearing_steps, _LARGER)
    )
    return checks


_STRONGER = "Name a stronger one, or leave it out of the rule to have one proposed."
_LARGER = "Use a larger post, or a longer wall."


def _compare(
    code: str, title: str, demand: float, limit: float, unit: str, steps: tuple[Step, ...], remedy: str
) -> Check:
    if holds(demand, limit):
        return Check(
            code=code, title=title, status="pass", demand=demand, limit=limit, unit=unit, steps=steps
        )
    message = f"{title}: {demand:,.0f} {unit} is over the capacity of {limit:,.0f} {unit}. {remedy}"
    return Check(
        code=code,
        title=title,
        status="fail",
        demand=demand,
        limit=limit,
        unit=unit,
        message=message,
        steps=steps,
    )


def _unmet(code: str, title: str, demand: float, unit: str, message: str) -> Check:
    return Check(code=code, title=title, status="fail", demand=demand, unit=unit, message=message)


def _hold_down_check(tension_lbf: float, anchor: Anchor | None, post: Post) -> Check:
    if anchor is None:
        message = (
            f"No hold-down on offer for this position carries {tension_lbf:,.0f} lbf. Design a rod system "
            "for that force and add it under [[hardware]], or lengthen the wall."
        )
        return _unmet("hold_down", "Hold-down", tension_lbf, "lbf", message)
    title = f"{'Floor strap' if anchor.kind == 'floor_strap' else 'Hold-down'} {anchor.model}"
    if not post.takes(anchor):
        message = (
            f"{title} needs a post {inches(anchor.post_thickness_in)} in along the wall and "
            f"{inches(anchor.post_depth_in)} in deep to carry its listed load; a {post.name} is smaller."
        )
        return _unmet("hold_down", title, tension_lbf, "lbf", message)
    return _compare("hold_down", title, tension_lbf, anchor.capacity_lbf, "lbf", anchor.steps, _STRONGER)


def _strap_checks(force_lbf: float, strap: Strap | None) -> list[Check]:
    if force_lbf <= 0:
        return []
    if strap is None:
        message = (
            f"No strap on offer carries {force_lbf:,.0f} lbf at the opening's corner. Add one under "
            "[[hardware]], widen the piers, or use another method."
        )
        return [_unmet("strap", "Opening strap", force_lbf, "lbf", message)]
    title = f"Opening strap {strap.model}"
    return [_compare("strap", title, force_lbf, strap.capacity_lbf, "lbf", strap.steps, _STRONGER)]


def _base_connection(demand: DetailDemand, catalogue: Catalogue) -> Connection | None:
    """The lightest that holds, else the strongest."""
    species = demand.sheathing.species
    options = catalogue.base_connections(species, demand.on_foundation)
    uplift_plf = demand.uplift_plf if demand.on_foundation else 0.0
    for option in options:
        if holds(demand.base_shear_plf, option.capacity_plf) and (
            uplift_plf <= 0 or _bolts_hold_down(uplift_plf, option, species, catalogue)
        ):
            return option
    return max(options, key=lambda option: option.capacity_plf, default=None)


def _bolts_hold_down(uplift_plf: float, bolts: Connection, species: Species, catalogue: Catalogue) -> bool:
    return bolts.spacing_in <= UPLIFT_SPACING_IN and holds(
        uplift_plf, catalogue.washer_bearing(species, bolts.spacing_in).capacity_plf
    )


def _base_check(demand: DetailDemand, base: Connection | None) -> Check:
    shear_plf = demand.base_shear_plf
    if demand.on_foundation:
        code, title = "anchor_bolts", "Anchor bolts in shear"
        remedy = "Give a larger anchor_bolt and its values under [lumber], or lengthen the wall."
    else:
        code, title = "sole_nailing", "Sole plate fastening"
        remedy = "Give a sole_fastener, such as a long screw, and its nail_shear under [lumber]."
    if base is None:
        message = f"A 16d nail does not reach 6 diameters into the framing under this subfloor. {remedy}"
        return _unmet(code, title, shear_plf, "plf", message)
    return _compare(code, title, shear_plf, base.capacity_plf, "plf", base.steps, remedy)


def _anchor_uplift(
    demand: DetailDemand, catalogue: Catalogue, base: Connection | None, checks: list[Check]
) -> str:
    """Add the checks for the uplift t, and say what carries it."""
    species, uplift_plf = demand.sheathing.species, demand.uplift_plf
    options = catalogue.uplift_straps(species)
    straps = next((o for o in options if holds(uplift_plf, o.capacity_plf)), None)
    straps = straps or max(options, key=lambda option: option.capacity_plf)
    remedy = "Use another method for the perforated walls in this stack, or carry t on a rim joist."
    title = "Straps for the uplift t"
    checks.append(
        _compare("uplift_anchorage", title, uplift_plf, straps.capacity_plf, "plf", straps.steps, remedy)
    )
    if not demand.on_foundation or base is None:
        return f"{straps.description}, across the floor, along each full-height segment"
    washers = catalogue.washer_bearing(species, base.spacing_in)
    title = "Plate washers under the uplift t"
    checks.append(
        _compare("uplift_washers", title, uplift_plf, washers.capacity_plf, "plf", washers.steps, remedy)
    )
    return (
        f"{straps.description}, wrapped under the sill, along each full-height segment; "
        f"{uplift_plf * base.spacing_in / 12:,.0f} lbf of tension on each anchor bolt (concrete by others)"
    )


@lru_cache(maxsize=256)
def _framing(
    sheathing: Sheathing, edition: int, seismic_category: str | None
) -> tuple[bool, tuple[str, ...]]:
    if reason := rules.reason_for_3x(sheathing, edition, seismic_category):
        return True, (f"Use 3x framing and staggered nails at adjoining panel edges: {reason}.",)
    notes = []
    if seismic_category is None and (reason := rules.reason_for_3x(sheathing, edition, "D")):
        notes.append(f"The seismic design category is not known. Panel edges need 3x framing if {reason}.")
    if rules.needs_offset_joints(sheathing):
        notes.append(
            "Put the two faces' panel joints on different studs, or use 3x framing and staggered nails."
        )
    return False, tuple(notes)


_plate_washers = lru_cache(maxsize=256)(rules.plate_washers)


def _washers(demand: DetailDemand) -> str | None:
    """None where there are no anchor bolts, or cut washers are enough."""
    if not demand.on_foundation:
        return None
    exempt = demand.uplift_plf <= 0 and rules.cut_washers_suffice(
        demand.sheathing,
        demand.basis.sdpws,
        segmented=demand.segmented,
        max_aspect=demand.max_aspect,
        dead_load_credited=demand.dead_load_credited,
    )
    return None if exempt else _plate_washers(demand.sheathing, demand.basis.sdpws)
