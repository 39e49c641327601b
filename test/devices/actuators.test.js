import { expect, test } from "vitest";
import { DEVICES } from "../../src/world/devices";
import { sandbox } from "../sandbox";

const PLATE = "models/hunter/plates/plate2x2.mdl";
const WHEELS = ["a", "b", "c", "d"];

const build = async (entities, constraints) =>
  (await sandbox()).send({ type: "build", layout: { entities, wires: [], constraints } });

test("a thruster accelerates what it is welded to by force over mass, until it is cut", async () => {
  const world = await build(
    [
      { id: "plate", type: "prop", model: PLATE, pos: [-500, 0, 1000] },
      { id: "t", type: "thruster", pos: [-500, 0, 985], force: 500 },
    ],
    [{ type: "weld", between: ["t", "plate"] }],
  );
  const [plate, thruster] = [world.entity("plate"), world.entity("t")];
  const acceleration = (input) => {
    const before = world.input("A", input, "t").ticks(2).entity("plate").vel[2];
    return (world.ticks(20).entity("plate").vel[2] - before) / 0.3;
  };
  const perInput = (50 * 500) / (plate.mass + thruster.mass);
  expect(acceleration("2")).toBeCloseTo(2 * perInput - 600, -1);
  expect(acceleration("0")).toBeCloseTo(-600, -1);
  expect(acceleration("-1")).toBeCloseTo(-perInput - 600, -1);
});

/** The wheels face outwards, and two of the axes name the plank first. */
async function cart() {
  const wheels = WHEELS.map((id, index) => {
    const side = index % 2 ? 1 : -1;
    const pos = [-1000 + (index < 2 ? 40 : -40), 56 * side, 18];
    return { id, type: "wheel", pos, ang: [0, 0, 90 * side] };
  });
  const axes = wheels.map(({ id, pos: [x, y] }, index) =>
    index < 2
      ? { type: "axis", between: [id, "plank"] }
      : { type: "axis", between: ["plank", id], at: [x + 1000, y, 0], direction: [0, 1, 0] },
  );
  const plank = { id: "plank", type: "prop", model: PLATE, pos: [-1000, 0, 18] };
  const world = await build([plank, ...wheels], axes);
  const setAll = (input, text) =>
    world.send(...WHEELS.map((key) => ({ type: "setInput", key, input, text })));
  return { world, setAll, plank: world.entity("plank") };
}

test("a cart of a plank and four wheels drives straight, coasts, brakes and reverses", async () => {
  const { world, setAll, plank } = await cart();
  const topSpeed = 2 * 2 * Math.PI * 18;
  world.seconds(3);
  setAll("A: Go", "1").seconds(2);
  expect(plank.vel[0] / topSpeed).toBeCloseTo(1, 1);
  expect(Math.abs(plank.pos[1])).toBeLessThan(10);
  expect(plank.pos[2]).toBeCloseTo(18, 0);

  setAll("A: Go", "0").seconds(0.5);
  expect(plank.vel[0]).toBeGreaterThan(topSpeed / 2);
  setAll("B: Break", "100").seconds(0.7);
  expect(Math.abs(plank.vel[0])).toBeLessThan(2);

  setAll("B: Break", "0");
  setAll("C: SpeedMod", "-50");
  for (const key of WHEELS) world.use(key);
  setAll("A: Go", "1").seconds(2);
  expect(plank.vel[0] / topSpeed).toBeCloseTo(-0.5, 1);
});

test.each(["0/0", "math.huge", "-1e30"])(
  "%s at every input of every device leaves the world whole",
  async (value) => {
    const { world } = await cart();
    const types = Object.keys(DEVICES).filter((type) => DEVICES[type].ports && type !== "wheel");
    const entities = types.map((type, index) => ({ id: type, type, pos: [500, 150 * index, 150] }));
    const carried = { id: "carried", type: "thruster", pos: [-1000, 0, 40], ang: [0, 0, 0] };
    const constraints = [{ type: "weld", between: ["carried", "plank"] }];
    world.send({
      type: "build",
      layout: { entities: [...entities, carried], wires: [], constraints },
    });
    const keys = [...types, ...WHEELS, "carried"];
    world.run(`--@server
      local bad = ${value}
      for _, id in ipairs({ ${keys.map((key) => world.entity(key).id)} }) do
        local link = entity(id):getWirelink()
        for _, name in ipairs(link:inputs()) do
          local values = { NORMAL = bad, VECTOR = Vector(bad, bad, bad) }
          local value = name == "A: Go" and 1 or values[link:inputType(name)]
          if value then link[name] = value end
        end
      end`);
    world.seconds(1);
    expect(world.errors).toEqual([]);
    for (const { key, pos, vel } of [...keys, "plank"].map((key) => world.entity(key))) {
      expect([...pos, ...vel].every(Number.isFinite), key).toBe(true);
      expect(pos[2], key).toBeGreaterThan(-5);
    }
    expect(world.ports("outputs", "ranger").Dist).not.toBeNaN();
    world.build([{ id: "crate", type: "prop", pos: [-3000, 0, 100] }]).seconds(1);
    expect(world.entity("crate").pos[2]).toBeCloseTo(20, 0);
  },
);

test("a speaker holds a tone, follows its pitch, and ends when it is deleted", async () => {
  const world = await build([{ id: "s", type: "speaker" }]);
  expect(world.input("A", "1", "s").frame.sounds).toMatchObject([
    { path: "synth/square.wav", starts: true, loops: true, pitch: 1, pos: world.entity("s").pos },
  ]);
  expect(world.ticks(31).frame.sounds).toEqual([]);
  expect(world.ticks(1).frame.sounds).toMatchObject([{ starts: false, ends: false }]);
  expect(world.input("PitchRelative", "9", "s").frame.sounds).toMatchObject([
    { starts: false, pitch: 2.55 },
  ]);
  expect(world.input("Sample", "4", "s").frame.sounds).toMatchObject([
    { starts: true, path: "synth/sine.wav" },
  ]);
  expect(world.input("Toggle", "1", "s").frame.sounds).toMatchObject([{ ends: true }]);
  world.input("Play", "1", "s");
  expect(world.send({ type: "remove", key: "s" }).frame.sounds).toMatchObject([{ ends: true }]);
});

test("a speaker plays a named sound once", async () => {
  const world = await build([{ id: "s", type: "speaker", sound: "buttons/button1.wav" }]);
  expect(world.input("A", "1", "s").ports("outputs", "s")).toEqual({ Duration: 0.15, Playing: 1 });
  expect(world.seconds(0.2).ports("outputs", "s").Playing).toBe(0);
});
