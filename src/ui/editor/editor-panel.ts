import type { App } from "../app";
import { h } from "../dom";
import { createForeignNotice } from "../sharing/trust";
import { CodeEditor } from "./code-editor";
import { FEATURES } from "./features";
import { createFileTabs } from "./file-tabs";
import { createRunBar } from "./run-bar";

export function createEditorPanel(app: App, panels: string[]): HTMLElement {
  const { workspace, simulation } = app;
  const editor = new CodeEditor(workspace, (path) => FEATURES.map((feature) => feature(app, path)));
  const empty = h(
    "p",
    { className: "empty" },
    "There are no files. Add one with +, or spawn a chip.",
  );

  workspace.rearranged.listen(() => {
    empty.hidden = workspace.openPath !== undefined;
    editor.view.dom.hidden = !empty.hidden;
  });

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
    createForeignNotice(app),
    createRunBar(app, panels),
  );
}
