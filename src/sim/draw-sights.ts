import {
  desktopOf,
  drawDisplay,
  drawInWorld,
  drawOffscreen,
  drawQueuedTargets,
  fogFrom,
  halosOf,
  hidesCrosshair,
  moveEye,
  localEntitiesOf,
} from "../api";
import type { Instance } from "../chip/instance";
import { chipBehind } from "../world/devices/chips";
import type { Entity } from "../world/entity";
import type { Client } from "./client";
import { errorPicture } from "./error-picture";
import { emptySights, type Sights } from "./sights";

/** Runs every hook that draws. */
export function drawSights(client: Client): Sights {
  const sights: Sights = emptySights();
  const shown = new Map<Entity, Instance>();
  /** One for each chip, however many the player is linked to. */
  const huds = new Map<Instance, Entity>();
  for (const display of client.entities.values()) {
    const instance = instanceDrawingOn(client, display);
    if (!instance || (display.type === "hud" && (huds.has(instance) || !instance.isDueFrame)))
      continue;
    shown.set(display, instance);
    if (display.type === "hud") huds.set(instance, display);
  }

  sights.eye = moveEye(client, [...huds.keys()]);
  client.eachInstance((instance) => {
    if (instance.isDueFrame) drawQueuedTargets(instance);
    if (instance.isDueFrame) drawOffscreen(instance);
    sights.halos.push(...halosOf(instance));
  });
  const inWorld: Sights["pictures"] = [];
  for (const [instance, hud] of huds) {
    sights.fog ??= fogFrom(instance);
    sights.hidesCrosshair ||= hidesCrosshair(instance);
    const picture = drawInWorld(instance, hud);
    if (picture) inWorld.push({ ...picture, display: hud.id, isInWorld: true });
  }
  for (const [display, instance] of shown) {
    let picture = instance.isDueFrame ? drawDisplay(instance, display) : undefined;
    if (instance.failure)
      picture = display.type === "screen" ? errorPicture(instance.failure) : undefined;
    if (picture) sights.pictures.push({ ...picture, display: display.id });
    if (picture && display.type === "hud") sights.gui.push(desktopOf(instance).claims);
  }
  sights.pictures.push(...inWorld);
  sights.locals = localEntitiesOf(client);
  return sights;
}

function instanceDrawingOn(client: Client, display: Entity): Instance | undefined {
  const { type, viewers } = display;
  const isShown = type === "screen" || type === "emitter" || viewers?.includes(client.playerId);
  const chip = isShown ? chipBehind(client.entities, display) : undefined;
  return chip && client.instances.get(chip.id);
}
