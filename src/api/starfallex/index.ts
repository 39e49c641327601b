import type { Declaration } from "../core/declare";
import { angleLibrary } from "./angle";
import { builtinLibrary } from "./builtins";
import { colorLibrary } from "./color";
import { coroutineLibrary } from "./coroutine";
import { entityLibrary } from "./entity";
import { physicsLibrary } from "./entity-physics";
import { errorLibrary } from "./errors";
import { EVENTS } from "./events";
import { findLibrary } from "./find";
import { hologramLibrary } from "./hologram";
import { hookLibrary } from "./hook";
import { loadingLibrary } from "./loading";
import { luaLibrary } from "./lua";
import { mathLibrary } from "./math";
import { matrixLibrary } from "./matrix";
import { netLibrary } from "./net";
import { osLibrary } from "./os";
import { playerLibrary } from "./player";
import { printLibrary } from "./print";
import { propLibrary } from "./prop";
import { renderLibrary } from "./render";
import { lightingLibrary } from "./render-lighting";
import { shapeLibrary } from "./render-shapes";
import { textLibrary } from "./render-text";
import { textureLibrary } from "./render-textures";
import { soundLibrary } from "./sound";
import { timerLibrary } from "./timer";
import { traceLibrary } from "./trace";
import { vectorLibrary } from "./vector";
import { wireLibrary } from "./wire";
import { wirelinkLibrary } from "./wirelink";

/** Today's StarfallEx. Lua's own library comes first, so that the others can replace parts of it. */
export const starfallex: Declaration[] = [
  ...luaLibrary,
  ...Object.values(EVENTS),
  ...angleLibrary,
  ...builtinLibrary,
  ...colorLibrary,
  ...coroutineLibrary,
  ...entityLibrary,
  ...errorLibrary,
  ...findLibrary,
  ...hologramLibrary,
  ...hookLibrary,
  ...lightingLibrary,
  ...loadingLibrary,
  ...mathLibrary,
  ...matrixLibrary,
  ...netLibrary,
  ...osLibrary,
  ...physicsLibrary,
  ...playerLibrary,
  ...printLibrary,
  ...propLibrary,
  ...renderLibrary,
  ...shapeLibrary,
  ...soundLibrary,
  ...textLibrary,
  ...textureLibrary,
  ...timerLibrary,
  ...traceLibrary,
  ...vectorLibrary,
  ...wireLibrary,
  ...wirelinkLibrary,
];
