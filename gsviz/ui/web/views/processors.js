// Where processors stand in a picture, and a canvas view for graphs of thousands of vertices.
import { h } from "../base/dom.js";
import { store } from "../base/store.js";

// Paul Tol's muted colours, apart from the hues that already mean something. Titles name them too.
const COLOURS = ["#44aa99", "#aa4499", "#999933", "#6655cc", "#cc6677", "#88ccee", "#117733", "#882255"];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function processorColour(part) {
  return COLOURS[part % COLOURS.length];
}

/** On a ring in the unit square. `inward` is the angle towards the middle. */
export function processorDiscs(count) {
  const share = count > 1 ? Math.sin(Math.PI / count) : 1;
  const orbit = count > 1 ? 0.56 / (1 + share * 0.88) : 0;
  return Array.from({ length: count }, (_, i) => {
    const angle = Math.PI + (2 * Math.PI * i) / count + (count === 4 ? Math.PI / 4 : 0);
    return { centre: [0.5 + orbit * Math.cos(angle), 0.5 + orbit * Math.sin(angle)], radius: count > 1 ? orbit * share * 0.88 : 0.55, inward: angle + Math.PI };
  });
}

export function around({ centre, radius, tall = 1 }, share, angle) {
  return [centre[0] + radius * share * Math.cos(angle), centre[1] + tall * radius * share * Math.sin(angle)];
}

export class Overview {
  #drawnFor = [];

  constructor() {
    this.canvas = h("canvas", { role: "img", "aria-label": "The processors and the Bell pairs between them. The table below has the numbers." });
    this.element = h("div.map", null, this.canvas);
    new ResizeObserver(() => this.data && this.draw(this.data)).observe(this.element);
  }

  draw(data) {
    const { clientWidth: width, clientHeight: height } = this.element;
    const state = [(this.data = data), width, height, store.options.dark];
    if (!width || state.every((part, i) => part === this.#drawnFor[i])) return;
    this.#drawnFor = state;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = this.canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const colours = SETTINGS.palettes[store.options.dark ? "dark" : "light"];
    const side = Math.min(width, height) / (data.sizes.length === 2 ? 1.16 * Math.max(0.52, height / width) : 1.16);
    const pixel = ([x, y]) => [width / 2 + (x - 0.5) * side, height / 2 + (y - 0.5) * side];
    const discs = processorDiscs(data.sizes.length);
    const onRim = (part, i) => pixel(around(discs[part], 0.97, discs[part].inward + 2.4 * (0.5 - (i + 0.5) / data.matched[part])));
    data.sizes.forEach((size, part) => {
      const dot = Math.min(7, Math.max(1, (discs[part].radius * side) / Math.sqrt(size)));
      const inner = size - data.matched[part];
      context.fillStyle = processorColour(part);
      for (let i = 0; i < size; i++) {
        const [x, y] = i < inner ? pixel(around(discs[part], 0.88 * Math.sqrt((i + 0.5) / inner), i * GOLDEN_ANGLE)) : onRim(part, i - inner);
        context.fillRect(x - dot / 2, y - dot / 2, dot, dot);
      }
    });
    context.beginPath();
    for (let i = 0; i < data.links.length; i += 4) {
      context.moveTo(...onRim(data.links[i], data.links[i + 1]));
      context.lineTo(...onRim(data.links[i + 2], data.links[i + 3]));
    }
    Object.assign(context, { strokeStyle: colours.minimum, lineWidth: Math.min(2, Math.max(0.2, 400 / data.links.length)) });
    context.stroke();
    Object.assign(context, { font: "700 20px system-ui", textAlign: "center", textBaseline: "middle", fillStyle: colours.ink, strokeStyle: colours.panel, lineWidth: 5 });
    for (const [part, { centre }] of discs.length <= 32 ? discs.entries() : []) {
      context.strokeText(part, ...pixel(centre));
      context.fillText(part, ...pixel(centre));
    }
  }
}
