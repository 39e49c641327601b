// Lua itself, the builtins, and the types that need no world.

import type { Declaration } from "../../core/declare";
import { angleLibrary } from "./angle";
import { builtinLibrary } from "./builtins";
import { classLibrary } from "./class";
import { colorLibrary } from "./color";
import { convarLibrary } from "./convar";
import { coroutineLibrary } from "./coroutine";
import { curveLibrary } from "./curves";
import { digestLibrary } from "./digests";
import { easingLibrary } from "./easing";
import { enumLibrary } from "./enums";
import { errorLibrary } from "./errors";
import { hookLibrary } from "./hook";
import { jsonLibrary } from "./json";
import { loadingLibrary } from "./loading";
import { luaLibrary } from "./lua";
import { mathLibrary } from "./math";
import { matrixLibrary } from "./matrix";
import { osLibrary } from "./os";
import { packedTableLibrary } from "./packed-table";
import { printLibrary } from "./print";
import { quaternionLibrary } from "./quaternion";
import { spaceLibrary } from "./spaces";
import { stringLibrary } from "./string";
import { quantityLibrary } from "./string-quantities";
import { stringStreamLibrary } from "./string-stream";
import { tableLibrary } from "./table";
import { nestedTableLibrary } from "./table-nested";
import { timerLibrary } from "./timer";
import { utf8Library } from "./utf8";
import { vectorLibrary } from "./vector";
import { vonLibrary } from "./von";

export const valueLibraries: Declaration[] = [
  ...luaLibrary,
  ...angleLibrary,
  ...builtinLibrary,
  ...classLibrary,
  ...colorLibrary,
  ...convarLibrary,
  ...coroutineLibrary,
  ...curveLibrary,
  ...digestLibrary,
  ...easingLibrary,
  ...enumLibrary,
  ...errorLibrary,
  ...hookLibrary,
  ...jsonLibrary,
  ...loadingLibrary,
  ...mathLibrary,
  ...matrixLibrary,
  ...osLibrary,
  ...packedTableLibrary,
  ...printLibrary,
  ...quaternionLibrary,
  ...spaceLibrary,
  ...stringLibrary,
  ...quantityLibrary,
  ...stringStreamLibrary,
  ...tableLibrary,
  ...nestedTableLibrary,
  ...timerLibrary,
  ...utf8Library,
  ...vectorLibrary,
  ...vonLibrary,
];
