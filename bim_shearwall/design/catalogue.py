"""The hardware that a project can use, with capacities at its design level."""

from collections.abc import Iterable
from functools import cache
from typing import TypeVar

from bim_shearwall.design import base_connections, end_posts
from bim_shearwall.design.devices import (
    ANCHOR_KINDS,
    ASSUMED_DEFLECTION_IN,
    STRAP_KINDS,
    Kind,
    Listing,
    Listings,
    inches,
)
from bim_shearwall.errors import InputError
from bim_shearwall.formula import Step, Trace
from bim_shearwall.model.common import Notice, Species, within
from bim_shearwall.model.hardware import Anchor, Connection, Post, Strap
from bim_shearwall.model.project import Project
from bim_shearwall.standards.nds.connections import connector_strength
from bim_shearwall.standards.nds.factors import ASD, LRFD

DEFAULT_HOLD_DOWNS = ("DTT2Z", "HDUE3", "HDUE5", "HDUE7", "HDUE9", "HDUE13", "HDUE17")
DEFAULT_FLOOR_STRAPS = ("MSTC28", "MSTC40", "MSTC52", "MSTC66", "MSTC78")
DEFAULT_STRAPS = ("CS20", "CS16", "CS14", "CMSTC16", "CMST14", "CMST12")

_Device = TypeVar("_Device", Anchor, Strap)


