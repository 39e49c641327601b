import type { Native } from "../native";
import { baseLibrary } from "./base";
import { bitLibrary } from "./bit";
import { coroutineLibrary } from "./coroutine";
import { debugLibrary } from "./debug";
import { errorLibrary } from "./errors";
import { iterationLibrary } from "./iteration";
import { mathLibrary } from "./math";
import { searchLibrary } from "./search";
import { stringLibrary } from "./string";
import { tableLibrary } from "./table";

/** LuaJIT's library, less what reaches outside: printing, loading code, files and the clock. */
export const standardLibrary: readonly Native[] = [
  ...baseLibrary,
  ...errorLibrary,
  ...iterationLibrary,
  ...coroutineLibrary,
  ...debugLibrary,
  ...mathLibrary,
  ...bitLibrary,
  ...stringLibrary,
  ...searchLibrary,
  ...tableLibrary,
];
