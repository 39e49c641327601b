import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Receiver, TICKS_PER_PACKET } from "../../src/room/stream";
import { readCorrections, writeCorrections } from "../../src/room/stream/corrections";
import { publicViewOf } from "../../src/room/stream/privacy";
import { ACTIONS } from "../../src/world/buttons";
import { TICK_SECONDS } from "../../src/world/clock";
import { basisOf, dot, length, subtract, ZERO } from "../../src/world/geometry";
import { crowd, range, streamed } from "./streamed";

async function worldOf(players) {
  const world = await streamed(players);
  onTestFinished(() => world.dispose());
  return world;
}

const stride = (forward) => ({ forward, left: 0, run: false, jump: false });
const distance = (a, b) => length(subtract(a.pos, b.pos));

function degreesApart(a, b) {
  const [first, second] = [basisOf(a.ang), basisOf(b.ang)];
  const trace = ["forward", "left", "up"].reduce((sum, at) => sum + dot(first[at], second[at]), 0);
  return (Math.acos(Math.min((trace - 1) / 2, 1)) * 180) / Math.PI;
}

/** As in one process, a client is not told of a change to a child's place on its parent alone. */
const comparable = (entity) => ({
  ...entity,
  spin: entity.spin ?? ZERO,
  parent: entity.parent?.id,
});

function expectExact({ server, watchers }) {
  for (const [player, { entities }] of watchers) {
    const views = [...server.entities.values()].map((entity) =>
      entity.id === player ? entity : publicViewOf(entity),
    );
    expect([...entities.values()].map(comparable)).toEqual(views.map(comparable));
  }
}

const FIDGET = `--@shared
if CLIENT then return end
wire.adjustOutputs({ "N", "T" }, { "number", "table" })
local holo = hologram.create(chip():getPos(), Angle(), "models/holograms/cube.mdl")
holo:setAngVel(Angle(400, 30, 0))
hook.add("think", "", function()
  local roll = math.random(8)
  wire.ports.N = math.random()
  if roll == 1 then wire.ports.T = { roll, "\\255", { math.random() } } end
  if roll == 2 then holo:setColor(Color(math.random(255), 0, 0)) end
  if roll == 3 then holo:setParent(math.random(2) == 1 and chip() or nil) end
  if roll == 4 then holo:setPos(Vector(math.rand(-900, 900), 0, 50)) end
  if roll == 5 then net.start("all") net.writeFloat(math.random()) net.send() end
  if roll <= 6 then net.start("own") net.writeUInt(roll, 8) net.send(owner()) end
  if roll == 7 then print(roll) end
end)`;

const key = fc.constantFrom("a", "b", "c");
const triple = fc.tuple(...range(3).map(() => fc.double({ min: -400, max: 400, noNaN: true })));
const command = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const anyCommand = fc.oneof(
  command("spawn", {
    spec: fc.record({ id: key, type: fc.constantFrom("prop", "button", "indicator") }),
    near: fc.record({ pos: triple, ang: triple }),
  }),
  command("remove", { key }),
  command("place", { key, pose: fc.record({ pos: triple, ang: triple }), isHeld: fc.boolean() }),
  command("freeze", { key, frozen: fc.boolean() }),
  command("rename", { key, name: fc.string() }),
  command("use", { key, isPressed: fc.boolean() }),
  command("wire", {
    wire: fc.record({ from: fc.constant("chip.N"), to: key.map((k) => `${k}.A`) }),
  }),
  command("steer", { stride: fc.constantFrom(0, 1).map(stride), aim: triple }),
  command("press", {
    code: fc.constantFrom("KeyW", "ControlLeft"),
    isDown: fc.boolean(),
    isBound: fc.boolean(),
  }),
  command("mouse", { by: fc.constant([1, 2]), cursor: fc.tuple(fc.nat(99), fc.nat(99)) }),
  command("say", { text: fc.string() }),
);
const player = fc.integer({ min: 1, max: 3 });
const anyEvent = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant("command"), player, anyCommand) },
  { weight: 4, arbitrary: fc.tuple(fc.constant("step"), fc.integer({ min: 1, max: 6 })) },
  fc.tuple(fc.constantFrom("pause", "deliver", "rerun", "join", "drop", "return", "leave"), player),
);

