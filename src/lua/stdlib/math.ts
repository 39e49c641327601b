import * as portable from "../../math";
import { native, type Native } from "../native";
import * as t from "../params";
import { currentState } from "../runtime/machine";
import { scaleByPowerOfTwo, splitExponent } from "../runtime/numbers";
import { power } from "../runtime/operators";

function unary(name: string, doc: string, run: (x: number) => number): Native {
  return native(`math.${name}`, { doc, params: [t.numeric("x")], returns: "number", run });
}

function binary(name: string, doc: string, run: (a: number, b: number) => number): Native {
  const params = [t.numeric("a"), t.numeric("b")] as const;
  return native(`math.${name}`, { doc, params, returns: "number", run });
}

export const mathLibrary = [
  unary("abs", "Returns a number without its sign.", Math.abs),
  unary("ceil", "Rounds up to a whole number.", Math.ceil),
  unary("floor", "Rounds down to a whole number.", Math.floor),
  unary("sqrt", "Returns the square root.", Math.sqrt),
  unary("exp", "Returns e to the power of x.", portable.exp),
  unary("log10", "Returns the logarithm to base 10.", portable.log10),
  unary("sin", "Returns the sine of an angle in radians.", portable.sin),
  unary("cos", "Returns the cosine of an angle in radians.", portable.cos),
  unary("tan", "Returns the tangent of an angle in radians.", portable.tan),
  unary("asin", "Returns the angle, in radians, whose sine is x.", portable.asin),
  unary("acos", "Returns the angle, in radians, whose cosine is x.", portable.acos),
  unary("atan", "Returns the angle, in radians, whose tangent is x.", portable.atan),
  unary("sinh", "Returns the hyperbolic sine.", portable.sinh),
  unary("cosh", "Returns the hyperbolic cosine.", portable.cosh),
  unary("tanh", "Returns the hyperbolic tangent.", portable.tanh),
  unary("deg", "Converts radians to degrees.", (x) => x * (180 / Math.PI)),
  unary("rad", "Converts degrees to radians.", (x) => x * (Math.PI / 180)),
  binary("atan2", "Returns the angle, in radians, of the point (b, a).", portable.atan2),
  binary("pow", "Returns a to the power of b.", power),
  binary("fmod", "Returns the remainder of a / b, with the sign of a.", (a, b) => a % b),
  binary("ldexp", "Returns a times 2 to the power of b.", (a, b) =>
    scaleByPowerOfTwo(a, Math.trunc(b)),
  ),
  native("math.log", {
    doc: "Returns the logarithm to `base`, or the natural one.",
    params: [t.numeric("x"), t.optional(t.numeric("base"))],
    returns: "number",
    run: (x, base) =>
      base === undefined ? portable.log(x) : portable.log2(x) * (1 / portable.log2(base)),
  }),
  native("math.frexp", {
    doc: "Splits a number into a fraction and a power of two.",
    params: [t.numeric("x")],
    returns: "number, number",
    run: splitExponent,
  }),
  native("math.modf", {
    doc: "Splits a number into its whole and fractional parts.",
    params: [t.numeric("x")],
    returns: "number, number",
    run: (x) => [Math.trunc(x), Math.abs(x) === Infinity ? 1 / x : x % 1],
  }),
  native("math.max", {
    doc: "Returns the largest of its arguments.",
    params: [t.numeric("x"), t.rest(t.numeric("others"))],
    returns: "number",
    run(largest, others) {
      for (const other of others) largest = largest > other ? largest : other;
      return largest;
    },
  }),
  native("math.min", {
    doc: "Returns the smallest of its arguments.",
    params: [t.numeric("x"), t.rest(t.numeric("others"))],
    returns: "number",
    run(smallest, others) {
      for (const other of others) smallest = smallest < other ? smallest : other;
      return smallest;
    },
  }),
  native("math.random", {
    doc: "Returns a fraction below 1, or a whole number from 1 to m, or from m to n.",
    params: [t.optional(t.numeric("m")), t.optional(t.numeric("n"))],
    returns: "number",
    run(m, n) {
      const fraction = currentState().random.next();
      if (m === undefined) return fraction;
      return n === undefined
        ? Math.floor(fraction * m) + 1
        : Math.floor(fraction * (n - m + 1)) + m;
    },
  }),
  native("math.randomseed", {
    doc: "Restarts `math.random`. The same seed gives the same numbers.",
    params: [t.numeric("seed")],
    run: (seed) => currentState().random.seed(seed),
  }),
];
