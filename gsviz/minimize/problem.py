"""One connected graph with integer weights, and the cheapest member found for it so far."""

import math
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from gsviz.core.costs import Costs
from gsviz.core.equivalence import vertices_to_frame
from gsviz.core.graph import Graph
from gsviz.core.steps import complement_at
from gsviz.orbit.sets import TOLERANCE

# A forbidden edge outweighs all others together, and sums of it still fit a word.
FORBIDDEN = 2**40
# The integer weights have this many digits, so that a vertex's sum fits half a word.
_DIGITS = 7
# A weight this far above what every member must pay for one edge is a penalty, and sets no scale.
_PENALTY_RATIO = 1000


@dataclass
class Problem:
    """Searches in several threads improve `cost` and `vertices`, the LC steps to that cost.

    All costs are in multiples of `unit`. `weights` are `true_weights` rounded down and `cost` is
    `true_cost` rounded up, so a member whose `weights` add up to `cost` is truly no cheaper.
    """

    graph: Graph
    true_weights: NDArray[np.float64]
    weights: NDArray[np.int64]
    unit: float
    lower_bound: int
    true_cost: float = math.inf
    cost: int = 0
    vertices: list[int] = field(default_factory=list)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    @classmethod
    def of(cls, graph: Graph, costs: Costs) -> "Problem":
        real = np.full((graph.order, graph.order), costs.default)
        if costs.weights:
            real[:] = [[costs.weight(u, v) for v in graph.labels] for u in graph.labels]
        np.fill_diagonal(real, 0)
        allowed = np.isfinite(real)
        finite = np.where(allowed, real, 0)
        unavoidable = max(_spanning_tree(real), default=0.0)
        scale = max(min(finite.max(), _PENALTY_RATIO * unavoidable or math.inf), 1e-200)
        unit = 10.0 ** (math.floor(math.log10(scale)) + 1 - _DIGITS)
        clipped = np.minimum(finite, unit * 10**_DIGITS)
        scaled = np.floor(clipped / unit * (1 + TOLERANCE)).astype(np.int64)
        divisor = max(1, int(np.gcd.reduce(scaled.ravel())))
        unit = float(f"{unit * divisor:.12g}")
        weights = np.where(allowed, scaled // divisor, FORBIDDEN)
        bound = min(int(sum(_spanning_tree(weights))), FORBIDDEN)
        # The clip keeps every sum finite, whatever the ratio between the weights.
        true_weights = np.where(allowed, np.minimum(finite, unit * 1e300) / unit, np.inf)
        problem = cls(graph, true_weights, weights, unit, bound)
        problem.true_cost, problem.cost = problem._costs_of(graph.rows)
        return problem

    @property
    def uniform(self) -> bool:
        return bool((self.weights + np.eye(self.graph.order, dtype=np.int64) == 1).all())

    @property
    def settled(self) -> bool:
        """Whether the cost is proven least, or all members are proven to have a forbidden edge."""
        return self.lower_bound >= min(self.cost, FORBIDDEN)

    def _costs_of(self, rows: Sequence[int]) -> tuple[float, int]:
        """With forbidden edges, the second still tells members apart: fewer of them are better."""
        n = self.graph.order
        edges = np.array([[row >> v & 1 for v in range(n)] for row in rows], bool)
        true_cost = math.fsum(self.true_weights[edges].tolist()) / 2
        if true_cost == math.inf:
            return true_cost, int(self.weights[edges].sum()) // 2
        return true_cost, min(math.ceil(true_cost * (1 - TOLERANCE)), FORBIDDEN - 1)

    def consider(self, vertices: Sequence[int]) -> None:
        """Keeps the LC steps if they lead to a cheaper member, without those that do nothing."""
        rows, useful = list(self.graph.rows), []
        for v in vertices:
            if rows[v].bit_count() > 1:
                complement_at(rows, v)
                useful.append(v)
        true_cost, cost = self._costs_of(rows)
        with self._lock:
            if cost < self.cost or true_cost < self.true_cost * (1 - TOLERANCE):
                self.true_cost, self.cost, self.vertices = true_cost, cost, useful

    def consider_frame(self, x_part: int, z_part: int) -> None:
        """The member in which the given Pauli of each qubit plays Z."""
        self.consider(vertices_to_frame(self.graph.rows, x_part, z_part))


def _spanning_tree(weights: NDArray[np.int64] | NDArray[np.float64]) -> list[float]:
    """The weights in a lightest spanning tree. Every member is connected, so none weighs less."""
    outside = np.arange(len(weights)) > 0
    reach, taken = weights[0].copy(), []
    while outside.any():
        v = np.flatnonzero(outside)[reach[outside].argmin()]
        taken.append(reach[v].item())
        outside[v] = False
        reach = np.minimum(reach, weights[v])
    return taken
