// Builds elements. Children go in as text or nodes, never as markup, so labels stay text.

const NUMBERS = new Intl.NumberFormat("en"); // Far quicker than toLocaleString, in each frame.

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function fill(element, classes, attributes, children) {
  if (classes.length) element.setAttribute("class", classes.join(" "));
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElement(tag), classes, attributes, children);
}

export function svg(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(element, classes, attributes, children);
}

export function button(label, onclick, attributes = {}) {
  const guarded = (event) => event.currentTarget.getAttribute("aria-disabled") !== "true" && onclick(event);
  return h("button", { type: "button", onclick: guarded, ...attributes }, label);
}

/** For a button that may have the focus, which `disabled` would drop. */
export function setEnabled(element, enabled) {
  element.setAttribute("aria-disabled", !enabled);
}

function focusIn(element) {
  const focused = element.getRootNode().activeElement;
  return element.contains(focused ?? null) ? focused : null;
}

/** Hides or shows an element. If that takes the focus away, `heir` gets it. */
export function setHidden(element, hidden, heir) {
  if (hidden && focusIn(element)) heir.focus({ preventScroll: true });
  element.hidden = hidden;
}

/** A row of buttons of which one is pressed. Choices are [value, label, hint]. */
export function segmented(name, choices, onChoose) {
  const buttons = choices.map(([value, label, title]) => button(label, () => onChoose(value), { title }));
  const element = h("div.segmented", { role: "group", "aria-label": name }, buttons);
  element.show = (chosen) =>
    buttons.forEach((each, i) => each.setAttribute("aria-pressed", choices[i][0] === chosen));
  return element;
}

/** Replaces an element's children only if `key` changed. The focus goes to the control in its place. */
export function renderIfChanged(element, key, children) {
  const text = JSON.stringify(key);
  if (element.renderedFor === text) return;
  element.renderedFor = text;
  const controls = () => [...element.querySelectorAll("button, select, input, [tabindex]")];
  const focused = focusIn(element);
  const place = focused ? controls().indexOf(focused) : -1;
  element.replaceChildren(...[children()].flat(2).filter((child) => child != null && child !== false));
  if (place < 0) return;
  const heir = controls().slice(0, place + 1).findLast((control) => !control.disabled);
  if (!heir && !element.hasAttribute("tabindex")) element.tabIndex = -1;
  (heir ?? element).focus({ preventScroll: true });
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Listens on the whole page for as long as `owner` is on it, except while the user types. */
export function onPage(owner, type, listener) {
  const guarded = (event) => {
    if (!owner.isConnected) return removeEventListener(type, guarded);
    const path = event.composedPath();
    const typing = path[0].matches?.("textarea, input:not([type=range], [type=checkbox])");
    if (!typing && !path.some((node) => node.tagName === "DIALOG")) listener(event);
  };
  addEventListener(type, guarded);
}

export function counted(count, singular, plural = `${singular}s`) {
  return `${NUMBERS.format(count)} ${count === 1 ? singular : plural}`;
}

export function shortened(text, longest) {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}

export function sentence(text) {
  return text[0].toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");
}

export function clamp(value, lowest, highest) {
  return Math.min(Math.max(value, lowest), highest);
}

export function bytesOf(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

export function checkbox(label, onChange) {
  const input = h("input", { type: "checkbox", onchange: () => onChange(input.checked) });
  return Object.assign(h("label.check", null, input, label), { show: (value) => (input.checked = value) });
}

/** A labelled drop-down. Choices are [value, text]. */
export function choice(label, choices, onChoose) {
  const options = choices.map(([, text]) => h("option", null, text));
  const select = h("select", { "aria-label": label, onchange: () => onChoose(choices[select.selectedIndex][0]) }, options);
  const show = (chosen) => (select.selectedIndex = choices.findIndex(([value]) => value === chosen));
  return Object.assign(h("label.check", null, label, select), { show });
}
