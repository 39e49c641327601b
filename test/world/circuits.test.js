import fc from "fast-check";
import { expect, test } from "vitest";
import { loopsInOrder } from "../../src/world/loops";
import { applyChanges } from "../../src/world/replica";
import { sandbox } from "../sandbox";

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A layout from `{ key: "gate source source…" }`, where "button" and "high" are inputs. */
function circuit(parts) {
  const [entities, wires] = [[], []];
  for (const [id, text] of Object.entries(parts)) {
    const [gate, ...sources] = text.split(" ");
    const isInput = gate === "button" || gate === "high";
    entities.push(
      isInput
        ? { id, type: "button", toggle: true, pressed: gate === "high" }
        : { id, type: "gate", gate },
    );
    for (const [at, source] of sources.entries()) {
      const [from, input = "ABCDEFGH"[at]] = source.split(">");
      wires.push({ from: `${from}.Out`, to: `${id}.${input}` });
    }
  }
  return { entities, wires };
}

const open = async (layout) => (await sandbox()).send({ type: "build", layout });
const press = (key, pressed = true) => ({ type: "configure", key, settings: { pressed } });
const outs = (world, keys) => keys.split(" ").map((key) => world.ports("outputs", key).Out);
const notices = (world) => world.lines("notice").map(({ text }) => text);
const oscillating = ({ session }) =>
  session.entities.filter((one) => one.isOscillating).map(({ key }) => key);

function hopsOf({ frame, session }) {
  const keyOf = (id) => session.server.entities.get(id).key;
  return frame.hops.map(
    ({ depth, from, to, input, before, after }) =>
      `${depth} ${keyOf(from)}>${keyOf(to)}.${input} ${before}>${after}`,
  );
}

test("gates spread a change breadth-first, glitches included", async () => {
  const world = await open(circuit({ a: "button", n: "not a", m: "not n", x: "xor a m" }));
  expect(world.frame.hops).toBeUndefined();
  world.build([{ id: "end", type: "indicator" }], { "end.A": "x.Out" });
  world.send({ type: "followHops", isOn: true }, press("a"));
  expect(hopsOf(world)).toEqual([
    "0 a>n.A 0>1",
    "0 a>x.A 0>1",
    "1 n>m.A 1>0",
    "1 x>end.A 0>1",
    "2 m>x.B 0>1",
    "3 x>end.A 1>0",
  ]);
  expect(world.ticks(1).frame.hops).toEqual([]);
});

const chipWith = (body) => `--@server
--@dialect starfallex
wire.adjustPorts({ In = "number" }, { Out = "number" })
hook.add("input", "", function(_, value) ${body} end)`;

test("a chip's wave ends before the wave that reached it goes on", async () => {
  const world = await open(circuit({ a: "button", late: "identity", n: "not", m: "not n" }));
  world.run(chipWith("wire.ports.Out = value"));
  world.wire("a.Out", "chip.In").wire("a.Out", "late.A").wire("chip.Out", "n.A");
  world.send({ type: "followHops", isOn: true }, press("a"));
  expect(hopsOf(world)).toEqual([
    "0 a>chip.In 0>1",
    "1 chip>n.A 0>1",
    "2 n>m.A 1>0",
    "0 a>late.A 0>1",
  ]);
});

test.each([
  ["gates", 4000, { type: "gate", gate: "identity" }, "A"],
  ["buttons", 2000, { type: "button", toggle: true }, "Set"],
])("a change runs down a long chain of %s in one tick", async (_, length, spec, input) => {
  const layout = circuit({ p0: "button" });
  for (const index of range(length)) {
    layout.entities.push({ id: `p${index + 1}`, ...spec });
    layout.wires.push({ from: `p${index}.Out`, to: `p${index + 1}.${input}` });
  }
  expect(outs((await open(layout)).send(press("p0")), `p${length}`)).toEqual([1]);
});

test("looking for loops does not use the stack", () => {
  const size = 100_000;
  expect(loopsInOrder([0], (node) => [(node + 1) % size])).toEqual([range(size)]);
});

const BITS = 24;

function adder(a, b) {
  const parts = { c0: "button" };
  for (const bit of range(BITS)) {
    parts[`a${bit}`] = (a >> bit) & 1 ? "high" : "button";
    parts[`b${bit}`] = (b >> bit) & 1 ? "high" : "button";
    parts[`x${bit}`] = `xor a${bit} b${bit}`;
    parts[`s${bit}`] = `xor x${bit} c${bit}`;
    parts[`g${bit}`] = `and a${bit} b${bit}`;
    parts[`p${bit}`] = `and x${bit} c${bit}`;
    parts[`c${bit + 1}`] = `or g${bit} p${bit}`;
  }
  return circuit(parts);
}

