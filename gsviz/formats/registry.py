"""The formats, in the order in which they are asked whether a text is theirs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.formats import edge_list, family, graph6, matrix
from gsviz.formats.builder import Claim, Reading
from gsviz.formats.source import Source


@dataclass(frozen=True)
class Reader:
    title: str
    claims: Callable[[Source], Claim]
    read: Callable[[Source], Iterator[Reading]]
    suffixes: tuple[str, ...] = ()
    titled: bool = True  # Whether people put a title line above it.


@dataclass(frozen=True)
class Writer:
    title: str
    suffix: str
    write: Callable[[Graph], str]


READERS = {
    "family": Reader("family", family.claims, family.read),
    "graph6": Reader("graph6", graph6.claims, graph6.read, (".g6", ".s6")),
    "matrix": Reader("adjacency matrix", matrix.claims, matrix.read),
    "edges": Reader("edge list", edge_list.claims, edge_list.read, (".edges", ".edgelist")),
}
WRITERS = {
    "edges": Writer("Edge list", ".txt", edge_list.write),
    "matrix": Writer("Adjacency matrix", ".txt", matrix.write),
    "graph6": Writer("graph6", ".g6", graph6.write_graph6),
    "sparse6": Writer("sparse6", ".s6", graph6.write_sparse6),
}


def write_graph(graph: Graph, format: str) -> str:
    if format not in WRITERS:
        raise InputError(f"{quoted(format)} is no format to write; there are {', '.join(WRITERS)}")
    return WRITERS[format].write(graph)
