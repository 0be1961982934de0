"""The orbit's BDD: whole, in the making, and in other variable orders."""

import plotly.graph_objects as go
import streamlit as st

from gsviz.ui import charts
from gsviz.ui.diagrams import tasks
from gsviz.ui.diagrams.common import show_diagram
from gsviz.ui.jobs import Outcome
from gsviz.ui.page import Page

_QUICK_ORDER = 6
_SYMBOLS = ("circle", "square-open", "diamond-open", "x")


def show(page: Page) -> None:
    views = {
        "Paths": _paths,
        "From tree to BDD": _reduction,
        "The fixpoint": _fixpoint,
        "Variable orders": _orders,
    }
    name = st.segmented_control(
        "View", list(views), default="Paths", required=True, label_visibility="collapsed"
    )
    views[name or "Paths"](page)


def _ready(page: Page, outcome: Outcome) -> bool:
    if not outcome.value:
        page.say(outcome.reason or "Building…")
    return bool(outcome.value)


def _paths(page: Page) -> None:
    graph = page.session.workspace.current
    outcome = page.session.jobs.ask(
        "bdd", tasks.orbit_bdd, graph, quick=graph.order <= _QUICK_ORDER
    )
    if _ready(page, outcome):
        found = outcome.value
        figures = [
            ["current", f"{found['size']:,}", "", " members"],
            ["ink", f"{found['nodes']:,}", "", " nodes hold them all"],
        ]
        page.view("headline", figures=figures)
        show_diagram(page, "bdd", found["diagram"], members=found["members"])


def _stages(page: Page, key: str, outcome: Outcome) -> None:
    if _ready(page, outcome):
        last = len(outcome.value) - 1
        stage = st.slider("Step", 0, last, 0, key=f"{key}_{last}", width=420) if last else 0
        page.say(outcome.value[stage][0], "stage")
        show_diagram(page, key, outcome.value[stage][1])


def _reduction(page: Page) -> None:
    own = st.toggle(
        "Use my graph's orbit in place of the thesis's example: all graphs on 3 vertices but two"
    )
    graph = page.session.workspace.current if own else None
    _stages(
        page, "reduction", page.session.jobs.ask("reduction", tasks.reduction, graph, quick=True)
    )


def _fixpoint(page: Page) -> None:
    graph = page.session.workspace.current
    _stages(
        page,
        "fixpoint",
        page.session.jobs.ask("fixpoint", tasks.fixpoint, graph, quick=graph.order <= 5),
    )


def _orders(page: Page) -> None:
    outcome = page.session.jobs.ask("orders", tasks.variable_orders, page.session.workspace.current)
    if not _ready(page, outcome):
        return
    st.markdown(
        "The same orbits in four orders of the variables. The large marks are your orbit; the "
        "others are classes from the Atlas."
    )
    colours, figure = charts.palette_of(page.session), go.Figure()
    members = [size for size, _ in outcome.value]
    for name, symbol in zip(outcome.value[0][1], _SYMBOLS, strict=True):
        others = len(members) - 1
        colour = colours["ink" if symbol == "circle" else "muted"]
        marker = {
            "symbol": symbol,
            "size": [20] + [9] * others,
            "color": [colours["current"]] + [colour] * others,
        }
        figure.add_scatter(
            x=members,
            y=[nodes[name] for _, nodes in outcome.value],
            name=name,
            mode="markers",
            marker=marker,
        )
    charts.show(
        figure.update_xaxes(type="log").update_yaxes(type="log"), "orders", "members", "nodes", 460
    )
