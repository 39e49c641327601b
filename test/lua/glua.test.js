import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, utf8Bytes, utf8Text } from "../../src/lua";
import { runLua } from "./run-lua";

const run = (source) => runLua(utf8Bytes(source)).map(utf8Text);

function complaint(source) {
  try {
    compile(utf8Bytes(source), "test");
  } catch (error) {
    return utf8Text(error.message);
  }
}

describe("the game's additions", () => {
  test("operators and comments", () => {
    expect(run("print(1 != 2 && !false || nil) // one\n/* two\n */ print('a // b')")).toEqual([
      "true",
      "a // b",
    ]);
  });

  test("continue skips locals, and belongs to the innermost loop", () => {
    const source = `
      for i = 1, 3 do
        if i == 2 then continue end
        local j = 0
        while j < 2 do
          j = j + 1
          if j == 1 then continue end
          print(i, j)
        end
      end`;
    expect(run(source)).toEqual(["1\t2", "3\t2"]);
  });

  test("a loop with continue may end in return", () => {
    expect(
      run("print((function() for i = 1, 3 do if i < 3 then continue end return i end end)())"),
    ).toEqual(["3"]);
  });

  test("continue and goto still work as labels and fields", () => {
    expect(
      run(
        "local t = { continue = 1, goto = 2 } goto continue; ::continue:: print(t.continue + t.goto)",
      ),
    ).toEqual(["3"]);
  });

  test("lines survive comments, long strings and continue", () => {
    expect(() => run("/*\n*/ x = [[\n]]\nfor i = 1, 1 do continue end\nerror('here')")).toThrow(
      "test:5: here",
    );
  });

  test.each([
    ["continue", "1: no loop to continue"],
    ["for i = 1, 2 do f(function() continue end) end", "1: no loop to continue"],
    ["repeat\ncontinue until true", "2: 'continue' is not allowed between 'repeat' and 'until'"],
    [
      "while x do\nif y then continue\nend",
      "3: 'end' expected (to close 'while' at line 1) near '<eof>'",
    ],
    ["x = != 1", "1: unexpected symbol near '!='"],
    ["\x1bLua", "1: bytecode cannot be loaded, only source text"],
  ])("%j is refused", (source, message) => expect(complaint(source)).toBe(message));
});

describe("pasted text", () => {
  test("a non-breaking space is a space, except in a string", () => {
    expect(run("local\u00a0a\u00a0=\u00a0'\u00a0'\n\u00a0 print(#a)")).toEqual(["2"]);
  });

  test("names may hold any letters", () => {
    expect(() => run("local größe = 2 print(größe) höhe()")).toThrow(utf8Bytes("global 'höhe'"));
  });

  test.each(["print(“hi”)", "\nprint(‘hi’)", 'print("hi”)'])(
    "typographic quotes are named in %j",
    (source) => {
      expect(complaint(source)).toMatch(/^\d: typographic quote .* near '[“‘”]'$/);
    },
  );

  test("typographic quotes are fine inside strings and comments", () => {
    expect(run('print("“hi”") -- it’s fine')).toEqual(["“hi”"]);
  });
});

describe("properties", () => {
  test("code that is too long is refused by name", () => {
    expect(complaint(" ".repeat(2 ** 23 + 1))).toMatch(/code is too long .* 8388608 bytes/);
  });

  test("any bytes survive the trip through text", () => {
    const bytes = fc.oneof(
      fc.uint8Array().map((array) => String.fromCharCode(...array)),
      fc.string({ unit: "binary" }).map(utf8Bytes),
    );
    const check = (a, b) => utf8Bytes(utf8Text(a + b)) === a + b;
    fc.assert(fc.property(bytes, bytes, check), { seed: 1, numRuns: 1000 });
  });

  test("any string survives being a constant and a key", () => {
    const check = (array) => {
      const literal = `"${[...array].map((byte) => `\\${byte}`).join("")}"`;
      const [line] = runLua(`local t = { [${literal}] = ${literal} } print(t[${literal}])`);
      return line === String.fromCharCode(...array);
    };
    fc.assert(fc.property(fc.uint8Array(), check), { seed: 1 });
  });
});
