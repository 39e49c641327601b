import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { pathAfter } from "../../src/chip/paths";
import { includesAfter } from "../../src/ui/files/includes";
import { matchNames } from "../../src/ui/files/match-names";
import { Replacements } from "../../src/ui/files/search/replacements";
import { MAX_LISTED, replaceAll, search } from "../../src/ui/files/search/search";
import { rowAfterKey, rowsOf, rowStartingWith } from "../../src/ui/files/tree-rows";
import { Workspace } from "../../src/ui/workspace";

const mapOf = (record) => new Map(Object.entries(record));

function workspaceOf(files, foreign) {
  const workspace = new Workspace();
  const record = Array.isArray(files)
    ? Object.fromEntries(files.map((path) => [path, path]))
    : files;
  workspace.replaceAll(record, undefined, foreign);
  return workspace;
}

describe("the workspace", () => {
  test("a folder takes its files, their marks and the open one along", () => {
    const workspace = workspaceOf(
      ["lib/a.txt", "lib/deep/b.txt", "library.txt"],
      ["lib/deep/b.txt"],
    );
    workspace.addFolder("lib/empty");
    workspace.move({ from: "lib", to: "x/y" });
    expect([...workspace.files.keys()]).toEqual(["x/y/a.txt", "x/y/deep/b.txt", "library.txt"]);
    expect([workspace.openPath, ...workspace.foreign]).toEqual(["x/y/a.txt", "x/y/deep/b.txt"]);
    expect(workspace.folders).toContain("x/y/empty");
    workspace.remove("x");
    expect([workspace.openPath, workspace.foreign.size, workspace.folders.size]).toEqual([
      "library.txt",
      0,
      0,
    ]);
  });

  test("a small world has a tab for each file, and a large one for those opened", () => {
    expect(workspaceOf(["a.txt", "b.txt"]).tabs).toEqual(["a.txt", "b.txt"]);
    const workspace = workspaceOf(Array.from({ length: 30 }, (_, index) => `${index}.txt`));
    workspace.open("7.txt");
    workspace.open("9.txt");
    workspace.closeTab("9.txt");
    expect([workspace.tabs, workspace.openPath]).toEqual([["0.txt", "7.txt"], "7.txt"]);
  });

  test.each([
    ["checkPath", "../a.txt", undefined, "Write a path"],
    ["checkPath", "a.png", undefined, "must end in"],
    ["checkPath", "MAIN.txt", undefined, "already a file main.txt"],
    ["checkPath", "main.txt/a.txt", "main.txt", "already a file main.txt"],
    ["checkPath", "Lib/b.txt", undefined, "already a folder lib"],
    ["checkPath", "Main.txt", "main.txt", "fine"],
    ["checkPath", "lib/data.json", "data.json", "fine"],
    ["checkFolder", "", undefined, "Write a path"],
    ["checkFolder", "lib", undefined, "already a folder lib"],
    ["checkFolder", "lib/in", "lib", "inside itself"],
    ["checkFolder", "LIB", "lib", "fine"],
  ])("%s of '%s' for %s: %s", (check, path, current, verdict) => {
    const workspace = workspaceOf(["main.txt", "lib/a.txt", "data.json"]);
    expect(workspace[check](path, current) ?? "fine").toContain(verdict);
  });

  test("showing a file in the editor does not change its line ends", () => {
    const workspace = workspaceOf({ "a.txt": "1\r\n2" });
    workspace.write("a.txt", "1\n2");
    expect(workspace.record).toEqual({ "a.txt": "1\r\n2" });
  });
});

describe("the tree", () => {
  const { files, folders } = workspaceOf(["b10.txt", "b2.txt", "z/in/c.txt", "z/a.txt", "y/d.txt"]);
  const rows = rowsOf(files.keys(), folders, new Set(["z"]));

  test("folders come first, and closed ones hide what is in them", () => {
    expect(rows.map((row) => `${row.path} ${row.level} ${row.position}/${row.siblings}`)).toEqual([
      "y 1 1/4",
      "z 1 2/4",
      "z/in 2 1/2",
      "z/a.txt 2 2/2",
      "b2.txt 1 3/4",
      "b10.txt 1 4/4",
    ]);
  });

  test.each([
    [0, "ArrowUp", "y"],
    [1, "ArrowRight", "z/in"],
    [3, "ArrowRight", "z/a.txt"],
    [3, "ArrowLeft", "z"],
    [1, "PageDown", "b2.txt"],
    [0, "End", "b10.txt"],
  ])("from row %i, %s leads to %s", (at, key, path) => {
    expect(rowAfterKey(rows, at, key, 3).path).toBe(path);
  });

  test("typing finds a name, and goes round", () => {
    const found = ["b", "B1", "y"].map((typed) => rowStartingWith(rows, 4, typed).path);
    expect(found).toEqual(["b10.txt", "b10.txt", "y"]);
  });

  test("quick open prefers names to folders, and both to scattered letters", () => {
    const paths = ["m/a/p.txt", "map/x.txt", "other.txt", "bitmap.txt", "lib/Map.txt"];
    expect(matchNames(paths, "map")).toEqual([
      "lib/Map.txt",
      "bitmap.txt",
      "map/x.txt",
      "m/a/p.txt",
    ]);
  });
});

