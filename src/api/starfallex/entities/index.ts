// Entities and their physics.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { entityLibrary } from "./entity";
import { findLibrary } from "./find";
import { hologramLibrary } from "./hologram";
import { physicsLibrary } from "./physics";
import { propLibrary } from "./prop";
import { traceLibrary } from "./trace";

export const entityLibraries: Declaration[] = [
  ...entityLibrary,
  ...findLibrary,
  ...hologramLibrary,
  ...physicsLibrary,
  ...propLibrary,
  ...traceLibrary,
];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickEntities(_host: Host): void {}
