"""What the commands share: reading GRAPH, the search options, and printing."""

import json
import math
import re
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from gsviz.cli import streams
from gsviz.core import limits
from gsviz.core.cluster import Cluster
from gsviz.core.errors import InputError, quoted
from gsviz.core.families import FAMILIES
from gsviz.core.progress import Progress
from gsviz.core.steps import Step, describe_step
from gsviz.exports.graphs import STEP_EXPORTS, Drawn, Walk
from gsviz.formats.builder import Reading
from gsviz.formats.reader import AmbiguousError, read_graphs
from gsviz.formats.registry import READERS
from gsviz.pictures.placement import workspace_of

GRAPH_HELP = "a file, - for standard input, a family such as ring:5, or the graph's text"
# What is taken for a file even if there is none, so that a slip in its name is no graph.
_FILE_NAME = re.compile(
    r"[\w~./\\: -]*\.[A-Za-z]\w{1,7}|(?:\.{0,2}/|~/|\.{1,2}\\|[A-Za-z]:[\\/]).{3,}"
    r"|[^\W\d][\w.-]*+(?:/[\w.()-]*+)++"
    r"|.*\.(?i:txt|[ct]sv|[gs]6|json|gml|graphml|xml|dot|gv|tgf|stim|qasm|stab|edges"
    r"|edgelist|adjlist|col|dimacs|dat|xlsx?)"
)
# The formats with a line for each graph, whose files can follow one another.
_BATCH_FORMATS = ("graph6", "sparse6")


def add_input_options(parser: ArgumentParser, what: str = "the input") -> None:
    parser.add_argument("--format", help=f"how to read {what}, if in doubt: {', '.join(READERS)}")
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


def add_scheduler_option(parser: ArgumentParser) -> None:
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster there")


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
        return streams.read(limits.INPUT_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(limits.INPUT_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {quoted(name, 200)}: {error.strerror}") from None


def _names_file(argument: str) -> bool:
    """A folder does not hide the family of its name."""
    try:
        if argument and Path(argument).exists():
            family = argument.lower().partition(":")[0] in FAMILIES
            return not (family and Path(argument).is_dir())
    except (OSError, ValueError):  # Too long, or otherwise no path.
        return False
    return bool(_FILE_NAME.fullmatch(argument))


def text_or_file(argument: str) -> str | bytes:
    return read_file(argument) if argument == "-" or _names_file(argument) else argument


def readings_in(
    argument: str, format: str | None, only_in_doubt: bool = False
) -> Iterator[Reading]:
    from_file = argument != "-" and _names_file(argument)
    data = text_or_file(argument)
    suffix = Path(argument).suffix if from_file else ""
    try:
        try:
            readings = read_graphs(data, None if only_in_doubt else format, suffix)
        except AmbiguousError:
            if not format:
                raise
            readings = read_graphs(data, format, suffix)
        for reading in readings:
            for text in reading.notes:
                note(text)
            yield reading
    except InputError as error:
        if not from_file:
            raise
        raise type(error)(f"{quoted(argument, 200)}, {error}") from None


def batch_in(options: Namespace) -> Iterator[Reading]:
    """The graphs of GRAPH. Two files of most formats make no file, so that is refused first."""
    readings = readings_in(options.graph, options.format)
    if not options.to or options.to in _BATCH_FORMATS or (options.json and not options.output):
        return readings
    if len(first := list(islice(readings, 2))) > 1:
        raise InputError(
            f"the input holds several graphs, and a file of --to {options.to} holds one result; "
            "give one graph at a time, or use --json without --output for each in the key text"
        )
    return iter(first)


def note(text: str) -> None:
    streams.tell(f"note: {text}")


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


@dataclass(frozen=True)
class Answer:
    """A result for programs, for people, and in the format that --to names."""

    record: Mapping[str, object]
    text: str
    export: bytes | None = None


Solver = Callable[[Reading, Namespace, Progress], Answer]


def for_each_graph(options: Namespace, solve: Solver) -> None:
    readings = batch_in(options)
    work = partial(_solved, solve, copy(options))
    scheduler = getattr(options, "scheduler", None)
    with Cluster(scheduler) as cluster:
        for answer in (
            cluster.map(work, readings, Progress(), together=1)
            if scheduler
            else map(work, readings)
        ):
            emit(options, answer)


def _solved(solve: Solver, options: Namespace, reading: Reading) -> Answer:
    with progress_for(options) as progress:
        return solve(reading, options, progress)


def emit(options: Namespace, answer: Answer) -> None:
    """An export goes to --output if there is one; else in place of the text, or into the JSON."""
    record = answer.record
    if answer.export is not None:
        if options.output or not options.json or options.to in ("png", "gif"):
            write_out(options, answer.export)
            if not options.output:
                return
        else:
            record = {**record, "text": answer.export.decode()}
    elif options.to:
        note(f"there is no result to write as {options.to}")
        if not (options.json or options.output):  # Standard output is the file.
            note(answer.text)
            return
    if options.json or answer.text:
        streams.write(f"{json.dumps(record) if options.json else answer.text}\n")


def add_export_options(parser: ArgumentParser, formats: Iterable[str], what: str) -> None:
    names = list(formats)
    parser.add_argument("--to", choices=names, metavar="FORMAT", help=f"{what}: {', '.join(names)}")
    parser.add_argument("--output", "-o", metavar="FILE", help="write that to a file")


def write_out(options: Namespace, content: bytes) -> None:
    """To --output or standard output. A batch's results follow one another."""
    if options.output:
        try:
            with Path(options.output).open("ab" if hasattr(options, "wrote") else "wb") as file:
                options.wrote = file.write(content)
        except OSError as error:
            raise InputError(
                f"cannot write {quoted(options.output, 200)}: {error.strerror}"
            ) from None
    elif options.to in ("png", "gif") and (options.json or (sys.stdout and sys.stdout.isatty())):
        raise InputError(f"{options.to} is no text; name a file with --output")
    else:
        streams.write(content)


def local_gates_of(reading: Reading) -> dict[str, object]:
    """The key for a state that is no graph state: the gates that make it from the graph's."""
    if not any(reading.local_gates):
        return {}
    return {"local_gates": dict(zip(reading.graph.labels, reading.local_gates, strict=True))}


def steps_export(options: Namespace, reading: Reading, steps: Sequence[Step]) -> bytes | None:
    if options.to not in STEP_EXPORTS:
        return None
    frame = Drawn(workspace_of(reading)).frame
    return STEP_EXPORTS[options.to].content(Walk(reading.graph, steps, frame))


def steps_text(steps: Iterable[Step]) -> str:
    return ", ".join(map(describe_step, steps)) or "none"
