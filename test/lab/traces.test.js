import fc from "fast-check";
import { expect, test } from "vitest";
import { Recorder } from "../../src/lab/recorder";
import { Trace } from "../../src/lab/trace";
import { vcdLines } from "../../src/lab/vcd";
import { createEntity } from "../../src/world/entity";
import { readVcd } from "../read-vcd";

const ORIGIN = { pos: [0, 0, 0], ang: [0, 0, 0] };

/** `outputs` maps each port's name to its type and value. */
function thing(key, name, outputs) {
  const ports = Object.entries(outputs).map(([name, [type, value]]) => ({ name, type, value }));
  return { ...createEntity(0, key, "constant", 1, ORIGIN), name, outputs: ports };
}

/** The dump of a world that holds each list of things for one tick. */
function dumpOf(...ticks) {
  const recorder = new Recorder({ isWatched: () => true, capacityOf: () => 100 });
  ticks.forEach((things, tick) => recorder.record(tick, new Map(things.entries())));
  return [...vcdLines([...recorder.channels], recorder.end)].join("\n");
}

test("a trace gives the value of every tick, however often time went back", () => {
  const step = fc.record({
    back: fc.oneof({ arbitrary: fc.constant(0), weight: 4 }, fc.nat(6)),
    value: fc.constantFrom(0, 1, 1, 2, 0.5, NaN, undefined),
  });
  const property = fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
    const [trace, history] = [new Trace(Infinity), []];
    for (const { back, value } of steps) {
      history.length = Math.max(history.length - back, 0);
      trace.record(history.push(value) - 1, value);
    }
    const known = history.filter((value) => value !== undefined);
    const edges = [...history.keys()].filter((at) => !Object.is(history[at], history[at - 1]));
    expect(history.map((_, tick) => trace.valueAt(tick))).toEqual(history);
    expect(trace.ticks).toEqual(edges);
    expect(trace.isBinary).toBe(known.every((value) => value === 0 || value === 1));
    expect(trace.isWhole).toBe(known.every(Number.isInteger));
  });
  fc.assert(property, { seed: 1 });
});

test("a full trace forgets its oldest changes, and cuts long text", () => {
  const trace = new Trace(100, 4);
  for (let tick = 0; tick < 1000; tick++) trace.record(tick, tick);
  trace.record(1000, "abcdefgh");
  expect(trace.ticks.length).toBeLessThanOrEqual(100);
  expect([0, 930, 1000].map((tick) => trace.valueAt(tick))).toEqual([undefined, 930, "abcd…"]);
});

test("each type of port has its own kind of variable, timed in milliseconds", () => {
  const box = (bit, number, x, text) =>
    thing("box", "", {
      Bit: ["normal", bit],
      Number: ["normal", number],
      Place: ["vector", { vector: [x, 2, 3] }],
      Text: ["string", text],
    });
  const dump = dumpOf([box(0, 1, 1, "")], [box(0, 1, 1, "")], [box(1, -Infinity, 0.25, "é \\\n")]);
  expect(dump).toContain("$timescale 1 ms $end");
  const both = (kind, first, last) => ({
    kind,
    changes: [
      [0, first],
      [30, last],
    ],
  });
  expect(readVcd(dump)).toEqual({
    "box.Bit": both("wire", "0", "1"),
    "box.Number": both("real", "1", "-inf"),
    "box.Place_x": both("real", "1", "0.25"),
    "box.Place_y": { kind: "real", changes: [[0, "2"]] },
    "box.Place_z": { kind: "real", changes: [[0, "3"]] },
    "box.Text": both("string", "", String.raw`\303\251\040\134\012`),
  });
});

test("a thing is unknown while it is deleted, and then goes on in the same variable", () => {
  const lamp = thing("lamp", "Q", { Out: ["normal", 1] });
  const { changes } = readVcd(dumpOf([], [lamp], [], [lamp])).Q;
  expect(changes.map(([, value]) => value).join("")).toBe("x1x1");
});

test("any names, however many, become distinct identifiers with their own values", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.constantFrom("$end", "A", "A_2", "a b"),
  );
  const property = fc.property(fc.array(name, { minLength: 200, maxLength: 220 }), (names) => {
    const things = names.map((name, at) => thing(`k${at}`, name, { Out: ["normal", at + 2] }));
    const signals = readVcd(dumpOf(things));
    const values = Object.values(signals).map(({ changes }) => Number(changes[0][1]));
    expect(values.sort((a, b) => a - b)).toEqual(names.map((_, at) => at + 2));
    expect(Object.keys(signals).filter((path) => !/^[a-z_]\w*(\.Out)?$/i.test(path))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 4 });
});