function act(world, [kind, number, command]) {
  const { server, watchers } = world;
  const entity = server.entities.get(number);
  if (kind === "command") server.submit(number, command);
  if (kind === "step" || kind === "pause") world.step(number, kind === "pause");
  if (kind === "deliver") world.deliver();
  if (kind === "rerun") world.run(1, "chip", FIDGET);
  if (kind === "drop") server.stopUpdates(number);
  if (kind === "leave" && entity && number > 1) server.leave(entity);
  if (kind === "drop" || (kind === "leave" && number > 1)) watchers.delete(number);
  if (kind === "return" && entity) server.startUpdates(number);
  if (kind === "join" && !entity && server.entities.has(number - 1)) server.join();
}

test("replicas get every event in its step, and end up exactly as the Server's world", async () => {
  const withoutWorld = ({ reports, ...rest }, isInterlude) =>
    structuredClone({
      ...rest,
      changes: undefined,
      isInterlude,
      reports: reports?.map(({ entity }) => entity),
    });
  const events = fc.array(anyEvent, { minLength: 40, maxLength: 80 });
  await fc.assert(
    fc.asyncProperty(events, async (list) => {
      const world = await worldOf(2);
      world.onUpdates = (updates, isInterlude) => {
        for (const [id, update] of updates) {
          if (update.isFirst) world.watch(id).sent = [];
          world.watchers.get(id).sent.push(withoutWorld(update, isInterlude));
        }
      };
      world.run(1, "chip", FIDGET, {});
      world.step();
      for (const event of list) act(world, event);
      world.step(24, true);
      world.deliver();
      expect(world.server.world.find("chip").chip.failed).toBe(false);
      expectExact(world);
      for (const { steps, sent } of world.watchers.values())
        expect(steps.map((step) => withoutWorld(step.update, step.isInterlude))).toEqual(sent);
    }),
    { seed: Number(process.env.STREAM_SEED ?? 1), numRuns: Number(process.env.STREAM_CASES ?? 8) },
  );
});

test("30 walkers with chips and 200 tumbling props take under 30 kB a second, and stay close", async () => {
  const world = await worldOf(30);
  const watcher = world.watch(1);
  const walk = crowd(world, 30, 200);
  const play = (ticks) => range(ticks).forEach(() => (walk(), world.step()));
  play(40);
  const { entities } = world.server;
  const props = [...entities.values()].filter(({ type }) => type === "prop");
  watcher.bytes = 0;
  world.server.join();
  const latecomer = world.watch(31);
  play(60);

  expect(props.filter(({ vel }) => length(vel) > 0)).toHaveLength(200);
  expect(watcher.all("net").length).toBeGreaterThan(150);
  expect(watcher.bytes / (60 * TICK_SECONDS)).toBeLessThan(30_000);
  const worst = (things, gap) =>
    Math.max(...things.map((thing) => gap(thing, watcher.entities.get(thing.id))));
  const walkers = range(29).map((index) => entities.get(2 + index));
  expect(worst(walkers, distance)).toBeLessThan(1);
  expect(worst(walkers, degreesApart)).toBeLessThan(1.5);
  expect(worst(props, distance)).toBeLessThan(5);
  expect(worst(props, degreesApart)).toBeLessThan(15);
  for (const { id } of props) expect(latecomer.entities.get(id)).toEqual(watcher.entities.get(id));
});

test("another player moves evenly in every tick, and one's own body is exact in each packet", async () => {
  const world = await worldOf(2);
  const [walker, watcher] = [world.watch(1), world.watch(2)];
  world.server.submit(1, { type: "steer", stride: stride(1), aim: [0, 200.123, 0] });
  world.step(2 * TICKS_PER_PACKET);
  const path = [];
  watcher.onStep = () => path.push({ ...watcher.entities.get(1) });
  world.step(5 * TICKS_PER_PACKET);

  const { pos, ang, vel } = world.server.entities.get(1);
  expect(walker.entities.get(1)).toMatchObject({ pos, ang, vel });
  for (const [at, later] of path.slice(1).entries())
    expect(Math.abs(distance(later, path[at]) - 200 * TICK_SECONDS)).toBeLessThan(0.2);
  expect(length(subtract(path.at(-1).vel, vel))).toBeLessThan(2);
});

