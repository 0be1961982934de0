"""The limit on how deep brackets nest, checked before any parser sees the text."""

import re

import numpy as np

from gsviz.core import limits
from gsviz.core.errors import LimitError

_OTHER_BYTES = bytes(set(range(256)) - set(b'()[]{}"\n'))
_PIECE = 2**20


def check_nesting(text: str) -> None:
    """Brackets between double quotes do not count."""
    unescaped = text.replace("\\\\", "").replace('\\"', "")
    marks = unescaped.encode().translate(None, _OTHER_BYTES).replace(b'""', b"")
    marks = re.sub(rb'"[^"\n]*"', b"", marks)
    change = np.zeros(256, np.int8)
    change[list(b"([{")], change[list(b")]}")] = 1, -1
    depth = 0
    for start in range(0, len(marks), _PIECE):
        depths = depth + np.cumsum(change[np.frombuffer(marks[start : start + _PIECE], np.uint8)])
        if depths.max() > limits.NESTING:
            line = marks.count(b"\n", 0, start + int(np.argmax(depths > limits.NESTING))) + 1
            raise too_deep(line)
        depth = max(0, int(depths[-1]))


def too_deep(line: int) -> LimitError:
    return LimitError(f"line {line}: the input nests more than {limits.NESTING} deep, the limit")
