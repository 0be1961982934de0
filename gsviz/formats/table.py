"""Edges as a table: CSV or TSV, with or without a header."""

import re
from collections.abc import Iterator
from contextlib import suppress

from gsviz.core import limits
from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.formats import cells as table_cells
from gsviz.formats.builder import Claim, GraphBuilder, Reading, refuse_early, refuse_many_lines
from gsviz.formats.cells import EDGE_COLUMN, NUMBER, delimiter_of, rows_of
from gsviz.formats.source import Source
from gsviz.formats.words import CONNECTOR, STRONG_CONNECTOR, without_quoted

_SURE_ROW = re.compile(r'^"?(\w++)"?[,;\t]"?(\w++)', re.M)
_SURE_EDGE = re.compile(
    rf".*(?:{STRONG_CONNECTOR}).*|\d+(?:[-, ]\d+)+(?: .*)?|\w [\w]|[(\[{{].*[^)\]}}]"
)
_PLAIN_HEADER = re.compile(r"source|target|src|dst|\w+[ _](?:[12ab]|id|node)", re.I)


def _head(source: Source) -> list[list[str]]:
    head = Source("\n".join(line[:2000] for line in source.sample))
    rows = []
    with suppress(InputError):  # Reading meets the error again, and names its true line.
        for _, cells in rows_of(head, delimiter_of(source)):
            rows.append(cells)
    return rows


def claims(source: Source) -> Claim:
    rows = _head(source)
    if not rows:
        return Claim.NO
    if _edge_columns(rows) and not CONNECTOR.search(" ".join(rows[0])):
        return Claim.SURE
    delimiter = delimiter_of(source)
    if delimiter == " " or re.match(
        r"\w+\s*(?:=|: )|(?:\w+(?=[(\[]\W))?[(\[{\\$]", source.sample[0]
    ):
        return Claim.NO
    wide = [cells for cells in rows if len(cells) > 1]
    if not wide or any(len(cells) > 2 and not NUMBER.fullmatch(cells[2]) for cells in wide):
        return Claim.NO
    bare = [without_quoted(line).split(delimiter)[:2] for line in source.sample]
    if any(_SURE_EDGE.fullmatch(cell.strip()) for cells in bare for cell in cells):
        return Claim.NO
    if len(rows) == 1:  # `alice bob, carol dave` may be two edges, and `New York, Los Angeles` one.
        words = " ".join(rows[0]).split()
        return (
            Claim.MAYBE
            if len(set(words)) == len(words) > 2 and not CONNECTOR.search("".join(bare[0]))
            else Claim.NO
        )
    plain_row = any(len(cells) > 1 and "-" not in "".join(cells) for cells in bare)
    listed = any(len(cells) > 3 and max(map(len, wide)) != len(cells) for cells in wide)
    return Claim.sure_if(not listed and (plain_row or delimiter == "\t" or source.suffix == ".csv"))


def _edge_columns(rows: list[list[str]]) -> tuple[int, int] | None:
    """Where the two ends stand, if the first row is a header. `u,v` over `v,w` is none."""
    first, body = rows[0], rows[1:]
    named = [i for i, cell in enumerate(first) if EDGE_COLUMN.fullmatch(cell)][:2]
    later = {cell for cells in body for cell in cells}
    if len(named) == 2:
        plain = all(_PLAIN_HEADER.fullmatch(first[i]) for i in named)
        unused = body and later.isdisjoint(first[i] for i in named)
        letters = len(first[named[0]]) == 1 and all(len(c) == 1 and c.isalpha() for c in later)
        if plain or (unused and not letters):
            return named[0], named[1]
    words = len(first) > 1 and all(re.fullmatch(r"[^\W\d_][\w ]*", cell) for cell in first[:2])
    numbers = len(body) > 1 and all(
        len(cells) > 1 and "".join(cells[:2]).isdigit() for cells in body
    )
    return (0, 1) if words and numbers and len(first) == len(body[0]) else None


def read(source: Source) -> Iterator[Reading]:
    refuse_many_lines(source.text, ",", ";", "\t", spare=limits.VERTICES)
    refuse_early(source.text, _SURE_ROW, spare=2)
    head = _head(source)
    columns = _edge_columns(head) if head else None
    builder = GraphBuilder()
    rows = rows_of(source, delimiter_of(source))
    if columns:
        number, header = next(rows)
        if not all(EDGE_COLUMN.fullmatch(header[i]) for i in columns):
            builder.note(f"line {number}, {quoted(', '.join(header))}, was taken as a header")
    first, second = columns or (0, 1)
    for builder.at, cells in rows:
        ends = [
            table_cells.unguarded(cells[i]) for i in (first, second) if i < len(cells) and cells[i]
        ]
        if len(cells) > second + 1:
            builder.ignore_weights()
        if len(ends) == 2:
            builder.edge(*ends)
        elif ends:
            builder.vertex(ends[0])
    yield builder.finish()


def write(graph: Graph) -> str:
    names = list(map(table_cells.guarded, graph.labels))
    lines = [f"{names[u]},{names[v]}\n" for u, v in graph.edges]
    lone = [f"{table_cells.guarded(label)},\n" for label in graph.isolated_labels()]
    return "".join(["source,target\n", *lines, *lone])
