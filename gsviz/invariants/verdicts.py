"""The ways in which two graphs can be the same, and what each of them proves."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import canonaut
import numpy as np

from gsviz.census.forms import class_form
from gsviz.core import limits
from gsviz.core.equivalence import steps_between
from gsviz.core.errors import counted
from gsviz.core.gf2 import cut_rank
from gsviz.core.graph import Graph
from gsviz.core.progress import Progress
from gsviz.invariants.subgraphs import subgraph_counts

_SHOWN_MAPPING = 16


@dataclass(frozen=True)
class Verdict:
    """`same` is None where the graphs are too large for the test."""

    name: str
    same: bool | None
    sentence: str
    proves: str


def spectrum(graph: Graph) -> tuple[int, ...]:
    """The closed walks of each length up to n. They fix the eigenvalues, and are exact."""
    neighbours = graph.neighbour_lists()
    walks, traces = np.eye(graph.order, dtype=int).astype(object), []
    for _ in range(graph.order):
        walks = np.array([sum((walks[u] for u in own), 0 * walks[0]) for own in neighbours])
        traces.append(int(walks.trace()))
    return tuple(traces)


def cut_rank_counts(graph: Graph) -> Counter[tuple[int, int]]:
    """How many cuts have each size of the smaller side and each rank."""
    n = graph.order
    return Counter(
        (min(side.bit_count(), n - side.bit_count()), cut_rank(graph.rows, side))
        for side in range(2**n // 2)
    )


def isomorphism(first: Graph, second: Graph) -> dict[str, str] | None:
    if (first.order, first.edge_count) != (second.order, second.edge_count):
        return None
    orders: list[list[int]] = [
        canonaut.raw.canonize(g.order, list(g.edges)).labeling if g.order else []
        for g in (first, second)
    ]
    mapping = {first.labels[u]: second.labels[v] for u, v in sorted(zip(*orders, strict=True))}
    moved = second.with_edges(
        second.pair(mapping[u], mapping[v]) for u, v in first.labelled_edges()
    )
    return mapping if moved == second else None


def compare(first: Graph, second: Graph, progress: Progress) -> list[Verdict]:
    order = max(first.order, second.order)
    limits.check_search_size(order)
    widest = max(
        (part.order for graph in (first, second) for part in graph.components()), default=0
    )
    mapping, steps = isomorphism(first, second), steps_between(first, second)
    pairs = ", ".join(f"{u} → {v}" for u, v in list((mapping or {}).items())[:_SHOWN_MAPPING])

    def test(
        name: str,
        of: Callable[[Graph], object],
        too_large: str,
        yes: str,
        no: str,
        proves: str,
        known: bool = False,
    ) -> Verdict:
        """`known`: the graphs are already known to agree, which spares the test."""
        progress.report(0.5, name.lower())
        if first.order != second.order:
            return Verdict(name, False, "They differ in the number of vertices.", proves)
        if too_large and not known:
            return Verdict(name, None, f"Not tested past {too_large} vertices.", proves)
        same = known or of(first) == of(second)
        return Verdict(name, same, yes if same else no, proves)

    def past(size: int, most: int, kind: str = "") -> str:
        return f"{most}{kind}" if size > most else ""

    related = mapping is not None or steps is not None
    decides = "Proves sameness and difference."
    return [
        Verdict(
            "Equal",
            first == second,
            "The same edges between the same labels."
            if first == second
            else "Some label or edge differs.",
            decides,
        ),
        Verdict(
            "Isomorphic",
            mapping is not None,
            "No relabelling makes one the other."
            if mapping is None
            else f"Relabel {pairs}{', …' * (order > _SHOWN_MAPPING)}.",
            decides,
        ),
        Verdict(
            "LC-equivalent",
            steps is not None,
            "No single-qubit Cliffords make one state the other."
            if steps is None
            else f"{counted(len(steps), 'LC step')} can make one the other.",
            decides,
        ),
        test(
            "LC-equivalent after relabelling",
            lambda graph: sorted(map(class_form, graph.components())),
            past(widest, 14, " connected"),
            "They are in the same class.",
            "They are in different classes.",
            decides,
            related,
        ),
        test(
            "Same subgraph counts",
            lambda graph: subgraph_counts(graph, progress),
            past(widest, 28, " connected"),
            "For each edge count, they have equally many induced subgraphs.",
            "For some edge count, one has more induced subgraphs.",
            "A no proves that they are not isomorphic; a yes proves nothing. LC changes the "
            "counts.",
            mapping is not None,
        ),
        test(
            "Same spectrum",
            spectrum,
            past(order, limits.EDITOR_VERTICES),
            "Their adjacency matrices have the same eigenvalues.",
            "Their adjacency matrices have different eigenvalues.",
            "A no proves that they are not isomorphic; a yes proves nothing. LC changes it.",
            mapping is not None,
        ),
        test(
            "Same cut ranks",
            cut_rank_counts,
            past(order, 18),
            "They have equally many cuts of each size and rank.",
            "One has more cuts of some size and rank.",
            "A no proves that they are in different classes; a yes proves nothing. LC keeps cut "
            "ranks.",
            related,
        ),
    ]
