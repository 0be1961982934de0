"""Edges and neighbour lists in brackets, as Python, Julia, Mathematica and papers have them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gsviz.core import limits
from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.formats import words
from gsviz.formats.builder import Claim, GraphBuilder, Reading, refuse_early
from gsviz.formats.cells import NUMBER
from gsviz.formats.nesting import check_nesting, too_deep
from gsviz.formats.source import Source

_SURE_PAIR = re.compile(r"""[(\[{]['"]?(\w++)['"]?, ?['"]?(\w++)['"]?[)\]}]""")
_SKIPPED = (
    r"[\s,;$]+|(?:#|//).*|\\(?:left|right|[,; ]|(?=[{}]))|\A\s*\d+-element .*|Tuple\{[^}]*\}"
    r"|(?:np|numpy)\.\w+\((?P<scalar>[^()\[\]]+)\)|dtype=\w+|[A-Za-z_][\w.]*(?=[(\[])"
)
_TOKEN = re.compile(
    rf"(?P<pair>[(\[](\d+), ?(\d+)[)\]])|{_SKIPPED}|(?P<name>\w+)(?:\(\w\))?\s*=|(?P<open>[(\[{{])"
    r"|(?P<close>[)\]}])|(?P<colon>:)"
    rf"|(?P<word>{words.QUOTED}|[^\s,;:()\[\]{{}}\\$]+)|(?P<stray>.)"
)
_START = re.compile(
    r"\$*\s*(?:\w+(?:\(\w\))?\s*=\s*)?(?:\\left)?\\?(?:[\w.]*(?<![^\W\d]\d)[(\[{]|Tuple)"
    r"|\d+-element "
)
_NEIGHBOUR_LINE = re.compile(r"(\w+)\s*:\s*\[?([\w\s,]*)\]?,?")
_VERTEX_SETS = {"v", "vertices", "nodes"}


@dataclass(slots=True)
class _Group:
    """What one pair of brackets holds. `keys` are the places of the items that a colon follows."""

    at: int
    bracket: str
    items: list["str | _Group"]
    keys: tuple[int, ...] | list[int] = field(default=())
    name: str = ""


def claims(source: Source) -> Claim:
    if _lists_neighbours(source):
        return Claim.SURE
    head = words.without_quoted("\n".join(source.sample)[:10_000])
    linked = words.CONNECTOR.search(re.sub(r"\A\d+-element|#.*", "", head))
    indexed = re.match(r"\w+[(\[]\w+[)\]]", head)  # A label such as q[0].
    return Claim.sure_if(_START.match(head) and not linked and not indexed)


def _lists_neighbours(source: Source) -> bool:
    first = source.sample[0].partition(":")[0].lower()
    return first not in _VERTEX_SETS and all(map(_NEIGHBOUR_LINE.fullmatch, source.sample))


def read(source: Source) -> Iterator[Reading]:
    if _lists_neighbours(source):
        yield _read_neighbour_lines(source)
        return
    text = source.text
    if "'" not in text:
        check_nesting(text)
    if keys := text.count(": ["):  # Neighbour lists name each edge twice at most.
        limits.check_graph_size(
            keys, 0 if "(" in text else text.count(",") // 2 - keys, "the input"
        )
    elif "((" not in text[:1000]:
        limits.check_graph_size(0, text.count("), (") + text.count("),("), "the input")
        refuse_early(text, _SURE_PAIR)
    top = _parse(source)
    builder = GraphBuilder(source.place, listings=2 if ": " in text and "{" in text[:200] else 1)
    groups = [item for item in top.items if isinstance(item, _Group)]
    if len(top.items) == len(groups) == 1 and not (_is_edge(groups[0]) and _is_flat(groups[0])):
        top = groups[0]
    if (
        top.bracket == "("
        and top.items
        and getattr(top.items[0], "bracket", "") == "["
        and len(top.items) == 1
    ):
        (top,) = (item for item in top.items if isinstance(item, _Group))  # EdgeView([…])
    _read_collection(top, builder)
    yield builder.finish()


def _read_neighbour_lines(source: Source) -> Reading:
    text = source.text
    limits.check_graph_size(text.count(":"), (text.count(" ") - limits.VERTICES) // 2, "the input")
    builder = GraphBuilder(listings=2)
    for builder.at, line in source.lines():
        if not (found := _NEIGHBOUR_LINE.fullmatch(line.strip())):
            raise builder.error(f"{quoted(line)} is no vertex with its neighbours")
        builder.vertex(found[1])
        for neighbour in re.findall(r"\w+", found[2]):
            builder.edge(found[1], neighbour)
    return builder.finish()


def _parse(source: Source) -> _Group:
    open_groups = [_Group(0, "", [])]
    name = ""
    for token in _TOKEN.finditer(source.text):
        kind, group = token.lastgroup, open_groups[-1]
        if kind == "pair":
            group.items.append(_Group(token.start(), token[0][0], [token[2], token[3]], name=name))
            name = ""
        elif kind in ("word", "scalar"):
            group.items.append(words.unquoted(token[kind]))
        elif kind == "name":
            name = token["name"].lower()
        elif kind == "open":
            open_groups.append(_Group(token.start(), token[0], [], [], name))
            group.items.append(open_groups[-1])
            name = ""
            if len(open_groups) > limits.NESTING + 1:
                raise too_deep(source.text.count("\n", 0, token.start()) + 1)
        elif kind == "close" and group.bracket + token[0] in ("()", "[]", "{}"):
            open_groups.pop()
        elif kind == "colon" and group.items and isinstance(group.keys, list):
            group.keys.append(len(group.items) - 1)
        elif kind:
            raise InputError(f"{source.place(token.start())}: {quoted(token[0])} is out of place")
    if len(open_groups) > 1:
        raise InputError(f"{source.place(open_groups[-1].at)}: this bracket is never closed")
    return open_groups[0]


def _is_flat(group: _Group) -> bool:
    return not group.keys and all(isinstance(item, str) for item in group.items)


def _is_label(item: str | _Group) -> bool:
    return isinstance(item, str) or (bool(item.items) and not item.keys and _is_flat(item))


def _is_edge(group: _Group) -> bool:
    """Two labels, and perhaps a weight or a dict of attributes."""
    items = group.items
    if group.keys or group.name or not 2 <= len(items) <= 3 or not all(map(_is_label, items[:2])):
        return False
    if len(items) == 2:
        return True
    extra = items[2]
    return (
        bool(NUMBER.fullmatch(extra))
        if isinstance(extra, str)
        else extra.bracket == "{" and not _is_label(extra)
    )


def _label(item: str | _Group, builder: GraphBuilder) -> str:
    if isinstance(item, str):
        return item
    if not _is_label(item):
        builder.at = item.at
        raise builder.error("this is neither a label nor a tuple of labels")
    return words.tuple_label(list(map(str, item.items)))


def _read_collection(group: _Group, builder: GraphBuilder) -> None:
    builder.at = group.at
    if group.keys:
        _read_neighbours(group, builder)
        return
    for item in group.items:
        if isinstance(item, str) or group.name in _VERTEX_SETS:
            builder.vertex(_label(item, builder))
            continue
        builder.at = item.at
        if _is_edge(item):
            builder.edge(_label(item.items[0], builder), _label(item.items[1], builder))
            if len(item.items) == 3 and (isinstance(item.items[2], str) or item.items[2].items):
                builder.ignore_weights()
        elif _is_flat(item) and len(item.items) > 1 and item.name not in _VERTEX_SETS:
            raise builder.error(
                f"these brackets hold {len(item.items)} labels, and an edge has two"
            )
        else:
            _read_collection(item, builder)


def _read_neighbours(group: _Group, builder: GraphBuilder) -> None:
    if list(group.keys) != list(range(0, len(group.items) - 1, 2)) or len(group.items) % 2:
        raise builder.error("each vertex here needs a colon and one list of neighbours")
    for key, value in zip(group.items[::2], group.items[1::2], strict=True):
        vertex = _label(key, builder)
        builder.vertex(vertex)
        if isinstance(value, _Group):
            builder.at = value.at
            neighbours = [value.items[i] for i in value.keys] if value.keys else value.items
        else:
            neighbours = [value]
        for neighbour in neighbours:
            builder.edge(vertex, _label(neighbour, builder))


def write(graph: Graph) -> str:
    """A dict of neighbour lists, which `networkx.Graph` takes as it is."""
    names = python_names(graph)
    lines = [
        f"    {names[v]}: [{', '.join(names[u] for u in neighbours)}],\n"
        for v, neighbours in enumerate(graph.neighbour_lists())
    ]
    return "".join(["{\n", *lines, "}\n"]) if lines else "{}\n"


def python_names(graph: Graph) -> list[str]:
    """Numbers if all labels are numbers, else strings."""
    if all(re.fullmatch("0|[1-9][0-9]*", label) for label in graph.labels):
        return list(graph.labels)
    return list(map(words.in_quotes, graph.labels))
