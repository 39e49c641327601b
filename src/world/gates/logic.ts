import { category, numbers, WIRED_NUMBERS } from "./gate";

// NaN is neither, as in the game.
const isTrue = (level: number): boolean => level > 0;
const isFalse = (level: number): boolean => level <= 0;

const isOdd = (levels: number[]): boolean => levels.filter(isTrue).length % 2 === 1;

export const logic = category("Logic", {
  not: {
    label: "Not",
    doc: "1 when A is false.",
    inputs: numbers("A"),
    compute: (a: number) => !isTrue(a),
  },
  and: {
    label: "And",
    doc: "1 when every wired input is true.",
    ...WIRED_NUMBERS,
    compute: (...levels: number[]) => !levels.some(isFalse),
  },
  or: {
    label: "Or",
    doc: "1 when any input is true.",
    ...WIRED_NUMBERS,
    compute: (...levels: number[]) => levels.some(isTrue),
  },
  xor: {
    label: "Xor",
    doc: "1 when an odd number of inputs are true.",
    ...WIRED_NUMBERS,
    compute: (...levels: number[]) => isOdd(levels),
  },
  nand: {
    label: "Nand",
    doc: "0 when every wired input is true, and otherwise 1.",
    ...WIRED_NUMBERS,
    compute: (...levels: number[]) => levels.some(isFalse),
  },
  nor: {
    label: "Nor",
    doc: "1 when no input is true.",
    ...WIRED_NUMBERS,
    compute: (...levels: number[]) => !levels.some(isTrue),
  },
  xnor: {
    label: "Xnor",
    doc: "1 when an even number of inputs are true.",
    ...WIRED_NUMBERS,
    compute: (...levels: number[]) => !isOdd(levels),
  },
});
