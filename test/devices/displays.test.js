import { expect, test } from "vitest";
import { glowOf } from "../../src/world/devices/indicator";
import { beamOf } from "../../src/world/devices/lamp";
import { bulbOf } from "../../src/world/devices/light";
import { readingsOf } from "../../src/world/devices/number-screen";
import { segmentLevels } from "../../src/world/devices/seven-segment";
import { noticeOf } from "../../src/world/devices/text-screen";
import { sandbox } from "../sandbox";

/** A device whose inputs are each wired to a constant. */
async function fed(spec, inputs = {}) {
  const names = Object.keys(inputs);
  const constants = names.map((id) => ({ id, type: "constant", values: [inputs[id]] }));
  const wires = Object.fromEntries(names.map((name) => [`it.${name}`, `${name}.1`]));
  const world = (await sandbox()).build([{ id: "it", ...spec }, ...constants], wires);
  expect(world.refusals).toEqual([]);
  return world.entity("it");
}

test.each([
  [{}, 0, [255, 0, 0]],
  [{}, 7, [0, 255, 0]],
  [{ low: 10, high: 20, lowColor: [0, 0, 0], highColor: [0, 0, 200] }, 15, [0, 0, 100]],
  [{ low: 1, high: 1 }, 1, [255, 0, 0]],
])("an indicator with %j shows %d as %j", async (settings, A, color) => {
  expect(glowOf(await fed({ type: "indicator", ...settings }, { A })).color).toEqual(color);
});

test("each segment follows its own input", async () => {
  const display = await fed({ type: "seven_segment" }, { B: 1, C: 9, D: -1, G: 0.5 });
  expect(segmentLevels(display)).toEqual([0, 1, 1, 0, 0, 0, 0.5]);
});

test.each([
  ["plain", 0.1 + 0.2, "0.3"],
  ["whole", -1.5, "-2"],
  ["grouped", 1234567.5, "1,234,567.5"],
  ["time", 3723.9, "01:02:03"],
])("a number screen in the %s format shows %d as %s", async (format, A, text) => {
  const screen = await fed({ type: "number_screen", format, single: true, titleA: "Score" }, { A });
  expect(readingsOf(screen)).toEqual([{ title: "Score", text }]);
});

test("a text screen shows its own text until a string is wired in", async () => {
  const spec = { type: "text_screen", text: "Closed<br>today" };
  expect(noticeOf(await fed(spec)).text).toBe("Closed\ntoday");
  expect(noticeOf(await fed(spec, { String: "" })).text).toBe("");
  const wired = await fed(spec, { String: "x".repeat(2000), BGColor: { vector: [999, -1, 7] } });
  expect(noticeOf(wired)).toMatchObject({ text: "x".repeat(1024), background: [255, 0, 7] });
});

test.each([
  [{}, { isOn: false }],
  [{ On: 1 }, { isOn: true, color: [255, 255, 255] }],
  [{ Red: 200 }, { isOn: true, color: [200, 0, 0] }],
  [
    { On: 0, Red: 200, SpriteSize: 1e9 },
    { isOn: false, spriteSize: 256 },
  ],
])("a light given %j", async (inputs, bulb) => {
  expect(bulbOf(await fed({ type: "light" }, inputs))).toMatchObject(bulb);
});

test("a lamp's inputs override its settings", async () => {
  const spec = { type: "lamp", startOn: true, fov: 30, brightness: 2 };
  const lamp = await fed(spec, { FOV: 60, Texture: "effects/flashlight/soft" });
  expect(beamOf(lamp)).toMatchObject({ isOn: true, fov: 60, brightness: 2 });
});

test("a constant can have the output names of old saves", async () => {
  const constant = await fed({ type: "constant", values: [4, "a"], legacyNames: true });
  expect(constant.outputs.map(({ name, value }) => `${name}=${value}`)).toEqual([
    "Value1=4",
    "Value2=a",
  ]);
});
