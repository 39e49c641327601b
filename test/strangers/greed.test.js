import { describe, expect, test } from "vitest";
import { ROOM_LIMITS } from "../../src/chip/room-limits";
import { weightOf } from "../../src/chip/weight";
import { classroom } from "../room/harness";
import { BURN, sharedWorld } from "./shared-world";

const saying = (text) => expect.stringContaining(text);
const onServer = (code) => `--@server\n${BURN}${code}`;
const eachTick = (code) => `hook.add("think", "", function() ${code} end)`;
/** Holds this many megabytes, taking one in each tick. */
const hoard = (megabytes) =>
  `kept = {} ${eachTick(`if #kept < ${megabytes} then kept[#kept + 1] = string.rep(string.char(#kept), 2^20) end`)}`;
const CUBE = `Vector(), Angle(), "models/holograms/cube.mdl"`;

/** Listens to everything that another chip can set off, and works a little each time. */
const BYSTANDER = onServer(`
  local function work() burn(0.1) end
  for _, event in ipairs({ "remote", "readcell", "onentitycreated", "entityremoved", "think" }) do
    hook.add(event, "", work)
  end
  channels.listen("c", "", work)`);

describe("a greedy chip stops alone", () => {
  test.each([
    ["an endless loop", "while true do end", "CPU usage exceeded"],
    ["one that catches errors", "while true do pcall(burn, 1000) end", "CPU usage exceeded"],
    ["one in a coroutine", "coroutine.wrap(burn)(1000)", "CPU usage exceeded"],
    ["steady work", eachTick("burn(9)"), "CPU usage exceeded"],
    ["recursion", "local function f() return 1 + f() end f()", "stack overflow"],
    ["one huge string", `string.rep("x", 2^25 + 1)`, "RAM usage exceeded"],
    ["a hoard", hoard(99), "RAM usage exceeded! The memory limit is 32 MB"],
    ["remote calls", "while true do hook.runRemote(nil) burn(0.03) end", "CPU usage exceeded"],
    ["channel messages", `while true do channels.send("c") burn(0.03) end`, "CPU usage exceeded"],
    ["reads of cells", "while true do wire.readCell(entity(65), 0) burn(0.03) end", "CPU usage"],
    ["holograms", `while true do hologram.create(${CUBE}):remove() end`, "hologram burst limit"],
    ["props", `while true do prop.create(${CUBE}) end`, "prop burst limit"],
    ["presses", "while true do chip():use() end", "player action burst limit"],
    ["user messages", "while true do umsg.start() umsg.stop() end", "net message burst limit"],
    ["a port", `wire.adjustPorts(nil, { A = "string" }) wire.ports.A = ("x"):rep(9000)`, "a port"],
    ["userdata", `setUserdata(("x"):rep(2^17))`, "userdata limit"],
  ])("%s", async (_, code, message) => {
    const world = await sharedWorld();
    world.start(2, "bystander", BYSTANDER, { dialect: "tutorial" }).ticks(1);
    world.start(3, "greedy", onServer(code), { dialect: "tutorial" }).ticks(40);
    expect(world.stopped()).toEqual({ greedy: saying(message) });
    expect(world.server.instances.get(world.entity("greedy").id).quota.used).toBeLessThan(0.06);
  });

  test("calls from a deep stack, and large messages, are not delivered", async () => {
    const world = await sharedWorld();
    const listener = `local function f(n) return n > 0 and f(n - 1) end
      hook.add("remote", "", function() f(50) return true end)`;
    const caller = `local function from(n) if n == 0 then return #hook.runRemote(nil) end return 0 + from(n - 1) end
      print(from(10), from(19980), #hook.runRemote(nil, ("x"):rep(20000)))`;
    world.start(2, "listener", onServer(listener)).start(1, "caller", onServer(caller)).ticks(1);
    expect([world.printed, world.stopped()]).toEqual([["1\t0\t0"], {}]);
    expect(world.hints).toEqual([saying("nested too deeply"), saying("was not sent")]);
  });

  test("work that is slow in real time", async () => {
    let now = 0;
    const world = await sharedWorld({ realClock: () => (now += 20) });
    world.start(2, "slow", onServer(eachTick("burn(1)"))).start(3, "idle", onServer(eachTick("")));
    expect(world.ticks(30).stopped()).toEqual({ slow: saying("real second") });
  });

  test("on another player's client", async () => {
    const world = await sharedWorld({ players: 2 });
    const targets = `for i = 1, 9 do render.createRenderTarget(i .. "") end`;
    world.start(2, "hoard", `--@client\n${hoard(40)}`).start(2, "targets", `--@client\n${targets}`);
    world.start(2, "files", `--@client\nfile.writeTemp("a.txt", ("x"):rep(2^21 + 1))`);
    world.start(2, "endless", `--@client\n${BURN}if not OWNER then burn(70) end`).ticks(45);
    expect(world.stopped(world.clientOf(1))).toEqual({
      hoard: saying("RAM usage exceeded"),
      targets: saying("Too many textures"),
      files: saying("folder is full"),
      endless: saying("CPU usage exceeded"),
    });
    expect(world.stopped(world.clientOf(2))).toEqual({});
  });
});

