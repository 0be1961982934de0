"""The files that the Export menu offers."""

from typing import Any

from gsviz.core.progress import Progress
from gsviz.core.workspace import Workspace
from gsviz.formats.registry import WRITERS, write_graph
from gsviz.orbit.transitions import transition_graph


def menu() -> list[dict[str, object]]:
    return [
        {
            "group": "graph",
            "title": "The graph",
            "formats": {n: w.title for n, w in WRITERS.items()},
        },
        {"group": "orbit", "title": "The orbit", "formats": {"html": "Interactive HTML"}},
    ]


def make(
    group: str, format: str, workspace: Workspace, look: dict[str, Any], progress: Progress
) -> tuple[str, bytes]:
    """The file's name and content."""
    if group == "graph":
        return f"graph{WRITERS[format].suffix}", write_graph(workspace.current, format).encode()
    from gsviz.pictures.orbit_html import orbit_html

    transitions = transition_graph(workspace.current, look["upToIsomorphism"], progress)
    return "orbit.html", orbit_html(transitions, workspace.positions, look["layout"]).encode()
