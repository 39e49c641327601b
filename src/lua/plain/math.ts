import * as portable from "../../math";
import { native, type Native } from "../native";
import * as t from "../params";
import { argumentError, runtimeError } from "../runtime/errors";
import { fitsInteger, MAX_INTEGER, MIN_INTEGER } from "../runtime/integers";
import { currentState } from "../runtime/machine";
import { coerceToNumber, type LuaValue } from "../runtime/values";
import { wholeArgument } from "./whole";

const SEED_COST = 100;

function logarithm(x: number, base: number | undefined): number {
  if (base === undefined) return portable.log(x);
  if (base === 2) return portable.log2(x);
  return base === 10 ? portable.log10(x) : portable.log(x) / portable.log(base);
}

function random(args: LuaValue[]): number {
  if (args.length > 2) throw runtimeError("wrong number of arguments");
  const fraction = currentState().random.next();
  if (args.length === 0) return fraction;
  let bounds = args.map((bound, index) => wholeArgument(bound, index + 1));
  if (bounds.length === 1) bounds = bounds[0] === 0 ? [MIN_INTEGER, MAX_INTEGER] : [1, bounds[0]];
  const [low, high] = bounds;
  if (low > high) throw argumentError(args.length, "interval is empty");
  return Math.min(low + Math.floor(fraction * (high - low + 1)), high);
}

function isBelowUnsigned(a: number, b: number): boolean {
  return a < 0 === b < 0 ? a < b : b < 0;
}

export function plainMath(): Native[] {
  return [
    native("math.type", {
      doc: 'Returns "integer" for a whole number, "float" for another number, and otherwise nil.',
      params: [t.present("value")],
      returns: "string?",
      run(value) {
        if (typeof value !== "number") return undefined;
        return fitsInteger(value) ? "integer" : "float";
      },
    }),
    native("math.tointeger", {
      doc: "Returns a value as a number if that is whole, and otherwise nil.",
      params: [t.present("value")],
      returns: "number?",
      run(value) {
        const number = coerceToNumber(value);
        return number !== undefined && fitsInteger(number) ? number : undefined;
      },
    }),
    native("math.ult", {
      doc: "Tells whether a is below b when both are read as unsigned 64-bit integers.",
      params: [t.numeric("a"), t.numeric("b")],
      returns: "boolean",
      run: (a, b) => isBelowUnsigned(wholeArgument(a, 1), wholeArgument(b, 2)),
    }),
    native("math.atan", {
      doc: "Returns the angle, in radians, of the point (x, y). Without x, the angle whose tangent is y.",
      params: [t.numeric("y"), t.optional(t.numeric("x"), 1)],
      returns: "number",
      run: portable.atan2,
    }),
    native("math.log", {
      doc: "Returns the logarithm to `base`, or the natural one.",
      params: [t.numeric("x"), t.optional(t.numeric("base"))],
      returns: "number",
      run: logarithm,
    }),
    native("math.random", {
      doc: "Returns a fraction below 1, or a whole number from 1 to m, or from m to n. With 0, any integer.",
      params: [t.rest(t.any("bounds"))],
      returns: "number",
      cost: 15,
      run: random,
    }),
    native("math.randomseed", {
      doc: "Restarts `math.random`, and returns the seed. The same seed gives the same numbers.",
      params: [t.optional(t.numeric("seed"))],
      returns: "number",
      cost: SEED_COST,
      run(seed = Math.floor(currentState().random.next() * Number.MAX_SAFE_INTEGER)) {
        currentState().random.seed(seed);
        return seed;
      },
    }),
  ];
}
