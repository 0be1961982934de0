// Presenter mode: the graph and the map alone, driven by the arrow keys or a clicker.
import { button, onPage } from "../base/dom.js";
import { store } from "../base/store.js";

/** Forward goes on through the history, and past its end along `suggestedSteps()`. */
export function presenterButtons(root, player, suggestedSteps) {
  const present = (on) => {
    root.toggleAttribute("data-presenting", on);
    if (on) root.requestFullscreen?.().catch(() => {}); // Without full screen it still fills the window.
    else if (document.fullscreenElement) document.exitFullscreen();
    (on ? leave : enter).focus();
  };
  const forward = () => {
    const { workspace } = store;
    if (player.waiting) player.next();
    else if (workspace.cursor < workspace.moves.length) store.commit(workspace.at(workspace.cursor + 1));
    else store.commit(workspace.play(suggestedSteps()).at(workspace.cursor + 1));
  };
  const back = () => store.commit(store.workspace.at(Math.max(0, store.workspace.cursor - 1)));
  const keys = { ArrowRight: forward, ArrowDown: forward, PageDown: forward, ArrowLeft: back, ArrowUp: back, PageUp: back, Escape: () => present(false) };
  root.addEventListener(
    "keydown",
    (event) => {
      if (!root.hasAttribute("data-presenting") || !keys[event.key]) return;
      event.preventDefault();
      event.stopPropagation();
      keys[event.key]();
    },
    true,
  );
  onPage(root, "fullscreenchange", () => document.fullscreenElement || present(false));
  root.tabIndex = -1;
  const enter = button("Present", () => present(true), { title: "The graph and the map alone; arrow keys or a clicker step" });
  const leave = button("Leave", () => present(false), { class: "leave", title: "Escape" });
  return [enter, leave];
}
