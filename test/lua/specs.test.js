import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { quote } from "./generated/literals";
import { hasLuaJit, runLuaJit } from "./luajit";
import { runLua } from "./run-lua";

const read = (path) => readFileSync(new URL(path, import.meta.url), "latin1");

describe.each(readdirSync(new URL("specs", import.meta.url)))("%s", (file) => {
  // The harness goes on one line, so that errors name the spec's own lines.
  const source = `loadstring(${quote(read("harness.lua"))})() ${read(`specs/${file}`)}`;
  const outcomes = runLua(source, file).map((line) => line.split("\t"));
  test.each(outcomes)("%s", (_name, outcome) => expect(outcome).toBe("ok"));

  test.skipIf(!hasLuaJit())("LuaJIT agrees", () => {
    expect(runLuaJit(source)).toEqual(outcomes.map(([name]) => `${name}\tok`));
  });
});
