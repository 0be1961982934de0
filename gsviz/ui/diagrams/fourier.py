"""The Fourier operator beside its diagram."""

import plotly.graph_objects as go
import streamlit as st

from gsviz.quidd.drawing import variable_names
from gsviz.quidd.fourier import ORDERS, column_bits, largest, nodes_in_theory
from gsviz.ui import charts
from gsviz.ui.diagrams import tasks
from gsviz.ui.diagrams.common import show_diagram, show_levels
from gsviz.ui.page import Page

_PICTURED_QUBITS = 8
_SYMBOLS = ("circle", "square", "diamond", "star")


def show(page: Page) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        n = st.number_input("Qubits", 1, largest("reversed", True), 2, width=130)
        order = (
            st.segmented_control(
                "Order of the column's bits", ORDERS, default="standard", required=True
            )
            or "standard"
        )
        weighted = st.toggle("Weights on the edges")
    outcome = page.session.jobs.ask(
        "fourier", tasks.fourier_diagram, n, order, weighted, quick=n <= 5
    )
    if not outcome.value:
        page.say(outcome.reason or "Building…")
        return
    counts, diagram = outcome.value
    page.view(
        "headline",
        figures=[
            ["ink", f"{4**n:,}", "", " entries"],
            ["current", f"{sum(counts):,}", "", " nodes"],
        ],
    )
    if diagram:
        matrix = (
            {"qubits": n, "columnBits": column_bits(n, order)} if n <= _PICTURED_QUBITS else None
        )
        show_diagram(page, "fourier", diagram, matrix=matrix)
    else:
        show_levels(page, variable_names(n, order), counts)
    _growth(page)


def _growth(page: Page) -> None:
    sizes = page.session.jobs.ask("sizes", tasks.fourier_sizes).value or {}
    st.markdown(
        "**Nodes against qubits.** Marks are diagrams that were built; lines are the paper's "
        "theorems, the weighted one corrected by −3."
    )
    colours, figure, qubits = charts.palette_of(page.session), go.Figure(), list(range(1, 11))
    for ((order, weighted), built), symbol in zip(sizes.items(), _SYMBOLS, strict=False):
        colour = colours["minimum" if weighted else "muted"]
        theory = [nodes_in_theory(n, order, weighted) for n in qubits]
        figure.add_scatter(
            x=qubits,
            y=theory,
            mode="lines",
            line={"color": colour, "width": 1},
            showlegend=False,
            name="theorem",
        )
        marker = {"symbol": f"{symbol}-open", "size": 12, "color": colour, "line_width": 2}
        figure.add_scatter(
            x=qubits[: len(built)],
            y=built,
            mode="markers",
            name=order + ", weighted" * weighted,
            marker=marker,
        )
    charts.show(
        figure.update_xaxes(dtick=1).update_yaxes(type="log"), "growth", "qubits", "nodes", 380
    )
