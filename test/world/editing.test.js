import fc from "fast-check";
import { expect, test } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { commandsToOpen } from "../../src/files/open-world";
import { formatWorld, parseWorld } from "../../src/files/world-file";
import { asStep } from "../../src/sim/edits/step-names";
import { Timeline } from "../../src/sim/replay/timeline";
import { length, subtract } from "../../src/world/geometry";
import { layoutOf } from "../../src/world/layout";
import { sandbox } from "../sandbox";

const FILES = {
  "double.txt": `--@server
    wire.adjustPorts({ A = "number" }, { Out = "number" })
    hook.add("input", "", function(_, value) wire.ports.Out = 2 * value end)`,
  "sign.txt": `--@client
    hook.add("render", "", function() render.drawSimpleText(0, 0, "hello") end)`,
  "shaped.txt": `--@server
    --@model models/hunter/blocks/cube05x05x05.mdl
    wire.adjustInputs({ "B" }, { "string" })`,
};
const WORLD = {
  files: FILES,
  entities: [
    { id: "three", type: "constant", values: [3] },
    { id: "chip", type: "processor", main: "double.txt", probes: ["Out"] },
    { id: "sum", type: "gate", gate: "+", name: "S0" },
    { id: "screen", type: "screen", link: "sign" },
    { id: "sign", type: "processor", main: "sign.txt" },
    { id: "post", type: "prop", pos: [0, -300, 200], frozen: true },
    { id: "arm", type: "prop", pos: [0, -360, 200] },
  ],
  wires: [
    { from: "chip.Out", to: "sum.B" },
    { from: "three.1", to: "chip.A" },
    { from: "three.1", to: "sum.A" },
  ],
  constraints: [{ type: "weld", between: ["arm", "post"] }],
};
const NEAR = { pos: [400, 0, 0], ang: [0, 0, 0] };
const [UNDO, REDO] = [{ type: "undo" }, { type: "redo" }];

const open = async (world = WORLD) => (await sandbox()).send(...commandsToOpen(world));
const edit = (world, ...commands) => world.send(...asStep(commands));
const layout = (world) => layoutOf(world.session.server.entities);
const steps = (world) => world.entity("player:1").nextSteps ?? {};
const bundleOf = (main) => bundleChip(memorySource(FILES), main);
const remove = (key) => ({ type: "remove", key });

test("one undo restores a deleted group, wired, welded, linked and running", async () => {
  const world = await open();
  const first = layout(world);
  edit(world, ...["chip", "sign", "post"].map(remove)).seconds(1);
  expect(steps(world).undo).toBe("delete 3 things");
  expect([world.ports("outputs", "sum").Out, world.texts]).toEqual([3, []]);
  expect(world.entity("arm").pos[2]).toBeLessThan(30);

  world.send(UNDO).ticks(2);
  expect(layout(world)).toEqual(first);
  expect([world.ports("outputs", "sum").Out, world.texts]).toEqual([9, ["hello"]]);
  expect(steps(world)).toEqual({ redo: "delete 3 things" });
  expect(world.log).toEqual([]);
});

test("a drag is one step, and moves a welded contraption whole", async () => {
  const world = await open();
  edit(world, { type: "constrain", constraint: { type: "weld", between: ["post"] } });
  edit(world, { type: "freeze", key: "post", frozen: false });
  for (const x of [10, 50, 90])
    edit(world, { type: "place", key: "arm", pose: { pos: [x, -360, 200] }, isHeld: true });
  edit(world, { type: "place", key: "arm", pose: {} }).seconds(0.5);
  const near = (point) => point.map((part) => expect.closeTo(part, 0));
  expect(world.entity("post").pos).toEqual(near([90, -300, 200]));
  world.send(UNDO).seconds(0.5);
  expect(world.entity("post").pos).toEqual(near([0, -300, 200]));
  expect(steps(world)).toEqual({ undo: "unfreeze post", redo: "move arm" });
});

