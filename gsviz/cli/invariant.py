"""`gsviz invariant`."""

from argparse import ArgumentParser, Namespace

from gsviz.cli import inputs, output, running
from gsviz.core.progress import OutOfTime, Progress
from gsviz.formats.builder import Reading
from gsviz.invariants import estimation
from gsviz.invariants.subgraphs import subgraph_counts


def add_arguments(parser: ArgumentParser) -> None:
    inputs.add_graph_argument(parser)
    parser.add_argument(
        "--simulate", action="store_true", help="also run the phase estimation circuit, exactly"
    )
    parser.add_argument("--shots", type=int, metavar="N", help="also measure that circuit N times")
    running.add_search_options(parser)
    output.add_export_options(parser, ["qasm"], "write the circuit")


def run(options: Namespace) -> None:
    running.for_each_graph(options, solve)


def solve(reading: Reading, options: Namespace, progress: Progress) -> output.Answer:
    graph = reading.graph
    export = estimation.to_qasm(graph).encode() if options.to else None
    if export and not options.json:
        return output.Answer({}, "", export)
    columns: dict[str, list[int] | list[float]] = {}
    try:
        if options.simulate or options.shots is not None:
            probabilities = estimation.outcome_probabilities(graph, progress)[
                : graph.edge_count + 1
            ]
            columns["probabilities"] = probabilities.round(12).tolist()
        if options.shots is not None:
            columns["shot_counts"] = estimation.sample(probabilities, options.shots, options.seed)
        columns = {"subgraph_counts": subgraph_counts(graph, progress), **columns}
    except OutOfTime:
        return output.Answer({"subgraph_counts": None, "optimal": False}, "time ran out")
    lines = ["edges" + "".join(f"{name.replace('_', ' '):>18}" for name in columns)]
    lines += [
        f"{e:5}" + "".join(f"{cell:18,}" for cell in row)
        for e, row in enumerate(zip(*columns.values(), strict=True))
    ]
    return output.Answer(columns, "\n".join(lines), export)
