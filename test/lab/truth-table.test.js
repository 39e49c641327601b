import fc from "fast-check";
import { expect, test } from "vitest";
import { markCircuit } from "../../src/lab/mark";
import { cutOut } from "../../src/lab/selection";
import { bitsOf, tableAsCsv } from "../../src/lab/table";
import { truthTable } from "../../src/lab/truth-table";
import { parseVectors } from "../../src/lab/vectors";
import { Session } from "../../src/sim/session";
import {
  chipCode,
  circuitOf,
  gateLayout,
  HALF_ADDER,
  HALF_ADDER_CHIP,
  HALF_ADDER_TABLE,
  onInput,
} from "./circuits";

const tableOf = (design) => truthTable(circuitOf(design));
const csvOf = async (design) => tableAsCsv(await tableOf(design));
const inputNames = (count) => Array.from({ length: count }, (_, index) => `I${index}`);

test.each([
  ["a world", HALF_ADDER],
  ["a chip", HALF_ADDER_CHIP],
  [
    "a world that is just a chip",
    {
      files: { "a.txt": HALF_ADDER_CHIP },
      entities: [{ id: "c", type: "processor", main: "a.txt" }],
    },
  ],
  [
    "a world with other named devices",
    {
      ...HALF_ADDER,
      entities: [
        { id: "k", type: "constant", name: "Five" },
        { id: "l", type: "lamp", name: "Lamp" },
        ...HALF_ADDER.entities,
      ],
    },
  ],
])("%s has inputs and then outputs, counting up", async (_, design) => {
  const table = await tableOf(design);
  expect(tableAsCsv(table)).toBe(HALF_ADDER_TABLE);
  expect(table.notes).toEqual([]);
});

test("without buttons and indicators, constants and displays stand in", async () => {
  const entities = [
    { id: "k", type: "constant", name: "K" },
    { id: "l", type: "lamp", name: "Lamp" },
    { id: "d", type: "seven_segment", name: "Digit" },
  ];
  const wires = ["l.On", "d.B", "d.C"].map((to) => ({ from: "k.1", to }));
  expect(await csvOf({ entities, wires })).toBe("K,Lamp,Digit\n0,0,blank\n1,1,'1\n");
});

const ANSWER = "function() ports.Q = 1 - ports.A end";
test.each([
  ["a think hook", `hook.add("think", "", ${ANSWER})`],
  ["a timer", onInput(`timer.simple(0.3, ${ANSWER})`)],
  ["two timers", onInput(`timer.simple(0.2, function() timer.simple(0.2, ${ANSWER}) end)`)],
  ["a polling timer", `timer.create("", 0.25, 0, ${ANSWER})`],
])("a chip that answers in %s is waited for", async (_, body) => {
  expect(await tableOf(chipCode("A", "Q", body))).toMatchObject({
    rows: [["1"], ["0"]],
    notes: [],
  });
});

test("many inputs that change at once do not use up the wires' limits", async () => {
  const names = inputNames(11);
  const body = `local held = {} ${onInput(
    "held[name] = value local sum = 0 for _, bit in pairs(held) do sum = sum + bit end ports.Q = sum",
  )}`;
  const { rows } = await tableOf(chipCode(names.join(" "), "Q", body));
  const ones = (row) => bitsOf(row, 11).reduce((sum, bit) => sum + bit);
  expect(rows).toEqual(rows.map((_, row) => [String(ones(row))]));
});

test("any network of logic gates gives what plain arithmetic does", async () => {
  const RULES = {
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    nand: (a, b) => 1 - (a & b),
    xnor: (a, b) => 1 - (a ^ b),
  };
  const inputs = inputNames(4);
  // Taking from the latest few gates makes deep networks, whose glitches meet the limits.
  const gate = fc.tuple(
    fc.constantFrom("xor", "xor", ...Object.keys(RULES)),
    fc.nat(3),
    fc.nat(30),
  );
  const property = fc.asyncProperty(
    fc.array(gate, { minLength: 40, maxLength: 60 }),
    async (picks) => {
      const ids = [...inputs];
      const gates = {};
      for (const [kind, ...backs] of picks) {
        gates[`g${ids.length}`] = [kind, ...backs.map((back) => ids.at(-1 - (back % ids.length)))];
        ids.push(`g${ids.length}`);
      }
      const { rows, notes } = await tableOf(gateLayout(inputs, gates, { Q: ids.at(-1) }));
      const expected = rows.map((_, row) => {
        const values = Object.fromEntries(bitsOf(row, 4).map((bit, index) => [inputs[index], bit]));
        for (const [id, [kind, a, b]] of Object.entries(gates))
          values[id] = RULES[kind](values[a], values[b]);
        return [String(values[ids.at(-1)])];
      });
      expect({ rows, notes }).toEqual({ rows: expected, notes: [] });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 15, endOnFailure: true });
});

