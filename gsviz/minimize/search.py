"""Picks a method, and checks its result."""

from gsviz.core.errors import InputError, quoted
from gsviz.core.graph import Graph
from gsviz.core.progress import OutOfTime, Progress
from gsviz.core.steps import replay
from gsviz.minimize.greedy import greedy_steps
from gsviz.minimize.result import Minimum
from gsviz.orbit.engines import compute_orbit
from gsviz.orbit.members import OrbitTooLarge
from gsviz.orbit.routes import route_to

METHODS = ("auto", "exact", "greedy")


def minimize(
    graph: Graph, method: str = "auto", depth: int = 1, progress: Progress | None = None
) -> Minimum:
    if method not in METHODS:
        raise InputError(f"{quoted(method)} is no method; there are {', '.join(METHODS)}")
    progress = progress or Progress()
    steps = greedy_steps(graph, depth, progress)
    end = replay(graph, steps)
    # LC keeps components connected, so nothing beats a forest.
    greedy = Minimum(end, steps, end.edge_count == end.order - len(end.components()), "greedy")
    if method == "greedy":
        return greedy
    try:
        route = route_to(graph, compute_orbit(graph, "auto", progress).minima, progress)
    except OutOfTime:
        return greedy
    except OrbitTooLarge as error:
        if method == "exact" and not greedy.optimal:
            raise OrbitTooLarge(error.limit, "use the method greedy") from None
        return greedy
    return Minimum(replay(graph, route.steps), route.steps, True, "exact")