test("a thing that tumbles past straight up turns evenly, and has its spin", async () => {
  const world = await worldOf(1);
  const watcher = world.watch(1);
  world.build(1, [{ id: "crate", type: "prop", pos: [0, 0, 4000], ang: [0, 30, 0] }]);
  world.step();
  const crate = world.server.world.find("crate");
  world.server.world.physics.setSpin(crate, [-150, 260, 0]);
  world.step(3 * TICKS_PER_PACKET - 1);
  const path = [];
  watcher.onStep = () => path.push({ ...watcher.entities.get(crate.id) });
  world.step(10 * TICKS_PER_PACKET);

  for (const [at, later] of path.slice(1).entries())
    expect(Math.abs(degreesApart(later, path[at]) - 300 * TICK_SECONDS)).toBeLessThan(1);
  expect(length(subtract(path.at(-1).spin, crate.spin))).toBeLessThan(20);
});

test("a thing that is put far away is never seen between, and is exact at once", async () => {
  const world = await worldOf(1);
  const watcher = world.watch(1);
  world.build(1, [{ id: "lamp", type: "indicator", pos: [0, 0, 5] }]);
  world.step(TICKS_PER_PACKET);
  const { id } = world.server.world.find("lamp");
  const places = new Set();
  watcher.onStep = () => places.add(watcher.entities.get(id).pos[0]);
  world.server.submit(1, { type: "place", key: "lamp", pose: { pos: [1000.123, 0, 5] } });
  world.step(TICKS_PER_PACKET);
  expect([...places]).toEqual([1000.123]);
});

test("only a player's own packets depend on their keys and mouse", async () => {
  async function packetsWith(commands) {
    const world = await worldOf(2);
    const [own, other] = [world.watch(1), world.watch(2)];
    const packets = [];
    other.read = (packet) => packets.push(packet);
    world.step(TICKS_PER_PACKET - 1);
    for (const command of commands) world.server.submit(1, command);
    world.step(1);
    return { packets, self: own.entities.get(1) };
  }
  const busy = await packetsWith([
    { type: "press", code: "KeyW", isDown: true, isBound: true },
    { type: "mouse", by: [3, 4], cursor: [50, 60] },
    { type: "wheel", steps: 1 },
  ]);
  expect(busy.packets).toEqual((await packetsWith([])).packets);
  expect(busy.self).toMatchObject({ actions: ACTIONS.forward, cursor: [50, 60] });
  expect(busy.self.deeds.map(({ kind }) => kind)).toEqual(["button", "action", "mouse", "wheel"]);
});

test("others see a player crouch and take hold of a thing", async () => {
  const world = await worldOf(2);
  const watcher = world.watch(2);
  world.build(1, [{ id: "lamp", type: "indicator" }]);
  world.server.submit(1, { type: "press", code: "ControlLeft", isDown: true, isBound: true });
  world.server.submit(1, { type: "grab", key: "lamp", isHeld: true });
  world.step(TICKS_PER_PACKET);
  expect(watcher.entities.get(1)).toMatchObject({
    actions: ACTIONS.duck,
    deeds: [{ kind: "grab" }],
  });
});

test("a field that is cleared or deleted goes from the replica", async () => {
  const world = await worldOf(1);
  const watcher = world.watch(1);
  world.build(1, [{ id: "lamp", type: "indicator" }]);
  world.step();
  const lamp = world.server.world.find("lamp");
  world.server.world.touch(Object.assign(lamp, { material: "glass", skin: 2 }));
  world.step(TICKS_PER_PACKET);
  expect(watcher.entities.get(lamp.id)).toMatchObject({ material: "glass", skin: 2 });
  delete lamp.skin;
  world.server.world.touch(Object.assign(lamp, { material: undefined }));
  world.step(TICKS_PER_PACKET);
  expectExact(world);
});

