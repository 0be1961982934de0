"""`gsviz prepare`."""

from argparse import ArgumentParser, Namespace

from gsviz.circuits.prepare import METHODS, prepare
from gsviz.cli import inputs, output, running
from gsviz.core.errors import counted
from gsviz.core.progress import Progress
from gsviz.exports.circuits import CIRCUIT_EXPORTS
from gsviz.formats.builder import Reading

_ALIASES = {"qasm": "qasm2"}


def add_arguments(parser: ArgumentParser) -> None:
    inputs.add_graph_argument(parser)
    parser.add_argument("--method", choices=METHODS, default="best")
    running.add_search_options(parser)
    running.add_scheduler_option(parser)
    output.add_export_options(parser, [*CIRCUIT_EXPORTS, *_ALIASES], "write the circuit alone")


def run(options: Namespace) -> None:
    running.for_each_graph(options, solve)


def solve(reading: Reading, options: Namespace, progress: Progress) -> output.Answer:
    found = prepare(reading.graph, options.method, progress, options.seed)
    circuit = found.circuit
    record = {
        "two_qubit_gates": circuit.two_qubit_gates,
        "depth": circuit.depth,
        "optimal": found.optimal,
        "stim": circuit.to_stim(),
        "vertices": reading.graph.labels,
        **output.local_gates_of(reading),
    }
    remark = ""
    if any(reading.local_gates):
        remark = "the circuit makes the graph's state; for the input's, add these gates: "
        remark += ", ".join(
            f"{gate} {qubit}" for qubit, word in enumerate(reading.local_gates) for gate in word
        )
        output.note(remark)
    text = (
        f"# {counted(circuit.two_qubit_gates, 'two-qubit gate')} "
        f"({'proven fewest' if found.optimal else 'not proven fewest'}) in "
        f"{counted(circuit.depth, 'layer')}; checked in Stim\n"
        + f"# {remark}\n" * bool(remark)
        + CIRCUIT_EXPORTS["stim"].content(circuit).decode().rstrip()
    )
    export = (
        CIRCUIT_EXPORTS[_ALIASES.get(options.to, options.to)].content(circuit)
        if options.to
        else None
    )
    return output.Answer(record, text, export)
