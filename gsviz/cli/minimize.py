"""`gsviz minimize`."""

from argparse import ArgumentParser, Namespace

from gsviz.cli import common
from gsviz.core.errors import counted
from gsviz.exports.graphs import STEP_EXPORTS
from gsviz.formats.edge_list import in_one_line
from gsviz.minimize.search import METHODS, minimize


def add_arguments(parser: ArgumentParser) -> None:
    common.add_graph_argument(parser)
    parser.add_argument("--method", choices=METHODS, default="auto")
    parser.add_argument(
        "--depth", type=int, default=1, metavar="D", help="how many steps greedy looks ahead"
    )
    common.add_search_options(parser)
    common.add_export_options(parser, STEP_EXPORTS, "draw the steps")


def run(options: Namespace) -> None:
    for reading in common.readings_in(options.graph, options.format):
        graph = reading.graph
        with common.progress_for(options) as progress:
            found = minimize(graph, options.method, options.depth, progress)
        record = {
            "graph": found.graph.to_json(),
            "edge_count": found.graph.edge_count,
            "steps": found.steps,
            "optimal": found.optimal,
            "method": found.method,
        }
        text = (
            f"{counted(found.graph.edge_count, 'edge')} "
            f"({'proven fewest' if found.optimal else 'best found'}), from {graph.edge_count:,}\n"
            f"steps: {common.steps_text(found.steps)}\n"
            f"graph: {in_one_line(found.graph)}"
        )
        common.emit(options, record, text, common.steps_export(options, reading, found.steps))
