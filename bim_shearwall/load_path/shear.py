"""Carries shear from each diaphragm to its lines and walls, and on down the storeys."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from bim_shearwall.load_path.applied import AppliedLoad
from bim_shearwall.load_path.flexible import LinesBelow, tributary_forces
from bim_shearwall.load_path.graph import FOUNDATION, Edges, Graph, edges_from
from bim_shearwall.load_path.members import Deck, Floats, LoadedLine, Member, Wing, group_into_lines
from bim_shearwall.load_path.rigid import RigidDiaphragm, is_stable, movement_at
from bim_shearwall.load_path.scenarios import Block, Scenarios
from bim_shearwall.load_path.wing_shares import WingShares
from bim_shearwall.load_path.wings import WHOLE_LINE, Plan
from bim_shearwall.model.building import Structure
from bim_shearwall.model.common import AXES, Axis, Case
from bim_shearwall.model.loading import Loading
from bim_shearwall.standards.asce7.torsion import torsion_ratio, torsional_amplification


@dataclass
class Shears:
    """Signed forces with a column for each scenario. `above` is the part that the storey above brought."""

    member: Floats
    member_above: Floats
    line: Floats
    line_above: Floats
    wing: Floats
    wing_above: Floats
    deck_above: Floats  # deck, then force along x, along y and moment
    deck_total: Floats  # what its lines share: all but the forces given on a line
    movement: Floats  # of each rigid deck, relative to the one below
    link_shares: dict[Case, Floats] = field(default_factory=dict)  # of its wing, as `ShearPath.links`
    line_stiffness: dict[Case, Floats] = field(default_factory=dict)
    rigid: dict[tuple[int, Case], RigidDiaphragm] = field(default_factory=dict)
    torsion_ratios: dict[tuple[int, Axis], float] = field(default_factory=dict)
    amplification: dict[tuple[int, Axis], float] = field(default_factory=dict)


class ShearPath:
    """What does not change as walls are resized: the graph and the applied forces."""

    def __init__(
        self, structure: Structure, members: Sequence[Member], loading: Loading, scenarios: Scenarios
    ) -> None:
        self.members = members
        self.scenarios = scenarios
        self._loading = loading
        self.decks, self.lines = group_into_lines(structure, members)
        self.loads = [AppliedLoad(deck, loading, scenarios) for deck in self.decks]
        self.member_actions = np.array([member.action() for member in members]).reshape(-1, 3)
        self.line_actions = self.member_actions[[line.members[0] for line in self.lines]]
        self._rows = [np.array([line.index for line in deck.lines], dtype=np.intp) for deck in self.decks]
        self.stable = [is_stable(self.line_actions[rows]) for rows in self._rows]
        self.offsets: list[int] = []  # members whose line has no line under it
        self.plans = {(deck.index, axis): Plan(deck, axis) for deck in self.decks for axis in AXES}
        self.bare_wings: list[LoadedLine] = []  # lines that cross a wing where they have no wall
        self.wings: list[Wing] = []
        self._find_wings()
        self.graph = self._connect()
        self.links = edges_from(self.graph, (("line", line.index) for line in self.lines), "wall")
        wing_of = {
            (line.index, m): wing.row for line in self.lines for wing in line.wings for m in wing.members
        }
        pairs = zip(self.links.sources.tolist(), self.links.targets.tolist(), strict=True)
        self._link_wings = np.array([wing_of[pair] for pair in pairs], dtype=np.intp)
        self._link_storeys = np.array([members[m].storey for m in self.links.targets], dtype=np.intp)
        self.descents = [
            edges_from(self.graph, (("wall", m) for m in deck.standing), "line") for deck in self.decks
        ]
        self._first_wings = np.array([line.wings[0].row for line in self.lines], dtype=np.intp)
        self._divided = [
            [WingShares(line, members, descent, loading) for line in deck.lines if len(line.wings) > 1]
            for deck, descent in zip(self.decks, self.descents, strict=True)
        ]
        self.tributary = np.zeros((len(self.lines), len(scenarios)))
        for deck, load in zip(self.decks, self.loads, strict=True):
            for axis in AXES:
                if lines := deck.lines_along(axis):
                    self.tributary[[line.index for line in lines]] = tributary_forces(load, axis, lines)
        self.unplaced_forces: list[tuple[int, str]] = []  # given on a line that has no usable wall
        self.direct = self._given_on_lines()

    def _find_wings(self) -> None:
        for line in self.lines:
            crossed, axis = [(WHOLE_LINE, line.members)], line.line.direction
            if axis != "skew" and (plan := self.plans[line.deck.index, axis]).has_wings:
                crossed = plan.wings_of(line, self.members)
            held = [(span, under) for span, under in crossed if under]
            held_ft = sum(high - low for (low, high), _ in held)
            line.wings = [
                Wing(row, (high - low) / held_ft, (low, high), under)
                for row, ((low, high), under) in enumerate(held, len(self.wings))
            ]
            self.wings += line.wings
            if len(held) < len(crossed):
                self.bare_wings.append(line)

    def _connect(self) -> Graph:
        graph = Graph()
        graph.add_nodes_from(("diaphragm", deck.index) for deck in self.decks)
        # A line's share of the diaphragm, and a wall's share of its line, follow the design: see `solve`.
        for line in self.lines:
            graph.add_edge(("diaphragm", line.deck.index), ("line", line.index), share=1.0)
            graph.add_edges_from(((("line", line.index), ("wall", m)) for m in line.members), share=1.0)
        for deck in self.decks:
            below = {axis: LinesBelow(deck.lines_along(axis)) for axis in AXES}
            for m in deck.standing:
                upper = self.members[m].line
                shares = [] if upper.direction == "skew" else below[upper.direction].shares(upper)
                if not shares:
                    graph.add_edge(("wall", m), ("diaphragm", deck.index), share=1.0)
                for target, share in shares:
                    graph.add_edge(("wall", m), ("line", target.index), share=share)
                if shares and shares[0][0].line.name != upper.name:
                    self.offsets.append(m)
        grounded = (m for m, member in enumerate(self.members) if member.element.stands_on is None)
        graph.add_edges_from(((("wall", m), FOUNDATION) for m in grounded), share=1.0)
        return graph

    def _given_on_lines(self) -> Floats:
        direct = np.zeros_like(self.tributary)
        given = sorted({key for pattern in self._loading.patterns for key in pattern.line_forces})
        for key in given:
            lines = [line for line in self.lines if (line.deck.storey, line.line.name) == key]
            if not lines:
                self.unplaced_forces.append(key)
                continue
            forces = np.array([pattern.line_forces.get(key, 0.0) for pattern in self._loading.patterns])
            lengths = np.array([sum(self._length(m) for m in line.members) for line in lines])
            direct[[line.index for line in lines]] += np.outer(
                lengths / lengths.sum(), forces @ self.scenarios.scales
            )
        return direct

    def _length(self, member: int) -> float:
        element = self.members[member].element
        return math.dist(element.start_ft, element.end_ft)

    def solve(self, weights: Mapping[Case, Floats], stiffness: Mapping[Case, Floats]) -> Shears:
        """`weights` are each member's claim on its line, and `stiffness` is in lbf/in."""
        count = len(self.scenarios)
        shears = Shears(
            member=np.zeros((len(self.members), count)),
            member_above=np.zeros((len(self.members), count)),
            line=np.zeros((len(self.lines), count)),
            line_above=np.zeros((len(self.lines), count)),
            wing=np.zeros((len(self.wings), count)),
            wing_above=np.zeros((len(self.wings), count)),
            deck_above=np.zeros((len(self.decks), 3, count)),
            deck_total=np.zeros((len(self.decks), 3, count)),
            movement=np.zeros((len(self.decks), 3, count)),
        )
        lines, members = self.links.sources, self.links.targets
        for case in self.scenarios.columns:
            claims = np.maximum(weights[case][members], 1e-12)
            shears.link_shares[case] = claims / np.bincount(self._link_wings, claims)[self._link_wings]
            springs = np.maximum(stiffness[case][members], 1e-6)
            shears.line_stiffness[case] = np.bincount(lines, springs, len(self.lines)).astype(float)
        for block in self.scenarios.blocks:
            self._descend(block, shears)
            if (block.case, block.analysis) == ("seismic", "rigid") and self._amplify_torsion(block, shears):
                self._descend(block, shears)
        return shears

    def _descend(self, block: Block, shears: Shears) -> None:
        columns = block.columns
        member, member_above = shears.member[:, columns], shears.member_above[:, columns]
        for forces in (member, member_above, shears.line[:, columns], shears.line_above[:, columns]):
            forces.fill(0.0)
        for storey, decks in groupby(self.decks, key=lambda deck: deck.storey):
            for deck in decks:
                self._distribute(deck, block, shears)
                self._divide(deck, block, shears)
            here = self._link_storeys == storey
            links = Edges(
                self._link_wings[here], self.links.targets[here], shears.link_shares[block.case][here]
            )
            links.carry(shears.wing[:, columns], member)
            links.carry(shears.wing_above[:, columns], member_above)

    def share(self, link: int, column: int, shears: Shears) -> float:
        """A member's share of its line's shear in one scenario."""
        share: float = shears.link_shares[self.scenarios.records[column].case].item(link)
        wing, line = self._link_wings.item(link), shears.line.item(self.links.sources.item(link), column)
        return share * (shears.wing.item(wing, column) / line if line else self.wings[wing].share)

    def _is_rigid(self, deck: Deck, block: Block) -> bool:
        """An unstable deck fails its own check; its load still goes down, as if it were flexible."""
        return block.analysis == "rigid" and self.stable[deck.index]

    def _divide(self, deck: Deck, block: Block, shears: Shears) -> None:
        """From one deck's lines to their wings."""
        columns, rows = block.columns, self._rows[deck.index]
        shears.wing[self._first_wings[rows], columns] = shears.line[rows, columns]
        shears.wing_above[self._first_wings[rows], columns] = shears.line_above[rows, columns]
        for wings in self._divided[deck.index]:
            brought = shears.line_above[wings.line, columns]
            own = shears.line[wings.line, columns] - brought
            if self._is_rigid(deck, block):
                above, applied = wings.by_width(brought), wings.by_width(own)
            else:
                above = wings.from_above(shears.member[:, columns])
                applied = wings.applied(block.case, own, self.scenarios.leeward[columns])
            shears.wing_above[wings.rows, columns] = above
            shears.wing[wings.rows, columns] = above + applied

    def _distribute(self, deck: Deck, block: Block, shears: Shears) -> None:
        """From one deck to its lines."""
        columns, rows, load = block.columns, self._rows[deck.index], self.loads[deck.index]
        member = shears.member[:, columns]
        above = self.member_actions[deck.standing].T @ member[deck.standing]
        total = above + load.resultant[:, columns]
        for axis in AXES:
            amplified = shears.amplification.get((deck.index, axis), 1.0) if block.case == "seismic" else 1.0
            total[2] += amplified * load.eccentric_moment[axis][columns]
        shears.deck_above[deck.index, :, columns] = above
        shears.deck_total[deck.index, :, columns] = total
        if self._is_rigid(deck, block):
            rigid = RigidDiaphragm(self.line_actions[rows], shears.line_stiffness[block.case][rows])
            shears.rigid[deck.index, block.case] = rigid
            movement = shears.movement[deck.index, :, columns] = rigid.movement(total)
            shears.line_above[rows, columns] = rigid.line_forces(rigid.movement(above))
            shears.line[rows, columns] = rigid.line_forces(movement)
        else:
            self.descents[deck.index].carry(member, shears.line_above[:, columns])
            shears.line[rows, columns] = shears.line_above[rows, columns] + self.tributary[rows, columns]
        shears.line[rows, columns] += self.direct[rows, columns]

    def _amplify_torsion(self, block: Block, shears: Shears) -> bool:
        """Record each deck's torsion ratio and Ax, from a solution with Ax = 1. True if any Ax is more."""
        seismic = self._loading.seismic
        applies = seismic is not None and seismic.safe_category in "CDEF"
        records = self.scenarios.records
        displacement = shears.movement.copy()
        for deck in reversed(self.decks):
            if deck.below is not None:
                displacement[deck.index] += displacement[deck.below.index]
        for axis in AXES:
            along = [c for c in range(len(records))[block.columns] if records[c].direction == axis]
            for deck in self.decks:
                drift = shears.movement[deck.index][:, along]
                if self.stable[deck.index] and drift.any():
                    shears.torsion_ratios[deck.index, axis] = _edge_ratio(deck, axis, drift)
                    ratio = _edge_ratio(deck, axis, displacement[deck.index][:, along])
                    shears.amplification[deck.index, axis] = float(
                        torsional_amplification(ratio) if applies else 1
                    )
        return any(factor > 1 for factor in shears.amplification.values())


def _edge_ratio(deck: Deck, axis: Axis, movement: Floats) -> float:
    low, high = (movement_at(movement, axis, edge).tolist() for edge in deck.edges_across(axis))
    return max(map(torsion_ratio, low, high))
