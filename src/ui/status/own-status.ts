// What the game's statuses mean in this page.

import { STATUS } from "../../world/status";
import type { App } from "../app";
import type { Simulation } from "../simulation/simulation";
import { controlsOf } from "../tools/chip-input";
import { StatusPoller } from "./poller";

const INPUTS = ["keydown", "pointerdown", "pointermove", "wheel", "input"];

export function reportOwnStatus({ simulation, worldOpened }: App): void {
  const poller = new StatusPoller(
    () => (simulation.isReady ? flagsOfPage(simulation) : undefined),
    (command) => simulation.sendAs(simulation.me, command),
  );
  for (const type of INPUTS)
    addEventListener(type, () => poller.noteInput(), { capture: true, passive: true });
  worldOpened.listen(() => poller.sendAgain());
  simulation.rewound.listen(() => poller.sendAgain());
}

function flagsOfPage(simulation: Simulation): number {
  return activity(simulation) | (document.hasFocus() ? 0 : STATUS.ALTTAB);
}

function activity(simulation: Simulation): number {
  const focused = document.activeElement;
  const menu = document.querySelector("dialog:modal, [popover]:popover-open");
  if (menu) return menu.matches(".spawn-menu") ? STATUS.SPAWNMENU : STATUS.MAINMENU;
  // The box keeps the focus after a line is sent, where the game's would close.
  if (focused?.matches(".chat input:not(:placeholder-shown)")) return STATUS.TYPING;
  const isInPanel = focused?.closest(".panel:not(.world)");
  return isInPanel || controlsOf(simulation).hasCursor ? STATUS.CURSOR : STATUS.ACTIVE;
}
