"""Adjacency matrices: plain, as NumPy, Julia, MATLAB or LaTeX print them, or with named rows."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from gsviz.core import limits
from gsviz.core.errors import InputError, LimitError, counted, quoted
from gsviz.core.graph import Graph
from gsviz.formats.builder import GraphBuilder, Reading
from gsviz.formats.source import Source

# The column names that make a table a list of edges.
EDGE_HEADER = re.compile(
    r"source|target|src|dst|dest|from|to|start|end|head|tail|u|v|i|j"
    r"|(?:node|vertex|qubit|source|target)[ _]?(?:[12ab]|id|node)",
    re.I,
)

_WRAPPING = re.compile(
    r"\A\s*(?:\$+|\\\[)?\s*(?:\w+\s*=\s*)?(?:(?:np\.|numpy\.)?(?:array|matrix|Matrix|tensor)\()?"
    r"(?:\d+×\d+ \w*Matrix.*:$)?|,\s*dtype=[\w.]+|\\(?:begin|end)\{\w*matrix\}|\\left|\\right"
    r"|\\begin\{array\}\{[clr|]*\}|\\end\{array\}|\$+\s*\Z|\\\]",
    re.M,
)
_ROW_END = re.compile(r"\\\\|[\]})]")
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_TRUTH = {"0": "0", "1": "1", "false": "0", "true": "1", "": "0"}
_PROBE_ROWS = 40

Row = tuple[int, list[str]]


def claims(source: Source) -> bool:
    """Two or three columns may also be an edge list, without or with weights."""
    source = source.without_title()
    head = Source(source.text[: max(2**16, 4 * len(source.sample[0]))])
    try:
        rows = [cells for _, cells in islice(_rows(head), _PROBE_ROWS)]
    except InputError:
        return False
    cut = len(head.text) < len(source.text)
    rows = rows[:-1] if cut and len(rows) > 1 else rows
    if len(rows) < 2:
        bracketed = re.match(r"\s*(?:\w+\()?\[\[|\s*\\begin", head.text)
        return bool(rows) and _is_binary(rows[0]) and (len(rows[0]) > 2 or (bool(bracketed) and len(rows[0]) == 1))
    names, body = _split_header(rows)
    if names:
        body = [cells[1:] if cells[0] in names and len(cells) > len(names) else cells for cells in body]
    if not all(_is_number(cell) for cells in body for cell in cells):
        return False
    width = len(body[0])
    square = all(len(cells) == width for cells in body) and (
        len(body) == width or (width > 3 and (cut or len(rows) == _PROBE_ROWS))
    )
    if all(map(_is_binary, body)):
        if width == 2 and not names and " " in head.text.strip() + " " and not _is_compact(head):
            return square and body[0][1] == body[1][0]
        return width > 2 or bool(names) or _is_compact(head) or len(body[1]) > 2
    zero_diagonal = square and all(_bit(cells[i]) == "0" for i, cells in enumerate(body[:width]))
    return square and width > 2 and (zero_diagonal or width > 3)


def _is_compact(source: Source) -> bool:
    return all(re.fullmatch("[01]{2,}", line) for line in source.sample)


def _is_number(cell: str) -> bool:
    return cell.lower() in _TRUTH or bool(_NUMBER.fullmatch(cell))


def _bit(cell: str) -> str | None:
    if cell.lower() in _TRUTH:
        return _TRUTH[cell.lower()]
    if _NUMBER.fullmatch(cell) and (value := float(cell.replace(",", "."))) in (0, 1):
        return str(int(value))
    return None


def _is_binary(cells: list[str]) -> bool:
    return all(_bit(cell) is not None for cell in set(cells))


def _split_header(rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """The vertex names, if the first row holds them, and the other rows."""
    first, body = rows[0], rows[1:]
    if not body:
        return [], rows
    row_names = [cells[0] for cells in body]
    for names in (first[1:], first):
        shared = min(len(names), len(row_names))
        named_rows = len(body[0]) == len(names) + 1 and set(row_names[:shared]) <= set(names)
        sound = len(set(names)) == len(names) and all(names) and len(set(row_names)) == len(body)
        marked = names is first or not first[0] or not _is_number(first[0])
        if named_rows and sound and marked and (len(names) > 1 or not first[0]):
            return names, body
    if any(not _is_number(cell) for cell in first):
        is_edge_header = len(first) > 1 and all(map(EDGE_HEADER.fullmatch, first[:2]))
        fits = len(first) == len(body[0]) and (len(body) == len(first) or len(first) > 3)
        if fits and not is_edge_header:
            return first, body
    numbered = any(first == [str(i + base) for i in range(len(first))] for base in (0, 1))
    if numbered and len(first) > 2 and all(map(_is_binary, body)) and len(body) >= min(len(first), _PROBE_ROWS - 1):
        return first, body
    return [], rows


def _rows(source: Source) -> Iterator[Row]:
    if re.match(r"\s*(?:\w+\s*=\s*)?(?:[\w.]+\()?[\[{($\\]|\d+×\d+ ", "".join(source.sample[:1])):
        yield from _bracketed_rows(source)
        return
    lines = [line for line in source.sample[:2]]
    if len(lines) == 1 and ";" in lines[0].rstrip(";") and re.search(r"\d[ ,]+\d", lines[0]):
        yield from _bracketed_rows(source)
        return
    delimiter = next((mark for mark in "\t;," if any(mark in line.rstrip(mark) for line in lines[-1:])), None)
    compact = _is_compact(source)
    spare = None
    for number, line in source.lines():
        if '"' not in line:
            line = line.partition("#")[0]
        if compact:
            cells = list(line.strip())
        elif not delimiter:
            cells = [cell.strip('"') for cell in line.strip().rstrip(";").split()]
        else:
            try:
                cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            except csv.Error as error:
                raise InputError(f"line {number}: {error}") from None
            cells = [cell.strip() for cell in cells]
            if spare is None:  # Spreadsheets pad rows with empty columns.
                spare = min(len(row) - len(row.rstrip(delimiter)) for row in source.sample)
            while cells and not cells[-1] and (spare or delimiter == "\t") and _padded(cells, line, spare):
                cells.pop()
        yield number, cells


def _padded(cells: list[str], line: str, spare: int) -> bool:
    return True


def _bracketed_rows(source: Source) -> Iterator[Row]:
    """A row ends at a closing bracket, a semicolon or `\\\\`; NumPy wraps long rows over lines."""
    text = _WRAPPING.sub(lambda found: "\n" * found[0].count("\n"), re.sub("#.*", "", source.text))
    if "..." in text:
        raise InputError(
            f"line {text.count(chr(10), 0, text.find('...')) + 1}: the matrix was printed with "
            "'...' for most entries; print matrix.tolist() instead"
        )
    nested = re.match(r"\s*[\[{(]\s*[\[{(]", text) or "\\\\" in text
    number = 1
    for found in re.finditer(r"[^\]});\\]+" if nested else r"[^\]});\n]+|\n", text):
        piece = found[0]
        cells = re.findall(r"[^\s\[{(,&]+", piece)
        if cells:
            yield number + piece.count("\n", 0, piece.find(cells[0])), cells
        number += piece.count("\n")


def read(source: Source) -> Iterator[Reading]:
    source = source.without_title()
    rows = _rows(source)
    probe = list(islice(rows, _PROBE_ROWS))
    if not probe:
        raise InputError("line 1: the matrix has no entries")
    names, _ = _split_header([cells for _, cells in probe])
    n = len(names or probe[0][1])
    limits.check_graph_size(n, place="the matrix")
    _refuse_dense(source, n)
    builder = GraphBuilder()
    builder.at = probe[0][0]
    labels = names or [str(v) for v in range(n)]
    for label in labels:
        if label in builder:
            raise builder.error(f"the header names {quoted(label)} twice")
        builder.vertex(label)
    index = {label: v for v, label in enumerate(labels)}
    neighbours: dict[int, tuple[int, set[int]]] = {}
    for count, (builder.at, cells) in enumerate(chain(probe[bool(names) :], rows)):
        v = count
        if names and len(cells) > 1 and cells[0] in index and len(probe[1][1]) > n:
            v = index[cells.pop(0)]
        if len(cells) != n or count >= n or v in neighbours:
            fault = f"has {counted(len(cells), 'entry', 'entries')}" if len(cells) != n else "is one too many"
            raise builder.error(f"the matrix is not square: row {count + 1} {fault}, for {n} columns")
        neighbours[v] = builder.at, _ones(cells, count, builder)
    if len(neighbours) < n:
        raise builder.error(f"the matrix is not square: {counted(len(neighbours), 'row')}, {n} columns")
    for v, (builder.at, row) in neighbours.items():
        for u in sorted(row):
            if v not in neighbours[u][1]:
                raise builder.error(
                    f"the matrix is not symmetric: row {v + 1}, column {u + 1} is 1, "
                    f"but row {u + 1}, column {v + 1} is 0"
                )
            if v <= u:
                builder.edge(labels[v], labels[u])
    for note in source.notes:
        builder.note(note)
    yield builder.finish()


def _refuse_dense(source: Source, n: int) -> None:
    """Counts the ones without parsing. Names in the header and the first column may hold some."""
    if n * (n - 1) > 2 * limits.EDGES:
        ones = sum(line.count("1", line.find(",") if line[0] not in "01[ " else 0) for _, line in islice(source.lines(), 1, None))
        limits.check_graph_size(n, (ones - 5 * n) // 2, "the matrix")


def _ones(cells: list[str], row: int, builder: GraphBuilder) -> set[int]:
    values = {cell: _bit(cell) for cell in set(cells)}
    if None in values.values():
        column = next(i for i, cell in enumerate(cells) if values[cell] is None)
        raise builder.error(
            f"the matrix is not 0/1: row {row + 1}, column {column + 1} is {quoted(cells[column])}"
        )
    return {i for i, cell in enumerate(cells) if values[cell] == "1"}


def write(graph: Graph) -> str:
    if not graph.order:
        return "[]\n"
    if 2 * graph.order**2 > limits.INPUT_BYTES:
        raise LimitError(f"a matrix of {graph.order:,} rows is too long; use sparse6 or edges")
    lines = []
    for neighbours in graph.neighbour_lists():
        cells = ["0"] * graph.order
        for u in neighbours:
            cells[u] = "1"
        lines.append(" ".join(cells) + "\n")
    return "".join(lines)
