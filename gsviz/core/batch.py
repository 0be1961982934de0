"""Many graphs on the same vertices at once, in NumPy.

At rest a graph is a *key*: one bit per vertex pair, in the order (0,1), (0,2), … (1,2), …, first
pair in the highest bit, as a byte string. Keys sort in the order in which a BDD reads them.
At work the graphs are a *stack*: adjacency matrices of shape (n, n, graphs), so that every
operation runs along long contiguous rows.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from gsviz.core.graph import Graph, Pair

Keys = NDArray[np.bytes_]
Stack = NDArray[np.uint8]
Indices = NDArray[np.intp]

# Stacks of this size stay in the processor's cache.
_STACK_BYTES = 2**19
_BIT_SHIFTS = np.arange(7, -1, -1, dtype=np.uint8)[:, None]
_BIT_VALUES = np.uint8(1) << _BIT_SHIFTS


def all_pairs(n: int) -> list[Pair]:
    return list(combinations(range(n), 2))


def key_width(n: int) -> int:
    return max(1, (n * (n - 1) // 2 + 7) // 8)


def key_bytes(keys: Keys) -> NDArray[np.uint8]:
    """The keys as a table with one row of bytes each."""
    return np.ascontiguousarray(keys).view(np.uint8).reshape(len(keys), keys.itemsize)


def keys_of(n: int, graphs: Iterable[Sequence[int]]) -> Keys:
    """The keys of graphs that are given by their rows."""
    width = (n + 7) // 8
    packed = [b"".join(row.to_bytes(width, "little") for row in rows) for rows in graphs]
    table = np.frombuffer(b"".join(packed), np.uint8).reshape(len(packed), n, width)
    return pack(np.unpackbits(table, axis=2, count=n, bitorder="little").transpose(1, 2, 0))


def graphs_of(like: Graph, keys: Keys) -> Iterator[Graph]:
    pairs = all_pairs(like.order)
    for key in key_bytes(keys):
        yield Graph(like.labels, tuple(pairs[i] for i in np.flatnonzero(np.unpackbits(key))))


def edge_counts(keys: Keys) -> NDArray[np.uint16]:
    counts: NDArray[np.uint16] = np.bitwise_count(key_bytes(keys)).sum(axis=1, dtype=np.uint16)
    return counts


def pair_bits(keys: Keys, pair: int) -> NDArray[np.uint8]:
    """For each graph, whether it has the pair with this number as an edge."""
    return np.asarray(key_bytes(keys)[:, pair // 8] >> (7 - pair % 8) & 1, np.uint8)


def stacks(n: int, keys: Keys) -> Iterator[Stack]:
    size = max(64, _STACK_BYTES // max(1, n * n))
    for start in range(0, len(keys), size):
        yield unpack(n, keys[start : start + size])


def unpack(n: int, keys: Keys) -> Stack:
    columns = np.ascontiguousarray(key_bytes(keys).T)
    pairs = (columns[:, None, :] >> _BIT_SHIFTS & 1).reshape(8 * keys.itemsize, len(keys))
    first, second = _upper_triangle(n)
    stack = np.zeros((n, n, len(keys)), np.uint8)
    stack[first, second] = stack[second, first] = pairs[: len(first)]
    return stack


def pack(stack: Stack) -> Keys:
    n, _, count = stack.shape
    width = key_width(n)
    first, second = _upper_triangle(n)
    pairs = np.zeros((8 * width, count), np.uint8)
    pairs[: len(first)] = stack[first, second]
    columns = np.bitwise_or.reduce(pairs.reshape(width, 8, count) * _BIT_VALUES, axis=1)
    return np.ascontiguousarray(columns.T).view(f"S{width}").reshape(count)


def complemented(stack: Stack, v: int | Indices) -> Stack:
    """LC at v, which may differ from graph to graph."""
    n, _, count = stack.shape
    neighbours = stack[v] if isinstance(v, int) else stack[v, :, np.arange(count)].T.copy()
    result: Stack = np.bitwise_and(neighbours[:, None, :], neighbours[None, :, :], order="C")
    result ^= stack
    result.reshape(n * n, count)[:: n + 1] = 0
    return result


def successors(n: int, keys: Keys) -> Keys:
    """A table whose entry (i, v) is graph i after LC at v."""
    table = np.empty((len(keys), n), keys.dtype)
    start = 0
    for stack in stacks(n, keys):
        for v in range(n):
            table[start : start + stack.shape[2], v] = pack(complemented(stack, v))
        start += stack.shape[2]
    return table


def sorted_distinct(keys: Keys) -> Keys:
    """Like np.unique, but it reorders its argument, to save a copy."""
    keys.sort(kind="stable")  # Finds the sorted runs that callers pass in.
    fresh = np.ones(len(keys), bool)
    fresh[1:] = keys[1:] != keys[:-1]
    return keys[fresh]


def find(sorted_keys: Keys, wanted: Keys) -> Indices:
    """Where each wanted key stands, or -1."""
    if not len(sorted_keys):
        return np.full(wanted.shape, -1, np.intp)
    places = np.minimum(np.searchsorted(sorted_keys, wanted), len(sorted_keys) - 1)
    return np.where(sorted_keys[places] == wanted, places, -1)


@lru_cache(maxsize=16)
def _upper_triangle(n: int) -> tuple[Indices, Indices]:
    first, second = np.triu_indices(n, 1)
    return first, second
