"""Reasons for a no that a person can check: LC keeps every cut rank, and measuring raises none."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from gsviz.core.gf2 import cut_rank
from gsviz.core.graph import Graph, bits
from gsviz.core.progress import Progress


def reach(rows: Sequence[int], v: int) -> int:
    """The component of v, as a mask."""
    seen = fresh = 1 << v
    while fresh:
        further = 0
        for u in bits(fresh):
            further |= rows[u]
        fresh = further & ~seen
        seen |= fresh
    return seen


def small_sides(vertices: Sequence[int], most: int) -> Iterator[int]:
    """Sets of up to half of the vertices, as masks, smallest first."""
    sizes = range(1, len(vertices) // 2 + 1)
    sides = (sum(1 << v for v in side) for size in sizes for side in combinations(vertices, size))
    return islice(sides, most)


def named(graph: Graph, side: int) -> str:
    return "{" + ", ".join(graph.labels[v] for v in bits(side)) + "}"


def differing_cut(first: Graph, second: Graph, progress: Progress) -> tuple[int, int, int] | None:
    """A side of a cut, and its rank in each graph. Small sides and components are tried."""
    components = [reach(graph.rows, v) for graph in (first, second) for v in range(first.order)]
    for sides in (
        sorted(set(components), key=int.bit_count),
        small_sides(range(first.order), 2**16),
    ):
        for side in sides:
            ranks = cut_rank(first.rows, side), cut_rank(second.rows, side)
            if ranks[0] != ranks[1]:
                return side, *ranks
            if progress.expired:
                return None
    return None


class Demands:
    """What a graph must still have, if the target is to be measured out of it."""

    def __init__(self, target: Graph) -> None:
        self._target = target
        kept = [v for v, row in enumerate(target.rows) if row]
        everyone = sum(1 << v for v in kept)
        self._components = sorted({reach(target.rows, v) for v in kept})
        sides = {each for side in small_sides(kept, 24) for each in (side, everyone ^ side)}
        ranked = ((side, cut_rank(target.rows, side)) for side in sorted(sides))
        self._ranks = [(side, rank) for side, rank in ranked if rank > 1]

    def apart(self, rows: Sequence[int]) -> int:
        """A component of the target whose vertices are not connected here, or 0."""
        return next((c for c in self._components if c & ~reach(rows, c.bit_length() - 1)), 0)

    def too_thin(self, rows: Sequence[int]) -> tuple[int, int] | None:
        return next((cut for cut in self._ranks if cut_rank(rows, cut[0]) < cut[1]), None)

    def met_by(self, rows: Sequence[int]) -> bool:
        return not self.apart(rows) and not self.too_thin(rows)

    def objection(self, rows: Sequence[int]) -> str:
        if component := self.apart(rows):
            return f"the target connects {named(self._target, component)}, and the source does not"
        if cut := self.too_thin(rows):
            return (
                f"the cut around {named(self._target, cut[0])} has rank {cut_rank(rows, cut[0])} "
                f"in the source and {cut[1]} in the target, and no step raises a cut rank"
            )
        return ""
