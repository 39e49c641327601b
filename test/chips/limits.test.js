import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIBRARIES } from "../../src/api";
import { printedBy, runChip, sandbox } from "../sandbox";
import { DEPTHS } from "./depths";

describe("memory", () => {
  const small = { memoryLimit: 8 * 2 ** 20, enforceQuota: false };
  const block = "local n = 0 local function block() n = n + 1 return ('x'):rep(1e6) .. n end ";
  const locals = Array.from({ length: 20 }, (_, index) => `local v${index} = block()`).join(" ");

  test.each([
    ["a local table", "local t = {} while true do t[#t + 1] = {} end"],
    ["numbers", "local t = {} for i = 1, 1e9 do t[i] = i end"],
    ["sparse keys", "local t = {} for i = 1, 1e9 do t[-i] = true end"],
    ["string keys", "local t = {} for i = 1, 1e9 do t['k' .. i] = true end"],
    ["long keys", "local t = {} while true do t[block()] = true end"],
    ["a chain of closures", "local f while true do local g = f f = function() return g end end"],
    ["a doubling string", "local s = 'x' while true do s = s .. s end"],
    ["one request", "local s = ('x'):rep(2e7)"],
    ["straight-line locals", locals],
    ["the frames of a recursion", "local function f() local s = block() return f() .. s end f()"],
    ["varargs", "local function f(...) return f(block(), ...) end f()"],
    ["frames under pcall", "local function f() local s = block() pcall(f) return s end f()"],
    [
      "frames under a metamethod",
      "local t = setmetatable({}, { __index = function(t) local s = block() return t.x .. s end }) print(t.x)",
    ],
    [
      "frames under a library function",
      "local function f() local s = block() string.gsub('a', 'a', f) return s end f()",
    ],
    [
      "suspended coroutines",
      `local t = {} while true do
        local f = coroutine.wrap(function() local s = block() coroutine.yield() return s end)
        f() t[#t + 1] = f
      end`,
    ],
    ["iterators", "local t = {} while true do t[#t + 1] = block():gmatch('y') end"],
    [
      "hooks",
      "for i = 1, 100 do local s = block() hook('x', 'h' .. i, function() return s end) end",
    ],
    ["timers", "for i = 1, 100 do local s = block() timer.simple(9, function() return s end) end"],
    [
      "compiled code",
      "local t = {} while true do t[#t + 1] = compileString(('f() '):rep(999)) end",
    ],
    [
      "a copy for a wire",
      `local t = {} for i = 1, 40 do t = { t, t } end
      wire.createOutputs({ "T" }, { "table" }) wire.ports.T = t`,
    ],
  ])("counts %s, also without a quota", async (_what, code) => {
    const world = await runChip(`${block} pcall(function() ${code} end) print("on")`, small);
    expect(world.errors).toEqual([
      expect.stringMatching(/^main.txt:\d: RAM usage exceeded!.* 8 MB/),
    ]);
    expect(world.printed).toEqual([]);
  });

  test.each(['vgui.create("DListView"):AddLine', "printHud"])(
    "counts the texts that %s has made so far",
    async (callee) => {
      const code = `${block} local values = {}
      for i = 1, 20 do values[i] = setmetatable({}, { __tostring = block }) end
      values[21] = setmetatable({}, { __tostring = function() print("not stopped") return "" end })
      hook("hudlink", "", function() ${callee}(unpack(values)) end)`;
      const world = await runChip(code, small);
      world.send({ type: "link", key: "chip", isLinked: true }).ticks(1);
      expect(world.printed).toEqual([]);
      expect(world.errors).toEqual([expect.stringContaining("RAM usage exceeded!")]);
    },
  );

  test("counts what grows over many ticks", async () => {
    const code = `${block} local t = {} hook("think", "", function() t[#t + 1] = block() end)`;
    const world = await runChip(code, { ...small, ticks: 6 });
    expect(world.errors).toEqual([]);
    expect(world.ticks(6).errors).toEqual([expect.stringContaining("RAM usage exceeded!")]);
  });

  test.each([
    ["garbage", "for i = 1, 1e6 do local t = { i } end"],
    ["what was dropped", "for i = 1, 9 do local t = {} for j = 1, 6 do t[j] = block() end end"],
    [
      "a variable set to nil",
      "local function six() return { block(), block(), block(), block(), block(), block() } end local a = six() a = nil local b = six() b = nil local c = six()",
    ],
    ["equal strings", "local t = {} for i = 1, 100 do t[i] = ('x'):rep(1e6) end"],
    ["the source of a slice", "local t = {} for i = 1, 100 do t[i] = block():sub(-20) end"],
    ["the past of a queue", "local q = {} for i = 1, 3e6 do q[i] = i q[i - 5] = nil end"],
    ["removed keys", "local t = {} for i = 1, 5e5 do t['k' .. i] = 1 t['k' .. i] = nil end"],
  ])("leaves out %s", async (_what, code) => {
    expect(await printedBy(`${block} ${code} print("on")`, small)).toEqual(["on"]);
  });

  test("is 256 MB unless another limit is given, and other chips go on", async () => {
    const world = await sandbox({ enforceQuota: false });
    world.run(`${block} T = {} for i = 1, 250 do T[i] = block() end print("fits")
      for i = 251, 320 do T[i] = block() end`);
    world.run("print('alive')", { key: "other" });
    expect(world.errors).toEqual([expect.stringMatching(/limit is 256 MB/)]);
    expect(world.printed).toEqual(["fits", "alive"]);
  });
});

