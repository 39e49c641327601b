import { MAX_RESULTS } from "../limits";
import { native } from "../native";
import * as t from "../params";
import { ASCII_ONLY, byteArray, byteString } from "../bytes";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge, isPlain } from "../runtime/machine";
import { reserveString, substring } from "../runtime/memory";
import { format } from "./format";

/** The offset at which a range begins. A negative position counts from the end. */
function rangeStart(text: string, position: number): number {
  return Math.max(position < 0 ? text.length + position : position - 1, 0);
}

/** The offset before which a range ends. */
function rangeEnd(text: string, position: number): number {
  return position < 0 ? Math.max(text.length + position + 1, 0) : Math.min(position, text.length);
}

/** Only ASCII letters have a case: other bytes are parts of UTF-8 sequences. */
function changeCase(text: string, letters: RegExp, convert: (run: string) => string): string {
  reserveString(text.length);
  charge(text.length);
  return ASCII_ONLY.test(text) ? convert(text) : text.replace(letters, convert);
}

export const stringLibrary = [
  native("string.len", {
    doc: "Returns the number of bytes in a string.",
    params: [t.text("text")],
    returns: "number",
    run: (text) => text.length,
  }),
  native("string.sub", {
    doc: "Returns the bytes from `first` to `last`. Negative positions count from the end.",
    params: [t.text("text"), t.integer("first"), t.optional(t.integer("last"), -1)],
    returns: "string",
    cost: 12,
    run: (text, from, to) => substring(text, rangeStart(text, from), rangeEnd(text, to)),
  }),
  native("string.byte", {
    doc: "Returns the codes of the bytes from `first` to `last`.",
    params: [t.text("text"), t.optional(t.integer("first"), 1), t.optional(t.integer("last"))],
    returns: "...",
    run(text, from, to = from) {
      const start = rangeStart(text, from);
      const end = rangeEnd(text, to);
      if (end - start === 1) return text.charCodeAt(start);
      if (end - start >= MAX_RESULTS) throw runtimeError("string slice too long");
      const codes: number[] = [];
      for (let offset = start; offset < end; offset++) codes.push(text.charCodeAt(offset));
      charge(codes.length);
      return codes;
    },
  }),
  native("string.char", {
    doc: "Builds a string from byte codes.",
    params: [t.rest(t.integer("codes"))],
    returns: "string",
    run(codes) {
      const invalid = codes.findIndex((code) => code < 0 || code > 255);
      if (invalid >= 0)
        throw argumentError(invalid + 1, isPlain() ? "value out of range" : "invalid value");
      charge(codes.length);
      return String.fromCharCode(...codes);
    },
  }),
  native("string.rep", {
    doc: "Repeats a string, with `separator` between the copies.",
    params: [t.text("text"), t.integer("count"), t.optional(t.text("separator"), "")],
    returns: "string",
    run(text, count, separator) {
      const unit = text + separator;
      if (count < 1 || unit === "") return "";
      reserveString(unit.length * count);
      return unit.repeat(count - 1) + text;
    },
  }),
  native("string.reverse", {
    doc: "Reverses the bytes of a string.",
    params: [t.text("text")],
    returns: "string",
    run(text) {
      reserveString(text.length);
      charge(text.length);
      return byteString(byteArray(text).reverse());
    },
  }),
  native("string.lower", {
    doc: "Changes A to Z into small letters.",
    params: [t.text("text")],
    returns: "string",
    run: (text) => changeCase(text, /[A-Z][ -~]*/g, (run) => run.toLowerCase()),
  }),
  native("string.upper", {
    doc: "Changes a to z into capitals.",
    params: [t.text("text")],
    returns: "string",
    run: (text) => changeCase(text, /[a-z][ -~]*/g, (run) => run.toUpperCase()),
  }),
  native("string.format", {
    doc: "Fills the placeholders of a template, such as `%d`, `%s` and `%.2f`, with values.",
    params: [t.text("template"), t.rest(t.any("values"))],
    returns: "string",
    run: format,
  }),
];
