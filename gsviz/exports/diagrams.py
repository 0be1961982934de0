"""A decision diagram as files."""

from gsviz.exports.kinds import Export
from gsviz.pictures.decision import Layered, decision_dot, decision_html, decision_scene
from gsviz.pictures.vector import to_svg

DIAGRAM_EXPORTS: dict[str, Export[Layered]] = {
    "dot": Export("DOT", "diagram.dot", decision_dot),
    "svg": Export("SVG", "diagram.svg", lambda diagram: to_svg(decision_scene(diagram))),
    "html": Export("HTML", "diagram.html", decision_html),
}
