"""The Compare page."""

from dataclasses import asdict

import plotly.graph_objects as go
import streamlit as st

from gsviz.core.errors import InputError, counted
from gsviz.core.graph import Graph
from gsviz.core.workspace import Workspace
from gsviz.formats.reader import read_graph
from gsviz.invariants import estimation
from gsviz.invariants.subgraphs import some_subgraphs, subgraph_counts
from gsviz.invariants.verdicts import compare
from gsviz.pictures.estimation_diagram import estimation_svg
from gsviz.pictures.placement import workspace_of
from gsviz.ui import charts
from gsviz.ui.page import Page
from gsviz.ui.session import Handler, Request, Session

EXAMPLES = {
    "Two squares": ("ring:4", "0-2-1-3-0"),
    "Square and path": ("ring:4", "path:4"),
    "Petersen and prism": ("petersen", "prism:5"),
    "Same counts": ("0-1-2-3-4-5-0-6-1", "0-1-2-3-0-4-5-6-4"),
}
_NAMES = ("First graph", "Second graph")
_SHOTS = [10, 30, 100, 300, 1_000, 3_000, 10_000, 100_000, 1_000_000]
_QUICK_ORDER = 10
_SHOWN_SUBGRAPHS = 12


def show(page: Page) -> None:
    session, outcome, both = page.session, None, []
    try:
        both = [session.workspace, session.second] if "second" in session.options else []
    except InputError as error:
        page.say(str(error))
    if both:
        graphs = [each.current for each in both]
        outcome = session.jobs.ask(
            "verdicts", compare, *graphs, quick=max(g.order for g in graphs) <= _QUICK_ORDER
        )
    verdicts = list(map(asdict, outcome.value)) if outcome and outcome.value else None
    page.view(
        "compare",
        verdicts=verdicts,
        reason=outcome.reason if outcome else "",
        examples=list(EXAMPLES),
    )
    if both:
        page.tabs(
            "compare",
            {
                "Subgraph counts": lambda: _histograms(page, both),
                "The circuit": lambda: _circuit(page, both),
            },
        )


def _shares(page: Page, slot: int, graph: Graph, shots: int | None) -> list[int] | None:
    task = estimation.outcome_probabilities if shots else subgraph_counts
    outcome = page.session.jobs.ask(f"counts{slot}", task, graph, quick=graph.order <= _QUICK_ORDER)
    if outcome.value is None:
        page.say(f"{_NAMES[slot]}: {outcome.reason or 'counting…'}", f"counts{slot}")
        return None
    return (
        estimation.sample(outcome.value[: graph.edge_count + 1], shots, slot)
        if shots
        else list(outcome.value)
    )


def _histograms(page: Page, both: list[Workspace]) -> None:
    chart, pictures = st.columns([3, 2], gap="medium")
    with chart:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            sampled = st.toggle("Sample the circuit")
            shots = st.select_slider("Shots", _SHOTS, 1_000, disabled=not sampled, width=320)
        colours, figure = charts.palette_of(page.session), go.Figure()
        for slot, (role, pattern) in enumerate((("current", ""), ("muted", "/"))):
            counts = _shares(page, slot, both[slot].current, shots if sampled else None) or []
            figure.add_bar(
                x=list(range(len(counts))),
                y=[100 * count / sum(counts) for count in counts],
                hovertext=[counted(count, "shot" if sampled else "subgraph") for count in counts],
                hovertemplate="%{hovertext} with %{x} edges<extra></extra>",
                name=_NAMES[slot],
                marker={"color": colours[role], "pattern_shape": pattern},
            )
        figure.update_xaxes(charts.whole_ticks(max(each.current.edge_count for each in both) // 2))
        clicked = charts.show(
            figure,
            "counts",
            "edges in the subgraph",
            "% of shots" if sampled else "% of subgraphs",
            clickable=True,
        )
    with pictures:
        edges = st.number_input(
            "Click a bar, or choose the edges", 0, None, clicked or 0, key=f"edges_{clicked}"
        )
        for slot, workspace in enumerate(both):
            graph = workspace.current
            if workspace.editable:
                sets = page.session.jobs.ask(
                    f"some{slot}",
                    some_subgraphs,
                    graph,
                    edges,
                    _SHOWN_SUBGRAPHS,
                    quick=graph.order <= 16,
                ).value
                st.markdown(
                    f"**{_NAMES[slot]}:** {'subgraphs' if sets else 'none found'} with "
                    f"{counted(edges, 'edge')}"
                )
                page.view(
                    "subgraphs",
                    f"subgraphs{slot}",
                    workspace=Workspace(graph, workspace.positions).to_json(),
                    sets=sets or [],
                )


def _circuit(page: Page, both: list[Workspace]) -> None:
    name = st.segmented_control(
        "For", _NAMES, default=_NAMES[0], required=True, label_visibility="collapsed"
    )
    graph = both[_NAMES.index(name or _NAMES[0])].current
    if graph.order > 32:
        page.say("the circuit is drawn up to 32 vertices", "circuit")
        return
    st.markdown(
        "The oracle M turns each vertex subset's phase by one unit for each edge inside it. "
        "Phase estimation "
        "reads that number, so each edge count comes up as often as it has subgraphs."
    )
    page.view("figure", svg=estimation_svg(graph))
    st.download_button("OpenQASM", estimation.to_qasm(graph), "invariant.qasm", on_click="ignore")


def _example(_: Session, request: Request) -> object:
    return [workspace_of(read_graph(text)).to_json() for text in EXAMPLES[request["name"]]]


HANDLERS: dict[str, Handler] = {"pair": _example}
