"""The thesis's tables and histograms."""

import math
from collections.abc import Callable
from functools import cache

import plotly.graph_objects as go
import streamlit as st

from gsviz.census.atlas import ATLAS_QUBITS, atlas
from gsviz.census.totals import Totals, totals
from gsviz.exports.census import csv_lines
from gsviz.ui import charts
from gsviz.ui.page import Page


@cache
def _totals(n: int) -> Totals:
    return totals(n, [entry.state for entry in atlas()])


def show(page: Page, qubits: int, gallery: Callable[[], None]) -> None:
    counts = _totals(qubits)
    page.view(
        "headline",
        figures=[
            [
                "current",
                f"{counts.classes:,}",
                "",
                f" connected class{'es' * (counts.classes != 1)}",
            ],
            ["ink", f"{counts.orbits:,}", "", " labelled orbits"],
            ["ink", f"{2 ** math.comb(qubits, 2):,}", "", " graphs"],
        ],
    )
    sections = {
        "Classes": gallery,
        "Histograms": lambda: _histograms(page, counts),
        "Tables": lambda: _tables(counts),
    }
    page.tabs("statistics", sections)


def _histograms(page: Page, counts: Totals) -> None:
    colours = charts.palette_of(page.session)
    sizes, edges = st.columns(2, gap="large")
    with sizes:
        st.markdown("**Orbit sizes**, over all labelled orbits")
        bins: dict[str, int] = {}
        for size, count in counts.orbit_sizes.items():
            low = 1 << size.bit_length() - 1
            name = f"{size}" if counts.order <= 6 or size == 1 else f"{low:,}–{2 * low - 1:,}"
            bins[name] = bins.get(name, 0) + count
        shares = [100 * count / counts.orbits for count in bins.values()]
        bars = go.Bar(
            x=list(bins), y=shares, customdata=list(bins.values()), marker_color=colours["muted"]
        )
        figure = go.Figure(
            bars.update(hovertemplate="%{customdata:,} orbits of %{x} members<extra></extra>")
        )
        charts.show(figure.update_xaxes(type="category"), "sizes", "members", "% of orbits", 400)
    with edges:
        st.markdown("**Fewest edges** that the connected graphs and their orbits reduce to")
        figure = go.Figure()
        for i, (name, role, pattern) in enumerate(
            (("orbits", "minimum", ""), ("graphs", "muted", "/"))
        ):
            values = [pair[i] for pair in counts.by_min_edges.values()]
            figure.add_bar(
                x=list(counts.by_min_edges),
                y=[100 * value / sum(values) for value in values],
                customdata=[f"{value:,}" for value in values],
                name=name,
                marker={"color": colours[role], "pattern_shape": pattern},
                hovertemplate=f"%{{customdata}} {name} reduce to %{{x}} edges<extra></extra>",
            )
        charts.show(
            figure.update_xaxes(dtick=1), "fewest", "fewest edges", "% of the connected ones", 400
        )


def _markdown_table(header: str, rows: list[tuple[int, ...]]) -> None:
    lines = [" | ".join(f"{cell:,}" for cell in row) for row in rows]
    st.markdown("\n".join([header, " | ".join(["--:"] * len(rows[0])), *lines]))


def _tables(counts: Totals) -> None:
    every = map(_totals, range(1, ATLAS_QUBITS + 1))
    left, right = st.columns([3, 2], gap="large")
    with left:
        rows = [
            (t.order, 2 ** math.comb(t.order, 2), t.orbits, t.connected_orbits, t.classes)
            for t in every
        ]
        _markdown_table("qubits | graphs | labelled orbits | connected | classes", list(rows))
        st.caption(
            "The orbit thesis prints 295,828 orbits for 8 qubits; "
            "their sizes fall short of 2²⁸ graphs."
        )
    with right:
        _markdown_table(
            "fewest edges | connected orbits | their graphs",
            [(e, *pair) for e, pair in counts.by_min_edges.items()],
        )
        with st.container(height=260):
            _markdown_table("members | orbits of that size", list(counts.orbit_sizes.items()))
        listed = [entry for entry in atlas() if entry.state.order == counts.order]
        st.download_button(
            "The classes as CSV",
            "\n".join([*csv_lines(listed), ""]),
            f"classes-{counts.order}.csv",
            on_click="ignore",
        )
