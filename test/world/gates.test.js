import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GATES } from "../../src/world/gates";
import { runChip, sandbox } from "../sandbox";
import { GATE_CASES } from "./gate-cases";

const gate = (id, key = "g") => ({ id: key, type: "gate", gate: id });

function nearly(value) {
  if (Array.isArray(value)) return value.map(nearly);
  return Number.isFinite(value) ? expect.closeTo(value, 9) : value;
}

test.each(Object.entries(GATE_CASES))("the gate %s", async (id, steps) => {
  const world = (await sandbox()).build([gate(id)]);
  for (const [step, [given, expected, ticks = 1]] of steps.entries()) {
    const named = Array.isArray(given)
      ? given.map((value, index) => [GATES[id].inputs[index].name, value])
      : Object.entries(given);
    world.send(
      ...named.map(([input, value]) => ({ type: "setInput", key: "g", input, text: `${value}` })),
    );
    const outputs = Object.values(world.ticks(ticks - 1).ports("outputs", "g"));
    expect(outputs.length > 1 ? outputs : outputs[0], `step ${step}`).toEqual(nearly(expected));
  }
  expect(world.refusals).toEqual([]);
});

test("every gate but the random vector has cases, and a label of its own", () => {
  expect(Object.keys(GATES).filter((id) => !(id in GATE_CASES))).toEqual(["vector_rand"]);
  const labels = Object.values(GATES).map(({ label }) => label);
  expect(new Set(labels).size).toBe(labels.length);
});

test("random gates follow the seed, and stay in range", async () => {
  const draws = async (seed) => {
    const world = (await sandbox({ seed })).build([gate("rand"), gate("vector_rand", "v")]);
    world.input("A", "5", "g").input("B", "6", "g");
    return Array.from({ length: 20 }, () =>
      ["g", "v"].map((key) => world.ticks(1).ports("outputs", key).Out),
    );
  };
  const run = await draws(1);
  expect(await draws(1)).toEqual(run);
  expect(await draws(2)).not.toEqual(run);
  expect(new Set(run.flat(2)).size).toBe(80);
  for (const [number, direction] of run) {
    expect(Math.floor(number)).toBe(5);
    expect(Math.hypot(...direction)).toBeCloseTo(1);
  }
});

test.each([
  ["AND", '"and" (And)'],
  ["d-latch", '"dlatch" (D Latch)'],
  ["multiply", '"*" (Multiply)'],
  ["constructor", ""],
])("the unknown gate %s is refused with the nearest", async (id, guess) => {
  const world = (await sandbox()).build([gate(id)]);
  expect(world.refusals).toEqual([
    expect.stringContaining(`no gate "${id}". Did you mean ${guess}`),
  ]);
});

test("a gate that becomes another starts afresh, and keeps the wires that fit", async () => {
  const world = (await sandbox()).build([{ id: "c", type: "constant", values: [3] }, gate("+")], {
    "g.A": "c.1",
    "g.C": "c.1",
  });
  expect(world.ports("outputs", "g")).toEqual({ Out: 6 });
  world.send({ type: "configure", key: "g", settings: { gate: "negate" } });
  expect(world.ports("outputs", "g")).toEqual({ Out: -3 });
  expect(world.entity("g").wires.map(({ input }) => input)).toEqual(["A"]);
});

const SPAWN = `--@server
--@dialect starfallex
local function gate(action)
  return prop.createSent(Vector(), Angle(), "gmod_wire_gate", true, action and { action = action })
end
`;

async function printedWithGates(code) {
  const world = await runChip(SPAWN + code);
  return [...world.printed, ...world.errors];
}

test("a chip spawns gates, wires them and reads them through wirelinks", async () => {
  const printed = await printedWithGates(`
    local inverter, adder = gate("not"), gate()
    wire.create(adder, inverter, "A", "Out")
    local link = wire.getWirelink(adder)
    print(link.Out)
    link.B = 4
    print(link.Out)
    gate("xorr")`);
  expect(printed).toEqual(["1", "5", expect.stringContaining('Did you mean "xor"')]);
});

test("a RAM's cells are those that its ports reach", async () => {
  const printed = await printedWithGates(`
    local ram = wire.getWirelink(gate("ram8"))
    for address = -1, 20 do ram[address] = address + 100 end
    ram.AddrRead = 7
    print(ram.Out .. " " .. ram[0] .. " " .. ram[8] .. " " .. ram[-1])
    print(wire.getWirelink(gate("and"))[0])`);
  expect(printed).toEqual(["107 100 0 0", expect.stringContaining("does not have ReadCell")]);
});

test("strings pass into cells, one at a time, and out of them", async () => {
  const printed = await printedWithGates(`
    local from, to = wire.getWirelink(gate("string_to_memory")), wire.getWirelink(gate("string_from_memory"))
    from.A = "hé"
    from.A = "next"
    while from[0] == 1 do
      for cell = 1, from[1] + 1 do to[cell] = from[cell] end
      to[0], from[0] = 1, 0
      print(to.Out)
    end`);
  expect(printed).toEqual(["hé", "next"]);
});

test("the reference lists every gate as it is declared", () => {
  const ports = (specs) =>
    specs
      .map(({ name, type }, index) =>
        type === "normal" || type === specs[index + 1]?.type ? name : `${name} (${type})`,
      )
      .join(", ")
      .replace("A, B, C, D, E, F, G, H", "A–H");
  const declared = Object.values(GATES).map(({ category, id, label, inputs, outputs, doc }) => [
    category,
    `\`${id}\``,
    label,
    `${ports(inputs)} → ${ports(outputs)}`.trim(),
    doc,
  ]);
  const listed = readFileSync("docs/gates.md", "utf8")
    .split(/^### /m)
    .flatMap((section) =>
      (section.match(/^\| `.*/gm) ?? []).map((row) => [
        section.split("\n")[0],
        ...row
          .split("|")
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ]),
    );
  expect(listed).toEqual(declared);
});
