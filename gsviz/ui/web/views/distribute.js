// Distribute: the graph grouped by processor, and the protocol that makes it.
import { channel } from "../base/channel.js";
import { button, h, segmented } from "../base/dom.js";
import { store } from "../base/store.js";
import { Graph } from "../graph/graph.js";
import { Picture } from "../graph/picture.js";
import { Playback } from "../graph/playback.js";
import { drawDownloads } from "./exports.js";
import { around, Overview, processorColour, processorDiscs } from "./processors.js";

/** Each processor's vertices stand on a ring, and its mayor on the side towards the others. */
function layOut(parts, withMayors) {
  const discs = processorDiscs(parts.length).map((disc) => ({ ...disc, tall: parts.length === 2 ? 2 : 1 }));
  const ring = (part, i) => part.map((_, j) => around(discs[i], part.length > 1 ? 0.7 : 0, discs[i].inward + (2 * Math.PI * (j + (withMayors ? 1 : 0.5))) / (part.length + withMayors)));
  const mayors = withMayors ? discs.map((disc) => around(disc, 0.78, disc.inward)) : [];
  const regions = discs.map((disc, i) => ({ ...disc, colour: processorColour(i), title: `processor ${i}` }));
  return { positions: [...parts.flatMap(ring), ...mayors], regions };
}

export function distributeView(root) {
  let shown = {};
  let selected = null;
  const picture = new Picture("The graph, grouped by processor", 1.8);
  const overview = new Overview();
  const playback = new Playback("The protocol", undefined, 1.8);
  const move = (label, part) => {
    const before = store.options.moved?.stamp === shown.stamp ? store.options.moved.parts : {};
    selected = null;
    store.setOptions({ moved: { stamp: shown.stamp, parts: { ...before, [label]: part } } });
  };
  const vertex = h("input.short", { "aria-label": "Vertex to move", placeholder: "vertex", onkeydown: (event) => event.stopPropagation() });
  const processor = h("input.short", { type: "number", min: 0, value: 0, "aria-label": "Its new processor" });
  const reset = button("Reset", () => store.setOptions({ moved: {} }));
  const mover = h("div.bar", null, vertex, "to", processor, button("Move", () => move(vertex.value.trim(), Math.trunc(+processor.value))), reset);
  const hint = h("p.muted.hint");
  const protocols = [["grafting", "Grafting", "One Bell pair for each vertex of a minimum cover"], ["cut-rank", "Cut rank", "One for each unit of cut rank: the least possible between two processors"]];
  const protocol = segmented("Protocol", protocols, (name) => store.setOptions({ protocol: name }));
  playback.buttons.append(h("span.spacer"), protocol);
  const playerPane = h("section.pane", { "aria-label": "Protocol" }, playback.buttons, playback.picture.element);
  const transport = h("div", null, playback.caption.element, h("div.bar", null, playback.strip.element));
  const downloads = h("div.bar");
  const panes = h("div.panes.two.split", null, h("section.pane", { "aria-label": "Partition" }, mover, picture.element, overview.element, hint), playerPane);
  root.append(panes, transport, downloads);

  // A vertex moves by a drag, or by a click on it and then one on a processor.
  picture.canvas.addEventListener("pointerdown", (event) => {
    if (selected === null) selected = picture.vertexNear(picture.pixelOf(event), 16);
    draw();
  });
  picture.canvas.addEventListener("pointerup", (event) => {
    if (selected === null) return;
    const [x, y] = picture.positionOf(picture.pixelOf(event));
    const apart = processorDiscs(shown.count).map(({ centre }) => Math.hypot(centre[0] - x, centre[1] - y));
    const [part, label] = [apart.indexOf(Math.min(...apart)), shown.picture.parts.flat()[selected]];
    if (!shown.picture.parts[part].includes(label)) return move(label, part);
    selected = picture.vertexNear(picture.pixelOf(event), 16);
    draw();
  });

  function draw() {
    const { parts, matched, graph: data } = shown.picture;
    const graph = Graph.fromJSON(data).on(parts.flat());
    picture.draw({ ...layOut(parts, false), frame: { graph }, selected, strong: matched });
  }

  return (properties) => {
    const small = Boolean(properties.picture.parts);
    const changed = JSON.stringify(properties.picture) !== JSON.stringify(shown.picture);
    shown = properties;
    picture.element.hidden = playerPane.hidden = transport.hidden = !small;
    overview.element.hidden = small;
    panes.classList.toggle("alone", !small);
    reset.disabled = store.options.moved?.stamp !== shown.stamp;
    processor.max = shown.count - 1;
    protocol.show(store.options.protocol ?? "grafting");
    hint.textContent = small
      ? "Thick edges are a maximum matching: one Bell pair each. Drag a vertex to another processor."
      : "Each dot is a vertex. Lines are a maximum matching: one Bell pair each.";
    downloads.inert = !channel.isCurrent;
    drawDownloads(downloads, "partition", shown.formats);
    if (!small) return overview.draw(shown.picture);
    if (!changed) return;
    selected = null;
    draw();
    const { parts, mayors, moves } = shown.picture;
    const { positions, regions } = layOut(parts, true);
    playback.decoration = () => ({ regions });
    const text = `Play makes the state one Bell pair at a time. ${mayors[0]} and the like are the mayors, the qubits that talk to other processors.`;
    playback.load(new Graph([...parts.flat(), ...mayors]), moves, positions, text);
  };
}
