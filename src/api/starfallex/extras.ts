/** Names that work in this dialect, though today's StarfallEx lacks them. */
export const EXTRA_NAMES: ReadonlySet<string> = new Set([
  "compileString",
  "coroutine.isyieldable",
  "getfenv",
  "loadfile",
  "math.randomseed",
  "render.setHUDActive",
  "setfenv",
  "table.getn",
  "table.move",
]);
