"""Linear algebra over GF(2), on vectors held as Python integers."""

from collections.abc import Iterable, Sequence

from gsviz.core.graph import bits


def dependencies(vectors: Iterable[int]) -> list[int]:
    """A basis of the subsets that add up to zero, each as a bit mask of positions."""
    pivots: dict[int, tuple[int, int]] = {}
    found = []
    for position, vector in enumerate(vectors):
        subset = 1 << position
        while vector and vector.bit_length() in pivots:
            pivot, pivot_subset = pivots[vector.bit_length()]
            vector ^= pivot
            subset ^= pivot_subset
        if vector:
            pivots[vector.bit_length()] = vector, subset
        else:
            found.append(subset)
    return found


def rank(vectors: Iterable[int]) -> int:
    pivots: dict[int, int] = {}
    for vector in vectors:
        while pivot := pivots.get(vector.bit_length()):
            vector ^= pivot
        if vector:
            pivots[vector.bit_length()] = vector
    return len(pivots)


def cut_rank(rows: Sequence[int], side: int) -> int:
    """The rank of the edges between the vertices in the mask `side` and all others."""
    return rank(rows[v] & ~side for v in bits(side))
