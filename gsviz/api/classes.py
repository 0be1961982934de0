"""The classes of graph states."""

from dataclasses import dataclass

import networkx as nx

from gsviz.api.display import PicturedGraph
from gsviz.census.atlas import entries
from gsviz.census.run import connected_classes
from gsviz.census.totals import totals
from gsviz.core.progress import Progress


@dataclass(frozen=True)
class Census:
    """Counts of labelled orbits, and a member with the fewest edges for each connected class.

    Each member's `graph` attributes are the columns of `gsviz census --to csv`.
    """

    orbits: int
    connected_orbits: int
    orbit_sizes: dict[int, int]
    classes: list[nx.Graph]


def take_census(n: int, *, time_limit: float | None = None) -> Census:
    """All orbits on n qubits. Raises TimeoutError when time runs out.

    >>> four = take_census(4)
    >>> four.orbits, [member.graph["names"] for member in four.classes]
    (18, ['GHZ', 'path, ring'])
    """
    found = connected_classes(n, Progress(time_limit))
    members = []
    for entry in entries(n, found):
        members.append(nx.empty_graph(n, PicturedGraph))
        members[-1].add_edges_from(entry.state.graph.edges)
        members[-1].graph.update(entry.record())
    counts = totals(n, found)
    return Census(counts.orbits, counts.connected_orbits, counts.orbit_sizes, members)
