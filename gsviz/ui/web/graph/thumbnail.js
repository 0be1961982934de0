// A graph as a small picture.
import { svg } from "../base/dom.js";
import { controlPoint, pathOf } from "./curves.js";

export function thumbnail(graph, positions, withLabels = true) {
  const points = positions.map((point) => point.map((x) => 12 + 76 * x));
  const radius = Math.min(withLabels ? 6.5 : 3, 60 / (graph.order + 1)) + 1;
  const labelled = withLabels && graph.order <= 12 && graph.labels.every((label) => label.length <= 2);
  const curves = graph.edges.map(([u, v]) => pathOf([points[u], controlPoint(points, u, v, radius), points[v]]));
  return svg(
    "svg.thumbnail",
    { viewBox: "0 0 100 100", "aria-hidden": "true" },
    svg("path", { d: curves.join(""), "stroke-width": Math.min(1.5, 40 / (curves.length + 1)) }),
    points.map(([cx, cy]) => svg("circle", { cx, cy, r: radius })),
    labelled ? points.map(([x, y], v) => svg("text", { x, y, "font-size": radius * 1.35 }, graph.labels[v])) : [],
  );
}
