import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { EXHIBITS } from "../src/ui/gallery/exhibits";
import { basisOf, length, subtract } from "../src/world/geometry";
import { VERTEX } from "../src/world/looks";
import { sandbox } from "./sandbox";

/** Starts a gallery chip. The test fails if the chip does, or if it needs a hint. */
async function open(name, options) {
  const world = await sandbox(options);
  world.run(readFileSync(`chips/gallery/${name}.txt`, "utf8")).ticks(3);
  onTestFinished(() => {
    expect([...world.errors, ...world.hints, ...world.lines("unsupported")]).toEqual([]);
  });
  return world;
}

const point = (world, x, y) => world.send({ type: "point", at: { key: "chip", x, y } });
const click = (world, x, y) => point(world, x, y).use("screen1");
const rgb = (text) => text.split(",").map(Number);

const made = (world, type) =>
  [...world.session.server.entities.values()].filter(
    (entity) => entity.type === type && entity.creator === world.entity().id,
  );

test("every chip is on show, with a title and a line", () => {
  expect(EXHIBITS.map(({ file }) => file).sort()).toEqual(readdirSync("chips/gallery").sort());
  for (const { file, title, summary } of EXHIBITS) {
    expect(title).not.toBe(file);
    expect(summary).toMatch(/^[A-Z].{20,90}\.$/);
  }
});

describe("bricks", () => {
  const PADDLE = "240,244,255";

  test("the paddle follows the pointer, and a click serves a ball that scores", async () => {
    const world = await open("bricks");
    const pixel = point(world, 100, 400).pixels();
    expect([pixel(100, 474), pixel(256, 474)]).toEqual([PADDLE, "13,16,32"]);
    expect(world.seconds(1).texts).toEqual(expect.arrayContaining(["Score 0", "Click to serve"]));
    expect(click(world, 256, 400).seconds(1).texts).toEqual(["Score 10", "Level 1"]);
  });

  test("three misses end the game, and a click starts another", async () => {
    const world = await open("bricks");
    for (let turn = 0; turn < 20 && !world.texts.includes("Game over"); turn++) {
      point(click(world, 256, 400), 0, 400).seconds(2);
    }
    expect(world.texts).toContain("Game over");
    expect(click(world, 256, 400).texts).toContain("Score 0");
  });
});

test("the ray tracer takes many frames, and ends with a red ball under a blue sky", async () => {
  const world = await open("ray-tracer");
  let frames = 0;
  for (; world.texts.length > 0 && frames < 1500; frames++) world.ticks(1);
  expect([frames > 20, world.texts]).toEqual([true, []]);
  const pixel = world.pixels();
  const [ball, sky] = [rgb(pixel(85, 290)), rgb(pixel(256, 10))];
  expect(ball[0]).toBeGreaterThan(1.5 * ball[2]);
  expect(sky[2]).toBeGreaterThan(1.5 * sky[0]);
});

test("the clock's hands tell the time", async () => {
  const world = await open("clock", { startTime: Date.UTC(2024, 0, 1, 15, 30, 13) / 1000 });
  world.seconds(2.1);
  const hands = made(world, "hologram")
    .slice(-6)
    .filter((_, index) => index % 2 === 1);
  const clockwise = hands.map(({ ang }) => {
    const [, right, up] = basisOf(ang).up;
    return Math.round((Math.atan2(right, up) * 180) / Math.PI + 360) % 360;
  });
  expect(clockwise).toEqual([105, expect.closeTo(181.5, -0.1), 90]);
});

test("the radar shows a prop ahead above its centre, until it leaves", async () => {
  const world = await open("radar");
  const [x, y] = world.entity("player:1").pos;
  const [centreX, centreY] = [1280 - 108, 148];
  expect(world.texts).toContain("1 in range");
  world.build([{ id: "crate", type: "prop", pos: [x - 375, y, 20] }]).seconds(0.3);
  expect(world.texts).toContain("2 in range");
  const [red, , blue] = rgb(world.pixels(1280, 720)(centreX, centreY - 63));
  expect(red).toBeGreaterThan(blue);
  expect(world.send({ type: "remove", key: "crate" }).ticks(1).texts).toContain("1 in range");
});

