"""The SAT paper's experiments, and the targets. SAT gets 15 seconds a case; about five minutes."""

import random
from collections.abc import Iterator
from statistics import median

from benchmarks.measure import isolated, peak_megabytes, random_graph, table, timed, verdict
from gsviz.core import limits, network
from gsviz.core.families import build_family
from gsviz.core.progress import Progress
from gsviz.core.steps import replay
from gsviz.formats.reader import read_graph
from gsviz.transform.cnf import Encoding
from gsviz.transform.question import Question
from gsviz.transform.search import transform

SAT_SECONDS = 15
WORDS = {True: "yes", False: "no", None: "unknown"}


def ghz(n: int, seed: int, flips: int = 0) -> Question:
    source, choice = random_graph(n, seed, 0.8), random.Random(seed)
    pairs: set[tuple[str, ...]] = set()
    while len(pairs) < flips:
        pairs.add(tuple(sorted(choice.sample(source.labels, 2))))
    return Question.of(source, build_family("star:4"), True, pairs)


def by_sat(question: Question, solver: str) -> tuple[float, bool | None]:
    seconds, answer = timed(
        lambda: transform(question, "sat", Progress(SAT_SECONDS), solver=solver)
    )
    return seconds, answer.reachable


def compared(name: object, question: Question, with_flips: Question | None = None) -> list[object]:
    ours, answer = timed(transform, question, repeats=3)
    runs = [by_sat(question, solver) for solver in ("glucose", "kissat")]
    assert all(found in (None, answer.reachable) for _, found in runs)
    finished = [seconds for seconds, found in runs if found is not None]
    row = [
        name,
        WORDS[answer.reachable],
        1000 * ours,
        *(s if found is not None else "–" for s, found in runs),
    ]
    row.append(f"{min(finished) / ours:,.0f}×" if finished else "–")
    if with_flips:
        seconds, found = by_sat(with_flips, "kissat")
        row.append(f"{WORDS[found]}, {seconds:.2g} s")
    return row


def largest_formula(n: int) -> float:
    from pysat.solvers import Solver

    encoding = Encoding(ghz(n, 0))
    depth = limits.SAT_LITERALS // (n * (n - 1) // 2 * 7 * n * (encoding.operand_bits + 5))
    with Solver(name="glucose4", bootstrap_with=encoding.clauses(depth)) as solver:
        solver.conf_budget(2000)
        solver.solve_limited()
    return peak_megabytes()


def targets() -> Iterator[list[object]]:
    for n in (17, 50):
        runs = [timed(transform, ghz(n, seed)) for seed in range(20)]
        assert all(answer.reachable for _, answer in runs)
        worst = max(seconds for seconds, _ in runs)
        text = f"{1000 * median(s for s, _ in runs):.1f} ms, at worst {1000 * worst:.0f}"
        yield [f"a GHZ state of 4 from {n} qubits, 20 graphs", "1 s", text, verdict(worst < 1)]
    seconds, answer = timed(
        transform, Question.of(build_family("ring:20"), read_graph("0-10, 5-15").graph, True)
    )
    yield [
        "a no for crossing pairs on `ring:20`",
        "10 s",
        f"{seconds:.2f} s",
        verdict(seconds < 10 and answer.reachable is False),
    ]
    source = random_graph(200, 1)
    member = replay(source, [("lc", random.Random(i).choice(source.labels)) for i in range(500)])
    for target in (member, random_graph(200, 2)):
        seconds, answer = timed(transform, Question.of(source, target))
        yield [
            f"LC equivalence at 200 vertices, a {WORDS[answer.reachable]}",
            "1 s",
            f"{seconds:.2f} s",
            verdict(seconds < 1),
        ]
    memory = isolated(largest_formula, 25)[2]
    yield [
        "the largest formula, loaded and 2,000 conflicts in",
        "1 GB",
        f"{memory:.0f} MB",
        verdict(memory < 1024),
    ]


if __name__ == "__main__":
    columns = "answer | auto, ms | Glucose, s | Kissat, s | ratio"
    table("Targets", "what | target | measured | verdict", targets())
    table(
        "GHZ from random graphs",
        f"qubits | {columns} | with n/2 flips",
        (compared(n, ghz(n, 1), ghz(n, 1, n // 2)) for n in (6, 8, 10, 12, 13, 14, 16)),
    )
    table(
        "Network",
        f"p | {columns}",
        (
            compared(p, Question.of(build_family(f"network:{p},1"), network.GHZ_TARGET, True))
            for p in (0.5, 0.6, 0.7, 0.8, 0.9)
        ),
    )
