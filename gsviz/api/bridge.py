"""Between a caller's networkx graph and ours."""

from collections.abc import Hashable, Iterable, Sequence

import networkx as nx

from gsviz.api.display import PicturedGraph
from gsviz.core import limits
from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.core.steps import Step

# A step with the caller's own nodes in place of labels.
NodeStep = tuple[Hashable, ...]


class Bridge:
    """Remembers the caller's nodes and their attributes, so that results come back with them."""

    def __init__(self, graph: nx.Graph) -> None:
        if not isinstance(graph, nx.Graph):
            raise InputError(
                f"expected a networkx graph, not {type(graph).__name__}; gsviz.read reads text"
            )
        if graph.is_directed() or graph.is_multigraph():
            raise InputError("a graph state is undirected and simple; pass networkx.Graph(graph)")
        limits.check_graph_size(len(graph), graph.number_of_edges())
        self._attributes = list(map(dict, graph.nodes.values()))
        self._labels = {node: str(node) for node in graph}
        self._nodes: dict[str, Hashable] = {}
        for node, label in self._labels.items():
            if self._nodes.setdefault(label, node) is not node:
                raise InputError(f"two nodes both print as {quoted(label)}")
        edges = [(self._labels[u], self._labels[v]) for u, v in graph.edges]
        self.graph = Graph.from_labels(self._nodes, edges)

    def label(self, node: Hashable) -> str:
        if node not in self._labels:
            message = f"the graph has no node {quoted(str(node))} of type {type(node).__name__}"
            if str(node) in self._nodes:
                message += f"; the one of that name has type {type(self.node(str(node))).__name__}"
            raise InputError(message)
        return self._labels[node]

    def node(self, label: str) -> Hashable:
        return self._nodes[label]

    def label_pair(self, pair: Iterable[Hashable]) -> frozenset[str]:
        labels = list(map(self.label, pair))
        if len(labels) != 2:
            raise InputError(f"{quoted(repr(pair))} is no pair of nodes")
        self.graph.pair(*labels)
        return frozenset(labels)

    def steps_in(self, steps: Iterable[Sequence[Hashable]]) -> list[Step]:
        return [(*map(str, step[:1]), *map(self.label, step[1:])) for step in steps]

    def steps_out(self, steps: Iterable[Step]) -> list[NodeStep]:
        return [(step[0], *map(self.node, step[1:])) for step in steps]

    def graph_out(self, graph: Graph) -> nx.Graph:
        result = PicturedGraph()
        result.add_nodes_from(zip(self._labels, self._attributes, strict=True))
        result.add_edges_from((self._nodes[u], self._nodes[v]) for u, v in graph.labelled_edges())
        return result
