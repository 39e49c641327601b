import { isSaved } from "../../world/layout";
import type { App } from "../app";
import { showSpawnMenu } from "../panels/spawn-menu";
import { showThingFinder } from "../panels/thing-finder";
import { nudge } from "./carry";

const KEEPS_ITS_KEYS =
  "dialog, textarea, [contenteditable], input:not([type=checkbox], [type=range])";

/** Undo, redo, duplicate and find work wherever text is not being edited. The rest, in the world panel. */
export function listenForEditKeys(app: App, panel: HTMLElement): void {
  const everywhere: Partial<Record<string, () => void>> = {
    "Ctrl+z": () => app.simulation.send({ type: "undo" }),
    "Ctrl+y": () => app.simulation.send({ type: "redo" }),
    "Ctrl+Shift+z": () => app.simulation.send({ type: "redo" }),
    "Ctrl+d": () => app.duplicateSelection(),
    "Ctrl+k": () => showThingFinder(app),
  };
  const inWorld: typeof everywhere = {
    "Ctrl+a": () => selectAll(app),
    q: () => showSpawnMenu(app),
    f: () => toggleFrozen(app),
    delete: () => app.removeSelection(),
    backspace: () => app.removeSelection(),
    // Plain arrows are left to chips, which are often played with their screen selected.
    "Ctrl+arrowleft": () => nudge(app, [0, -1, 0]),
    "Ctrl+arrowright": () => nudge(app, [0, 1, 0]),
    "Ctrl+arrowup": () => nudge(app, [-1, 0, 0]),
    "Ctrl+arrowdown": () => nudge(app, [1, 0, 0]),
    "Ctrl+Shift+arrowup": () => nudge(app, [0, 0, 1]),
    "Ctrl+Shift+arrowdown": () => nudge(app, [0, 0, -1]),
  };
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || !(event.target instanceof Element)) return;
    // A dialog keeps the focus for a frame after it has closed.
    const target = event.target.closest("dialog:not([open])") ? document.body : event.target;
    if (target.closest(KEEPS_ITS_KEYS)) return;
    const isInWorld = target === document.body || panel.contains(target);
    // While the player walks, keys are for chips and devices.
    const worldKeys = isInWorld && !panel.querySelector(".walking") && !event.repeat ? inWorld : {};
    const action = { ...everywhere, ...worldKeys }[chordOf(event)];
    if (action) event.preventDefault();
    action?.();
  });
}

/** On a keyboard without Latin letters, a key goes by its place. */
function chordOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = /^[ -~]+$/.test(key) ? key : code.replace("Key", "");
  return (ctrlKey || metaKey ? "Ctrl+" : "") + (shiftKey ? "Shift+" : "") + name.toLowerCase();
}

function selectAll(app: App): void {
  app.selectKeys(
    [...app.simulation.entities.values()]
      .filter((entity) => isSaved(entity) && app.simulation.isOwn(entity))
      .map(({ key }) => key),
  );
}

/** Freezes the selection, or if all of it is frozen, lets it go. */
function toggleFrozen({ selection, simulation }: App): void {
  const things = selection.filter(({ type }) => type !== "player");
  const frozen = things.some((thing) => !thing.frozen);
  simulation.send(...things.map(({ key }) => ({ type: "freeze", key, frozen }) as const));
}
