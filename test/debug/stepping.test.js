import { expect, test } from "vitest";
import { DEEDS, describeFrames, OPENING } from "../replay/busy-world";
import { debug, debugged } from "./debugged";

const CALLS = `--@server
local function double(x)
  local twice = x * 2
  return twice
end
local function both(x)
  return double(x) + double(x + 1)
end
local a = both(1) --!
print(a,
  a + 1)
local b = 2`;

test.each([
  ["over over over over", [10, 11, 12, undefined]],
  ["in in in in in in", [7, 3, 4, 3, 4, 10]],
  ["in in over over", [7, 3, 4, 10]],
  ["in in out", [7, 3, 10]],
  ["continue", [undefined]],
])("%s", async (motions, lines) => {
  const chip = await debug(CALLS);
  expect(chip.line).toBe(9);
  expect(chip.walk(motions)).toEqual(lines);
});

test("each turn of each kind of loop is visited, even on one line", async () => {
  const chip = await debug(`--@server
    local n = 0 --!
    for i = 1, 2 do
      n = n + i
    end
    for _, v in ipairs { 5 } do
      n = n + v
    end
    while n < 10 do n = n + 1 end
    repeat
      n = n - 1
    until n < 9
    print(n)`);
  const lines = [3, 4, 3, 4, 3, 6, 7, 6, 9, 9, 9, 11, 12, 11, 12, 13];
  expect(chip.walk(lines.map(() => "over").join(" "))).toEqual(lines);
});

test("a shared chip stops in each realm, and a step stays in its own", async () => {
  const chip = await debug(`--@shared
    local realm = SERVER and "server" or "client" --!
    timer.simple(0.1, function()
      print(realm)
    end)`);
  expect(chip.stop.origin.realm).toBe("server");
  expect(chip.move("continue").stop.origin).toMatchObject({ realm: "client", player: 1 });
  expect(chip.walk("over over")).toEqual([3, 4]);
  expect(chip.variables("upvalues")).toEqual(['realm = "client"']);
  expect(chip.printed).toEqual(["server"]);
});

test("a coroutine shows its own calls and its resumer's, after a yield too", async () => {
  const chip = await debug(`--@server
    local function pause(n)
      coroutine.yield(n)
      return n --!
    end
    local co = coroutine.create(function(start)
      local kept = start + 1
      pause(kept)
      coroutine.yield()
    end)
    hook.add("think", "", function()
      local mine = "hook"
      coroutine.resume(co, 4)
      mine = nil
    end)`);
  expect(chip.stack).toEqual(["pause:4", "coroutine:8", "function at line 11:13"]);
  expect(chip.variables("locals", 1)).toEqual(["start = 4", "kept = 5"]);
  expect(chip.variables("locals", 2)).toEqual(['mine = "hook"']);
  expect(chip.evaluate("kept * start", 1)).toBe("20");
  expect(chip.walk("out over")).toEqual([9, 14]);
});

test.each([
  ["a render hook", `--@client\nhook.add("render", "", function() f(7) end)`],
  [
    "a metamethod",
    `--@server\nlocal _ = setmetatable({}, { __add = function(_, n) f(n) end }) + 7`,
  ],
  ["a comparator", `--@server\ntable.sort({ 7, 7 }, function(a) f(a) return false end)`],
  [
    "a deep stack",
    `--@server\nlocal function r(n) if n > 0 then r(n - 1) else f(7) end end r(2000)`,
  ],
])("it stops inside %s", async (_, code) => {
  const chip = await debug(`local function f(x)\nprint(x) --!\nend\n${code}`);
  expect(chip.variables("locals")).toEqual(["x = 7"]);
  expect(chip.evaluate("x + 1")).toBe("8");
  expect(chip.move("over").printed).toEqual(["7"]);
});

test("a breakpoint takes hold in code that is already running, and in an included file", async () => {
  const library = "local n = 0\nreturn function()\n  n = n + 1 --!\nend";
  const main = `--@server\n--@include lib.txt\nhook.add("think", "", require("lib.txt"))`;
  const chip = (await debugged()).run(main, { "lib.txt": library });
  chip.mark(library, { path: "lib.txt" }).send();
  expect(chip.stop.calls[0]).toMatchObject({ file: "lib.txt", line: 3 });
  expect(chip.variables("upvalues")).toEqual([`n = ${chip.stop.tick - 1}`]);
});

test("a breakpoint falls to the next line of code, counted in the text that is running", async () => {
  const code = `--@server\nlocal function f()\n  --!\n  print(1)\nend\nprint(0)\nf()`;
  const chip = (await debugged()).mark(`-- new\n-- lines\n${code}`).run(code);
  expect(chip.stack).toEqual(["f:4", "main chunk:7"]);
});

