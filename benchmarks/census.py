"""The census, as whole processes. `python -m benchmarks.census eleven` runs n = 11 alone."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress

import psutil

from benchmarks.measure import table, timed, verdict
from gsviz.census.run import connected_classes
from gsviz.census.symbolic import find_all_orbits
from gsviz.census.totals import totals
from gsviz.core.progress import Progress


def whole_processes(targets: dict[int, int | None]) -> Iterator[list[object]]:
    for n, target in targets.items():
        start, peak = time.perf_counter(), 0
        run = psutil.Popen(
            [sys.executable, "-m", "gsviz", "census", str(n), "--json"], stdout=subprocess.PIPE
        )
        while True:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [run, *run.children()]))
            with suppress(subprocess.TimeoutExpired):
                record = json.loads(run.communicate(timeout=0.5)[0])
                break
        seconds = time.perf_counter() - start
        judged = f"{target} s: {verdict(seconds < target and peak < 2**31)}" if target else ""
        yield [n, record["classes"], f"{record['orbits']:,}", seconds, peak // 2**20, judged]


def engines() -> Iterator[list[object]]:
    slow, expected = timed(find_all_orbits, 6, Progress(), repeats=2)
    fast, found = timed(lambda: totals(6, connected_classes(6, Progress())), repeats=5)
    assert found == expected
    yield [slow, fast, f"{slow / fast:.0f}×", verdict(slow / fast >= 100)]


if __name__ == "__main__":
    columns = "qubits | classes | labelled orbits | s | peak MB | target"
    table("Engines at 6 qubits", "symbolic, s | classes, s | ratio | 100×", engines())
    table("Up to ten qubits", columns, whole_processes({8: 7, 9: 60, 10: 600}))
    if sys.argv[1:]:
        table("The goal, eleven qubits", columns, whole_processes({11: None}))
