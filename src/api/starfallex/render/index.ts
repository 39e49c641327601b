// Drawing.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { lightingLibrary } from "./lighting";
import { renderLibrary } from "./render";
import { shapeLibrary } from "./shapes";
import { textLibrary } from "./text";
import { textureLibrary } from "./textures";

export const renderLibraries: Declaration[] = [
  ...lightingLibrary,
  ...renderLibrary,
  ...shapeLibrary,
  ...textLibrary,
  ...textureLibrary,
];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickRender(_host: Host): void {}