const sumIn = (world) =>
  range(BITS).reduce((sum, bit) => sum + (outs(world, `s${bit}`)[0] << bit), 0);
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

test("an adder is right when opened in any order, and a tick after any change", async () => {
  const word = fc.nat(2 ** BITS - 1);
  const layouts = fc.tuple(word, word).chain(([a, b]) => {
    const { entities, wires } = adder(a, b);
    return fc.tuple(
      fc.constant(a + b),
      fc.record({ entities: shuffled(entities), wires: shuffled(wires) }),
    );
  });
  const property = fc.asyncProperty(layouts, word, async ([sum, layout], next) => {
    const world = await open(layout);
    expect(sumIn(world)).toBe(sum % 2 ** BITS);
    const set = (name, value) =>
      range(BITS).map((bit) => press(name + bit, Boolean((value >> bit) & 1)));
    world.send(...set("a", next), ...set("b", ~next), press("c0")).ticks(1);
    expect(sumIn(world)).toBe(0);
    expect(notices(world)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 10 });
});

test("latches and flip-flops open in one state, whatever the order of their wires", async () => {
  const { entities, wires } = circuit({
    t: "toggle clock>Clk one>OnValue",
    clock: "not one",
    one: "high",
    s: "button",
    r: "button",
    q: "nor r nq",
    nq: "nor s q",
  });
  const property = fc.asyncProperty(shuffled(wires), async (order) => {
    const world = await open({ entities, wires: order });
    expect(outs(world, "t q nq")).toEqual([0, 0, 1]);
    expect(outs(world.send(press("s")).send(press("s", false)), "q nq")).toEqual([1, 0]);
    expect(notices(world)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("an output takes 8 changes in a tick, and a gate catches up in the next", async () => {
  const keys = range(9).map((index) => `b${index}`);
  const parts = Object.fromEntries(keys.map((key) => [key, "button"]));
  const world = await open(
    circuit({ ...parts, eight: `+ ${keys.slice(1).join(" ")}`, nine: "+ eight b0" }),
  );
  world.send(...keys.map((key) => press(key)));
  expect(outs(world, "eight nine")).toEqual([8, 8]);
  expect(outs(world.ticks(1), "eight nine")).toEqual([8, 9]);
  expect([...oscillating(world), ...notices(world)]).toEqual([]);
});

test("edits do not use up the limits", async () => {
  const world = await open(circuit({ on: "high", off: "button", n: "not", m: "not n" }));
  const rewire = (index) => ({
    type: "wire",
    wire: { from: index % 2 ? "off.Out" : "on.Out", to: "n.A" },
  });
  expect(outs(world.send(...range(21).map(rewire)), "n m")).toEqual([0, 1]);
});

test("a ring oscillates while it is enabled, and is reported once", async () => {
  const world = await open(
    circuit({ go: "button", a: "nand go c", b: "not a", c: "not b", watcher: "not c" }),
  );
  expect(oscillating(world.ticks(2))).toEqual([]);
  for (const isOn of [true, false, true])
    expect(oscillating(world.send(press("go", isOn)).ticks(5))).toEqual(
      isOn ? ["a", "b", "c"] : [],
    );
  expect(notices(world)).toEqual([expect.stringContaining("oscillates through a, b, c.")]);
  expect(oscillating(world.send({ type: "remove", key: "b" }).ticks(1))).toEqual([]);
});

test("a gate that feeds itself oscillates from the start", async () => {
  const world = await open(circuit({ n: "not n" }));
  expect([oscillating(world), oscillating(world.ticks(20))]).toEqual([["n"], ["n"]]);
  expect(notices(world)).toHaveLength(1);
});

test("a loop through a chip is reported too", async () => {
  const world = (await open(circuit({ n: "not" }))).run(chipWith("wire.ports.Out = value"));
  world.wire("n.Out", "chip.In").wire("chip.Out", "n.A").ticks(5);
  expect(notices(world)).toEqual([expect.stringMatching(/oscillates through n, \w+/)]);
});

test("a copy of the world follows values of every type, without whole entities", async () => {
  const world = await open(
    circuit({
      a: "button",
      log: "log a",
      q: "/ a log",
      text: "string_tostr log",
      v: "vector_convto a>X",
      sin: "sin a",
    }),
  );
  const opening = structuredClone(world.frame.changes);
  const [copies, sent] = [new Map(), structuredClone(opening)];
  applyChanges(copies, sent);
  for (const isOn of [true, false, true]) {
    const { changes } = world.send(press("a", isOn)).frame;
    expect(changes.changed.map(({ key }) => key)).toEqual(["a"]);
    applyChanges(copies, structuredClone(changes));
    expect(copies).toEqual(world.session.server.entities);
  }
  expect(sent).toEqual(opening);
});
