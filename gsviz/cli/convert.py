"""`gsviz convert`."""

import json
from argparse import ArgumentParser, Namespace

from gsviz.cli import common
from gsviz.formats.registry import WRITERS, write_graph


def add_arguments(parser: ArgumentParser) -> None:
    common.add_graph_argument(parser)
    parser.add_argument("--to", choices=WRITERS, metavar="FORMAT", help=", ".join(WRITERS))


def run(options: Namespace) -> None:
    for graph in common.graphs_in(options.graph, options.format):
        if options.json:
            text = {"text": write_graph(graph, options.to)} if options.to else {}
            print(json.dumps(graph.to_json() | text))
        else:
            print(write_graph(graph, options.to or "edges"), end="")
