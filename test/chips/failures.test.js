import { describe, expect, test } from "vitest";
import { printedBy, runChip, sandbox } from "../sandbox";

describe("errors", () => {
  test("name the user's file and line, with a traceback", async () => {
    const files = { "lib.txt": "function explode(t)\n  return t.x.y\nend" };
    const world = await runChip(
      `--@require lib.txt\nhook("think", "a", function()\n  explode({})\nend)`,
      { files },
    );
    expect(world.errors).toEqual([
      "lib.txt:2: Hook 'think' errored with: attempt to index field 'x' (a nil value)",
    ]);
    expect(world.lines("error")[0].failure.traceback).toEqual([
      "lib.txt:2: in function 'explode'",
      "main.txt:3: in function <main.txt:2>",
    ]);
  });

  test("end one copy, and leave the others running", async () => {
    const code = `hook.add("think", "", function() if SERVER then error("no") end print("client") end)`;
    const world = await runChip(code, { ticks: 2 });
    expect(world.errors).toEqual(["main.txt:1: Hook 'think' errored with: no"]);
    expect(world.printed).toEqual(["client", "client"]);
  });

  test("that every client has are shown once, and another player's own is shown too", async () => {
    expect((await runChip("--@client\nerror('all')", { players: 3 })).errors).toEqual([
      "main.txt:2: all",
    ]);
    const code = "--@client\nif player() ~= owner() then error('guest') end";
    expect((await runChip(code, { players: 2 })).errors).toEqual(["main.txt:2: guest"]);
  });

  test.each([
    ["error(setmetatable({}, { __tostring = function() return 'mine' end }))", "mine"],
    ["error({})", "(error object is a table value)"],
    ["coroutine.wrap(function() error('inner', 0) end)()", "inner"],
    [
      "timer.simple('soon', print)",
      "Type mismatch (Expected number, got string) in function timer.simple, for 'delay'",
    ],
    [
      "for i = 1, 201 do timer.simple(1, print) end",
      "Too many timers: a chip may have 200 at once",
    ],
    ["local s = ('x'):rep(1e9)", "string is too long (the limit is 67108864 bytes)"],
    ["concmd('kill')", "concmd is not simulated"],
  ])("%s", async (code, message) => {
    expect((await runChip(code)).errors).toEqual([`main.txt:1: ${message}`]);
  });

  test("each dialect has its own error, pcall and resume", async () => {
    const code = `if CLIENT then return end
      print(select(2, pcall(function() error("x") end)))
      print(type(select(2, pcall(Vector, "a"))))
      print(coroutine.resume(coroutine.create(function() return 1 end)))
      print(type(Vector()))`;
    expect(await printedBy(code, { dialect: "tutorial" })).toEqual([
      "SF:main.txt:2: x",
      "string",
      "true\t1",
      "table",
    ]);
    expect(await printedBy(code, { dialect: "starfallex" })).toEqual(["x", "table", "1", "Vector"]);
  });

  test("StarfallEx's try gives a library error's parts", async () => {
    const code =
      "--@server\ntry(function() throw('bad') end, function(e) print(e.message, e.file, e.line) end)";
    expect(await printedBy(code)).toEqual(["SF:main.txt:2: bad\tSF:main.txt\t2"]);
  });

  test("a cosmetic name that is not simulated is reported once", async () => {
    const world = await runChip(
      "--@client\nsetClipboardText('a') setClipboardText('b') print('on')",
    );
    expect(world.lines("unsupported").map(({ name }) => name)).toEqual(["setClipboardText"]);
    expect(world.printed).toEqual(["on"]);
  });
});

