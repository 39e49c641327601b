import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { open } from "wirefall";
import { folderWith } from "./command";

const ECHO = `--@server
  local names, types = { "N", "S", "V", "T", "E" }, { "normal", "string", "vector", "table", "entity" }
  wire.adjustInputs(names, types)
  wire.adjustOutputs(names, types)
  hook.add("Input", "", function(name, value) wire.ports[name] = value end)`;

async function opened(path, options) {
  const world = await open(path, options);
  onTestFinished(() => world.dispose());
  return world;
}

const chip = (code, options) =>
  opened(join(folderWith({ "main.txt": code }).cwd, "main.txt"), options);

test("values come out as they went in, in the next tick", async () => {
  const world = await chip(ECHO);
  const values = { N: -1.5, S: " two words ", V: [1, 2, 3], T: { list: [1, "b"] }, E: 1 };
  const before = world.outputs;
  for (const [name, value] of Object.entries(values)) world.setInput(name, value);
  expect(world).toMatchObject({ tick: 0, outputs: { N: 0 } });
  await world.step();
  expect(world.outputs).toEqual(values);
  expect(before.V).toEqual([0, 0, 0]);
  world.setInput("E", null);
  await world.step();
  expect(world).toMatchObject({ tick: 2, outputs: { E: null } });
});

test("a world's buttons are its inputs, and two worlds keep apart", async () => {
  const path = "chips/circuits/half-adder.wirefall";
  const [one, two] = [await opened(path), await opened(path)];
  for (const world of [one, two]) world.setInput("A", 1);
  two.act("input B 1");
  await Promise.all([one.step(3), two.step(3)]);
  expect(one.outputs).toEqual({ Sum: 1, Carry: 0 });
  expect(two.outputs).toEqual({ Sum: 0, Carry: 1 });
  expect(() => one.setInput("C", 1)).toThrow('no button "C". Its buttons are A, B.');
  expect(() => one.act("link")).toThrow('"link" needs a chip');
});

test("it gives what the command gives", async () => {
  const { cwd, wirefall } = folderWith({
    "main.txt": `--@shared
      print(math.random(1e6), #find.allPlayers())
      if SERVER then timer.simple(0.1, function() error("late") end) end`,
  });
  const world = await opened(join(cwd, "main.txt"), { seed: 7, players: 2 });
  await world.step(200);
  const { stdout } = wirefall("run", "main.txt", "--seed", "7", "--players", "2", "--json");
  const { prints, errors } = JSON.parse(stdout);
  expect([prints.length, errors.length]).toEqual([2, 1]);
  expect(world).toMatchObject({ prints, errors });
});

test("a chip's request is refused", async () => {
  const world = await chip(`--@server
    http.get("http://127.0.0.1/", function() print("fetched") end, print)`);
  await world.step(3);
  expect(world.prints[0].text).toContain("not allowed");
});

test("what cannot be done stops the step, and the world goes on", async () => {
  const world = await chip(ECHO);
  world.setInput("Missing", 1);
  await expect(world.step(5)).rejects.toThrow(/^tick 1: .*Missing/);
  await world.step(5);
  expect(world.tick).toBe(6);
  expect(() => world.act("dance")).toThrow('"dance" is not one of: input NAME VALUE');
  expect(() => world.setInput("N")).toThrow("N needs a value");
  for (const ticks of [-1, 0.5, NaN, Infinity, "1"])
    await expect(world.step(ticks)).rejects.toThrow(RangeError);
});

test("a world cannot be used in mid-step, or once disposed of", async () => {
  const world = await chip('--@server\nprint("kept")');
  const stepping = world.step(2);
  expect(() => world.dispose()).toThrow("Await it first");
  await stepping;
  world.dispose();
  await expect(world.step()).rejects.toThrow("disposed");
  expect(() => world.outputs).toThrow("disposed");
  expect(world.prints).toEqual([{ tick: 0, realm: "server", text: "kept" }]);
});

test.each([
  ["missing.txt", {}, "cannot read missing.txt"],
  [[], {}, "files"],
  ["main.txt", { players: 65 }, "players"],
  ["main.txt", { allowHost: ["127.0.0.1"] }, "allowHost"],
])("open(%j, %j) is refused", (files, options, reason) =>
  expect(open(files, options)).rejects.toThrow(reason),
);
