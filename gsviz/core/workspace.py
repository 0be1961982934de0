"""A user's work: a graph, where its vertices stand, and the moves made on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gsviz.core import limits
from gsviz.core.errors import InputError, LimitError
from gsviz.core.graph import Graph
from gsviz.core.moves import Move, steps_of
from gsviz.core.steps import Step, apply_step, replay

# In the unit square, with y pointing down.
Point = tuple[float, float]


@dataclass(frozen=True)
class Workspace:
    """The current graph is `start` after the first `cursor` moves.

    A graph too large for the editor has neither positions nor moves.
    """

    start: Graph
    positions: tuple[Point, ...] = ()
    moves: tuple[Move, ...] = ()
    cursor: int = 0

    @property
    def editable(self) -> bool:
        return self.start.order <= limits.EDITOR_VERTICES

    @cached_property
    def steps_by_move(self) -> list[list[Step]]:
        rows = list(self.start.rows) if self.moves else []
        groups = []
        for move in self.moves:
            groups.append(steps_of(self.start, rows, move))
            for step in groups[-1]:
                apply_step(self.start, rows, step)
        return groups

    @property
    def steps(self) -> list[Step]:
        """From the start to the current graph."""
        return [step for group in self.steps_by_move[: self.cursor] for step in group]

    @cached_property
    def current(self) -> Graph:
        return replay(self.start, self.steps) if self.cursor else self.start

    @property
    def steps_in_orbit(self) -> list[Step]:
        """The LC steps since the walk entered the current orbit."""
        steps = self.steps
        entry = max((i + 1 for i, step in enumerate(steps) if step[0] != "lc"), default=0)
        return steps[entry:]

    @cached_property
    def entry(self) -> Graph:
        """The first graph of the walk in the current orbit. LC steps do not change it."""
        return replay(self.current, self.steps_in_orbit[::-1]) if self.cursor else self.start

    def walked(self, steps: Sequence[Step], end: Graph) -> Workspace:
        """After further LC steps, which lead to `end`. They join the history if it has room."""
        moves = (*self.moves[: self.cursor], *steps)
        if not self.editable or len(moves) > limits.HISTORY_MOVES:
            return Workspace(end, self.positions)
        return Workspace(self.start, self.positions, moves, len(moves))

    def to_json(self) -> dict[str, object]:
        return {
            **self.start.to_json(),
            "positions": list(map(list, self.positions)),
            "moves": list(map(list, self.moves)),
            "cursor": self.cursor,
        }

    @classmethod
    def from_json(cls, data: Any) -> Workspace:
        """Checks everything, and replays the moves."""
        match data:
            case {
                "vertices": list(labels),
                "edges": list(edges),
                "positions": list(positions),
                "moves": list(moves),
                "cursor": int(cursor),
            } if (
                _are_words(labels)
                and all(_are_words(edge) and len(edge) == 2 for edge in edges)
                and all(map(_are_words, moves))
                and all(map(_is_point, positions))
            ):
                pass
            case _:
                raise InputError("the vertices, edges, positions, moves or cursor are malformed")
        limits.check_graph_size(len(labels), len(edges))
        start = Graph.from_labels(labels, edges)
        if start.order != len(labels) or start.order != len(set(labels)):
            raise InputError("the vertices are not those that the edges join, each named once")
        if start.order > limits.EDITOR_VERTICES:
            if moves:
                raise LimitError(f"a history needs at most {limits.EDITOR_VERTICES} vertices")
            return cls(start)
        if len(moves) > limits.HISTORY_MOVES:
            raise LimitError(f"the history has more than {limits.HISTORY_MOVES:,} moves, the limit")
        if len(positions) != len(labels) or not 0 <= cursor <= len(moves):
            raise InputError("the positions or the cursor do not fit the graph and its history")
        places = dict(zip(labels, positions, strict=True))
        points = tuple((float(places[v][0]), float(places[v][1])) for v in start.labels)
        workspace = cls(start, points, tuple(map(tuple, moves)), int(cursor))
        _ = workspace.steps_by_move
        return workspace


def _are_words(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _is_point(value: Any) -> bool:
    return (
        isinstance(value, list)
        and len(value) == 2
        and all(isinstance(x, int | float) and 0 <= x <= 1 for x in value)
    )
