import "./styles/base.css";
import "./styles/panels.css";
import "./styles/lessons.css";
import { eyePosition } from "../world/entity";
import { App } from "./app";
import { Speakers } from "./audio";
import { h } from "./dom";
import { createHeader } from "./header";
import { layOutPanels } from "./layout";
import { Navigation } from "./navigation";
import { Autosave } from "./storage";

const app = new App();
const { simulation, workspace } = app;
const header = createHeader(app);
const dock = h("main");
document.body.append(header.element, dock);
const { showLessons } = layOutPanels(dock, app);

const autosave = new Autosave(() => app.work, header.showSaved);
workspace.changed.listen(() => autosave.schedule());
simulation.changed.listen(() => autosave.schedule());

const navigation = new Navigation(app, autosave, showLessons);
addEventListener("hashchange", () => navigation.follow());
navigation.follow();

const speakers = new Speakers();
simulation.sounded.listen((cue) => {
  const listener = simulation.entities.get(simulation.viewer);
  if (listener) speakers.play(cue, eyePosition(listener));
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
