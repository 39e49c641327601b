import ELK from "elkjs/lib/elk.bundled.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrange } from "../../src/ui/schematic/arrange";
import { circuitOf, MAX_LINKS, MAX_PARTS } from "../../src/ui/schematic/circuit";
import { briefly } from "../../src/ui/schematic/pin-view";
import { figureOf } from "../../src/ui/schematic/symbols";
import { DEVICES } from "../../src/world/devices";
import { GATES } from "../../src/world/gates";
import { sandbox } from "../sandbox";

const elk = new ELK();

const gate = (id, kind) => ({ id, type: "gate", gate: kind });
const button = (id) => ({ id, type: "button", toggle: true });
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const build = async (entities, wires) => (await sandbox()).build(entities, wires);
const circuitIn = (world, centre) => circuitOf(world.session.server.entities, centre);
const keysOf = ({ parts }) => parts.map(({ key }) => key);

/** Spare ones are in brackets. */
function pinsOf(world, key, side) {
  const { pins } = circuitIn(world).parts.find((part) => part.key === key);
  const names = pins
    .filter((pin) => pin.side === side)
    .map(({ name, isSpare }) => (isSpare ? `(${name})` : name));
  return names.join(" ");
}

describe("the circuit", () => {
  test.each([
    ["and", "", "A B (C)"],
    ["and", "E", "A (B) E"],
    ["or", "ABD", "A B (C) D"],
    ["xor", "ABCDEFGH", "A B C D E F G H"],
    ["dlatch", "", "Data Clk"],
    ["select", "C", "Choice A B C (D)"],
  ])("%s, wired at '%s', shows %s", async (kind, wired, expected) => {
    const wires = Object.fromEntries([...wired].map((input) => [`g.${input}`, "a.Out"]));
    const world = await build([button("a"), gate("g", kind)], wires);
    expect(pinsOf(world, "g", "input")).toBe(expected);
  });

  test("has a chip's ports, and a thing with none only once it is wired", async () => {
    const world = await build([{ id: "crate", type: "prop" }]);
    world.run(`--@server\nwire.adjustInputs({ "Target" }, { "entity" })`).ticks(2);
    expect(keysOf(circuitIn(world))).toEqual(["chip"]);
    world.wire("crate.entity", "chip.Target");
    expect(pinsOf(world, "crate", "output")).toBe("entity (wirelink)");
    expect(circuitIn(world).links).toEqual([
      { from: "output:crate.entity", to: "input:chip.Target" },
    ]);
  });

  test("is the same when only values change", async () => {
    const world = await build([button("a"), gate("n", "not")], { "n.A": "a.Out" });
    const before = circuitIn(world);
    world.send({ type: "use", key: "a", isPressed: true });
    expect(world.ports("outputs", "n")).toEqual({ Out: 0 });
    expect(circuitIn(world)).toEqual(before);
  });

  test("is cut down to what is nearest the centre, and marks where it was cut", async () => {
    const wires = Object.fromEntries(numbered(499, (at) => [`n${at + 1}.A`, `n${at}.Out`]));
    const world = await build(
      numbered(500, (at) => gate(`n${at}`, "not")),
      wires,
    );
    const circuit = circuitIn(world, "n300");
    const first = 300 - MAX_PARTS / 2;
    expect(keysOf(circuit)).toEqual(numbered(MAX_PARTS, (at) => `n${first + at}`));
    expect(circuit.total).toBe(500);
    const cut = circuit.parts.flatMap(({ pins }) => pins).filter(({ leadsAway }) => leadsAway);
    expect(cut.map(({ id }) => id)).toEqual([
      `input:n${first}.A`,
      `output:n${first + MAX_PARTS - 1}.Out`,
    ]);
  });

  test("is cut down when it has too many wires", async () => {
    const wires = numbered(100, (at) => [..."ABCDEFGH"].map((to) => [`g${at}.${to}`, "a.Out"]));
    const gates = numbered(100, (at) => gate(`g${at}`, "or"));
    const world = await build([button("a"), ...gates], Object.fromEntries(wires.flat()));
    expect(circuitIn(world).links).toHaveLength(MAX_LINKS);
  });
});

