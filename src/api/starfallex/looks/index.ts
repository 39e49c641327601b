// How entities look, and lights.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";

export const lookLibraries: Declaration[] = [];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickLooks(_host: Host): void {}
