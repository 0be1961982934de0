"""The labelled counts that follow from the connected classes."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product

from gsviz.census.classes import StateClass
from gsviz.census.forms import symmetries
from gsviz.core.graph import Graph, Pair


@dataclass(frozen=True)
class Totals:
    """`by_min_edges` gives, for each fewest edge count, the connected orbits and their graphs."""

    order: int
    orbit_sizes: dict[int, int]
    by_min_edges: dict[int, tuple[int, int]]
    classes: int

    def __post_init__(self) -> None:
        graphs = sum(size * count for size, count in self.orbit_sizes.items())
        if graphs != 2 ** math.comb(self.order, 2):
            raise AssertionError(
                f"the orbits on {self.order} vertices hold {graphs:,} graphs, not all"
            )

    @property
    def orbits(self) -> int:
        return sum(self.orbit_sizes.values())

    @property
    def connected_orbits(self) -> int:
        return sum(orbits for orbits, _ in self.by_min_edges.values())


def totals(n: int, classes: Sequence[StateClass]) -> Totals:
    """An orbit is the connected orbit around vertex 0, and any orbit on the other vertices."""
    connected = [Counter[int]() for _ in range(n + 1)]
    by_min_edges: dict[int, tuple[int, int]] = {}
    for each in sorted(each for each in classes if each.order <= n):
        connected[each.order][each.size] += each.labelled_orbits
        if each.order == n:
            orbits, graphs = by_min_edges.get(each.min_edges, (0, 0))
            by_min_edges[each.min_edges] = (
                orbits + each.labelled_orbits,
                graphs + each.labelled_orbits * each.size,
            )
    sizes = [Counter({1: 1})]
    for m in range(1, n + 1):
        sizes.append(Counter())
        for k in range(1, m + 1):
            for (first, ways), (rest, more) in product(connected[k].items(), sizes[m - k].items()):
                sizes[m][first * rest] += math.comb(m - 1, k - 1) * ways * more
    return Totals(
        n, dict(sorted(sizes[n].items())), by_min_edges, sum(each.order == n for each in classes)
    )


def labelled_representatives(n: int, classes: Sequence[StateClass]) -> Iterator[Graph]:
    """A member with the fewest edges for every labelled orbit, one at a time."""

    @cache
    def shape(each: StateClass) -> tuple[tuple[Pair, ...], list[list[int]]]:
        return each.graph.edges, symmetries(each.graph)[1]

    def on(vertices: tuple[int, ...]) -> Iterator[list[Pair]]:
        if not vertices:
            yield []
            return
        for each in (each for each in classes if each.order <= len(vertices)):
            edges, chain = shape(each)
            for others in combinations(vertices[1:], each.order - 1):
                rest = tuple(v for v in vertices[1:] if v not in others)
                for placed in _least_of_each_coset(chain, (vertices[0], *others), ()):
                    own = [(placed[u], placed[v]) for u, v in edges]
                    yield from (own + more for more in on(rest))

    empty = Graph.numbered(n)
    return map(empty.with_edges, on(tuple(range(n))))


def _least_of_each_coset(
    chain: list[list[int]], free: tuple[int, ...], placed: tuple[int, ...]
) -> Iterator[tuple[int, ...]]:
    """The labellings in which each qubit has the least label of all that it can be sent to."""
    if not free:
        yield placed
        return
    q = len(placed)
    floor = max((label for before, label in enumerate(placed) if q in chain[before]), default=-1)
    for i, label in enumerate(free[: len(free) - len(chain[q]) + 1]):
        if label > floor:
            yield from _least_of_each_coset(chain, free[:i] + free[i + 1 :], (*placed, label))
