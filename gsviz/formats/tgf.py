"""Trivial Graph Format: vertex lines, a line with `#`, and edge lines."""

import re
from collections.abc import Iterator

from gsviz.core import limits
from gsviz.core.graph import Graph
from gsviz.formats.builder import Claim, GraphBuilder, Reading, refuse_early, refuse_many_lines
from gsviz.formats.source import Source
from gsviz.formats.words import CONNECTOR

_SEPARATOR = re.compile(r"^#[ \t]*$", re.M)
_SURE_EDGE = re.compile(r"^(\w++) (\w++)", re.M)


def _halves(source: Source) -> tuple[Source, Source] | None:
    """The second half keeps its line numbers."""
    found = _SEPARATOR.search(source.text) if "#" in source.text else None
    if not found:
        return None
    before = source.text[: found.start()]
    return Source(before), Source("\n" * before.count("\n") + source.text[found.end() :])


def claims(source: Source) -> Claim:
    """An edge list may have a bare `#` among its comments too."""
    if not (halves := _halves(source)):
        return Claim.NO
    vertices, edges = ([line.split() for line in half.sample] for half in halves)
    if any(len(cells) < 2 or CONNECTOR.search(" ".join(cells[:2])) for cells in edges):
        return Claim.NO
    if not vertices:
        return Claim.sure_if(
            halves[1].text.lstrip()[:1] != "#"
            and len(edges[0]) < 4
            and not halves[0].text.strip()
            and "".join(map("".join, edges)).strip("01")
        )
    names = [cells[0] for cells in vertices]
    if len(set(names)) < len(names) or CONNECTOR.search(" ".join(names)):
        return Claim.NO
    declared = {end for cells in edges for end in cells[:2]} <= set(names)
    counted_up = any(names == [str(i + base) for i in range(len(names))] for base in (0, 1))
    worded = all(not "".join(cells[1:]).isdigit() for cells in vertices)
    return Claim.sure_if(
        declared or (counted_up and (worded or len(names) >= 200)) or source.suffix == ".tgf"
    )


def read(source: Source) -> Iterator[Reading]:
    vertices, edges = _halves(source) or (source, Source(""))
    limits.check_graph_size(
        len(re.findall(r"^\w", vertices.text[: 2**23], re.M)), place="the input"
    )
    refuse_many_lines(edges.text, " ")
    refuse_early(edges.text, _SURE_EDGE)
    builder = GraphBuilder()
    names = {}
    for builder.at, line in vertices.lines():
        identifier, *name = line.split(None, 1)
        builder.vertex(identifier)
        names[identifier] = "".join(name) or identifier
    for builder.at, line in edges.lines():
        cells = line.split(None, 2)
        if len(cells) < 2:
            raise builder.error("an edge needs two vertices")
        builder.edge(cells[0], cells[1])
    builder.rename(names)
    yield builder.finish()


def write(graph: Graph) -> str:
    vertices = [f"{v + 1} {label}\n" for v, label in enumerate(graph.labels)]
    edges = [f"{u + 1} {v + 1}\n" for u, v in graph.edges]
    return "".join([*vertices, "#\n", *edges]) if vertices else "[]\n"
