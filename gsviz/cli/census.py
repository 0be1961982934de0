"""`gsviz census`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from gsviz.census.run import check_order, connected_classes
from gsviz.census.symbolic import find_all_orbits
from gsviz.census.totals import Totals, totals
from gsviz.cli import output, running
from gsviz.core import limits
from gsviz.core.errors import InputError, counted
from gsviz.core.progress import OutOfTime
from gsviz.exports.census import CENSUS_EXPORTS

_KEYS = ("orbits", "connected_orbits", "orbit_sizes", "classes", "connected_min_edges")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("n", metavar="N", type=int, help="the number of qubits")
    parser.add_argument("--engine", choices=("auto", "classes", "symbolic"), default="auto")
    parser.add_argument(
        "--checkpoint", type=Path, metavar="FILE", help="save the work here, and resume from it"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    running.add_search_options(parser)
    running.add_scheduler_option(parser)
    output.add_export_options(
        parser, CENSUS_EXPORTS, "list the classes, or a member of each labelled orbit"
    )


def run(options: Namespace) -> None:
    n = options.n
    if options.engine == "symbolic" and (options.to or options.checkpoint or options.scheduler):
        raise InputError("--to, --checkpoint and --scheduler need the engine classes")
    try:
        with running.progress_for(options) as progress:
            if options.engine == "symbolic":
                check_order(min(n, 1), resumable=False)
                counts = find_all_orbits(n, progress)
            else:
                classes = connected_classes(n, progress, options.checkpoint, options.scheduler)
                counts = totals(n, classes)
    except OutOfTime:
        text = "time ran out" + "; the same command goes on from the checkpoint" * bool(
            options.checkpoint
        )
        output.emit(
            options, output.Answer({"n": n, **dict.fromkeys(_KEYS), "optimal": False}, text)
        )
        return
    answer = _answer(counts)
    if not options.to:
        output.emit(options, answer)
        return
    pieces = _pieces(CENSUS_EXPORTS[options.to](n, classes))
    if options.json and not options.output:
        output.emit(options, replace(answer, export=_joined(pieces)))
        return
    for piece in pieces:
        output.write_out(options, piece)
    output.emit(options, replace(answer, export=b""))


def _pieces(lines: Iterable[str]) -> Iterator[bytes]:
    remaining = iter(lines)
    while piece := list(islice(remaining, 4096)):
        yield "".join(f"{line}\n" for line in piece).encode()


def _joined(pieces: Iterable[bytes]) -> bytes:
    whole = bytearray()
    for piece in pieces:
        whole += piece
        if len(whole) > limits.INPUT_BYTES:
            raise InputError("the list is too long for the key text; name a file with --output")
    return bytes(whole)


def _answer(counts: Totals) -> output.Answer:
    by_edges = {edges: {"orbits": o, "graphs": g} for edges, (o, g) in counts.by_min_edges.items()}
    values = counts.orbits, counts.connected_orbits, counts.orbit_sizes, counts.classes, by_edges
    lines = [
        f"{counted(counts.order, 'qubit')}: {counted(counts.orbits, 'labelled orbit')}, "
        f"{counts.connected_orbits:,} of them connected, "
        f"in {counted(counts.classes, 'class', 'classes')}",
        "checked: the orbits hold every graph",
        f"{'fewest edges':>12} {'connected orbits':>18} {'their graphs':>26}",
        *(f"{edges:12} {o:18,} {g:26,}" for edges, (o, g) in counts.by_min_edges.items()),
    ]
    return output.Answer(
        {"n": counts.order, **dict(zip(_KEYS, values, strict=True)), "optimal": True},
        "\n".join(lines),
    )
