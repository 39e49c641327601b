// Net messages and wires.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { netLibrary } from "./net";
import { wireLibrary } from "./wire";
import { wirelinkLibrary } from "./wirelink";

export const signalLibraries: Declaration[] = [...netLibrary, ...wireLibrary, ...wirelinkLibrary];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickSignals(_host: Host): void {}
