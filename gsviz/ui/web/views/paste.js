// Brings a graph in as text or as a file. Bad input stays in the box, beside its message.
import { channel, warn } from "../base/channel.js";
import { button, h, setText } from "../base/dom.js";
import { store } from "../base/store.js";
import { Workspace } from "../graph/workspace.js";
import { catalogue, openDialog } from "./dialog.js";

const SHOWN_FILE_BYTES = 100_000;
const TOO_LARGE = `The input is larger than ${SETTINGS.inputBytes / 2 ** 20} MB, the limit; sparse6 holds a large graph in far less.`;

function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,").at(-1).replace(/^data:$/, ""));
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

export class PasteDialog {
  #dialog = null;

  constructor(parent, draft) {
    Object.assign(this, { parent, draft });
    this.text = h("textarea", {
      rows: 9,
      spellcheck: "false",
      autofocus: true,
      "aria-label": "The graph as text",
      placeholder: "0-1, 1-2, 2-0\n\nor an adjacency matrix, graph6, or a family such as ring:5",
      onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.readText(),
    });
    this.error = h("p.error", { role: "alert" });
    this.format = h("select", { "aria-label": "Format" }, h("option", { value: "" }, "Detect the format"));
    this.file = h("input", { type: "file", hidden: true, onchange: () => this.readFile(this.file.files[0]) });
    this.load = button("Load", () => this.readText(), { class: "primary" });
  }

  open() {
    if (this.#dialog?.open) return;
    const choose = button("Choose a file…", () => this.file.click());
    const actions = h("div.bar", null, choose, this.file, this.format, h("span.spacer"), this.load);
    this.#dialog = openDialog(this.parent, "Paste or upload a graph", this.text, this.error, actions);
    catalogue().then(({ readers }) => {
      if (this.format.length > 1) return;
      this.format.append(...Object.entries(readers).map(([value, title]) => h("option", { value }, title)));
    }, warn);
  }

  readText() {
    const text = this.text.value;
    return this.#read(text.length, async () => ({ text: text.toWellFormed() }));
  }

  async readFile(file) {
    if (!file) return;
    const loaded = await this.#read(file.size, async () => ({ file: await base64Of(file), name: file.name }));
    if (!loaded && file.size <= SHOWN_FILE_BYTES) this.text.value = await file.text();
    this.file.value = "";
  }

  async #read(size, details) {
    setText(this.error, "");
    this.load.disabled = true;
    try {
      if (size > SETTINGS.inputBytes) throw new Error(TOO_LARGE);
      const reply = await channel.request("read", { ...(await details()), format: this.format.value });
      this.#dialog?.close();
      this.format.value = "";
      this.draft.commit(Workspace.fromJSON(reply.workspace));
      store.tell("info", `Read ${reply.summary}.`, reply.notes);
      return true;
    } catch (error) {
      this.open();
      setText(this.error, error.message.replace(/with --format .*/, "in the list below."));
      return false;
    } finally {
      this.load.disabled = false;
    }
  }
}
