import { h } from "../dom";

const REFRESH_INTERVAL = 200;

export interface LiveRow {
  /** What it shows, as JSON. */
  state: string;
  build: () => HTMLElement;
}

export function liveRow<Data>(data: Data, build: (data: Data) => HTMLElement): LiveRow {
  return { state: JSON.stringify(data), build: () => build(data) };
}

/** A panel of rows. Only one whose data has changed is built again, so no click on another is lost. */
export function livePanel(label: string, read: () => LiveRow[]): HTMLElement {
  const panel = h("section", { className: "panel rows", ariaLabel: label });
  const controls = (): HTMLElement[] => [...panel.querySelectorAll<HTMLElement>("button, input")];
  let shown: string[] = [];
  setInterval(() => {
    const rows = read();
    const focused = controls().indexOf(document.activeElement as HTMLElement);
    rows.forEach(({ state, build }, at) => {
      if (at >= shown.length) panel.append(build());
      else if (state !== shown[at]) panel.children[at].replaceWith(build());
    });
    while (panel.childElementCount > rows.length) panel.lastElementChild?.remove();
    shown = rows.map(({ state }) => state);
    if (!panel.contains(document.activeElement)) controls()[focused]?.focus();
  }, REFRESH_INTERVAL);
  return panel;
}
