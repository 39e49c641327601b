import "./styles/base.css";
import "./styles/panels.css";
import "./styles/lessons.css";
import "./styles/devices.css";
import "./styles/library.css";
import { App } from "./app";
import { Speakers } from "./audio";
import { ChipFileSaver } from "./chip-files";
import { Clips } from "./clips";
import { listenForDebugKeys } from "./debugger/keys";
import { h } from "./dom";
import { createHeader } from "./header";
import { layOutPanels } from "./layout";
import { Navigation } from "./navigation";
import { showPermissionPrompts } from "./permission-prompts";
import { createTimeBar } from "./time/time-bar";
import { passKeysToDevices } from "./tools/device-keys";
import { connectToWeb } from "./web";

const app = new App();
const { simulation } = app;
// First, so that its listeners come ahead of every shortcut.
const typingNotice = passKeysToDevices(simulation);
const dock = h("main");
document.body.append(createHeader(app), dock, createTimeBar(simulation), typingNotice);
const { showLessons } = layOutPanels(dock, app);

const navigation = new Navigation(app, showLessons);
addEventListener("hashchange", () => navigation.follow());
navigation.follow();

const clips = new Clips();
const speakers = new Speakers(clips);
const fileSaver = new ChipFileSaver(({ message }) =>
  simulation.tell("refusal", `A chip's files could not be saved: ${message}`),
);
connectToWeb(app, clips);
showPermissionPrompts(app);
listenForDebugKeys(app.debugging);
app.worldOpened.listen(() => speakers.silence());
simulation.died.listen(() => speakers.silence());
simulation.pace.changed.listen(() => simulation.pace.isAudible || speakers.silence());
simulation.ticked.listen(({ sounds, tick, files }) => {
  if (files) fileSaver.add(files);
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
