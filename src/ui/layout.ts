import "dockview/dist/styles/dockview.css";
import { createDockview, type AddPanelOptions } from "dockview";
import type { App } from "./app";
import { h } from "./dom";
import { createEditorPanel } from "./editor/editor-panel";
import { createConsolePanel } from "./panels/console";
import { createInspectorPanel } from "./panels/inspector";
import { createPermissionsPanel } from "./panels/permissions";
import { createPlayersPanel } from "./panels/players";
import { createScreenPanel } from "./panels/screen-preview";
import { createWorldPanel } from "./panels/world";
import { isInRoom } from "./room/rights";

interface Extra {
  /** The panel whose tabs it joins. Without one, it gets a column on the left. */
  beside?: "World" | "Console" | "Code";
  /** It has no tab until it is requested. */
  isHidden?: boolean;
  load: (app: App) => Promise<HTMLElement>;
}

/** Panels that are fetched when they are first shown. */
const EXTRAS: Record<string, Extra> = {
  Timing: {
    beside: "Console",
    load: async (app) => (await import("./timing/timing-panel")).createTimingPanel(app),
  },
  Debugger: {
    beside: "Console",
    isHidden: true,
    load: async (app) => (await import("./debugger/debugger-panel")).createDebuggerPanel(app),
  },
  Profiler: {
    beside: "Console",
    isHidden: true,
    load: async (app) => (await import("./profiler/profiler-panel")).createProfilerPanel(app),
  },
  Net: {
    beside: "Console",
    isHidden: true,
    load: async (app) => (await import("./net/net-panel")).createNetPanel(app),
  },
  Plugins: {
    beside: "Code",
    isHidden: true,
    load: async (app) => (await import("./chat/plugins-panel")).createPluginsPanel(app),
  },
  Marking: {
    beside: "Code",
    load: async (app) => (await (await import("./marking/marking-panel")).markingOf(app)).element,
  },
  Reference: {
    beside: "Code",
    isHidden: true,
    load: async (app) => (await import("./reference/reference-panel")).createReferencePanel(app),
  },
  Follow: {
    beside: "Code",
    load: async (app) => (await import("./hops/follow-panel")).createFollowPanel(app),
  },
  Schematic: {
    beside: "World",
    load: async (app) => (await import("./schematic/schematic-panel")).createSchematicPanel(app),
  },
  Room: {
    isHidden: true,
    load: async (app) => (await import("./room/room-panel")).createRoomPanel(app),
  },
};

/** These need the whole simulation in the page. */
const NOT_IN_ROOMS = ["Players", "Follow", "Debugger"];

const GAP = 6;
/** While presenting, the shares of the page that go to the code, and to the console or the waves. */
const PRESENTED = { width: 0.3, height: 0.2, timingHeight: 0.42 };

