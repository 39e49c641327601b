import type { App } from "../app";
import { Speakers } from "./audio";
import { Clips } from "./clips";
import { showLoadFailure } from "../loading/failure";
import { showPermissionPrompts } from "./permission-prompts";
import { connectToWeb } from "./web";

/** What any page gives its world: sound, the web, questions for the user, and the key that runs code. */
export function connectToPage(app: App): void {
  const { simulation } = app;
  const clips = new Clips();
  const speakers = new Speakers(clips);
  connectToWeb(app, clips);
  showPermissionPrompts(app);
  simulation.failedToLoad.listen(showLoadFailure);
  app.worldOpened.listen(() => speakers.silence());
  simulation.died.listen(() => speakers.silence());
  simulation.pace.changed.listen(() => simulation.pace.isAudible || speakers.silence());
  simulation.ticked.listen(({ sounds, tick }) => {
    const listener = simulation.entities.get(simulation.viewer);
    if (listener && simulation.pace.isAudible) speakers.follow(sounds, tick, listener);
  });

  // Captured, so that it comes ahead of the editor's own use of the keys.
  addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      event.stopPropagation();
      app.runOpenFile();
    },
    { capture: true },
  );
}
