import { aliases, type Declaration } from "../core/declare";
import { starfallex } from "../starfallex";
import { builtinLibrary } from "./builtins";
import { chatLibrary } from "./chat";
import { entityLibrary } from "./entities";
import { netLibrary } from "./net";
import { renderLibrary } from "./render";
import { SPELLINGS } from "./spellings";

/** The tutorial's API, laid over StarfallEx's. Where a name collides, the tutorial's wins. */
export const tutorial: Declaration[] = [
  ...starfallex,
  ...aliases(starfallex, SPELLINGS),
  ...builtinLibrary,
  ...chatLibrary,
  ...entityLibrary,
  ...netLibrary,
  ...renderLibrary,
];