describe("the stack", () => {
  test("overflows at a counted depth", async () => {
    const [line] = await printedBy(DEPTHS);
    const depths = Object.fromEntries(line.split(" ").map((pair) => pair.split("=")));
    for (const way of ["plain", "twenty", "wide", "tail", "index", "concat", "call"]) {
      expect([way, Number(depths[way])]).toEqual([way, expect.closeTo(19995, -1.3)]);
    }
    for (const way of ["gsub", "sort", "tostring", "coroutine"]) expect(depths[way]).toBe("200");
    for (const way of ["pcall", "xpcall"]) expect(Number(depths[way])).toBeGreaterThan(9990);
    expect(depths.varargs).toBe("1001");
  });

  test("deep recursion gives its result, also in a coroutine that yields at the bottom", async () => {
    const code = `local function sum(n, last) return n == 0 and last() or n + sum(n - 1, last) end
      local deep = coroutine.wrap(function() return sum(15000, coroutine.yield) end)
      deep() print(sum(15000, function() return 0 end), deep(1))`;
    expect(await printedBy(code)).toEqual(["112507500\t112507501"]);
  });
});

describe("the user", () => {
  const busy = (seconds) =>
    `hook("think", "", function() while cpuUsed() < ${seconds} do for i = 1, 1e3 do end end end) print(cpuMax())`;

  test("can raise or lift one chip's quota", async () => {
    const world = (await sandbox()).run("").run("", { key: "free" });
    world.send({ type: "quota", key: "chip", factor: 10 });
    world.send({ type: "quota", key: "free", factor: Infinity });
    world.run(busy(0.02)).run(busy(0.06), { key: "free" }).ticks(35);
    expect([world.printed, world.errors]).toEqual([["0.05", "0.005"], []]);
    expect(world.send({ type: "quota", key: "chip", factor: 1 }).errors).toEqual([
      expect.stringContaining("CPU usage exceeded!"),
    ]);
  });

  test("has one quota for all their chips, and loses the heaviest", async () => {
    const world = (await sandbox()).run(busy(0.0045)).run(busy(0.004), { key: "lighter" });
    expect(world.ticks(120).errors).toEqual([expect.stringContaining("Player cpu time limit")]);
    expect([world.entity().chip.failed, world.entity("lighter").chip.failed]).toEqual([
      true,
      false,
    ]);
  });
});

test.each([
  ["while true do print() end", "may print 200000 lines or 32 MB in one tick"],
  ["for i = 1, 5000 do hook('e' .. i, '', print) end", "may handle 4096 different events"],
  [`x = ${"(".repeat(300)}1${")".repeat(300)}`, "too many syntax levels"],
  [`--${"x".repeat(2 ** 23)}`, "the code is too long"],
])("passing limit %# gives an error that names it", async (code, message) => {
  const world = await sandbox({ enforceQuota: false });

  expect(world.run(code).errors).toEqual([expect.stringContaining(message)]);
});

test("a chip may have 1,000 files", async () => {
  const filesOf = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`lib/${index}.txt`, ""]));
  const errorsWith = async (count) =>
    (await runChip("--@includedir lib", { files: filesOf(count) })).errors;
  expect(await errorsWith(999)).toEqual([]);
  expect(await errorsWith(1000)).toEqual(["main.txt:1: too many files: a chip may have 1000"]);
});

