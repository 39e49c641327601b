import { describe, expect, test } from "vitest";
import { printedBy, runChip, sandbox } from "../sandbox";

const dialect = "starfallex";
const onServer = (code) => printedBy(`--@server\n${code}`, { dialect });

describe("class", () => {
  test("instances inherit methods, statics and constructors", async () => {
    expect(
      await onServer(`local Animal = class("Animal")
      Animal.static.count = 0
      function Animal:initialize(name) self.name = name end
      local Dog = class("Dog", Animal)
      local Puppy = Dog:subclass("Puppy")
      function Puppy:initialize(name) Puppy.super.initialize(self, name .. " jr") end
      function Animal:speak() return "..." end
      function Dog:speak() return self.name .. " barks" end
      local rex = Puppy("Rex")
      print(rex:speak(), Dog:new("Bo"):speak(), Puppy.count, rex.count, rex, Dog, rex.class.name)
      print(rex:isInstanceOf(Animal), Dog():isInstanceOf(Puppy), Animal.isInstanceOf(5, Animal))
      print(Puppy:isSubclassOf(Animal), Dog:isSubclassOf(Dog), Dog.subclasses[Puppy])
      Dog.speak = nil
      print(rex:speak())`),
    ).toEqual([
      "Rex jr barks\tBo barks\t0\tnil\tinstance of class Puppy\tclass Dog\tPuppy",
      "true\tfalse\tfalse",
      "true\tfalse\ttrue",
      "...",
    ]);
  });

  test("metamethods and mixins reach subclasses, also when added later", async () => {
    expect(
      await onServer(`local A = class("A")
      function A.static:subclassed(child) print("child", child.name) end
      local B = class("B", A)
      function A:__add(n) return n + 1 end
      function A:__index(key) return key .. "?" end
      A:include({ fly = function() return "up" end, static = { wings = 2 },
        included = function(_, class) print("into", class.name) end })
      print(B() + 1, B().missing, B():fly(), B.wings, class("C", B)().other)`),
    ).toEqual(["child\tB", "into\tA", "child\tC", "2\tmissing?\tup\t2\tother?"]);
  });

  test("a constructor may yield, and the chip's globals do not matter", async () => {
    expect(
      await onServer(`setmetatable, pairs = nil, nil
      local Slow = class("Slow")
      function Slow:initialize() self.value = coroutine.yield() end
      local make = coroutine.wrap(function() return Slow().value end)
      make() print(make(7))`),
    ).toEqual(["7"]);
  });

  test("errors blame the chip's line", async () => {
    const { errors } = await runChip(`--@server\nlocal A = class("A")\nA.new()`, { dialect });
    expect(errors).toEqual([expect.stringMatching(/^main.txt:3: .*'Class:new', with a colon/)]);
  });
});

describe("hook.runRemote", () => {
  const run = (world, key, code) => world.run(`--@server\n${code}`, { key, dialect });

  test("copies the payload to each chip, and gathers the answers", async () => {
    const world = await sandbox();
    run(
      world,
      "other",
      `hook.add("Remote", "", function(sender, who, data, nothing, last)
        print(sender ~= chip(), who == owner(), data.self == data, data.at:getLength(), data.run, last)
        data.at:setZero()
        return chip(), { 5 }
      end)`,
    );
    run(
      world,
      "chip",
      `local data = { at = Vector(3, 4), run = print } data.self = data
      local answers = hook.runRemote(nil, data, nil, 9)
      print(#answers, answers[1][2][1], data.at, #hook.runRemote(chip()))
      print(#hook.runRemote(answers[1][1], data), pcall(hook.runRemote, owner()) == false)`,
    );
    expect(world.errors).toEqual([]);
    expect(world.printed).toEqual([
      "true\ttrue\ttrue\t5\tnil\t9",
      "1\t5\t3 4 0\t0",
      "true\ttrue\ttrue\t5\tnil\tnil",
      "1\ttrue",
    ]);
  });

  test("an error stops the recipient alone", async () => {
    const world = await sandbox();
    run(world, "other", `hook.add("remote", "", function() error("broken") end)`);
    run(world, "chip", `print(#hook.runRemote())`);
    expect(world.errors).toEqual([expect.stringContaining("broken")]);
    expect(world.printed).toEqual(["0"]);
  });

  test("the owner's chips can read each other's files", async () => {
    const world = await sandbox();
    run(world, "other", `hook.add("remote", "", chip)`);
    run(world, "chip", `print(getScripts(hook.runRemote()[1][1])["main.txt"])`);
    expect(world.printed).toEqual([`--@server\nhook.add("remote", "", chip)`]);
  });
});

