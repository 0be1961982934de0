"""BURY: a vertex whose neighbours all share its processor needs no Bell pair.

A vertex's weight is the number of unplaced vertices in its closed neighbourhood. Each processor in
turn takes the neighbourhood of the lightest vertex, again and again, until it is full.
"""

import heapq
from collections.abc import Iterable, Sequence

from gsviz.core.errors import InputError, counted, quoted
from gsviz.core.graph import Graph
from gsviz.distribute.costs import bell_pairs
from gsviz.distribute.request import Request

UNPLACED = -1


def bury_into(
    neighbours: list[list[int]],
    assignment: list[int],
    waiting: Iterable[int],
    room: Sequence[int],
    ties: Sequence[int],
    seed_vertex: int | None = None,
) -> None:
    """Places the waiting vertices, in place; the processor with the most room goes first.

    With a seed vertex a processor starts there, and looks only beside what it already has.
    """
    unplaced, n = set(waiting), len(assignment)
    weights = dict.fromkeys(unplaced, 1)
    for v in unplaced:
        for u in neighbours[v]:
            weights[u] = weights.get(u, 0) + 1
    by_tie = {ties[v]: v for v in weights}
    anywhere = sorted(weights[v] * n + ties[v] for v in unplaced)
    placed_before: dict[int, list[int]] = {}
    for v in weights.keys() - unplaced:
        placed_before.setdefault(assignment[v], []).append(v)

    for part in sorted(range(len(room)), key=lambda part: -room[part]):
        left = room[part]
        heap = anywhere if seed_vertex is None else []
        for v in placed_before.get(part, []):
            heapq.heappush(heap, weights[v] * n + ties[v])
        while left and unplaced:
            if seed_vertex in unplaced:
                group = [seed_vertex]
            else:
                weight, tie = divmod(heapq.heappop(heap or anywhere), n)
                v = by_tie[tie]
                stale = weight != weights[v] and (heap or seed_vertex is None)
                if stale or (v not in unplaced and assignment[v] != part):
                    continue
                group = [u for u in (v, *neighbours[v]) if u in unplaced][:left]
            for u in group:
                assignment[u] = part
                unplaced.remove(u)
            changed = [w for u in group for w in (u, *neighbours[u])]
            for w in changed:
                weights[w] -= 1
            for w in set(changed):
                if weights[w]:
                    heapq.heappush(heap, weights[w] * n + ties[w])
            left -= len(group)


def bury(
    request: Request, ties: Sequence[int] | None = None, seed_vertex: int | None = None
) -> list[int]:
    """`ties` ranks the vertices; by default the lower one wins."""
    n = request.graph.order
    assignment = [request.pins.get(v, UNPLACED) for v in range(n)]
    room = list(request.capacities)
    for part in request.pins.values():
        room[part] -= 1
    waiting = (v for v in range(n) if v not in request.pins)
    bury_into(request.neighbours, assignment, waiting, room, ties or range(n), seed_vertex)
    return assignment


def layer_stages(graph: Graph, layers: Sequence[Sequence[str]]) -> list[tuple[set[int], set[int]]]:
    """For each layer: the vertices that must be made before it is measured, and its own."""
    neighbours, made, measured = graph.neighbour_lists(), set[int](), set[int]()
    stages = []
    for layer in layers:
        own = set(map(graph.index, layer))
        if own & measured:
            raise InputError(
                f"the vertex {quoted(graph.labels[min(own & measured)])} is in two layers"
            )
        new = own.union(*(neighbours[v] for v in own)) - made
        stages.append((new, own))
        made |= new
        measured |= own
    outputs = set(range(graph.order)) - measured
    return stages + [(outputs - made, outputs)] * bool(outputs)


def most_alive(stages: list[tuple[set[int], set[int]]]) -> int:
    alive = most = 0
    for new, own in stages:
        most = max(most, alive + len(new))
        alive += len(new) - len(own)
    return most


def bury_layers(
    request: Request, stages: list[tuple[set[int], set[int]]]
) -> tuple[list[int], list[int]]:
    """The rigid-layer scheme: the assignment, and the Bell pairs that each stage spends."""
    graph = request.graph
    assignment, room, spent = [UNPLACED] * graph.order, list(request.capacities), []
    for number, (new, own) in enumerate(stages, 1):
        for v in new & request.pins.keys():
            part = assignment[v] = request.pins[v]
            room[part] -= 1
            if room[part] < 0:
                holds = counted(request.capacities[part], "qubit")
                raise InputError(
                    f"at layer {number} the pins overfill processor {part}, which holds {holds}"
                )
        free = new - request.pins.keys()
        bury_into(request.neighbours, assignment, free, room, range(graph.order))
        for v in free:
            room[assignment[v]] -= 1
        edges = {
            (min(u, v), max(u, v))
            for v in new
            for u in request.neighbours[v]
            if assignment[u] != UNPLACED
        }
        spent.append(bell_pairs(edges, assignment))
        for v in own:
            room[assignment[v]] += 1
    return assignment, spent
