// The Atlas's gallery. A click opens a class in Explore.
import { goTo } from "../base/channel.js";
import { button, h, renderIfChanged } from "../base/dom.js";
import { store } from "../base/store.js";
import { thumbnail } from "../graph/thumbnail.js";
import { Workspace } from "../graph/workspace.js";

function card({ title, names, lines, detail, mine, workspace: data }) {
  const workspace = Workspace.fromJSON(data);
  const open = () => {
    store.commit(workspace);
    goTo("Explore");
  };
  const content = [
    thumbnail(workspace.start, workspace.positions, false),
    h("strong", null, title, mine ? h("b.current", null, " · yours") : null),
    h("b.minimum", null, names),
    ...lines.map((line) => h("span.muted", null, line)),
  ];
  return button(content, open, { class: "card", title: detail, "aria-current": `${mine}` });
}

export function classesView(root) {
  const gallery = root.appendChild(h("div.cards.classes"));
  return ({ cards }) => renderIfChanged(gallery, cards, () => cards.map(card));
}
