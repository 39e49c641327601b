import { spawnSync } from "node:child_process";

export function hasLuaJit() {
  return spawnSync("luajit", ["-v"]).status === 0;
}

/** Runs a byte string of Lua on LuaJIT's interpreter. Gives the lines printed, up to any crash. */
export function runLuaJit(source) {
  const options = ["-joff", "-e", "io.stdout:setvbuf('line')", "-"];
  const { stdout, stderr, status, signal } = spawnSync("luajit", options, {
    input: Buffer.from(source, "latin1"),
    encoding: "latin1",
    maxBuffer: Infinity,
  });
  if (status) throw new Error(stderr);
  return { lines: stdout.split(/\r?\n/).slice(0, -1), crashed: signal !== null };
}
