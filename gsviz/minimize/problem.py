"""One connected graph with integer weights, and the cheapest member found for it so far."""

import math
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from gsviz.core.costs import Costs
from gsviz.core.equivalence import vertices_to_frame
from gsviz.core.graph import Graph, bits
from gsviz.core.steps import complement_at

# A forbidden edge outweighs all others together, and sums of it still fit a word.
FORBIDDEN = 2**40
# Weights count to this many digits of the largest, so that a vertex's sum fits half a word.
_DIGITS = 7


@dataclass
class Problem:
    """Searches in several threads improve `cost` and `vertices`, the LC steps to that cost."""

    graph: Graph
    weights: NDArray[np.int64]
    unit: float
    cost: int
    lower_bound: int
    vertices: list[int] = field(default_factory=list)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    @classmethod
    def of(cls, graph: Graph, costs: Costs) -> "Problem":
        n = graph.order
        real = np.full((n, n), costs.default)
        if costs.weights:
            real = np.array(
                [[costs.weight(u, v) for v in graph.labels] for u in graph.labels], float
            )
        np.fill_diagonal(real, 0)
        finite = np.where(np.isfinite(real), real, 0)
        unit = 10.0 ** (math.floor(math.log10(max(finite.max(), 1e-200))) + 1 - _DIGITS)
        scaled = np.rint(finite / unit).astype(np.int64)
        divisor = max(1, int(np.gcd.reduce(scaled.ravel())))
        weights = np.where(np.isfinite(real), scaled // divisor, FORBIDDEN)
        problem = cls(
            graph,
            weights,
            float(f"{unit * divisor:.12g}"),
            0,
            min(_spanning_tree(weights), FORBIDDEN),
        )
        problem.cost = problem.cost_of(graph.rows)
        return problem

    @property
    def uniform(self) -> bool:
        return bool((self.weights + np.eye(self.graph.order, dtype=np.int64) == 1).all())

    @property
    def settled(self) -> bool:
        """Whether the cost is proven least, or all members are proven to have a forbidden edge."""
        return self.lower_bound >= min(self.cost, FORBIDDEN)

    def cost_of(self, rows: Sequence[int]) -> int:
        return sum(int(self.weights[u, list(bits(row))].sum()) for u, row in enumerate(rows)) // 2

    def consider(self, vertices: Sequence[int]) -> None:
        """Keeps the LC steps if they lead to a cheaper member, without those that do nothing."""
        rows, useful = list(self.graph.rows), []
        for v in vertices:
            if rows[v].bit_count() > 1:
                complement_at(rows, v)
                useful.append(v)
        cost = self.cost_of(rows)
        with self._lock:
            if cost < self.cost:
                self.cost, self.vertices = cost, useful

    def consider_frame(self, x_part: int, z_part: int) -> None:
        """The member in which the given Pauli of each qubit plays Z."""
        self.consider(vertices_to_frame(self.graph.rows, x_part, z_part))


def _spanning_tree(weights: NDArray[np.int64]) -> int:
    """Every member is connected, so none weighs less than the lightest spanning tree."""
    outside = np.arange(len(weights)) > 0
    reach, total = weights[0].copy(), 0
    while outside.any():
        v = np.flatnonzero(outside)[reach[outside].argmin()]
        total += int(reach[v])
        outside[v] = False
        reach = np.minimum(reach, weights[v])
    return total
