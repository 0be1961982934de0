"""Canonical forms of many graphs at once.

Colour refinement in NumPy settles a graph when it leaves no ties but twins. The rest go to
canonaut. Whether a graph is settled does not depend on its labelling, so two graphs get the same
form exactly when they are isomorphic.
"""

import canonaut
import numpy as np
from numpy.typing import NDArray

from gsviz.core import batch
from gsviz.core.batch import Indices, Keys, Stack

_ROUNDS = 3


def canonical_forms(n: int, keys: Keys) -> tuple[Keys, NDArray[np.uint8]]:
    """Each graph's form, and a table whose entry (graph, i) is the vertex that moves to place i."""
    forms, orders = [keys[:0]], [np.zeros((0, n), np.uint8)]
    exact_orders: dict[bytes, Indices] = {}
    for stack in batch.stacks(n, keys):
        colours = _refined_colours(stack)
        order = np.argsort(colours, axis=0)
        ordered = _relabelled(stack, order)
        form = batch.pack(ordered)
        unsettled = _has_real_ties(ordered, np.take_along_axis(colours, order, axis=0))
        for i in unsettled:
            if form[i] not in exact_orders:
                exact_orders[form[i]] = _exact_order(ordered[:, :, i])
            order[:, i] = order[exact_orders[form[i]], i]
        if len(unsettled):
            form[unsettled] = batch.pack(_relabelled(stack[:, :, unsettled], order[:, unsettled]))
        forms.append(form)
        orders.append(order.T.astype(np.uint8))
    return np.concatenate(forms), np.concatenate(orders)


def _refined_colours(stack: Stack) -> NDArray[np.uint32]:
    """A hash of each vertex's surroundings. A collision costs time, but no correctness."""
    colours: NDArray[np.uint32] = stack.sum(axis=1, dtype=np.uint32)
    wide = stack.astype(np.uint32)
    for _ in range(_ROUNDS):
        mixed = (colours + np.uint32(1)) * np.uint32(0x9E3779B1)
        mixed = (mixed ^ mixed >> 15) * np.uint32(0x85EBCA77)
        mixed ^= mixed >> 13
        colours = colours * np.uint32(0xC2B2AE3D) + np.einsum("uvg,vg->ug", wide, mixed)
    return colours


def _relabelled(stack: Stack, order: Indices) -> Stack:
    n, _, count = stack.shape
    places: Indices = (order * (n * count))[:, None, :] + (order * count + np.arange(count))
    return stack.take(places)


def _has_real_ties(ordered: Stack, colours: NDArray[np.uint32]) -> Indices:
    """The graphs in which two vertices of one colour are no twins."""
    differences = (ordered[1:] ^ ordered[:-1]).sum(axis=1, dtype=np.uint8)
    places = np.arange(len(ordered) - 1)
    twins = differences == 2 * ordered[places, places + 1]
    return np.flatnonzero(((colours[1:] == colours[:-1]) & ~twins).any(axis=0))


def _exact_order(matrix: NDArray[np.uint8]) -> Indices:
    first, second = np.nonzero(matrix)
    edges = [(u, v) for u, v in zip(first.tolist(), second.tolist(), strict=True) if u < v]
    return np.array(canonaut.raw.canonize(len(matrix), edges).labeling, np.intp)
