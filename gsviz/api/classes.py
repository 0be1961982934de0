"""The classes of graph states."""

from dataclasses import dataclass, field

import networkx as nx

from gsviz.api.arguments import deadline, whole
from gsviz.api.bridge import Bridge
from gsviz.api.display import PicturedGraph, gallery_picture
from gsviz.census.atlas import entries
from gsviz.census.run import connected_classes
from gsviz.census.totals import totals
from gsviz.core import limits
from gsviz.core.errors import LimitError


@dataclass(frozen=True)
class Census:
    """Counts of labelled orbits, and of connected classes, with a cheapest member of each class.

    Each representative's `graph` attributes are the columns of `gsviz census --to csv`.
    """

    orbits: int
    connected_orbits: int
    orbit_sizes: dict[int, int]
    classes: int
    representatives: list[nx.Graph] = field(repr=False)

    def _repr_svg_(self) -> str | None:
        return gallery_picture([Bridge(member).graph for member in self.representatives])


def take_census(n: int, *, time_limit: float | None = None) -> Census:
    """All orbits on n qubits. Raises TimeoutError when time runs out.

    >>> four = take_census(4)
    >>> four.orbits, [member.graph["names"] for member in four.representatives]
    (18, ['GHZ', 'path, ring'])
    """
    if (n := whole(n, "n")) == limits.CENSUS_QUBITS:
        raise LimitError(f"a census of {n} qubits takes about a day; use the command gsviz census")
    found = connected_classes(n, deadline(time_limit))
    members = []
    for entry in entries(n, found):
        members.append(nx.empty_graph(n, PicturedGraph))
        members[-1].add_edges_from(entry.state.graph.edges)
        members[-1].graph.update(entry.record())
    counts = totals(n, found)
    return Census(counts.orbits, counts.connected_orbits, counts.orbit_sizes, len(members), members)
