// Drawing a chip's screens, HUDs and emitters, in its own dialect.

import type { Instance } from "../chip/instance";
import type { Size } from "../draw/view";
import type { Entity } from "../world/entity";
import { SCREEN_PIXELS } from "../world/screen-space";
import { isTutorial } from "./core/dialect";
import { EVENTS } from "./starfallex/events";
import { gameSizeOf } from "./starfallex/render/eye";
import { Pass, record, renderState, runPass, type Picture } from "./starfallex/render/state";
import { BLACK } from "./starfallex/render/targets";
import { hudLinkEvent, hudUnlinkEvent } from "./tutorial/builtins";
import { desktopOf } from "./vgui/desktop";

const SCREEN_SIZE: Size = [SCREEN_PIXELS, SCREEN_PIXELS];
const HUD_EVENTS = [EVENTS.preDrawHud, EVENTS.drawHud, EVENTS.postDrawHud];

/** One frame of one display. None of them keeps a picture from frame to frame. */
export function drawDisplay(chip: Instance, display: Entity): Picture {
  if (display.type === "hud") return drawHud(chip, display);
  return record(chip, new Pass(SCREEN_SIZE, display), (recorder) => {
    if (display.type === "screen")
      recorder.clear(renderState(chip).backgrounds.get(display.id) ?? BLACK);
    EVENTS.render.fire(chip);
  });
}

function drawHud(chip: Instance, hud: Entity): Picture {
  const { own } = renderState(chip);
  const events = isTutorial(chip) ? [EVENTS.render, ...HUD_EVENTS] : HUD_EVENTS;
  const steps = [
    ...events.map((event) => () => event.fire(chip)),
    () => chip.guard("", () => desktopOf(chip).paint(own)),
  ];
  const texts = steps.flatMap((step) => {
    const pass = new Pass(gameSizeOf(chip), hud);
    if (chip.isRunning) runPass(chip, pass, step);
    return pass.texts;
  });
  return { list: own.finish(), texts };
}

/** On a client, only that player's own linking is announced. */
export function announceHudLink(
  chip: Instance,
  hud: number,
  player: number,
  isLinked: boolean,
): void {
  (isLinked ? EVENTS.hudConnected : EVENTS.hudDisconnected).fire(chip, hud, player);
  if (isTutorial(chip)) (isLinked ? hudLinkEvent : hudUnlinkEvent).fire(chip, player);
  if (!isLinked) desktopOf(chip).handle({ kind: "removeAll" });
}
