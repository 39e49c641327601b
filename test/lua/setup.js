import { hasLuaJit } from "./luajit";

export default function setup() {
  if (!hasLuaJit()) console.warn("The comparisons with LuaJIT are skipped: install luajit.");
}
