// Learn: a lesson or an exercise beside the editor. Progress is kept in this browser alone.
import { channel, warn } from "../base/channel.js";
import { button, checkbox, h, renderIfChanged, sentence, setText } from "../base/dom.js";
import { Draft } from "../base/draft.js";
import { store } from "../base/store.js";
import { Editor } from "../graph/editor.js";
import { Graph } from "../graph/graph.js";
import { Player } from "../graph/player.js";
import { thumbnail } from "../graph/thumbnail.js";
import { Caption } from "../graph/transport.js";
import { Workspace } from "../graph/workspace.js";
import { drawing } from "./decision.js";
import { fetchFile } from "./exports.js";
import { parseSvg } from "./figure.js";
import { showLink } from "./share.js";

const SAVED = "gsviz-learn-1";
const progress = { item: "state", seed: 1, done: {}, ...readSaved() };

function readSaved() {
  try {
    const { item, seed, done } = JSON.parse(localStorage.getItem(SAVED));
    return typeof item === "string" && Number.isInteger(seed) && done ? { item, seed, done } : {};
  } catch {
    return {};
  }
}

function choose(changes) {
  const learn = { ...store.options.learn, ...changes };
  Object.assign(progress, { item: learn.item, seed: learn.seed });
  save();
  if (!learn.link) {
    const address = new URL(location.href);
    address.searchParams.delete("exercise");
    history.replaceState(history.state, "", address);
  }
  store.setOptions({ learn });
}

function save() {
  try {
    localStorage.setItem(SAVED, JSON.stringify(progress));
  } catch {
    // A browser that keeps nothing still gets its lessons.
  }
}

function block({ title, svg, table, members, graph, diagram, bits }, work, start) {
  const { labels } = start.start;
  const member = (data) => {
    const own = Graph.fromJSON(data).on(labels);
    return h("div.card.pane", { "aria-current": `${own.equals(work.current)}` }, thumbnail(own, start.positions));
  };
  const cell = (text) => h(text.startsWith("−") ? "td.minus" : "td", null, text);
  return [
    h("h3", null, title),
    svg && h("div.scroller", { tabindex: 0 }, parseSvg(svg)),
    table && h("table.facts", null, table.map((row) => h("tr", null, row.map(cell)))),
    members && h("div.cards.small", null, members.map(member)),
    graph && h("div.large", { role: "img", "aria-label": graph.edges.map((edge) => edge.join("–")).join(", ") }, thumbnail(Graph.fromJSON(graph).on(labels), start.positions)),
    diagram && drawing(diagram, bits, "current", false, 300, 300),
  ];
}

