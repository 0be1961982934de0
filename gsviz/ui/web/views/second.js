// The second graph, which Transform and Compare share, and an editor pane for either graph.
import { warn } from "../base/channel.js";
import { button, counted, h, setText } from "../base/dom.js";
import { Draft } from "../base/draft.js";
import { store } from "../base/store.js";
import { Editor } from "../graph/editor.js";
import { Player } from "../graph/player.js";
import { Workspace } from "../graph/workspace.js";
import { PasteDialog } from "./paste.js";
import { showExamples } from "./toolbar.js";

export const second = new Draft();
second.subscribe(() => store.setOptions({ second: second.workspace.toJSON() }));

/** Gives the second graph a value that follows the first, until the user chooses one. */
export function suggestSecond(make) {
  const { workspace } = store;
  if (!workspace.editable || (second.workspace && second.workspace !== second.suggested)) return;
  if (second.suggestedFor === workspace && second.suggestedBy === make) return;
  Object.assign(second, { suggestedFor: workspace, suggestedBy: make, suggested: make(workspace) });
  second.workspace = second.suggested;
  queueMicrotask(() => second.notify());
}

export function copyFirst() {
  const { workspace } = store;
  second.commit(workspace.editable ? new Workspace(workspace.current, workspace.positions) : workspace);
}

export class EditorPane {
  constructor(draft, title, options, ...extras) {
    this.draft = draft;
    this.player = new Player(() => this.#drawFrame());
    this.editor = new Editor(draft, { name: title, onChange: () => this.#drawFrame(), ...options });
    this.element = this.editor.element;
    this.hint = h("p.muted.hint");
    this.head = h("div.bar", null, h("h3.spacer", null, title));
    this.element.setAttribute("aria-label", title);
    this.element.prepend(this.head);
    this.element.append(this.hint);
    if (draft !== store) {
      const paste = new PasteDialog(this.element, draft);
      this.undo = button("↶", () => draft.undo(), { "aria-label": `Undo in ${title}` });
      this.redo = button("↷", () => draft.redo(), { "aria-label": `Redo in ${title}` });
      this.head.append(
        button("Examples", () => showExamples(this.element, draft).catch(warn)),
        button("Paste", () => paste.open()),
        this.undo,
        this.redo,
      );
    }
    this.head.append(...extras);
  }

  draw() {
    const { workspace } = this.draft;
    this.editor.bar.hidden = this.editor.picture.element.hidden = !workspace?.editable;
    if (this.undo) [this.undo.disabled, this.redo.disabled] = [!this.draft.canUndo, !this.draft.canRedo];
    if (!workspace) setText(this.hint, "Paste a graph.");
    else if (!workspace.editable) setText(this.hint, `${counted(workspace.summary.order, "vertex", "vertices")}: too many to draw.`);
    else this.player.follow(workspace.timeline, workspace.position);
    this.#drawFrame();
  }

  #drawFrame() {
    if (this.player.timeline === null || this.player.timeline !== this.draft.workspace?.timeline) return;
    this.editor.draw(this.player.frame);
    setText(this.hint, this.editor.hint);
  }
}
