import "./styles/base.css";
import "./styles/panels.css";
import "./styles/lessons.css";
import "./styles/devices.css";
import "./styles/chat.css";
import "./styles/library.css";
import "./styles/sharing.css";
import { App } from "./app";
import { ChipFileSaver } from "./outside/chip-files";
import { connectToPage } from "./outside/connect";
import { listenForDebugKeys } from "./debugger/keys";
import { h } from "./dom";
import { createHeader } from "./header/header";
import { layOutPanels } from "./dock/layout";
import { Navigation } from "./navigation";
import { holdVersion, keepOffline, offerUpdates } from "./offline/offline";
import { acceptDrops } from "./open-files";
import { reportOwnStatus } from "./status/own-status";
import { createTimeBar } from "./time/time-bar";
import { passKeysToDevices } from "./tools/device-keys";

const app = new App();
const { simulation } = app;
// First, so that its listeners come ahead of every shortcut.
const typingNotice = passKeysToDevices(simulation);
const dock = h("main");
document.body.replaceChildren(
  createHeader(app),
  app.library.notices.element,
  dock,
  createTimeBar(app),
  typingNotice,
);
const { showLessons } = layOutPanels(dock, app);

const navigation = new Navigation(app, showLessons);
addEventListener("hashchange", () => navigation.follow());
navigation.follow();

connectToPage(app);
reportOwnStatus(app);
acceptDrops(app);
app.talk.startPlugins();
listenForDebugKeys(app.debugging);
holdVersion(import.meta.url);
offerUpdates(app, import.meta.url);
void keepOffline(app);

const fileSaver = new ChipFileSaver(({ message }) =>
  simulation.tell("refusal", `A chip's files could not be saved: ${message}`),
);
simulation.ticked.listen(({ files }) => files && fileSaver.add(files));