test("userdata outlasts a restart, and has a limit", async () => {
  const code = `--@server\nsetUserdata(getUserdata() .. "x")
    print(getUserdata(), (pcall(setUserdata, ("ab"):rep(2 ^ 19 + 1))))`;
  const world = (await sandbox()).run(code, { dialect }).run(code, { dialect });
  expect(world.printed).toEqual(["x\tfalse", "xx\tfalse"]);
});

test("memory figures are in kilobytes, and the average lags", async () => {
  expect(
    await onServer(`local used, average = ramUsed(), ramAverage()
    kept = ("x"):rep(1e6)
    timer.simple(0, function()
      local grown, drift = ramUsed() - used, ramAverage() - average
      print(grown > 900 and grown < 2500, drift > 0 and drift < 10, ramMax())
    end)`),
  ).toEqual(["true\ttrue\t1500000"]);
});

test("the clocks and the CPU totals follow the simulation", async () => {
  expect(
    await onServer(`local real, precise = timer.realtime(), timer.systime()
    for _ = 1, 1e4 do end
    print(timer.frametime(), timer.systime() > precise, timer.realtime() == real)
    print(math.round(cpuTotalUsed() / cpuUsed(), 1), math.round(cpuTotalAverage() / cpuAverage(), 1))
    timer.simple(0, function() print(math.round(timer.realtime() - real, 3)) end)`),
  ).toEqual(["0.015\ttrue\ttrue", "1\t1", "0.015"]);
});

test("requiredir runs a folder once, and dodir every time", async () => {
  const files = { "lib/a.txt": "print('a') return 1", "lib/b.txt": "print('b')" };
  const code = `--@server\n--@includedir lib
    requiredir("lib", { "b.txt" }) requiredir("lib") print(dodir("lib")["lib/a.txt"])`;
  expect(await printedBy(code, { dialect, files })).toEqual(["b", "a", "a", "b", "1"]);
});

test("the world ends at the ground and at its bounds", async () => {
  expect(
    await onServer(`print(Vector(9):isInWorld(), Vector(-9):isInWorld(), Vector(1e5):isInWorld())`),
  ).toEqual(["true\tfalse\tfalse"]);
});

test("printHud needs a linked HUD and a short line", async () => {
  const attempts = `try(function() printHud(owner(), "hi") printHud(owner(), ("x"):rep(50)) end,
    function(problem) print((problem.message:gsub("^SF:.-: ", ""))) end)`;
  expect(await onServer(attempts)).toEqual(["Player isn't connected to a HUD!"]);
  const withHud = `if CLIENT then hook.add("drawhud", "", function() end) else ${attempts} end`;
  expect(await printedBy(withHud, { dialect })).toEqual([
    "[SF] hi",
    "The max printHud string size is 52 chars!",
  ]);
});

test("printMessage and printConsole write to the console", async () => {
  const code = `--@client\nprintMessage(2, "one\\n") printConsole("two", 2)`;
  expect(await printedBy(code, { dialect })).toEqual(["one", "two\t2"]);
});

test.each([
  `local t = { ("a"):rep(1e5) } for i = 1, 60 do t = { t, t } end json.encode(t)`,
  `local t = {} for i = 1, 60 do t = { t, t } end von.serialize(t)`,
  `local s = ("a"):rep(1e6) s:replace("a", s)`,
  `local s, data = bit.stringstream(), ("a"):rep(1e6) while true do s:write(data) end`,
])("work that explodes meets a limit: %s", async (code) => {
  const { errors } = await runChip(`--@server\n${code}`, { dialect, memoryLimit: 2 ** 24 });
  expect(errors).toEqual([expect.stringMatching(/exceeded|at most|too long/)]);
});