describe("isolation", () => {
  const NAMES = `__proto__ constructor prototype toString valueOf hasOwnProperty length run array
    fields meta methods target this machine arguments eval r0 t depth`.split(/\s+/);

  test("JavaScript's names are ordinary keys, globals and locals", async () => {
    const checks = NAMES.map(
      (name) => `do
        local empty, text, vector = {}, "text", Vector()
        assert(empty.${name} == nil and text.${name} == nil and vector.${name} == nil and ${name} == nil)
        assert(not pcall(function() return print.${name} end) and getMethods("${name}") == nil)
        local record = { ${name} = 1 }
        record.${name} = record["${name}"] + 1
        local ${name} = select(2, next(record))
        assert(${name} == 2 and next({}) == nil)
      end`,
    );
    expect(await printedBy(`${checks.join("\n")} print("on")`)).toEqual(["on"]);
  });

  test("strings and chunk names stay text", async () => {
    const text = '"); globalThis.escaped = true; // */ `${escaped = 1}` \\ \u2028';
    const code = `local text = [==[${text}]==]
      local chunk = compileString(("local t = { [%q] = 1 } error(next(t))"):format(text), text)
      print(select(2, pcall(chunk)))`;
    expect(await printedBy(code)).toEqual([`SF:${text}:1: ${text}`]);
    expect(globalThis.escaped).toBeUndefined();
  });

  test("a fault of Wirefall's own shows no JavaScript", async () => {
    const faults = [];
    const world = await sandbox({ onFault: (fault) => faults.push(fault.message) });
    world.run("").session.server.world.spawn = () => undefined.secret;
    world.run("\npcall(props.create, Vector(), Angle(), 'models/a.mdl')");
    expect(world.errors).toEqual([
      "main.txt:2: Wirefall could not run this, through a fault of its own",
    ]);
    expect(faults).toEqual([expect.stringContaining("secret")]);
  });

  const VALUES =
    `nil|true|0|1|-1|2.5|300|1e9|-1e300|1/0|0/0|""|"a"|"__proto__"|"%"|"\\255\\0"|{}|{1,2,3}
    |{{}}|{x=0/0,y=1}|{"A"}|loop|function() end|coroutine.create(print)|Vector(1,2,3)|Vector(0/0)
    |Vector(1e30)|Angle(0,1/0,0)|Angle()|Color()|Color(0/0)|Matrix()|chip()|owner()|entity(999)`.split(
      "|",
    );

  test.each(Object.keys(LIBRARIES))(
    "no arguments make a %s function fault",
    async (dialect) => {
      const inherited = new Set(dialect === "tutorial" ? LIBRARIES.starfallex.declarations : []);
      const calls = LIBRARIES[dialect].declarations
        .filter((one) => one.kind === "function" && one.support !== "none" && !inherited.has(one))
        .map(({ name, params = [] }) => {
          const [, type, method] = /^(\w+):(\w+)$/.exec(name) ?? [];
          const fn = type ? `getMethods("${type}").${method}` : name;
          const lists = fc.sample(fc.tuple(...params.map(argumentFor)), { seed: 1, numRuns: 8 });
          return lists.map((list) => `pcall(function() ${fn}(${list.join(", ")}) end)`).join(" ");
        });
      const world = await sandbox();
      for (const code of calls) {
        const body = `local loop = {} loop[1] = loop local function try() ${code} end`;
        const start = `if SERVER then try() else hook.add("render", "", try) end`;
        world.run(`--@shared\n${body} ${start}`, { dialect, as: "screen" }).ticks(1);
      }
      expect(
        world.errors.filter((error) => /fault of its own|syntax|expected near/.test(error)),
      ).toEqual([]);
      expect(world.entity().pos.every(Number.isFinite)).toBe(true);
    },
    120_000,
  );

  /** Mostly odd values of the right type, which get past the argument checks. */
  function argumentFor({ type }) {
    const start = {
      number: /^[-\d]/,
      string: /^"/,
      table: /^[{l]/,
      Entity: /^(chip|owner|entity)/,
    };
    const fitting = VALUES.filter((value) => start[type]?.test(value) ?? value.startsWith(type));
    const any = fc.constantFrom(...VALUES);
    return fitting.length === 0
      ? any
      : fc.oneof({ arbitrary: fc.constantFrom(...fitting), weight: 9 }, any);
  }
});
