import * as portable from "../../math";
import { argumentError, runtimeError } from "../runtime/errors";
import {
  fitsInteger,
  MAX_INTEGER,
  MIN_INTEGER,
  NOT_AN_INTEGER,
  toBigInt,
} from "../runtime/integers";
import { charge, isPlain } from "../runtime/machine";

import {
  formatFixed,
  formatGeneral,
  formatScientific,
  isNegative,
  splitExponent,
} from "../runtime/numbers";
import { toText } from "../runtime/operators";
import { coerceToNumber, typeName, type LuaValue } from "../runtime/values";
import { isRemembered, memoize } from "./memoize";
import { TextBuilder } from "./text-builder";

const PLACEHOLDER = /%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?([^]?)|[^%]+/g;
const PLACEHOLDER_COST = 15;
const COST_PER_TEMPLATE_BYTE = 40;
const TIE_CHECK_COST = 300;
const RADIX: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

interface Placeholder {
  spelling: string;
  isValid: boolean;
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: string;
}

/** Placeholders, and the text between them. */
const readTemplate = memoize((template) =>
  Array.from(template.matchAll(PLACEHOLDER), (match): string | Placeholder => {
    const [spelling, flags, width, precision, conversion] = match;
    if (conversion === undefined || spelling === "%%") return conversion ?? spelling;
    return {
      spelling,
      isValid: /[diuoxXcsqeEfFgGaA]/.test(conversion),
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
    };
  }),
);

/** `string.format`. */
export function format(template: string, values: LuaValue[]): string {
  charge(template.length * (isRemembered(template) ? 1 : COST_PER_TEMPLATE_BYTE));
  const result = new TextBuilder();
  let used = 0;
  for (const piece of readTemplate(template)) {
    if (typeof piece === "string") {
      result.add(piece);
      continue;
    }
    charge(PLACEHOLDER_COST);
    if (!piece.isValid)
      throw runtimeError(
        `invalid ${isPlain() ? "conversion" : "option"} '${piece.spelling}' to 'format'`,
      );
    const position = used + 2;
    if (used >= values.length)
      throw argumentError(position, isPlain() ? "no value" : "value expected");
    result.add(fill(piece, values[used++], position));
  }
  return result.finish();
}

function fill(placeholder: Placeholder, value: LuaValue, position: number): string {
  const { spelling, conversion, precision } = placeholder;
  if (spelling === "%s") return toText(value);
  if (spelling === "%d" && Number.isSafeInteger(value)) return `${value as number}`;
  if (conversion === "s") return pad(placeholder, toText(value).slice(0, precision));
  if (conversion === "q") return isPlain() ? literalFor(value, position) : quote(toText(value));
  const number = coerceToNumber(value);
  if (number === undefined)
    throw argumentError(position, `number expected, got ${typeName(value)}`);
  if (isPlain() && !fitsInteger(number) && (conversion in RADIX || conversion === "c"))
    throw argumentError(position, NOT_AN_INTEGER);
  if (conversion === "c") return pad(placeholder, String.fromCharCode(number & 0xff));
  const text =
    conversion in RADIX ? formatInteger(placeholder, number) : formatFloat(placeholder, number);
  return conversion <= "Z" ? text.toUpperCase() : text;
}

function pad({ flags, width }: Placeholder, text: string): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** Zeros go between the prefix, such as a sign or "0x", and the digits. */
function padNumber(placeholder: Placeholder, prefix: string, digits: string): string {
  const { flags, width } = placeholder;
  if (!flags.includes("0") || flags.includes("-")) return pad(placeholder, prefix + digits);
  return prefix + digits.padStart(width - prefix.length, "0");
}