describe("includes after a move", () => {
  test("directives and calls are updated, and look-alikes are not", () => {
    const lookAlikes = `print("lib/a.txt") my.require("lib/a.txt") require("lib/a.txt" .. x)`;
    const code = (folder) =>
      `--@include ${folder}/a.txt \r\n--@includedir ${folder}\nrequire "${folder}/a.txt" dodir('${folder}')\n${lookAlikes}`;
    const files = mapOf({
      "main.txt": code("lib"),
      "lib/a.txt": "",
      "lib/b.txt": "--@include a.txt",
    });
    expect(includesAfter({ from: "lib", to: "tools" }, files)).toEqual(
      mapOf({ "main.txt": code("tools") }),
    );
  });

  test("a path that was relative stays so", () => {
    const files = mapOf({ "lib/a.txt": "", "lib/b.txt": "--@include ./a.txt" });
    const updated = includesAfter({ from: "lib/a.txt", to: "lib/c.txt" }, files);
    expect(updated).toEqual(mapOf({ "lib/b.txt": "--@include c.txt" }));
  });

  test("whatever moves, a chip is packed with the same files", () => {
    const PATHS = ["a.txt", "b.txt", "x/a.txt", "x/c.txt", "x/y/b.txt", "y/c.txt"];
    const written = fc.constantFrom(...PATHS, "/a.txt", "../a.txt", "C.txt", "y/b.txt");
    const includes = fc.array(written, { minLength: PATHS.length, maxLength: PATHS.length });
    const moves = fc.record({
      from: fc.constantFrom(...PATHS, "x", "x/y"),
      to: fc.constantFrom("c.txt", "x/b.txt", "y/a.txt", "z", "y/x"),
    });
    const packed = ({ record }, main) =>
      bundleChip(memorySource(record), main).files.map(({ path }) => path);
    const property = fc.property(includes, moves, (lines, move) => {
      const workspace = workspaceOf(
        Object.fromEntries(PATHS.map((path, index) => [path, `--@include ${lines[index]}`])),
      );
      const check = workspace.files.has(move.from) ? "checkPath" : "checkFolder";
      fc.pre(workspace[check](move.to, move.from) === undefined);
      const whole = PATHS.filter(
        (main) => !bundleChip(memorySource(workspace.record), main).problem,
      );
      const expected = whole.map((main) =>
        packed(workspace, main).map((path) => pathAfter(move, path)),
      );
      const updated = includesAfter(move, workspace.files);
      workspace.move(move);
      workspace.rewrite(updated, "rename");
      expect(whole.map((main) => packed(workspace, pathAfter(move, main)))).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("search", () => {
  const files = mapOf({ "a.txt": "local Lamp = lamps[1]\r\n  lamp.on = a.b", "b.txt": "nothing" });
  const replaced = (query) => replaceAll(files, { replacement: "X", ...query }).get("a.txt");

  test("a match has its place and a preview", () => {
    const { listed, ...counts } = search(files, { text: "lamp", replacement: "" });
    expect(counts).toEqual({ matches: 3, files: 1 });
    expect(listed.get("a.txt")[2]).toMatchObject({
      line: 2,
      column: 2,
      preview: ["", "lamp", ".on = a.b"],
    });
  });

  test.each([
    [{ text: "lamp", matchesCase: true }, "local Lamp = Xs[1]\r\n  X.on = a.b"],
    [{ text: "lamp", isWholeWord: true }, "local X = lamps[1]\r\n  X.on = a.b"],
    [
      { text: "[1]", isWholeWord: true, replacement: "$&" },
      "local Lamp = lamps$&\r\n  lamp.on = a.b",
    ],
    [
      { text: "(a)\\.(b)$", isRegex: true, replacement: "$2$$$1$3\\n" },
      "local Lamp = lamps[1]\r\n  lamp.on = b$a$3\n",
    ],
    [{ text: "z*", isRegex: true }, undefined],
  ])("replacing %j", (query, text) => expect(replaced(query)).toBe(text));

  test("a bad pattern is refused, even where brackets round it would mend it", () => {
    expect(() => replaced({ text: "a)(b", isRegex: true, isWholeWord: true })).toThrow(SyntaxError);
  });

  test("matches beyond the list are counted and replaced", () => {
    const [many, query] = [mapOf({ "a.txt": "a".repeat(900) }), { text: "a", replacement: "b" }];
    const { listed, matches } = search(many, query);
    expect([listed.get("a.txt").length, matches]).toEqual([MAX_LISTED, 900]);
    expect(replaceAll(many, query).get("a.txt")).toBe("b".repeat(900));
  });

  test("a replacement and its undo leave alone what was typed meanwhile", () => {
    const workspace = workspaceOf({ "a.txt": "x", "b.txt": "x", "c.txt": "x" });
    const replacements = new Replacements(workspace);
    const searched = new Map(workspace.files);
    workspace.write("a.txt", "x early");
    const texts = replaceAll(searched, { text: "x", replacement: "y" });
    expect(replacements.apply(searched, texts).skipped).toEqual(["a.txt"]);
    workspace.write("b.txt", "y late");
    expect(replacements.undo().skipped).toEqual(["b.txt"]);
    expect(workspace.record).toEqual({ "a.txt": "x early", "b.txt": "y late", "c.txt": "x" });
  });
});
