"""From a stabilizer state to a graph and single-qubit gates. Qubits are never permuted."""

from dataclasses import dataclass, field

import numpy as np
import stim

from gsviz.core import cliffords, limits
from gsviz.core.cliffords import Word
from gsviz.core.errors import InputError, LimitError, quoted
from gsviz.core.graph import Graph
from gsviz.formats.builder import Reading

_ONLY_GATES_FOR_GRAPHS = "use H on every qubit and then CZ gates, which has no such limit"
_RESETS = {"R": (), "RZ": (), "RX": ("H",), "RY": ("H", "S")}


def check_qubits(count: int, instead: str = "give the graph's edges instead") -> None:
    if count > limits.STATE_QUBITS:
        raise LimitError(
            f"the state has more than {limits.STATE_QUBITS:,} qubits, the limit; {instead}"
        )


def reading_of_state(simulator: stim.TableauSimulator) -> Reading:
    """A graph state gives its own graph and no gates. The simulator is used up."""
    n = simulator.num_qubits
    _, _, x, z, _, _ = simulator.current_inverse_tableau().inverse().to_numpy()
    table = np.hstack([x, z])
    turned = sorted(set(range(n)) - set(_eliminate(table, n)))
    table[:, turned + [n + q for q in turned]] = table[:, [n + q for q in turned] + turned]
    _eliminate(table, n)
    phased = np.flatnonzero(table[:, n:].diagonal()).tolist()
    first, second = np.nonzero(np.triu(table[:, n:], 1))
    graph = Graph.numbered(n, zip(first.tolist(), second.tolist(), strict=True))

    simulator.h(*turned)
    simulator.s_dag(*phased)
    simulator.cz(*(qubit for edge in graph.edges for qubit in edge))
    flipped = [qubit for qubit in range(n) if simulator.peek_x(qubit) < 0]
    words: list[Word] = [()] * n
    for gate, qubits in (("Z", flipped), ("S", phased), ("H", turned)):
        for qubit in qubits:
            words[qubit] = cliffords.followed_by(words[qubit], gate)
    return Reading(graph, _notes(words), local_gates=tuple(words))


def _eliminate(table: np.ndarray, columns: int) -> list[int]:
    """Reduces the first columns over GF(2), in place, and gives those that have a pivot."""
    pivots: list[int] = []
    for column in range(columns):
        row = len(pivots)
        if len(candidates := np.flatnonzero(table[row:, column])):
            table[[row, row + candidates[0]]] = table[[row + candidates[0], row]]
            others = np.flatnonzero(table[:, column])
            table[others[others != row]] ^= table[row]
            pivots.append(column)
    return pivots


def _notes(words: list[Word]) -> tuple[str, ...]:
    qubits: dict[Word, list[str]] = {}
    for qubit, word in enumerate(words):
        qubits.setdefault(word, []).append(str(qubit))
    gates = "; ".join(
        f"{' then '.join(word)} on {', '.join(on)}" for word, on in qubits.items() if word
    )
    return (f"the input is no graph state, but this graph's state followed by {gates}",) * bool(
        gates
    )


@dataclass
class GateList:
    """A circuit's gates under Stim's names, as a reader finds them."""

    qubits: int = 0
    line: int = 1
    gates: list[tuple[str, list[int]]] = field(default_factory=list)
    _size: int = 0
    _touched: set[int] = field(default_factory=set)
    _measured: dict[int, int] = field(default_factory=dict)

    def error(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {cause}")

    def not_clifford(self, name: str) -> InputError:
        return self.error(
            f"{quoted(name)} is no Clifford gate that gsviz knows, so it makes no graph state"
        )

    def declare(self, qubits: int) -> None:
        if qubits > self.qubits:
            limits.check_graph_size(qubits, place=f"line {self.line}: the circuit")
            self.qubits = qubits

    def spend(self, targets: int) -> None:
        self._size += targets
        if self._size > limits.CIRCUIT_TARGETS:
            raise LimitError(
                f"line {self.line}: the circuit's gates name more than "
                f"{limits.CIRCUIT_TARGETS:,} qubits in all, the limit"
            )

    def add(self, name: str, targets: list[int]) -> None:
        self.spend(len(targets))
        self.declare(max(targets, default=-1) + 1)
        if self._measured and (again := self._measured.keys() & targets):
            self.line = self._measured[min(again)]
            raise self.error("a measurement before the end; the state would depend on its outcome")
        if name in _RESETS:
            if not self._touched.isdisjoint(targets):
                raise self.error("a reset of a qubit in use; the state would not be pure")
            self.gates += [(gate, targets) for gate in _RESETS[name]]
        else:
            self.gates.append((name, targets))
        if _RESETS.get(name) != ():
            self._touched.update(targets)

    def measure(self, targets: list[int]) -> None:
        self.declare(max(targets, default=-1) + 1)
        self._measured |= dict.fromkeys(targets, self.line)

    def finish(self) -> Reading:
        reading = self._plain_graph() or self._simulated()
        note = ("the measurements at the end were left out",) * bool(self._measured)
        return Reading(reading.graph, note + reading.notes, local_gates=reading.local_gates)

    def _plain_graph(self) -> Reading | None:
        """One H on each qubit and then CZs needs no simulation, however large it is."""
        ready: set[int] = set()
        edges: set[tuple[int, int]] = set()
        for name, targets in self.gates:
            if name == "H" and ready.isdisjoint(targets) and len(set(targets)) == len(targets):
                ready.update(targets)
            elif name == "CZ" and ready.issuperset(targets):
                for u, v in zip(targets[::2], targets[1::2], strict=True):
                    edges ^= {(u, v) if u < v else (v, u)}
            else:
                return None
        limits.check_graph_size(self.qubits, len(edges), "the circuit")
        return Reading(Graph.numbered(self.qubits, edges)) if len(ready) == self.qubits else None

    def _simulated(self) -> Reading:
        check_qubits(self.qubits, _ONLY_GATES_FOR_GRAPHS)
        simulator = stim.TableauSimulator()
        simulator.set_num_qubits(self.qubits)
        lines = (" ".join([name, *map(str, targets)]) for name, targets in self.gates)
        simulator.do(stim.Circuit("\n".join(lines)))
        return reading_of_state(simulator)
