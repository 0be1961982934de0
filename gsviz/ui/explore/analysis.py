"""Explore's jobs. Each takes graphs and returns plain results, so it can run in a worker."""

import base64
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gsviz.core import batch
from gsviz.core.costs import Costs
from gsviz.core.graph import Graph
from gsviz.core.progress import Progress
from gsviz.core.steps import Step, edges_along
from gsviz.minimize.greedy import greedy_steps
from gsviz.orbit.diagram import Diagram
from gsviz.orbit.engines import Orbit, Selection, compute_orbit
from gsviz.orbit.members import OrbitTooLarge
from gsviz.orbit.routes import route_to
from gsviz.orbit.transitions import TransitionGraph, surroundings, transition_graph
from gsviz.pictures.map_layout import lay_out

GALLERY_MEMBERS = 60
# A larger list of members stays in the worker, which lists it again for each question.
_KEPT_MEMBERS = 1_000_000
_SURROUNDINGS = 400
_GREEDY_SECONDS = 4
_SHORTEST_SECONDS = 20


@dataclass(frozen=True, eq=False)
class OrbitFacts:
    """For an orbit past the limit, `more_than` is all that is known."""

    counts_by_edges: dict[int, int]
    minima: Selection | None = None
    orbit: Orbit | None = None
    bdd_nodes: int = 0
    more_than: int = 0

    @property
    def size(self) -> int:
        return sum(self.counts_by_edges.values())


@dataclass(frozen=True)
class Path:
    """`complete` is false for a greedy search cut short, or a way that may not be the shortest."""

    kind: str
    depth: int
    steps: tuple[Step, ...]
    edges: tuple[int, ...]
    complete: bool

    @property
    def title(self) -> str:
        if self.kind == "greedy":
            return f"greedy, depth {self.depth}" + " (cut short)" * (not self.complete)
        return "shortest way to a ★" if self.complete else "a way to a ★"


def orbit_facts(graph: Graph, progress: Progress) -> OrbitFacts:
    try:
        orbit = compute_orbit(graph, "auto", progress)
    except OrbitTooLarge as error:
        return OrbitFacts({}, more_than=error.limit)
    nodes = sum(part.node_count for _, part in orbit.parts if isinstance(part, Diagram))
    kept = orbit if orbit.engine == "bdd" or orbit.size <= _KEPT_MEMBERS else None
    return OrbitFacts(orbit.counts_by_edges, orbit.minima, kept, nodes)


def greedy_paths(graph: Graph, deepest: int, progress: Progress) -> list[Path]:
    paths = []
    for depth in sorted({1, 2, deepest}):
        limited = Progress(_GREEDY_SECONDS, progress.report)
        steps = greedy_steps(graph, depth, limited)
        edges = tuple(edges_along(graph, steps))
        paths.append(Path("greedy", depth, steps, edges, not limited.expired))
    return paths


def shortest_path(graph: Graph, facts: OrbitFacts, progress: Progress) -> Path:
    assert facts.minima
    route = route_to(graph, facts.minima, Progress(_SHORTEST_SECONDS, progress.report))
    return Path("shortest", 0, route.steps, tuple(edges_along(graph, route.steps)), route.shortest)


def steps_to_member(graph: Graph, member: Graph, progress: Progress) -> dict[str, object]:
    parts = [(part, batch.keys_of(part.order, [part.rows])) for part in member.components()]
    return {"steps": route_to(graph, Selection(member, parts), Progress(3, progress.report)).steps}


def cheapest_under(
    graph: Graph, facts: OrbitFacts, costs: Costs, progress: Progress
) -> tuple[int, list[Graph]]:
    """How many members are cheapest, and the first of them."""
    found = (facts.orbit or compute_orbit(graph, "enumerate", progress)).cheapest(costs)
    return (found.count, list(islice(found, GALLERY_MEMBERS))) if found else (0, [])


def whole_map(
    graph: Graph, facts: OrbitFacts, up_to_isomorphism: bool, layout: str, progress: Progress
) -> dict[str, Any]:
    transitions = transition_graph(graph, up_to_isomorphism, progress)
    progress.report(0.9, "laying out the map")
    return _map_message(transitions, facts, layout)


def partial_map(
    graph: Graph,
    facts: OrbitFacts | None,
    paths: Sequence[Sequence[Step]],
    layout: str,
    _: Progress,
) -> dict[str, Any]:
    return _map_message(surroundings(graph, paths, _SURROUNDINGS), facts, layout)


def _map_message(
    transitions: TransitionGraph, facts: OrbitFacts | None, layout: str
) -> dict[str, Any]:
    """The arrays travel as base64, since bytes inside a dict do not survive the trip."""
    placed = lay_out(transitions, layout)
    cheapest = np.zeros(len(transitions.keys), bool)
    if facts and facts.minima and transitions.whole and transitions.relabellings is None:
        cheapest = batch.find(facts.minima.keys(), transitions.keys) >= 0
    elif facts and facts.minima:  # The minima may be far more than the map holds.
        cheapest = batch.edge_counts(transitions.keys) == min(facts.counts_by_edges)
    relabellings = transitions.relabellings
    message = {
        "graph": transitions.graph.to_json(),
        "count": len(transitions.keys),
        "whole": transitions.whole,
        "layout": layout,
        "keys": _encoded(batch.key_bytes(transitions.keys), "u1"),
        "targets": _encoded(transitions.targets, "<i4"),
        "relabellings": None if relabellings is None else _encoded(relabellings, "u1"),
        "points": _encoded(placed.points, "<f4"),
        "cheapest": _encoded(cheapest, "u1"),
        "cell": list(map(float, placed.cell)),
        "levels": placed.levels,
    }
    return message | {"id": hashlib.blake2b(repr(message).encode(), digest_size=8).hexdigest()}


def _encoded(array: NDArray[Any], dtype: str) -> str:
    return base64.b64encode(array.astype(dtype).tobytes()).decode()