test("one owner's storm of values is thinned, while another's all arrive in their ticks", async () => {
  const world = await worldOf(2);
  const watcher = world.watch(2);
  const writing = (type, value) => `--@server
    wire.adjustOutputs({ "Out" }, { "${type}" })
    local count = 0
    hook.add("think", "", function() count = count + 1 wire.ports.Out = ${value} end)`;
  const noise = `{ ${range(20).map(() => "math.random()")} }`;
  for (const index of range(10)) world.run(1, `storm${index}`, writing("array", noise), {});
  world.run(2, "calm", writing("number", "count"), {});
  world.step(20);
  const { id } = world.server.world.find("calm");
  const counts = [];
  watcher.onStep = () => counts.push(watcher.entities.get(id).outputs[0].value);
  watcher.bytes = 0;
  world.step(60);

  expect(counts).toEqual(range(60).map((index) => 20 + index));
  expect(watcher.bytes / (60 * TICK_SECONDS)).toBeLessThan(25_000);
  world.run(1, "storm9", "--@client");
  world.step(TICKS_PER_PACKET);
  const [start] = watcher.all("starts").slice(-1);
  expect(watcher.entities.get(start.entity).chip.run).toBe(start.run);
  world.step(16, true);
  expectExact(world);
});

test("holograms that swap parents in every tick are thinned, and never form a loop", async () => {
  const world = await worldOf(1);
  const watcher = world.watch(1);
  const swapper = `--@server
    local holos, isSwapped = {}, false
    for at = 1, 20 do
      holos[at] = hologram.create(Vector(at / 7, 0, 9), Angle(), "models/holograms/cube.mdl")
    end
    hook.add("think", "", function()
      isSwapped = not isSwapped
      for at = 1, 20, 2 do
        local child, parent = holos[at], holos[at + 1]
        if isSwapped then child, parent = parent, child end
        parent:setParent(nil)
        child:setParent(parent)
      end
    end)`;
  world.run(1, "chip", swapper, {});
  world.step(8);
  const { entities } = watcher;
  const parentOf = (entity) => entities.get(entity?.parent?.id);
  const children = [];
  watcher.onStep = () => {
    children.push(...[...entities.values()].filter(parentOf));
    expect([...entities.values()].filter((entity) => parentOf(parentOf(entity)))).toEqual([]);
  };
  let changes = 0;
  world.onUpdates = (updates) => (changes += updates.get(1).changes.changed.length);
  watcher.steps = [];
  world.step(40);
  expect(children.length).toBeGreaterThan(0);
  expect(changes).toBeGreaterThanOrEqual(20 * 40);
  expect(watcher.all("changes").flatMap(({ changed }) => changed).length).toBeLessThan(changes / 2);
});

test("corrections of any size land within 16 quanta, and small ones exactly", () => {
  const part = fc.oneof(fc.integer({ min: -7, max: 7 }), fc.integer({ min: -4e6, max: 4e6 }));
  const correction = fc.record({
    id: fc.integer({ min: 1, max: 2 ** 30 }),
    error: fc.array(part, { minLength: 6, maxLength: 6 }),
  });
  fc.assert(
    fc.property(fc.uniqueArray(correction, { selector: ({ id }) => id }), (sent) => {
      const heard = readCorrections(writeCorrections(sent));
      expect(heard).toHaveLength(sent.length);
      for (const { id, error } of sent) {
        const said = heard.find((other) => other.id === id).error;
        const worst = Math.max(...error.map((value, axis) => Math.abs(value - said[axis])));
        expect(worst).toBeLessThan(error.every((value) => Math.abs(value) <= 7) ? 1 : 16);
      }
    }),
    { seed: 1 },
  );
});

test("reports come whole when due, to a latecomer too, while little is sent", async () => {
  const world = await worldOf(1);
  const watcher = world.watch(1);
  for (const index of range(30)) world.run(1, `chip${index}`, "--@server", {});
  world.step(4);
  world.onUpdates = (updates) => (world.reports = updates.get(1).reports ?? world.reports);
  world.step(16);
  world.server.join();
  const latecomer = world.watch(2);
  world.step(12);
  watcher.bytes = 0;
  world.step(4);

  expect(watcher.bytes).toBeLessThan(150);
  const reports = latecomer.all("reports");
  expect(reports).toHaveLength(30);
  expect(reports).toEqual(
    world.reports.map((report) => ({ ...report, average: expect.closeTo(report.average, 5) })),
  );
});

test("a Receiver refuses to go on after a gap", async () => {
  const world = await worldOf(1);
  const packets = [];
  world.watch(1).read = (packet) => packets.push(packet);
  world.step(3 * TICKS_PER_PACKET);
  const receiver = new Receiver();
  expect(() => receiver.read(packets[1])).toThrow("did not arrive");
  receiver.read(packets[0]);
  expect(() => receiver.read(packets[2])).toThrow("did not arrive");
});
