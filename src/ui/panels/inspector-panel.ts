import { ListFilter } from "lucide";
import type { App } from "../app";
import { button, h } from "../dom";
import { afterEditor } from "../loading/after-editor";
import { showThingFinder } from "./thing-finder";

export function createInspectorPanel(app: App): HTMLElement {
  const empty = h("p", { className: "empty" }, "Select something to inspect it.");
  const find = button("Select a thing", () => showThingFinder(app), {
    icon: ListFilter,
    className: "find",
    title: "Select a thing by name (Ctrl+K)",
  });
  const panel = h("section", { className: "panel inspector", ariaLabel: "Inspector" }, find, empty);
  void afterEditor(app, () => import("./inspector")).then((inspector) =>
    inspector?.followSelection(app, panel, empty),
  );
  return panel;
}
