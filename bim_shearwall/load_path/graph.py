"""The load-path graph, and its edges as arrays so that every scenario is carried at once.

It is built in two halves. Shear goes diaphragm -> line -> wall -> line below, and does not change as
walls are resized. Overturning goes from each wall's ends, and its uplift t, to the ends and posts below,
and is rebuilt when a method changes. Every path ends at the foundation or at a transfer member.
A node is (kind, index).
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

import networkx as nx
import numpy as np

from bim_shearwall.load_path.members import Floats, Indices

Node = tuple[str, int]

FOUNDATION: Node = ("foundation", 0)
TRANSFER: Node = ("transfer member", 0)

if TYPE_CHECKING:
    Graph = nx.DiGraph[Node]
else:
    Graph = nx.DiGraph


class Edges(NamedTuple):
    sources: Indices
    targets: Indices
    shares: Floats

    def carry(self, forces: Floats, into: Floats) -> None:
        """Add each source's share of `forces` to its target's row."""
        gather(np.add, into, self.targets, forces[self.sources] * self.shares[:, None])


def gather(combine: np.ufunc, into: Floats, rows: Indices, values: Floats) -> None:
    """As `combine.at(into, rows, values)`, which is slow, but only repeated rows need it."""
    alone = np.bincount(rows)[rows] == 1
    if not alone.all():
        combine.at(into, rows[~alone], values[~alone])
        rows, values = rows[alone], values[alone]
    into[rows] = combine(into[rows], values)


def edges_from(graph: Graph, nodes: Iterable[Node], kind: str) -> Edges:
    """The edges from these nodes to nodes of one kind."""
    successors = graph.succ
    found = [
        (node[1], target[1], data["share"])
        for node in nodes
        for target, data in successors[node].items()
        if target[0] == kind
    ]
    table = np.array(found, dtype=float).reshape(-1, 3)
    return Edges(table[:, 0].astype(np.intp), table[:, 1].astype(np.intp), table[:, 2])


def stranded(graph: Graph) -> list[Node]:
    """Nodes where a load would stop short of the ground. The graph has no cycles, so these are its sinks."""
    return [node for node, degree in graph.out_degree() if degree == 0 and node not in (FOUNDATION, TRANSFER)]
