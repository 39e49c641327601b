import fc from "fast-check";
import { expect, test } from "vitest";
import * as portable from "../../src/math";

const EDGES = [
  0,
  0.5,
  1,
  2,
  3,
  Math.PI,
  710,
  745,
  5e-324,
  1e-310,
  1e22,
  Number.MAX_VALUE,
  Infinity,
];
const numbers = fc.oneof(
  fc.constantFrom(NaN, ...EDGES, ...EDGES.map((edge) => -edge)),
  fc.double(),
  fc.integer().map((whole) => whole / 2 ** 31),
  fc.integer().map((whole) => whole / 1e8),
);

const bitsOf = (number) => new BigInt64Array(Float64Array.of(number).buffer)[0];

test.each(Object.keys(portable))("%s is within three last places of the engine's", (name) => {
  const isClose = (a, b) => {
    const [ours, theirs] = [portable[name](a, b), Math[name](a, b)];
    if (!Number.isFinite(theirs)) return Object.is(ours, theirs);
    return Math.abs(Number(bitsOf(ours) - bitsOf(theirs))) <= 3;
  };
  fc.assert(fc.property(numbers, numbers, isClose), { seed: 1, numRuns: 1500 });
});

test("results that a number can hold are exact", () => {
  const { pow, log2, log10, sin, cos, acos } = portable;
  for (let n = -22; n <= 22; n++)
    expect([pow(10, n), log10(Number(`1e${n}`))]).toEqual([Number(`1e${n}`), n]);
  for (let n = -1074; n < 1024; n++) expect([pow(2, n), log2(2 ** n)]).toEqual([2 ** n, n]);
  expect([pow(-3, 33), pow(27, 1 / 3)]).toEqual([-5559060566555523, 3]);
  expect([sin(Math.PI / 2), cos(Math.PI), acos(-1)]).toEqual([1, -1, Math.PI]);
});
