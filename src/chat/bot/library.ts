// All that a script for the bot can name.

import type { Declaration } from "../../api/core/declare";
import { standardNames } from "../declare";
import { aboutLibrary } from "./about";
import { jsonLibrary } from "./json";
import { localizationLibrary } from "./localization";
import { networkLibrary } from "./network";
import type { Run } from "./run";
import { storageLibrary } from "./storage";
import { textLibrary } from "./text";
import { timeLibrary } from "./time";

export const BOT_LIBRARY: readonly Declaration<Run>[] = [
  ...standardNames("string", "table", "math", "utf8"),
  ...aboutLibrary,
  ...timeLibrary,
  ...jsonLibrary,
  ...networkLibrary,
  ...localizationLibrary,
  ...textLibrary,
];

export const IMPORT_LIBRARY = [...BOT_LIBRARY, ...storageLibrary];