describe("chips together", () => {
  test("many endless chips of one player hold up a tick no longer than a few would", async () => {
    const world = await sharedWorld();
    for (let chip = 0; chip < 20; chip++) world.start(2, `c${chip}`, onServer("burn(1000)"));
    world.start(2, "light", onServer(eachTick("burn(1)"))).start(3, "other", onServer("burn(40)"));
    const chips = [...world.ticks(3).server.instances.values()].filter(({ failure }) => failure);
    expect(chips.length).toBe(20);
    expect(chips.reduce((sum, { quota }) => sum + quota.total, 0)).toBeLessThan(0.2);
  });

  test("past the room's CPU budget, the heaviest owner's chip stops", async () => {
    const world = await sharedWorld();
    world.start(1, "middling", onServer(eachTick("burn(3.5)")));
    world.start(2, "heavy", onServer(eachTick("burn(3)")));
    world.start(2, "light", onServer(eachTick("burn(1.5)"))).ticks(300);
    expect(world.stopped()).toEqual({ heavy: saying("Room cpu time limit") });
  });

  test("chips that pace themselves by cpuMax make way for each other", async () => {
    const world = await sharedWorld();
    const code = onServer(eachTick("while cpuAverage() < 0.9 * cpuMax() do burn(0.1) end"));
    for (const player of [1, 2, 3]) world.start(player, `c${player}`, code);
    expect(world.ticks(200).stopped()).toEqual({});
    for (const { quota } of world.server.instances.values())
      expect(quota.average).toBeCloseTo(0.0018, 3);
  });

  test.each([
    ["one player's chips", [2, 2, 2, 2, 2], "owner"],
    ["all chips", [2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8], "all"],
  ])("%s keep within their memory, even inside one tick", async (whose, owners, limit) => {
    const world = await sharedWorld({ players: 8, enforceQuota: false });
    world.start(1, "small", onServer(hoard(1)));
    const code = onServer(`kept = string.rep("x", 30 * 2^20)`);
    owners.forEach((owner, index) => world.start(owner, `c${index}`, code));
    const stopped = world.ticks(1).stopped();
    expect(stopped.small).toBeUndefined();
    expect(Object.values(stopped)).toContainEqual(saying(`${whose} share`));
    const held = (owners.length - Object.keys(stopped).length) * 30 * 2 ** 20;
    expect(held).toBeLessThan(1.25 * ROOM_LIMITS.memory[limit]);
    expect(held).toBeGreaterThan(0.5 * ROOM_LIMITS.memory[limit]);
  });

  test("garbage is not held against them", async () => {
    const world = await sharedWorld({ enforceQuota: false });
    const code = onServer(`for i = 1, 25 do local _ = string.rep("x", 2^20) end`);
    for (let chip = 0; chip < 6; chip++) world.start(2, `c${chip}`, code);
    expect(world.ticks(1).stopped()).toEqual({});
  });
});

