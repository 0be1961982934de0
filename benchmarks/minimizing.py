"""The searches for the fewest edges, against graphstate-opt. Takes about a quarter of an hour."""

import multiprocessing
from collections.abc import Iterator
from statistics import median

import networkx as nx

from benchmarks.measure import isolated, peak_megabytes, random_graph, table, timed, verdict
from gsviz.core.graph import Graph
from gsviz.core.progress import Progress
from gsviz.minimize.search import minimize

PATIENCE = 60


def as_networkx(graph: Graph) -> nx.Graph:
    result = nx.empty_graph(graph.order)
    result.add_edges_from(graph.edges)
    return result


def proof(graph: Graph) -> float:
    assert minimize(graph, "exact").optimal
    return peak_megabytes()


def proofs() -> Iterator[list[object]]:
    for n, seeds, target in ((16, 5, None), (20, 5, 5), (24, 3, 60)):
        runs = [
            isolated(proof, random_graph(n, seed), warm_up=(random_graph(12, 0),))
            for seed in range(seeds)
        ]
        worst, memory = max(run[0] for run in runs), max(run[2] for run in runs)
        judged = f"{target} s: {verdict(worst <= target and memory < 1024)}" if target else ""
        yield [n, seeds, median(run[0] for run in runs), worst, round(memory), judged]


def annealing_hits() -> Iterator[list[object]]:
    graphs = [random_graph(n, seed) for n in range(12, 21) for seed in range(7)]
    hits = sum(
        minimize(g, "anneal", progress=Progress(1)).cost == minimize(g, "exact").cost
        for g in graphs
    )
    yield [len(graphs), hits, verdict(hits >= 0.95 * len(graphs))]


def against_their_annealer() -> Iterator[list[object]]:
    from graphstate_opt.edm_sa import edm_sa

    for n in (50, 100):
        for seed in range(3):
            graph = random_graph(n, seed)
            probe, _ = timed(edm_sa, as_networkx(graph), 20, 100)
            steps, seconds = int(20 * 10 / probe), 0.0
            while seconds < 10:
                seconds, (theirs, _, _) = timed(edm_sa, as_networkx(graph), steps, 100)
                steps = int(steps * 11 / seconds)
            ours = minimize(graph, "anneal", progress=Progress(1)).graph.edge_count
            yield [
                n,
                graph.edge_count,
                ours,
                theirs.number_of_edges(),
                round(seconds),
                verdict(ours <= theirs.number_of_edges()),
            ]


def integer_program(graph: Graph) -> tuple[float, int]:
    from graphstate_opt.edm_ilp import edm_ilp

    seconds, (_, edges, _) = timed(edm_ilp, as_networkx(graph))
    return seconds, edges


def against_their_integer_program() -> Iterator[list[object]]:
    """It runs on CVXPY's default solver, and is ended after a minute."""
    for seed in range(2):
        graph = random_graph(12, seed)
        ours, found = timed(minimize, graph, "exact", repeats=3)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            pool.apply(integer_program, (random_graph(3, 0),))
            try:
                theirs, edges = pool.apply_async(integer_program, (graph,)).get(PATIENCE)
            except multiprocessing.TimeoutError:
                theirs, edges = PATIENCE, found.cost
        assert found.optimal and found.cost == edges
        over = "over " * (theirs == PATIENCE)
        yield [
            seed,
            1000 * ours,
            f"{over}{theirs:.0f}",
            f"{over}{theirs / ours:,.0f}×",
            verdict(theirs / ours >= 1000),
        ]


if __name__ == "__main__":
    table("Proven minimum", "vertices | graphs | median, s | worst, s | peak MB | target", proofs())
    table(
        "Annealing for 1 s, 12 to 20 vertices",
        "graphs | at the proven minimum | 95 %",
        annealing_hits(),
    )
    table(
        "Large graphs, annealed for 1 s",
        "vertices | edges | ours | graphstate-opt | its seconds | verdict",
        against_their_annealer(),
    )
    table(
        "Proof at 12 vertices",
        "seed | ours, ms | integer program, s | ratio | 1,000×",
        against_their_integer_program(),
    )
