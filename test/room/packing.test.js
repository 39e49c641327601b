import fc from "fast-check";
import { expect, test } from "vitest";
import { utf8Text } from "../../src/lua";
import { pack, unpack } from "../../src/room/packing";
import { Refusal } from "../../src/world/refusal";

const RUNS = { seed: 1, numRuns: 300 };

const anyText = fc
  .array(fc.oneof(fc.nat(127), fc.nat(0xffff), fc.integer({ min: 0xd800, max: 0xdfff })), {
    maxLength: 50,
  })
  .map((units) => String.fromCharCode(...units));

const anyValue = fc.anything({
  withTypedArray: true,
  key: fc.oneof(anyText, fc.constantFrom("a", "b", "__proto__", "constructor")),
  values: [
    anyText,
    fc.string({ unit: "binary", maxLength: 80, size: "max" }),
    fc.double(),
    fc.maxSafeInteger(),
    fc.integer({ min: -300, max: 300 }),
    fc.constantFrom(undefined, null, true, false, -0, NaN, Infinity, 2 ** 49 - 1, 2 ** 49),
  ],
});

test("any plain value comes back exactly", () => {
  fc.assert(
    fc.property(anyValue, (value) => void expect(unpack(pack(value))).toEqual(value)),
    RUNS,
  );
});

test("undefined fields, stray bytes and a byte order mark are kept", () => {
  const value = { gone: undefined, stray: utf8Text("a\xff\xc3\xa9"), marked: "\ufeffhello" };
  expect(unpack(pack(value))).toStrictEqual(value);
});

test("a field named __proto__ stays a field", () => {
  const value = unpack(pack(JSON.parse(`{"__proto__": {"isTeacher": true}}`)));
  expect(value.isTeacher).toBeUndefined();
  expect(Object.entries(value)).toEqual([["__proto__", { isTeacher: true }]]);
});

test("a value shares no memory with its message", () => {
  const message = Buffer.from(pack(Uint8Array.of(1, 2, 3)));
  const value = unpack(message);
  message.fill(0);
  expect(value).toStrictEqual(Uint8Array.of(1, 2, 3));
});

test("a message that is cut short, or goes on, is refused", () => {
  fc.assert(
    fc.property(anyValue, fc.nat(), (value, cut) => {
      const bytes = pack(value);
      expect(() => unpack(bytes.subarray(0, cut % bytes.length))).toThrow(/ends too soon/);
      expect(() => unpack(Uint8Array.of(...bytes, 0))).toThrow(/more follows/);
    }),
    RUNS,
  );
});

test("damage gives a refusal, or a value in proportion to the message", () => {
  fc.assert(
    fc.property(anyValue, fc.array(fc.tuple(fc.nat(), fc.nat(255))), (value, blows) => {
      const bytes = pack(value);
      for (const [at, byte] of blows) bytes[at % bytes.length] = byte;
      let damaged;
      try {
        damaged = unpack(bytes);
      } catch (error) {
        return void expect(error).toBeInstanceOf(Refusal);
      }
      expect(String(JSON.stringify(damaged)).length).toBeLessThan(100 * bytes.length);
    }),
    RUNS,
  );
});

test("a huge length and endless nesting are refused", () => {
  const [list] = pack([]);
  expect(() => unpack(Uint8Array.of(list, 255, 255, 255, 255, 127))).toThrow(/ends too soon/);
  const nested = Uint8Array.from({ length: 100_000 }, (_, at) => (at % 2 ? 1 : list));
  expect(() => unpack(nested)).toThrow(/nested too deeply/);
});
