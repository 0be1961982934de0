"""Greedy search of depth 1 on sets of neighbours, for graphs too large for rows of bits."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator

from gsviz.core.graph import Graph
from gsviz.core.progress import Progress

Neighbours = list[set[int]]


def descend(graph: Graph, progress: Progress) -> Iterator[tuple[int, int]]:
    """Each step's vertex and its change in edges. Ties go to the lower qubit, as in `greedy`.

    The deadline leaves one last step: the best of those that were priced.
    """
    neighbours = list(map(set, graph.neighbour_lists()))
    changes: dict[int, int] = {}
    queue: list[tuple[int, int]] = []
    stale = set(range(graph.order))
    while True:
        for v in stale:
            changes[v] = 0 if progress.expired else _edge_change(neighbours, v)
            if changes[v] < 0:
                heapq.heappush(queue, (changes[v], v))
        while queue and changes[queue[0][1]] != queue[0][0]:
            heapq.heappop(queue)
        if not queue:
            return
        change, v = queue[0]
        yield v, change
        if progress.expired:
            return
        _complement(neighbours, v)
        # Outside the neighbourhood, a vertex sees a toggled pair only if it is joined to both ends.
        ends = Counter(w for u in neighbours[v] for w in neighbours[u])
        stale = neighbours[v] | {w for w, count in ends.items() if count > 1}
        progress.report(0, "greedy, depth 1")


def complemented(graph: Graph, vertices: Iterable[int]) -> Graph:
    """After LC at each of these in turn."""
    neighbours = list(map(set, graph.neighbour_lists()))
    for v in vertices:
        _complement(neighbours, v)
    edges = ((u, v) for u, own in enumerate(neighbours) for v in sorted(own) if u < v)
    return Graph(graph.labels, tuple(edges))


def _edge_change(neighbours: Neighbours, v: int) -> int:
    own = neighbours[v]
    return len(own) * (len(own) - 1) // 2 - sum(len(own & neighbours[u]) for u in own)


def _complement(neighbours: Neighbours, v: int) -> None:
    for u in neighbours[v]:
        neighbours[u] ^= neighbours[v]
        neighbours[u].remove(u)
