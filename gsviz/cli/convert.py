"""`gsviz convert`."""

from argparse import ArgumentParser, Namespace

from gsviz.cli import common
from gsviz.exports.graphs import GRAPH_EXPORTS, Drawn
from gsviz.pictures.placement import workspace_of


def add_arguments(parser: ArgumentParser) -> None:
    common.add_graph_argument(parser)
    common.add_export_options(parser, GRAPH_EXPORTS, "the format to write, edges by default")


def run(options: Namespace) -> None:
    for reading in common.readings_in(options.graph, options.format):
        export = None
        if options.to or not options.json:
            export = GRAPH_EXPORTS[options.to or "edges"].content(Drawn(workspace_of(reading)))
        record = reading.graph.to_json() if options.json else {}
        if any(reading.local_gates):
            record["local_gates"] = dict(
                zip(reading.graph.labels, reading.local_gates, strict=True)
            )
        common.emit(options, common.Answer(record, "", export))
