// Net messages and wires.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { netLibrary } from "./net";
import { netStreamLibrary, tendStreams } from "./net-streams";
import { netValueLibrary } from "./net-values";
import { wireLibrary } from "./wire";
import { wireCellLibrary } from "./wire-cells";
import { wireConnectionLibrary } from "./wire-connections";
import { wirelinkLibrary } from "./wirelink";

export const signalLibraries: Declaration[] = [
  ...netLibrary,
  ...netValueLibrary,
  ...netStreamLibrary,
  ...wireLibrary,
  ...wireConnectionLibrary,
  ...wireCellLibrary,
  ...wirelinkLibrary,
];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickSignals(host: Host): void {
  tendStreams(host);
}
