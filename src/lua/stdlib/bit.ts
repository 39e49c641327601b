import { native, type Native } from "../native";
import * as t from "../params";
import { coerceToNumber } from "../runtime/values";

// LuaJIT converts by adding this and reading the low word, which rounds halves to even.
const ROUNDING_BIAS = 2 ** 52 + 2 ** 51;
const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

export function toBits(value: number): number {
  if ((value | 0) === value) return value | 0;
  scratch[0] = value + ROUNDING_BIAS;
  return scratchWords[0];
}

const bits = t.kind("number", (value) => {
  const number = coerceToNumber(value);
  return number === undefined ? t.MISMATCH : toBits(number);
});

function unary(name: string, doc: string, run: (x: number) => number): Native {
  return native(`bit.${name}`, { doc, params: [bits("x")], returns: "number", run });
}

function shift(name: string, doc: string, run: (x: number, count: number) => number): Native {
  return native(`bit.${name}`, { doc, params: [bits("x"), bits("count")], returns: "number", run });
}

function fold(name: string, doc: string, combine: (a: number, b: number) => number): Native {
  return native(`bit.${name}`, {
    doc,
    params: [bits("x"), t.rest(bits("others"))],
    returns: "number",
    run: (x, others) => others.reduce(combine, x),
  });
}

export const bitLibrary = [
  unary("tobit", "Wraps a number into a signed 32-bit integer.", (x) => x),
  unary("bnot", "Flips every bit.", (x) => ~x),
  unary(
    "bswap",
    "Reverses the four bytes.",
    (x) => (x << 24) | ((x & 0xff00) << 8) | ((x >>> 8) & 0xff00) | (x >>> 24),
  ),
  fold("band", "Keeps the bits that are set in every argument.", (a, b) => a & b),
  fold("bor", "Keeps the bits that are set in any argument.", (a, b) => a | b),
  fold("bxor", "Keeps the bits that are set in an odd number of arguments.", (a, b) => a ^ b),
  shift("lshift", "Shifts left.", (x, count) => x << count),
  shift("rshift", "Shifts right, filling with zeros.", (x, count) => (x >>> count) | 0),
  shift("arshift", "Shifts right, keeping the sign.", (x, count) => x >> count),
  shift("rol", "Rotates left.", (x, count) => (x << count) | (x >>> -count)),
  shift("ror", "Rotates right.", (x, count) => (x >>> count) | (x << -count)),
  native("bit.tohex", {
    doc: "Writes the low digits in hexadecimal. A negative count gives capitals.",
    params: [bits("x"), t.optional(bits("digits"), 8)],
    returns: "string",
    cost: 30,
    run(x, digits) {
      const count = Math.min(Math.abs(digits), 254);
      const padded = (x >>> 0).toString(16).padStart(count, "0");
      const hex = padded.slice(padded.length - count);
      return digits < 0 ? hex.toUpperCase() : hex;
    },
  }),
];
