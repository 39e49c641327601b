// Strings read as UTF-8. Positions count bytes from 1, and offsets from 0.

import { libraryError } from "../../../chip/failure";
import {
  charge,
  COST_PER_CHARACTER,
  decodeSequence,
  encodeCodePoint,
  LAST_CODE_POINT,
  LuaFunction,
  MAX_RESULTS,
  NO_RESULTS,
  sequenceSize,
  t,
  TextBuilder,
  type Results,
} from "../../../lua";
import { api } from "../../core/declare";

const REPLACEMENT = "\xef\xbf\xbd";

const text = t.text("text");

function decodeAt(subject: string, offset: number): [codePoint: number, size: number] {
  const size = sequenceSize(subject, offset);
  if (size === 0) throw libraryError("invalid UTF-8 code");
  return [decodeSequence(subject, offset, size), size];
}

function encode(codePoint: number): string {
  if (codePoint < 0 || codePoint > LAST_CODE_POINT)
    throw libraryError(`A code point must be from 0 to ${LAST_CODE_POINT}`);
  return encodeCodePoint(codePoint);
}

/** A negative position counts from the end. */
function offsetOf(subject: string, position: number): number {
  const offset = position > 0 ? position - 1 : Math.max(subject.length + position, 0);
  if (offset > subject.length) throw libraryError("bad index to string (out of range)");
  return offset;
}

function positionAfter(subject: string, count: number, from: number): number | undefined {
  let offset = offsetOf(subject, from);
  const isInside = (): boolean => offset >= 0 && offset < subject.length;
  const settle = (step: number): void => {
    while (isInside() && sequenceSize(subject, offset) === 0) offset += step;
  };
  if (count === 0) settle(-1);
  else if (sequenceSize(subject, offset) === 0)
    throw libraryError("initial position is a continuation byte");
  for (let left = Math.abs(count); left > 0 && isInside(); left--) {
    offset += Math.sign(count);
    settle(Math.sign(count));
  }
  return isInside() ? offset + 1 : undefined;
}

export const utf8Library = [
  api("string.utf8char", {
    doc: "Builds UTF-8 text from code points.",
    params: [t.rest(t.integer("codePoints"))],
    returns: "string",
    run(_, codePoints) {
      charge(COST_PER_CHARACTER * codePoints.length);
      return codePoints.map(encode).join("");
    },
  }),
  api("string.utf8codepoint", {
    doc: "Returns the code points of the characters between two byte positions.",
    params: [text, t.optional(t.integer("first"), 1), t.optional(t.integer("last"))],
    returns: "...number",
    run(_, subject, from, to = from) {
      const last = offsetOf(subject, to);
      const codePoints: number[] = [];
      let offset = offsetOf(subject, from);
      do {
        const [codePoint, size] = decodeAt(subject, offset);
        if (codePoints.push(codePoint) >= MAX_RESULTS) throw libraryError("too many results");
        offset += size;
      } while (offset <= last);
      return codePoints;
    },
  }),
  api("string.utf8codes", {
    doc: "Iterates over the characters, giving the byte position and the code point of each.",
    params: [text],
    returns: "function",
    run(_, subject) {
      let offset = 0;
      const step = (): Results => {
        if (offset >= subject.length) return NO_RESULTS;
        const [codePoint, size] = decodeAt(subject, offset);
        offset += size;
        return [offset - size + 1, codePoint];
      };
      return new LuaFunction(step, [subject]);
    },
  }),
  api("string.utf8len", {
    doc: "Counts the characters between two byte positions, or returns false and the position of a bad byte.",
    params: [text, t.optional(t.integer("first"), 1), t.optional(t.integer("last"), -1)],
    returns: "number or boolean, number?",
    run(_, subject, from, to) {
      const last = Math.min(offsetOf(subject, to), subject.length - 1);
      let count = 0;
      for (let offset = offsetOf(subject, from); offset <= last; count++) {
        const size = sequenceSize(subject, offset);
        if (size === 0) return [false, offset + 1];
        offset += size;
      }
      return count;
    },
  }),
  api("string.utf8offset", {
    doc: "Returns the byte position `count` characters on from `start`. With 0, where the character at `start` begins.",
    params: [text, t.integer("count"), t.optional(t.integer("start"))],
    returns: "number?",
    run: (_, subject, count, from = count < 0 ? -1 : 1) => positionAfter(subject, count, from),
  }),
  api("string.utf8force", {
    doc: "Replaces each byte that is not UTF-8 with U+FFFD.",
    params: [text],
    returns: "string",
    run(_, subject) {
      const result = new TextBuilder();
      for (let offset = 0; offset < subject.length;) {
        const size = sequenceSize(subject, offset);
        result.add(size === 0 ? REPLACEMENT : subject.slice(offset, offset + size));
        offset += size || 1;
      }
      return result.finish();
    },
  }),
];
