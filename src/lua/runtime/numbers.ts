import * as portable from "../../math";
import { fitsInteger, toBigInt } from "./integers";
import { isPlain } from "./machine";

const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
const WHOLE_HEXADECIMAL = /^0x[\da-f]+$/i;
const BINARY = /^0b[01]{1,64}$/i;
const SIGNED_WORD = /^[ \t-\r]*(?![ \t-\r])([+-]?)([^ \t-\r]+)[ \t-\r]*$/;

/** Reads an unsigned number as it is written in source text. */
export function parseNumeral(text: string): number | undefined {
  if (DECIMAL.test(text) || BINARY.test(text)) return Number(text);
  const hex = HEXADECIMAL.exec(text);
  if (!hex) return undefined;
  const [, whole, fraction = "", exponent = "0"] = hex;
  return scaleByPowerOfTwo(Number(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length);
}

/** Like `parseNumeral`, for plain Lua: no binary, and a hexadecimal integer wraps at 64 bits. */
export function parsePlainNumeral(text: string): number | undefined {
  if (!WHOLE_HEXADECIMAL.test(text)) return BINARY.test(text) ? undefined : parseNumeral(text);
  return Number(BigInt.asIntN(64, BigInt(`0x${text.slice(2).slice(-16)}`)));
}

/** Converts a string as `tonumber` and arithmetic do. */
export function parseNumber(text: string): number | undefined {
  const match = SIGNED_WORD.exec(text);
  if (!match) return undefined;
  const [, sign, word] = match;
  let magnitude: number | undefined;
  if (isPlain()) magnitude = parsePlainNumeral(word);
  else if (/^nan$/i.test(word)) return NaN;
  else magnitude = /^inf(?:inity)?$/i.test(word) ? Infinity : parseNumeral(word);
  return sign === "-" && magnitude !== undefined ? -magnitude : magnitude;
}

/** `value * 2 ** exponent`, also where the power alone would overflow. */
export function scaleByPowerOfTwo(value: number, exponent: number): number {
  const bounded = Math.max(-3000, Math.min(3000, exponent));
  const third = Math.trunc(bounded / 3);
  return value * 2 ** third * 2 ** third * 2 ** (bounded - 2 * third);
}

/** Splits a number into a fraction in [0.5, 1) and a power of two, as C's `frexp` does. */
export function splitExponent(value: number): [fraction: number, exponent: number] {
  if (value === 0 || !Number.isFinite(value)) return [value, 0];
  let exponent = Math.floor(portable.log2(Math.abs(value))) + 1;
  if (Math.abs(scaleByPowerOfTwo(value, -exponent)) < 0.5) exponent--;
  else if (Math.abs(scaleByPowerOfTwo(value, -exponent)) >= 1) exponent++;
  return [scaleByPowerOfTwo(value, -exponent), exponent];
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** Writes a number as `tostring` does, which is C's `%.14g` for all but plain Lua's integers. */
export function formatNumber(value: number): string {
  if (Number.isInteger(value) && value !== 0 && Math.abs(value) < 1e14) return `${value}`;
  if (Object.is(value, 0)) return "0";
  if (Number.isNaN(value)) return "nan";
  if (fitsInteger(value) && isPlain()) return toBigInt(value).toString();
  const magnitude = Math.abs(value);
  const digits = magnitude === Infinity ? "inf" : formatGeneral(magnitude, 14);
  return isNegative(value) ? `-${digits}` : digits;
}

// The formats below take a finite magnitude and at most 99 digits.

/** C's `%f`. */
export function formatFixed(magnitude: number, decimals: number): string {
  if (magnitude < 1e21) return magnitude.toFixed(decimals);
  return BigInt(magnitude).toString() + (0).toFixed(decimals).slice(1);
}

/** C's `%e`. */
export function formatScientific(magnitude: number, decimals: number): string {
  return magnitude.toExponential(decimals).replace(/(?<=e[+-])\d$/, "0$&");
}

/** C's `%g`, or `%#g` with `keepZeros`. */
export function formatGeneral(magnitude: number, digits: number, keepZeros = false): string {
  const scientific = formatScientific(magnitude, digits - 1);
  const split = scientific.indexOf("e");
  const exponent = Number(scientific.slice(split + 1));
  const isFixed = exponent >= -4 && exponent < digits;
  let mantissa = isFixed ? magnitude.toPrecision(digits) : scientific.slice(0, split);
  if (!keepZeros && mantissa.includes(".")) mantissa = mantissa.replace(/\.?0*$/, "");
  return isFixed ? mantissa : mantissa + scientific.slice(split);
}
