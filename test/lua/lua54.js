import { spawnSync } from "node:child_process";
import { linesFrom } from "./luajit.js";

export function hasLua54() {
  return spawnSync("lua5.4", ["-v"]).status === 0;
}

/** Runs a byte string of Lua on the real Lua 5.4 and returns the printed lines. */
export function runLua54(source) {
  return linesFrom("lua5.4", ["-"], source);
}
