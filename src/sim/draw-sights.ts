import { desktopOf, drawDisplay, drawQueuedTargets, halosOf, localEntitiesOf } from "../api";
import type { Instance } from "../chip/instance";
import { chipBehind } from "../world/devices/chips";
import type { Entity } from "../world/entity";
import type { Client } from "./client";
import { errorPicture } from "./error-picture";
import { emptySights, type Sights } from "./sights";

/** Runs every hook that draws. */
export function drawSights(client: Client): Sights {
  const sights: Sights = emptySights();
  client.eachInstance((instance) => {
    if (instance.isDueFrame) drawQueuedTargets(instance);
    sights.halos.push(...halosOf(instance));
  });
  for (const display of client.entities.values()) {
    const instance = instanceDrawingOn(client, display);
    let picture = instance?.isDueFrame ? drawDisplay(instance, display) : undefined;
    if (instance?.failure)
      picture = display.type === "screen" ? errorPicture(instance.failure) : undefined;
    if (picture) sights.pictures.push({ ...picture, display: display.id });
    if (picture && instance && display.type === "hud") sights.gui.push(desktopOf(instance).claims);
  }
  return { ...sights, locals: localEntitiesOf(client) };
}

function instanceDrawingOn(client: Client, display: Entity): Instance | undefined {
  const { type, viewers } = display;
  const isShown = type === "screen" || type === "emitter" || viewers?.includes(client.playerId);
  const chip = isShown ? chipBehind(client.entities, display) : undefined;
  return chip && client.instances.get(chip.id);
}
