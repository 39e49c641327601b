// When panels come and go by themselves.

import type { App } from "../app";
import { Arrangement } from "./arrangement";
import { Dock } from "./dock";
import { EXTRA_PANELS } from "./panel-list";
import { hasStarted, noteStarted } from "../panels/start";
import { isInRoom } from "../room/rights";

/** Someone who watches one of these runs a chip to see it change, and needs only its errors. */
const WATCHED = ["Timing", "Profiler", "Net"];
const REVIEW_MILLISECONDS = 500;

/** Fills `container` with the panels. */
export function layOutPanels(
  container: HTMLElement,
  app: App,
): { showLessons: (content: HTMLElement | undefined) => void } {
  const dock = new Dock(container, app);
  const arrangement = new Arrangement(dock);

  app.panelRequested.listen((id, leastHeight) => dock.show(id, leastHeight));
  app.lineRequested.listen(() => dock.show("Code"));
  app.presentation.changed.listen(() => arrangement.present(app.presentation.isOn));
  greetNewcomer(app, dock);
  followRuns(app, dock);
  followPlaces(app, dock);
  followWorld(app, dock, arrangement);
  followRoom(app, dock, arrangement);

  const showLessons = (content: HTMLElement | undefined): void => {
    dock.elements.Lessons.replaceChildren(content ?? "");
    if (content) dock.show("World");
    if (Boolean(dock.get("Lessons")) === Boolean(content)) return;
    if (content) dock.add("Lessons", { position: { direction: "left" } });
    else dock.close("Lessons");
    arrangement.shareWidth();
  };
  return { showLessons };
}

/** The Start panel covers the inspector until the user picks, runs or opens something. */
function greetNewcomer(app: App, dock: Dock): void {
  const leave = (): void => {
    if (!dock.get("Start")) return;
    dock.close("Start");
    noteStarted();
  };
  if (!hasStarted() && location.hash.length <= "#/".length) dock.show("Start");
  app.aboutToRun.listen(leave);
  // Opening the first world selects its chip, which is not the user's doing.
  const stopWaiting = app.library.changed.listen(() => {
    stopWaiting();
    app.selectionMade.listen(leave);
  });
}

function followRuns(app: App, dock: Dock): void {
  const isWatching = (): boolean => WATCHED.some((id) => dock.isShown(id));
  app.aboutToRun.listen(() => isWatching() || dock.show("Console"));
  app.simulation.logged.listen((lines) => {
    if (isWatching() && lines.some(({ kind }) => kind === "error")) dock.show("Console");
  });
}

/** Another world starts with its code and console in front, or with no code, with its marking. */
function followPlaces(app: App, dock: Dock): void {
  let key = app.placeKey;
  app.library.changed.listen(() => {
    if (key === app.placeKey) return;
    key = app.placeKey;
    const isCircuit = app.workspace.files.size === 0 && !isInRoom(app);
    for (const id of [isCircuit ? "Marking" : "Code", "Console"]) dock.show(id);
  });
}

/** The flat screen shows while there is one. A circuit, or a chip that asks for leave, brings a tab. */
function followWorld(app: App, dock: Dock, arrangement: Arrangement): void {
  const { simulation, presentation } = app;
  const offered = new Set<string>();
  const offerOnce = (id: string): void => {
    if (!offered.has(id)) dock.offer(id);
    offered.add(id);
  };
  const has = (wanted: string): boolean => {
    for (const { type } of simulation.entities.values()) if (type === wanted) return true;
    return false;
  };
  const review = (): void => {
    if (!simulation.isReady) return;
    arrangement.showScreen(has("screen") && !presentation.isOn && !dock.get("Start"));
    if (!offered.has("Schematic") && has("gate"))
      ["Schematic", "Timing", "Marking"].forEach(offerOnce);
    const hasAsked = simulation.reports.some(({ permissions }) => permissions.length > 0);
    if (hasAsked || app.hosts.decisions.size > 0) offerOnce("Permissions");
  };
  presentation.changed.listen(review);
  simulation.changed.listen((isValuesOnly) => isValuesOnly || review());
  setInterval(review, REVIEW_MILLISECONDS);
}

function followRoom(app: App, dock: Dock, arrangement: Arrangement): void {
  app.room.changed.listen(() => {
    const hasRoom = isInRoom(app) && app.room.state !== undefined;
    if (hasRoom === Boolean(dock.get("Room"))) return;
    for (const [id, { isNotInRooms }] of Object.entries(EXTRA_PANELS))
      if (hasRoom && isNotInRooms) dock.close(id);
    if (hasRoom) dock.offer("Room");
    else dock.close("Room");
    arrangement.shareWidth();
  });
}
