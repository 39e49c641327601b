import { describe, expect, test } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { printedBy, runChip } from "../sandbox";

const announcing = (...paths) =>
  Object.fromEntries(paths.map((path) => [path, `print("${path}")`]));
const bundleOf = (code, files) =>
  bundleChip(memorySource({ "main.txt": code, ...files }), "main.txt");

describe("running files", () => {
  test("require runs once and remembers; dofile runs every time", async () => {
    const code = `--@include n.txt
      print(require("n.txt"), require("n.txt"), dofile("n.txt", "extra"))`;
    const files = { "n.txt": "N = (N or 0) + 1 return N, ..." };
    expect(await printedBy(code, { files })).toEqual(["1\t1\t2\textra"]);
  });

  test("a path is tried beside the calling file, then from the root", async () => {
    const files = {
      "lib/a.txt": `--@include b.txt
        --@include /b.txt
        --@include ../c.txt
        return function() require("b.txt") require("/b.txt") require("c.txt") end`,
      ...announcing("lib/b.txt", "b.txt", "c.txt"),
    };
    const code = `--@include lib/a.txt\nrequire("lib/a.txt")()`;
    expect(await printedBy(code, { files })).toEqual(["lib/b.txt", "b.txt", "c.txt"]);
  });

  test("letter case and backslashes do not matter", async () => {
    const code = String.raw`--@include LIB\Tools.TXT
      require("lib/TOOLS.txt") require("Lib/tools.txt")`;
    expect(await printedBy(code, { files: announcing("Lib/tools.txt") })).toEqual([
      "Lib/tools.txt",
    ]);
  });

  test("--@require and its relatives run ahead of their file, each in its realm", async () => {
    const files = {
      "both.txt": "--@require first.txt\nprint('both')",
      ...announcing("first.txt", "sv.txt", "cl.txt"),
    };
    const code = "--@shared\n--@require both.txt\n--@requiresv sv.txt\n--@requirecl cl.txt";
    expect(await printedBy(code, { files })).toEqual([
      "first.txt",
      "both",
      "sv.txt",
      "first.txt",
      "both",
      "cl.txt",
    ]);
  });

  test("a folder brings its own code files only", async () => {
    const files = announcing("lib/b.txt", "lib/a.lua", "lib/deep/c.txt", "lib/notes.md");
    expect(await printedBy("--@includedir lib\nrequireAll()", { files })).toEqual([
      "lib/a.lua",
      "lib/b.txt",
    ]);
    const ordered = `--@server\n--@includedir lib\nrequiredir("lib", { "b.txt" })`;
    expect(await printedBy(ordered, { files })).toEqual(["lib/b.txt", "lib/a.lua"]);
  });

  test("data is packed and never compiled", async () => {
    const code = `--@includedata level.txt
      local texts, functions = getScripts()
      print(texts["level.txt"], functions["level.txt"], type(functions["main.txt"]))`;
    expect(await printedBy(code, { files: { "level.txt": "#é# not Lua" } })).toEqual([
      "#é# not Lua\tnil\tfunction",
    ]);
  });

  test("clients start from --@clientmain, and are not sent server files", async () => {
    const code = "--@server\n--@clientmain cl.txt\nprint('sv')";
    const files = { "cl.txt": `--@client\nprint(getScripts()["main.txt"], CLIENT)` };
    expect(await printedBy(code, { files })).toEqual(["sv", "nil\ttrue"]);
  });

  test("--@owneronly code runs on no other client", async () => {
    const code = `--@owneronly
      if SERVER then net.receive("hi", function(_, from) print(from) end) else net.start("hi") net.send() end`;
    expect(await printedBy(code, { players: 3 })).toEqual(["Player [1][Player 1]"]);
  });

  test("files may include each other, as long as they do not run each other", async () => {
    const files = { "a.txt": "--@include main.txt\nprint('a')" };
    expect(await printedBy("--@include a.txt\nrequire('a.txt')", { files })).toEqual(["a"]);
  });
});

