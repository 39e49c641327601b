// Entities and their physics.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { boneLibrary } from "./bones";
import { boundsLibrary } from "./bounds";
import { chipLibrary, linkSeatedPlayers } from "./chips";
import { clipLibrary, followClips } from "./clips";
import { announceCollisions, collisionLibrary } from "./collisions";
import { constraintLibrary } from "./constraint";
import { constraintObjectLibrary } from "./constraint-objects";
import { contraptionLibrary } from "./contraption";
import { burn, damageLibrary } from "./damage";
import { entityLibrary, networkEntityCreated } from "./entity";
import { findLibrary } from "./find";
import { forceLibrary } from "./forces";
import { hologramLibrary } from "./hologram";
import { hierarchyOf } from "./local";
import { parentingLibrary } from "./parenting";
import { physicsLibrary } from "./physics";
import { physObjLibrary } from "./physobj";
import { poseLibrary } from "./pose";
import { propLibrary } from "./prop";
import { rayLibrary } from "./rays";
import { traceLibrary } from "./trace";

export const entityLibraries: Declaration[] = [
  ...boneLibrary,
  ...boundsLibrary,
  ...chipLibrary,
  ...clipLibrary,
  ...collisionLibrary,
  ...constraintLibrary,
  ...constraintObjectLibrary,
  ...contraptionLibrary,
  ...damageLibrary,
  ...entityLibrary,
  ...findLibrary,
  ...forceLibrary,
  ...hologramLibrary,
  ...parentingLibrary,
  ...physicsLibrary,
  ...physObjLibrary,
  ...poseLibrary,
  ...propLibrary,
  ...rayLibrary,
  ...traceLibrary,
];

function announceArrivals(host: Host): void {
  for (const id of host.arrivals?.splice(0) ?? []) {
    for (const chip of host.entities.has(id) ? [...host.instances.values()] : [])
      if (chip.isDueFrame) networkEntityCreated.fire(chip, id);
  }
}

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickEntities(host: Host): void {
  if (host.world) {
    announceCollisions(host);
    burn(host);
    linkSeatedPlayers(host);
  } else {
    hierarchyOf(host).follow();
    announceArrivals(host);
  }
  followClips(host);
}
