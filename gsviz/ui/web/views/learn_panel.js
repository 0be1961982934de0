// What stands beside Learn's editor: the blocks of a lesson, or the other graph of an exercise.
import { counted, h, renderIfChanged, setText } from "../base/dom.js";
import { Graph } from "../graph/graph.js";
import { Picture } from "../graph/picture.js";
import { thumbnail } from "../graph/thumbnail.js";
import { drawing } from "./decision.js";
import { parseSvg } from "./figure.js";

const TITLE_HEIGHT = 52;

function scalable(text) {
  const picture = parseSvg(text);
  const [width, height] = ["width", "height"].map((name) => picture.getAttribute(name));
  picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  picture.style.minWidth = `${0.8 * width}px`;
  return h("div.fitted", { tabindex: 0, style: `--natural: ${height}px` }, picture);
}

/** A grid's first row and column are its headings. */
export function factsTable(rows, grid = false) {
  const cell = (text, heading) => h(heading ? "th" : text.startsWith("−") ? "td.minus" : "td", null, text);
  return h(grid ? "table.facts.grid" : "table.facts", null, rows.map((row, i) => h("tr", null, row.map((text, j) => cell(text, grid && !(i && j) && text)))));
}

function block({ title, svg, table, grid, members, diagram, bits }, work, [width, height]) {
  const member = (data) => {
    const own = Graph.fromJSON(data).on(work.start.labels);
    return h("div.card.pane", { "aria-current": `${own.equals(work.current)}` }, thumbnail(own, work.positions));
  };
  return [
    h("h3", null, title),
    svg && scalable(svg),
    (table || grid) && factsTable(table ?? grid, Boolean(grid)),
    members && h("div.cards", { style: `--columns: ${Math.ceil(members.length / 2)}` }, members.map(member)),
    diagram && drawing(diagram, bits, "current", false, width, height),
  ];
}

export class LessonPanel {
  element = h("section.pane.panel", { tabindex: 0, "aria-label": "What it means" });

  draw(blocks, work) {
    this.element.hidden = !blocks;
    if (!blocks) return;
    const room = [this.element.clientWidth - 32, Math.max(240, this.element.clientHeight - TITLE_HEIGHT)];
    const sized = blocks.some(({ diagram }) => diagram) && room[0];
    renderIfChanged(this.element, [blocks, work.current, work.positions, sized], () => blocks.map((each) => block(each, work, room)));
  }
}

/** In the editor's look and with its positions, so that the eye can compare the two. */
export class OtherGraph {
  #picture = new Picture("The other graph");
  #title = h("h3");
  #count = h("span.muted");
  element = h("section.pane.other", null, h("div.bar", null, this.#title, this.#count), this.#picture.element);

  draw(other, { start, positions }, marked) {
    this.element.hidden = !other;
    if (!other) return;
    const graph = Graph.fromJSON(other.graph).on(start.labels);
    setText(this.#title, other.title);
    setText(this.#count, counted(graph.edges.length, "edge"));
    this.#picture.canvas.setAttribute("aria-label", other.title);
    this.#picture.draw({ positions, frame: { graph }, marked });
    for (const vertex of this.#picture.vertices) vertex.setAttribute("role", "img");
  }
}
