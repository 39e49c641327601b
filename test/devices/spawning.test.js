import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEVICES } from "../../src/world/devices";
import { runChip, sandbox } from "../sandbox";

const sent = (className, data) =>
  runChip(
    `--@server\nprop.createSent(Vector(0, 0, 99), Angle(), "gmod_wire_${className}", true, ${data})`,
  );

test.each([
  ["button", "{ toggle = true, value_on = 5 }", { toggle: true, on: 5, off: 0 }],
  [
    "value",
    '{ value = { { "NORMAL", "3" }, { "vector", "1,2,3" } } }',
    { values: [3, { vector: [1, 2, 3] }] },
  ],
  ["input", "{ keygroup = 33 }", { key: "w" }],
  ["keyboard", "{ AutoBuffer = false }", { autoBuffer: false }],
  ["indicator", "{ b = 9, bb = 80 }", { high: 9, highColor: [0, 255, 80], lowColor: [255, 0, 0] }],
  ["7seg", "nil", { color: [255, 0, 0] }],
  ["screen", '{ TextA = "Lap", FormatTime = true }', { titleA: "Lap", format: "time" }],
  [
    "textscreen",
    "{ textJust = 2, fgcolor = Color(1, 2, 3) }",
    { align: "right", textColor: [1, 2, 3] },
  ],
  ["light", "{ R = 0 }", { color: [0, 255, 255], startOn: true }],
  ["lamp", "{ on = true, Dist = 50 }", { startOn: true, distance: 50 }],
  ["ranger", "{ range = 20, out_pos = true }", { range: 20, outPosition: true }],
  ["speedometer", "{ z_only = true }", { byAxis: true }],
  ["gps", "{}", {}],
  ["thruster", "{ force = 10, bidir = false }", { force: 10, reversible: false }],
  ["wheel", "{ BaseTorque = 7, direction = -1 }", { torque: 7, reversed: true }],
  ["soundemitter", '{ sound = "synth/saw.wav" }', { sound: "synth/saw.wav" }],
])("createSent makes a %s from %s", async (className, data, settings) => {
  const world = await sent(className, data);
  expect(world.errors).toEqual([]);
  const made = [...world.session.server.entities.values()].at(-1);
  expect(DEVICES[made.type].className).toBe(`gmod_wire_${className}`);
  expect(made.settings).toMatchObject(settings);
});

test("createSent names the field that is wrong", async () => {
  expect((await sent("thruster", "{ force_max = 0/0 }")).errors[0]).toMatch(
    /^main.txt:2: .*force_max/,
  );
});

test("the manual has every device, field and port", async () => {
  const manual = readFileSync(new URL("../../docs/devices.md", import.meta.url), "utf8");
  const types = Object.keys(DEVICES).filter((type) => DEVICES[type].ports && type !== "gate");
  const world = (await sandbox()).build(types.map((type) => ({ id: type, type })));
  const missing = types.flatMap((type) => {
    const section = manual.split(`### \`${type}\``)[1].split("\n#")[0];
    const { inputs, outputs } = world.entity(type);
    const ports = type === "seven_segment" ? [] : [...inputs, ...outputs].map(({ name }) => name);
    const names = [...Object.keys(DEVICES[type].settings), ...ports];
    return names
      .filter((name) => !section.includes(`\`${name}\``))
      .map((name) => `${type}.${name}`);
  });
  expect(missing).toEqual([]);
});
