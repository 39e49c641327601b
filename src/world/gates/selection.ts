import {
  A_TO_H,
  category,
  clampBetween,
  modulo,
  numbers,
  WIRED_NUMBERS,
  type Operand,
} from "./gate";

const SEGMENTS = "A B C D E F G";
const LIT_FOR_DIGIT = [
  "ABCDEF",
  "BC",
  "ABDEG",
  "ABCDG",
  "BCFG",
  "ACDFG",
  "ACDEFG",
  "ABC",
  "ABCDEFG",
  "ABCDFG",
];

/** In the numbers that OS Date gives. */
export const DAYS_PER_YEAR = 366;

/** Counts from 1. */
export const choose = (choice: number, ...options: Operand[]): Operand | undefined =>
  options[Math.floor(choice) - 1];

/** For the outputs A to H. */
export const route = (path: number, data: Operand): (Operand | undefined)[] =>
  Array.from({ length: 8 }, (_, index) => (index + 1 === Math.floor(path) ? data : undefined));

export const selection = category("Selection", {
  min: {
    label: "Minimum",
    doc: "The least of the wired inputs.",
    ...WIRED_NUMBERS,
    compute: Math.min,
  },
  max: {
    label: "Maximum",
    doc: "The greatest of the wired inputs.",
    ...WIRED_NUMBERS,
    compute: Math.max,
  },
  minmax: {
    label: "Value Range",
    doc: "Value, kept between Min and Max, in either order.",
    inputs: numbers("Min Max Value"),
    compute: (a: number, b: number, value: number) => clampBetween(value, a, b),
  },
  if: {
    label: "If Then Else",
    doc: "B when A is true, and otherwise C.",
    inputs: numbers("A B C"),
    compute: (a: number, b: number, c: number) => (a > 0 ? b : c),
  },
  select: {
    label: "Select",
    doc: "A multiplexer: A when Choice is 1, up to H for 8, and otherwise 0.",
    inputs: numbers(`Choice ${A_TO_H}`),
    compute: choose,
  },
  router: {
    label: "Router",
    doc: "A demultiplexer: sends Data to A when Path is 1, up to H for 8. The others are 0.",
    inputs: numbers("Path Data"),
    outputs: numbers(A_TO_H),
    compute: route,
  },
  "7seg": {
    label: "7-Segment Decoder",
    doc: "The segments that show the last decimal digit of A, or none while Clear is true.",
    inputs: numbers("A Clear"),
    outputs: numbers(SEGMENTS),
    compute(a: number, clear: number) {
      const lit =
        clear > 0 || !Number.isFinite(a) ? "" : LIT_FOR_DIGIT[Math.abs(Math.floor(a)) % 10];
      return SEGMENTS.split(" ").map((segment) => lit.includes(segment));
    },
  },
  timedec: {
    label: "Time and Date Decoder",
    doc: "Splits up what OS Time and OS Date give.",
    inputs: numbers("Time Date"),
    outputs: numbers("Hours Minutes Seconds Year Day"),
    compute: (time: number, date: number) => [
      Math.floor(time / 3600),
      modulo(Math.floor(time / 60), 60),
      modulo(Math.floor(time), 60),
      Math.floor(date / DAYS_PER_YEAR),
      modulo(Math.floor(date), DAYS_PER_YEAR),
    ],
  },
});
