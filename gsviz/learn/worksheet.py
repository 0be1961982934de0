"""Exercises to print, with their answer key on a page of its own."""

from html import escape

from gsviz.core.errors import InputError, counted
from gsviz.core.graph import Graph
from gsviz.core.steps import replay
from gsviz.core.workspace import Workspace
from gsviz.learn.exercises import KINDS, PAR, Exercise, make_exercise
from gsviz.pictures.graph_scenes import Frame
from gsviz.pictures.scene import Scene, shortened, text_width
from gsviz.pictures.vector import to_svg

_MOST = 40
_SIDE = 170
_STYLE = """
@page { margin: 1.6cm 2cm }
@media screen { body { max-width: 17cm; margin: 1.6cm auto; padding: 0 1em } }
body { font: 11pt/1.3 sans-serif }
h1 { margin: 0 0 0.3cm; font-size: 18pt }
p { margin: 0 0 0.1cm }
li { margin-bottom: 0.35cm; break-inside: avoid }
li > div { display: flex; flex-wrap: wrap; gap: 0 0.4cm; align-items: center }
figure { margin: 0; text-align: center; font-size: 10pt }
svg { display: block; height: 4.1cm; width: auto }
svg text { paint-order: stroke; stroke: #fff; stroke-width: 3px; font-weight: bold }
.blank { flex: 1; min-width: 3cm; border-bottom: 1px solid }
p.blank { margin: 0.5cm 0 0.4cm }
.key { break-before: page }
.key + ol { columns: 2; column-gap: 1.4cm }
"""


def worksheet(count: int, seed: int, own: Workspace | None = None) -> str:
    """The kinds take turns."""
    if not 1 <= count <= _MOST:
        raise InputError(f"a worksheet has 1 to {_MOST} exercises, not {count}")
    exercises = [
        make_exercise(list(KINDS)[i % len(KINDS)], seed * _MOST + i, own) for i in range(count)
    ]
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>LC worksheet</title>'
        f"<style>{_STYLE}</style><h1>Local complementation, sheet {seed}</h1>"
        "<p>LC at a vertex flips every pair of its neighbours: edges go, and missing edges "
        f'come. {PAR}</p><p class="blank">Name:</p>'
        f"<ol>{''.join(map(_question, exercises))}</ol>"
        f'<h1 class="key">Answer key, sheet {seed}</h1>'
        f"<ol>{''.join(map(_answer, exercises))}</ol></html>\n"
    )


def _question(exercise: Exercise) -> str:
    first, second, blank = {
        "draw": ("before", "after: draw the edges", ""),
        "reach": ("start", "target", "Steps:"),
        "fewest": ("start", "end: draw the edges", "Steps:"),
        "equivalent": ("first graph", "second graph", "Yes or no, and why:"),
    }[exercise.kind]
    return _item(
        exercise.question,
        _figure(exercise, exercise.graph, first),
        _figure(exercise, exercise.target or exercise.graph.with_edges([]), second),
        f'<span class="blank">{blank}</span>' * bool(blank),
    )


def _answer(exercise: Exercise) -> str:
    if exercise.target:
        return _item(exercise.solution)
    result = replay(exercise.graph, exercise.best_steps(exercise.graph))
    return _item(exercise.solution, _figure(exercise, result, counted(result.edge_count, "edge")))


def _item(text: str, *parts: str) -> str:
    return f"<li><p>{escape(text)}</p><div>{''.join(parts)}</div></li>"


def _figure(exercise: Exercise, graph: Graph, caption: str) -> str:
    """A small frame has large vertices. The margin is for labels that stand below theirs."""
    margin = max(0, max(text_width(shortened(label), 9) for label in graph.labels) / 2 - 20)
    frame = Frame(exercise.start.positions, _SIDE, corner=(margin, 0))
    shapes = [frame.edges(graph.edges, "ink"), *frame.vertices(graph)]
    picture = to_svg(Scene(round(frame.width + 2 * margin), _SIDE + 6, shapes))
    return f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"
