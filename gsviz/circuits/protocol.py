"""Steps on a graph state as a Stim circuit, with measurements and their corrections."""

from collections.abc import Iterable, Sequence

import stim

from gsviz.core import cliffords
from gsviz.core.cliffords import Word, stabilizer_generators
from gsviz.core.graph import Graph, bits
from gsviz.core.steps import Step, apply_step


class Protocol:
    """Keeps the graph that the lines so far have made. Single-qubit gates wait, to be merged."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.rows = list(graph.rows)
        self.lines: list[str] = []
        self.waiting: list[Word] = [()] * graph.order

    def flush(self, qubits: Iterable[int]) -> None:
        for qubit in qubits:
            self.lines += [f"{gate} {qubit}" for gate in self.waiting[qubit]]
            self.waiting[qubit] = ()

    def take(self, step: Step) -> None:
        """A measured qubit is left in |+⟩, as the isolated vertex that it becomes."""
        v = self.graph.index(step[1])
        neighbours = list(bits(self.rows[v]))
        if step[0] == "flip":
            self.flush(pair := self.graph.pair(*step[1:]))
            self.lines.append(f"CZ {pair[0]} {pair[1]}")
        elif step[0] == "delete" and neighbours:
            self.flush([v, *neighbours])
            self.lines += [f"MR {v}", "CZ " + " ".join(f"rec[-1] {u}" for u in neighbours)]
            self.waiting[v] = ("H",)
        elif len(neighbours) > 1:
            for qubit in (v, *neighbours):
                gate = cliffords.LC_CENTRE if qubit == v else cliffords.LC_NEIGHBOUR
                self.waiting[qubit] = cliffords.followed_by(self.waiting[qubit], gate)
        apply_step(self.graph, self.rows, step)


def local_gates(graph: Graph, steps: Sequence[Step]) -> dict[str, Word]:
    """What a sequence of LC steps does to each qubit."""
    protocol = Protocol(graph)
    for step in steps:
        protocol.take(step)
    return dict(zip(graph.labels, protocol.waiting, strict=True))


def steps_as_stim(source: Graph, steps: Sequence[Step]) -> str:
    """The circuit first makes the source's state, so that it runs as it is."""
    protocol = Protocol(source)
    for step in steps:
        protocol.take(step)
    protocol.flush(range(source.order))
    start = [f"H {qubit}" for qubit in range(source.order)] + [
        f"CZ {u} {v}" for u, v in source.edges
    ]
    text = "\n".join(
        ["# The source's state.", *start, "TICK", "# The transformation.", *protocol.lines, ""]
    )
    check_makes(text, source.with_rows(protocol.rows))
    return text


def check_makes(text: str, graph: Graph) -> None:
    """Stim simulates the circuit 256 times: each generator must be +1 whatever was measured."""
    circuit = stim.Circuit(text)
    start = stim.Circuit()
    start.append("R", range(max(circuit.num_qubits, graph.order)))
    flows = [stim.Flow(output=stim.PauliString(each)) for each in stabilizer_generators(graph)]
    if not (start + circuit).has_all_flows(flows):
        raise AssertionError("the circuit does not make the graph state")
