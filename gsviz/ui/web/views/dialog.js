// Modal dialogs, and the lists from Python that fill them.
import { channel } from "../base/channel.js";
import { button, h } from "../base/dom.js";

let lists = null;

export function catalogue() {
  lists ??= channel.request("catalogue");
  return lists;
}

export function openDialog(parent, title, ...content) {
  const close = button("✕", () => dialog.close(), { "aria-label": "Close" });
  const dialog = h(
    "dialog",
    {
      "aria-label": title,
      onclose: () => dialog.remove(),
      onpointerdown: ({ target }) => target === dialog && dialog.close(),
      onkeydown: (event) => event.stopPropagation(), // Streamlit has single-letter shortcuts.
    },
    h("div.sheet", null, h("header", null, h("h2", null, title), close), content),
  );
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}
