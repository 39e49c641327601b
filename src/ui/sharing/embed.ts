// The compact page that goes in someone else's frame. It saves no work.

import "../styles/base.css";
import "../styles/panels.css";
import "../styles/devices.css";
import "../styles/chat.css";
import "../styles/embed.css";
import { ExternalLink, Play } from "lucide";
import { worldOfLink } from "../../files/chip-world";
import { distrusted } from "../../files/foreign";
import { readLink } from "../../files/link";
import type { WorldDocument } from "../../files/world-file";
import { Refusal } from "../../world/refusal";
import { App } from "../app";
import { connectToPage } from "../outside/connect";
import { button, h, icon } from "../dom";
import { CodeEditor } from "../editor/code-editor";
import { hasWebGl } from "../has-webgl";
import { holdVersion, keepOffline } from "../offline/offline";
import { createConsolePanel } from "../panels/console";
import { createScreenPanel } from "../panels/screen-preview";
import { createWorldPanel } from "../panels/world";
import { passKeysToDevices } from "../tools/device-keys";

function show(name: string, world: WorldDocument): void {
  const app = new App();
  app.simulation.job = "embedded";
  const typingNotice = passKeysToDevices(app.simulation);
  const stage = createStage(app);
  const code = createCode(app);
  const output = h("div", { className: "output" }, createConsolePanel(app));
  const open = h(
    "a",
    { href: `./${location.hash}`, target: "_blank", rel: "noopener" },
    "Open in Wirefall",
    icon(ExternalLink),
  );
  const title = h("h1", {}, h("img", { src: "icon.svg", alt: "" }), h("span", {}, name));
  document.body.replaceChildren(
    h("header", {}, title, ...stage.buttons, open),
    h("main", {}, code, stage.element, output),
    typingNotice,
  );
  connectToPage(app);
  app.openWorld(distrusted(world));
  holdVersion(import.meta.url);
  // The readers of someone else's page have not asked for the whole app.
  if (window === top) void keepOffline(app);
}

/** The world or the screen. Until the visitor chooses, a lone chip that draws shows its screen. */
function createStage(app: App): { element: HTMLElement; buttons: HTMLElement[] } {
  const panels = { World: createWorldPanel(app), Screen: createScreenPanel(app) };
  let isChosen = false;
  const turnTo = (wanted: string): void =>
    Object.entries(panels).forEach(([name, panel], index) => {
      panel.inert = name !== wanted;
      buttons[index].ariaPressed = String(name === wanted);
    });
  const buttons = Object.keys(panels).map((name) =>
    button(name, () => {
      isChosen = true;
      turnTo(name);
    }),
  );
  turnTo("World");
  app.simulation.changed.listen((isValuesOnly) => {
    if (isChosen || isValuesOnly) return;
    const things = [...app.simulation.entities.values()].filter(({ type }) => type !== "player");
    const isOnlyScreen = things.every(({ type }) => type === "screen" || type === "processor");
    if (things.some(({ type }) => type === "screen") && (isOnlyScreen || !hasWebGl()))
      turnTo("Screen");
  });
  return { element: h("div", { className: "stage" }, ...Object.values(panels)), buttons };
}

function createCode(app: App): HTMLElement {
  const { workspace } = app;
  const editor = new CodeEditor(workspace, () => []);
  const files = h("select", { ariaLabel: "File", onchange: () => app.openFile(files.value) });
  const run = button("Run", () => app.runOpenFile(), { icon: Play, className: "primary" });
  const bar = h("div", { className: "run-bar" }, files, run);
  const panel = h("section", { className: "source", ariaLabel: "Code" }, editor.view.dom, bar);
  workspace.rearranged.listen(() => {
    const paths = [...workspace.files.keys()];
    files.replaceChildren(...paths.map((path) => new Option(path, path)));
    files.value = workspace.openPath ?? "";
    panel.hidden = paths.length === 0;
  });
  app.lineRequested.listen((file, line) => {
    workspace.open(file);
    editor.goToLine(line);
  });
  return panel;
}

addEventListener("hashchange", () => location.reload());
try {
  const { name, world } = worldOfLink(readLink(location.hash));
  show(name, world);
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  const text = `Wirefall cannot show this, because ${error.message}`;
  document.body.replaceChildren(h("p", { className: "empty", role: "alert" }, text));
}
