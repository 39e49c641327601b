import "../styles/files.css";
import type { App } from "../app";
import { h } from "../dom";
import { keepChipsWithFiles } from "../files/follow-moves";
import { Keeper } from "../files/history/keeper";
import { SidePane } from "../files/side-pane";
import { createForeignNotice } from "../sharing/trust";
import { CodeEditor } from "./code-editor";
import { FEATURES } from "./features";
import { createFileTabs } from "./file-tabs";
import { createRunBar } from "./run-bar";
import { showText } from "./show-text";

export function createEditorPanel(app: App): HTMLElement {
  const { workspace, simulation } = app;
  const editor = new CodeEditor(workspace, (path, kind) =>
    FEATURES.map((feature) => feature(app, path, kind)),
  );
  keepChipsWithFiles(app);
  const keeper = new Keeper(app);
  const pane = new SidePane(app, keeper, editor.view);
  const empty = h(
    "p",
    { className: "empty" },
    "There are no files. Add one with +, or spawn a chip.",
  );

  workspace.rearranged.listen(() => {
    empty.hidden = workspace.openPath !== undefined;
    editor.view.dom.hidden = !empty.hidden;
  });

  workspace.rewritten.listen((path, text) => {
    if (path === workspace.openPath) showText(editor.view, text);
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
    createFileTabs(app, pane, keeper),
    h(
      "div",
      { className: "beside-files" },
      pane.element,
      h("div", { className: "code" }, editor.view.dom, empty),
    ),
    createForeignNotice(app),
    createRunBar(app),
  );
}
