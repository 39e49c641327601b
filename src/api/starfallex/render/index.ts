// Drawing.

import type { Declaration } from "../../core/declare";
import { effectLibrary } from "./effects";
import { eyeLibrary } from "./eye";
import { fogLibrary } from "./fog";
import { FRAME_HOOKS, PLAYER_HOOKS, WORLD_HOOKS } from "./hooks";
import { lightingLibrary } from "./lighting";
import { markupLibrary } from "./markup";
import { maskLibrary } from "./masks";
import { materialLibrary } from "./materials";
import { matrixLibrary } from "./matrices";
import { pixelLibrary } from "./pixels";
import { renderLibrary } from "./render";
import { shapeLibrary } from "./shapes";
import { solidLibrary } from "./solids";
import { surroundingLibrary } from "./surroundings";
import { targetLibrary } from "./targets";
import { textLibrary } from "./text";
import { textureLibrary } from "./textures";
import { viewLibrary } from "./views";

export const renderLibraries: Declaration[] = [
  ...Object.values(FRAME_HOOKS),
  ...PLAYER_HOOKS,
  ...WORLD_HOOKS,
  ...effectLibrary,
  ...eyeLibrary,
  ...fogLibrary,
  ...lightingLibrary,
  ...markupLibrary,
  ...maskLibrary,
  ...materialLibrary,
  ...matrixLibrary,
  ...pixelLibrary,
  ...renderLibrary,
  ...shapeLibrary,
  ...solidLibrary,
  ...surroundingLibrary,
  ...targetLibrary,
  ...textLibrary,
  ...textureLibrary,
  ...viewLibrary,
];
