import { Play } from "lucide";
import { withArticle } from "../../world/devices";
import { isChipKind } from "../../world/devices/chips";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { CodeEditor } from "./code-editor";
import { FEATURES } from "./features";
import { createFileTabs } from "./file-tabs";

export function createEditorPanel(app: App): HTMLElement {
  const { workspace, simulation } = app;
  const editor = new CodeEditor(workspace, (path) => FEATURES.map((feature) => feature(app, path)));
  const status = h("span", { className: "chip-status" });
  const run = button("Run", () => app.runOpenFile(), { icon: Play, className: "primary" });
  run.append(h("kbd", {}, "Ctrl+Enter"));
  const empty = h(
    "p",
    { className: "empty" },
    "There are no files. Add one with +, or spawn a chip.",
  );

  const showStatus = (): void => {
    const [entity] = app.chipsStartingAt(workspace.openPath);
    const runs =
      entity?.chip &&
      isChipKind(entity.type) &&
      `Runs in ${withArticle(entity.type)}, in the ${entity.chip.dialect} dialect`;
    setText(status, runs || "No chip starts from this file");
    empty.hidden = workspace.openPath !== undefined;
    editor.view.dom.hidden = run.disabled = !empty.hidden;
  };
  workspace.rearranged.listen(showStatus);
  simulation.changed.listen((isValuesOnly) => isValuesOnly || showStatus());

  app.aboutToRun.listen(() => editor.clearErrors());
  simulation.logged.listen((lines) => {
    for (const line of lines) if (line.kind === "error") editor.markError(line.failure);
  });
  app.lineRequested.listen((file, line) => {
    if (!workspace.files.has(file))
      return simulation.tell("refusal", `There is no file ${file} any more.`);
    workspace.open(file);
    editor.goToLine(line);
  });

  return h(
    "section",
    { className: "panel editor", ariaLabel: "Code" },
    createFileTabs(app),
    h("div", { className: "code" }, editor.view.dom, empty),
    h("div", { className: "run-bar" }, status, run),
  );
}
