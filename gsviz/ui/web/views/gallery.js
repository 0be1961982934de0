// Members as small pictures. A click walks to one.
import { channel, warn } from "../base/channel.js";
import { button, h, renderIfChanged } from "../base/dom.js";
import { store } from "../base/store.js";
import { Graph } from "../graph/graph.js";
import { thumbnail } from "../graph/thumbnail.js";
import { walk } from "./answers.js";

async function walkTo({ edges }) {
  const from = store.workspace.current;
  const { steps } = await channel.request("stepsTo", { edges });
  if (store.workspace.current === from) walk(steps);
}

export function galleryView(root) {
  const cards = root.appendChild(h("div.cards.gallery"));
  return ({ members }) => {
    const { start, positions, current, editable } = store.workspace;
    if (!editable || `${members[0].vertices.toSorted()}` !== `${start.labels.toSorted()}`) return;
    renderIfChanged(cards, [members, positions, current], () =>
      members.map((member) => {
        const graph = Graph.fromJSON(member).on(start.labels);
        const name = member.edges.map((edge) => edge.join("–")).join(", ") || "no edges";
        const attributes = { class: "card", title: name, "aria-label": `Walk to ${name}`, "aria-current": `${graph.equals(current)}` };
        return button(thumbnail(graph, positions), () => walkTo(member).catch(warn), attributes);
      }),
    );
  };
}
