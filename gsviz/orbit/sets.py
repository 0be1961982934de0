"""What every engine's set of graphs can answer, and the plain list that answers it by looking."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from gsviz.core import batch
from gsviz.core.batch import Keys

# Entry (pair, 0) is what the pair costs as a non-edge and (pair, 1) as an edge; infinity forbids.
PairCosts = NDArray[np.float64]

# Sums of weights that differ by rounding alone count as equal.
TOLERANCE = 1e-12


@dataclass(frozen=True)
class Optimum:
    """The least cost, how many graphs have it (none if all are forbidden), and those graphs."""

    cost: float
    count: int
    keys: Keys


class GraphSet(Protocol):
    def counts_by_edges(self) -> list[int]:
        """Item e is the number of graphs with e edges."""

    def cheapest(self, costs: PairCosts) -> Optimum: ...

    def all_keys(self) -> Keys:
        """Every graph, sorted."""


@dataclass(frozen=True)
class MemberList:
    keys: Keys

    def counts_by_edges(self) -> list[int]:
        counts = np.zeros(8 * self.keys.itemsize + 1, np.int64)
        for piece in self._pieces():
            counts += np.bincount(batch.edge_counts(piece), minlength=len(counts))
        return list(map(int, counts))

    def cheapest(self, costs: PairCosts) -> Optimum:
        tables = _byte_costs(costs, self.keys.itemsize)
        totals = np.empty(len(self.keys))
        start = 0
        for piece in self._pieces():
            columns = zip(tables, batch.key_bytes(piece).T, strict=True)
            totals[start : start + len(piece)] = sum(table[column] for table, column in columns)
            start += len(piece)
        least = float(totals.min())
        keys = self.keys[(totals <= least * (1 + TOLERANCE)) & np.isfinite(least)]
        return Optimum(least, len(keys), keys)

    def all_keys(self) -> Keys:
        return self.keys

    def _pieces(self) -> Iterator[Keys]:
        return (self.keys[start : start + 2**15] for start in range(0, len(self.keys), 2**15))


def _byte_costs(costs: PairCosts, width: int) -> NDArray[np.float64]:
    """Entry (i, b) is what byte i of a key costs when its value is b."""
    padded = np.zeros((8 * width, 2))
    padded[: len(costs)] = costs
    byte_bits = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
    tables: NDArray[np.float64] = padded.reshape(width, 8, 2)[:, np.arange(8), byte_bits].sum(
        axis=2
    )
    return tables
