import { CircleHelp, Play } from "lucide";
import { scriptKindOf } from "../../chat/script-kind";
import { withArticle } from "../../world/devices";
import { isChipKind } from "../../world/devices/chips";
import type { App } from "../app";
import { button, h, setText } from "../dom";

const RUNS_IN_CHAT = {
  bot: "Runs in the chat, as a script for the bot",
  plugin: "Runs in the chat, as a plugin",
};

export function createRunBar(app: App): HTMLElement {
  const { workspace, simulation } = app;
  const status = h("span", { className: "chip-status" });
  const run = button("Run", () => app.runOpenFile(), { icon: Play, className: "primary" });
  run.append(h("kbd", {}, "Ctrl+Enter"));
  const reference = button("Reference", () => app.panelRequested.emit("Reference"), {
    icon: CircleHelp,
    iconOnly: true,
  });

  const showStatus = (): void => {
    const [entity] = app.chipsStartingAt(workspace.openPath);
    const runs =
      entity?.chip &&
      isChipKind(entity.type) &&
      `Runs in ${withArticle(entity.type)}, in the ${entity.chip.dialect} dialect`;
    const script = scriptKindOf(workspace.openPath ?? "", workspace.files);
    setText(status, runs || (script && RUNS_IN_CHAT[script]) || "No chip starts from this file");
    run.disabled = workspace.openPath === undefined;
  };
  workspace.rearranged.listen(showStatus);
  simulation.changed.listen((isValuesOnly) => isValuesOnly || showStatus());

  return h("div", { className: "run-bar" }, status, reference, run);
}
