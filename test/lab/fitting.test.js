import { expect, onTestFinished, test } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { commandsToOpen } from "../../src/files/open-world";
import { parseWorld, worldText } from "../../src/files/world-file";
import { chipToMark, withoutStrays } from "../../src/lab/fitting";
import { markCircuit } from "../../src/lab/mark";
import { parseVectors } from "../../src/lab/vectors";
import { Session } from "../../src/sim/session";
import { classroom } from "../room/harness";
import { chipCode, HALF_ADDER, HALF_ADDER_CHIP, HALF_ADDER_TABLE } from "./circuits";

const VECTORS = parseVectors(HALF_ADDER_TABLE);
const files = {
  "adder.txt": HALF_ADDER_CHIP,
  "partial.txt": chipCode("In", "SUM", ""),
  "other.txt": chipCode("In", "Out", ""),
  "broken.txt": "--@server\nerror('not finished')",
};
const chip = (id, name = id) => ({ id, type: "processor", main: `${name}.txt` });

async function built(entities, wires = []) {
  const world = parseWorld(worldText({ files, entities, wires }));
  const session = await Session.start({});
  onTestFinished(() => session.dispose());
  for (const command of commandsToOpen(world)) session.submit(command);
  session.step();
  const things = [...session.server.entities.values()].filter(({ type }) => type !== "player");
  return { world, things };
}

test.each([
  ["the chip with the most of the ports", [chip("adder"), chip("partial"), chip("other")], "adder"],
  ["the newest of equals", [chip("first", "adder"), chip("second", "adder")], "second"],
  ["a chip with some of them, in any case", [chip("partial"), chip("other")], "partial"],
  ["no chip that has none of them", [chip("other")], undefined],
  ["the devices, where they have as many", [...HALF_ADDER.entities, chip("adder")], undefined],
  ["the chip, where they have fewer", [HALF_ADDER.entities[0], chip("adder")], "adder"],
])("a student is marked on %s", async (_, entities, key) => {
  expect(chipToMark((await built(entities)).things, VECTORS)?.key).toBe(key);
});

const mark = (work) => markCircuit({ commands: commandsToOpen(work) }, VECTORS);

test("a failed chip with no wires does not spoil the mark", async () => {
  const { world, things } = await built([chip("broken"), ...HALF_ADDER.entities], HALF_ADDER.wires);
  expect((await mark(world)).error).toContain("not finished");
  expect((await mark(withoutStrays(world, things))).result).toBe("pass");
});

test("loading an answer from the shared area earns no mark", async () => {
  const room = await classroom();
  const [teacher, student] = room.gather(1);
  const bundle = bundleChip(memorySource(files), "adder.txt");
  teacher.ask({ kind: "publish", bundle, chipKind: "processor" });
  student.ask({ kind: "load", shared: 1, key: "loaded", near: { pos: [0, 0, 0], ang: [0, 0, 0] } });
  room.seconds(0.5);
  const world = parseWorld(teacher.ask({ kind: "work", player: 2 }).world);
  const things = [...teacher.client.entities.values()].filter(({ key }) => key === "loaded");
  expect((await mark(world)).result).toBe("pass");
  expect(chipToMark(things, VECTORS)).toBeUndefined();
  expect((await mark(withoutStrays(world, things))).result).toBe("error");
});
