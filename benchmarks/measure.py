"""Timing, peak memory, and tables."""

import multiprocessing
import re
import resource
import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from gsviz.core.families import build_family
from gsviz.core.graph import Graph


def random_graph(n: int, seed: int, p: float = 0.6) -> Graph:
    """Connected Erdős–Rényi."""
    return build_family(f"random:{n},{p},{seed}")


def timed(work: Callable[..., Any], *arguments: Any, repeats: int = 1) -> tuple[float, Any]:
    """The least time in seconds, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work(*arguments)
        times.append(time.perf_counter() - start)
    return min(times), result


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # Linux carries ru_maxrss over from the parent process.
        return int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2 ** (
        20 if sys.platform == "darwin" else 10
    )


def _measured(
    work: Callable[..., Any], arguments: tuple, warm_up: tuple
) -> tuple[float, float, Any]:
    if warm_up:
        work(*warm_up)
    idle = peak_megabytes()
    seconds, result = timed(work, *arguments)
    return seconds, peak_megabytes() - idle, result


def isolated(
    work: Callable[..., Any], *arguments: Any, warm_up: tuple = ()
) -> tuple[float, float, Any]:
    """In a new process: seconds, peak megabytes above that process after `warm_up`, the result."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measured, work, arguments, warm_up).result()


def table(title: str, header: str, rows: Iterable[Iterable[object]]) -> None:
    """Words on the command line choose the tables whose titles hold one of them."""
    if sys.argv[1:] and not any(word in title for word in sys.argv[1:]):
        return
    columns = header.split(" | ")
    print(f"\n{title}\n\n| {header} |\n|{'---|' * len(columns)}", flush=True)
    for row in rows:
        cells = (
            f"{cell:.3g}"
            if isinstance(cell, float) and cell < 999
            else f"{cell:,.0f}"
            if isinstance(cell, int | float)
            else cell
            for cell in row
        )
        print(f"| {' | '.join(map(str, cells))} |", flush=True)


def verdict(met: object) -> str:
    return "met" if met else "MISSED"
