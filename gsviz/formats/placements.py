"""Capacities, pins and measurement layers, as they are typed."""

import re

from gsviz.core.errors import InputError, quoted
from gsviz.formats.source import decode
from gsviz.formats.words import QUOTED, unquoted


def read_capacities(text: str) -> list[int]:
    """`4, 4, 2`."""
    words = re.findall(r"[^\s,;]+", text)
    if odd := [word for word in words if not re.fullmatch("[0-9]{1,9}", word)]:
        raise InputError(f"the capacity {quoted(odd[0])} is no whole number from 0")
    return list(map(int, words))


def read_pins(text: str) -> dict[str, int]:
    """`a=0, b=1`."""
    pins: dict[str, int] = {}
    for piece in filter(str.strip, re.findall(rf"(?:{QUOTED}|[^,;\n])+", text)):
        if not (found := re.fullmatch(r"\s*(.+?)\s*[=:]\s*(-?[0-9]{1,9})\s*", piece)):
            raise InputError(
                f"the pin {quoted(piece.strip())} does not have the form VERTEX=PROCESSOR"
            )
        if pins.setdefault(unquoted(found[1]), int(found[2])) != int(found[2]):
            raise InputError(f"{quoted(found[1])} is pinned to two processors")
    return pins


def read_layers(data: str | bytes) -> list[list[str]]:
    """`0 1; 2 3`, or a line for each layer."""
    pieces = (
        piece
        for _, line in decode(data).lines()
        for piece in re.findall(rf"(?:{QUOTED}|[^;])+", line)
    )
    layers = [list(map(unquoted, re.findall(rf"{QUOTED}|[^\s,]+", piece))) for piece in pieces]
    return [layer for layer in layers if layer]
