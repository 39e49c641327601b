import "../styles/building.css";
import { WorldView } from "../../view/world-view";
import type { App } from "../app";
import { h } from "../dom";
import { PlayerTags } from "../status/player-tags";
import { listenForEditKeys } from "../tools/edit-keys";
import { Viewport } from "../tools/viewport";
import { createHistoryBar } from "./history-bar";
import { createSpawnBar } from "./spawn-bar";

export function createWorldPanel(app: App): HTMLElement {
  const panel = h("section", { className: "panel world", ariaLabel: "World" });
  const view = (app.view = tryWebGl());
  if (view) {
    app.simulation.targetsDrawn.listen((updates) => void view.painter.update(updates));
    app.simulation.whenPainted = () => view.finishTargets();
    app.simulation.ticked.listen(({ changes: { changed, removed } }) => {
      if (changed.length + removed.length > 0) view.reviewEntities();
    });
    app.simulation.rewound.listen(() => view.reviewEntities());
    app.worldOpened.listen(() => view.reviewEntities());
    app.worldOpened.listen(() => view.painter.forgetTargets());
    panel.append(...new Viewport(app, view).elements);
    view.canvas.after(new PlayerTags(app, view).element);
    new ResizeObserver(() => view.resize(panel.clientWidth || 1, panel.clientHeight || 1)).observe(
      panel,
    );
  } else {
    const text =
      "This browser has no WebGL, so the world cannot be shown. Chips and the other panels still work.";
    panel.append(h("p", { className: "empty" }, text));
  }
  panel.append(createHistoryBar(app), createSpawnBar(app));
  listenForEditKeys(app, panel);
  return panel;
}

function tryWebGl(): WorldView | undefined {
  try {
    return new WorldView();
  } catch {
    return undefined;
  }
}
