// Learn: a lesson or an exercise beside the editor.
import { channel, warn } from "../base/channel.js";
import { button, checkbox, h, onPage, sentence, setText } from "../base/dom.js";
import { store } from "../base/store.js";
import { fetchFile } from "./exports.js";
import { Desk } from "./learn_desk.js";
import { factsTable, LessonPanel, OtherGraph } from "./learn_panel.js";
import { earnsTick, progress, recordDone, remember } from "./learn_progress.js";
import { showLink } from "./share.js";

const linkInAddress = () => new URLSearchParams(location.search).get("exercise");

function tellPython(changes) {
  const { item, seed, own } = progress;
  store.setOptions({ learn: { ...store.options.learn, item, seed, own, ...changes } });
}

/** Entering or leaving a teacher's link is a step in the history, so that Back returns to it. */
function choose(changes, link = null) {
  remember(changes);
  if (link !== linkInAddress()) {
    const address = new URL(location.href);
    if (link) address.searchParams.set("exercise", link);
    else address.searchParams.delete("exercise");
    history.pushState(history.state, "", address);
  }
  tellPython({ link });
}

class Menu {
  element = h("nav.menu", { "aria-label": "Lessons and exercises" });
  #entries = new Map();
  #active = null;

  /** Its buttons are made once, so that none loses the focus. */
  constructor({ lessons, kinds }, go) {
    const entry = (name, label, onclick = () => go({ item: name })) => {
      this.#entries.set(name, button([label, h("b.added")], onclick));
      return this.#entries.get(name);
    };
    this.kinds = kinds;
    this.element.append(
      h("span.muted", null, "Lessons"),
      ...Object.entries(lessons).map(([name, label], i) => entry(name, `${i + 1}. ${label}`)),
      h("span.muted", null, "Exercises"),
      ...Object.entries(kinds).map(([name, label]) => entry(name, label)),
      entry("handout", "From your teacher", () => go({}, progress.handout)),
    );
  }