describe("the quota", () => {
  test.each([
    "while true do end",
    "::again:: goto again",
    "local function f() return f() end f()",
    "local function f(...) return f(...) end f(unpack({}, 1, 7000))",
    "local function f(n) return n > 0 and f(n - 1) + 1 or 0 end while true do f(600) end",
    "local function f() pcall(f) xpcall(f, f) end f()",
    "while true do pcall(function() while true do end end) end",
    "xpcall(error, function() while true do end end)",
    "coroutine.resume(coroutine.create(function() while true do end end)) print('escaped')",
    "table.sort({ 1, 2 }, function() while true do end end)",
    "(('a'):rep(40)):find(('a*'):rep(40) .. 'b')",
  ])("stops %s, and the world goes on", async (code) => {
    const world = (await sandbox()).run("");
    // A small quota is met sooner.
    world.session.server.world.find("chip").quotaFactor = 0.02;
    world.run(code).run("timer.simple(0, function() print('alive') end)", { key: "other" });
    expect(world.errors).toEqual([expect.stringMatching(/^main\.txt:1: CPU usage exceeded!/)]);
    expect(world.ticks(2).printed).toEqual(["alive"]);
  });

  test.each([
    ["numerals", "local s = ('1'):rep(1e5)", "local n = s + 1"],
    ["numerals in a base", "local s = ('1'):rep(1e5)", "tonumber(s, 2)"],
    ["comparisons", "local s = ('1'):rep(2e6)", "local before = s < s"],
    ["patterns", "local s = ('1'):rep(2e5)", "string.find('', s)"],
    ["replacements", "local s = ('%0'):rep(2e4)", "string.gsub('', '', s)"],
    [
      "jumps in a traversal",
      "local t = {} for i = 1, 2e5 do t['k' .. i] = i end next(t)",
      "next(t, 'k200000')",
    ],
    [
      "varargs",
      "local function f(n, ...) if n > 0 then f(n - 1, ...) end end",
      "for i = 1, 20 do f(2, unpack({}, 1, 5000)) end",
    ],
  ])("charges for the size of %s", async (_what, preparation, work) => {
    const code = `${preparation} local start = cpuUsed() ${work} print(cpuUsed() - start > 1e-4)`;
    expect(await printedBy(code)).toEqual(["true"]);
  });

  describe("on a computer where each step takes a real second", () => {
    const slowSandbox = (options) => {
      let now = 0;
      return sandbox({ realClock: () => (now += 1000), ...options });
    };

    test("stops a chip that holds up one tick", async () => {
      const world = (await slowSandbox()).run("pcall(function() for i = 1, 1e6 do end end)");
      expect(world.errors).toEqual([expect.stringMatching(/^main.txt:1: .* 15 real seconds/)]);
    });

    test("spares one that spreads the same work over ticks", async () => {
      const world = (await slowSandbox()).run(
        `hook("think", "", function() for i = 1, 1e5 do end end)`,
      );
      expect(world.ticks(50).errors).toEqual([]);
    });

    test("spares any when the quota is lifted", async () => {
      const world = (await slowSandbox({ enforceQuota: false })).run(
        "for i = 1, 1e6 do end print('done')",
      );
      expect(world.printed).toEqual(["done"]);
    });
  });

  test("CPU time advances within a callback, so a chip can pace itself", async () => {
    const code = `local turns = 0
      hook("think", "", function() while cpuUsed() < 0.002 do turns = turns + 1 end end)
      timer.simple(1, function() print(turns > 1000, cpuAverage() > 0.0009, cpuAverage() < 0.002) end)`;
    expect(await printedBy(code, { ticks: 70 })).toEqual(["true\ttrue\ttrue"]);
  });

  test("can be lifted", async () => {
    const code =
      "local stop = os.clock() + 0.6 while os.clock() < stop do for i = 1, 1e4 do end end print('done')";
    expect((await runChip(code)).printed).toEqual([]);
    expect(await printedBy(code, { enforceQuota: false })).toEqual(["done"]);
  });
});

describe("isolation", () => {
  test("chips share no globals, libraries or methods", async () => {
    const world = await sandbox();
    world.run("Shared = 1 math.pi = 3 string.extra = 1 getMethods('Vector').extra = 1");
    world.run("print(Shared, math.pi > 3, ('').extra, Vector().extra)", { key: "other" });
    expect(world.printed).toEqual(["nil\ttrue\tnil\tnil"]);
  });

  test("the same seed repeats a run exactly", async () => {
    const code =
      "print({}, math.random(), cpuUsed()) timer.simple(0, function() print(os.clock()) end)";
    const first = await printedBy(code, { seed: 5 });
    expect(await printedBy(code, { seed: 5 })).toEqual(first);
    expect(await printedBy(code, { seed: 6 })).not.toEqual(first);
  });
});
