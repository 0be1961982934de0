// An edge is straight, unless it would run through a third vertex: then it bends around it.
// pictures/curves.py draws the same curves into files.

/** The control point of the quadratic curve from vertex u to vertex v. */
export function controlPoint(points, u, v, clearance) {
  const [[x, y], [x2, y2]] = [points[u], points[v]];
  const length = Math.hypot(x2 - x, y2 - y) || 1e-9;
  const [dx, dy] = [(x2 - x) / length, (y2 - y) / length];
  let bend = 0;
  points.forEach(([a, b], w) => {
    const along = ((a - x) * dx + (b - y) * dy) / length;
    const aside = (b - y) * dx - (a - x) * dy;
    if (w === u || w === v || along <= 0.05 || along >= 0.95 || Math.abs(aside) >= clearance) return;
    const needed = (clearance * 1.4 - Math.abs(aside)) / (2 * along * (1 - along));
    if (needed > Math.abs(bend)) bend = (aside > clearance / 50 ? -1 : 1) * Math.min(needed, length / 2);
  });
  return [(x + x2) / 2 - dy * bend, (y + y2) / 2 + dx * bend];
}

/** The point at t from 0 to 1 of a curve [start, control, end]. */
export function pointOn([start, control, end], t) {
  return [0, 1].map((i) => (1 - t) ** 2 * start[i] + 2 * t * (1 - t) * control[i] + t * t * end[i]);
}

/** SVG path data of a curve, or of the share of it that has grown from both ends. */
export function pathOf([start, control, end], share = 1) {
  if (share >= 1) return `M${start}Q${control} ${end}`;
  const half = (from, to) => {
    const towards = from.map((x, i) => x + ((control[i] - x) * share) / 2);
    return `M${from}Q${towards} ${pointOn([from, control, to], share / 2)}`;
  };
  return half(start, end) + half(end, start);
}

export function apart(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
