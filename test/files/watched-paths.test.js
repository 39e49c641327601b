import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatPaths, parsePaths } from "../../src/ui/watch/paths-record";

test("watched paths stored in version 1 are read, and written the same", () => {
  const text = readFileSync("test/files/samples/watched-paths-version-1.json", "utf8");
  expect([...parsePaths(text)]).toEqual(["main.txt", "lib/tools.txt"]);
  expect(JSON.parse(formatPaths(parsePaths(text)))).toEqual(JSON.parse(text));
});
