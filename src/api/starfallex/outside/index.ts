// Sound, files, the web, permissions, and a chip's restarts and failures.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { bassLibrary } from "./bass";
import { fileLibrary } from "./file";
import { fileHandleLibrary } from "./file-handle";
import { httpLibrary } from "./http";
import { httpTextLibrary } from "./http-text";
import { runDueCallbacks } from "./later";
import { lifecycleLibrary } from "./lifecycle";
import { announceGrants, permissionLibrary } from "./permissions";
import { soundLibrary } from "./sound";
import { playingVoices } from "./voice";

export const outsideLibraries: Declaration[] = [
  ...soundLibrary,
  ...bassLibrary,
  ...fileLibrary,
  ...fileHandleLibrary,
  ...httpLibrary,
  ...httpTextLibrary,
  ...permissionLibrary,
  ...lifecycleLibrary,
];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickOutside(host: Host): void {
  for (const chip of [...host.instances.values()]) {
    if (!chip.isDueFrame) continue;
    for (const voice of playingVoices(chip)) voice.tick();
    if (host.realm === "server") continue;
    runDueCallbacks(chip);
    if (chip.isRunning) announceGrants(chip);
  }
}
