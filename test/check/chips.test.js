import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkWork } from "../../src/check/workspace";
import { filesIn } from "../../src/files/folder";
import { lessonFolders, readLesson } from "../../src/lab/lesson";
import { problemsIn } from "../../src/ui/problems/all-problems";
import { program } from "../lua/generated/programs";
import { readFolder } from "../read-folder";
import { problemsOf } from "./checked";

const SEEDED = { seed: 1, numRuns: 150 };

test.each(["demo", "gallery", "starters"])("the chips in %s have no problems", (folder) => {
  const files = readFolder(`chips/${folder}`);
  const paths = Object.keys(files);
  expect(paths.flatMap((openPath) => problemsIn({ files, chips: [], openPath }))).toEqual([]);
});

const course = readFolder("chips/lessons");

test.each(lessonFolders(course))("the solution of %s has no problems", (folder) => {
  const { world, solution } = readLesson(folder, filesIn(course, folder));
  const chips = world.entities.flatMap(({ main, type }) => (main ? { main, kind: type } : []));
  expect(chips).not.toEqual([]);
  expect(checkWork({ files: solution, chips })).toEqual([]);
});

test("a slip after any valid program is found at its place", () => {
  fc.assert(
    fc.property(program, (code) => {
      const problems = problemsOf(`local function f() ${code}\nend math.flor()`);
      expect(problems.at(-1)).toMatchObject({ from: 9, to: 13, fix: "floor" });
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test("whatever is typed into a chip, its problems lie inside its text", () => {
  const chip = readFileSync("chips/demo/screen.txt", "utf8");
  const words = `end function ( ) [[ ]] " /* -- . : , = continue goto :: return local hook _G
    require() type()==nil hook.add() assert() --@include --@server \\ é “ \u00a0 \ud800`.split(
    /[ \n]+/,
  );
  const typed = fc.oneof(fc.constantFrom(...words, "\n"), fc.string({ unit: "binary" }));
  const edit = fc.tuple(fc.nat(chip.length), fc.nat(12), typed);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const code = edits.reduce(
        (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
        chip,
      );
      const lines = code.split(/\r\n?|\n/);
      for (const { line, from, to } of problemsOf(code)) {
        expect(from).toBeLessThanOrEqual(to);
        expect(to).toBeLessThanOrEqual(lines[line - 1].length);
      }
    }),
    SEEDED,
  );
});

test("circular aliases and endless chains do not stop it", () => {
  expect(problemsOf("a = b b = a a.x()")).toEqual([]);
  expect(problemsOf(`x = 1${"+1".repeat(30_000)}`)).toMatchObject([{ severity: "warning" }]);
});

test("the open file is checked as part of the chips that include it", () => {
  const files = {
    "main.txt": "--@server\n--@include lib/a.txt\nfunction helper() end require('lib/a.txt')",
    "lib/a.txt": "--@include b.txt\nrequire('b.txt')",
    "lib/b.txt": "helper() render.drawRect(0, 0, 1, 1)",
    "other.txt": "math.flor()",
  };
  const places = (chips, openPath) =>
    checkWork({ files, chips, openPath }).map(({ file, from }) => `${file} ${from}`);
  expect(places([], "lib/b.txt")).toEqual(["lib/b.txt 16"]);
  expect(places([{ main: "main.txt" }, { main: "gone.txt" }], "other.txt")).toEqual([
    "lib/b.txt 16",
    "other.txt 5",
  ]);
});
