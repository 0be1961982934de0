"""Subgraph counts, the simulated circuit, and the Fourier diagram."""

from collections.abc import Iterator

from benchmarks.measure import isolated, peak_megabytes, random_graph, table, timed, verdict
from gsviz.core.families import build_family
from gsviz.core.graph import Graph, bits
from gsviz.core.progress import Progress
from gsviz.invariants.estimation import outcome_probabilities
from gsviz.invariants.subgraphs import subgraph_counts
from gsviz.quidd.fourier import fourier


def by_looping(graph: Graph) -> list[int]:
    counts, rows = [0] * (graph.edge_count + 1), graph.rows
    for subset in range(2**graph.order):
        counts[sum((rows[v] & subset).bit_count() for v in bits(subset)) // 2] += 1
    return counts


def simulated(graph: Graph) -> float:
    outcome_probabilities(graph, Progress())
    return peak_megabytes()


def weighted_nodes(n: int) -> int:
    return fourier(n, "reversed", True).node_count


def targets() -> Iterator[list[object]]:
    graph = random_graph(20, 1)
    (slow, expected), (fast, counts) = (
        timed(by_looping, graph),
        timed(subgraph_counts, graph, Progress(), repeats=3),
    )
    assert counts == expected
    yield [
        "subgraph counts against a loop, 20 vertices",
        "100×",
        f"{slow / fast:,.0f}×",
        verdict(slow / fast >= 100),
    ]
    seconds, memory, _ = isolated(
        subgraph_counts, random_graph(30, 1), Progress(), warm_up=(graph, Progress())
    )
    yield [
        "30 vertices",
        "10 s, constant memory",
        f"{seconds:.1f} s, {memory:.0f} MB more than at 20",
        verdict(seconds < 10 and memory < 10),
    ]
    seconds, _ = timed(simulated, build_family("petersen"))
    yield ["the circuit of the Petersen graph", "1 s", f"{seconds:.3f} s", verdict(seconds < 1)]
    seconds, _, memory = isolated(simulated, random_graph(16, 1, 0.4))
    yield [
        "22 qubits in all",
        "1 GB",
        f"{memory:.0f} MB, in {seconds:.1f} s",
        verdict(memory < 1024),
    ]
    for n in (14, 16):
        seconds, memory, nodes = isolated(weighted_nodes, n)
        yield [
            f"the Fourier diagram, weighted and reversed, n = {n}",
            "10 s",
            f"{nodes:,} nodes, {seconds:.1f} s, {memory:.0f} MB",
            verdict(seconds < 10),
        ]


if __name__ == "__main__":
    table("Invariants and diagrams", "what | target | measured | verdict", targets())
