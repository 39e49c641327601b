import type { Declaration } from "../core/declare";
import { angleLibrary } from "./angle";
import { builtinLibrary } from "./builtins";
import { colorLibrary } from "./color";
import { coroutineLibrary } from "./coroutine";
import { entityLibrary } from "./entity";
import { errorLibrary } from "./errors";
import { EVENTS } from "./events";
import { hookLibrary } from "./hook";
import { loadingLibrary } from "./loading";
import { luaLibrary } from "./lua";
import { mathLibrary } from "./math";
import { netLibrary } from "./net";
import { osLibrary } from "./os";
import { playerLibrary } from "./player";
import { printLibrary } from "./print";
import { renderLibrary } from "./render";
import { shapeLibrary } from "./render-shapes";
import { textLibrary } from "./render-text";
import { timerLibrary } from "./timer";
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
  ...hookLibrary,
  ...loadingLibrary,
  ...mathLibrary,
  ...netLibrary,
  ...osLibrary,
  ...playerLibrary,
  ...printLibrary,
  ...renderLibrary,
  ...shapeLibrary,
  ...textLibrary,
  ...timerLibrary,
  ...vectorLibrary,
  ...wireLibrary,
  ...wirelinkLibrary,
];