export function learnView(root) {
  const link = new URLSearchParams(location.search).get("exercise");
  queueMicrotask(() => choose({ item: progress.item, seed: progress.seed, link }));
  const menu = h("nav.menu", { "aria-label": "Lessons and exercises" });
  const [title, text, task, feedback] = [h("h2"), h("p"), h("p.task"), h("p.feedback", { role: "status" })];
  const [stage, panel, actions, teaching] = [h("div.stage"), h("section.pane.panel", { tabindex: 0, "aria-label": "What it means" }), h("div.bar"), h("div.bar.settings")];
  const captions = h("div");
  root.append(h("div.learn", null, menu, h("div.lesson", null, title, text, task, h("div.panes.two", null, stage, panel), captions, h("div.bar", null, actions, feedback), teaching)));
  let [shown, desk] = [{}, null];

  function tell(right, words) {
    feedback.dataset.right = right;
    setText(feedback, words && `${right ? "✓" : "✕"} ${words}`);
  }

  function record(name, id) {
    progress.done[name] = [...new Set([...(progress.done[name] ?? []), id.slice(-12)])];
    save();
  }

  function setUp({ id, start, tools, marked }) {
    const draft = new Draft();
    draft.workspace = Workspace.fromJSON(start);
    const draw = () => {
      if (player.timeline !== draft.workspace.timeline) return;
      editor.draw(player.frame);
      caption.draw(player.frame, editor.hint);
    };
    const player = new Player(draw);
    const editor = new Editor(draft, { tools, fixedVertices: tools[0] !== "draw", onChange: draw, decoration: () => ({ marked }) });
    const caption = new Caption(player);
    editor.bar.append(h("span.spacer"), button("Undo step", () => draft.undo()), button("Start again", () => draft.commit(Workspace.fromJSON(start))));
    draft.subscribe(() => {
      player.follow(draft.workspace.timeline, draft.workspace.position);
      tell(false, "");
      choose({ for: id, work: draft.workspace.toJSON() });
    });
    stage.replaceChildren(editor.element);
    captions.replaceChildren(caption.element);
    desk = { id, draft, draw };
    queueMicrotask(() => draft.notify());
  }

  async function check(says) {
    const { id, kind } = shown.content;
    const { right, text: words } = await channel.request("mark", { exercise: id, work: desk.draft.workspace.toJSON(), says });
    if (right) record(kind, id);
    tell(right, words);
    update(shown);
  }

  function buttonsFor({ id, kind, done }) {
    const checker = (label, says) => button(label, () => check(says).catch(warn), { class: "primary" });
    const items = [...Object.keys(shown.lessons), ...Object.keys(shown.kinds)];
    if (!kind) return button("Next", () => choose({ item: items[items.indexOf(id) + 1] }), { class: done ? "primary" : "" });
    const another = button("Another", () => choose({ item: kind, seed: progress.seed + 1, link: null }));
    return [...(kind === "equivalent" ? [checker("Yes", true), checker("No", false)] : [checker("Check")]), another];
  }

  const own = checkbox("Use the current graph", (value) => choose({ own: value, link: null }));
  const handOut = button("Hand out as a link", async () => showLink(root, await channel.request("handOut", { exercise: shown.content.id, address: location.href }), "It opens this very exercise."));
  const sheet = button("Worksheet with key", () => fetchFile("worksheet", { seed: progress.seed, own: Boolean(store.options.learn.own) }).catch(warn));
  teaching.append(h("span.muted", null, "For teachers"), own, handOut, sheet);

  function update(properties) {
    shown = properties;
    const { lessons, kinds, content, problem } = shown;
    const fresh = channel.isCurrent && content;
    if (content && content.id !== desk?.id) setUp(content);
    if (fresh && content.done && store.options.learn.for === content.id) {
      record(content.id, content.id);
      tell(true, "Done.");
    }
    const active = content?.kind ?? content?.id ?? progress.item;
    const entry = (name, label, mark) => button([label, h("b.added", null, mark)], () => choose({ item: name, link: null }), { "aria-current": `${name === active}` });
    renderIfChanged(menu, [active, progress.done], () => [
      h("span.muted", null, "Lessons"),
      Object.entries(lessons).map(([name, label], i) => entry(name, `${i + 1}. ${label}`, progress.done[name] ? " ✓" : "")),
      h("span.muted", null, "Exercises"),
      Object.entries(kinds).map(([name, label]) => entry(name, label, progress.done[name] ? ` ✓ ${progress.done[name].length}` : "")),
    ]);
    setText(title, content?.title ?? "Learn");
    setText(text, problem ? sentence(problem) : (content?.text ?? ""));
    setText(task, content?.task ?? "");
    stage.parentElement.hidden = captions.hidden = actions.hidden = task.hidden = handOut.hidden = !content;
    teaching.hidden = !problem && !content?.kind;
    own.show(Boolean(store.options.learn?.own));
    if (!content) return;
    desk.draw();
    panel.hidden = !content.panel.length;
    renderIfChanged(actions, [content.id, content.done], () => buttonsFor(content));
    renderIfChanged(panel, [content.panel, desk.draft.workspace.current], () => content.panel.map((each) => block(each, desk.draft.workspace, Workspace.fromJSON(content.start))));
  }
  return update;
}
