// The API as the simulation sees it: installing a dialect, and raising events in its terms.

import type { Dialect } from "../chip/detect";
import type { Failure } from "../chip/failure";
import type { NetMessage } from "../chip/host";
import type { Instance } from "../chip/instance";
import { isTutorial } from "./core/dialect";
import { Library } from "./core/install";
import { hintAfterStart, hintFor } from "./hints";
import { starfallex } from "./starfallex";
import { EVENTS } from "./starfallex/events";
import { installStringMethods } from "./starfallex/values/lua";
import { netEvent, receiveNet } from "./starfallex/signals/net";
import { tutorial } from "./tutorial";
import { usedEvent } from "./tutorial/builtins";
import { tellListeners } from "./tutorial/chat";
import { netEvent as tutorialNetEvent } from "./tutorial/net";
import { USER_MESSAGE, userMessageEvent } from "./tutorial/umsg";

export { EVENTS };
export { tickLibraries } from "./starfallex";
export { localEntitiesOf } from "./starfallex/entities/local";
export { announceHudLink, drawDisplay } from "./displays";
export type { Fog } from "./starfallex/render/fog";
export {
  drawInWorld,
  drawOffscreen,
  fogFrom,
  hidesCrosshair,
  moveEye,
  type MovedEye,
} from "./starfallex/render/frame";
export type { Picture } from "./starfallex/render/state";
export { halosOf } from "./tutorial/permissions";
export { drawQueuedTargets } from "./tutorial/rendertarget";
export { desktopOf, type GuiClaims, type GuiEvent } from "./vgui/desktop";
export { declaredSides, inputEvent } from "./starfallex/signals/wire";

export const LIBRARIES: Record<Dialect, Library> = {
  starfallex: new Library(starfallex),
  tutorial: new Library(tutorial),
};

export function installApi(chip: Instance): void {
  LIBRARIES[chip.bundle.dialect].install(chip);
  if (isTutorial(chip)) chip.lua.stringMeta.set("__index", chip.lua.globals.get("string"));
  else installStringMethods(chip);
}

export function announceNet(chip: Instance, message: NetMessage, sender?: number): void {
  const tutorialEvent = message.name === USER_MESSAGE ? userMessageEvent : tutorialNetEvent;
  receiveNet(chip, message, sender, isTutorial(chip) ? tutorialEvent : netEvent);
}

export function announceUse(chip: Instance, player: number, used: number): void {
  EVENTS.used.fire(chip, player, used);
  if (isTutorial(chip)) usedEvent.fire(chip, player);
}

export function announceChat(chip: Instance, speaker: number, text: string): void {
  EVENTS.playerChat.fire(chip, speaker, text);
  tellListeners(chip, speaker, text);
}

export function withHint(chip: Instance, failure: Failure): Failure {
  return { ...failure, hint: hintFor(chip, failure, LIBRARIES) };
}

/** Runs the chip's main file, and points out anything in it that can have no effect. */
export function startChip(chip: Instance): void {
  chip.runMain();
  if (chip.isRunning) hintAfterStart(chip, LIBRARIES);
}
