"""Transformations between graph states."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

import networkx as nx

from gsviz.api.arguments import deadline, whole
from gsviz.api.bridge import Bridge, NodeStep
from gsviz.api.display import graph_picture
from gsviz.transform.question import Question
from gsviz.transform.search import transform


@dataclass(frozen=True)
class Transformation:
    """`reachable` is None for unknown, and `steps` is None without a yes.

    A no is proven, and `reason` says how; `shortest` is proven too. As a condition it stands for
    `reachable`, and raises ValueError when that is unknown.
    """

    reachable: bool | None
    steps: list[NodeStep] | None
    shortest: bool
    reason: str
    _bridge: Bridge = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        if self.reachable is None:
            raise ValueError("the answer is unknown; look at `reachable`")
        return self.reachable

    def _repr_svg_(self) -> str | None:
        if self.steps is None:
            return None
        return graph_picture(self._bridge.graph, self._bridge.steps_in(self.steps))


def find_steps(
    source: nx.Graph,
    target: nx.Graph,
    *,
    measure: bool = False,
    flips: Iterable[tuple[Hashable, Hashable]] = (),
    method: str = "auto",
    solver: str = "glucose",
    shortest: bool = False,
    time_limit: float | None = None,
    seed: int = 0,
) -> Transformation:
    """Steps from one graph to the other: LC, measurements if allowed, and CZs on the given pairs.

    `export(source, "stim", steps=...)` turns them into a circuit.

    >>> find_steps(nx.path_graph(3), nx.Graph([(0, 2)]), measure=True).steps
    [('lc', 1), ('delete', 1)]
    """
    bridge = Bridge(source)
    pairs = [sorted(bridge.label_pair(pair)) for pair in flips]
    question = Question.of(bridge.graph, Bridge(target).graph, measure, pairs)
    answer = transform(
        question,
        method,
        deadline(time_limit),
        solver=solver,
        shortest=shortest,
        seed=whole(seed, "seed"),
    )
    steps = bridge.steps_out(answer.steps) if answer.reachable else None
    return Transformation(answer.reachable, steps, answer.shortest, answer.reason, bridge)
