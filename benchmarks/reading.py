"""Reading time against size, and how quickly input past the limits is refused."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import isolated, table, timed, verdict
from gsviz.core import limits
from gsviz.core.errors import InputError, LimitError
from gsviz.core.graph import Graph
from gsviz.formats.reader import read_graph
from gsviz.formats.registry import WRITERS, write_graph


def circulant(order: int, degree: int) -> Graph:
    return Graph.numbered(
        order, ((v, (v + k) % order) for v in range(order) for k in range(1, degree + 1))
    )


def scaling() -> Iterator[list[object]]:
    graphs = circulant(10_000, 10), circulant(100_000, 10)
    forms = {
        name: [write_graph(g, name) for g in graphs]
        for name in ("edges", "csv", "python", "sparse6", "tgf", "stim")
    }
    forms["pairs in brackets"] = [str(list(g.edges)) for g in graphs]
    forms["edges, in one line"] = [text.replace("\n", ", ") for text in forms["edges"]]
    for name, texts in forms.items():
        (small, _), (large, reading) = (
            timed(read_graph, texts[0], repeats=3),
            timed(read_graph, texts[1]),
        )
        assert reading.graph == graphs[1]
        yield [name, small, large, f"{large / small:.1f}×"]


def refusal(path: Path, error: type[InputError] = LimitError) -> bool:
    try:
        read_graph(path.read_bytes())
    except error:
        return True
    return False


def oversized() -> Iterator[tuple[str, str]]:
    yield from ((text, text) for text in ("complete:99999", ":~~~~~~~~", "H 999999999"))
    yield "21 MB", "0 1\n" * (21 * 2**18)
    yield "20 MB of brackets", "[" * limits.INPUT_BYTES
    yield "20 MB of JSON brackets", '{"nodes": ' + "[" * (limits.INPUT_BYTES - 20)
    for excess, graph in (
        ("150,000 vertices", circulant(150_000, 1)),
        ("1,200,000 edges", circulant(2_000, 600)),
    ):
        yield f"pairs in brackets, {excess}", str(list(graph.edges))
        for name, writer in WRITERS.items():
            try:
                text = writer.write(graph)
            except LimitError:
                continue
            if len(text) <= limits.INPUT_BYTES:
                yield f"{name}, {excess}", text


def refusals() -> Iterator[list[object]]:
    with TemporaryDirectory() as folder:
        small, path = Path(folder, "small"), Path(folder, "input")
        small.write_text("0-1")
        unclosed = "50,000 quotes that never close", "edges: 0-1, " + "“" * 50_000, InputError
        for name, text, error in chain(((*each, LimitError) for each in oversized()), [unclosed]):
            path.write_text(text, encoding="utf-8")
            seconds, megabytes, refused = isolated(refusal, path, error, warm_up=(small,))
            yield [
                name,
                round(seconds, 2),
                round(megabytes),
                verdict(refused and seconds < 1 and megabytes < 200),
            ]


if __name__ == "__main__":
    table("Reading", "format | 100,000 edges, s | 1,000,000 edges, s | ratio", scaling())
    table("Refusals, within 1 s and 200 MB", "input | s | MB | verdict", refusals())
