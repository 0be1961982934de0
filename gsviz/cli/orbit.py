"""`gsviz orbit`."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from contextlib import suppress

from gsviz.cli import inputs, output, running
from gsviz.core import batch
from gsviz.core.errors import LimitError, counted
from gsviz.core.graph import Graph
from gsviz.core.progress import OutOfTime, Progress
from gsviz.core.steps import replay
from gsviz.exports.orbits import ORBIT_EXPORTS, OrbitView
from gsviz.formats.builder import Reading
from gsviz.minimize.greedy import greedy_steps
from gsviz.orbit.classes import representatives
from gsviz.orbit.engines import ENGINES, compute_orbit
from gsviz.pictures.map_layout import LAYOUTS
from gsviz.pictures.placement import workspace_of

# What the greedy search may take after the deadline, to give a best-found edge count.
_GRACE_SECONDS = 0.2


def add_arguments(parser: ArgumentParser) -> None:
    inputs.add_graph_argument(parser)
    parser.add_argument("--engine", choices=ENGINES, default="auto")
    parser.add_argument(
        "--up-to-isomorphism", action="store_true", help="count isomorphic members once"
    )
    running.add_search_options(parser)
    output.add_export_options(parser, ORBIT_EXPORTS, "write the orbit itself")
    parser.add_argument("--layout", choices=LAYOUTS, default="landscape", help="for a map")


def run(options: Namespace) -> None:
    running.for_each_graph(options, solve)


def solve(reading: Reading, options: Namespace, progress: Progress) -> output.Answer:
    view = OrbitView(workspace_of(reading), options.up_to_isomorphism, options.layout, progress)
    try:
        export = ORBIT_EXPORTS[options.to].content(view) if options.to else None
        counts, engine = _counts_by_edges(reading.graph, options, progress)
    except OutOfTime:
        return _out_of_time(reading.graph, options)
    except LimitError:
        if progress.seconds_left > 0:
            raise
        return _out_of_time(reading.graph, options)
    size, fewest = sum(counts.values()), min(counts)
    record = {
        "size": size,
        "min_edges": fewest,
        "min_members": counts[fewest],
        "engine": engine,
        "optimal": True,
        "counts_by_edges": {str(edges): counts[edges] for edges in sorted(counts)},
    }
    text = (
        f"{counted(size, 'member')}{' up to isomorphism' * options.up_to_isomorphism}; "
        f"fewest edges {fewest} (proven), in {counts[fewest]:,} of them; engine {engine}"
    )
    return output.Answer(record, text, export)


def _counts_by_edges(
    graph: Graph, options: Namespace, progress: Progress
) -> tuple[dict[int, int], str]:
    if options.up_to_isomorphism:
        keys, engine = representatives(graph, options.engine, progress)
        return Counter(batch.edge_counts(keys).tolist()), engine
    orbit = compute_orbit(graph, options.engine, progress)
    return orbit.counts_by_edges, orbit.engine


def _out_of_time(graph: Graph, options: Namespace) -> output.Answer:
    fewest = graph.edge_count
    with suppress(LimitError):
        fewest = replay(graph, greedy_steps(graph, 1, Progress(_GRACE_SECONDS))).edge_count
    record = {
        "size": None,
        "min_edges": fewest,
        "min_members": None,
        "engine": options.engine,
        "optimal": False,
        "counts_by_edges": None,
    }
    return output.Answer(
        record, f"size unknown, as time ran out; fewest edges {fewest} (best found)"
    )
