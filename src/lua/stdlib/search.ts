// The string functions that take patterns.

import { native } from "../native";
import * as t from "../params";
import { call } from "../runtime/calls";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge } from "../runtime/machine";
import { operators, reserveString } from "../runtime/operators";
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
import { Matcher } from "./pattern";

const SEARCH_COST = 30;
const BYTES_SCANNED_PER_UNIT = 8;
const SPECIAL_CHARACTER = /[$%(*+\-.?[^]/;

function startOffset(subject: string, position: number): number {
  const offset = position < 0 ? subject.length + position : position - 1;
  return Math.max(0, Math.min(offset, subject.length));
}

function expandTemplate(template: string, matcher: Matcher): string {
  let result = "";
  let copied = 0;
  for (let at = template.indexOf("%"); at >= 0; at = template.indexOf("%", copied)) {
    const escaped = template[at + 1] ?? "\0";
    const index = "0123456789".indexOf(escaped);
    const value = index < 0 ? escaped : index === 0 ? matcher.text : matcher.capture(index - 1);
    const piece = template.slice(copied, at) + String(value);
    reserveString(piece.length, result.length);
    result += piece;
    copied = at + 2;
  }
  return result + template.slice(copied);
}

/** Gives the text that takes the place of the latest match. */
function replacerFor(replacement: LuaValue, matcher: Matcher): () => string {
  const template = coerceToString(replacement);
  if (template !== undefined) return () => expandTemplate(template, matcher);
  if (!(replacement instanceof LuaTable || replacement instanceof LuaFunction)) {
    throw argumentError(3, "string/function/table expected");
  }
  return () => {
    const value =
      replacement instanceof LuaTable
        ? operators.index(replacement, matcher.capture(0))
        : first(call(replacement, ...matcher.capturesOrText()));
    const text = isTruthy(value) ? coerceToString(value) : matcher.text;
    if (text === undefined) throw runtimeError(`invalid replacement value (a ${typeName(value)})`);
    return text;
  };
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
      if (plain || !SPECIAL_CHARACTER.test(pattern)) {
        const found = subject.indexOf(pattern, from);
        charge(((found < 0 ? subject.length : found) - from) / BYTES_SCANNED_PER_UNIT);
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
      return matcher.find(startOffset(subject, start)) ? matcher.capturesOrText() : undefined;
    },
  }),
  native("string.gmatch", {
    doc: "Iterates over the matches of a pattern, giving the captures of each.",
    params: [t.text("subject"), t.text("pattern")],
    returns: "function",
    cost: SEARCH_COST,
    run(subject, pattern) {
      const matcher = new Matcher(subject, pattern, false);
      let hasMatched = false;
      return new LuaFunction(() => {
        charge(SEARCH_COST);
        if (!(hasMatched ? matcher.findNext() : matcher.find(0))) return NO_RESULTS;
        hasMatched = true;
        return matcher.capturesOrText();
      });
    },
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
      let result = "";
      let copied = 0;
      let count = 0;
      while (count < limit && (count === 0 ? matcher.find(0) : matcher.findNext())) {
        const piece = subject.slice(copied, matcher.start) + replace();
        reserveString(piece.length, result.length);
        result += piece;
        copied = matcher.end;
        count++;
      }
      reserveString(subject.length - copied, result.length);
      return [result + subject.slice(copied), count];
    },
  }),
];
