import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, FatalError, LuaSyntaxError, plainConstants, plainLibrary } from "../../src/lua";
import { quote } from "./generated/literals";
import { settings, TIMEOUT } from "./generated/settings";
import { hasLua54, runLua54 } from "./lua54";
import { runPlain, translateAll } from "./run-lua";

const read = (path) => readFileSync(new URL(path, import.meta.url), "latin1");

describe.each(readdirSync(new URL("plain-specs", import.meta.url)))("%s", (file) => {
  // The harness goes on one line, so that errors name the spec's own lines.
  const source = `load(${quote(read("harness.lua"))})() ${read(`plain-specs/${file}`)}`;
  const outcomes = runPlain(source, file).map((line) => line.split("\t"));
  test.each(outcomes)("%s", (_name, outcome) => expect(outcome).toBe("ok"));

  test("every function can go on from a saved frame", () => {
    expect(() => translateAll(compile(source, file, "plain"))).not.toThrow();
  });

  test.skipIf(!hasLua54())("Lua 5.4 agrees", () => {
    expect(runLua54(source)).toEqual(outcomes.map(([name]) => `${name}\tok`));
  });
});

test.each([
  ["a = b != c", "(plain Lua writes ~=) near '!='"],
  ["a = b && c", "(plain Lua writes and) near '&&'"],
  ["// note", "(plain Lua writes -- for a comment) near '//'"],
  ["while a do continue end", "(plain Lua writes goto continue, and a label) near 'end'"],
])("%s is refused with a hint", (source, hint) => {
  expect(() => compile(source, "test", "plain")).toThrow(hint);
});

test.skipIf(!hasLua54())("the library has Lua 5.4's names, less those that a host supplies", () => {
  const theirs = runLua54(`
    for name, value in pairs(_G) do if type(value) ~= "table" then print(name) end end
    for library in ("coroutine math string table utf8"):gmatch("%w+") do
      for name in pairs(_G[library]) do print(library .. "." .. name) end
    end`);
  // Some builds keep Lua 5.3's deprecated functions.
  const deprecated = /^math\.(atan2|cosh|sinh|tanh|pow|frexp|ldexp|log10)$/;
  const leftOut = ["print", "load", "loadfile", "dofile", "require", "warn", "string.dump"];
  const expected = theirs.filter((name) => !deprecated.test(name) && !leftOut.includes(name));
  expect([...plainLibrary, ...plainConstants].map(({ name }) => name).sort()).toEqual(
    expected.sort(),
  );
});

test("any run of tokens gives valid JavaScript or a Lua syntax error", { timeout: TIMEOUT }, () => {
  const phrases =
    `local a <close> = b, local b <const> = 1, local _ENV = a, a = b & 1, a = ~#b // 2, _ENV = b,
    do, end, end, if a then, else, repeat, until true, for a in b do, function a(), return a(), break,
    goto a, ::a::, ::, <, <<, 0xffffffffffffffff, (, ;`.split(/,\s+/);
  const source = fc
    .array(fc.constantFrom(...phrases), { maxLength: 6 })
    .map((parts) => parts.join(" "));
  const property = fc.property(source, (body) => {
    try {
      translateAll(compile(`while b do ${body} end`, "test", "plain"));
    } catch (error) {
      if (!(error instanceof LuaSyntaxError)) throw error;
    }
  });
  fc.assert(property, settings);
});

test("a first line that starts with # is skipped, and still counted", () => {
  expect(() => runPlain("#!/usr/bin/env lua\nerror('here')")).toThrow("test:2: here");
});

test("an error that reaches the host closes variables", () => {
  const source = `local v <close> = setmetatable({}, { __close = function(_, e) error("closed " .. e, 0) end })
    error("oops", 0)`;
  expect(() => runPlain(source)).toThrow("closed oops");
});

test.each([
  "table.move({}, 1, 1e9, 2)",
  "table.move({}, 2^53, 2^53 + 1e9, 1)",
  "table.concat(setmetatable({}, { __index = function() return '' end }), '', 1, 1e9)",
  "table.sort(setmetatable({}, { __len = function() return 1e9 end }))",
  "string.pack(('x'):rep(1e6))",
  "utf8.len(('a'):rep(1e6))",
  "utf8.offset('a' .. ('\\x80'):rep(3e6), 2)",
])("%s counts as work", (source) => {
  const limitWork = (state) => {
    state.onCheckpoint = () => {
      if (state.work > 2e6) throw new FatalError("over the quota");
    };
  };
  expect(() => runPlain(source, "test", limitWork)).toThrow("over the quota");
});

test("string.pack refuses to make too long a string", () => {
  expect(() => runPlain("string.pack('c999999999', '')")).toThrow("string is too long");
});

test(
  "the operators give the nearest double to what 64-bit integers give",
  { timeout: TIMEOUT },
  () => {
    const shift = (a, count) => (count > 63n || count < -63n ? 0n : BigInt.asUintN(64, a) << count);
    const modulo = (a, b) => ((a % b) + b) % b;
    const models = {
      "&": (a, b) => a & b,
      "|": (a, b) => a | b,
      "~": (a, b) => a ^ b,
      "& ~": (a, b) => a & ~b,
      "<<": shift,
      ">>": (a, b) => shift(a, -b),
      "%": modulo,
      "//": (a, b) => (a - modulo(a, b)) / b,
    };
    const ofBits = (bits) => fc.bigInt(1n - 2n ** bits, 2n ** bits - 1n);
    const operand = fc.oneof(ofBits(6n), ofBits(32n), ofBits(53n));
    const cases = fc
      .sample(fc.tuple(operand, fc.constantFrom(...Object.keys(models)), operand), settings)
      .filter(([, operator, b]) => b !== 0n || !["%", "//"].includes(operator));
    const exact = cases.map(([a, operator, b]) => BigInt.asIntN(64, models[operator](a, b)));

    // Numbers in variables take the inline code, and strings the general code.
    const program = (left) =>
      cases.map(([a, operator, b]) => `a, b = ${a}, ${b} print(${left} ${operator} b)`).join("\n");
    expect(runPlain(program("a")).map(Number)).toEqual(exact.map(Number));
    expect(runPlain(program("tostring(a)")).map(Number)).toEqual(exact.map(Number));
    if (hasLua54()) expect(runLua54(program("a"))).toEqual(exact.map(String));
  },
);
