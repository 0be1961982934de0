// A workspace with undo and redo. Workspaces never change, so a snapshot is a reference.

const UNDO_DEPTH = 1000;

export class Draft {
  workspace = null;
  #past = [];
  #future = [];
  #gesture = null;
  #listeners = new Set();

  subscribe(listener) {
    this.#listeners.add(listener);
  }

  notify() {
    for (const listener of this.#listeners) listener();
  }

  /** Changes that share a `gesture`, such as the moments of one drag, are undone together. */
  commit(workspace, gesture = null) {
    if (workspace === this.workspace) return;
    if (this.workspace && !(gesture && gesture === this.#gesture)) {
      this.#past = [...this.#past.slice(1 - UNDO_DEPTH), this.workspace];
    }
    this.#future = [];
    this.#gesture = gesture;
    this.workspace = workspace;
    this.notify();
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.workspace);
    this.workspace = from.pop();
    this.#gesture = null;
    this.notify();
  }
}
