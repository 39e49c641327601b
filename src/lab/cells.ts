// Port values as they are written in the cells of tables and vectors.

import { parsePortValue, toJson } from "../world/port-text";
import { NO_ENTITY, portTypeLabel, type Datum, type PortType } from "../world/ports";
import { Refusal } from "../world/refusal";
import { keptAsText } from "./sheet";

export const OSCILLATES = "oscillates";

/** As Wiremod's Equal gate allows. */
const TOLERANCE = 0.001;
/** Covers the rounding of a large number to the 15 digits that a spreadsheet keeps. */
const RELATIVE_TOLERANCE = 1e-14;

const WORDS = new Map([
  ["true", 1],
  ["false", 0],
  ["inf", Infinity],
  ["-inf", -Infinity],
  ["nan", NaN],
]);

/** "," or ".", or undefined where the file does not show which it uses. */
export type DecimalMark = string | undefined;

export type Expectation = (actual: Datum | undefined) => boolean;

export const isAny = (cell = ""): boolean => cell === "" || cell === "x" || cell === "X";

/** Turns typographic minus signs and full-width digits into plain ones. */
const inAscii = (text: string): string =>
  text
    .replace(/[\u2010-\u2014\u2212]/g, "-")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));

/** Whether it could be the value of something other than a string. */
export function looksLikeValue(cell: string): boolean {
  const text = inAscii(cell).toLowerCase();
  const isNumeric = /^'?[[(]?[+-]?[.,]?\d[\d\s.,;e+±/)\]-]*$|^0x[\da-f]+$|^0b[01]+$/.test(text);
  return isNumeric || WORDS.has(text) || text === OSCILLATES;
}

/** The mark that the first telling number uses. In 1,234 it could also group thousands. */
export function decimalMarkIn(cells: string[]): DecimalMark {
  for (const cell of cells) {
    const [, whole, mark, fraction] = /^[+−-]?([\d\s.,']*)([.,])(\d+)$/.exec(cell) ?? [];
    if (!mark || whole.includes(mark)) continue;
    if (fraction.length !== 3 || !/^[1-9]\d{0,2}$/.test(whole)) return mark;
  }
  return undefined;
}

export function readNumber(cell: string, mark: DecimalMark): number | undefined {
  if (cell === "0" || cell === "1") return Number(cell);
  const text = inAscii(cell).replace(/^'/, "").toLowerCase();
  if (WORDS.has(text)) return WORDS.get(text);
  if (/^0x[\da-f]+$|^0b[01]+$/.test(text)) return Number(text);
  if (!mark && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const readings = `${text.replace(",", "")} or ${text.replace(",", ".")}`;
    throw new Refusal(`"${cell}" could be ${readings}. Write it as one of those.`);
  }
  const [, whole, group, rest = ""] =
    /^([+-]?[1-9]\d{0,2}([\s.,'’])\d{3}(?:\2\d{3})*)([.,]\d+)?$/.exec(text) ?? [];
  const isGrouped = whole && group !== (mark ?? ".") && !rest.startsWith(group);
  const plain = (isGrouped ? whole.replaceAll(group, "") + rest : text).replace(",", ".");
  return /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/.test(plain) ? Number(plain) : undefined;
}

/** Throws a Refusal if the cell is not a value of that type. */
export function readValue(cell: string, type: PortType, mark: DecimalMark): Datum {
  if (type === "string") return cell.replace(/^'/, "");
  if (type === "table" || type === "array") return parsePortValue(type, cell);
  if (type === "entity" || type === "wirelink")
    return cell.toLowerCase() === "none" ? { entity: NO_ENTITY } : parsePortValue(type, cell);

  const words = type === "normal" ? [cell] : componentsOf(cell);
  const numbers = words.map((word) => readNumber(word, mark));
  const count = type === "normal" ? 1 : type === "vector2" ? 2 : 3;
  if (numbers.length !== count || numbers.includes(undefined)) {
    const example = ["1.5", "1 2", "1 2 3"][count - 1];
    throw new Refusal(`"${cell}" is not a valid ${portTypeLabel(type)}, such as ${example}`);
  }
  return type === "normal" ? numbers[0]! : ({ [type]: numbers } as unknown as Datum);
}

/** The test that a cell stands for. An output that oscillates is given to it as undefined. */
export function readExpectation(cell: string, type: PortType, mark: DecimalMark): Expectation {
  if (cell.toLowerCase() === OSCILLATES) return (actual) => actual === undefined;
  const [text, margin] = type === "string" ? [cell] : cell.split(/\s*(?:±|\+\/?-)\s*/);
  const expected = toJson(readValue(text, type, mark));
  const tolerance = margin === undefined ? undefined : Number(readValue(margin, "normal", mark));
  return (actual) => actual !== undefined && isClose(expected, toJson(actual), tolerance);
}

/** Text that the readers above take as this value, and a spreadsheet takes as it is. */
export function writeValue(value: Datum | undefined): string {
  if (typeof value !== "string") return showValue(value);
  const isReserved = isAny(value.trim()) || value.trim().toLowerCase() === OSCILLATES;
  return isReserved ? `'${value}` : keptAsText(value);
}

export function showValue(value: Datum | undefined): string {
  if (value === undefined) return OSCILLATES;
  if (typeof value === "number") {
    const word = Number.isFinite(value)
      ? undefined
      : value > 0
        ? "inf"
        : value < 0
          ? "-inf"
          : "nan";
    return word ?? String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  }
  if (typeof value !== "object") return String(value);
  if ("table" in value) return JSON.stringify(toJson(value));
  if ("entity" in value) return value.entity === NO_ENTITY ? "none" : String(value.entity);
  // In brackets, a spreadsheet does not take a leading minus for a formula.
  return `[${(toJson(value) as number[]).map(showValue).join(" ")}]`;
}

/** Commas part the components unless spaces or semicolons do. */
function componentsOf(cell: string): string[] {
  const inside = cell.replace(/^'?(?:\w*\((.*)\)|\[(.*)\])$/, "$1$2").trim();
  const spaced = inside.split(/\s*;\s*|\s*,\s+|\s+/);
  return spaced.length > 1 ? spaced : inside.split(",");
}

function isClose(expected: unknown, actual: unknown, tolerance: number | undefined): boolean {
  if (typeof expected === "number" && typeof actual === "number") {
    if (!Number.isFinite(expected)) return Object.is(expected, actual);
    const gap = Math.abs(expected - actual) - Math.abs(expected) * RELATIVE_TOLERANCE;
    return tolerance === undefined ? gap < TOLERANCE * 0.999999 : gap <= tolerance;
  }
  // A cell cannot keep the spaces round its text.
  if (typeof expected === "string" && typeof actual === "string")
    return expected.trim() === actual.trim();
  if (!expected || !actual || typeof expected !== "object" || typeof actual !== "object")
    return expected === actual;
  const entries = new Map<string, unknown>(Object.entries(actual));
  return (
    Object.keys(expected).length === entries.size &&
    Object.entries(expected).every(([key, item]) => isClose(item, entries.get(key), tolerance))
  );
}
