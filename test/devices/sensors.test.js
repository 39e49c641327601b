import { expect, test } from "vitest";
import { sandbox } from "../sandbox";

const CUBE = "models/hunter/blocks/cube1x1x1.mdl";

async function rangerFacingBox(settings) {
  return (await sandbox())
    .build([
      { id: "r", type: "ranger", pos: [-900, 0, 100], ...settings },
      { id: "box", type: "constant", values: [5, "a", 7], pos: [-700, 0, 100] },
      { id: "ghost", type: "hologram", model: CUBE, pos: [-800, 0, 100] },
    ])
    .ticks(3);
}

const reading = (world) => world.ticks(3).ports("outputs", "r");

test("a ranger measures to the first solid thing, and describes it", async () => {
  const extras = { outPosition: true, outEntity: true, outNormal: true, outValue: true };
  const world = await rangerFacingBox(extras);
  const outputs = reading(world.input("SelectValue", "2", "r"));
  expect(outputs.Dist).toBeCloseTo(192);
  expect(outputs["Pos X"]).toBeCloseTo(-708);
  expect(outputs["HitNormal X"]).toBeCloseTo(-1);
  const { id } = world.entity("box");
  expect(outputs).toMatchObject({ Entity: id, EntID: id, Val: 7, ValSize: 2 });
  expect(outputs.RangerData).toMatchObject({ Hit: true, HitWorld: false, Entity: id });
});

test("a miss gives 0, or else the range", async () => {
  expect(reading(await rangerFacingBox({ range: 100 })).Dist).toBe(0);
  const world = await rangerFacingBox({ zeroOnMiss: false });
  expect(reading(world.input("Length", "150", "r")).Dist).toBe(150);
});

test("a ranger can be skewed or aimed at the ground, or ignore it", async () => {
  const world = await rangerFacingBox();
  expect(reading(world.input("Y", "1", "r")).Dist).toBeCloseTo(100 * Math.SQRT2);
  expect(reading(world.input("Target", "-900 0 1", "r")).Dist).toBeCloseTo(100);
  world.send({ type: "configure", key: "r", settings: { ignoreWorld: true } });
  expect(reading(world).Dist).toBe(0);
});

test("a ranger passes through what a chip tells it to ignore", async () => {
  const world = await rangerFacingBox();
  const [ranger, box] = ["r", "box"].map((key) => world.entity(key).id);
  world.run(`--@server\nentity(${ranger}):getWirelink().Ignore = { entity(${box}) }`);
  expect(world.errors).toEqual([]);
  expect(reading(world).Dist).toBe(0);
});

test("a falling speedometer reads every third tick, in three units", async () => {
  const falling = { type: "speedometer", frozen: false };
  const world = (await sandbox()).build([
    { id: "s", ...falling, pos: [0, 0, 5000] },
    { id: "axes", ...falling, pos: [0, 200, 5000], ang: [90, 0, 0], byAxis: true },
  ]);
  const speeds = Array.from({ length: 30 }, () => world.ticks(1).ports("outputs", "s").Out);
  expect(new Set(speeds).size).toBe(11);
  const { Out, MPH, KPH } = world.ports("outputs", "s");
  expect(Out).toBeCloseTo(600 * 29 * 0.015, 0);
  expect(MPH).toBeCloseTo(Out / 23.4667, 2);
  expect(KPH).toBeCloseTo(MPH * 1.609344);
  expect(world.ports("outputs", "axes").Y).toBeCloseTo(Out, 0);
});

test("a GPS gives its place, and stores, cycles through and removes others", async () => {
  const world = (await sandbox()).build([{ id: "g", type: "gps", pos: [1, 2, 30] }]);
  const pulse = (input) =>
    world.input(input, "1", "g").input(input, "0", "g").ticks(3).ports("outputs", "g");
  expect(pulse("Remove Save Position")).toMatchObject({ X: 1, Y: 2, Z: 30, "Current Memory": 0 });
  pulse("Store/Save Pos");
  world.send({ type: "place", key: "g", pose: { pos: [50, 0, 30] } });
  expect(pulse("Store/Save Pos")).toMatchObject({ Vector: [50, 0, 30], "Current Memory": 2 });
  expect(pulse("Next")).toMatchObject({ "Recall Vector": [1, 2, 30], "Current Memory": 1 });
  expect(pulse("Remove Save Position")).toMatchObject({ "Recall X": 50, "Current Memory": 1 });
});
