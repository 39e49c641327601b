import { expect, onTestFinished, test } from "vitest";
import { commandsToOpen } from "../../src/files/open-world";
import { parseWorld, worldText } from "../../src/files/world-file";
import { chipToMark, withoutStrays } from "../../src/lab/fitting";
import { markCircuit } from "../../src/lab/mark";
import { parseVectors } from "../../src/lab/vectors";
import { Session } from "../../src/sim/session";
import { chipCode, HALF_ADDER, HALF_ADDER_CHIP, HALF_ADDER_TABLE } from "./circuits";

const VECTORS = parseVectors(HALF_ADDER_TABLE);
const files = {
  "adder.txt": HALF_ADDER_CHIP,
  "partial.txt": chipCode("a b", "SUM", ""),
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

test.each([
  ["an older button of the same name", { id: "old", type: "button", name: "A" }, "are named"],
  ["a failed chip with no wires", chip("broken"), "not finished"],
])("%s does not spoil the mark", async (_, stray, error) => {
  const { world, things } = await built([stray, ...HALF_ADDER.entities], HALF_ADDER.wires);
  const mark = (work) => markCircuit({ commands: commandsToOpen(work) }, VECTORS);
  expect((await mark(world)).error).toContain(error);
  expect((await mark(withoutStrays(world, things, VECTORS))).result).toBe("pass");
});
