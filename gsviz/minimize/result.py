"""What a search for a cheap member returns."""

from dataclasses import dataclass

from gsviz.core.graph import Graph
from gsviz.core.steps import Step


@dataclass(frozen=True)
class Minimum:
    """`steps` lead from the input to `graph`. `optimal` means proven, not just probable."""

    graph: Graph
    steps: tuple[Step, ...]
    optimal: bool
    method: str
