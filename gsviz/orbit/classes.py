"""An orbit up to isomorphism."""

import numpy as np

from gsviz.core import batch, limits
from gsviz.core.batch import Keys
from gsviz.core.canonical import canonical_forms
from gsviz.core.graph import Graph
from gsviz.core.progress import Progress
from gsviz.orbit.engines import compute_orbit
from gsviz.orbit.members import OrbitTooLarge, member_limit

_GRAPHS_PER_CHECKPOINT = 20_000


def list_classes(graph: Graph, progress: Progress, limit: int = limits.ORBIT_MEMBERS) -> Keys:
    """One real member for each isomorphism class, by breadth-first search; `graph` comes first."""
    n = graph.order
    limits.check_search_size(n)
    limit = min(limit, member_limit(n))
    frontier = batch.keys_of(n, [graph.rows])
    seen, _ = canonical_forms(n, frontier)
    found = [frontier]
    piece = max(1, _GRAPHS_PER_CHECKPOINT * 10 // max(10, n) ** 2)
    while len(frontier):
        fresh = []
        for start in range(0, len(frontier), piece):
            progress.checkpoint(
                len(found) / (1.2 * n + 1), f"listing classes: {len(seen):,} so far"
            )
            members = batch.sorted_distinct(batch.successors(n, frontier[start:][:piece]).ravel())
            forms, firsts = np.unique(canonical_forms(n, members)[0], return_index=True)
            new = batch.find(seen, forms) < 0
            seen = np.insert(seen, np.searchsorted(seen, forms[new]), forms[new])
            fresh.append(members[firsts[new]])
            if len(seen) > limit:
                raise OrbitTooLarge(limit)
        frontier = np.concatenate(fresh)
        found.append(frontier)
    return np.concatenate(found)


def representatives(graph: Graph, engine: str, progress: Progress) -> tuple[Keys, str]:
    """One member per class, and the engine that ran. The BDD engines sort the labelled orbit."""
    n = graph.order
    limits.check_search_size(n)
    if engine in ("auto", "enumerate"):
        return list_classes(graph, progress), "enumerate"
    orbit = compute_orbit(graph, engine, progress)
    if orbit.size > limits.BDD_MEMBERS:
        raise OrbitTooLarge(limits.BDD_MEMBERS, f"use the engine enumerate, not {engine}")
    keys = orbit.members().keys()
    return keys[np.unique(canonical_forms(n, keys)[0], return_index=True)[1]], engine
