"""A thick post moves the anchor and the compression inward, which shortens the lever arm."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bim_shearwall.design.devices import inches
from bim_shearwall.formula import Calc, Trace, formula, untraced
from bim_shearwall.model.common import holds
from bim_shearwall.model.hardware import Anchor, Post
from bim_shearwall.model.project import Overturning
from bim_shearwall.model.results import Check

_DEFAULT_REDUCTION_FT = Overturning().arm_reduction_ft
_ROD_OFFSET_IN = 1.5  # from the post's face; about that of a screwed hold-down


@formula("a_post", "in", "statics")
def arm_lost_to_hold_down(t: float, e_rod: float) -> float:
    """Length lost between the middle of one post, t thick, and a rod inside the other."""
    return t / 2 + t + e_rod


@formula("F_end", "lbf", "statics")
def end_force_on_shorter_arm(F: float, arm: float, a_post: float, a_assumed: float) -> float:
    """An end force, raised for the lever arm that the posts leave."""
    return F * arm / (arm - (a_post - a_assumed) / 12)


class PartForces(NamedTuple):
    """The largest at a part's two ends."""

    arm_ft: float
    tension_lbf: float
    compression_lbf: float


class Arms(NamedTuple):
    """A wall's end forces, and the lever arms that they were worked out on."""

    parts: Sequence[PartForces]
    reduction_ft: float
    own_reduction: bool = False  # the wall's rule gives it

    @property
    def tension_lbf(self) -> float:
        return max(part.tension_lbf for part in self.parts)

    @property
    def compression_lbf(self) -> float:
        return max(part.compression_lbf for part in self.parts)

    @property
    def assumed(self) -> bool:
        """The program answers for its default. Any other reduction is the engineer's own."""
        return not self.own_reduction and math.isclose(self.reduction_ft, _DEFAULT_REDUCTION_FT)

    def overload(self, anchor: Anchor | None, post: Post) -> Check | None:
        """What holds on these arms, but not on those that this post leaves."""
        found = max(self._overloads(anchor, post), default=None)
        if found is None:
            return None
        _, what, force_lbf, arm_ft, capacity_lbf = found
        calc, assumed_in = Trace(), 12 * self.reduction_ft
        lost_in, raised_lbf = _lost_in(anchor, post, calc), None
        if self._left_ft(arm_ft, lost_in) > 0:
            raised_lbf = calc(end_force_on_shorter_arm, force_lbf, arm_ft, lost_in, assumed_in)
        return Check(
            code="shorter_arm",
            title=f"Lever arm with {post.name} posts",
            status="not_checked",
            demand=raised_lbf,
            limit=capacity_lbf,
            unit="lbf",
            message=f"With {post.name} posts the lever arm is about {inches(lost_in)} in less than the "
            f"length, not {assumed_in:.3g} in, which may overload the {what}. Check again with "
            f'arm_reduction = "{lost_in:g} in" for this wall.',
            steps=calc.steps,
        )

    def suit(self, anchor: Anchor | None, post: Post) -> bool:
        return next(self._overloads(anchor, post), None) is None

    def _left_ft(self, arm_ft: float, lost_in: float) -> float:
        return arm_ft + self.reduction_ft - lost_in / 12

    def _overloads(
        self, anchor: Anchor | None, post: Post
    ) -> Iterator[tuple[float, str, float, float, float]]:
        lost_in, assumed_in = _lost_in(anchor, post), 12 * self.reduction_ft
        if lost_in <= assumed_in:
            return
        for arm_ft, tension_lbf, compression_lbf in self.parts:
            factor = math.inf
            if self._left_ft(arm_ft, lost_in) > 0:
                factor = end_force_on_shorter_arm(1.0, arm_ft, lost_in, assumed_in)
            loads = [("post", tension_lbf, post.tension_lbf), ("post", compression_lbf, post.compression_lbf)]
            if anchor is not None:
                loads.append((anchor.model, tension_lbf, anchor.capacity_lbf))
            for what, force, capacity in loads:
                if force > 0 and holds(force, capacity) and not holds(factor * force, capacity):
                    yield factor * force / capacity, what, force, arm_ft, capacity


def _lost_in(anchor: Anchor | None, post: Post, calc: Calc = untraced) -> float:
    """Compression acts at the middle of its post, and so does a strap."""
    if anchor is None or anchor.kind == "floor_strap":
        return post.thickness_in
    return calc(arm_lost_to_hold_down, post.thickness_in, _ROD_OFFSET_IN)
