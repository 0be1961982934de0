"""The thesis's greedy search."""

from collections.abc import Sequence

from gsviz.core import limits
from gsviz.core.errors import InputError
from gsviz.core.graph import Graph, bits
from gsviz.core.progress import Progress
from gsviz.core.steps import Step, complement_at, lc_steps


def edge_change(rows: Sequence[int], v: int) -> int:
    """By how much LC at v changes the edge count."""
    neighbours = rows[v]
    degree = neighbours.bit_count()
    inside = sum((rows[u] & neighbours).bit_count() for u in bits(neighbours))
    return degree * (degree - 1) // 2 - inside


def greedy_steps(graph: Graph, depth: int, progress: Progress) -> tuple[Step, ...]:
    """Takes the best sequence of at most `depth` steps for as long as that removes edges.

    Ties go to the shorter sequence, then to the lower qubits. Each component goes on its own. At
    the deadline it returns the steps so far.
    """
    if not 1 <= depth <= limits.GREEDY_DEPTH:
        raise InputError(f"the depth is {depth}, but must be from 1 to {limits.GREEDY_DEPTH}")
    parts = graph.components()
    limits.check_search_size(max((part.order for part in parts), default=0))
    steps: list[Step] = []
    for part in parts:
        rows = list(part.rows)
        while vertices := _best_sequence(rows, depth, -1, progress)[2]:
            for v in vertices:
                complement_at(rows, v)
            steps += lc_steps(part, vertices)
            progress.report(len(steps) / (len(steps) + graph.order), f"greedy, depth {depth}")
    return tuple(steps)


def _best_sequence(
    rows: list[int], depth: int, previous: int, progress: Progress
) -> tuple[int, int, tuple[int, ...]]:
    """The change in edges, the length and the vertices: a tuple that sorts best first."""
    best: tuple[int, int, tuple[int, ...]] = (0, 0, ())
    if progress.expired:
        return best
    for v, row in enumerate(rows):
        if v == previous or row.bit_count() < 2:
            continue
        change = edge_change(rows, v)
        if depth > 1:
            complement_at(rows, v)
            later, later_length, later_vertices = _best_sequence(rows, depth - 1, v, progress)
            complement_at(rows, v)
            best = min(best, (change + later, 1 + later_length, (v, *later_vertices)))
        else:
            best = min(best, (change, 1, (v,)))
    return best
