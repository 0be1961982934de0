"""The induced subgraphs of a graph, counted by their edges."""

import random
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gsviz.core import limits
from gsviz.core.errors import LimitError
from gsviz.core.graph import Graph, bits
from gsviz.core.progress import Progress

# The subsets of this many vertices go through NumPy at once, and stay in the processor's cache.
_BLOCK_VERTICES = 14


def subgraph_counts(graph: Graph, progress: Progress) -> list[int]:
    """Item e is the number of vertex subsets that hold e edges."""
    if graph.order > limits.SEARCH_VERTICES:
        raise LimitError(
            f"subgraphs are counted up to {limits.SEARCH_VERTICES} vertices in all, and the graph "
            f"has {graph.order:,}"
        )
    parts = graph.components()
    if (largest := max((part.order for part in parts), default=0)) > limits.SUBGRAPH_VERTICES:
        raise LimitError(
            f"subgraphs are counted up to {limits.SUBGRAPH_VERTICES} connected vertices, and the "
            f"graph has {largest}"
        )
    totals = np.ones(1, object)
    for part in parts:
        totals = np.convolve(totals, _by_gray_code(part, progress).astype(object))
    return list(map(int, totals))


def edges_of_subsets(rows: Sequence[int]) -> NDArray[np.intp]:
    """For each subset of the first len(rows) vertices, by its mask."""
    counts = np.zeros(1, np.intp)
    for row in rows:
        counts = np.concatenate(
            [counts, counts + np.bitwise_count(np.arange(len(counts)) & row % len(counts))]
        )
    return counts


def _by_gray_code(graph: Graph, progress: Progress) -> NDArray[np.int64]:
    """One of the later vertices comes or goes at each step, for all subsets of the first ones."""
    low = min(graph.order, _BLOCK_VERTICES)
    edges, subsets = edges_of_subsets(graph.rows[:low]), np.arange(1 << low)
    into_block = [
        np.bitwise_count(subsets & row % (1 << low)).astype(np.intp) for row in graph.rows[low:]
    ]
    totals = np.zeros(graph.edge_count + 1, np.int64)
    chosen, among_chosen, steps = 0, 0, 1 << len(into_block)
    for step in range(1, steps + 1):
        counts = np.bincount(edges)
        totals[among_chosen : among_chosen + len(counts)] += counts
        if step % 1024 == 0:
            progress.checkpoint(step / steps, "counting subgraphs")
        if step < steps:
            i = next(bits(step))
            chosen ^= 1 << i
            sign = 1 if chosen >> i & 1 else -1
            (np.add if sign > 0 else np.subtract)(edges, into_block[i], out=edges)
            among_chosen += sign * (graph.rows[low + i] >> low & chosen).bit_count()
    return totals


def some_subgraphs(graph: Graph, edges: int, most: int, progress: Progress) -> list[list[str]]:
    """Vertex sets with this many edges: the first ones of a small graph, else what a walk meets."""
    if graph.order <= 20:
        masks = np.flatnonzero(edges_of_subsets(graph.rows) == edges)[:most].tolist()
    else:
        source, mask, inside, found = random.Random(0), 0, 0, set[int]()
        for _ in range(200_000):
            if inside == edges:
                found.add(mask)
            v = source.randrange(graph.order)
            after = inside + (-1 if mask >> v & 1 else 1) * (graph.rows[v] & mask).bit_count()
            if len(found) == most:
                break
            if abs(after - edges) <= abs(inside - edges) or source.random() < 0.1:
                mask, inside = mask ^ 1 << v, after
        masks = sorted(found)
    return [[graph.labels[v] for v in bits(mask)] for mask in masks]