test("only the outputs that oscillate are shown so", async () => {
  const gates = {
    ring: ["nand", "Run", "ring"],
    copy: ["or", "ring"],
    held: ["or", "Run", "ring"],
  };
  const table = await tableOf(
    gateLayout(["Run"], gates, { Q: "ring", Copy: "copy", Held: "held" }),
  );
  expect(tableAsCsv(table)).toBe("Run,Q,Copy,Held\n0,1,1,1\n1,oscillates,oscillates,1\n");
  expect(table.notes).toEqual(["The outputs never settle in 1 of 2 rows."]);

  const blink = `local n = 0 hook.add("think", "", function() n = n + 1 ports.Q = n % 2 * ports.A end)`;
  expect(await csvOf(chipCode("A", "Q Still", blink))).toBe("A,Q,Still\n0,0,0\n1,oscillates,0\n");
});

test("memory is noticed", async () => {
  const gates = { q: ["nor", "R", "p"], p: ["nor", "S", "q"] };
  const { notes } = await tableOf(gateLayout(["S", "R"], gates, { Q: "q" }));
  expect(notes).toContainEqual(expect.stringContaining("has memory"));
});

test("other types of input are left out, and too many inputs are refused", async () => {
  expect(await tableOf(chipCode("Word:string A", "Q", ""))).toMatchObject({
    inputs: ["A"],
    notes: ["Word takes string values, so it is left as it is."],
  });
  await expect(tableOf(chipCode(inputNames(17).join(" "), "Q", ""))).rejects.toThrow(
    "there are 17, and the most is 16",
  );
  await expect(tableOf("print(1)")).rejects.toThrow("no outputs");
});

test("a table is valid vectors, whatever its names and values", async () => {
  const words = fc.constantFrom(
    "",
    "x",
    "007",
    "=1+1",
    "a,b;c",
    '"',
    "oscillates",
    "'",
    "1,234",
    "# a",
  );
  const text = fc.oneof(words, fc.string({ unit: "grapheme-ascii" }));
  const property = fc.asyncProperty(text, text, fc.double(), async (first, second, number) => {
    const literal = Number.isFinite(number) ? number : `${Math.sign(number) || 0} / 0`;
    const body = `ports.Text = ports.X > 0 and ${JSON.stringify(first)} or ${JSON.stringify(second)}
      ports.Wait = ${literal} ports.Place = Vector(-1 / 3, ports.X, 0)`;
    const code = chipCode("X", "Text:string Wait Place:vector", onInput(body));
    const mark = await markCircuit(circuitOf(code), parseVectors(await csvOf(code)));
    expect(mark).toMatchObject({ result: "pass", checks: 6 });
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});

test.each([
  [["x"], "A,B,Sum\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n"],
  [["x", "n"], HALF_ADDER_TABLE],
  [["A", "B", "x", "n", "Sum", "Carry"], HALF_ADDER_TABLE],
  [["loose"], "A,B,Out\n0,0,0\n0,1,1\n1,0,1\n1,1,1\n"],
])("the selection %j is cut out with the wires at its edge", async (keys, expected) => {
  const entities = [...HALF_ADDER.entities, { id: "loose", type: "gate", gate: "or" }];
  const world = { ...HALF_ADDER, entities, files: {} };
  const session = await Session.start();
  for (const command of circuitOf(world).commands) session.submit(command);
  session.step();
  const selection = keys.map((key) => session.server.world.find(key));
  expect(tableAsCsv(await truthTable(cutOut(world, session.server.entities, selection)))).toBe(
    expected,
  );
});
