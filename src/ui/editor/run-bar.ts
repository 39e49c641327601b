import { CircleHelp, Play, Wrench } from "lucide";
import { scriptKindOf } from "../../chat/script-kind";
import { withArticle } from "../../world/devices";
import { isChipKind } from "../../world/devices/chips";
import type { App } from "../app";
import { choose, type MenuItem } from "../dialogs";
import { button, h, setText } from "../dom";

const TOOLS: MenuItem<string>[] = [
  { label: "Debugger", detail: "Stop at a line, and step", value: "Debugger" },
  { label: "Profiler", detail: "What uses the CPU quota", value: "Profiler" },
  { label: "Net", detail: "Messages and their sizes", value: "Net" },
  { label: "Plugins", detail: "Commands for the chat", value: "Plugins" },
];

const RUNS_IN_CHAT = {
  bot: "Runs in the chat, as a script for the bot",
  plugin: "Runs in the chat, as a plugin",
};

/** `panels` are the titles of the panels that can be requested. */
export function createRunBar(app: App, panels: string[]): HTMLElement {
  const { workspace, simulation } = app;
  const status = h("span", { className: "chip-status" });
  const run = button("Run", () => app.runOpenFile(), { icon: Play, className: "primary" });
  run.append(h("kbd", {}, "Ctrl+Enter"));
  const reference = button("Reference", () => app.panelRequested.emit("Reference"), {
    icon: CircleHelp,
    iconOnly: true,
  });

  const items = TOOLS.filter(({ value }) => panels.includes(value));
  const chooseTool = async (): Promise<void> => {
    const { left, bottom } = tools.getBoundingClientRect();
    const panel = await choose("Tools", items, { clientX: left - 8, clientY: bottom });
    if (panel) app.panelRequested.emit(panel);
  };
  const tools = button("Tools", () => void chooseTool(), { icon: Wrench });
  tools.ariaHasPopup = "dialog";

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

  return h(
    "div",
    { className: "run-bar" },
    status,
    panels.includes("Reference") && reference,
    items.length > 0 && tools,
    run,
  );
}
