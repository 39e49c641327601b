import "../styles/building.css";
import type { WorldView } from "../../view/world-view";
import type { App } from "../app";
import { h } from "../dom";
import { hasWebGl } from "../has-webgl";
import { hudSize } from "../hud-size";
import { showProgress } from "../loading/progress";
import { listenForEditKeys } from "../tools/edit-keys";
import { createHistoryBar } from "./history-bar";
import { createSpawnBar } from "./spawn-bar";

const NO_WEBGL =
  "This browser has no WebGL, so the world cannot be shown. Chips and the other panels still work.";
const NOT_LOADED = "The 3D view did not load. Reload the page to try again.";

export function createWorldPanel(app: App): HTMLElement {
  const panel = h("section", { className: "panel world", ariaLabel: "World" });
  const explain = (text: string): void => panel.prepend(h("p", { className: "empty" }, text));
  if (hasWebGl())
    fetchView(app, panel).then(
      () => app.view ?? explain(NO_WEBGL),
      () => explain(NOT_LOADED),
    );
  else explain(NO_WEBGL);
  panel.append(createHistoryBar(app), createSpawnBar(app));
  listenForEditKeys(app, panel);
  void showProgress(app, panel);
  return panel;
}

/** Sets `app.view`. A world that draws into render targets waits for it. */
async function fetchView(app: App, panel: HTMLElement): Promise<void> {
  const { simulation } = app;
  const backlog = keepBacklog(app);
  const arrival = app.worldOpened
    .next()
    .then(() => import("./world-3d"))
    .then(({ showWorld }) => void (app.view = showWorld(app, panel)))
    .finally(() => backlog.handTo(app.view));
  simulation.measureView = () => hudSize(panel);
  simulation.whenPainted = async () => {
    await arrival.catch(() => {});
    await app.view?.finishTargets();
  };
  await arrival;
}

/** Notes what the open world asks of a view that is not there yet. */
function keepBacklog(app: App): { handTo: (view: WorldView | undefined) => void } {
  let tasks: ((view: WorldView) => unknown)[] = [];
  const stops = [
    app.worldOpened.listen(() => (tasks = [])),
    app.simulation.targetsDrawn.listen((updates) =>
      tasks.push(({ painter }) => painter.update(updates)),
    ),
    app.viewRequested.listen((pose) => tasks.push(() => app.viewRequested.emit(pose))),
    app.visitRequested.listen((place) => tasks.push(() => app.visitRequested.emit(place))),
    app.eyesRequested.listen(() => tasks.push(() => app.eyesRequested.emit())),
  ];
  return {
    handTo(view) {
      for (const stop of stops) stop();
      for (const task of tasks.splice(0)) if (view) task(view);
    },
  };
}
