"""Exercises to print, with their answer key on a page of its own."""

from collections.abc import Sequence
from html import escape

from gsviz.core.errors import InputError
from gsviz.core.graph import Graph
from gsviz.core.steps import replay
from gsviz.core.workspace import Workspace
from gsviz.learn.exercises import KINDS, Exercise, make_exercise
from gsviz.pictures.graph_scenes import Frame, graph_scene
from gsviz.pictures.vector import to_svg

_MOST = 40
_STYLE = (
    "body { font: 12pt sans-serif; margin: 1.5cm } svg { width: 4.6cm; height: auto; "
    "margin-right: 1cm } "
    "li { break-inside: avoid; margin-bottom: 0.3cm } .key { break-before: page } .key svg { "
    "width: 3.4cm }"
)


def worksheet(count: int, seed: int, own: Workspace | None = None) -> str:
    """The kinds take turns."""
    if not 1 <= count <= _MOST:
        raise InputError(f"a worksheet has 1 to {_MOST} exercises, not {count}")
    exercises = [
        make_exercise(list(KINDS)[i % len(KINDS)], seed * _MOST + i, own) for i in range(count)
    ]
    questions, answers = [], []
    for each in exercises:
        blank = each.target or each.graph.with_edges([])
        questions.append(_item(each, each.question, [each.graph, blank]))
        result = [] if each.target else [replay(each.graph, each.best_steps(each.graph))]
        answers.append(_item(each, each.solution, result))
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>LC worksheet</title>'
        f"<style>{_STYLE}</style><h1>Local complementation, sheet {seed}</h1>"
        "<p>LC at a vertex flips every pair of its neighbours: edges go, and missing edges "
        "come.</p>"
        f'<ol>{"".join(questions)}</ol><h1 class="key">Answer key, sheet {seed}</h1>'
        f'<ol class="key" style="break-before:auto">{"".join(answers)}</ol></html>\n'
    )


def _item(exercise: Exercise, text: str, graphs: Sequence[Graph]) -> str:
    pictures = "".join(
        to_svg(graph_scene(graph, Frame(exercise.start.positions))) for graph in graphs
    )
    return f"<li><p>{escape(text)}</p>{pictures}</li>"