describe("faults", () => {
  const loop = (verb) => ({
    "a.txt": `--@include b.txt\n${verb}("b.txt")`,
    "b.txt": `--@include a.txt\n${verb}("a.txt")`,
  });

  test.each([
    ["\n--@include gone.txt", {}, "main.txt:2: the included file 'gone.txt' does not exist"],
    [
      "--@include a",
      { "a.txt": "" },
      "main.txt:1: the included file 'a' does not exist. Write its extension too: 'a.txt'.",
    ],
    [
      "--@include ../a.txt",
      {},
      "main.txt:1: the included file '../a.txt' is outside the root folder",
    ],
    ["--@includedir lib", {}, "main.txt:1: the included folder 'lib' does not exist"],
    ["--@include", {}, "main.txt:1: --@include needs a path"],
    [
      "--@server\n--@client",
      {},
      "main.txt:2: --@client conflicts with --@server: a file has one realm",
    ],
    ["--@dialect e2", {}, "main.txt:1: unknown dialect 'e2': use tutorial or starfallex"],
    [
      "require('a.txt')",
      { "a.txt": "" },
      "main.txt:1: Can't find file 'a.txt' (did you forget to --@include it?)",
    ],
    ["--@include a.txt", { "a.txt": "\nx = = 1" }, "a.txt:2: unexpected symbol near '='"],
    [
      "--@require a.txt",
      loop("require"),
      "b.txt:2: include cycle: a.txt runs b.txt, which runs a.txt",
    ],
    [
      "--@require a.txt",
      loop("dofile"),
      "b.txt:2: include cycle: a.txt runs b.txt, which runs a.txt",
    ],
  ])("%j", async (code, files, error) => {
    expect((await runChip(code, { files })).errors).toEqual([error]);
  });
});

describe("detection", () => {
  test.each([
    ["print(1)", "tutorial", undefined],
    ["hook('think', 'a', f)", "tutorial", undefined],
    ["wire.createInputs({}, {})", "tutorial", "processor"],
    ["--@shared", "tutorial", "screen"],
    ['hook( "Render", "a", f )', "tutorial", "screen"],
    ["hook.add('think', 'a', f)", "starfallex", undefined],
    ["--@server", "starfallex", undefined],
    ["if player() == owner() then end", "starfallex", undefined],
    ["print(ents.owner()) -- not owner() or hook.add", "tutorial", undefined],
    ["local function hook(a) end print(chip())", "starfallex", undefined],
    ["--@dialect starfallex\nhook('think', 'a', f)", "starfallex", undefined],
    ["hook.add('think', 'a', “", "starfallex", undefined],
  ])("%j is %s", (code, dialect, kind) => {
    const bundle = bundleOf(code);
    expect([bundle.dialect, bundle.kind]).toEqual([dialect, kind]);
  });

  test("includes decide when the main file gives no sign", () => {
    expect(bundleOf("--@include a.txt", { "a.txt": "hook.add('a', 'b', f)" }).dialect).toBe(
      "starfallex",
    );
  });

  test("labels are read and cut", () => {
    expect(bundleOf(`--@name ${"n".repeat(70)}\n--@author\u00a0Me `)).toMatchObject({
      title: "n".repeat(64),
      author: "Me",
    });
  });
});

describe("compiling at run time", () => {
  test("loadstring is compileString in one dialect and load in the other", async () => {
    const code = "if SERVER then print(loadstring('?', 'x')) end";
    const message = "SF:x:1: unexpected symbol near '?'";
    expect(await printedBy(code, { dialect: "tutorial" })).toEqual([message]);
    expect(await printedBy(code, { dialect: "starfallex" })).toEqual([`nil\t${message}`]);
  });

  test("an environment comes third, or fourth after a mode", async () => {
    const code = `local env = { x = 1 }
      print(load("return x", "a", env)(), load("return x", "a", "t", env)(), compileString("return x", "a", env)())
      print(getfenv(load("")) == _G, debug.getinfo(load(""), "S").source, (pcall(load, "", "a", false)))`;
    expect(await printedBy(code)).toEqual(["1\t1\t1", "true\t@SF:=(load)\tfalse"]);
  });

  test("bytecode is never loaded", async () => {
    expect(await printedBy(String.raw`print((pcall(string.dump, print)), load("\27Lua"))`)).toEqual(
      ["false\tnil\tSF:=(load):1: bytecode cannot be loaded, only source text"],
    );
  });

  test("an error in loaded code blames the line that called it", async () => {
    expect((await runChip("\nload('error(\"x\")', 'text')()")).errors).toEqual([
      "main.txt:2: SF:text:1: x",
    ]);
  });
});

test("a coroutine can yield from inside a required file", async () => {
  const files = { "slow.txt": "return coroutine.yield('inside') + 1" };
  const code = `--@include slow.txt
    local load = coroutine.wrap(function() return require("slow.txt") end)
    print(load(), load(1), require("slow.txt"))`;
  expect(await printedBy(code, { files })).toEqual(["inside\t2\t2"]);
});
