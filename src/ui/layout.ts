import "dockview/dist/styles/dockview.css";
import { createDockview, type AddPanelOptions } from "dockview";
import type { App } from "./app";
import { h } from "./dom";
import { createEditorPanel } from "./editor/editor-panel";
import { createConsolePanel } from "./panels/console";
import { createInspectorPanel } from "./panels/inspector";
import { createScreenPanel } from "./panels/screen-preview";
import { createWorldPanel } from "./panels/world";

/** Fills `container` with the panels, which the user can then resize and rearrange. */
export function layOutPanels(container: HTMLElement, app: App): void {
  const elements: Record<string, HTMLElement> = {
    World: createWorldPanel(app),
    Code: createEditorPanel(app),
    Console: createConsolePanel(app),
    Inspector: createInspectorPanel(app),
    Screen: createScreenPanel(app),
  };
  const dock = createDockview(container, {
    theme: {
      name: "wirefall",
      className: "dockview-theme-dark wirefall-dock",
      colorScheme: "dark",
      gap: 6,
    },
    disableFloatingGroups: true,
    defaultTabComponent: "plain",
    // No close button: every panel is always there.
    createTabComponent: ({ id }) => ({
      element: h("span", { className: "panel-tab" }, id),
      init() {},
    }),
    createComponent: ({ id }) => ({ element: elements[id], init() {} }),
  });
  const { clientWidth: width, clientHeight: height } = container;
  dock.layout(width, height);

  const add = (id: string, options: Partial<AddPanelOptions> = {}): void =>
    void dock.addPanel({ id, title: id, component: id, ...options });
  const side = Math.min(Math.round(width * 0.43), 720);
  const bottom = Math.min(Math.round(height * 0.38), 340);
  add("World");
  add("Code", { position: { referencePanel: "World", direction: "right" }, initialWidth: side });
  add("Console", {
    position: { referencePanel: "World", direction: "below" },
    initialHeight: Math.round(height * 0.25),
  });
  add("Inspector", {
    position: { referencePanel: "Code", direction: "below" },
    initialHeight: bottom,
  });
  add("Screen", {
    position: { referencePanel: "Inspector", direction: "right" },
    initialWidth: Math.min(bottom - 34, side * 0.45),
  });
  dock.getPanel("World")?.api.setActive();

  app.lineRequested.listen(() => dock.getPanel("Code")?.api.setActive());
}
