import { libraryError } from "../../../chip/failure";
import { charge, coerceToNumber, Random, t } from "../../../lua";
import * as portable from "../../../math";
import { clamp, normalizeAngle, roundTo } from "../../../world/geometry";
import { api, constant, type Declaration } from "../../core/declare";
import { crc32 } from "./digests";

/** Its factorial is the last that a number can hold. */
const LARGEST_FACTORIAL_BASE = 170;

function formula(
  name: string,
  params: string[],
  doc: string,
  run: (...values: number[]) => number,
): Declaration {
  return api(`math.${name}`, {
    doc,
    params: params.map(t.numeric),
    returns: "number",
    run: (_, ...values) => run(...values),
  });
}

const approach = (current: number, target: number, step: number): number =>
  clamp(target, current - Math.abs(step), current + Math.abs(step));

function factorial(count: number): number | undefined {
  if (count > LARGEST_FACTORIAL_BASE + 1) return Infinity;
  let product = 1;
  for (let factor = 2; factor <= count; factor++) product *= factor;
  return count < 0 ? undefined : product;
}

export const mathLibrary = [
  constant("math.tau", "The radians in a full turn.", 2 * Math.PI),
  formula("clamp", ["value", "min", "max"], "Keeps a number between two limits.", clamp),
  formula("sign", ["x"], "Returns 1, -1 or 0, by the sign of a number.", (x) => Math.sign(x) || 0),
  formula(
    "lerp",
    ["fraction", "from", "to"],
    "Returns the number that is a fraction of the way between two others.",
    (fraction, from, to) => from + (to - from) * clamp(fraction, 0, 1),
  ),
  formula(
    "remap",
    ["value", "inMin", "inMax", "outMin", "outMax"],
    "Moves a number from one range to the same place in another.",
    (value, inMin, inMax, outMin, outMax) =>
      outMin + ((value - inMin) / (inMax - inMin)) * (outMax - outMin),
  ),
  formula(
    "approach",
    ["current", "target", "step"],
    "Moves a number towards a target, by at most `step`.",
    approach,
  ),
  formula(
    "approachAngle",
    ["current", "target", "step"],
    "Turns an angle towards a target the short way, by at most `step` degrees.",
    (current, target, step) => approach(current, current + normalizeAngle(target - current), step),
  ),
  formula(
    "timeFraction",
    ["start", "end", "current"],
    "Returns what fraction of the way from `start` to `end` a number is.",
    (start, end, current) => (current - start) / (end - start),
  ),
  formula(
    "distance",
    ["x1", "y1", "x2", "y2"],
    "Returns the distance between two points.",
    (x1, y1, x2, y2) => Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2),
  ),
  formula("normalizeAngle", ["degrees"], "Wraps an angle into -180 to 180.", normalizeAngle),
  formula(
    "angleDifference",
    ["a", "b"],
    "Returns the shortest turn from b to a, in degrees.",
    (a, b) => normalizeAngle(a - b),
  ),
  api("math.round", {
    doc: "Rounds to a number of decimals. Halves round up.",
    params: [t.numeric("value"), t.optional(t.numeric("decimals"), 0)],
    returns: "number",
    run: (_, value, decimals) => roundTo(value, decimals),
  }),
  api("math.truncate", {
    doc: "Rounds towards zero, to a number of decimals.",
    params: [t.numeric("value"), t.optional(t.numeric("decimals"), 0)],
    returns: "number",
    run: (_, value, decimals) =>
      Math.trunc(value * portable.pow(10, decimals)) / portable.pow(10, decimals),
  }),
  api("math.factorial", {
    doc: "Returns the product of the whole numbers from 1 to `count`, or nil if that is negative.",
    params: [t.numeric("count")],
    returns: "number?",
    cost: 100,
    run: (_, count) => factorial(count),
  }),
  api("math.mean", {
    doc: "Returns the average of a list of numbers.",
    params: [t.table("numbers")],
    returns: "number",
    run(_, { array }) {
      charge(3 * array.length);
      let sum = 0;
      for (const item of array) {
        const number = coerceToNumber(item);
        if (number === undefined) throw libraryError("math.mean needs a list of numbers");
        sum += number;
      }
      return sum / array.length;
    },
  }),
  api("math.unitConversion", {
    doc: "Returns the factor that converts between two members of `UNIT`, or from game units.",
    params: [t.numeric("to"), t.optional(t.numeric("from"), 1)],
    returns: "number",
    run: (_, to, from) => to / from,
  }),
  api("math.binToInt", {
    doc: "Reads binary digits as a number, or returns nil.",
    params: [t.text("digits")],
    returns: "number?",
    run(_, digits) {
      charge(digits.length);
      return /^[01]+$/.test(digits) ? parseInt(digits, 2) : undefined;
    },
  }),
  api("math.intToBin", {
    doc: "Writes a whole number in binary digits, of which there are a multiple of three.",
    params: [t.integer("value")],
    returns: "string",
    cost: 200,
    run(_, value) {
      const digits = BigInt.asUintN(64, BigInt(Number.isFinite(value) ? value : 0)).toString(2);
      return digits.padStart(3 * Math.ceil(digits.length / 3), "0");
    },
  }),
  api("math.sharedRandom", {
    doc: "Returns a random fraction between two numbers, the same in every realm for one name and seed.",
    differs: "The numbers are not the game's, and change only with the name and the seed.",
    params: [t.string("name"), t.numeric("min"), t.numeric("max"), t.optional(t.number("seed"), 0)],
    returns: "number",
    cost: 200,
    run: (_, name, min, max, seed) =>
      min + (max - min) * new Random(crc32(`${seed} ${name}`)).next(),
  }),
  api("math.rand", {
    doc: "Returns a random fraction between two numbers.",
    params: [t.numeric("min"), t.numeric("max")],
    returns: "number",
    run: (chip, min, max) => min + (max - min) * chip.lua.random.next(),
  }),
];