test("a refused edit, or running the same code again, leaves no step", async () => {
  const world = await open();
  edit(world, { type: "wire", wire: { from: "three.entity", to: "sum.A" } });
  edit(world, { type: "constrain", constraint: { type: "weld", between: ["post", "arm"] } });
  edit(world, { type: "run", key: "chip", bundle: bundleOf("double.txt") });
  expect(world.refusals).toEqual([
    "three.entity gives entity values, but S0.A takes number values.",
    "post and arm already have that weld.",
  ]);
  expect(steps(world)).toEqual({});
});

test("undoing a change of file runs the earlier code, with the wires that it had", async () => {
  const world = await open();
  const first = layout(world);
  edit(world, { type: "run", key: "chip", bundle: bundleOf("shaped.txt"), kind: "hud" });
  expect(world.ports("inputs")).toEqual({ B: "" });
  world.send(UNDO);
  expect(layout(world)).toEqual(first);
  expect(world.ports("outputs", "sum").Out).toBe(9);
});

test("copies keep what runs among them, and nothing that leads outside", async () => {
  const world = await open();
  const keys = ["chip", "sum", "sign", "screen", "post", "arm"].map((key) => [key, `${key}2`]);
  edit(world, { type: "duplicate", keys, yaw: 0 }).input("A", "5", "chip2").ticks(2);
  const { wires, constraints } = layout(world);
  expect(wires).toEqual([...WORLD.wires, { from: "chip2.Out", to: "sum2.B" }]);
  expect(constraints.at(-1)).toEqual({ type: "weld", between: ["arm2", "post2"] });
  expect(world.ports("outputs", "sum2").Out).toBe(10);
  expect(world.entity("sum2").name).toBe("S1");
  expect(world.texts).toEqual(["hello", "hello"]);
});

test("things that are spawned or copied in one tick do not overlap", async () => {
  const world = await open({ files: {}, entities: [], wires: [] });
  const keys = ["a", "b", "c", "d"];
  world.send(
    ...keys.map((id) => ({ type: "spawn", spec: { id, type: "prop" }, near: NEAR })),
    ...keys.map((key) => ({ type: "duplicate", keys: [[key, `${key}2`]], yaw: 30 })),
  );
  const places = layout(world).entities.map(({ pos }) => pos);
  const gaps = places.flatMap((a, at) => places.slice(0, at).map((b) => length(subtract(a, b))));
  expect(places).toHaveLength(8);
  expect(Math.min(...gaps)).toBeGreaterThan(Math.hypot(40, 40));
});

test("wires deliver in the order they were made, after a re-run, an undo and a reload", async () => {
  const listener = `--@server
    wire.adjustInputs({ "A", "B", "C" }, { "number", "number", "number" })
    hook.add("input", "", function(name, value) if value == 7 then print(name) end end)`;
  const files = { "main.txt": listener };
  const entities = [
    { id: "chip", type: "processor", main: "main.txt" },
    { id: "other", type: "processor", main: "main.txt" },
    { id: "source", type: "constant", values: [0] },
  ];
  const wires = ["other.C", "chip.A", "other.B"].map((to) => ({ from: "source.1", to }));
  const deliveries = (world) => {
    world.log = [];
    for (const value of [7, 0])
      world.send({ type: "configure", key: "source", settings: { values: [value] } });
    return world.printed.join("");
  };
  const world = await open({ files, entities, wires });
  expect(deliveries(world.run(listener, { key: "other" }))).toBe("CAB");
  expect(deliveries(edit(world, remove("chip")).send(UNDO))).toBe("CAB");
  const saved = parseWorld(formatWorld({ files, ...layout(world) }));
  expect(saved.wires).toEqual(wires);
  expect(deliveries(await open(saved))).toBe("CAB");
});

test("rewinding takes the history back too", async () => {
  const timeline = await Timeline.start();
  const run = (commands) => {
    for (const command of commands) timeline.submit(command);
    timeline.step();
    return layoutOf(timeline.session.server.entities).entities.map(({ id }) => id);
  };
  const first = run(commandsToOpen(WORLD));
  for (const key of ["sum", "three"]) run(asStep([remove(key)]));
  timeline.restart();
  while (timeline.tick < 1) timeline.step();
  expect(run([UNDO])).toEqual(first);
  timeline.session.dispose();
});

