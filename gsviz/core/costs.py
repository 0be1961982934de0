"""What a member costs on given hardware."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph

LabelPair = frozenset[str]


@dataclass(frozen=True)
class Costs:
    """A weight per vertex pair, where infinity forbids the edge, and edges that must be there."""

    weights: Mapping[LabelPair, float] = field(default_factory=dict)
    required: frozenset[LabelPair] = frozenset()
    default: float = 1.0

    def __post_init__(self) -> None:
        for pair, weight in self.weights.items():
            name = quoted("–".join(sorted(pair)))
            if not isinstance(weight, Real) or not float(weight) >= 0:
                raise InputError(f"the weight of {name} is {weight!r}, but must be a number from 0")
            if weight == math.inf and pair in self.required:
                raise InputError(f"the edge {name} cannot be both avoided and kept")

    def weight(self, first: str, second: str) -> float:
        return self.weights.get(frozenset((first, second)), self.default)

    def of(self, graph: Graph) -> float:
        return math.fsum(self.weight(*edge) for edge in graph.labelled_edges())

    def table(self, graph: Graph) -> NDArray[np.float64]:
        """For each pair of the graph's vertices: its cost as a non-edge, and as an edge."""
        rows = [
            (math.inf if frozenset(pair) in self.required else 0.0, self.weight(*pair))
            for pair in combinations(graph.labels, 2)
        ]
        return np.array(rows, np.float64).reshape(-1, 2)
