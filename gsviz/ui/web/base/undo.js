// Undo and redo for the whole page. They act on the drafts that the user can see, latest change first.
import { store } from "./store.js";

const editors = new WeakMap();
let drafts = [];

/** Where no editor is in view, the page is about the current graph. */
function inView() {
  const seen = drafts.filter((draft) => editors.get(draft).isConnected && !editors.get(draft).closest("[hidden]"));
  return seen.length ? seen : [store];
}

/** Several, if one click changed several. */
function latest(momentOf) {
  const candidates = inView().filter(momentOf);
  const last = Math.max(...candidates.map(momentOf));
  return candidates.filter((draft) => momentOf(draft) === last);
}

const toUndo = () => latest((draft) => draft.undoMoment);
const toRedo = () => latest((draft) => draft.redoMoment);

export const pageHistory = {
  onChange: () => {},

  /** Every editor enrols its draft. */
  enrol(draft, element) {
    if (!editors.has(draft)) draft.subscribe(() => this.onChange());
    editors.set(draft, element);
    drafts = [...new Set([...drafts, draft])];
    // By then the new editor is on the page, and those that it replaces are gone.
    queueMicrotask(() => {
      drafts = drafts.filter((each) => each === draft || editors.get(each).isConnected);
      this.onChange();
    });
  },

  get canUndo() {
    return toUndo().length > 0;
  },

  get canRedo() {
    return toRedo().length > 0;
  },

  undo: () => toUndo().forEach((draft) => draft.undo()),
  redo: () => toRedo().forEach((draft) => draft.redo()),
};
