// Reads the templates of `string.pack`, with the sizes of a 64-bit little-endian machine.

import { argumentError, runtimeError } from "../runtime/errors";
import { charge } from "../runtime/machine";

type FieldKind = "signed" | "unsigned" | "float" | "fixed" | "counted" | "terminated" | "padding";

export interface Field {
  kind: FieldKind;
  /** In bytes. For a counted string, that of its length. */
  size: number;
  /** It starts at a multiple of this. */
  alignment: number;
  isLittleEndian: boolean;
}

const COST_PER_OPTION = 100;
const WIDEST_INTEGER = 16;
const NATIVE_ALIGNMENT = 8;

const OPTIONS: Record<string, [FieldKind, size: number] | undefined> = {
  b: ["signed", 1],
  B: ["unsigned", 1],
  h: ["signed", 2],
  H: ["unsigned", 2],
  i: ["signed", 4],
  I: ["unsigned", 4],
  l: ["signed", 8],
  L: ["unsigned", 8],
  j: ["signed", 8],
  J: ["unsigned", 8],
  T: ["unsigned", 8],
  f: ["float", 4],
  d: ["float", 8],
  n: ["float", 8],
  s: ["counted", 8],
  z: ["terminated", 0],
  x: ["padding", 1],
};

function integerSize(digits: string, fallback: number): number {
  if (digits === "") return fallback;
  const size = Number(digits);
  if (size >= 1 && size <= WIDEST_INTEGER) return size;
  throw runtimeError(`integral size (${size}) out of limits [1,${WIDEST_INTEGER}]`);
}

function readOption(letter: string, digits: string): [FieldKind, size: number] {
  if (letter === "c") {
    if (digits === "") throw runtimeError("missing size for format option 'c'");
    return ["fixed", Number(digits)];
  }
  const option = OPTIONS[letter];
  if (!option) throw runtimeError(`invalid format option '${letter}'`);
  return [option[0], integerSize(digits, option[1])];
}

export function* fieldsOf(template: string): Generator<Field> {
  let isLittleEndian = true;
  let maxAlignment = 1;
  for (const [, aligns, option] of template.matchAll(/(X?)([iIsc!]\d{0,9}|[^])/g)) {
    charge(COST_PER_OPTION);
    const [letter, digits] = [option[0], option.slice(1)];
    if (letter === "X" || (aligns && " <=>!cz".includes(letter))) {
      throw argumentError(1, "invalid next option for option 'X'");
    }
    if (letter === "!") maxAlignment = integerSize(digits, NATIVE_ALIGNMENT);
    else if ("<=>".includes(letter)) isLittleEndian = letter !== ">";
    else if (letter !== " ") {
      const [kind, size] = readOption(letter, digits);
      const alignment = kind === "fixed" ? 1 : Math.min(size || 1, maxAlignment);
      if (alignment & (alignment - 1))
        throw argumentError(1, "format asks for alignment not power of 2");
      yield { kind: aligns ? "padding" : kind, size: aligns ? 0 : size, alignment, isLittleEndian };
    }
  }
}

/** The bytes to skip at `offset`, so that `field` is aligned. */
export function gapBefore({ alignment }: Field, offset: number): number {
  return (alignment - (offset % alignment)) % alignment;
}
