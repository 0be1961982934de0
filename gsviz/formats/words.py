"""Labels and connectors, as the formats that people type spell them."""

import json
import re

QUOTED = r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|“[^”\n]*”|‘[^’\n]*’"""
# Every connector but the bare hyphen, which labels hold too.
STRONG_CONNECTOR = (
    r"<-+>|-+>|<-+(?=\s)|--+|<?=>|[–—−‐‑↔→⟷\uf3d4]|\\\[UndirectedEdge\]|(?<=\s)-(?=\s)"
)
CONNECTOR = re.compile(rf"{STRONG_CONNECTOR}|(?<=[^\s,;(\[{{:])(?<!\d[eE])-|-(?![\d.])")

_QUOTED = re.compile(QUOTED)
_PLAIN = re.compile(r"\w+")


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
