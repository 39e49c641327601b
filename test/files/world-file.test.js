import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { commandsToOpen } from "../../src/files/open-world";
import { formatWorld, parseWorld } from "../../src/files/world-file";
import { layoutOf } from "../../src/world/layout";
import { Refusal } from "../../src/world/refusal";
import { sandbox } from "../sandbox";

const SAMPLE = readFileSync(new URL("samples/version-1.wirefall", import.meta.url), "utf8");
const open = async (text) => (await sandbox()).send(...commandsToOpen(parseWorld(text))).ticks(2);
const save = (world, files) => formatWorld({ files, ...layoutOf(world.session.server.entities) });
const worldWith = (fields) => JSON.stringify({ format: "wirefall-world", version: 1, ...fields });

test("version 1 opens whole", async () => {
  const world = await open(SAMPLE);
  expect(world.log).toEqual([]);
  expect(world.ports("inputs", "lamp").On).toBe(70);
  expect(world.ports("outputs", "b")).toEqual({ 1: 4, 2: "text", 3: [1, 2, 3], 4: [0, 90, 0] });
  expect(world.entity("lamp")).toMatchObject({
    pos: [0, -100, 42],
    ang: [0, 45, 0],
    color: [255, 0, 0, 255],
  });
  expect(world.entity("box").pos).toEqual([200, 200, 100]);
  expect(world.texts).toEqual(["Grüße"]);
});

test("saving and opening changes nothing", async () => {
  const { files } = parseWorld(SAMPLE);
  const saved = save(await open(SAMPLE), files);
  expect(save(await open(saved), files)).toBe(saved);
});

test("the wires of a chip that cannot start are still saved", async () => {
  const world = await open(SAMPLE.replace("SCALE = 10", "SCALE ="));
  expect(world.errors).toHaveLength(1);
  expect(parseWorld(save(world, parseWorld(SAMPLE).files)).wires).toEqual(parseWorld(SAMPLE).wires);
});

test("a world still opens after a linked chip has removed itself", async () => {
  const world = (await sandbox()).run(
    `hook.add("render", "", print) if SERVER then chip():remove() end`,
  );
  expect(parseWorld(save(world, {})).entities.map(({ type, link }) => [type, link])).toEqual([
    ["screen", undefined],
  ]);
});

test("a wire to a port that is not there is reported", async () => {
  const world = await open(SAMPLE.replace("sum.A", "sum.Z").replace("lamp.On", "lamp.Off"));
  expect(world.refusals).toEqual([
    expect.stringContaining('lamp has no input "Off". Its inputs are On,'),
  ]);
  expect(world.lines("notice")[0].text).toBe(
    'A wire carries nothing: sum has no input "Z". Its inputs are A, B.',
  );
});

test.each([
  ['{\n"a": 1\n"b": 2}', "line 3 is not valid JSON: comma expected"],
  ["{\n“format”: 1}", "line 2 is not valid JSON: a typographic quote"],
  ["", "line 1 is not valid JSON"],
  ["[]", "not a Wirefall world"],
  [worldWith({ version: 2 }), "from a newer Wirefall"],
  [
    worldWith({ entities: [{ id: "a", type: "toaster" }] }),
    "entities[0].type: expected one of processor,",
  ],
  [worldWith({ entities: [{ id: "a", type: "lamp", pos: [1, "2", 3] }] }), "entities[0].pos[1]:"],
  [
    worldWith({ entities: [{ id: "a", type: "processor", main: "x.txt" }] }),
    'entities[0].main: "x.txt" is not in',
  ],
  [
    worldWith({ entities: Array(2).fill({ id: "a", type: "lamp" }) }),
    'entities[1].id: "a" is used twice',
  ],
  [worldWith({ wires: [{ from: "a.Out", to: "b.In" }] }), 'wires[0].from: there is no entity "a"'],
])("%j is refused", (text, message) => {
  expect(() => parseWorld(text)).toThrow(message);
});

test("any files survive the format", () => {
  const files = fc.dictionary(
    fc.string().map((name) => `${name}.txt`),
    fc.string({ unit: "binary" }),
  );
  const check = (record) => {
    expect(parseWorld(formatWorld({ files: record, entities: [], wires: [] })).files).toEqual(
      record,
    );
  };
  fc.assert(fc.property(files, check), { seed: 1 });
});

test("a damaged file opens or is refused, and never crashes the reader", () => {
  const check = (at, length, debris) => {
    try {
      parseWorld(SAMPLE.slice(0, at) + debris + SAMPLE.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
    }
  };
  fc.assert(fc.property(fc.nat(SAMPLE.length), fc.nat(40), fc.string(), check), {
    seed: 1,
    numRuns: 1000,
  });
});

const JOINED = readFileSync(
  new URL("samples/version-1-constraints.wirefall", import.meta.url),
  "utf8",
);

test("constraints hold things up, before and after saving", async () => {
  const heights = { arm: 200, weight: 100, sign: 100, vane: 100, bob: 130 };
  const first = (await open(JOINED)).seconds(2);
  const saved = save(first, {});
  const second = (await open(saved)).seconds(2);
  for (const world of [first, second]) {
    expect(world.log).toEqual([]);
    for (const [key, height] of Object.entries(heights))
      expect(world.entity(key).pos[2], key).toBeCloseTo(height, 0);
  }
  expect(parseWorld(saved).constraints).toHaveLength(5);
  expect(parseWorld(save(second, {})).constraints).toEqual(parseWorld(saved).constraints);
});

test("an axis turns about its direction only", async () => {
  const world = await open(JOINED);
  world.session.server.world.physics.setSpin(world.entity("vane"), [90, 90, 90]);
  const [pitch, yaw, roll] = world.seconds(0.5).entity("vane").ang;
  expect(yaw).toBeGreaterThan(30);
  expect(Math.hypot(pitch, roll)).toBeLessThan(1);
});

test("a chip's own constraints are not saved", async () => {
  const world = (await sandbox()).run(`--@server
    constraint.weld(chip(), game.getWorld())
    print(#constraint.getTable(chip()))`);
  expect(world.printed).toEqual(["1"]);
  expect(parseWorld(save(world, { "main.txt": "" })).constraints).toBeUndefined();
});

test.each([
  [{ type: "glue", between: ["a"] }, "constraints[0].type: expected one of weld, axis, rope"],
  [{ type: "weld", between: ["a", "a"] }, "constraints[0].between: expected two different ids"],
  [{ type: "rope", between: ["a", "b"] }, 'constraints[0].between: there is no entity "b"'],
])("the constraint %j is refused", (constraint, message) => {
  const text = worldWith({ entities: [{ id: "a", type: "prop" }], constraints: [constraint] });
  expect(() => parseWorld(text)).toThrow(message);
});

test("a chip with a model of its own opens where it stood", async () => {
  const files = { "main.txt": "--@model models/hunter/blocks/cube1x1x1.mdl\n--@server" };
  const world = (await sandbox()).run(files["main.txt"]);
  expect(world.entity().pos[2]).toBeGreaterThan(20);
  expect((await open(save(world, files))).entity().pos[2]).toBeCloseTo(world.entity().pos[2]);
});
