// Transform: the source, the target, and the steps from one to the other.
import { channel, warn } from "../base/channel.js";
import { button, checkbox, choice, h, renderIfChanged, sentence } from "../base/dom.js";
import { store } from "../base/store.js";
import { Graph } from "../graph/graph.js";
import { Playback } from "../graph/playback.js";
import { Workspace } from "../graph/workspace.js";
import { fetchFile } from "./exports.js";
import { copyFirst, EditorPane, second, suggestSecond } from "./second.js";

const DEFAULTS = { measure: true, shortest: false, engine: "auto", seconds: 20, flips: [] };

function set(changes) {
  store.setOptions({ transform: { ...DEFAULTS, ...store.options.transform, ...changes } });
}

/** On the vertices and at the positions of a workspace. */
function withEdges({ start, positions }, edges) {
  return new Workspace(Graph.fromJSON({ vertices: start.labels, edges }), positions);
}

function star([centre, ...leaves]) {
  return leaves.map((leaf) => [centre, leaf]);
}

function ghzOfFirst(workspace) {
  const { labels } = workspace.start;
  return withEdges(workspace, star(labels.slice(0, labels.length > 6 ? 4 : 3)));
}

function togglePair(pairs, pair) {
  const others = pairs.filter((each) => !pair.every((label) => each.includes(label)));
  return others.length < pairs.length ? others : [...pairs, pair];
}

// The first click of a quick target clears the edges that were there.
let lastPick = null;

function pick(tool, choose, edgesOf) {
  const chosen = choose(lastPick?.tool === tool && lastPick.workspace === second.workspace ? lastPick.chosen : []);
  lastPick = { tool, chosen, workspace: withEdges(second.workspace, edgesOf(chosen)) };
  second.commit(lastPick.workspace);
}

const QUICK_TOOLS = {
  ghz: {
    label: "GHZ",
    hint: "Click the vertices that shall share a GHZ state. The others are measured.",
    clicks: 1,
    act: ([label]) => pick("ghz", (chosen) => (chosen.includes(label) ? chosen.filter((v) => v !== label) : [...chosen, label]), star),
  },
  bell: {
    label: "Bell pairs",
    hint: "Click two vertices for each Bell pair. The others are measured.",
    clicks: 2,
    act: (pair) => pick("bell", (pairs) => [...pairs.filter((each) => !each.some((v) => pair.includes(v))), pair], (pairs) => pairs),
  },
};
const ALLOW_TOOL = {
  label: "Allow CZ",
  hint: "Click two vertices to allow a CZ between them, or to take that back.",
  clicks: 2,
  act: (pair) => set({ flips: togglePair(store.options.transform.flips, pair) }),
};

async function loadNetwork(p) {
  const { source, target } = await channel.request("network", { p, seed: loadNetwork.seed++ });
  store.commit(Workspace.fromJSON(source));
  second.commit(Workspace.fromJSON(target));
  set({ measure: true, flips: [] });
}
loadNetwork.seed = 1;

export function transformView(root) {
  if (!store.options.transform) queueMicrotask(() => set({}));
  const source = new EditorPane(store, "Source", {
    tools: ["draw", "lc", "allow"],
    custom: { allow: ALLOW_TOOL },
    decoration: () => ({ links: store.options.transform?.flips }),
  });
  const target = new EditorPane(
    second,
    "Target",
    {
      tools: ["ghz", "bell", "draw", "lc"],
      custom: QUICK_TOOLS,
      decoration: () => ({ fadeIsolated: true, marked: lastPick?.workspace === second.workspace && lastPick.tool === "ghz" ? lastPick.chosen : [] }),
    },
    button("Copy source", copyFirst),
  );
  const playback = new Playback("The steps");
  const downloads = h("div.bar.downloads");
  const stepsPane = h("section.pane", { "aria-label": "Steps" }, playback.buttons, playback.picture.element, downloads);
  const answerLine = h("p.answer", { "aria-live": "polite" });
  const controls = {
    measure: checkbox("Allow measurements", (measure) => set({ measure })),
    shortest: checkbox("Prove it shortest", (shortest) => set({ shortest })),
    engine: choice("Engine", [["auto", "Automatic"], ["glucose", "SAT, Glucose"], ["kissat", "SAT, Kissat"]], (engine) => set({ engine })),
    seconds: choice("Time limit", [[5, "5 s"], [20, "20 s"], [120, "2 min"], [600, "10 min"]], (seconds) => set({ seconds })),
  };
  let p = 0.7;
  const chance = choice("p", [0.5, 0.6, 0.7, 0.8, 0.9].map((value) => [value, `${value}`]), (value) => loadNetwork((p = value)).catch(warn));
  const example = button("Dutch network", () => loadNetwork(p).catch(warn), { title: "Draws new entanglement: two nodes d links apart share an edge with probability p^d" });
  const file = (format, title) => button(title, () => fetchFile("transformFile", { format }).catch(warn));
  const transport = h("div", null, playback.caption.element, h("div.bar", null, playback.strip.element));
  root.append(
    answerLine,
    h("div.bar.settings", null, Object.values(controls), file("dimacs", "Formula as DIMACS"), h("span.spacer"), example, chance),
    h("div.panes.three", null, source.element, target.element, stepsPane),
    transport,
  );
  let played = null;

  return ({ answer, formats }) => {
    suggestSecond(ghzOfFirst);
    source.draw();
    target.draw();
    chance.show(p);
    for (const [name, control] of Object.entries(controls)) control.show((store.options.transform ?? DEFAULTS)[name]);
    const fresh = channel.isCurrent && answer;
    const shown = fresh ? answer : { verdict: second.workspace ? "…" : "Paste a target", role: "ink" };
    renderIfChanged(answerLine, [shown.verdict, shown.reason], () => [h(`b.${shown.role}`, null, shown.verdict), shown.reason ? ` ${sentence(shown.reason)}` : ""]);
    renderIfChanged(downloads, formats, () => Object.entries(formats).map(([format, title]) => file(format, title)));
    const { workspace } = store;
    const playable = answer?.steps && workspace.editable && Graph.fromJSON(answer.source).equals(workspace.current);
    stepsPane.inert = !(fresh && answer.steps);
    transport.inert = stepsPane.inert || !playable;
    playback.picture.element.hidden = playback.buttons.hidden = !workspace.editable;
    if (!workspace.editable) return;
    const steps = playable ? answer.steps : [];
    const key = JSON.stringify([steps, workspace.current]);
    if (key !== played) playback.load(workspace.current, steps, workspace.positions, steps.length ? "Play shows the steps from the source to the target." : "");
    else playback.redraw(workspace.positions);
    played = key;
  };
}
