"""Collects the vertices and edges that a reader finds, and holds the limits while it does."""

import re
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from itertools import chain

import numpy as np

from gsviz.core import limits
from gsviz.core.errors import InputError, counted, quoted
from gsviz.core.graph import Graph, check_label, natural_key
from gsviz.core.workspace import Workspace

# Shorter text cannot name more vertices than the limit.
_SURELY_SMALL = 300_000


class Claim(Enum):
    """Whether a text is in a format. Formats that say MAYBE are tried against each other."""

    NO = 0
    MAYBE = 1
    SURE = 2

    @classmethod
    def sure_if(cls, evidence: object) -> "Claim":
        return cls.SURE if evidence else cls.NO


@dataclass(frozen=True)
class Reading:
    """A graph, and what a user should know about how it was read."""

    graph: Graph
    notes: tuple[str, ...] = ()
    format: str = ""
    family: str | None = None
    workspace: Workspace | None = None

    @property
    def summary(self) -> str:
        vertices = counted(self.graph.order, "vertex", "vertices")
        return f"{self.format}: {vertices}, {counted(self.graph.edge_count, 'edge')}"


class GraphBuilder:
    """The reader keeps `at` up to date; `describe` turns it into a place for a message."""

    def __init__(
        self, describe: Callable[[int], str] = "line {}".format, listings: int = 1
    ) -> None:
        self.at = 1
        self._describe = describe
        self._listings = listings  # How often the format lists each edge as a matter of course.
        self._numbers: dict[str, int] = {}
        self._ends = array("i")
        self._notes: dict[str, None] = {}

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._describe(self.at)}: {cause}")

    def note(self, text: str) -> None:
        self._notes[text] = None

    def __contains__(self, label: str) -> bool:
        return label in self._numbers

    def vertex(self, label: str) -> int:
        number = self._numbers.get(label)
        if number is None:
            try:
                check_label(label)
            except InputError as error:
                raise type(error)(f"{self._describe(self.at)}: {error}") from None
            number = self._numbers[label] = len(self._numbers)
            if number >= limits.VERTICES:
                limits.check_graph_size(number + 1, place="the input")
        return number

    def edge(self, first: str, second: str) -> None:
        if first == second:
            raise self.error(f"a self-loop at {quoted(first)}; a graph state has none")
        self._ends.append(self.vertex(first))
        self._ends.append(self.vertex(second))
        if len(self._ends) > 2 * self._listings * limits.EDGES:
            limits.check_graph_size(0, limits.EDGES + 1, "the input")

    def ignore_weights(self) -> None:
        self.note("what follows an edge, such as a weight, was ignored")

    def rename(self, names: dict[str, str]) -> None:
        """Swaps identifiers for display names, if every vertex has one and all differ."""
        new = [names.get(label, "").strip() for label in self._numbers]
        if new == list(self._numbers) or not any(new):
            return
        try:
            for name in new:
                check_label(name)
        except InputError:
            new = []
        if len(set(new)) == len(self._numbers):
            self._numbers = {name: i for i, name in enumerate(new)}
        else:
            self.note("the vertices go by their identifiers, as their labels are missing or repeat")

    def finish(self) -> Reading:
        labels = sorted(self._numbers, key=natural_key)
        rank = np.empty(len(labels), np.int64)
        rank[[self._numbers[label] for label in labels]] = np.arange(len(labels))
        ends = np.sort(rank[np.frombuffer(self._ends, np.intc)].reshape(-1, 2), axis=1)
        codes, repeats = np.unique(ends[:, 0] * len(labels) + ends[:, 1], return_counts=True)
        limits.check_graph_size(len(labels), len(codes), "the input")
        numbers = np.array(range(len(labels)), object)  # Shared, to save 60 bytes an edge.
        first, second = (numbers[end].tolist() for end in np.divmod(codes, max(1, len(labels))))
        if len(repeated := np.flatnonzero(repeats > self._listings)):
            example = quoted(f"{labels[first[repeated[0]]]}–{labels[second[repeated[0]]]}")
            more = f" and {len(repeated) - 1:,} more" if len(repeated) > 1 else ""
            self.note(f"the edge {example}{more} stood twice; each edge counts once")
        return Reading(
            Graph(tuple(labels), tuple(zip(first, second, strict=True))), tuple(self._notes)
        )


def refuse_early(blocks: Iterable[str], edge: re.Pattern[str], text_length: int) -> None:
    """A quick pass that refuses input past the limits before the slower reading starts.

    `edge` has two groups, and must match nothing but edges; it need not find them all.
    """
    if text_length < _SURELY_SMALL:
        return
    labels: set[str] = set()
    edges = 0
    for block in blocks:
        found = edge.findall(block)
        labels.update(chain.from_iterable(found))
        edges += len(found)
        limits.check_graph_size(len(labels), edges, "the input")
