"""A pyvis network as one HTML file that needs no network."""

import re
from collections.abc import Iterable, Mapping

from pyvis.network import Network

_OUTSIDE_LINKS = re.compile(
    r'<link\s[^>]*href="https?://[^>]*>|<script\s[^>]*src="https?://[^>]*>\s*</script>'
)


def offline_page(
    title: str,
    sentence: str,
    nodes: Iterable[Mapping[str, object]],
    edges: Iterable[Mapping[str, object]],
) -> str:
    """The title and the sentence are markup, so they must be our own words."""
    network = Network(height="88vh", width="100%", cdn_resources="in_line")
    network.toggle_physics(False)
    # The lists are filled directly, because add_node and add_edge take quadratic time.
    network.nodes += nodes
    network.edges += edges
    heading = f'<p style="font:18px sans-serif;margin:12px"><b>{title}:</b> {sentence}</p>'
    page = _OUTSIDE_LINKS.sub("", network.generate_html())
    page = page.replace("<head>", f'<head><title>{title}</title><link rel="icon" href="data:,">', 1)
    return re.sub(r"<body>(?=\s*<div class=\"card\")", f"<body>{heading}", page, count=1)
