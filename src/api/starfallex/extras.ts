/** Names that work in this dialect, though today's StarfallEx lacks them. */
export const EXTRA_NAMES: ReadonlySet<string> = new Set([
  "Quaternion:round",
  "compileString",
  "coroutine.isyieldable",
  "fastlz.compress",
  "fastlz.decompress",
  "getfenv",
  "loadfile",
  "math.easeOutExpo",
  "math.easeOutQuad",
  "math.randomseed",
  "render.setHUDActive",
  "setfenv",
  "table.getn",
  "table.move",
]);
