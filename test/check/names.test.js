import { describe, expect, test } from "vitest";
import { marked, problemsOf } from "./checked";

describe("syntax", () => {
  test.each([
    ["local a = = 1", "unexpected symbol near '='", "local a = ".length, 1],
    ["print('é') print(1 2)", "')' expected near '2'", "print('é') print(1 ".length, 1],
    ["x = 1 x = 3e", "malformed number near '3e'", "x = 1 x = ".length, 2],
    ["  break", "no loop to break", 2, 5],
  ])("%s", (code, message, from, length) => {
    expect(problemsOf(`\n${code}`)).toEqual([
      { file: "main.txt", line: 2, from, to: from + length, severity: "error", message },
    ]);
  });

  test("a broken include is blamed, and what it might define is not", () => {
    const files = { "lib.txt": "function helper(\n" };
    const problems = problemsOf("--@include lib.txt\nrequire('lib.txt') helper()", { files });
    expect(problems).toMatchObject([{ file: "lib.txt", severity: "error" }]);
  });

  test("columns are right after comments, long strings and wide characters", () => {
    const code = `--[==[ math.flor ]] \n]==] local s = [[\n😀]] /* math.flor */ math.flor(s) // x`;
    expect(marked(code)).toEqual(["error flor > floor"]);
    expect(problemsOf(code)[0]).toMatchObject({ line: 3, from: 26 });
  });

  test("GLua's additions are understood", () => {
    const code = `for i = 1, 2 do
      if !i && i != 2 || i then continue end
      goto continue
      ::continue:: local t = { continue = 1, goto = 2; [i] = ... } t.continue = math.flor(t.goto)
    end`;
    expect(marked(code)).toEqual(["error flor > floor"]);
  });
});

describe("includes", () => {
  test("every missing one is listed, and the rest are still read", () => {
    const code = "--@include a.txt\n--@include b.txt\n--@includedir c\nrequire('a.txt')";
    expect(marked(code, { files: { "b.txt": "x = = 1" } })).toEqual([
      "error =",
      "error --@include a.txt",
      "error --@includedir c",
    ]);
  });

  test("a file must be included to be required", () => {
    const files = { "lib/a.txt": "dofile('B.txt') require('c.txt')", "lib/b.txt": "", "c.txt": "" };
    const code = "--@includedir lib\nrequire('lib/a.txt') pcall(require, 'optional.txt')";
    expect(marked(code, { files })).toEqual(["error c.txt"]);
  });

  test("code on the web may define anything", () => {
    expect(marked("--@include https://example.com/a as a.txt\nrequire('a.txt') go()")).toEqual([]);
  });
});

test.each([
  ["math.flor(1)", "error flor > floor"],
  ["math['flor'](1)", "error flor > floor"],
  ["_G.math.flor(1)", "error flor > floor"],
  ["math.zzzzzzzz(1)", "error zzzzzzzz"],
  ["mtah.floor(1)", "error mtah > math"],
  ["nte.start('a')", "error nte > net"],
  ["ent:getPos()", "warning ent"],
  ["Print(1)", "error Print > print"],
  ["local m = math m.flor(1)", "error flor > floor"],
  ["m = math m.flor(1)", "error flor > floor"],
  ["local floor = math.flor floor(1)", "error flor > floor"],
  ["local math = math math.flor(1)", "error flor > floor"],
  ["do local math = {} end math.flor(1)", "error flor > floor"],
  ["if math.flor then end math.flor(1)", "error flor > floor"],
  ["print(KEY.ENTR + 1)", "error ENTR > ENTER"],
  ["chip():getPoss()", "error getPoss > getPos"],
  ["return function(e) e:getPoss() end", "warning getPoss > getPos"],
  ["hook('think', '', print)", "error hook"],
  ["ents.self()", "error ents"],
  ["local counter = 1 print(countr + 1)", "warning countr > counter"],
  ["if SERVRE then end", "warning SERVRE > SERVER"],
  ["hook.add('thnik', '', print)", "warning thnik > Think"],
  ["math.randomseed(1)", "warning randomseed"],
  ["game.getAmmoName(1)", "warning getAmmoName"],
])("%s is marked", (code, mark) => {
  expect(marked(code)).toEqual([mark]);
});

test.each([
  "local math = {} math.flor(1)",
  "return function(math) math.flor(1) end",
  "for _, math in pairs({}) do math.flor(1) end",
  "repeat local math = {} until math.flor(1)",
  "local m = math m = {} m.flor(1)",
  "math.flor(1) function math.flor() end",
  "local m = math m.flor = print math.flor(1)",
  "table.merge(math, { flor = print }) math.flor(1)",
  "for _, name in pairs({ 'prnt' }) do _G[name] = print end prnt(1)",
  "_G.prnt = print prnt(1)",
  "timer = {} timer.crete()",
  "if math.flor then math.flor(1) end",
  "if not math.flor then return end math.flor(1)",
  "if type(math.flor) == 'function' or math.flor ~= nil then math.flor(1) end",
  "local f = math.flor if f then f() end",
  "local f = math.flor or math.floor f(1)",
  "local f = math.floor or math.flor f(1)",
  "if setfenv then setfenv(1, {}) end",
  "getMethods('Entity').getPoss = print chip():getPoss()",
  "hook.add('thnik', '', print) hook.run('Thnik')",
  "if owner().isInBuild then owner():isInBuild() end",
  "hook.add('my own event', '', print)",
  "wire.ports.Anything = ('x'):upper()",
])("%s is fine", (code) => {
  expect(marked(`--@server\n${code}`)).toEqual([]);
});

test("a chip's own names count in all of its files", () => {
  const files = { "lib.txt": "function math.flor() end prnt = print" };
  expect(marked("--@include lib.txt\nprnt(math.flor())", { files })).toEqual([]);
});

test("messages name the fault and the way out", () => {
  const code =
    "--@server\nmath.flor()\nwire.createInputs()\nmath.randomseed(1)\ngame.getAmmoName()";
  expect(problemsOf(code, { dialect: "starfallex" }).map(({ message }) => message)).toEqual([
    "math.flor does not exist. Did you mean 'math.floor'?",
    expect.stringContaining("There it is wire.adjustInputs."),
    "math.randomseed works here, but the game lacks it",
    "game.getAmmoName is not simulated",
  ]);
});
