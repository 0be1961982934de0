"""The vertex-minor search.

Up to LC there are three ways to measure a vertex out, and they can be taken in any fixed order of
the vertices. Random tries find most yes-answers at once; a depth-first search that prunes by cut
ranks and remembers what it has seen takes turns with them, and proves a no.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import count

from gsviz.core.equivalence import steps_between
from gsviz.core.graph import bits
from gsviz.core.progress import Progress
from gsviz.core.steps import Step, complement_at, lc_steps
from gsviz.transform.question import Answer, Question
from gsviz.transform.ranks import Demands

_METHOD = "vertex-minor search"
_NODES_PER_TRY = 30
_MEMORY_BYTES = 300 * 2**20

Rows = tuple[int, ...]


class _Search:
    def __init__(self, question: Question, seed: int) -> None:
        self.question = question
        self.demands = Demands(question.target)
        self.order = _narrow_order(question.source.rows, question.measured)
        self.done = 0.0
        self._random = random.Random(seed)
        self._dead: set[Rows] = set()
        self._room = _MEMORY_BYTES // (150 + 60 * question.source.order)

    def _ways(self, rows: Rows, depth: int) -> list[list[int]]:
        """The LC steps before the deletion, for a Z, a Y and an X measurement."""
        v = self.order[depth]
        if not rows[v]:
            return [[]]
        partner = next(
            (u for u in self.order[depth + 1 :] if rows[v] >> u & 1), next(bits(rows[v]))
        )
        return [[], [v, partner, v]] if rows[v].bit_count() == 1 else [[], [v], [v, partner, v]]

    def _after(self, rows: Rows, depth: int, way: list[int]) -> tuple[Rows, list[Step]]:
        v, source, changed = self.order[depth], self.question.source, list(rows)
        for u in way:
            complement_at(changed, u)
        steps = [*lc_steps(source, way), ("delete", source.labels[v])] if rows[v] else []
        for u in bits(changed[v]):
            changed[u] ^= 1 << v
        changed[v] = 0
        return tuple(changed), steps

    def _finish(self, rows: Rows) -> tuple[Step, ...] | None:
        if rows in self._dead:
            return None
        steps = steps_between(self.question.source.with_rows(rows), self.question.target)
        if steps is None:
            self._bury(rows)
        return steps

    def _bury(self, rows: Rows) -> None:
        if len(self._dead) >= self._room:
            self._dead.clear()
        self._dead.add(rows)

    def try_once(self, number: int) -> tuple[Step, ...] | None:
        """Early tries mostly delete, which gives short answers."""
        rows, steps = self.question.source.rows, list[Step]()
        for depth in range(len(self.order)):
            ways = self._ways(rows, depth)
            if self._random.random() * len(self.order) < number:
                self._random.shuffle(ways)
            options = (self._after(rows, depth, way) for way in ways)
            if not (chosen := next((o for o in options if self.demands.met_by(o[0])), None)):
                return None
            rows, steps = chosen[0], steps + chosen[1]
        last = self._finish(rows)
        return None if last is None else (*steps, *last)

    def visit(self, rows: Rows, depth: int, share: float) -> Iterator[tuple[Step, ...] | None]:
        """Yields None at each node, and the steps from here when it arrives."""
        if depth == len(self.order):
            yield self._finish(rows)
        elif rows not in self._dead and self.demands.met_by(rows):
            yield None
            ways = self._ways(rows, depth)
            for way in ways:
                after, steps = self._after(rows, depth, way)
                for found in self.visit(after, depth + 1, share / len(ways)):
                    yield None if found is None else (*steps, *found)
            self._bury(rows)
            return
        self.done += share


def _narrow_order(rows: Sequence[int], vertices: list[int]) -> list[int]:
    """Each next vertex widens the border of those before it least, so that branches meet again."""
    order: list[int] = []
    left, touched = set(vertices), 0
    while left:
        order.append(min(left, key=lambda v: (((rows[v] | 1 << v) & ~touched).bit_count(), v)))
        touched |= rows[order[-1]] | 1 << order[-1]
        left.remove(order[-1])
    return order


def search_minor(question: Question, progress: Progress, seed: int) -> Answer:
    search = _Search(question, seed)
    if objection := search.demands.objection(question.source.rows):
        return Answer(False, reason=objection, method=_METHOD)
    nodes = search.visit(question.source.rows, 0, 1.0)
    for number in count():
        if (steps := search.try_once(number)) is not None:
            return Answer(True, steps, method=_METHOD)
        for _ in range(min(number // 20, _NODES_PER_TRY) * len(search.order) + 1):
            if progress.expired:
                return Answer(None, reason="time ran out", method=_METHOD)
            try:
                if (steps := next(nodes)) is not None:
                    return Answer(True, steps, method=_METHOD)
            except StopIteration:
                reason = "every way to measure the other vertices in X, Y or Z was ruled out"
                return Answer(False, reason=reason, method=_METHOD)
        progress.report(search.done, "trying measurements")
    raise AssertionError