test("the crate holds its height, comes back upright, and obeys its input", async () => {
  const world = await open("hover");
  const [crate] = made(world, "prop");
  const missFrom = (height) =>
    length(subtract(subtract(crate.pos, world.entity().pos), [0, 0, height]));
  world.seconds(3);
  expect(missFrom(70)).toBeLessThan(1);
  world.send({ type: "place", key: crate.key, pose: { pos: [-80, -90, 60], ang: [50, 0, 30] } });
  world.input("Height", "120").seconds(3);
  expect(missFrom(120)).toBeLessThan(1);
  expect(basisOf(crate.ang).up[2]).toBeGreaterThan(0.99);
  expect(world.ports("outputs").Altitude).toBeCloseTo(120, -0.3);
  world.send({ type: "remove", key: crate.key }).ticks(2);
  expect(made(world, "hologram")).toEqual([]);
});

test("the pendulums swing, and the shorter ones more often", async () => {
  const world = (await open("pendulums")).seconds(2);
  const balls = made(world, "prop");
  const crossings = balls.map(() => 0);
  for (let tick = 0; tick < 400; tick++) {
    const before = balls.map(({ pos }) => pos[0]);
    world.ticks(1);
    balls.forEach(({ pos }, index) => (crossings[index] += pos[0] * before[index] < 0));
  }
  expect(balls).toHaveLength(8);
  expect([crossings[0], crossings[7]]).toEqual([
    expect.closeTo(4.5, -0.1),
    expect.closeTo(6.5, -0.1),
  ]);
});

test("a line on the whiteboard reaches a player who joins later, and so does a wipe", async () => {
  const world = await open("whiteboard");
  click(world, 90, 480);
  point(click(world, 20, 20), 120, 120).seconds(0.2);
  world.send({ type: "join" });
  world.session.viewer = 2;
  expect(world.seconds(0.5).pixels()(70, 70)).toBe("232,72,85");
  expect(click(world, 440, 480).seconds(0.2).pixels()(70, 70)).toBe("250,249,244");
});

test("the island is a mesh with a sea and hills, and using the chip grows another", async () => {
  const world = await open("island");
  const meshNow = () => world.frame.sights.locals.find(({ mesh }) => mesh).mesh;
  const first = meshNow();
  const heights = new Float32Array(await first.vertices.arrayBuffer()).filter(
    (_, index) => index % VERTEX.size === VERTEX.position + 2,
  );
  expect([heights.length, Math.min(...heights)]).toEqual([36 * 36 * 6, 0]);
  expect(Math.max(...heights)).toBeGreaterThan(15);
  world.use().ticks(1);
  expect(meshNow().key).not.toBe(first.key);
});

test("the sequencer is silent until Play, and then plays the grid", async () => {
  const world = await open("sequencer");
  const pitches = (ticks) =>
    Array.from({ length: ticks }, () => world.ticks(1).frame.sounds)
      .flat()
      .filter(({ starts }) => starts)
      .map(({ pitch }) => Math.round(12 * Math.log2(pitch)));
  expect(pitches(30)).toEqual([]);
  click(world, 36, 120);
  click(world, 430, 50);
  expect(pitches(45).slice(0, 5)).toEqual([12, 0, -5, 4, 7]);
});

test("the oscilloscope shows its own signal, and then what is wired to it", async () => {
  const world = await open("oscilloscope");
  expect(world.seconds(0.2).texts[0]).toMatch(/^A {2}\+[1-4]\.\d\d$/);
  world.build([{ id: "level", type: "constant", values: [-12] }], { "chip.A": "level.1" });
  expect(world.seconds(0.5).texts.slice(0, 2)).toEqual(["A  -12.00", "±16"]);
  expect(world.pixels()(480, 148 + 72)).toBe("90,255,170");
});
