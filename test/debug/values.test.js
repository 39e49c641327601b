import { expect, test } from "vitest";
import { debug } from "./debugged";

const SCOPES = `--@server
total = 3
local count, fixed = 0, "same"
local function f(x, ...)
  count = count + #fixed + math.floor(total)
  local print = nil
  do
    local x = x * 10
    local bump = function() x = x + 1 end
    bump()
    count = count + x --!
  end
end
f(1, "extra")
print(count)`;

test("locals, upvalues and globals have their present values", async () => {
  const chip = await debug(SCOPES);
  expect(chip.variables("locals")).toEqual([
    "x = 1",
    "print = nil",
    "x = 11",
    "bump = function (main.txt:9)",
    '...1 = "extra"',
  ]);
  expect(chip.stop.calls[0].locals.map(({ isShadowed }) => isShadowed).indexOf(true)).toBe(0);
  expect(chip.variables("upvalues")).toEqual(["count = 7", 'fixed = "same"']);
  expect(chip.variables("globals")).toEqual(["total = 3"]);
});

test("expressions see the innermost names of any call", async () => {
  const chip = await debug(SCOPES);
  expect(chip.evaluate("x + count + total")).toBe("21");
  expect(chip.evaluate("print")).toBe("nil");
  expect(chip.evaluate("fixed:upper(), ... -- note")).toBe('"SAME", "extra"');
  expect(chip.evaluate("x, count", 1)).toBe("nil, 7");
  expect(chip.evaluate('"é" .. x != ""')).toBe("true");
});

test("a wrong or endless expression is refused, and none changes the run", async () => {
  const chip = await debug(SCOPES);
  expect(chip.evaluate("x +")).toBe("error: unexpected symbol near '<eof>'");
  expect(chip.evaluate("x.y")).toBe("error: attempt to index local 'x' (a number value)");
  const endless = "(function() while true do pcall(string.rep, 'x', 1e6) end end)()";
  expect(chip.evaluate(endless)).toMatch("too long");
  expect(chip.evaluate("f(5), count", 1)).toBe("nil, 7");
  expect(chip.move("continue").printed).toEqual(["18"]);
});

test("tables show as they were at each step, and the game's values are readable", async () => {
  const chip = await debug(`--@server
    local t = { 10, name = "é\\n", [true] = Vector(1, 2.5, 3) }
    local who, color = owner(), Color(1, 2, 3)
    t.self = t --!
    t[1] = 11
    t = nil`);
  expect(chip.variables("locals")).toEqual([
    't = {10, name = "é\\n", [true] = Vector(1, 2.5, 3)}',
    "who = Player [1] Player 1",
    "color = Color(1, 2, 3, 255)",
  ]);
  const [{ entries }] = chip.move("over").stop.calls[0].locals;
  expect(entries.map(({ name }) => name)).toEqual(["[1]", "name", "self", "[true]"]);
  expect(entries[2].entries[0].text).toBe("10");
});

test("the rest of a long or deep table can be asked for", async () => {
  const chip = await debug(`--@server
    local rows = {}
    for i = 1, 120 do rows[i] = { cells = { i } } end
    rows = nil --!`);
  expect(chip.stop.calls[0].locals[0].size).toBe(120);
  const root = { scope: "locals", index: 0 };
  expect(chip.question({ root, skip: 100 }).variable.entries).toHaveLength(20);
  expect(chip.question({ root, path: [110, 0] }).variable.text).toBe("{111}");
});
