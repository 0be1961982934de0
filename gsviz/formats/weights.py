"""Weights of vertex pairs: a line `u v weight` each, and `default weight` for all other pairs."""

import math
import re

from gsviz.core.costs import Costs
from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.formats.cells import EDGE_COLUMN, NUMBER, delimiter_of, rows_of
from gsviz.formats.source import decode
from gsviz.formats.words import CONNECTOR

_FORBIDDING = {"inf", "+inf", "infinity", "∞", "forbidden"}


def read_weights(data: str | bytes, graph: Graph) -> Costs:
    source = decode(data)
    if source.sample and not re.search(r"(?:\d|inf\w*|∞|forbidden)\W*$", source.sample[0], re.I):
        source = source.without_title()
    weights: dict[frozenset[str], float] = {}
    default = 1.0
    rows = list(rows_of(source, delimiter_of(source)))
    if not rows:
        raise InputError("the weights are empty; give lines such as: 0 1 2.5")
    if all(map(EDGE_COLUMN.fullmatch, rows[0][1][:2])) and not NUMBER.fullmatch(rows[0][1][-1]):
        del rows[0]
    for number, cells in rows:
        try:
            if len(cells) == 1:
                cells = cells[0].split()
            if len(cells) == 2 and cells[0].lower().rstrip(":") == "default":
                default = _weight(cells[1])
                continue
            pair, weight = _pair(cells[:-1], graph), _weight(cells[-1])
            if weights.setdefault(pair, weight) != weight:
                raise InputError(f"this pair already weighs {weights[pair]:g}")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    return Costs(weights, default=default)


def _pair(cells: list[str], graph: Graph) -> frozenset[str]:
    if len(cells) != 2:
        cells = [end.strip() for end in CONNECTOR.split(re.sub("[:=]$", "", " ".join(cells)))]
    if len(cells) != 2:
        raise InputError("two vertices and a weight are needed, as in: 0 1 2.5")
    graph.pair(*cells)
    return frozenset(cells)


def _weight(cell: str) -> float:
    if cell.lower() in _FORBIDDING:
        return math.inf
    if not NUMBER.fullmatch(cell) or abs(weight := float(cell.replace(",", "."))) > 1e100:
        raise InputError(f"the weight {quoted(cell)} is no number; inf forbids an edge")
    if weight < 0:
        raise InputError(f"the weight {cell} is negative")
    return weight
