import { hasLua54 } from "./lua54";
import { hasLuaJit } from "./luajit";

export default function setup() {
  if (!hasLuaJit()) console.warn("The comparisons with LuaJIT are skipped: install luajit.");
  if (!hasLua54()) console.warn("The comparisons with Lua 5.4 are skipped: install lua5.4.");
}
