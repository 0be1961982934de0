// A decision diagram in layers. A member, or an entry of the matrix, lights its path.
import { button, clamp, counted, h, renderIfChanged, setText, shortened, svg } from "../base/dom.js";
import { store } from "../base/store.js";
import { Graph } from "../graph/graph.js";
import { thumbnail } from "../graph/thumbnail.js";
import { drawDownloads } from "./exports.js";

const NAMES = 64;

/** The edges, as "node bit", that the variables' values lead along. */
function pathOf({ nodes }, bits) {
  const lit = new Set();
  for (let i = 0; bits && nodes[i].links.length; i = nodes[i].links[bits[nodes[i].level]][0]) lit.add(`${i} ${bits[nodes[i].level]}`);
  return lit;
}

export function drawing(diagram, bits, role, numbered, room, height = 470) {
  const { nodes, variables } = diagram;
  const widest = Math.max(...[...variables, "leaves"].map((_, level) => nodes.filter((node) => node.level === level).length));
  const width = clamp(room - NAMES, widest * 22, widest * 130);
  const row = clamp(height / (variables.length + 1), 29, 84);
  const radius = clamp(Math.min(row * 0.3, (width / widest) * 0.42), 9, 17);
  const at = ({ x, level }) => [NAMES + x * width, row * (level + 0.5)];
  const lit = pathOf(diagram, bits);
  // With many nodes, the edges to the leaf 0 would hide all the others.
  const idle = (node) => nodes.length > 40 && !node.links.length && node.label === "0";
  const edges = nodes.flatMap((node, i) =>
    node.links.flatMap(([child, label], bit) => {
      const [[x, y], [x2, y2]] = [at(node), at(nodes[child])];
      const control = [(x + x2) / 2 + (bit - 0.5) * (x === x2 ? 50 : 14), (y + y2) / 2];
      const line = svg(`path.${bit ? "high" : "low"}${lit.has(`${i} ${bit}`) ? ".lit" : ""}`, { d: `M${x} ${y}Q${control} ${x2} ${y2}` });
      const weight = label && svg("text.weight", { x: (x * 0.6 + x2 * 0.4 + control[0]) / 2, y: (y * 0.6 + y2 * 0.4 + control[1]) / 2 }, label);
      return idle(nodes[child]) ? [] : [line, weight || null];
    }),
  );
  const reached = new Set([...lit].flatMap((edge) => edge.split(" ").map(Number).reduce((i, bit) => [i, nodes[i].links[bit][0]])));
  const spots = nodes.flatMap((node, i) => {
    const [x, y] = at(node);
    const shape = svg(`rect${reached.has(i) ? ".lit" : ""}`, { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, rx: node.links.length ? radius : 3 });
    return idle(node) ? [] : [shape, svg("text", { x, y, "font-size": radius * 1.15 }, numbered || !node.links.length ? node.label : "")];
  });
  const names = variables.map((name, level) => svg("text.name", { x: NAMES / 2, y: row * (level + 0.5) }, shortened(name, 8)));
  const label = `A decision diagram of ${counted(nodes.length, "node")} and leaves`;
  return svg("svg.decision", { width: width + NAMES, height: row * (variables.length + 1), role: "img", "aria-label": label, style: `--lit: var(--${role})` }, names, edges, spots);
}