function signOf({ flags }: Placeholder, negative: boolean): string {
  if (negative) return "-";
  return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function formatInteger(placeholder: Placeholder, number: number): string {
  const { conversion, flags, precision } = placeholder;
  const isSigned = conversion === "d" || conversion === "i";
  // As on x86-64, what does not fit in 64 bits becomes the lowest integer.
  const fits = number >= -(2 ** 63) && number < (isSigned ? 2 ** 63 : 2 ** 64);
  const whole = fits ? Math.trunc(number) : -(2 ** 63);
  let magnitude: number | bigint = Math.abs(whole);
  const isLargest = number === MAX_INTEGER && isPlain();
  if (isLargest) magnitude = toBigInt(number);
  else if (whole < 0 && !isSigned) magnitude = BigInt.asUintN(64, BigInt(whole));
  else if (!Number.isSafeInteger(whole)) magnitude = BigInt(magnitude);

  let digits = whole === 0 && precision === 0 ? "" : magnitude.toString(RADIX[conversion]);
  let prefix = isSigned ? signOf(placeholder, whole < 0 && !isLargest) : "";
  if (flags.includes("#") && conversion === "o") digits = digits.replace(/^(?!0)/, "0");
  if (flags.includes("#") && RADIX[conversion] === 16 && whole !== 0) prefix = "0x";
  if (precision === undefined) return padNumber(placeholder, prefix, digits);
  return pad(placeholder, prefix + digits.padStart(precision, "0"));
}

function formatFloat(placeholder: Placeholder, number: number): string {
  const { flags, precision } = placeholder;
  if (Number.isNaN(number)) return pad(placeholder, flags.includes(" ") ? " nan" : "nan");
  const sign = signOf(placeholder, isNegative(number));
  let magnitude = Math.abs(number);
  if (magnitude === Infinity) return pad(placeholder, `${sign}inf`);

  const conversion = placeholder.conversion.toLowerCase();
  const keepsPoint = flags.includes("#");
  if (isPlain() && conversion !== "a") magnitude = breakTie(magnitude, conversion, precision ?? 6);
  let digits: string;
  if (conversion === "f") digits = formatFixed(magnitude, precision ?? 6);
  else if (conversion === "e") digits = formatScientific(magnitude, precision ?? 6);
  else if (conversion === "g") digits = formatGeneral(magnitude, (precision ?? 6) || 1, keepsPoint);
  else digits = formatHexadecimal(magnitude, precision);
  if (keepsPoint && !digits.includes(".")) digits = digits.replace(/^\d+/, "$&.");
  return padNumber(placeholder, conversion === "a" ? `${sign}0x` : sign, digits);
}

/** C rounds a tie to the even digit, and JavaScript upwards. So some ties are moved a little down. */
function breakTie(magnitude: number, conversion: string, precision: number): number {
  charge(TIE_CHECK_COST);
  const [digits, exponent] = magnitude.toExponential(40).replace(".", "").split("e");
  let kept = precision + 1;
  if (conversion === "f") kept += Number(exponent);
  else if (conversion === "g") kept = precision || 1;
  const goesDown = kept >= 0 && kept < 16 && /^[02468]50*$/.test(`0${digits}`.slice(kept));
  return goesDown ? magnitude * (1 - Number.EPSILON / 2) : magnitude;
}

function formatHexadecimal(magnitude: number, precision: number | undefined): string {
  const [fraction, exponent] = splitExponent(magnitude);
  const scale = portable.pow(16, Math.min(precision ?? 13, 13));
  const [whole, decimals = ""] = (Math.round(2 * fraction * scale) / scale).toString(16).split(".");
  const padded = decimals.padEnd(precision ?? 0, "0");
  const power = magnitude === 0 ? 0 : exponent - 1;
  return `${whole}${padded && "."}${padded}p${power < 0 ? "" : "+"}${power}`;
}

/** Plain Lua's `%q`: source text that reads back as the same value. */
function literalFor(value: LuaValue, position: number): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "object") throw argumentError(position, "value has no literal form");
  if (value === MIN_INTEGER) return "0x8000000000000000";
  if (typeof value !== "number" || fitsInteger(value)) return toText(value);
  if (Number.isNaN(value)) return "(0/0)";
  const magnitude = Math.abs(value);
  const digits = magnitude === Infinity ? "1e9999" : `0x${formatHexadecimal(magnitude, undefined)}`;
  return value < 0 ? `-${digits}` : digits;
}

function quote(text: string): string {
  charge(text.length);
  const escaped = text.replace(/["\\]|[^ -~\x80-\xff]/g, (character, at: number) => {
    if ('"\\\n'.includes(character)) return `\\${character}`;
    const code = String(character.charCodeAt(0));
    return `\\${/\d/.test(text.charAt(at + 1)) ? code.padStart(3, "0") : code}`;
  });
  return `"${escaped}"`;
}
