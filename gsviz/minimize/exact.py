"""Branch and bound over the choice of the Pauli that plays Z on each qubit. It holds no orbit.

Twice a member's cost is the sum of its generators' costs, so each vertex's cheapest candidate
that still fits gives a bound. One pass also gives that bound for every next choice: choices that
reach the best cost are struck out, which rules out more candidates, and the search branches on
the qubit whose remaining choices look worst.
"""

from collections.abc import Callable

import numpy as np

from gsviz.core import kernels
from gsviz.core.cluster import cores
from gsviz.core.costs import Costs
from gsviz.core.graph import Graph
from gsviz.core.kernels import Words, inlined, kernel, lowest_bit, popcount
from gsviz.core.progress import Progress
from gsviz.minimize.candidates import HALF, list_candidates
from gsviz.minimize.problem import FORBIDDEN, Problem

# A node is one row. The choices still open are masks like a candidate's. The graph is one of the
# members below the node, and its frame says which original Pauli plays Z and X on each qubit.
_OPEN_XY, _OPEN_Z, _FIXED, _BOUND, _DEPTH, _FRAME, _ROWS = 0, 1, 2, 3, 4, 5, 9
_THREADED_FROM = 15
_TASKS_PER_THREAD = 200
_MOST_CANDIDATES = 60_000


