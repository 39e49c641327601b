// All that needs three.js. The world panel fetches it once the editor is usable.

import { WorldView } from "../../view/world-view";
import type { App } from "../app";
import { PlayerTags } from "../status/player-tags";
import { Viewport } from "../tools/viewport";

/** Fills `panel` with the 3D view and its tools, unless WebGL cannot be started. */
export function showWorld(app: App, panel: HTMLElement): WorldView | undefined {
  const view = tryWebGl();
  if (!view) return undefined;
  const { simulation } = app;
  simulation.targetsDrawn.listen((updates) => void view.painter.update(updates));
  simulation.ticked.listen(({ changes: { changed, removed } }) => {
    if (changed.length + removed.length > 0) view.reviewEntities();
  });
  simulation.rewound.listen(() => view.reviewEntities());
  app.worldOpened.listen(() => view.reviewEntities());
  app.worldOpened.listen(() => view.painter.forgetTargets());
  panel.prepend(...new Viewport(app, view).elements);
  view.canvas.after(new PlayerTags(app, view).element);
  new ResizeObserver(() => view.resize(panel.clientWidth || 1, panel.clientHeight || 1)).observe(
    panel,
  );
  return view;
}

function tryWebGl(): WorldView | undefined {
  try {
    return new WorldView();
  } catch {
    return undefined;
  }
}
