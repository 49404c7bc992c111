"""Where each wall end, and each length of uplift t, goes on its way to the ground."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from bim_shearwall.load_path.below import REACH_FT, Carrier, StoreyBelow
from bim_shearwall.load_path.graph import FOUNDATION, TRANSFER, Graph, Node
from bim_shearwall.load_path.members import Member, Span
from bim_shearwall.model.building import Structure, Wall
from bim_shearwall.model.common import Opening, Point
from bim_shearwall.model.results import Landing
from bim_shearwall.model.wall import Part


@dataclass(slots=True)
class End:
    """The end of a part, or a post that carries one down. Part p has ends 2p and 2p + 1; posts follow."""

    carrier: Carrier
    offset_ft: float
    at: Point
    owner: int  # the member that it belongs to; for a post, the first one that needed it
    lands_on: Landing = "nothing"
    floor_depth_ft: float = 0.0  # between it and the wall that it lands on
    stacks_on: int | None = None


@dataclass(slots=True)
class UpliftRun:
    """The lengths of one carrier that take t, its own or from above, and what is under them."""

    owner: int
    spans: list[Span] = field(default_factory=list)
    founded: bool = False
    hanging: list[Point] = field(default_factory=list)  # the middle of each length that is over nothing


class Landings:
    """Builds the vertical load path, from the top storey down."""

    def __init__(
        self,
        structure: Structure,
        members: Sequence[Member],
        parts: Sequence[Sequence[Part]],
        rim_joist: bool,
    ) -> None:
        self.graph = Graph()
        self.graph.add_nodes_from((FOUNDATION, TRANSFER))
        self.carriers = _carriers(structure, members)
        self.ends: list[End] = []
        self.uplifts: dict[int, UpliftRun] = {}
        self.unfounded: list[int] = []  # members on no floor whose base is not on a foundation either
        self.first_part: list[int] = []  # of each member, with one more entry to close the last
        self.storey_ends: list[list[int]] = [[] for _ in structure.storeys]
        self.storey_uplifts: list[list[int]] = [[] for _ in structure.storeys]
        for index, own in enumerate(parts):
            self.first_part.append(len(self.ends) // 2)
            for part in own:
                self._add_end(self.carriers[index], part.start_ft, index)
                self._add_end(self.carriers[index], part.end_ft, index)
                if part.uplift_spans:
                    self._uplift_run(self.carriers[index], index).spans += part.uplift_spans
        self.first_part.append(len(self.ends) // 2)
        self.first_post = len(self.ends)
        for storey in reversed(range(len(structure.storeys))):
            under = [carrier for carrier in self.carriers if carrier.storey == storey - 1]
            below = StoreyBelow(under, structure.storeys[storey].foundation)
            self._land_ends(storey, below)
            self._find_unfounded(storey, below, members, parts)
            self._land_uplift(storey, below, rim_joist)

    def users(self, index: int) -> set[int]:
        """The members that need an end or post. Walls that meet at a corner may share one post."""
        if index < self.first_post:
            return {self.ends[index].owner}
        return {
            m
            for kind, source in self.graph.pred["end", index]
            for m in (self.users(source) if kind == "end" else (self.uplifts[source].owner,))
        }

    def _add_end(self, carrier: Carrier, offset_ft: float, owner: int) -> int:
        index = len(self.ends)
        self.ends.append(End(carrier, offset_ft, carrier.point_at(offset_ft), owner))
        self.storey_ends[carrier.storey].append(index)
        carrier.add_end(offset_ft, index)
        return index

    def _uplift_run(self, carrier: Carrier, owner: int) -> UpliftRun:
        if carrier.index not in self.uplifts:
            self.uplifts[carrier.index] = UpliftRun(owner)
            self.storey_uplifts[carrier.storey].append(carrier.index)
        return self.uplifts[carrier.index]

    def _link(self, source: Node, target: Node, share: float) -> None:
        known = self.graph.get_edge_data(source, target)
        self.graph.add_edge(source, target, share=share + (known["share"] if known else 0.0))

    def _land_ends(self, storey: int, below: StoreyBelow) -> None:
        indices = self.storey_ends[storey]
        points = [self.ends[i].at for i in indices]
        for index, near, founded in zip(
            indices, below.near_points(points), below.founded(points), strict=True
        ):
            end = self.ends[index]
            near = [carrier for carrier in near if carrier.is_under(end.carrier)]
            parallel = [carrier for carrier in near if carrier.parallel_to(end.carrier)]
            # A wall in the same plane comes first; a cross wall serves at a corner.
            if self._land_on(index, parallel) or self._land_on(index, near):
                continue
            end.lands_on = "foundation" if founded else "nothing"
            self._link(("end", index), FOUNDATION if founded else TRANSFER, 1.0)

    def _find_unfounded(
        self, storey: int, below: StoreyBelow, members: Sequence[Member], parts: Sequence[Sequence[Part]]
    ) -> None:
        """A wall across a basement has its ends on the foundation, but nothing to bolt its length to."""
        middles = [
            (index, self.carriers[index].point_at((part.start_ft + part.end_ft) / 2))
            for index, member in enumerate(members)
            if member.storey == storey and member.element.stands_on is None and self.carriers[index].wall
            for part in parts[index]
        ]
        founded = below.founded([point for _, point in middles])
        self.unfounded += (index for (index, _), holds in zip(middles, founded, strict=True) if not holds)

    def _land_on(self, index: int, carriers: list[Carrier]) -> bool:
        if not carriers:
            return False
        end = self.ends[index]
        found = (carrier.nearest_end(end.at) for carrier in carriers)
        # Round-off never decides between two ends in one place.
        distance, nearest = min(found, key=lambda pair: (round(pair[0], 4), pair[1]))
        if distance <= REACH_FT:
            end.lands_on = "end" if nearest < self.first_post else "wall"
            end.stacks_on = nearest
            end.floor_depth_ft = _floor_depth(end.carrier.wall, self.ends[nearest].carrier.wall)
            self._link(("end", index), ("end", nearest), 1.0)
            return True
        walls = [carrier for carrier in carriers if carrier.wall is not None]
        if not walls:
            return False
        carrier = min(walls, key=lambda c: math.dist(end.at, c.point_at(_clamp(c, end.at))))
        offset = _clamp(carrier, end.at)
        end.floor_depth_ft = _floor_depth(end.carrier.wall, carrier.wall)
        if opening := next(carrier.openings_between(offset + 1e-3, offset - 1e-3), None):
            end.lands_on = "opening"
            self._to_jambs(("end", index), carrier, opening, offset, 1.0, end.owner)
        else:
            end.lands_on = "wall"
            end.stacks_on = self._add_end(carrier, offset, end.owner)
            self._link(("end", index), ("end", end.stacks_on), 1.0)
        return True

    def _to_jambs(
        self, source: Node, carrier: Carrier, opening: Opening, offset_ft: float, share: float, owner: int
    ) -> None:
        far = (offset_ft - opening.offset_ft) / opening.width_ft
        for jamb, lever in ((opening.offset_ft, 1 - far), (opening.end_ft, far)):
            distance, nearest = carrier.nearest_end(carrier.point_at(jamb))
            target = nearest if distance <= REACH_FT else self._add_end(carrier, jamb, owner)
            self._link(source, ("end", target), share * lever)

    def _land_uplift(self, storey: int, below: StoreyBelow, rim_joist: bool) -> None:
        pieces = [
            (self.carriers[index], span)
            for index in self.storey_uplifts[storey]
            for span in _merged(self.uplifts[index].spans)
        ]
        lengths = [(carrier.point_at(low), carrier.point_at(high)) for carrier, (low, high) in pieces]
        bare: list[tuple[Carrier, Span]] = []
        for (carrier, span), near in zip(pieces, below.near_lengths(lengths), strict=True):
            if rim_joist and carrier.on_floor:
                # The joist hands t and the segments' compression, which balance, to the wall's own ends.
                self._link(("uplift", carrier.index), TRANSFER, 0.0)
                continue
            left = [span]
            for lower in near:
                if left and lower.wall is not None and lower.parallel_to(carrier) and lower.is_under(carrier):
                    left = [rest for piece in left for rest in self._uplift_onto(carrier, piece, lower)]
            # A short overhang is taken by the wall beside it.
            bare += [(carrier, s) for s in left if s[1] - s[0] > REACH_FT or s == span]
        lengths = [(carrier.point_at(low), carrier.point_at(high)) for carrier, (low, high) in bare]
        for (carrier, (low, high)), founded in zip(bare, below.founded_lengths(lengths), strict=True):
            run = self.uplifts[carrier.index]
            if founded:
                run.founded = True
            else:
                run.hanging.append(carrier.point_at((low + high) / 2))
            self._link(("uplift", carrier.index), FOUNDATION if founded else TRANSFER, high - low)

    def _uplift_onto(self, upper: Carrier, span: Span, lower: Carrier) -> list[Span]:
        """Hand down what of a span is over a lower wall, and return the rest."""
        reach = sorted(upper.offset_of(lower.point_at(offset)) for offset in (0.0, lower.length_ft))
        low, high = max(span[0], reach[0]), min(span[1], reach[1])
        if high - low < 1e-3 or lower.distance_to_axis(upper.point_at((low + high) / 2)) > REACH_FT:
            return [span]
        source, owner = ("uplift", upper.index), self.uplifts[upper.index].owner
        start, stop = sorted(lower.offset_of(upper.point_at(offset)) for offset in (low, high))
        solid = []
        for opening in lower.openings_between(start, stop):
            a, b = max(start, opening.offset_ft), min(stop, opening.end_ft)
            if b - a > REACH_FT:
                solid.append((start, a))
                start = b
                # An anchor that stands in for t need not exceed t h.
                feet = min(b - a, upper.wall.shape.height_ft if upper.wall else math.inf)
                self._to_jambs(source, lower, opening, (a + b) / 2, feet, owner)
        if solid := [s for s in (*solid, (start, stop)) if s[1] - s[0] > 1e-3]:
            self._uplift_run(lower, owner).spans += solid
            self.graph.add_edge(source, ("uplift", lower.index), share=1.0)
        return [s for s in ((span[0], low), (high, span[1])) if s[1] - s[0] > 1e-3]


def _carriers(structure: Structure, members: Sequence[Member]) -> list[Carrier]:
    in_use = {member.element.id for member in members}
    elements = [(member.storey, member.element) for member in members]
    walls = [
        (index, wall)
        for index, storey in enumerate(structure.storeys)
        for wall in (*(w for w in storey.shear_walls if w.id not in in_use), *storey.other_walls)
    ]
    return [
        Carrier.between(index, storey, e.start_ft, e.end_ft, e if isinstance(e, Wall) else None)
        for index, (storey, e) in enumerate([*elements, *walls])
    ]


def _clamp(carrier: Carrier, point: Point) -> float:
    return min(max(carrier.offset_of(point), 0.0), carrier.length_ft)


def _floor_depth(upper: Wall | None, lower: Wall | None) -> float:
    if upper is None or lower is None:
        return 0.0
    return max(0.0, upper.base_ft - lower.base_ft - lower.shape.height_ft)


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1] + 1e-6:
            merged[-1] = (merged[-1][0], max(merged[-1][1], high))
        else:
            merged.append((low, high))
    return merged
