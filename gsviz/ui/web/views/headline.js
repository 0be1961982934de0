// The answer in one line, and beside it the progress of long work.
import { channel, goTo, warn } from "../base/channel.js";
import { button, h, renderIfChanged, sentence, setText } from "../base/dom.js";
import { store } from "../base/store.js";
import { currentPaths, orbitFacts } from "./answers.js";

function figure(role, number, before, after) {
  if (role === "atlas") return h("span.figure", null, button(`${number} in the Atlas`, () => goTo("Atlas"), { class: "textual", role: "link" }));
  return h("span.figure", null, before, h(`b.${role}`, null, number), after);
}

/** While the editor is still on its way to the current graph, greedy's end is not yet about it. */
export function headlineParts(edgesNow, arrived = true) {
  const [facts, paths] = [orbitFacts(), currentPaths()];
  const greedy = paths?.list.find(({ style }) => style === "greedy");
  const ends = paths?.list.map(({ edges }) => edges.at(-1)) ?? [];
  const waiting = (result) => (!result || result.pending ? "…" : "unknown");
  const text = (count) => count.toLocaleString("en");
  const found = ends.length ? text(Math.min(...ends)) : waiting(paths);
  const proven = (facts?.fewest ?? null) !== null;
  return [
    ["current", text(edgesNow), "", edgesNow === 1 ? " edge now" : " edges now"],
    ["minimum", proven ? text(facts.fewest) : found, "", ` at best${proven ? " (proven)" : ends.length ? " (best found)" : ""}`],
    ["greedy", !arrived ? "…" : greedy ? text(greedy.edges.at(-1)) : waiting(paths), greedy?.complete === false ? "greedy got to " : "greedy stops at ", ""],
    facts?.size ? ["ink", facts.size, "", " in the orbit"] : ["ink", waiting(facts), "orbit size ", ""],
    ...(facts?.atlas ? [["atlas", facts.atlas]] : []),
  ];
}

export class Activity {
  constructor() {
    this.bar = h("progress", { max: 1, "aria-label": "Progress" });
    this.text = h("span.muted");
    this.stop = button("Stop", () => channel.request("stop").catch(warn));
    this.retry = button("Try again", () => channel.request("retry").catch(warn));
    this.element = h("div.activity", { role: "status" }, this.text, this.bar, this.stop, this.retry);
  }

  draw() {
    const { activity, interruption } = store;
    this.element.hidden = !activity && !interruption;
    this.bar.hidden = this.stop.hidden = !activity;
    this.retry.hidden = Boolean(activity);
    this.bar.value = activity?.fraction ?? 0;
    setText(this.text, activity ? activity.text : interruption && sentence(interruption));
  }
}

export function drawHeadline(element, parts) {
  renderIfChanged(element, parts, () => parts.flatMap((part) => [figure(...part), " "]));
}
