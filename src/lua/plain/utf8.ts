// Positions count bytes from 1, and offsets from 0.

import {
  COST_PER_CHARACTER,
  decodeSequence,
  encodeCodePoint,
  encodedSize,
  isCharacter,
  isContinuation,
  LAST_EXTENDED_CODE_POINT,
  sequenceSize,
} from "../code-points";
import { MAX_RESULTS } from "../limits";
import { native, type Native } from "../native";
import * as t from "../params";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge } from "../runtime/machine";
import { NO_RESULTS, type LuaFunction, type Results } from "../runtime/values";

const HIGHEST_EXTENDED_LEAD = 0xfd;

/** The code point at `offset`, if it is written in its shortest form. `isLax` allows any up to 2^31. */
function codePointAt(subject: string, offset: number, isLax: boolean): number | undefined {
  const size = sequenceSize(subject, offset, HIGHEST_EXTENDED_LEAD);
  if (size === 0) return undefined;
  const codePoint = decodeSequence(subject, offset, size);
  return encodedSize(codePoint) === size && (isLax || isCharacter(codePoint))
    ? codePoint
    : undefined;
}

function refuseCode(): never {
  throw runtimeError("invalid UTF-8 code");
}

/** A negative position counts from the end. */
function offsetOf(subject: string, position: number): number {
  return position >= 0 ? position - 1 : Math.max(subject.length + position, -1);
}

/** The nearest offset, going by `step`, that is not inside a character. */
function boundaryFrom(subject: string, offset: number, step: number): number {
  charge(1);
  for (; (offset > 0 || step > 0) && isContinuation(subject, offset); offset += step) charge(1);
  return offset;
}

function codePoints(subject: string, from: number, to = from, isLax = false): number[] {
  const [start, last] = [offsetOf(subject, from), offsetOf(subject, to)];
  if (start < 0) throw argumentError(2, "out of bounds");
  if (last >= subject.length) throw argumentError(3, "out of bounds");
  const found: number[] = [];
  for (let offset = start; offset <= last;) {
    const codePoint = codePointAt(subject, offset, isLax) ?? refuseCode();
    if (found.push(codePoint) >= MAX_RESULTS) throw runtimeError("string slice too long");
    offset += encodedSize(codePoint);
  }
  return found;
}

function countCharacters(subject: string, from: number, to: number, isLax = false): Results {
  const [start, last] = [offsetOf(subject, from), offsetOf(subject, to)];
  if (start < 0 || start > subject.length) throw argumentError(2, "initial position out of bounds");
  if (last >= subject.length) throw argumentError(3, "final position out of bounds");
  let count = 0;
  for (let offset = start; offset <= last; count++) {
    const codePoint = codePointAt(subject, offset, isLax);
    if (codePoint === undefined) return [undefined, offset + 1];
    offset += encodedSize(codePoint);
  }
  return count;
}

function positionOf(
  subject: string,
  count: number,
  from = count < 0 ? subject.length + 1 : 1,
): Results {
  let offset = offsetOf(subject, from);
  if (offset < 0 || offset > subject.length) throw argumentError(3, "position out of bounds");
  if (count === 0) return boundaryFrom(subject, offset, -1) + 1;
  if (isContinuation(subject, offset))
    throw runtimeError("initial position is a continuation byte");
  const [step, end] = count > 0 ? [1, subject.length] : [-1, 0];
  for (let left = count > 0 ? count - 1 : -count; left > 0; left--) {
    if (offset === end) return undefined;
    offset = boundaryFrom(subject, offset + step, step);
  }
  return offset + 1;
}

function codeIterator(isLax: boolean): LuaFunction {
  return native("utf8.codes step", {
    doc: "Returns the position and code point of the character after the one at `position`.",
    params: [t.text("text"), t.integer("position")],
    returns: "number, number",
    run(subject, position) {
      const offset = position === 0 ? 0 : boundaryFrom(subject, position, 1);
      if (offset < 0 || offset >= subject.length) return NO_RESULTS;
      const codePoint = codePointAt(subject, offset, isLax) ?? refuseCode();
      if (isContinuation(subject, offset + encodedSize(codePoint))) refuseCode();
      return [offset + 1, codePoint];
    },
  }).fn;
}

export function utf8(): Native[] {
  const text = t.text("text");
  const from = t.optional(t.integer("first"), 1);
  const lax = t.optional(t.truthy("lax"));
  const [strictStep, laxStep] = [false, true].map(codeIterator);
  return [
    native("utf8.char", {
      doc: "Builds UTF-8 text from code points.",
      params: [t.rest(t.integer("codePoints"))],
      returns: "string",
      run(codes) {
        const invalid = codes.findIndex((code) => code < 0 || code > LAST_EXTENDED_CODE_POINT);
        if (invalid >= 0) throw argumentError(invalid + 1, "value out of range");
        charge(COST_PER_CHARACTER * codes.length);
        return codes.map(encodeCodePoint).join("");
      },
    }),
    native("utf8.codepoint", {
      doc: "Returns the code points of the characters that start between two byte positions.",
      params: [text, from, t.optional(t.integer("last")), lax],
      returns: "...",
      run: codePoints,
    }),
    native("utf8.codes", {
      doc: "Iterates over the characters, giving the byte position and the code point of each.",
      params: [text, lax],
      returns: "function, string, number",
      run: (subject, isLax) => [isLax ? laxStep : strictStep, subject, 0],
    }),
    native("utf8.len", {
      doc: "Counts the characters between two byte positions, or returns nil and the position of a bad byte.",
      params: [text, from, t.optional(t.integer("last"), -1), lax],
      returns: "number?, number?",
      run: countCharacters,
    }),
    native("utf8.offset", {
      doc: "Returns the byte position of character number `count`, counted from `start`. With 0, of the one at `start`.",
      params: [text, t.integer("count"), t.optional(t.integer("start"))],
      returns: "number?",
      run: positionOf,
    }),
  ];
}
