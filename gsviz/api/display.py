"""Pictures for notebooks."""

import math
from collections.abc import Sequence

import networkx as nx

from gsviz.core import limits
from gsviz.core.errors import InputError
from gsviz.core.graph import Graph
from gsviz.core.steps import Step
from gsviz.pictures.graph_scenes import Frame, graph_scene, strip_scene
from gsviz.pictures.placement import place
from gsviz.pictures.scene import Scene, Shape
from gsviz.pictures.vector import to_svg

_GALLERY_GRAPHS, _GALLERY_COLUMNS, _GALLERY_SIDE = 120, 6, 140


def graph_picture(graph: Graph, steps: Sequence[Step] = ()) -> str | None:
    """None for what is too large to draw; a notebook then shows the text."""
    if graph.order > limits.EDITOR_VERTICES or len(steps) > limits.PICTURED_STEPS:
        return None
    return to_svg(
        strip_scene(graph, steps, place(graph))
        if steps
        else graph_scene(graph, Frame(place(graph)))
    )


def gallery_picture(graphs: Sequence[Graph]) -> str | None:
    """Small pictures in rows."""
    if len(graphs) > _GALLERY_GRAPHS:
        return None
    pitch, shapes = _GALLERY_SIDE + 12, list[Shape]()
    for i, graph in enumerate(graphs):
        row, column = divmod(i, _GALLERY_COLUMNS)
        frame = Frame(place(graph), _GALLERY_SIDE, corner=(column * pitch, row * pitch))
        shapes += [frame.edges(graph.edges, "ink"), *frame.vertices(graph)]
    rows = math.ceil(len(graphs) / _GALLERY_COLUMNS)
    return to_svg(Scene(min(len(graphs), _GALLERY_COLUMNS) * pitch, rows * pitch, shapes))


def grouped_picture(graph: Graph, parts: Sequence[Sequence[str]]) -> str | None:
    """Each part on a ring of its own."""
    if graph.order > limits.EDITOR_VERTICES:
        return None
    radius = (
        0.4 * math.sin(math.pi / max(2, len(parts))) / (1 + math.sin(math.pi / max(2, len(parts))))
    )
    places = {}
    for i, part in enumerate(parts):
        for j, label in enumerate(part):
            outer, inner = 2 * math.pi * i / len(parts), 2 * math.pi * (j + 0.3) / len(part)
            x, y = (
                0.5 - (0.5 - radius) * f(outer) + radius * f(inner) for f in (math.cos, math.sin)
            )
            places[label] = x, y
    return to_svg(graph_scene(graph, Frame([places[label] for label in graph.labels], aspect=1.5)))


class PicturedGraph(nx.Graph):  # type: ignore[misc]
    """A networkx graph that a notebook shows as a picture."""

    def _repr_svg_(self) -> str | None:
        if len(self) > limits.EDITOR_VERTICES:
            return None
        try:
            return graph_picture(
                Graph.from_labels(map(str, self), [(str(u), str(v)) for u, v in self.edges])
            )
        except InputError:
            return None