describe("what one player's chips send to others", () => {
  const SECONDS = 2;

  test.each([
    [
      "looks",
      `for i = 1, 20 do all[i] = hologram.create(${CUBE}) end`,
      `for _, one in ipairs(all) do one:setMaterial(("m"):rep(200) .. now) end`,
    ],
    ["ports", `wire.adjustPorts(nil, { A = "string" })`, `wire.ports.A = ("x"):rep(8000) .. now`],
    [
      "sounds",
      `for i = 1, 60 do all[i] = sound.create(chip(), "ambient/machines/loop.wav") all[i]:play() end`,
      `for _, one in ipairs(all) do one:setPitch(100 + now % 2) end`,
    ],
    [
      "streams",
      `timer.simple(0.1, function() net.start("s") net.writeStream(("x"):rep(1e6)) net.send() end)`,
      "",
    ],
    [
      "speakers",
      `all = find.byClass("gmod_wire_soundemitter")`,
      `for _, one in ipairs(all) do one:getWirelink().Play = 1 end`,
    ],
    ["prints", "", `for i = 1, 50 do print(("x"):rep(100)) end`],
  ])("%s are bounded", async (kind, setUp, repeated) => {
    const world = await sharedWorld({ players: 2 });
    world.give(
      2,
      Array.from({ length: 20 }, (_, index) => ({ id: `s${index}`, type: "speaker" })),
    );
    const code = `--@shared
      if CLIENT then net.receive("s", function() net.readStream(print) end) return end
      local all = {} ${setUp} ${eachTick(`local now = game.getTickCount() ${repeated}`)}`;
    world.start(2, "chip", code, { dialect: "tutorial" }).seconds(1);
    const { server } = world;
    const step = server.step.bind(server);
    let bytes = 0;
    server.step = () => {
      const updates = step();
      const { changes, sounds, net, log } = updates.get(2);
      bytes += weightOf([changes.changed, changes.ports?.others, sounds, log]);
      for (const { message } of net) bytes += message.data.length;
      return updates;
    };
    expect(world.seconds(SECONDS).errors).toEqual([]);
    // Whole entities are counted here, though only their changed fields cross.
    expect(bytes / SECONDS).toBeGreaterThan(2000);
    expect(bytes / SECONDS).toBeLessThan(kind === "looks" ? 40_000 : 20_000);
    expect(server.netLog).toEqual([]);
  });

  test("changes that had to wait all arrive, and other players' do not wait", async () => {
    const world = await sharedWorld({ players: 2 });
    const flood = `wire.adjustPorts(nil, { A = "string", B = "number" })
      timer.create("", 0, 20, function()
        wire.ports.A, wire.ports.B = ("x"):rep(8000) .. timer.curtime(), timer.curtime()
        chip():setColor(Color(game.getTickCount(), 0, 0))
      end)`;
    world.give(1, [{ id: "button", type: "button" }]).start(2, "chip", onServer(flood));
    world.ticks(18).send({ type: "use", key: "button", isPressed: true });
    const copyOf = (key) => world.clientOf(1).entities.get(world.entity(key).id);
    expect(copyOf("button").outputs[0].value).toBe(1);
    expect(copyOf("chip").outputs).not.toEqual(world.entity().outputs);
    world.seconds(1);
    expect(copyOf("chip")).toEqual(world.entity());
  });

  test("in a real room, a flood ends with every member's copy right", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    student.run(`--@server
      wire.adjustPorts(nil, { A = "string", B = "number" })
      local cube = hologram.create(${CUBE})
      timer.create("", 0, 30, function()
        left = (left or 30) - 1
        wire.ports.A, wire.ports.B = ("x"):rep(8000) .. left, left + 0.5
        cube:setColor(Color(left, 1, 2))
      end)`);
    room.seconds(2);
    const cube = teacher.entities.find(({ type }) => type === "hologram");
    const values = teacher.entity("chip").outputs.map(({ value }) => value);
    expect([student.errors, cube.color]).toEqual([[], [0, 1, 2, 255]]);
    expect(values).toEqual([`${"x".repeat(8000)}0`, 0.5]);
  });

  test("a stream arrives whole, both ways", async () => {
    const world = await sharedWorld({ players: 1 });
    const code = `--@shared
      local text = ("0123456789"):rep(1300)
      local function send() net.start("s") net.writeStream(text) net.send() end
      net.receive("s", function() net.readStream(function(got) print(got == text) if SERVER then send() end end) end)
      if CLIENT then send() end`;
    expect(world.start(1, "chip", code).seconds(5).printed).toEqual(["true", "true"]);
  });

  test("long errors and rewritten chat are cut short", async () => {
    const world = await sharedWorld();
    world.start(1, "a", onServer(`error(("x"):rep(1e6))`));
    world.start(
      1,
      "b",
      onServer(`hook.add("PlayerSay", "", function() return ("x"):rep(1e6) end)`),
    );
    world.send({ type: "say", text: "Hello" });
    expect([world.errors.length, world.lines("chat").length]).toEqual([1, 1]);
    expect(weightOf(world.log)).toBeLessThan(4000);
  });
});

describe("one player's gates", () => {
  test("share memory cells, which a removed gate gives back", async () => {
    const world = await sharedWorld();
    const rams = ["a", "b"].map((id) => ({ id, type: "gate", gate: "ram128k" }));
    world
      .give(2, rams)
      .give(3, [{ ...rams[0], id: "c" }])
      .ticks(1);
    const write = (key, address) => world.server.world.cellsOf(world.entity(key)).write(address, 1);
    for (let address = 0; address < 2 ** 16; address++) write("a", address);
    expect([write("a", 5), write("b", 0), write("c", 0)]).toEqual([true, false, true]);
    world.send({ type: "remove", key: "a" });
    expect(write("b", 0)).toBe(true);
  });

  test("share work on text", async () => {
    const world = await sharedWorld();
    const gate = { type: "gate", gate: "string_upper" };
    const keys = Array.from({ length: 100 }, (_, index) => `g${index}`);
    world
      .give(
        1,
        keys.map((id) => ({ ...gate, id })),
      )
      .give(2, [{ ...gate, id: "other" }])
      .ticks(1);
    const text = "x".repeat(8000);
    world.send(...[...keys, "other"].map((key) => ({ type: "setInput", key, input: "A", text })));
    const outputs = ["g0", "g99", "other"].map((key) => world.ports("outputs", key).Out.length);
    expect(outputs).toEqual([8000, 0, 8000]);
    expect(world.lines("notice").map((line) => line.text)).toEqual([saying("too much work")]);
  });
});
