import { h } from "../dom";

const REFRESH_INTERVAL = 200;

/** A panel that is built again whenever the plain data that `read` gives is different. */
export function livePanel<Data>(
  label: string,
  read: () => Data,
  build: (data: Data) => (Node | string)[],
): HTMLElement {
  const panel = h("section", { className: "panel rows", ariaLabel: label });
  const controls = (): HTMLElement[] => [...panel.querySelectorAll<HTMLElement>("button, input")];
  let shown = "";
  setInterval(() => {
    const data = read();
    if (JSON.stringify(data) === shown) return;
    shown = JSON.stringify(data);
    const focused = controls().indexOf(document.activeElement as HTMLElement);
    panel.replaceChildren(...build(data));
    controls()[focused]?.focus();
  }, REFRESH_INTERVAL);
  return panel;
}
