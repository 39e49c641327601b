// Sound, files and the web.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { soundLibrary } from "./sound";

export const outsideLibraries: Declaration[] = [...soundLibrary];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickOutside(_host: Host): void {}
