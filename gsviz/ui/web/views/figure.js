// An SVG picture that Python drew, with its labels already escaped.
import { h, renderIfChanged } from "../base/dom.js";

export function parseSvg(text) {
  return new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
}

export function figureView(root) {
  const frame = root.appendChild(h("div.pane.scroller.drawing", { tabindex: 0 }));
  return ({ svg }) => renderIfChanged(frame, svg, () => parseSvg(svg));
}