function phasePicture(n, onPick) {
  const size = 2 ** n;
  const canvas = h("canvas.phases", { width: size, height: size, role: "img", "aria-label": "The matrix, with each entry's phase as a colour" });
  const context = canvas.getContext("2d");
  for (let i = 0; i < size * size; i++) {
    const [row, column] = [i >> n, i % size];
    const angle = (2 * Math.PI * ((row * column) % size)) / size;
    // From light at phase 0 to dark at π, by blue one way round and by orange the other.
    context.fillStyle = `oklab(${0.62 + 0.3 * Math.cos(angle)} ${0.03 * Math.sin(-angle)} ${0.13 * Math.sin(-angle)})`;
    context.fillRect(column, row, 1, 1);
  }
  const marker = h("div.entry", { style: `width: ${100 / size}%; height: ${100 / size}%` });
  const inputs = ["Row", "Column"].map((name) => h("input.short", { type: "number", min: 0, max: size - 1, value: 1, "aria-label": name, oninput: () => pick() }));
  const pick = () => {
    const [row, column] = inputs.map((input) => clamp(Math.trunc(+input.value), 0, size - 1));
    Object.assign(marker.style, { top: `${(100 * row) / size}%`, left: `${(100 * column) / size}%` });
    onPick(row, column);
  };
  canvas.onclick = ({ offsetX, offsetY }) => {
    [offsetY, offsetX].forEach((pixel, i) => (inputs[i].value = Math.floor((pixel / canvas.clientWidth) * size)));
    pick();
  };
  queueMicrotask(pick);
  return [h("div.matrix", null, canvas, marker), h("div.bar", null, "Row", inputs[0], "Column", inputs[1])];
}

export function decisionView(root) {
  const picker = h("div.picker");
  const frame = h("div.pane.scroller.layers", { tabindex: 0, role: "region", "aria-label": "The diagram" });
  const caption = h("p.message", { "aria-live": "polite" });
  const downloads = h("div.bar");
  root.append(caption, h("div.beside", null, picker, frame), downloads);
  let shown = {};
  let chosen = { bits: null, role: "current" };
  const draw = () => {
    frame.hidden = !shown.diagram;
    renderIfChanged(frame, [shown.diagram, chosen, frame.clientWidth], () => shown.diagram && drawing(shown.diagram, chosen.bits, chosen.role, chosen.role === "minimum", frame.clientWidth - 4));
  };
  new ResizeObserver(draw).observe(frame);

  function pickMember(i) {
    const graph = Graph.fromJSON(shown.members[i]);
    chosen = { bits: graph.pairs().map(([u, v]) => +graph.has(u, v)), role: i === 1 ? "minimum" : "current" };
    [...picker.querySelectorAll(".card")].forEach((card, j) => card.setAttribute("aria-current", i === j));
    const edges = counted(graph.edges.length, "edge");
    const cheapest = `FindSmallestSAT gives each node the fewest solid edges on a way from it to 1, and follows them down: ${edges}.`;
    setText(caption, i === 1 ? cheapest : `Each level asks for one pair: a solid line is an edge, a dashed one none. This path has ${edges}. Branches that are not drawn end in 0.`);
    draw();
  }

  function pickEntry(row, column) {
    const { qubits: n, columnBits } = shown.matrix;
    chosen = { bits: columnBits.flatMap((bit, i) => [(column >> (n - 1 - bit)) & 1, (row >> (n - 1 - i)) & 1]), role: "current" };
    setText(caption, `Row ${row}, column ${column} is ω to the power ${(row * column) % 2 ** n}, over √${2 ** n}, where ω = exp(2πi/${2 ** n}). A solid line is a bit 1, a dashed one a 0.`);
    draw();
  }

  function memberCards() {
    const { start, positions } = store.workspace;
    queueMicrotask(() => pickMember(0));
    const card = (member, i) => {
      const name = ["current", "★ cheapest"][i] ?? counted(member.edges.length, "edge");
      return button([thumbnail(Graph.fromJSON(member).on(start.labels), positions, false), name], () => pickMember(i), { class: "card" });
    };
    return h("div.cards.small.gallery", null, shown.members.map(card));
  }

  return (properties) => {
    shown = properties;
    const { members, matrix, formats } = shown;
    if (members && (!store.workspace.editable || !Graph.fromJSON(members[0]).equals(store.workspace.current))) return;
    picker.hidden = !matrix && !(members && shown.diagram);
    caption.hidden = picker.hidden;
    if (picker.hidden) chosen = { bits: null, role: "current" };
    renderIfChanged(picker, [members, matrix], () => {
      chosen = { bits: null, role: "current" };
      return members ? memberCards() : matrix && phasePicture(matrix.qubits, pickEntry);
    });
    drawDownloads(downloads, "diagram", formats);
    draw();
  };
}