def prove(problem: Problem, progress: Progress, watch: Callable[[], None], kept: int = 0) -> None:
    """Improves the problem's cost and its lower bound until they meet, or the deadline comes."""
    n = problem.graph.order
    candidates = list_candidates(
        problem, kept or min(_MOST_CANDIDATES, 300 + 2**n // 3000), progress
    )
    if not candidates:
        return
    everyone = (1 << n) - 1
    words = [
        everyone | everyone << 32,
        everyone,
        0,
        0,
        0,
        0,
        everyone,
        everyone,
        0,
        *problem.graph.rows,
    ]
    tasks = np.array(words, np.uint64).view(np.int64).reshape(1, -1)
    best = np.array([min(problem.cost, FORBIDDEN)], np.int64)
    threads = cores() if n >= _THREADED_FROM else 1
    table = candidates.table
    pools = [
        np.concatenate([table, np.empty((3 * len(table), 2), np.int64)]) for _ in range(threads)
    ]
    found = np.tile(np.array([best[0], 0, 0], np.int64), (threads, 1))

    def search(thread: int, task: Words, levels: int, stop: Words) -> Words:
        shared = candidates.starts, candidates.caps, problem.weights, best
        return _search(task, levels, pools[thread], *shared, found[thread], stop)

    def adopt() -> None:
        for cost, x_part, z_part in found.tolist():
            if cost < min(problem.cost, FORBIDDEN):
                problem.consider_frame(x_part, z_part)

    running = np.zeros(1, np.int64)
    while threads > 1 and 0 < len(tasks) < threads * _TASKS_PER_THREAD and not progress.expired:
        tasks = np.concatenate([search(0, task, 1, running) for task in tasks])
    tasks = tasks[np.argsort(tasks[:, _BOUND], kind="stable")]
    bounds = tasks[:, _BOUND].copy()  # Of what is left of each task.
    queue = iter(range(len(tasks)))

    def work(thread: int, stop: Words) -> None:
        for i in queue:
            if stop[0]:
                break
            bounds[i] = search(thread, tasks[i], n + 1, stop)[:, _BOUND].min(initial=2 * FORBIDDEN)

    def show() -> None:
        progress.report(
            float((bounds >= 2 * FORBIDDEN).mean()) if len(bounds) else 1, "proving the minimum"
        )
        watch()

    kernels.on_every_core(work, progress, show, threads)
    adopt()
    open_bound = (int(bounds.min(initial=2 * FORBIDDEN)) + 1) // 2
    problem.lower_bound = max(problem.lower_bound, min(problem.cost, open_bound))


@inlined
def _complement(node: Words, v: int) -> None:
    neighbours = rest = node[_ROWS + v]
    while rest:
        u = lowest_bit(rest)
        rest &= rest - 1
        node[_ROWS + u] ^= neighbours ^ 1 << u
    for part in range(_FRAME, _FRAME + 2):
        node[part] ^= node[part + 2] & 1 << v
        node[part + 2] ^= node[part] & neighbours


@kernel
def _make_play_z(node: Words, v: int, pauli: int) -> bool:
    """Moves to a member in which X (0), Y (1) or Z (2) plays Z on v. False if that is no use."""
    wanted = (1, 3, 2)[pauli]
    plays_z = (node[_FRAME] >> v & 1) | (node[_FRAME + 1] >> v & 1) << 1
    plays_x = (node[_FRAME + 2] >> v & 1) | (node[_FRAME + 3] >> v & 1) << 1
    free_neighbours = node[_ROWS + v] & ~node[_FIXED]
    if wanted == plays_x:
        if not free_neighbours:
            return False
        _complement(node, v)
        _complement(node, lowest_bit(free_neighbours))
    elif wanted != plays_z and popcount(node[_ROWS + v]) == 1:
        return False  # LC at a leaf changes nothing, so the sibling branch has the same members.
    if wanted != plays_z:
        _complement(node, v)
    return True


@inlined
def _bound(node: Words, n: int, pool: Words, starts: Words, caps: Words, extra: Words) -> int:
    """Also sets `extra[32 * pauli + qubit]` to what that choice would add to the bound."""
    everyone, free = (1 << n) - 1, ~node[_FIXED] & HALF
    open_xy, open_z = node[_OPEN_XY], node[_OPEN_Z]
    extra[:] = 0
    total = 0
    for v in range(n):
        # The choices that none of the candidates so far fits; they pay each rise in cost.
        unmet_xy, unmet_z = open_xy & (free | free << 32), open_z & free
        paid, i, end = -1, starts[v], starts[v + 1]
        while True:
            while i < end:
                fits = pool[i, 0] & open_xy
                if (fits | fits >> 32 | pool[i, 1] & open_z) & everyone == everyone:
                    break
                i += 1
            cost = pool[i, 1] >> 32 if i < end else caps[v]
            if paid < 0:
                total += cost
            elif cost > paid:
                rest = unmet_xy
                while rest:
                    extra[lowest_bit(rest)] += cost - paid
                    rest &= rest - 1
                rest = unmet_z
                while rest:
                    extra[64 + lowest_bit(rest)] += cost - paid
                    rest &= rest - 1
            if i == end:
                break
            paid = cost
            unmet_xy &= ~pool[i, 0]
            unmet_z &= ~pool[i, 1]
            if not unmet_xy | unmet_z:
                break
            i += 1
    return total


@inlined
def _is_open(node: Words, v: int, pauli: int) -> int:
    word: int = node[_OPEN_Z] if pauli == 2 else node[_OPEN_XY] >> 32 * pauli
    return word >> v & 1


@inlined
def _strike_out(node: Words, v: int, pauli: int) -> None:
    node[_OPEN_Z if pauli == 2 else _OPEN_XY] &= ~(1 << (v + 32 * (pauli == 1)))


@kernel
def _tighten(
    node: Words, n: int, pool: Words, starts: Words, caps: Words, extra: Words, most: int
) -> int:
    """Strikes out choices whose bound exceeds `most`. Returns the qubit to branch on, or -1."""
    while True:
        total = node[_BOUND] = _bound(node, n, pool, starts, caps, extra)
        if total > most:
            return -1
        slack = most - total + 1.0
        chosen, least, struck = -1, 4.0, False
        free = ~node[_FIXED] & (1 << n) - 1
        while free:
            v = lowest_bit(free)
            free &= free - 1
            size = 0.0  # A guess at how much of the tree is left below this qubit's choices.
            for pauli in range(3):
                if _is_open(node, v, pauli):
                    left = 1 - extra[32 * pauli + v] / slack
                    if left > 0:
                        size += 0.05 + 0.95 * left**3
                    else:
                        _strike_out(node, v, pauli)
                        struck = True
            if size == 0:
                return -1
            if size < least:
                chosen, least = v, size
        if not struck:
            return chosen


@kernel
def _narrow(node: Words, n: int, pool: Words, starts: Words, narrowed: Words) -> None:
    """Copies the candidates that still fit behind the others, if the pool has room."""
    if 2 * starts[n] - starts[0] >= len(pool):
        for v in range(n + 1):
            narrowed[v] = starts[v]
        return
    everyone, top = (1 << n) - 1, starts[n]
    open_xy, open_z = node[_OPEN_XY], node[_OPEN_Z]
    for v in range(n):
        narrowed[v] = top
        for i in range(starts[v], starts[v + 1]):
            first, second = pool[np.uint64(i), 0], pool[np.uint64(i), 1]
            pool[np.uint64(top), 0], pool[np.uint64(top), 1] = first, second
            fits = first & open_xy
            top += (fits | fits >> 32 | second & open_z) & everyone == everyone
    narrowed[n] = top


@kernel
def _search(
    task: Words,
    levels: int,
    pool: Words,
    starts: Words,
    caps: Words,
    weights: Words,
    best: Words,
    found: Words,
    stop: Words,
) -> Words:
    """Depth first, for this many levels. Returns the nodes that it left unvisited.

    `best` is shared between threads. A lost update leaves it too high, which only costs time.
    """
    n, width = len(caps), len(task)
    stack = np.empty((3 * n + 3, width), np.int64)
    lists = np.empty((n + 2, n + 1), np.int64)
    node, extra = np.empty(width, np.int64), np.empty(96, np.int64)
    for i in range(width):
        stack[0, i] = task[i]
    for v in range(n + 1):
        lists[0, v] = starts[v]
    stack[0, _DEPTH], top = 0, 1
    while top and not stop[0] and stack[top - 1, _DEPTH] < levels:
        top -= 1
        for i in range(width):
            node[i] = stack[top, i]
        depth = node[_DEPTH]
        if popcount(node[_FIXED]) == n:
            cost = 0
            for u in range(n):
                for v in range(u):
                    cost += weights[u, v] * (node[_ROWS + u] >> v & 1)
            if cost < best[0]:
                best[0] = found[0] = cost
                found[1], found[2] = node[_FRAME], node[_FRAME + 1]
            continue
        v = _tighten(node, n, pool, lists[depth], caps, extra, 2 * best[0] - 2)
        if v < 0:
            continue
        _narrow(node, n, pool, lists[depth], lists[depth + 1])
        for pauli in range(3):
            child = stack[top]
            if _is_open(node, v, pauli):
                for i in range(width):
                    child[i] = node[i]
                _strike_out(child, v, (pauli + 1) % 3)
                _strike_out(child, v, (pauli + 2) % 3)
                child[_FIXED] |= 1 << v
                child[_BOUND] += extra[32 * pauli + v]
                child[_DEPTH] += 1
                top += _make_play_z(child, v, pauli)
    return stack[:top]


def warm_up() -> None:
    triangle = Graph.numbered(3, [(0, 1), (0, 2), (1, 2)])
    prove(Problem.of(triangle, Costs()), Progress(), lambda: None)
