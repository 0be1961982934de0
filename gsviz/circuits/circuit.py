"""A preparation circuit, and its check in Stim."""

from dataclasses import dataclass

import stim

from gsviz.core.cliffords import Word, stabilizer_generators
from gsviz.core.graph import Graph, Pair


@dataclass(frozen=True)
class Layer:
    """Single-qubit gates, then CZs on disjoint pairs."""

    local: tuple[tuple[int, Word], ...]
    pairs: tuple[Pair, ...]


@dataclass(frozen=True)
class Circuit:
    """Makes the state of `graph` from |0…0⟩. Qubit i is vertex i."""

    graph: Graph
    layers: tuple[Layer, ...]

    @property
    def two_qubit_gates(self) -> int:
        return sum(len(layer.pairs) for layer in self.layers)

    @property
    def depth(self) -> int:
        """Layers of two-qubit gates."""
        return sum(bool(layer.pairs) for layer in self.layers)

    def to_stim(self) -> str:
        blocks = []
        for layer in self.layers:
            targets: dict[tuple[int, str], list[int]] = {}
            for qubit, word in layer.local:
                for turn, gate in enumerate(word):
                    targets.setdefault((turn, gate), []).append(qubit)
            lines = [
                " ".join([gate, *map(str, targets[turn, gate])]) for turn, gate in sorted(targets)
            ]
            if layer.pairs:
                lines.append("CZ " + " ".join(f"{u} {v}" for u, v in layer.pairs))
            blocks.append("\n".join(lines))
        return "\nTICK\n".join(blocks) + "\n"

    def check(self) -> None:
        """Runs the text in Stim: each generator must come out as +1."""
        simulator = stim.TableauSimulator()
        simulator.do(stim.Circuit(self.to_stim()))
        for generator in stabilizer_generators(self.graph):
            if simulator.peek_observable_expectation(stim.PauliString(generator)) != 1:
                raise AssertionError(f"the circuit's state is not stabilized by {generator}")
