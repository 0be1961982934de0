// Steps as a numbered list, for a graph that is too large for the player.
import { h, renderIfChanged } from "../base/dom.js";
import { fullMoveName } from "./captions.js";

export function stepList() {
  const list = h("ol");
  const element = h("div.step-list", { tabindex: 0, role: "group", "aria-label": "The steps as a list" }, list);
  element.show = (steps) => {
    element.hidden = !steps.length;
    renderIfChanged(list, steps, () => steps.map((step) => h("li", null, fullMoveName(step))));
  };
  return element;
}
