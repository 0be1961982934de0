"""A transition graph as one HTML file that needs no network, through pyvis."""

import math
from urllib.parse import quote

from gsviz.core import batch
from gsviz.core.errors import LimitError, counted
from gsviz.core.graph import Graph
from gsviz.core.workspace import Point
from gsviz.orbit.transitions import TransitionGraph
from gsviz.pictures.map_layout import ASPECT, lay_out
from gsviz.pictures.offline_html import offline_page
from gsviz.pictures.palette import LIGHT

# vis-network redraws everything on each frame, and stalls beyond this.
HTML_MEMBERS = 10_000
_PICTURES_UP_TO = 1_000
_CELL_PIXELS = 110


def orbit_html(
    transitions: TransitionGraph, positions: tuple[Point, ...], layout: str = "landscape"
) -> str:
    """Marks `transitions.graph` and the members with the fewest edges."""
    count = len(transitions.keys)
    if count > HTML_MEMBERS:
        raise LimitError(
            f"an HTML file holds at most {HTML_MEMBERS:,} members, and the orbit has {count:,}; "
            "try it up to isomorphism"
        )
    placed = lay_out(transitions, layout)
    height = max(700, _CELL_PIXELS / min(placed.cell[0] * ASPECT, placed.cell[1]))
    fewest = int(batch.edge_counts(transitions.keys).min())
    nodes = []
    for i, (member, (x, y)) in enumerate(zip(transitions.members(), placed.points, strict=True)):
        cheapest, given = member.edge_count == fewest, member == transitions.graph
        colour = LIGHT["current" if given else "minimum" if cheapest else "muted"]
        node = {
            "id": i,
            "x": round(x * height * ASPECT),
            "y": round(y * height),
            "label": "★ " * cheapest + counted(member.edge_count, "edge") + " (start)" * given,
            "title": _tooltip(member),
            "color": colour,
            "shape": "star" if cheapest else "dot",
            "size": 30,
        }
        if count <= _PICTURES_UP_TO and positions:
            node |= {"shape": "image", "image": _thumbnail(member, positions, colour)}
        nodes.append(node)
    edges = [
        {
            "from": i,
            "to": j,
            "label": ", ".join(qubits),
            "color": {"color": LIGHT["muted"], "opacity": 0.5},
            "smooth": {"type": "curvedCW", "roundness": 0.25}
            if math.isclose(placed.points[i, 1], placed.points[j, 1])
            else False,
        }
        for (i, j), qubits in transitions.links().items()
    ]
    members = counted(count, "member") + " up to isomorphism" * (
        transitions.relabellings is not None
    )
    sentence = (
        f"{members}. ★ marks the fewest edges, {fewest}. Each link names the qubit of its LC."
    )
    return offline_page("LC orbit", sentence, nodes, edges)


def _tooltip(member: Graph) -> str:
    # pyvis turns every tooltip into markup once one of them holds "href". A joiner is invisible.
    return " ".join(map("–".join, member.labelled_edges())).replace("href", "hr\u2060ef")


def _thumbnail(member: Graph, positions: tuple[Point, ...], colour: str) -> str:
    points = [(round(24 + 152 * x), round(24 + 152 * y)) for x, y in positions]
    lines = "".join("M{} {}L{} {}".format(*points[u], *points[v]) for u, v in member.edges)
    dots = "".join(f'<circle cx="{x}" cy="{y}" r="9"/>' for x, y in points)
    return "data:image/svg+xml," + quote(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200" fill="{LIGHT["ink"]}">'
        f'<rect x="4" y="4" width="192" height="192" rx="24" fill="#fff" stroke="{colour}" '
        f'stroke-width="8"/><path d="{lines}" stroke="{LIGHT["ink"]}" stroke-width="4"/>'
        f"{dots}</svg>"
    )
