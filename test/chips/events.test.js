import { describe, expect, test } from "vitest";
import { printedBy, runChip, sandbox } from "../sandbox";

describe("hooks", () => {
  test("think runs once a tick until its handler is removed", async () => {
    const code = `local n = 0
      hook("Think", "count", function()
        n = n + 1
        print(n)
        if n == 2 then hook("think", "count") end
      end)`;
    expect(await printedBy(code, { ticks: 5 })).toEqual(["1", "2"]);
  });

  test("hook.run stops at the first result, and an id replaces its handler", async () => {
    const code = `--@server
      hook.add("e", "a", function() print("old") end)
      hook.add("e", "a", function() end)
      hook.add("e", "b", function(x) return x, 2 end)
      hook.add("e", "c", function() print("too far") end)
      print(hook.run("E", 1))`;
    expect(await printedBy(code)).toEqual(["1\t2"]);
  });

  test("running again ends the old copy with its hooks and timers", async () => {
    const world = await runChip(
      `hook("removed", "a", function() print("bye") end) timer.simple(1, print)`,
    );
    expect(world.run("print('new')").seconds(2).printed).toEqual(["bye", "new"]);
  });

  test("using a linked screen reaches both realms", async () => {
    const world = await runChip(`hook.add("render", "r", function() end)
      hook.add("StarfallUsed", "u", function(who, what) print(SERVER, who, what:getClass()) end)`);
    expect(world.use("screen1").printed).toEqual([
      "true\tPlayer [1][Player 1]\tstarfall_screen",
      "false\tPlayer [1][Player 1]\tstarfall_screen",
    ]);
  });

  test("a StarfallEx chip starts in the game's order", async () => {
    const code = `if SERVER then wire.adjustInputs({ "A" }, { "number" }) end
      for _, event in ipairs({ "Input", "ComponentLinked", "ClientInitialized", "Render" }) do
        hook.add(event, "", function() print(event, SERVER) hook.remove(event, "") end)
      end
      hook.add("render", "draws", function() end)`;
    expect(await printedBy(code)).toEqual([
      "Input\ttrue",
      "ComponentLinked\ttrue",
      "ComponentLinked\tfalse",
      "ClientInitialized\ttrue",
      "Render\tfalse",
    ]);
  });
});

describe("timers", () => {
  test("they wait for simulated time, and repeat without drifting", async () => {
    const world = await runChip(`timer.create("t", 1, 3, function() print(time.curTime()) end)`);
    expect(world.seconds(0.9).printed).toEqual([]);
    expect(world.seconds(5).printed).toEqual(["1.005", "2.01", "3"]);
  });

  test("they can be paused, adjusted and removed", async () => {
    const code = `timer.create("t", 0.3, 0, function() print("fired", time.curTime()) timer.remove("t") end)
      timer.simple(0.15, function() timer.pause("t") end)
      timer.simple(0.6, function() print(timer.timeleft("t"), timer.repsleft("t")) timer.unpause("t") end)
      timer.simple(0.9, function() print(timer.exists("t"), timer.adjust("t", 1)) end)`;
    expect(await printedBy(code, { ticks: 70 })).toEqual([
      "-0.15\t0",
      "fired\t0.75",
      "false\tfalse",
    ]);
  });

  test("one made by a timer waits for the next tick", async () => {
    const code =
      "local function again() print(time.curTime()) timer.simple(0, again) end timer.simple(0, again)";
    expect(await printedBy(code, { ticks: 2 })).toEqual(["0.015", "0.03"]);
  });

  test("dates count from the start time", async () => {
    const code = `timer.simple(3, function() print(os.date("%Y-%m-%d %a %H:%M:%S"), os.time(os.date("*t"))) end)`;
    expect(await printedBy(code, { startTime: 86400, ticks: 200 })).toEqual([
      "1970-01-02 Fri 00:00:03\t86403",
    ]);
  });
});

describe("chat", () => {
  test("a listener hears everyone, or one player, until it is stopped", async () => {
    const world = await sandbox({ players: 2 });
    world.run(`local function mine(text) print("mine", text) chat.stop(mine, ents.owner()) end
      chat.listen(mine, ents:owner())
      chat.listen(function(text, who) print(who:nick(), text) end)`);
    world.session.submit({ type: "say", text: "é" }, 2);
    world.send({ type: "say", text: "one" }, { type: "say", text: "two" });
    expect(world.printed).toEqual(["Player 2\té", "mine\tone", "Player 1\tone", "Player 1\ttwo"]);
  });

  test("PlayerSay rewrites only the owner's messages", async () => {
    const world = await sandbox({ players: 2 });
    world.run(`--@server\nhook.add("PlayerSay", "", function(_, text) return text:upper() end)`);
    world.session.submit({ type: "say", text: "other" }, 2);
    world.send({ type: "say", text: "owner" });
    expect(world.lines("chat").map(({ text }) => text)).toEqual(["other", "OWNER"]);
  });
});
