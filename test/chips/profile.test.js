import { expect, onTestFinished, test } from "vitest";
import { compile, functionNames } from "../../src/lua";
import { Timeline } from "../../src/sim/replay/timeline";
import { Ledger, MAX_ROWS } from "../../src/ui/profiler/ledger";
import { describeFrames, OPENING } from "../replay/busy-world";
import { sandbox } from "../sandbox";

const ON = { type: "profile", isOn: true };

/** Runs a chip while recording, and gives the account of each of its copies. */
async function profile(code, ticks, options) {
  const world = (await sandbox(options)).send(ON).run(code, options);
  const ledger = new Ledger();
  ledger.add(world.frame);
  for (let tick = 0; tick < ticks; tick++) ledger.add(world.ticks(1).frame);
  return { world, accounts: [...ledger.accounts.values()] };
}

const byName = (rows) => Object.fromEntries([...rows.values()].map((row) => [row.name, row]));

async function functionsOf(code, ticks, options) {
  const { world, accounts } = await profile(`--@server\n${code}`, ticks, options);
  expect(world.errors).toEqual([]);
  return byName(accounts[0].whole.functions);
}

const loop = (name, turns) =>
  `local function ${name}() local x = 0 for i = 1, ${turns} do x = x + i % 7 end return x end`;
const straight = (name, steps) =>
  `local function ${name}(x) ${"x = x * 0.5 + 1 ".repeat(steps)} return x end`;
const think = (body) => `hook.add("think", "", function() ${body} end)`;

test.each([
  ["loops", 20, loop("one", 2000), loop("three", 6000), "one() three()"],
  ["hooks far shorter than a sample", 2500, loop("one", 20), loop("three", 60), "one() three()"],
  [
    "functions without a loop",
    20,
    straight("one", 20),
    straight("three", 60),
    "for i = 1, 500 do one(i) three(i) end",
  ],
  [
    "library calls",
    100,
    `local function one() string.rep("x", 20000) end`,
    `local function three() for i = 1, 3 do string.rep("x", 20000) end end`,
    "one() three()",
  ],
])("three times the work gets three times the share, in %s", async (_, ticks, a, b, body) => {
  const { one, three } = await functionsOf([a, b, think(body)].join("\n"), ticks);
  expect(three.seconds / one.seconds).toBeGreaterThan(2.6);
  expect(three.seconds / one.seconds).toBeLessThan(3.4);
  expect([one.file, one.line, three.line]).toEqual(["main.txt", 2, 3]);
});

test("a total holds callees once, through recursion, coroutines and includes", async () => {
  const code = `--@include lib.txt
    local leaf = require("lib.txt")
    local function dive(n) if n == 0 then leaf() else dive(n - 1) end end
    local resume = coroutine.wrap(function() while true do dive(5) coroutine.yield() end end)
    ${think("resume()")}`;
  const files = { "lib.txt": `\n${loop("leaf", 9000)}\nreturn leaf` };
  const { leaf, dive, "Hook think": hook } = await functionsOf(code, 10, { files });
  expect(leaf).toMatchObject({ file: "lib.txt", line: 2 });
  expect(dive.totalSeconds / leaf.seconds).toBeCloseTo(1, 1);
  expect(hook.totalSeconds / leaf.seconds).toBeCloseTo(1, 1);
  expect(dive.seconds).toBeLessThan(leaf.seconds / 20);
});

test("callbacks are counted exactly, for each realm and player", async () => {
  const code = `--@shared
    ${loop("work", 1000)}
    hook.add("Think", "steer", function() work() end)
    hook.add("Think", "scan", function() work() work() end)
    if SERVER then timer.create("ping", 0.03, 4, function() net.start("hi") net.send() end)
    else net.receive("hi", function() work() end) end`;
  const { world, accounts } = await profile(code, 10, { players: 2 });
  expect(accounts.map(({ latest }) => [latest.player, latest.limit])).toEqual([
    [undefined, 0.005],
    [1, 0.015],
    [2, 0.006],
  ]);
  const [server, client] = accounts.map(({ whole }) => byName(whole.callbacks));
  expect(server["Hook think (steer)"]).toMatchObject({ calls: 10, file: "main.txt", line: 3 });
  expect(server["Hook think (scan)"].seconds / server["Hook think (steer)"].seconds).toBeCloseTo(2);
  expect([server["Main file"].calls, server["Timer ping"].calls]).toEqual([1, 4]);
  expect(client["Net receiver hi"]).toMatchObject({ calls: 4, line: 6 });
  const { quota } = world.session.server.instances.get(world.entity().id);
  expect(accounts[0].whole.seconds).toBeCloseTo(quota.total, 12);
});

