// How entities look, and lights.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { appearanceLibrary } from "./appearance";
import { effectLibrary, forgetEndedEffects } from "./effect";
import { lightLibrary, showLights } from "./light";
import { meshLibrary } from "./mesh-library";
import { meshTools } from "./mesh-tools";
import { meshWriters } from "./mesh-writer";
import { moveParticles, particleLibrary } from "./particle";
import { emitParticleEffects, particleEffectLibrary } from "./particle-effect";
import { followMaterialNames, followWorn, wornLibrary } from "./worn";

export const lookLibraries: Declaration[] = [
  ...appearanceLibrary,
  ...wornLibrary,
  ...meshLibrary,
  ...meshTools,
  ...meshWriters,
  ...lightLibrary,
  ...effectLibrary,
  ...particleLibrary,
  ...particleEffectLibrary,
];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickLooks(host: Host): void {
  const chips = [...host.instances.values()].filter((chip) => chip.isRunning);
  if (host.realm === "client" && chips.length > 0) followMaterialNames(chips[0]);
  for (const chip of chips) {
    forgetEndedEffects(chip);
    if (host.realm !== "client") continue;
    followWorn(chip);
    showLights(chip);
    moveParticles(chip);
    emitParticleEffects(chip);
  }
}