const key = fc.constantFrom(...WORLD.entities.map(({ id }) => id), "new", "copy");
const port = (...names) => fc.tuple(key, fc.constantFrom(...names)).map((end) => end.join("."));
const triple = fc.tuple(fc.nat(300), fc.nat(300), fc.nat(300));
const command = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const constraint = fc.record({
  type: fc.constantFrom("weld", "axis", "rope"),
  between: fc.uniqueArray(key, { minLength: 1, maxLength: 2 }),
});
const anyEdit = fc.oneof(
  command("spawn", {
    spec: fc.record({ id: key, type: fc.constantFrom("gate", "prop", "screen", "lamp") }),
    near: fc.constant(NEAR),
  }),
  command("remove", { key }),
  command("place", {
    key,
    pose: fc.record({ pos: triple, ang: triple }, { requiredKeys: [] }),
    isHeld: fc.boolean(),
  }),
  command("freeze", { key, frozen: fc.boolean() }),
  command("rename", { key, name: fc.string() }),
  command("configure", {
    key,
    settings: fc.constantFrom(
      { gate: "not" },
      { values: ["a"] },
      { link: "chip" },
      { color: [1, 2, 3] },
    ),
  }),
  command("wire", { wire: fc.record({ from: port("Out", "1"), to: port("A", "B") }) }),
  command("unwire", { key, input: fc.constantFrom("A", "B") }),
  command("constrain", { constraint }),
  command("unconstrain", { constraint }),
  command("probe", { key, port: fc.constantFrom("A", "Out"), isOn: fc.boolean() }),
  command("duplicate", {
    keys: fc.uniqueArray(key).map((keys) => keys.map((own, at) => [own, at ? `${own}2` : "copy"])),
    yaw: fc.nat(360),
  }),
  command("run", {
    key,
    bundle: fc.constantFrom(...Object.keys(FILES).map(bundleOf)),
    kind: fc.constantFrom(undefined, "processor", "screen", "hud"),
  }),
);
const anyCall = fc.oneof(
  { arbitrary: fc.array(anyEdit, { minLength: 1, maxLength: 3 }), weight: 6 },
  fc.constantFrom([UNDO], [REDO]),
);

test("any edits, undone, give the first layout, and redone, the last", async () => {
  const check = async (calls) => {
    const world = await open();
    // No time passes, so nothing falls.
    const carryOut = (commands) => {
      for (const own of commands) world.session.submit(own);
      world.session.step(true);
    };
    const first = layout(world);
    carryOut(calls.flatMap(asStep));
    const last = layout(world);
    let count = 0;
    for (; steps(world).undo; count++) carryOut([UNDO]);
    expect(layout(world)).toEqual(first);
    carryOut(Array(count).fill(REDO));
    expect(layout(world)).toEqual(last);
  };
  const calls = fc.array(anyCall, { maxLength: 25, size: "max" });
  await fc.assert(fc.asyncProperty(calls, check), { seed: 1, numRuns: 40 });
});

test("a chip follows its renamed file, also when it is brought back by an undo", async () => {
  const world = await open();
  const mains = () => ["chip", "sign"].map((key) => world.entity(key).settings.main);
  edit(world, { type: "run", key: "sign", bundle: bundleOf("double.txt") });
  edit(world, remove("chip"));
  edit(world, { type: "moveFiles", move: { from: "double.txt", to: "lib/twice.txt" } });
  edit(world, { type: "moveFiles", move: { from: "lib", to: "maths" } });
  world.send(UNDO);
  expect(mains()).toEqual(["maths/twice.txt", "maths/twice.txt"]);
  world.send(UNDO);
  expect(mains()).toEqual(["maths/twice.txt", "sign.txt"]);
  world.send(REDO);
  expect(mains()).toEqual(["maths/twice.txt", "maths/twice.txt"]);
});
