"""The partition with its costs, the protocol's player, and the charts."""

import plotly.graph_objects as go
import streamlit as st

from gsviz.core.errors import InputError
from gsviz.distribute.classical import has_metis
from gsviz.distribute.costs import Partition
from gsviz.distribute.search import METHODS
from gsviz.exports.partitions import PARTITION_EXPORTS
from gsviz.ui import charts
from gsviz.ui.distribute import tasks
from gsviz.ui.distribute.tasks import Wishes
from gsviz.ui.page import Page
from gsviz.ui.requests import file_from
from gsviz.ui.session import Handler, Request, Session

_DRAWN_PARTS = 12
_MATRIX_PARTS = 128
_STYLES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot", "solid")
_SYMBOLS = ("star", "square", "diamond", "circle", "x", "triangle-up", "cross")


def _wishes(page: Page) -> Wishes:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        parts = st.number_input(
            "Processors", 1, None, 2, key="parts", width=130, persist_state="session"
        )
        methods = [name for name in METHODS if name != "metis" or has_metis()]
        method = st.selectbox(
            "Method",
            methods,
            format_func=METHODS.__getitem__,
            key="method",
            width=190,
            persist_state="session",
        )
        with st.popover("Capacities, pins and layers"):
            capacities = st.text_input(
                "How many qubits each processor holds", placeholder="4, 4, 2"
            )
            pins = st.text_input("Vertices kept on a processor", placeholder="0=1, 5=0")
            layers = st.text_input(
                "Measurement layers, placed in turn by BURY", placeholder="0 1; 2 3; 4 5"
            )
    return Wishes(int(parts), method, capacities, pins, layers)


def _partition(page: Page, wishes: Wishes) -> tuple[Partition | None, str]:
    """The user's moves hold for as long as the partition that they were made on."""
    session, graph = page.session, page.session.workspace.current
    quick = graph.order <= 64 and wishes.method in ("bury", "bury-seeding")
    outcome = session.jobs.ask("split", tasks.split, graph, wishes, quick=quick)
    found: Partition | None = outcome.latest
    if not found:
        page.say(outcome.reason or "Searching…")
        return None, ""
    stamp = str(hash((found.assignment, graph.labels, found.count)))
    moves = session.options.get("moved", {})
    if moves.get("stamp") == stamp and moves["parts"]:
        changed = session.jobs.ask(
            "moved", tasks.moved, found, moves["parts"], quick=graph.edge_count <= 20_000
        )
        if changed.reason:
            page.say(changed.reason)
        found = changed.value or found
    return found, stamp


def show(page: Page) -> None:
    session = page.session
    headline = st.container()
    found, stamp = _partition(page, _wishes(page))
    st.session_state["shown_partition"] = found
    if not found:
        return
    sizes = list(map(len, found.parts))
    with headline:
        page.view(
            "headline",
            figures=[
                [
                    "minimum",
                    f"{found.bell_pairs:,}",
                    "",
                    f" Bell pair{'s' * (found.bell_pairs != 1)}",
                ],
                ["ink", f"{found.cut_rank:,}", "cut rank ", ""],
                ["ink", f"{found.cut_edges:,}", "", f" cut edge{'s' * (found.cut_edges != 1)}"],
                [
                    "ink",
                    "–".join(f"{size:,}" for size in sorted({min(sizes), max(sizes)})),
                    "",
                    " qubits a processor",
                ],
            ],
        )
    small = session.workspace.editable and found.count <= _DRAWN_PARTS
    protocol = session.options.get("protocol", "grafting")
    picture = (
        session.jobs.ask("picture", tasks.drawing, found, protocol, quick=True)
        if small
        else session.jobs.ask("picture", tasks.overview, found, quick=True)
    )
    formats = {name: export.title for name, export in PARTITION_EXPORTS.items()}
    page.view("distribute", picture=picture.value, stamp=stamp, count=found.count, formats=formats)
    page.tabs(
        "distribute",
        {
            "Between processors": lambda: _matrix(page, found),
            "Methods as k grows": lambda: _methods(page),
        },
    )


def _matrix(page: Page, found: Partition) -> None:
    shown = range(min(found.count, _MATRIX_PARTS))
    pairs = [[len(found.matchings.get((min(p, q), max(p, q)), ())) for q in shown] for p in shown]
    colours = charts.palette_of(page.session)
    heatmap = go.Heatmap(
        z=pairs,
        zmin=0,
        colorscale=[colours["soft"], colours["minimum"]],
        texttemplate="%{z}" if found.count <= 16 else None,
        hovertemplate="processors %{x} and %{y}: %{z} Bell pairs<extra></extra>",
        colorbar_title="Bell pairs",
        xgap=2,
        ygap=2,
    )
    figure = go.Figure(heatmap).update_xaxes(
        charts.whole_ticks(found.count), showgrid=False, constrain="domain"
    )
    figure.update_yaxes(
        charts.whole_ticks(found.count),
        autorange="reversed",
        scaleanchor="x",
        showgrid=False,
        constrain="domain",
    )
    charts.show(figure, "matrix", "processor", "processor", 380)
    if found.count > _MATRIX_PARTS:
        st.caption(f"The first {_MATRIX_PARTS} processors.")


def _methods(page: Page) -> None:
    results = (
        page.session.jobs.ask(
            "compare", tasks.compare_methods, page.session.workspace.current
        ).latest
        or {}
    )
    colours, figure = charts.palette_of(page.session), go.Figure()
    for (method, title), dash, symbol in zip(METHODS.items(), _STYLES, _SYMBOLS, strict=True):
        if pairs := results.get(method):
            colour = colours[{"best": "minimum", "bury": "current"}.get(method, "muted")]
            line = {"color": colour, "dash": dash, "width": 4 if method == "best" else 2}
            figure.add_scatter(
                x=list(pairs),
                y=list(pairs.values()),
                name=title,
                line=line,
                marker={"symbol": symbol, "size": 11},
            )
    charts.show(figure.update_xaxes(dtick=1), "methods", "processors", "Bell pairs", 380)


def _download(session: Session, request: Request) -> object:
    if not (found := request.setdefault("partition", st.session_state.get("shown_partition"))):
        raise InputError("there is no partition yet")
    return file_from(
        session, tasks.exported, found, request["format"], quick=found.graph.order <= 64
    )


HANDLERS: dict[str, Handler] = {"partition": _download}
