// npm run bench [-- SECTION [NAME...]]

import { crowd, gates } from "./circuits.js";
import { drawing } from "./drawing.js";
import { buildChild } from "./harness.js";
import { holograms } from "./holograms.js";
import { leaks } from "./leaks.js";
import { load } from "./load.js";
import { lua, worker } from "./lua.js";
import { rewind } from "./rewind.js";
import { room } from "./room.js";
import { signals } from "./signals.js";
import { footprint, scaling } from "./sizes.js";
import { start } from "./start.js";

const SECTIONS = {
  load,
  lua,
  worker,
  footprint,
  scaling,
  drawing,
  holograms,
  rewind,
  signals,
  gates,
  crowd,
  room,
  start,
  leaks,
};

const [chosen, ...names] = process.argv.slice(2);
if (chosen !== undefined && !Object.hasOwn(SECTIONS, chosen)) {
  throw new Error(`There is no section "${chosen}". Try ${Object.keys(SECTIONS).join(", ")}.`);
}
await buildChild();
for (const section of chosen ? [chosen] : Object.keys(SECTIONS)) await SECTIONS[section](names);