test("the heaviest tick shows what was running when the quota stopped the chip", async () => {
  const code = `--@server
    local function spin() while true do string.rep("x", 1e5) end end
    timer.create("late", 0.06, 1, function() spin() end)
    ${think("math.random()")}`;
  const [{ stop, heaviest, whole }] = (await profile(code, 10)).accounts;
  expect(stop.failure.message).toContain("CPU usage exceeded");
  expect([heaviest.tick, whole.ticks]).toEqual([stop.tick, stop.tick]);
  expect(byName(heaviest.tally.callbacks)["Timer late"].seconds).toBeCloseTo(0.5, 2);
  expect(byName(heaviest.tally.functions).spin.seconds).toBeCloseTo(0.5, 2);
});

test("timers without end make a bounded table that loses no time", async () => {
  const code = `--@server
    local n = 0
    ${think(`for i = 1, 100 do n = n + 1 timer.create("t" .. n, 0, 1, function() end) end`)}`;
  const [{ whole }] = (await profile(code, 9)).accounts;
  const rows = [...whole.callbacks.values()];
  expect(rows).toHaveLength(MAX_ROWS + 1);
  expect(rows.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(whole.seconds, 12);
});

test("recording changes neither a run nor its replay, and stays out of the journal", async () => {
  const [plain, watched] = [await Timeline.start(), await Timeline.start()];
  onTestFinished(() => [plain, watched].forEach(({ session }) => session.dispose()));
  const run = (timeline, ticks) => Array.from({ length: ticks }, () => timeline.step()[0]);
  const told = (frames) => frames.map((frame) => describeFrames({ ...frame, costs: undefined }));
  for (const command of OPENING) for (const each of [plain, watched]) each.submit(command);
  const expected = run(plain, 40);
  const frames = [false, true, false, true].flatMap((isOn) => {
    watched.submit({ type: "profile", isOn });
    const some = run(watched, 10);
    expect(some.map(({ costs }) => costs?.length)).toEqual(Array(10).fill(isOn ? 2 : undefined));
    return some;
  });
  // The chip prints `cpuUsed` and `ramUsed` in full.
  expect(told(frames)).toEqual(told(expected));

  watched.restart();
  const replayed = run(watched, 20);
  watched.submit({ type: "profile", isOn: false });
  replayed.push(...run(watched, 20));
  expect(replayed.map(({ isReplay }) => isReplay)).not.toContain(undefined);
  expect([replayed[19].costs?.length, replayed[20].costs]).toEqual([2, undefined]);
  expect(told(replayed).slice(1)).toEqual(told(expected).slice(1));
});

test.each([
  ["local function a() return function() end end", ["a", undefined]],
  ["local a = function() end function b() end a = function() end", ["a", "b", "a"]],
  ["local T = {} function T:m() function T.n() end end", ["T:m", "T.n"]],
  ["ui.list.onClick = function() end local t = { f = function() end }", ["ui.list.onClick", "f"]],
  [
    "local Ship function Ship.parts:draw() function Ship.parts.hit() end end",
    ["Ship.parts:draw", "Ship.parts.hit"],
  ],
  ["local a local function b() a = function() end end", ["b", "a"]],
  ["local x = pcall(function() end) t[x] = function() end", [undefined, undefined]],
])("the functions in %s are called %j", (code, names) => {
  expect(functionNames(compile(code, "chunk")).map(([, name]) => name)).toEqual(names);
});
