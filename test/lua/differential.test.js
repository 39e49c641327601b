// Runs generated Lua here and on LuaJIT.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LuaFunction } from "../../src/lua";
import { callsInProgress, withTracer } from "../../src/lua/debug";
import { settle } from "../../src/lua/runtime/machine";
import { formatCall, libraryCall, patternCall } from "./generated/library-calls";
import { quote } from "./generated/literals";
import { program } from "./generated/programs";
import { settings, TIMEOUT } from "./generated/settings";
import { hasLuaJit, runLuaJit } from "./luajit";
import { runLua } from "./run-lua";

const prelude = readFileSync(new URL("generated/prelude.lua", import.meta.url), "latin1");

const scriptOf = (bodies) => prelude + bodies.map((body) => `case(${quote(body)})\n`).join("");

/** Keeps each script below the limit on source size. */
function batchesOf(bodies, size = 1000) {
  const length = Math.ceil(bodies.length / size);
  return Array.from({ length }, (_, index) => bodies.slice(index * size, (index + 1) * size));
}

/** `interrupt()` makes the next call or loop turn save the whole stack, and go on from there. */
function addInterrupt({ globals, memory }) {
  const interrupt = () => {
    if (!memory.isCensusDue) memory.allocated += memory.limit;
    settle();
  };
  globals.set("interrupt", new LuaFunction(interrupt));
}

describe.skipIf(!hasLuaJit())("results and errors are LuaJIT's", () => {
  test.each([
    ["programs", program],
    ["programs that are interrupted for a census", program, addInterrupt],
    ["patterns", patternCall],
    ["format strings and numerals", formatCall],
    ["library calls", libraryCall],
  ])("%s", { timeout: TIMEOUT }, (_name, arbitrary, prepare) => {
    const bodies = fc.sample(arbitrary, settings);
    const scripts = batchesOf(bodies).map(scriptOf);
    const ours = scripts.flatMap((script) => runLua(script, "test", prepare));
    const theirs = scripts.flatMap(runLuaJit);
    expect(theirs).toHaveLength(bodies.length);
    const differences = bodies
      .map((body, index) => ({ body, ours: ours[index], theirs: theirs[index] }))
      .filter((outcome) => outcome.ours !== outcome.theirs)
      .sort((a, b) => a.body.length - b.body.length);
    expect(differences.slice(0, 10)).toEqual([]);
  });
});

test("a tracer changes no result, and no count of work or memory", { timeout: TIMEOUT }, () => {
  const script = scriptOf(fc.sample(program, { ...settings, numRuns: settings.numRuns / 40 }));
  const outcome = () => {
    let state;
    const lines = runLua(script, "test", (made) => addInterrupt((state = made)));
    return { lines, work: state.work, allocated: state.memory.allocated };
  };
  let locals = 0;
  const line = (pc, line) => (locals += callsInProgress(2, { pc, line })[0].locals.length);
  expect(withTracer({ enter() {}, fail() {}, line }, outcome)).toEqual(outcome());
  expect(locals).toBeGreaterThan(0);
});
