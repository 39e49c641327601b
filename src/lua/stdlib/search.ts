// The string functions that take patterns.

import { MAX_STRING_LENGTH } from "../limits";
import { native } from "../native";
import * as t from "../params";
import { call } from "../runtime/calls";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge, isPlain } from "../runtime/machine";

import { getField } from "../runtime/host-operators";
import { LuaTable } from "../runtime/table";
import {
  coerceToString,
  first,
  isTruthy,
  LuaFunction,
  NO_RESULTS,
  typeName,
  type LuaValue,
} from "../runtime/values";
import { memoize } from "./memoize";
import { Matcher } from "./pattern";
import { TextBuilder } from "./text-builder";

export const SEARCH_COST = 30;
const COST_PER_PIECE = 6;
const COST_PER_TEMPLATE_BYTE = 30;
const BYTES_SCANNED_PER_UNIT = 4;
const LONGEST_DIRECT_NEEDLE = 32;
const SPECIAL_CHARACTER = /[$%(*+\-.?[^]/;

/** Past the end, LuaJIT searches from the end, and plain Lua finds nothing. */
export function startOffset(subject: string, position: number): number {
  const offset = position < 0 ? subject.length + position : position - 1;
  if (offset <= subject.length) return Math.max(0, offset);
  return isPlain() ? Infinity : subject.length;
}

/** A long needle is sought by its start, because `indexOf` can take their lengths multiplied. */
function findPlain(subject: string, needle: string, from: number): number {
  const start = needle.slice(0, LONGEST_DIRECT_NEEDLE);
  for (let at = from; ;) {
    const found = subject.indexOf(start, at);
    charge(((found < 0 ? subject.length : found) - at + needle.length) / BYTES_SCANNED_PER_UNIT);
    if (found < 0 || start === needle || subject.startsWith(needle, found)) return found;
    at = found + 1;
  }
}

/** Text to copy, and the numbers of captures. 0 is the whole match. */
const readTemplate = memoize((template) =>
  template
    .split(/(%[^]?)/)
    .filter((piece) => piece !== "")
    .map((piece) => {
      if (!piece.startsWith("%")) return piece;
      return /\d/.test(piece) ? Number(piece[1]) : (piece[1] ?? "\0");
    }),
);

function expandTemplate(pieces: (string | number)[], matcher: Matcher): string {
  let result = "";
  for (const piece of pieces) {
    if (typeof piece === "string") result += piece;
    else result += piece === 0 ? matcher.text : matcher.capture(piece - 1);
    if (result.length > MAX_STRING_LENGTH) break;
  }
  charge(pieces.length * COST_PER_PIECE);
  return result;
}

/** Gives the text that takes the place of the latest match. */
function replacerFor(replacement: LuaValue, matcher: Matcher): () => string {
  const template = coerceToString(replacement);
  if (template !== undefined) {
    charge(template.length * COST_PER_TEMPLATE_BYTE);
    if (isPlain() && template.replace(/%[%\d]/g, "").includes("%")) {
      return () => {
        throw runtimeError("invalid use of '%' in replacement string");
      };
    }
    const pieces = readTemplate(template);
    return () => expandTemplate(pieces, matcher);
  }
  if (!(replacement instanceof LuaTable || replacement instanceof LuaFunction)) {
    throw argumentError(3, "string/function/table expected");
  }
  return () => {
    const value =
      replacement instanceof LuaTable
        ? getField(replacement, matcher.capture(0))
        : first(call(replacement, ...matcher.capturesOrText()));
    const text = isTruthy(value) ? coerceToString(value) : matcher.text;
    if (text === undefined) throw runtimeError(`invalid replacement value (a ${typeName(value)})`);
    return text;
  };
}

export function iterateMatches(subject: string, pattern: string, from: number): LuaFunction {
  const matcher = new Matcher(subject, pattern, false);
  let hasMatched = false;
  return new LuaFunction(() => {
    charge(SEARCH_COST);
    if (!(hasMatched ? matcher.findNext() : matcher.find(from))) return NO_RESULTS;
    hasMatched = true;
    return matcher.capturesOrText();
  }, [subject, pattern]);
}

export const searchLibrary = [
  native("string.find", {
    doc: "Returns where a pattern first matches, then its captures, or nil. `plain` turns patterns off.",
    params: [
      t.text("subject"),
      t.text("pattern"),
      t.optional(t.integer("start"), 1),
      t.optional(t.truthy("plain")),
    ],
    returns: "number?, number?, ...",
    cost: SEARCH_COST,
    run(subject, pattern, start, plain) {
      charge(pattern.length);
      const from = startOffset(subject, start);
      if (from > subject.length) return undefined;
      if (plain || !SPECIAL_CHARACTER.test(pattern)) {
        const found = findPlain(subject, pattern, from);
        return found < 0 ? undefined : [found + 1, found + pattern.length];
      }
      const matcher = new Matcher(subject, pattern);
      if (!matcher.find(from)) return undefined;
      return [matcher.start + 1, matcher.end, ...matcher.captures()];
    },
  }),
  native("string.match", {
    doc: "Returns the captures of a pattern's first match, or the whole match, or nil.",
    params: [t.text("subject"), t.text("pattern"), t.optional(t.integer("start"), 1)],
    returns: "...",
    cost: SEARCH_COST,
    run(subject, pattern, start) {
      const matcher = new Matcher(subject, pattern);
      const from = startOffset(subject, start);
      return from <= subject.length && matcher.find(from) ? matcher.capturesOrText() : undefined;
    },
  }),
  native("string.gmatch", {
    doc: "Iterates over the matches of a pattern, giving the captures of each.",
    params: [t.text("subject"), t.text("pattern")],
    returns: "function",
    cost: SEARCH_COST,
    run: (subject, pattern) => iterateMatches(subject, pattern, 0),
  }),
  native("string.gsub", {
    doc: "Replaces matches with a string, a table's values or a function's results. Also returns their count.",
    params: [
      t.text("subject"),
      t.text("pattern"),
      t.any("replacement"),
      t.optional(t.integer("limit"), Infinity),
    ],
    returns: "string, number",
    cost: SEARCH_COST,
    run(subject, pattern, replacement, limit) {
      const matcher = new Matcher(subject, pattern);
      const replace = replacerFor(replacement, matcher);
      const result = new TextBuilder();
      let copied = 0;
      let count = 0;
      while (count < limit && (count === 0 ? matcher.find(0) : matcher.findNext())) {
        result.add(subject.slice(copied, matcher.start));
        result.add(replace());
        copied = matcher.end;
        count++;
      }
      result.add(subject.slice(copied));
      return [count === 0 ? subject : result.finish(), count];
    },
  }),
];
