"""The Fourier operator's diagram as something to look at."""

from gsviz.pictures.decision import Layered
from gsviz.quidd.fourier import column_bits
from gsviz.quidd.matrix import QuIDD, root_of
from gsviz.quidd.nodes import Edge
from gsviz.quidd.numbers import ONE, Number, Root, exponent_of

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def variable_names(n: int, order: str) -> list[str]:
    return [name for i, bit in enumerate(column_bits(n, order)) for name in (f"C{bit}", f"R{i}")]


def layered_fourier(diagram: QuIDD, order: str) -> Layered:
    n = diagram.qubits

    def power(number: Number) -> str:
        assert isinstance(number, Root)
        return "1" if number == ONE else "ω" + str(exponent_of(number, n)).translate(_RAISED)

    def link(edge: Edge) -> tuple[Edge, str]:
        return (
            ((ONE, edge[1]), "" if edge[0] == ONE else power(edge[0]))
            if diagram.weighted
            else (edge, "")
        )

    def describe(edge: Edge) -> tuple[int, str, list[tuple[Edge, str]]]:
        node = edge[1]
        return (
            (node.level, "", [link(node.low), link(node.high)])
            if node
            else (2 * n, power(edge[0]), [])
        )

    return Layered.explore(variable_names(n, order), root_of(diagram), describe)
