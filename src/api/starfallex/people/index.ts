// Players, and the game around them.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { playerLibrary } from "./player";

export const peopleLibraries: Declaration[] = [...playerLibrary];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickPeople(_host: Host): void {}
