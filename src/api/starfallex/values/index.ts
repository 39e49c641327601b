// Lua itself, the builtins, and the types that need no world.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { angleLibrary } from "./angle";
import { builtinLibrary } from "./builtins";
import { colorLibrary } from "./color";
import { coroutineLibrary } from "./coroutine";
import { enumLibrary } from "./enums";
import { errorLibrary } from "./errors";
import { hookLibrary } from "./hook";
import { loadingLibrary } from "./loading";
import { luaLibrary } from "./lua";
import { mathLibrary } from "./math";
import { matrixLibrary } from "./matrix";
import { osLibrary } from "./os";
import { printLibrary } from "./print";
import { timerLibrary } from "./timer";
import { vectorLibrary } from "./vector";

export const valueLibraries: Declaration[] = [
  ...luaLibrary,
  ...angleLibrary,
  ...builtinLibrary,
  ...colorLibrary,
  ...coroutineLibrary,
  ...enumLibrary,
  ...errorLibrary,
  ...hookLibrary,
  ...loadingLibrary,
  ...mathLibrary,
  ...matrixLibrary,
  ...osLibrary,
  ...printLibrary,
  ...timerLibrary,
  ...vectorLibrary,
];

/** Runs once a tick in each realm, ahead of timers and `think`. */
export function tickValues(_host: Host): void {}
