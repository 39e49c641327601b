import fc from "fast-check";
import { expect, test } from "vitest";
import { demoWorld } from "../../src/ui/demo";
import { commandsToOpen } from "../../src/files/open-world";
import { anglesOfQuaternion, basisOf, quaternionOf } from "../../src/world/geometry";
import { sandbox } from "../sandbox";

const crate = (id, pos, more) => ({ id, type: "prop", pos, ...more });
const heightOf = (world, key) => Math.round(world.entity(key).pos[2]);
const steer = (stride) => ({
  type: "steer",
  aim: [0, 180, 0],
  stride: { forward: 0, left: 0, run: false, jump: false, ...stride },
});

test("props fall and stack, and drop when their support is deleted", async () => {
  const world = (await sandbox())
    .build([crate("low", [0, 0, 50]), crate("high", [0, 0, 200])])
    .seconds(5);
  expect([heightOf(world, "low"), heightOf(world, "high")]).toEqual([20, 60]);
  expect(heightOf(world.send({ type: "remove", key: "low" }).seconds(2), "high")).toBe(20);
});

test("a frozen or held prop stays in the air", async () => {
  const world = (await sandbox()).build([
    crate("frozen", [0, 0, 99], { frozen: true }),
    crate("held", [99, 0, 20]),
  ]);
  world.send({ type: "place", key: "held", pose: { pos: [99, -99, 80] }, isHeld: true }).seconds(1);
  expect([heightOf(world, "frozen"), heightOf(world, "held")]).toEqual([99, 80]);
  world
    .send(
      { type: "freeze", key: "frozen", frozen: false },
      { type: "place", key: "held", pose: {} },
    )
    .seconds(3);
  expect([heightOf(world, "frozen"), heightOf(world, "held")]).toEqual([20, 20]);
});

test("a chip's NaN or huge numbers do not damage the world", async () => {
  const world = (await sandbox()).build([crate("box", [300, 0, 90])]);
  world.run(`local me = ents.self() me:setFrozen(false)
    me:setPos(Vector(0 / 0, 1e30, 50)) me:setAngles(Angle(1 / 0)) me:setVelocity(Vector(0 / 0, -1e30, 0))`);
  world.seconds(3);
  expect(world.entity().pos.every(Number.isFinite)).toBe(true);
  expect(heightOf(world, "box")).toBe(20);
});

test("a player walks at 200 units a second, and stops at a wall", async () => {
  const world = await sandbox();
  world.send({ type: "place", key: "player:1", pose: { pos: [400, 0, 0] } });
  world
    .build([crate("wall", [0, 0, 20], { frozen: true })])
    .send(steer({ forward: 1 }))
    .ticks(99);
  expect(world.entity("player:1").pos[0]).toBeCloseTo(100, -1);
  expect(world.seconds(2).entity("player:1").pos[0]).toBeCloseTo(36.5, 0);
});

test("a walk over open ground never falters, in any direction", async () => {
  const world = (await sandbox()).ticks(1);
  for (let yaw = 0; yaw < 360; yaw += 45) {
    world.send({ ...steer({ forward: 1 }), aim: [0, yaw, 0] });
    for (let tick = 0; tick < 150; tick++) {
      const [x, y] = world.entity("player:1").pos;
      const [nextX, nextY] = world.ticks(1).entity("player:1").pos;
      expect(Math.hypot(nextX - x, nextY - y)).toBeCloseTo(3, 1);
    }
  }
});

test("a player climbs a step, and comes down from it", async () => {
  const world = await sandbox();
  world.send({ type: "place", key: "player:1", pose: { pos: [200, 0, 0] } });
  world.build([crate("step", [0, 0, -6], { frozen: true })]).send(steer({ forward: 1 }));
  const heights = Array.from({ length: 120 }, () => world.ticks(1).entity("player:1").pos[2]);
  expect(Math.round(Math.max(...heights))).toBe(14);
  expect(heights.at(-1)).toBe(0);
  expect(world.entity("player:1").pos[0]).toBeLessThan(-100);
});

test("a player jumps and lands", async () => {
  const world = (await sandbox())
    .ticks(1)
    .send(steer({ jump: true }))
    .send(steer({}))
    .seconds(0.35);
  expect(heightOf(world, "player:1")).toBeGreaterThan(40);
  expect(heightOf(world.seconds(1), "player:1")).toBe(0);
});

test("the demo settles into a stack, and its button reaches the screen", async () => {
  const world = (await sandbox()).send(...commandsToOpen(demoWorld())).seconds(6);
  expect([heightOf(world, "crate3"), heightOf(world, "block1")]).toEqual([60, 92]);
  expect(world.texts).toEqual(["Wirefall", "Press the red button"]);
  expect(world.use("button").texts).toEqual(["Wirefall", "Power is on"]);
  expect(world.log.filter(({ kind }) => kind !== "print")).toEqual([]);
});

test("angles survive the trip through a quaternion", () => {
  const degrees = fc.integer({ min: -24, max: 24 }).map((step) => step * 15);
  const check = (angles) => {
    const [before, after] = [angles, anglesOfQuaternion(quaternionOf(angles))].map((one) =>
      Object.values(basisOf(one)).flat(),
    );
    return before.every((part, index) => Math.abs(part - after[index]) < 1e-6);
  };
  fc.assert(fc.property(fc.tuple(degrees, degrees, degrees), check), { seed: 1, numRuns: 1000 });
});
