"""Labels and connectors, as the formats that people type spell them."""

import json
import re

# An opening quote is never passed over by an earlier one, so that a search takes linear time.
QUOTED = (
    r'''(?<!\\)"(?:[^"\\\n]|\\.)*+"'''
    r"|(?<![\\\w])'(?:[^'\\\n]|\\.)*+'|“[^“”\n]*+”|‘[^‘’\n]*+’"
)
# Every connector but the bare hyphen, which labels hold too.
STRONG_CONNECTOR = (
    r"<-+>|-+>|<-+(?=\s)|--+|<?=>|[–—−‐‑↔→⟷~∼\uf3d4]|\\\[UndirectedEdge\]|(?<=\s)-(?=\s)"
    r"|\\(?:sim|to|(?:left)?rightarrow)(?![a-zA-Z])"
)
CONNECTOR = re.compile(rf"{STRONG_CONNECTOR}|(?<=[^\s,;(\[{{:])(?<!\d[eE])-|-(?![\d.])")
TUPLE = r"\( *+-?\w++(?: *+, *+-?\w++)++ *+\)"
# What people call the list of vertices, and that of edges.
VERTEX_NAME = r"(?i:(?:vertex|node|qubit)[ _]?(?:list|set)|vertices|nodes|qubits)\b|V\b"
EDGE_NAME = r"(?i:edge[ _]?(?:list|set)|edges|links|graph)\b|E\b"

_TUPLE = re.compile(TUPLE)
_TUPLE_LINE = re.compile(rf"({TUPLE})(?:(?:\s+|[,;])({TUPLE})(?:[\s,;]+(?:(\{{.*\}})|[\d.]+))?)?")
_QUOTED = re.compile(QUOTED)
_PLAIN = re.compile(r"[^\W０-９]+")  # Without quotes, full-width digits read as plain ones.


def unquoted(word: str) -> str:
    if word[0] not in "\"'“‘" or not _QUOTED.fullmatch(word):
        return word
    return re.sub(r"""\\(["'\\])""", r"\1", word[1:-1])


def in_quotes(label: str) -> str:
    """As Python, JSON and DOT all read it, since a label holds no control character."""
    return json.dumps(label, ensure_ascii=False)


def quoted_if_needed(label: str) -> str:
    if label.startswith(("#", "//", "%")):  # In double quotes it is a comment that Excel saved.
        return "'" + re.sub(r"(['\\])", r"\\\1", label) + "'"
    return label if _PLAIN.fullmatch(label) else in_quotes(label)


def without_quoted(text: str) -> str:
    """The text with a letter for each quoted label, so that what they hold misleads no test."""
    return _QUOTED.sub("q", text)


def tuple_label(parts: list[str]) -> str:
    """As Python prints the tuple, but for quotes."""
    return f"({', '.join(parts)})"


def tidy_tuple(word: str) -> str:
    """`(0,1)` and `(0, 1)` are one label."""
    return tuple_label(re.findall(r"-?\w+", word)) if _TUPLE.fullmatch(word) else word


def joins_tuples(lines: list[str]) -> bool:
    """Whether `(0, 1) (0, 2)` is one edge and not two: a tuple comes again, or has attributes."""
    found = [_TUPLE_LINE.fullmatch(line[:2000]) for line in lines]
    edges = [each for each in found if each and each[2]]
    ends = [end for edge in edges for end in (edge[1], edge[2])]
    return all(found) and (len(set(ends)) < len(ends) or any(edge[3] for edge in edges))
