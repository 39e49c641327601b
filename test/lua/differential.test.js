// Runs generated Lua here and on LuaJIT.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatCall, libraryCall, patternCall } from "./generated/library-calls";
import { quote } from "./generated/literals";
import { program } from "./generated/programs";
import { settings, TIMEOUT } from "./generated/settings";
import { hasLuaJit, runLuaJit } from "./luajit";
import { runLua } from "./run-lua";

const prelude = readFileSync(new URL("generated/prelude.lua", import.meta.url), "latin1");

const scriptOf = (bodies) => prelude + bodies.map((body) => `case(${quote(body)})\n`).join("");

/** LuaJIT's line for each case. A few programs that yield crash it, and get no answer. */
function referenceAnswers(bodies) {
  let answers = [];
  while (answers.length < bodies.length) {
    const { lines, crashed } = runLuaJit(scriptOf(bodies.slice(answers.length)));
    answers = answers.concat(lines, crashed ? [undefined] : []);
  }
  return answers;
}

describe.skipIf(!hasLuaJit())("results and errors are LuaJIT's", () => {
  test.each([
    ["programs", program],
    ["patterns", patternCall],
    ["format strings and numerals", formatCall],
    ["library calls", libraryCall],
  ])("%s", { timeout: TIMEOUT }, (_name, arbitrary) => {
    const bodies = fc.sample(arbitrary, settings);
    const ours = runLua(scriptOf(bodies));
    const theirs = referenceAnswers(bodies);
    expect(theirs.filter((answer) => answer === undefined).length).toBeLessThan(
      bodies.length / 100,
    );
    const differences = bodies
      .map((body, index) => ({ body, ours: ours[index], theirs: theirs[index] }))
      .filter((outcome) => outcome.theirs !== undefined && outcome.ours !== outcome.theirs)
      .sort((a, b) => a.body.length - b.body.length);
    expect(differences.slice(0, 10)).toEqual([]);
  });
});
