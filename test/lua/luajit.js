import { execFileSync, spawnSync } from "node:child_process";

// LuaJIT 2.1.0-beta3 can overrun a coroutine's small first stack, and crash. So each stack is
// grown at the start, and the collector is kept from shrinking it.
const ROOMY_STACKS = `
  collectgarbage("stop")
  local create = coroutine.create
  function coroutine.create(body)
    return create(function(...) unpack({}, 1, 400) return body(...) end)
  end`;

export function hasLuaJit() {
  return spawnSync("luajit", ["-v"]).status === 0;
}

/** Runs a byte string of Lua on LuaJIT's interpreter and returns the printed lines. */
export function runLuaJit(source) {
  return linesFrom("luajit", ["-joff", "-e", ROOMY_STACKS, "-"], source);
}

/** What an interpreter prints when it is given `source` as its input. */
export function linesFrom(program, options, source) {
  const output = execFileSync(program, options, {
    input: Buffer.from(source, "latin1"),
    encoding: "latin1",
    maxBuffer: Infinity,
  });
  return output.split(/\r?\n/).slice(0, -1);
}
