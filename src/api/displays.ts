// Drawing a chip's screens, HUDs and emitters, in its own dialect.

import type { Instance } from "../chip/instance";
import { DEFAULT_VIEW_SIZE, type Entity } from "../world/entity";
import { SCREEN_PIXELS } from "../world/screen-space";
import { liveEntity, localPlayerId } from "./core/entities";
import { EVENTS } from "./starfallex/events";
import { Pass, record, renderState, type Picture } from "./starfallex/render/state";
import { hudLinkEvent, hudUnlinkEvent } from "./tutorial/builtins";
import { desktopOf } from "./vgui/desktop";

/** One frame of one display. None of them keeps a picture from frame to frame. */
export function drawDisplay(chip: Instance, display: Entity): Picture {
  const isHud = display.type === "hud";
  const { viewSize = DEFAULT_VIEW_SIZE } = liveEntity(chip, localPlayerId(chip));
  const pass = new Pass(isHud ? viewSize : [SCREEN_PIXELS, SCREEN_PIXELS], display);
  return record(chip, pass, (recorder) => {
    if (display.type === "screen")
      recorder.clear(renderState(chip).backgrounds.get(display.id) ?? [0, 0, 0, 255]);
    if (!isHud || chip.bundle.dialect === "tutorial") EVENTS.render.fire(chip);
    if (!isHud) return;
    for (const event of [EVENTS.preDrawHud, EVENTS.drawHud, EVENTS.postDrawHud]) event.fire(chip);
    chip.guard("", () => desktopOf(chip).paint(recorder));
  });
}

/** On a client, only that player's own linking is announced. */
export function announceHudLink(
  chip: Instance,
  hud: number,
  player: number,
  isLinked: boolean,
): void {
  (isLinked ? EVENTS.hudConnected : EVENTS.hudDisconnected).fire(chip, hud, player);
  if (chip.bundle.dialect === "tutorial")
    (isLinked ? hudLinkEvent : hudUnlinkEvent).fire(chip, player);
  if (!isLinked) desktopOf(chip).handle({ kind: "removeAll" });
}