describe("the plan", () => {
  test("has a symbol for every gate and device, with no two pins in one place", async () => {
    const specs = [
      ...Object.keys(GATES).map((kind, at) => gate(`g${at}`, kind)),
      ...Object.keys(DEVICES).map((type) => ({ id: type, type })),
    ];
    const world = await build(specs);
    const parts = specs.flatMap(({ id }) => circuitOf(new Map([[0, world.entity(id)]])).parts);
    expect(parts.length).toBeGreaterThan(Object.keys(GATES).length);
    for (const { pins, part } of parts.map(figureOf)) {
      const places = pins.filter(({ isSpare }) => !isSpare).map(({ tip }) => `${tip.x} ${tip.y}`);
      expect(new Set(places).size, part.caption).toBe(places.length);
    }
  });

  test("keeps inputs on the left and outputs on the right, in order, though wires cross", async () => {
    const indicators = ["q", "r"].map((id) => ({ id, type: "indicator" }));
    const world = await build([...indicators, gate("n", "not"), button("a"), button("b")], {
      "r.A": "a.Out",
      "q.A": "b.Out",
    });
    const [q, r, n, a, b] = (await arrange(elk, circuitIn(world))).figures;
    expect(Math.max(a.x, b.x)).toBeLessThan(n.x);
    expect(Math.min(q.x, r.x)).toBeGreaterThan(n.x);
    expect(a.y).toBeLessThan(b.y);
    expect(q.y).toBeLessThan(r.y);
  });

  test("keeps gates in their places while a half adder is wired", async () => {
    const indicators = ["q", "r"].map((id) => ({ id, type: "indicator" }));
    const gates = [gate("x", "xor"), gate("n", "and")];
    const world = await build([...gates, button("a"), button("b"), ...indicators]);
    const wires = { "x.A": "a", "x.B": "b", "n.A": "a", "n.B": "b", "q.A": "x", "r.A": "n" };
    for (const [to, from] of Object.entries(wires)) {
      const [xor, and] = (await arrange(elk, circuitIn(world.wire(`${from}.Out`, to)))).figures;
      expect(xor.y, to).toBeLessThan(and.y);
    }
  });

  test("joins pin to pin with level and upright lines, whatever loops there are", async () => {
    const specs = [
      ...["a", "b"].map(button),
      ...["and", "xor", "not", "dlatch", "if"].map((kind) => gate(kind, kind)),
      { id: "q", type: "indicator" },
    ];
    const world = await build(specs);
    const ends = (side) =>
      specs.flatMap(({ id }) => world.entity(id)[side].map(({ name }) => `${id}.${name}`));
    const wire = fc.tuple(fc.constantFrom(...ends("inputs")), fc.constantFrom(...ends("outputs")));
    const property = fc.asyncProperty(fc.array(wire, { maxLength: 14 }), async (wires) => {
      world.send(...specs.map(({ id }) => ({ type: "remove", key: id })));
      const circuit = circuitIn(world.build(specs, Object.fromEntries(wires)));
      const { figures, routes } = await arrange(elk, circuit);
      const tips = new Map(
        figures.flatMap(({ x, y, pins }) =>
          pins.map(({ id, tip }) => [id, { x: x + tip.x, y: y + tip.y }]),
        ),
      );
      expect(routes).toHaveLength(new Map(wires).size);
      for (const { from, to, points } of routes) {
        expect([points[0], points.at(-1)]).toMatchObject([tips.get(from), tips.get(to)]);
        const isSlanted = ({ x, y }, at) => x !== points[at].x && y !== points[at].y;
        expect(points.slice(1).filter(isSlanted)).toEqual([]);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test.each([
  [1, 3, "1"],
  [Math.PI, 6, "3.1416"],
  [-1234.56, 6, "-1235"],
  [12345678, 6, "1e7"],
  [-Infinity, 6, "-∞"],
  [NaN, 3, "NaN"],
  ["a long message", 8, '"a lon…"'],
])("%s fits in %i characters as %s", (value, length, expected) => {
  expect(briefly(value, length)).toBe(expected);
});

test("a flip-flop stands after the logic for its next state, and before what only reads it", async () => {
  const world = await build([gate("bit", "latch"), gate("next", "not"), gate("reader", "not")], {
    "next.A": "bit.Out",
    "bit.Data": "next.Out",
    "reader.A": "bit.Out",
  });
  const { figures } = await arrange(elk, circuitIn(world));
  const leftToRight = figures.sort((a, b) => a.x - b.x).map(({ part }) => part.key);
  expect(leftToRight).toEqual(["next", "bit", "reader"]);
});
