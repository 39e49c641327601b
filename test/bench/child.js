// Takes one measurement in a fresh process, so that no other has warmed or polluted its compiler.

import { createRequire } from "node:module";
import { ENGINES } from "./engines";
import { FOOTPRINTS } from "./footprints";
import prelude from "./prelude.lua?raw";
import { secondsFor } from "./world";

function fengari(source) {
  const { lauxlib, lua, lualib, to_luastring: toBytes } = createRequire(import.meta.url)("fengari");
  const state = lauxlib.luaL_newstate();
  lualib.luaL_openlibs(state);
  const run = (code) => {
    if (lauxlib.luaL_dostring(state, toBytes(code))) throw new Error(lua.lua_tojsstring(state, -1));
  };
  run(`${prelude} function print() end`);
  return { seconds: secondsFor(() => run(source)) };
}

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await { ...ENGINES, ...FOOTPRINTS, fengari }[name](...args)));
