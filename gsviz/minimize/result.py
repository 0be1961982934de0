"""What a search for a cheap member returns."""

import math
from dataclasses import dataclass

from gsviz.core.graph import Graph
from gsviz.core.steps import Step


@dataclass(frozen=True)
class Minimum:
    """`steps` lead from the input to `graph`, and no member costs less than `lower_bound`.

    The cost is the edge count, or the edges' weight; it is infinite with a forbidden edge.
    """

    graph: Graph
    steps: tuple[Step, ...]
    method: str
    cost: float
    lower_bound: float

    @property
    def optimal(self) -> bool:
        """Proven, not just probable."""
        return self.cost <= self.lower_bound < math.inf

    @property
    def feasible(self) -> bool | None:
        """Whether some member avoids the forbidden edges; None if that is unknown."""
        return True if self.cost < math.inf else False if self.lower_bound == math.inf else None

    @property
    def verdict(self) -> str:
        if not self.feasible:
            sure = (
                "(proven)" if self.feasible is False else "among those found; one may still exist"
            )
            return f"no member avoids the forbidden edges {sure}"
        return "proven least" if self.optimal else f"best found; at least {self.lower_bound:,.10g}"