class Catalogue:
    """Each list is worked out once for each set of arguments."""

    def __init__(self, project: Project) -> None:
        self.lumber = project.lumber
        self._factors = LRFD if project.code.basis == "lrfd" else ASD
        self._listings = Listings(project.hardware)
        self._anchor_ladder = self._ladder(
            "hold_downs", project.design.hold_downs, DEFAULT_FLOOR_STRAPS + DEFAULT_HOLD_DOWNS, ANCHOR_KINDS
        )
        self._strap_ladder = self._ladder("straps", project.design.straps, DEFAULT_STRAPS, STRAP_KINDS)

        self.anchors = cache(self._anchors)
        self.straps = cache(self._straps)
        self.posts = cache(self._posts)
        self.base_connections = cache(self._base_connections)
        self.washer_bearing = cache(self._washer_bearing)
        self.uplift_straps = cache(self._uplift_straps)
        self.max_base_shear_plf = cache(self._max_base_shear_plf)
        self.max_uplift_plf = cache(self._max_uplift_plf)

    def _ladder(
        self, key: str, listed: tuple[str, ...] | None, default: tuple[str, ...], kinds: tuple[Kind, ...]
    ) -> list[Listing]:
        if listed is None:
            rows = [row for model in default for row in self._listings.named(model)] + self._listings.added
            return [row for row in rows if row.kind in kinds]
        ladder = []
        for model in listed:
            rows = [row for row in self._listings.named(model) if row.kind in (*kinds, "coil")]
            if not rows:
                use = "at an opening" if key == "straps" else "at a wall's end, or across a floor"
                raise InputError(f"[design] {key}: {model!r} cannot be used {use}")
            ladder += rows
        return ladder

    def _anchors(
        self,
        species: Species,
        floor_span_in: float | None,
        named: str | None = None,
        stud_depth_in: float = 3.5,
    ) -> tuple[Anchor, ...]:
        """In order of preference, capacity rising.

        `floor_span_in` is the depth of the floor under the wall; None on a foundation or beam.
        """
        if named == "none":
            return ()
        rows = self._anchor_ladder if named is None else self._listings.named(named)
        rows = [row for row in rows if within(row.post_depth_in, max(stud_depth_in, 3.5))]
        on_floor = floor_span_in is not None
        straps = [] if floor_span_in is None else _spanning(rows, floor_span_in + end_posts.PLATES_IN)
        hold_downs = [row for row in rows if row.kind in ("hold_down", "rod")]
        return _rising(
            [self._anchor(row, species, paired=False) for row in straps],
            [self._anchor(row, species, paired=on_floor and row.kind == "hold_down") for row in hold_downs],
        )

    def _straps(self, species: Species, named: str | None = None) -> tuple[Strap, ...]:
        """For the corners of openings, capacity rising."""
        rows = self._strap_ladder
        if named is not None:
            rows = [row for row in self._listings.named(named) if row.kind in STRAP_KINDS]
            if not rows:
                raise InputError(f"strap: {named!r} is for a wall's end; name a strap such as 'CS16'")
        return _rising([self._strap(row, species) for row in rows])

    def _posts(
        self, species: Species, stud_depth_in: float, height_ft: float, named: str | None = None
    ) -> tuple[Post, ...]:
        """Lightest first."""
        sizes = end_posts.sizes_to_propose(stud_depth_in) if named is None else [end_posts.size_named(named)]
        posts = (
            end_posts.post_of(size, species, stud_depth_in, height_ft, self.lumber, self._factors)
            for size in sizes
        )
        return tuple(sorted(posts, key=lambda post: post.area_in2))

    def _base_connections(self, species: Species, on_foundation: bool) -> tuple[Connection, ...]:
        options = base_connections.anchor_bolts if on_foundation else base_connections.sole_nailing
        return options(species, self.lumber, self._factors)

    def _washer_bearing(self, species: Species, spacing_in: float) -> Connection:
        return base_connections.washer_bearing(spacing_in, species, self.lumber, self._factors)

    def _uplift_straps(self, species: Species) -> tuple[Connection, ...]:
        """Only a coil strap can cross a floor or wrap a sill."""
        coils = [row for row in self._strap_ladder if row.kind == "coil"]
        coils = coils or [row for model in DEFAULT_STRAPS for row in self._listings.named(model)]
        straps = _rising([self._strap(row, species) for row in coils])
        return base_connections.uplift_straps(straps, species, self.lumber, self._factors)

    def _max_base_shear_plf(self, species: Species, on_foundation: bool) -> float:
        return max((c.capacity_plf for c in self.base_connections(species, on_foundation)), default=0.0)

    def _max_uplift_plf(self, species: Species, on_foundation: bool) -> float:
        most = max(straps.capacity_plf for straps in self.uplift_straps(species))
        if not on_foundation:
            return most
        closest_in = self.base_connections(species, True)[-1].spacing_in
        return min(most, self.washer_bearing(species, closest_in).capacity_plf)

    def _capacity(self, row: Listing, species: Species) -> tuple[float, tuple[Step, ...]]:
        allowable_lbf = row.allowable_lbf[_group(species)]
        if self._factors is ASD:
            return allowable_lbf, ()
        if row.strength_lbf is not None:
            return row.strength_lbf, ()
        calc = Trace()
        return calc(connector_strength, allowable_lbf, LRFD.connection, ASD.connection), calc.steps

    def _anchor(self, row: Listing, species: Species, *, paired: bool) -> Anchor:
        capacity_lbf, steps = self._capacity(row, species)
        description = row.descriptions[_group(species)]
        if row.clear_span_in:
            description += f", clear span up to {inches(row.clear_span_in)} in"
        if paired:
            description = f"one above and one below the floor, each with {description}"
        if not row.deflection_in:
            description += f"; {ASSUMED_DEFLECTION_IN:g} in of movement assumed"
        stiffness = row.allowable_lbf[_group(species)] / (row.deflection_in or ASSUMED_DEFLECTION_IN)
        return Anchor(
            model=row.model,
            kind="hold_down" if row.kind in ("hold_down", "rod") else "floor_strap",
            capacity_lbf=capacity_lbf,
            stiffness_lbf_per_in=stiffness / 2 if paired else stiffness,
            post_thickness_in=row.post_thickness_in,
            post_depth_in=row.post_depth_in,
            description=description,
            steps=steps,
        )

    def _strap(self, row: Listing, species: Species) -> Strap:
        capacity_lbf, steps = self._capacity(row, species)
        description = row.descriptions[_group(species)]
        return Strap(model=row.model, capacity_lbf=capacity_lbf, description=description, steps=steps)

    def assumptions(self) -> tuple[Notice, ...]:
        lumber = self.lumber
        notices = [
            Notice(
                "end_posts",
                f"End posts and plates are dry {lumber.grade} lumber of the assembly's species. Posts are "
                f"pinned at the plates, braced by the sheathing in the wall's plane, and lose "
                f"{inches(lumber.post_hole_in)} in of their depth to fasteners in tension.",
            ),
            Notice(
                "base_connection",
                f"Sole plates are fastened through {inches(lumber.subfloor_in)} in of subfloor into "
                "framing of the same species. A floor strap spans the floor and "
                f"{inches(end_posts.PLATES_IN)} in of plates. A wall of the lowest storey is taken as bolted "
                "to the foundation: on a framed floor, its sole plate and rim must carry the same shear.",
            ),
        ]
        if self._factors is LRFD:
            ratio = connector_strength(1.0, LRFD.connection, ASD.connection)
            message = (
                f"Hold-downs and straps are listed by allowable load. Their LRFD capacity is taken as "
                f"{ratio:.3f} times that, as for fasteners in wood, unless [[hardware]] gives a strength."
            )
            notices.append(Notice("hardware_lrfd", message))
        return tuple(notices)

    def not_covered(self) -> tuple[Notice, ...]:
        return (
            Notice(
                "concrete_anchorage",
                "Anchor rods and bolts are checked on the wood side only. Their steel, their anchorage in "
                "concrete and the foundation are by others.",
            ),
            Notice(
                "post_bending",
                "End posts are checked for axial force with wind or earthquake only: not for gravity alone, "
                "wind on the wall's face, or a hold-down's eccentricity. Nailing between their plies, "
                "blocking under them in a floor, and the rim's connection to the wall below are by others.",
            ),
        )


def _group(species: Species) -> int:
    return 0 if species in ("DF-L", "SP") else 1


def _spanning(rows: list[Listing], clear_span_in: float) -> list[Listing]:
    """Of each strap that can cross the gap, its row for the narrowest gap that is wide enough."""
    best: dict[str, Listing] = {}
    for row in sorted(rows, key=lambda row: row.clear_span_in or float("inf")):
        if row.kind in ("floor_strap", "coil") and within(clear_span_in, row.clear_span_in or clear_span_in):
            best.setdefault(row.model, row)
    return list(best.values())


def _rising(*groups: Iterable[_Device]) -> tuple[_Device, ...]:
    """Group by group, without a device that is no stronger than one before it."""
    ladder: list[_Device] = []
    for group in groups:
        for device in sorted(group, key=lambda device: device.capacity_lbf):
            if not ladder or device.capacity_lbf > ladder[-1].capacity_lbf:
                ladder.append(device)
    return tuple(ladder)
