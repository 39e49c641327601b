// Every panel: where it goes, and how it is made.

import {
  Activity,
  BookOpen,
  Bug,
  ClipboardCheck,
  Compass,
  Gauge,
  Network,
  Puzzle,
  Radio,
  ShieldCheck,
  Users,
  type IconNode,
} from "lucide";
import type { App } from "../app";
import { h } from "../dom";
import { createEditorPanel } from "../editor/editor-panel";
import { createConsolePanel } from "../panels/console";
import { createInspectorPanel } from "../panels/inspector-panel";
import { createScreenPanel } from "../panels/screen-preview";
import { createStartPanel } from "../panels/start";
import { createWorldPanel } from "../panels/world";

/** These follow the world from the start, and cannot be closed. */
export const FIXED_PANELS = {
  World: createWorldPanel,
  Code: createEditorPanel,
  Console: createConsolePanel,
  Inspector: createInspectorPanel,
  Screen: createScreenPanel,
  Lessons: () => h("section", { className: "lessons", ariaLabel: "Lessons" }),
} satisfies Record<string, (app: App) => HTMLElement>;

export interface Extra {
  /** The panel whose tabs it joins. Without one, it gets a column on the left, and stays. */
  beside?: "World" | "Console" | "Code" | "Inspector";
  /** How the View menu offers it. */
  offer?: { group: "Circuits" | "Code" | "World"; detail: string; icon: IconNode };
  /** It needs the whole simulation in the page. */
  isNotInRooms?: boolean;
  load: (app: App) => HTMLElement | Promise<HTMLElement>;
}

/** These have no tab, and most are not fetched, until they are wanted. */
export const EXTRA_PANELS: Record<string, Extra> = {
  Schematic: {
    beside: "World",
    offer: { group: "Circuits", detail: "The circuit as a diagram", icon: Network },
    load: async (app) => (await import("../schematic/schematic-panel")).createSchematicPanel(app),
  },
  Timing: {
    beside: "Console",
    offer: { group: "Circuits", detail: "Signals over time", icon: Activity },
    load: async (app) => (await import("../timing/timing-panel")).createTimingPanel(app),
  },
  Marking: {
    beside: "Code",
    offer: { group: "Circuits", detail: "Truth tables and test vectors", icon: ClipboardCheck },
    load: async (app) => (await (await import("../marking/marking-panel")).markingOf(app)).element,
  },
  Follow: {
    beside: "Code",
    isNotInRooms: true,
    load: async (app) => (await import("../hops/follow-panel")).createFollowPanel(app),
  },
  Reference: {
    beside: "Code",
    offer: { group: "Code", detail: "Every function and hook", icon: BookOpen },
    load: async (app) => (await import("../reference/reference-panel")).createReferencePanel(app),
  },
  Debugger: {
    beside: "Console",
    offer: { group: "Code", detail: "Stop at a line, and step", icon: Bug },
    isNotInRooms: true,
    load: async (app) => (await import("../debugger/debugger-panel")).createDebuggerPanel(app),
  },
  Profiler: {
    beside: "Console",
    offer: { group: "Code", detail: "What uses the CPU quota", icon: Gauge },
    load: async (app) => (await import("../profiler/profiler-panel")).createProfilerPanel(app),
  },
  Net: {
    beside: "Console",
    offer: { group: "Code", detail: "Messages and their sizes", icon: Radio },
    load: async (app) => (await import("../net/net-panel")).createNetPanel(app),
  },
  Plugins: {
    beside: "Code",
    offer: { group: "Code", detail: "Commands for the chat", icon: Puzzle },
    load: async (app) => (await import("../chat/plugins-panel")).createPluginsPanel(app),
  },
  Players: {
    beside: "Console",
    offer: { group: "World", detail: "Add others, and see as they do", icon: Users },
    isNotInRooms: true,
    load: async (app) => (await import("../panels/players")).createPlayersPanel(app),
  },
  Permissions: {
    beside: "Console",
    offer: { group: "World", detail: "What chips may do", icon: ShieldCheck },
    load: async (app) => (await import("../panels/permissions")).createPermissionsPanel(app),
  },
  Start: {
    beside: "Inspector",
    offer: { group: "World", detail: "Three ways to begin", icon: Compass },
    load: createStartPanel,
  },
  Room: { load: async (app) => (await import("../room/room-panel")).createRoomPanel(app) },
};
