import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runLua } from "./run-lua";

const read = (path) => readFileSync(new URL(path, import.meta.url), "latin1");

describe.each(readdirSync(new URL("specs", import.meta.url)))("%s", (file) => {
  // The harness goes on one line, so that errors name the spec's own lines.
  const source = `loadstring(${luaString(read("harness.lua"))})() ${read(`specs/${file}`)}`;
  const outcomes = runLua(source, file).map((line) => line.split("\t"));
  test.each(outcomes)("%s", (_name, outcome) => expect(outcome).toBe("ok"));
});

function luaString(text) {
  return `"${text.replace(/["\\\n]/g, (character) => `\\${String(character.charCodeAt(0)).padStart(3, "0")}`)}"`;
}
