// Test vectors: a header that names ports, and rows of values to set and to expect.

import { Refusal } from "../world/refusal";
import { decimalMarkIn, isAny, looksLikeValue, readNumber, type DecimalMark } from "./cells";
import { keptAsText, placeOf, readSheet, type SheetRow } from "./sheet";
import type { Side } from "./terminals";

const WAIT = /^wait\s*(?:\(ticks\))?$/i;
const MOST_WAIT = 1_000_000;
/** A guess, for a row without a wait. */
const TICKS_TO_SETTLE = 10;

export interface Column {
  name: string;
  /** Its position in a row's cells. */
  index: number;
  /** Set by "(in)" or "(out)" after the name. */
  side?: Side;
}

export interface VectorRow extends SheetRow {
  /** Counted from 1, under the header. */
  number: number;
  /** Ticks from setting the inputs to reading the outputs. 0 lets the circuit settle. */
  wait: number;
}

/** Cells stay text, as only a circuit can tell their types. */
export interface Vectors {
  columns: Column[];
  rows: VectorRow[];
  decimalMark: DecimalMark;
}

/** Throws a Refusal that gives the line and column. */
export function parseVectors(text: string): Vectors {
  const { rows: all, delimiter } = readSheet(text);
  const rows = all.filter(({ cells }) => !(cells.length === 1 && /^#(?:\s|$)/.test(cells[0])));
  if (rows.length === 0) throw new Refusal("there are no vectors: the first line names the ports");
  const start = headerIndex(rows);
  const header = rows[start];
  const body = rows.slice(start + 1);
  if (body.length === 0)
    throw new Refusal(`line ${header.line}: there are no rows under the header`);

  const waitIndex = header.cells.findLastIndex((cell) => WAIT.test(cell));
  const columns = header.cells.flatMap((cell, index) =>
    cell === "" || cell.startsWith("#") || index === waitIndex ? [] : columnOf(cell, index),
  );
  const valuesIn = ({ cells }: SheetRow): string[] =>
    columns.map(({ index }) => cells[index] ?? "");
  if (body.every((row) => valuesIn(row).every(isAny)))
    throw new Refusal(`line ${body[0].line}: these vectors check nothing, as every cell is "any"`);

  const decimalMark = decimalMarkIn(body.flatMap(valuesIn)) ?? usualMark(delimiter, body);
  const readRow = (row: SheetRow, position: number): VectorRow => {
    const stray = row.cells.findIndex((cell, index) => cell !== "" && !header.cells[index]);
    const value = row.cells[stray];
    if (stray >= 0)
      throw new Refusal(`${placeOf(row.line, stray)}: "${value}" has no port's name above it`);
    const wait = atCell(row, waitIndex, (cell) => readWait(cell, decimalMark));
    return { ...row, number: position + 1, wait };
  };
  return { columns, rows: body.map(readRow), decimalMark };
}

/** Real seconds that one circuit may take. Ordinary endless code meets the CPU quota long before. */
export function secondsAllowed({ rows }: Vectors): number {
  const ticks = rows.reduce((sum, { wait }) => sum + (wait || TICKS_TO_SETTLE), 0);
  return Math.ceil(30 + ticks / 100);
}

/** A column names the ports whose names fold to the same. */
export function foldName(name: string): string {
  return name.normalize().trim().replace(/\s+/g, " ").toLowerCase();
}

/** A port's name for a header, with its side where the name alone would be misread. */
export function headingFor(name: string, side: Side): string {
  const isPlain = !WAIT.test(name) && !looksLikeValue(name) && columnOf(name, 0).name === name;
  return keptAsText(isPlain ? name : `${name} (${side.replace("put", "")})`);
}

/** Reads one cell, and adds its place to any Refusal. */
export function atCell<Value>(row: SheetRow, index: number, read: (cell: string) => Value): Value {
  try {
    return read(row.cells[index] ?? "");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${placeOf(row.line, index)}: ${error.message}`);
  }
}

/** Semicolons come with decimal commas, but only a file that has some is taken to use them. */
function usualMark(delimiter: string, rows: SheetRow[]): DecimalMark {
  const hasCommas = rows.some(({ cells }) => cells.some((cell) => /^\S?\d+,\d+$/.test(cell)));
  return delimiter === ";" && hasCommas ? "," : undefined;
}

function columnOf(cell: string, index: number): Column {
  const [, name, way] = /^'?(.+?)(?:\s*\((in|out)(?:put)?\))?$/is.exec(cell)!;
  return { name, index, side: way ? (`${way.toLowerCase()}put` as Side) : undefined };
}

function readWait(cell: string, mark: DecimalMark): number {
  const ticks = isAny(cell) ? 0 : (readNumber(cell, mark) ?? NaN);
  if (Number.isInteger(ticks) && ticks >= 0 && ticks <= MOST_WAIT) return ticks;
  throw new Refusal(`wait must be a whole number of ticks, from 0 to ${MOST_WAIT}, not "${cell}"`);
}

/** The first row that is not part of a title. */
function headerIndex(rows: SheetRow[]): number {
  const filled = ({ cells }: SheetRow): string[] => cells.filter((cell) => cell !== "");
  const isWord = (cell: string): boolean => !isAny(cell) && !looksLikeValue(cell);
  const hasWords = ({ cells }: SheetRow): boolean => cells.some(isWord);
  const isName = (cell: string): boolean => /^\p{L}[\p{L}\d_.]*(?: ?\(\w+\))?$/u.test(cell);
  const lastWide = rows.findLastIndex((row) => filled(row).length > 1);
  const lastWordy = rows.findLastIndex(hasWords);

  const isTitle = (row: SheetRow, index: number): boolean => {
    const own = filled(row);
    if (own.length === 1 && index < lastWide) return true;
    if (index + 2 >= rows.length) return false;
    const next = filled(rows[index + 1]);
    if (next.some(looksLikeValue) || !next.some(isWord)) return false;
    if (next.length > own.length) return true;
    // The next row could also be the values of string ports, so it takes two signs.
    const signs = [
      !own.every(isName),
      rows[index + 1].line > row.line + 1,
      index + 1 === lastWordy,
    ];
    return signs.filter(Boolean).length >= 2;
  };
  const index = rows.findIndex((row, at) => !isTitle(row, at));
  const { line, cells } = rows[index];
  if (cells.some((cell) => cell !== "" && !looksLikeValue(cell))) return index;
  throw new Refusal(
    `${placeOf(line, 0)}: a header that names the ports must come before the values`,
  );
}
