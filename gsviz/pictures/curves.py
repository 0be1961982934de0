"""Edges that bend around the vertices in their way, as web/graph/curves.js draws them on screen."""

import math
from collections.abc import Sequence

from gsviz.core.workspace import Point
from gsviz.pictures.scene import Curve


def straight(start: Point, end: Point) -> Curve:
    return start, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), end


def edge_curve(points: Sequence[Point], u: int, v: int, clearance: float) -> Curve:
    (x, y), (x2, y2) = points[u], points[v]
    length = math.hypot(x2 - x, y2 - y) or 1e-9
    dx, dy = (x2 - x) / length, (y2 - y) / length
    bend = 0.0
    for a, b in points:
        along, aside = ((a - x) * dx + (b - y) * dy) / length, (b - y) * dx - (a - x) * dy
        if 0.05 < along < 0.95 and abs(aside) < clearance:
            needed = (clearance * 1.4 - abs(aside)) / (2 * along * (1 - along))
            if needed > abs(bend):
                bend = (-1 if aside > clearance / 50 else 1) * min(needed, length / 2)
    return points[u], ((x + x2) / 2 - dy * bend, (y + y2) / 2 + dx * bend), points[v]


def point_on(curve: Curve, t: float) -> Point:
    x, y = (
        (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c for a, b, c in zip(*curve, strict=True)
    )
    return x, y


def is_straight(curve: Curve) -> bool:
    return math.dist(curve[1], straight(curve[0], curve[2])[1]) < 0.01


def grown(curve: Curve, share: float) -> list[Curve]:
    """The two ends of a curve, which together make up this share of it."""
    start, control, end = curve

    def half(near: Point, far: Point) -> Curve:
        x, y = (a + (b - a) * share / 2 for a, b in zip(near, control, strict=True))
        return near, (x, y), point_on((near, control, far), share / 2)

    return [curve] if share >= 1 else [half(start, end), half(end, start)]
