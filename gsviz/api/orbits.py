"""Orbits and their cheapest members."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass

import networkx as nx

from gsviz.api.arguments import check_is_text, deadline, whole
from gsviz.api.bridge import Bridge, NodeStep
from gsviz.api.display import graph_picture
from gsviz.core import limits
from gsviz.core.costs import Costs
from gsviz.core.errors import InputError, chosen, counted, quoted
from gsviz.core.progress import Progress
from gsviz.exports.orbits import ORBIT_EXPORTS, OrbitView
from gsviz.minimize.chips import chip_costs
from gsviz.minimize.search import minimize
from gsviz.orbit import engines
from gsviz.orbit.transitions import transition_graph
from gsviz.pictures.placement import fresh_workspace

NodePair = tuple[Hashable, Hashable]
Weights = Mapping[NodePair, float] | str | None

# A notebook shows a larger orbit as one of its cheapest members.
_PICTURED_MEMBERS = 4_000


class Orbit:
    """All graphs that LC steps reach from one graph. `find_orbit` makes it."""

    def __init__(self, bridge: Bridge, orbit: engines.Orbit) -> None:
        self._bridge = bridge
        self._orbit = orbit

    def __repr__(self) -> str:
        members, edges = counted(self.size, "member"), counted(self.min_edges, "edge")
        return f"<Orbit of {members}, the cheapest with {edges}>"

    def _repr_svg_(self) -> str | None:
        if self.size > _PICTURED_MEMBERS or self._orbit.graph.order > limits.EDITOR_VERTICES:
            return graph_picture(next(iter(self._orbit.minima)))
        return (
            self.export("svg")
            .decode()
            .replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)
        )

    @property
    def size(self) -> int:
        return self._orbit.size

    @property
    def min_edges(self) -> int:
        return self._orbit.min_edges

    @property
    def counts_by_edges(self) -> dict[int, int]:
        """How many members have each edge count.

        >>> find_orbit(nx.complete_graph(6)).counts_by_edges
        {5: 6, 15: 1}
        """
        return dict(self._orbit.counts_by_edges)

    def members(self) -> Iterator[nx.Graph]:
        return map(self._bridge.graph_out, self._orbit.members())

    def cheapest(
        self,
        *,
        weights: Weights = None,
        avoid: Iterable[NodePair] = (),
        keep: Iterable[NodePair] = (),
    ) -> Iterator[nx.Graph]:
        """All members of least weight that lack the edges in `avoid` and have those in `keep`.

        `weights` is as for `fewest_edges`.

        >>> orbit = find_orbit(nx.complete_graph(4))
        >>> [list(star.edges) for star in orbit.cheapest(avoid=[(0, 1)], keep=[(1, 2)])]
        [[(0, 2), (1, 2), (2, 3)]]
        """
        pair = self._bridge.label_pair
        costs = _costs(self._bridge, weights)
        table = {**costs.weights, **dict.fromkeys(map(pair, avoid), math.inf)}
        found = self._orbit.cheapest(Costs(table, frozenset(map(pair, keep)), costs.default))
        return map(self._bridge.graph_out, found or ())

    def transition_graph(self, *, up_to_isomorphism: bool = False) -> nx.Graph:
        """A node per member, with its `graph`; an edge per LC step, with its `qubits`.

        >>> len(find_orbit(nx.cycle_graph(5)).transition_graph(up_to_isomorphism=True))
        3
        """
        transitions = transition_graph(self._orbit.graph, up_to_isomorphism, Progress())
        result = nx.Graph()
        for number, member in enumerate(transitions.members()):
            result.add_node(number, graph=self._bridge.graph_out(member))
        for ends, labels in transitions.links().items():
            result.add_edge(*ends, qubits=list(map(self._bridge.node, labels)))
        return result

    def write(
        self, format: str = "graph6", *, up_to_isomorphism: bool = False, layout: str = "landscape"
    ) -> str:
        """As `export`, but as text."""
        check_is_text(format)
        return self.export(format, up_to_isomorphism=up_to_isomorphism, layout=layout).decode()

    def export(
        self, format: str, *, up_to_isomorphism: bool = False, layout: str = "landscape"
    ) -> bytes:
        """A file's content, in any format of `gsviz orbit --to`.

        >>> find_orbit(nx.path_graph(3)).export("graph6").split()
        [b'BW', b'Bg', b'Bo', b'Bw']
        """
        view = OrbitView(fresh_workspace(self._orbit.graph), up_to_isomorphism, layout)
        return chosen(ORBIT_EXPORTS, format, "format for an orbit").content(view)


@dataclass(frozen=True)
class Minimum:
    """`steps` lead from the input to `graph`. `optimal` means proven.

    `cost` is the edge count or the weight, and infinite with a forbidden edge. No member costs less
    than `lower_bound`. `feasible` says whether some member has no forbidden edge; None is unknown.
    """

    graph: nx.Graph
    steps: list[NodeStep]
    optimal: bool
    cost: float
    lower_bound: float
    feasible: bool | None

    @property
    def edge_count(self) -> int:
        return len(self.graph.edges)

    def _repr_svg_(self) -> str | None:
        return graph_picture(Bridge(self.graph).graph)


def find_orbit(graph: nx.Graph, *, engine: str = "auto", time_limit: float | None = None) -> Orbit:
    """Raises LimitError for an orbit past the limit, and TimeoutError when time runs out.

    >>> find_orbit(nx.cycle_graph(5))
    <Orbit of 132 members, the cheapest with 5 edges>
    """
    bridge = Bridge(graph)
    return Orbit(bridge, engines.compute_orbit(bridge.graph, engine, deadline(time_limit)))


def fewest_edges(
    graph: nx.Graph,
    *,
    method: str = "auto",
    depth: int = 1,
    weights: Weights = None,
    time_limit: float | None = None,
    seed: int = 0,
) -> Minimum:
    """The cheapest member that the method "auto", "exact", "anneal" or "greedy" finds in time.

    `depth` is the greedy search's. `weights` is a layout such as "line", or gives pairs their
    weights: infinity forbids an edge, and a pair that is not named weighs 1.

    >>> best = fewest_edges(nx.complete_graph(5))
    >>> best.graph.number_of_edges(), best.steps, best.optimal
    (4, [('lc', 0)], True)
    >>> fewest_edges(nx.complete_graph(5), weights="line").cost
    6.0
    """
    bridge = Bridge(graph)
    costs, depth, seed = _costs(bridge, weights), whole(depth, "depth"), whole(seed, "seed")
    found = minimize(bridge.graph, method, depth, deadline(time_limit), costs, seed)
    member, steps = bridge.graph_out(found.graph), bridge.steps_out(found.steps)
    return Minimum(member, steps, found.optimal, found.cost, found.lower_bound, found.feasible)


def _costs(bridge: Bridge, weights: Weights) -> Costs:
    if isinstance(weights, str):
        return chip_costs(bridge.graph, weights)
    table: dict[frozenset[str], float] = {}
    for nodes, weight in (weights or {}).items():
        if (pair := bridge.label_pair(nodes)) in table and table[pair] != weight:
            raise InputError(f"the pair {quoted(str(nodes))} has two different weights")
        table[pair] = weight
    return Costs(table)
