"""Reduced diagrams, and the operations on them.

Level 2i tests bit i of the column and level 2i + 1 bit i of the row, highest bit first. An edge is
a number and a node; without a node it is a leaf. In a plain diagram only leaves have numbers. In a
weighted one a node's first non-zero edge has the number 1, so multiples of one block share a node.
The operations are the same for both, since they only ask for an edge's two halves.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from gsviz.quidd.numbers import ONE, ZERO, Number, over, plus, rounded, times


@dataclass(eq=False, slots=True)
class Node:
    level: int
    low: Edge
    high: Edge


Edge = tuple[Number, Node | None]
NOTHING: Edge = (ZERO, None)


def halves(edge: Edge, level: int) -> tuple[Edge, Edge]:
    weight, node = edge
    if node is None or node.level > level:
        return edge, edge
    return (times(weight, node.low[0]), node.low[1]), (times(weight, node.high[0]), node.high[1])


class Builder:
    """Makes the nodes of one result, each of them once."""

    def __init__(self, weighted: bool) -> None:
        self.weighted = weighted
        self._nodes: dict[tuple[int, Edge, Edge], Node] = {}
        self._known: dict[tuple[Any, ...], Edge] = {}

    def make(self, level: int, low: Edge, high: Edge) -> Edge:
        if low == high:
            return low
        common: Number = ONE
        if self.weighted:
            common = high[0] if low == NOTHING else low[0]
            low, high = (over(low[0], common), low[1]), (over(high[0], common), high[1])
        key = level, low, high
        if key not in self._nodes:
            self._nodes[key] = Node(*key)
        return common, self._nodes[key]

    def scaled(self, edge: Edge, factor: Number) -> Edge:
        """Of an edge that this builder made."""
        weight, node = edge
        if factor == ZERO:
            return NOTHING
        if self.weighted or node is None or factor == ONE:
            return times(weight, factor), node
        if (key := ("scaled", node, factor)) not in self._known:
            self._known[key] = self.make(
                node.level, self.scaled(node.low, factor), self.scaled(node.high, factor)
            )
        return self._known[key]

    def tensor(self, edge: Edge, leaf: Edge = (ONE, None), shift: int = 0) -> Edge:
        """A copy, `shift` levels lower, in which each leaf becomes its multiple of `leaf`."""
        weight, node = edge
        if node is None:
            return self.scaled(leaf, weight)
        if (key := ("tensor", node, leaf, shift)) not in self._known:
            low, high = (self.tensor(each, leaf, shift) for each in (node.low, node.high))
            self._known[key] = self.make(node.level + shift, low, high)
        return self.scaled(self._known[key], weight)

    def add(self, a: Edge, b: Edge) -> Edge:
        """Of edges that this builder made."""
        if NOTHING in (a, b):
            return a if b == NOTHING else b
        if a[1] is None and b[1] is None:
            return plus(a[0], b[0]), None
        factor = a[0] if self.weighted else ONE
        a, b = (over(a[0], factor), a[1]), (over(b[0], factor), b[1])
        if (key := ("add", a, b)) not in self._known:
            level = min(node.level for _, node in (a, b) if node)
            self._known[key] = self.make(level, *map(self.add, halves(a, level), halves(b, level)))
        return self.scaled(self._known[key], factor)

    def multiply(self, a: Edge, b: Edge, level: int, levels: int) -> Edge:
        """The product of two blocks, quarter by quarter. Their numbers are taken out first."""
        factor = times(a[0], b[0])
        if factor == ZERO or (a[1] is None and b[1] is None):
            return times(factor, rounded(2.0 ** ((levels - level) // 2))), None
        if (key := ("multiply", a[1], b[1], level)) not in self._known:
            # Indexed by the column, then by the row.
            left, right = (
                [halves(half, level + 1) for half in halves((ONE, node), level)]
                for _, node in (a, b)
            )

            def quarter(column: int, row: int) -> Edge:
                return self.add(
                    *(
                        self.multiply(left[i][row], right[column][i], level + 2, levels)
                        for i in (0, 1)
                    )
                )

            columns = (
                self.make(level + 1, quarter(column, 0), quarter(column, 1)) for column in (0, 1)
            )
            self._known[key] = self.make(level, *columns)
        return self.scaled(self._known[key], factor)
