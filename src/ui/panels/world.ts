import { WorldView } from "../../view/world-view";
import type { App } from "../app";
import { h } from "../dom";
import { Viewport } from "../tools/viewport";
import { createSpawnBar } from "./spawn-bar";

export function createWorldPanel(app: App): HTMLElement {
  const panel = h("section", { className: "panel world", ariaLabel: "World" });
  const view = tryWebGl();
  if (view) {
    panel.append(...new Viewport(app, view).elements);
    new ResizeObserver(() => view.resize(panel.clientWidth || 1, panel.clientHeight || 1)).observe(
      panel,
    );
  } else {
    const text =
      "This browser has no WebGL, so the world cannot be shown. Chips and the other panels still work.";
    panel.append(h("p", { className: "empty" }, text));
  }
  panel.append(createSpawnBar(app));
  return panel;
}

function tryWebGl(): WorldView | undefined {
  try {
    return new WorldView();
  } catch {
    return undefined;
  }
}