  draw(active) {
    this.#entries.get("handout").hidden = !progress.handout;
    for (const [name, entry] of this.#entries) {
      const done = progress.done[name];
      entry.setAttribute("aria-current", name === active);
      setText(entry.lastChild, !done ? "" : name in this.kinds ? ` ✓ ${done.length}` : " ✓");
      if (name === active && active !== this.#active) this.element.scrollLeft = entry.offsetLeft - 80;
    }
    this.#active = active;
  }
}

export function learnView(root) {
  let [shown, menu, desk] = [{}, null, null];
  // Whether the user has just asked for something else, which then gets the focus.
  let arriving = Boolean(linkInAddress());
  const followAddress = () => tellPython({ link: linkInAddress() });
  queueMicrotask(followAddress);
  onPage(root, "popstate", followAddress);

  function go(changes, link) {
    arriving = true;
    choose(changes, link);
  }

  function moveOn() {
    const { id, kind } = shown.content;
    const items = [...Object.keys(shown.lessons), ...Object.keys(shown.kinds)];
    go(kind ? { item: kind, seed: progress.seed + 1 } : { item: items[items.indexOf(id) + 1] });
  }

  const [title, text, task, feedback] = [h("h2", { tabindex: -1 }), h("p"), h("p.task"), h("p.feedback", { role: "status" })];
  const [stage, captions, evidence] = [h("div.stage"), h("div.told"), h("div.bar.evidence")];
  const [panel, other] = [new LessonPanel(), new OtherGraph()];
  const checker = (label, says) => button(label, () => check(says).catch(warn), { class: "primary" });
  const [checkWork, yes, no, onward] = [checker("Check"), checker("Yes", true), checker("No", false), button("Next", moveOn)];
  const actions = h("div.bar.actions", null, checkWork, yes, no, onward, feedback, evidence);
  const own = checkbox("Use the current graph", (value) => choose({ own: value, item: shown.content?.kind ?? progress.item }));
  const handOut = button("Hand out as a link", async () => showLink(root, await channel.request("handOut", { exercise: shown.content.id, address: location.href }), "It opens this very exercise."));
  const sheet = button("Worksheet with key", () => fetchFile("worksheet", { seed: progress.seed, own: Boolean(progress.own) }).catch(warn));
  const teaching = h("div.bar.settings", null, h("span.muted", null, "For teachers"), own, handOut, sheet);
  const panes = h("div.panes.two", null, stage, panel.element, other.element);
  const lesson = h("div.lesson", null, title, text, task, panes, actions, captions, teaching);
  const frame = root.appendChild(h("div.learn", null, lesson));

  function tell(right, words, ...extras) {
    feedback.dataset.right = right;
    setText(feedback, words && `${right ? "✓" : "✕"} ${words}`);
    evidence.replaceChildren(...extras);
  }

  function setUp(content) {
    const report = () => {
      // The answer to a yes or no stays while its steps are played.
      if (content.kind !== "equivalent") tell(false, "");
      tellPython({ for: content.id, work: desk.draft.workspace.toJSON() });
    };
    desk = new Desk(content, report);
    stage.replaceChildren(desk.editor.element);
    captions.replaceChildren(desk.caption.element);
    tell(false, "");
    queueMicrotask(report);
  }

  /** For a no, the cut's side and its matrices; for a yes, the steps. */
  function evidenceFor({ steps, side, cuts }) {
    if (steps) {
      const play = () => {
        desk.draft.commit(desk.start);
        desk.draft.commit(desk.start.play(steps));
      };
      return [button("▶ Play the steps", play)];
    }
    desk.marked = side;
    return cuts.map(({ title: name, grid }) => h("figure", null, h("figcaption", null, name), factsTable(grid, true)));
  }

  async function check(says) {
    const [{ id, kind }, asked, { workspace }] = [shown.content, desk, desk.draft];
    const { right, text: words, proof } = await channel.request("mark", { exercise: id, work: workspace.toJSON(), says });
    const counts = kind === "equivalent" ? earnsTick(id, right) : right;
    if (counts) recordDone(kind, id);
    if (asked === desk && (proof || workspace === desk.draft.workspace)) {
      tell(right, right && !counts ? `${words} Only a first answer earns the tick, so try another.` : words, ...(proof ? evidenceFor(proof) : []));
      actions.scrollIntoView({ block: "nearest" });
    }
    update(shown);
  }

  function update(properties) {
    shown = properties;
    const { content, problem } = shown;
    const link = store.options.learn?.link;
    const fresh = channel.isCurrent && Boolean(content || problem);
    if (!menu) frame.prepend((menu = new Menu(shown, go)).element);
    if (content && content.id !== desk?.id) setUp(content);
    if (fresh && content && link && link !== progress.handout) remember({ handout: link });
    if (fresh && content?.done && store.options.learn.for === content.id) {
      recordDone(content.id, content.id);
      tell(true, "Done.");
    }
    menu.draw(link ? "handout" : progress.item);
    setText(title, content?.title ?? "Learn");
    setText(text, problem ? sentence(problem) : (content?.text ?? ""));
    setText(task, content?.task ?? "");
    panes.hidden = captions.hidden = actions.hidden = task.hidden = handOut.hidden = !content;
    teaching.hidden = !problem && !content?.kind;
    own.show(Boolean(progress.own) && !link);
    if (content) drawContent(content);
    if (!fresh || !arriving) return;
    arriving = false;
    if (root.getRootNode().activeElement) title.focus({ preventScroll: true });
    // Only where the menu stands above the lesson, as on a phone.
    if (lesson.offsetTop > menu.element.offsetTop) lesson.scrollIntoView();
  }

  function drawContent({ kind, done, panel: blocks, other: graph }) {
    lesson.dataset.kind = kind ?? "lesson";
    checkWork.hidden = !kind || kind === "equivalent";
    yes.hidden = no.hidden = kind !== "equivalent";
    setText(onward, kind ? "Another" : "Next");
    onward.classList.toggle("primary", Boolean(done));
    desk.draw();
    panel.draw(blocks, desk.draft.workspace);
    other.draw(graph, desk.draft.workspace, graph?.marked ?? desk.marked);
  }
  return update;
}
