// Hands a mounted component to the library, which may load after it.
export default function (component) {
  const mount = () => globalThis.gsviz.mount(component);
  if (globalThis.gsviz) mount();
  else addEventListener("gsviz-ready", mount, { once: true });
}
