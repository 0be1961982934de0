"""What the commands share: reading GRAPH, the search options, and printing."""

import json
import math
import re
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from gsviz.core import limits
from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.core.progress import Progress
from gsviz.core.steps import Step, describe_step
from gsviz.formats.reader import read_graphs
from gsviz.formats.registry import READERS
from gsviz.formats.words import quoted_if_needed

GRAPH_HELP = "a file, - for standard input, a family such as ring:5, or the graph's text"
_FILE_NAME = re.compile(r"[\w~./\\: -]*\.[A-Za-z]\w{1,7}|(?:\.{0,2}|~)/[\w./-]+")


def add_input_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", help=f"how to read the input, if in doubt: {', '.join(READERS)}"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object per graph")


def add_graph_argument(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=GRAPH_HELP)
    add_input_options(parser)


def add_search_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="stop with the best so far, per graph",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random choices")


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{quoted(text)} is no number of seconds")


def read_file(name: str) -> bytes:
    """Reads one byte past the limit, so that the reader can refuse the rest unseen."""
    if name == "-":
        return sys.stdin.buffer.read(limits.INPUT_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(limits.INPUT_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {quoted(name, 200)}: {error.strerror}") from None


def _names_file(argument: str) -> bool:
    try:
        return bool(argument) and (Path(argument).exists() or bool(_FILE_NAME.fullmatch(argument)))
    except (OSError, ValueError):  # Too long, or otherwise no path.
        return False


def graphs_in(argument: str, format: str | None) -> Iterator[Graph]:
    from_file = argument != "-" and _names_file(argument)
    data = read_file(argument) if from_file or argument == "-" else argument
    try:
        for reading in read_graphs(data, format, Path(argument).suffix if from_file else ""):
            for text in reading.notes:
                note(text)
            yield reading.graph
    except InputError as error:
        raise InputError(f"{quoted(argument, 200)}, {error}" if from_file else str(error)) from None


def note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


@contextmanager
def progress_for(options: Namespace) -> Iterator[Progress]:
    """On a terminal, work that takes over a second shows how far it is."""
    next_time = time.monotonic() + 1
    width = 0

    def show(fraction: float, activity: str) -> None:
        nonlocal next_time, width
        if time.monotonic() >= next_time:
            next_time = time.monotonic() + 0.2
            line = f"{fraction:4.0%} {activity}".ljust(width)
            width = len(line)
            print(line, end="\r", file=sys.stderr, flush=True)

    try:
        yield Progress(options.time_limit, show if sys.stderr.isatty() else None)
    finally:
        if width:
            print(" " * width, end="\r", file=sys.stderr)


def emit(options: Namespace, record: Mapping[str, object], text: str) -> None:
    print(json.dumps(record) if options.json else text, flush=True)


def edges_text(graph: Graph) -> str:
    edges = ["-".join(map(quoted_if_needed, edge)) for edge in graph.labelled_edges()]
    return ", ".join([*edges, *map(quoted_if_needed, graph.isolated_labels())]) or "[]"


def steps_text(steps: Iterable[Step]) -> str:
    return ", ".join(map(describe_step, steps)) or "none"
