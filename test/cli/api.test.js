import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./command";

test("api writes one kind of definitions to a file, and prints the other", () => {
  const { cwd, wirefall } = folderWith({});
  const { status, stdout } = wirefall(
    "api",
    "--dts",
    "sf.d.ts",
    "--luals",
    "--dialect",
    "tutorial",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^---@meta\n.*function wire\.createInputs\(/s);
  expect(readFileSync(join(cwd, "sf.d.ts"), "utf8")).toContain("declare const ents: entsLibrary;");
});

test("serve refuses to watch what is not there", () => {
  const { status, stderr } = folderWith({}).wirefall("serve", "--port", "0", "--watch", "chips");
  expect([status, stderr]).toEqual([2, "wirefall: cannot watch chips: no such file or folder\n"]);
});
