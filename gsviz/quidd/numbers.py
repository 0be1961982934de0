"""The numbers in a diagram. Roots of unity stay exact for as long as they are only multiplied."""

import cmath
import math
from typing import NamedTuple

_TURN = 2**64
_DIGITS = 12


class Root(NamedTuple):
    """exp(2πi · turn / 2^64)."""

    turn: int


Number = Root | complex
ONE, ZERO = Root(0), 0j


def root(exponent: int, qubits: int) -> Root:
    """The 2^qubits-th root of unity to this power."""
    return Root((exponent << 64 - qubits) % _TURN)


def exponent_of(number: Root, qubits: int) -> int:
    return number.turn >> 64 - qubits


def root_order(number: Root) -> int:
    """The least n for which it is a 2^n-th root of unity."""
    return 65 - (number.turn & -number.turn or _TURN).bit_length()


def value(number: Number) -> complex:
    return cmath.exp(2j * math.pi * number.turn / _TURN) if isinstance(number, Root) else number


def rounded(z: complex) -> Number:
    """To twelve digits of its size, so that equal results of different sums meet."""
    if not z:
        return ZERO
    digits = _DIGITS - math.ceil(math.log10(abs(z)) - 0.3)
    z = complex(round(z.real, digits), round(z.imag, digits))
    return root((1, 1j, -1, -1j).index(z), 2) if z in (1, 1j, -1, -1j) else z


def times(a: Number, b: Number) -> Number:
    if isinstance(a, Root) and isinstance(b, Root):
        return Root((a.turn + b.turn) % _TURN)
    return rounded(value(a) * value(b))


def over(a: Number, b: Number) -> Number:
    if isinstance(a, Root) and isinstance(b, Root):
        return Root((a.turn - b.turn) % _TURN)
    return rounded(value(a) / value(b))


def plus(a: Number, b: Number) -> Number:
    if ZERO in (a, b):
        return a if b == ZERO else b
    total = value(a) + value(b)
    return rounded(total) if abs(total) > 10 ** (2 - _DIGITS) * abs(value(a)) else ZERO
