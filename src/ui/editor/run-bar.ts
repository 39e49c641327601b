import { CircleHelp, Play } from "lucide";
import { scriptKindOf } from "../../chat/script-kind";
import { withArticle } from "../../world/devices";
import { isChipKind } from "../../world/devices/chips";
import type { App } from "../app";
import { button, h, setText, withAside } from "../dom";

const RUNS_IN_CHAT = {
  bot: "Runs in the chat, as a script for the bot",
  plugin: "Runs in the chat, as a plugin",
};

export function createRunBar(app: App): HTMLElement {
  const { workspace, simulation } = app;
  const status = h("span", { className: "chip-status" });
  const run = button("Run", () => app.runOpenFile(), { icon: Play, className: "primary" });
  withAside(run, h("kbd", {}, "Ctrl+Enter")).ariaKeyShortcuts = "Control+Enter";
  const reference = button("Reference", () => app.panelRequested.emit("Reference"), {
    icon: CircleHelp,
    iconOnly: true,
  });

  let shownFor = "";
  const showStatus = (): void => {
    const { openPath } = workspace;
    const chips = simulation.ownChips.map(({ type, chip }) => [type, chip?.run]);
    const state = JSON.stringify([openPath, workspace.files.size, simulation.isReady, chips]);
    if (state === shownFor) return;
    shownFor = state;
    setText(status, openPath === undefined ? "" : whatRunDoes(app, openPath));
    run.disabled = openPath === undefined;
  };
  workspace.rearranged.listen(showStatus);
  simulation.changed.listen((isValuesOnly) => isValuesOnly || showStatus());

  return h("div", { className: "run-bar" }, status, reference, run);
}

function whatRunDoes(app: App, path: string): string {
  const entity = app.chipsStartingAt(path).at(0);
  if (entity?.chip && isChipKind(entity.type))
    return `Runs in ${withArticle(entity.type)}, in the ${entity.chip.dialect} dialect`;
  const script = scriptKindOf(path, app.workspace.files);
  if (script) return RUNS_IN_CHAT[script];
  if (!app.simulation.isReady) return "The world is starting…";
  const includer = entity ? undefined : app.chipsIncluding(path).at(0);
  return includer ? `Runs as part of ${includer.settings.main}` : "No chip starts from this file";
}