/** Fills `container` with the panels, which the user can then resize and rearrange. */
export function layOutPanels(
  container: HTMLElement,
  app: App,
): { showLessons: (content: HTMLElement | undefined) => void } {
  const elements: Record<string, HTMLElement> = {
    World: createWorldPanel(app),
    Code: createEditorPanel(app, Object.keys(EXTRAS)),
    Console: createConsolePanel(app),
    Inspector: createInspectorPanel(app),
    Screen: createScreenPanel(app),
    Players: createPlayersPanel(app),
    Permissions: createPermissionsPanel(app),
    Lessons: h("section", { className: "lessons", ariaLabel: "Lessons" }),
  };
  for (const id of Object.keys(EXTRAS)) elements[id] = h("div", { className: "panel-holder" });
  const dock = createDockview(container, {
    theme: {
      name: "wirefall",
      className: "dockview-theme-dark wirefall-dock",
      colorScheme: "dark",
      gap: GAP,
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
  const addBesideConsole = (id: string): void =>
    add(id, { position: { referencePanel: "Console" }, inactive: true });
  ["Players", "Permissions"].forEach(addBesideConsole);
  const fetched = new Set<string>();
  const fill = (id: string): void => {
    if (fetched.has(id)) return;
    fetched.add(id);
    EXTRAS[id].load(app).then(
      (content) => elements[id].append(content),
      (error: Error) =>
        elements[id].append(
          h("p", { className: "empty" }, `This panel did not load: ${error.message}`),
        ),
    );
  };
  const addExtra = (id: string): void => {
    const { beside } = EXTRAS[id];
    if (!beside) {
      add(id, { position: { direction: "left" } });
      return fill(id);
    }
    add(id, { position: { referencePanel: beside }, inactive: true });
    dock.getPanel(id)?.api.onDidVisibilityChange(({ isVisible }) => isVisible && fill(id));
  };
  for (const [id, { isHidden }] of Object.entries(EXTRAS)) if (!isHidden) addExtra(id);
  dock.getPanel("World")?.api.setActive();

  app.panelRequested.listen((id, leastHeight = 0) => {
    if (!dock.getPanel(id)) addExtra(id);
    const panel = dock.getPanel(id);
    panel?.api.setActive();
    if (panel && panel.api.height < leastHeight) panel.group.api.setSize({ height: leastHeight });
  });
  app.lineRequested.listen(() => dock.getPanel("Code")?.api.setActive());
  const isShown = (id: string): boolean => dock.getPanel(id)?.api.isVisible ?? false;
  const showConsole = (): void => {
    if (!isShown("Console")) dock.getPanel("Console")?.api.setActive();
  };
  // Someone who is watching waves runs a chip to see them change, and needs only its errors.
  app.aboutToRun.listen(() => isShown("Timing") || showConsole());
  app.simulation.logged.listen((lines) => {
    if (isShown("Timing") && lines.some(({ kind }) => kind === "error")) showConsole();
  });

  let usualSizes = { width: side, height: 0 };
  app.presentation.changed.listen(() => {
    const [code, output] = ["Code", "Console"].map((id) => dock.getPanel(id)?.group.api);
    if (!code || !output) return;
    const { isOn } = app.presentation;
    // The sizes that dockview reports leave out a share of the gap.
    if (isOn) usualSizes = { width: code.width + GAP / 2, height: output.height + GAP / 2 };
    dock.getPanel("Screen")?.group.api.setVisible(!isOn);
    code.setSize({ width: isOn ? container.clientWidth * PRESENTED.width : usualSizes.width });
    const share = isShown("Timing") ? PRESENTED.timingHeight : PRESENTED.height;
    output.setSize({ height: isOn ? container.clientHeight * share : usualSizes.height });
  });

  const setWidth = (id: string, share: number, most: number): void =>
    dock.getPanel(id)?.group.api.setSize({
      width: Math.min(Math.round(container.clientWidth * share), most),
    });
  const remove = (id: string): void => dock.getPanel(id)?.api.close();
  const shareWidth = (): void => {
    setWidth("Lessons", 0.28, 460);
    setWidth("Room", 0.21, 340);
    setWidth("Code", dock.getPanel("Lessons") || dock.getPanel("Room") ? 0.35 : 0.43, 720);
  };

  app.room.changed.listen(() => {
    const hasRoom = isInRoom(app) && app.room.state !== undefined;
    if (hasRoom === Boolean(dock.getPanel("Room"))) return;
    if (hasRoom) {
      NOT_IN_ROOMS.forEach(remove);
      addExtra("Room");
    } else {
      remove("Room");
      addBesideConsole("Players");
      if (!dock.getPanel("Follow")) addExtra("Follow");
    }
    shareWidth();
  });

  const showLessons = (content: HTMLElement | undefined): void => {
    elements.Lessons.replaceChildren(content ?? "");
    if (Boolean(dock.getPanel("Lessons")) === Boolean(content)) return;
    if (content) add("Lessons", { position: { direction: "left" } });
    else remove("Lessons");
    shareWidth();
  };
  return { showLessons };
}