test("breakpoints that are changed at a stop count in the rest of its tick", async () => {
  const code = `--@server\nfor i = 1, 3 do\n  print(i) --!\nend\nprint("end")`;
  const chip = await debug(code);
  expect(chip.move("continue").printed).toEqual(["1"]);
  expect(chip.mark(`${code.replace("--!", "")} --!`).move("continue").line).toBe(5);
  expect(chip.move("continue").printed).toEqual(["1", "2", "3", "end"]);
});

test("steps go on beyond what one recording holds", async () => {
  const chip = await debug(`--@server
    local function work(n)
      for i = 1, n do
        local square = i * i --! i % 3000 == 0
      end
    end
    work(2000) --!
    work(6000)
    print("done")`);
  expect(chip.walk("over in in in")).toEqual([8, 3, 4, 3]);
  expect(chip.move("continue").variables("locals")).toEqual(["n = 6000", "i = 3000"]);
  expect(chip.walk("out out")).toEqual([4, 9]);
});

test("a condition that fails stops the chip, and one may not call functions", async () => {
  const chip = await debug(`--@server
    local v, t = Vector(1, 2, 3), setmetatable({}, { __index = function() print("ran") end })
    local a --! v.z == 4
    print() --! (v * 2).z == 6
    print() --! nothing.x
    print() --! print("ran")
    print() --! t.x`);
  expect([chip.line, chip.stop.error]).toEqual([4, undefined]);
  expect(chip.move("continue").stop.error).toMatch("attempt to index global 'nothing'");
  expect(chip.move("continue").stop.error).toMatch("cannot call functions");
  expect(chip.move("continue").stop.error).toMatch("cannot call functions");
  expect(chip.move("continue").printed).not.toContain("ran");
});

test("it stops on an error that nothing catches, which then ends the chip", async () => {
  const code = `--@server
    pcall(error, "caught")
    local function f(t)
      return t.x.y
    end
    f({ z = 1 })`;
  const chip = await debug(code, { stopsOnError: true });
  expect(chip.stop.error).toBe("main.txt:4: attempt to index field 'x' (a nil value)");
  expect(chip.variables("locals")).toEqual(["t = {z = 1}"]);
  expect(chip.evaluate("t.z")).toBe("1");
  expect(chip.move("continue").log.map(({ kind }) => kind)).toEqual(["error"]);
});

const COUNTER = `--@server\nlocal n = 0\nhook.add("think", "", function()\n  n = n + 1 --! n == 5\nend)`;

test("time stands still at a stop, and Run ends it", async () => {
  const chip = await debug(COUNTER);
  chip.now += 60_000;
  expect(chip.send({ type: "say", text: "hello" }).frames.at(-1).tick).toBe(5);
  expect(chip.position).toMatchObject({ end: 5, isStopped: true });
  expect(chip.run(`--@server\nprint("new")`).stop).toBeUndefined();
  expect(chip.printed).toEqual(["new"]);
});

test("rewinding ends a stop, and playing on comes to it again", async () => {
  const chip = await debug(COUNTER);
  chip.ask({ speed: 0 }).ask({ seek: 2 });
  expect([chip.stop, chip.timeline.tick]).toEqual([undefined, 2]);
  expect(chip.ask({ speed: 1 }).evaluate("n")).toBe("5");
});

test("a chip that is run while paused stops, and can be asked", async () => {
  const chip = (await debugged()).run("--@server").ask({ speed: 0 }).run("--@server\nx = 1");
  expect(chip.mark(CALLS).run(CALLS).evaluate("both(2)")).toBe("10");
});

test("a debugged run is the same as a plain one, down to its CPU time and memory", async () => {
  const { text } = OPENING[1].bundle.files[0];
  const marked = text.replace(/^.*(coroutine\.yield|print\(exact|drawRect).*$/gm, "$& --! x ~= 2");
  const chip = (await debugged({ seed: 7 })).mark(marked).send(...OPENING);
  const motions = ["in", "over", "continue", "out", "continue"];
  for (let turn = 0; turn < 40; turn++) {
    if (turn % 20 === 0) chip.evaluate("walk and walk(), math.random(), print(1), chip():remove()");
    if (turn % 4 === 0) chip.send(DEEDS[1 + turn / 4](0.4));
    expect(chip.move(motions[turn % motions.length]).stop).toBeDefined();
  }
  const debuggedFrames = chip.mark("").move("continue").frames;

  chip.timeline.restart();
  const plain = debuggedFrames.flatMap(() => chip.timeline.step());
  const essence = (frames) =>
    describeFrames(frames.map((frame) => ({ ...frame, log: [], sights: frame.sights.locals })));
  expect(essence(debuggedFrames)).toBe(essence(plain));
  expect(chip.log).toEqual(plain.flatMap(({ log }) => log));
  expect(chip.printed.length).toBeGreaterThan(4);
});
