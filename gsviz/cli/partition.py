"""`gsviz partition`."""

from argparse import ArgumentParser, Namespace

from gsviz.cli import common
from gsviz.core.errors import InputError, counted
from gsviz.core.progress import Progress
from gsviz.distribute.request import Request
from gsviz.distribute.search import METHODS, partition, partition_in_layers
from gsviz.exports.partitions import PARTITION_EXPORTS
from gsviz.formats.builder import Reading
from gsviz.formats.placements import read_capacities, read_layers, read_pins
from gsviz.formats.words import quoted_if_needed


def add_arguments(parser: ArgumentParser) -> None:
    common.add_graph_argument(parser)
    parser.add_argument(
        "--parts", type=int, required=True, metavar="K", help="the number of processors"
    )
    parser.add_argument("--method", choices=METHODS, help="best by default")
    parser.add_argument("--capacities", metavar="LIST", help="how many qubits each holds: 4,4,2")
    parser.add_argument(
        "--pin",
        action="append",
        default=[],
        metavar="V=P",
        help="keep vertex V on processor P, from 0",
    )
    parser.add_argument("--start", metavar="VERTEX", help="where bury-seeding begins")
    parser.add_argument(
        "--layers", help="measurement layers, as '0 1; 2 3' or a file with a line each"
    )
    common.add_search_options(parser)
    common.add_export_options(parser, PARTITION_EXPORTS, "write the assignment or a protocol")


def run(options: Namespace) -> None:
    if options.layers and options.method not in (None, "bury"):
        raise InputError("--layers places each layer with the method bury")
    options.layers = options.layers and read_layers(common.text_or_file(options.layers))
    common.for_each_graph(options, solve)


def solve(reading: Reading, options: Namespace, progress: Progress) -> common.Answer:
    capacities = read_capacities(options.capacities) if options.capacities else None
    pins, staged = read_pins(",".join(options.pin)), {}
    if options.layers:
        found, staged["bell_pairs_by_layer"] = partition_in_layers(
            reading.graph, options.parts, options.layers, capacities, pins
        )
    else:
        request = Request.of(reading.graph, options.parts, capacities, pins)
        found = partition(request, options.method or "best", progress, options.seed, options.start)
    lines = [
        f"{counted(found.bell_pairs, 'Bell pair')}; cut rank {found.cut_rank:,}; "
        f"{counted(found.cut_edges, 'cut edge')}",
        *(
            f"made layer by layer: {' + '.join(map(str, spent))} Bell pairs"
            for spent in staged.values()
        ),
        *(
            f"processor {i}: {' '.join(map(quoted_if_needed, part))}"
            for i, part in enumerate(found.parts)
        ),
    ]
    export = PARTITION_EXPORTS[options.to].content(found) if options.to else None
    return common.Answer(found.to_json() | staged, "\n".join(lines), export)
