// The marks of a class, for people and for gradebooks.

import { keptAsText, writeSheet } from "./sheet";

export interface Mismatch {
  /** As a spreadsheet numbers it. */
  line: number;
  /** Counted from the first row of values. */
  row: number;
  port: string;
  expected: string;
  actual: string;
  /** Whether the port holds numbers, as opposed to text that may look like them. */
  isNumber: boolean;
}

export interface Mark {
  result: "pass" | "fail" | "error";
  /** Of the rows that were run, how many had no wrong value. */
  rowsPassed: number;
  /** How many outputs were compared, over all rows. */
  checks: number;
  firstWrong?: Mismatch;
  error?: string;
  /** The error may lie with the vectors: they do not fit this circuit's types, or check nothing. */
  blamesVectors?: boolean;
}

export interface FileMark extends Mark {
  file: string;
}

const MOST_SHOWN = 300;
const HEADER = "file result line port expected actual rows_passed rows error".split(" ");

export const tookTooLong = (seconds: number): Mark =>
  errorMark(`it did not finish within ${seconds} seconds`);

export function errorMark(error: string): Mark {
  return { result: "error", rowsPassed: 0, checks: 0, error };
}

/** One line of bounded length, whatever a student has put in the text. */
export function oneLine(text: string): string {
  const short = text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text;
  return short.toWellFormed().replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, " ");
}

/** Why a file did not pass, or nothing if it did. */
export function explain({ firstWrong, error }: Mark): string {
  if (error !== undefined || !firstWrong) return oneLine(error ?? "");
  const { line, row, port, expected, actual, isNumber } = firstWrong;
  const show = (value: string): string => (isNumber ? oneLine(value) : `"${oneLine(value)}"`);
  return `line ${line} (row ${row}): ${oneLine(port)} expected ${show(expected)}, got ${show(actual)}`;
}

export function summarize(marks: Mark[]): string {
  const count = (wanted: Mark["result"]): number =>
    marks.filter(({ result }) => result === wanted).length;
  return `${count("pass")} of ${marks.length} passed, ${count("fail")} failed, ${count("error")} could not be marked`;
}

/** Warns of files that passed on fewer checks than most: they take an output as an input. */
export function doubtsAbout(marks: FileMark[]): string[] {
  const counts = marks.flatMap(({ result, checks }) => (result === "error" ? [] : checks));
  const usual = counts.sort((a, b) => a - b)[Math.floor(counts.length / 2)];
  return marks
    .filter(({ result, checks }) => result === "pass" && checks < usual)
    .map(
      ({ file, checks }) =>
        `${oneLine(file)} passed on ${checks} of the ${usual} checks that most files had, because it has an input where they have an output. Add (out) to the outputs' headings to catch this.`,
    );
}

/** `rows` is how many the vectors have. */
export function gradebook(marks: FileMark[], rows: number): string {
  const text = (value = ""): string => keptAsText(oneLine(value));
  const lines = marks.map(({ file, result, firstWrong: wrong, rowsPassed, error }) => {
    const value = (cell = ""): string =>
      wrong?.isNumber && /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/.test(cell) ? cell : text(cell);
    return [
      text(file),
      result,
      String(wrong?.line ?? ""),
      text(wrong?.port),
      value(wrong?.expected),
      value(wrong?.actual),
      String(rowsPassed),
      String(rows),
      text(error),
    ];
  });
  return writeSheet([HEADER, ...lines]);
}
