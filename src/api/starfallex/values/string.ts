// The game's additions to `string` for cutting, joining and escaping.

import {
  charge,
  LuaTable,
  Matcher,
  reserveString,
  substring,
  t,
  TextBuilder,
  type Results,
} from "../../../lua";
import { aliases, api, type Declaration } from "../../core/declare";

const COST_PER_PIECE = 25;
const COST_PER_BYTE = 4;

const text = t.text("text");

const prefixed = (prefix: string, bytes: string): Record<string, string> =>
  Object.fromEntries([...bytes].map((byte) => [byte, prefix + byte]));

const PATTERN_ESCAPES = { ...prefixed("%", "().%+-*?[]^$"), "\0": "%z" };

function escape(subject: string, escapes: Record<string, string>): string {
  const result = new TextBuilder();
  for (const byte of subject) result.add(escapes[byte] ?? byte);
  return result.finish();
}

/** What `string.sub` gives. */
function sub(subject: string, from: number, to = -1): string {
  const absolute = (at: number): number => (at < 0 ? subject.length + at + 1 : at);
  return substring(subject, Math.max(absolute(from) - 1, 0), Math.max(absolute(to), 0));
}

/** Passes on each piece between separators. An empty separator parts every byte. */
function eachPiece(
  subject: string,
  separator: string,
  isPattern: boolean,
  take: (piece: string) => void,
): void {
  if (separator === "") {
    for (const byte of subject) {
      charge(COST_PER_PIECE);
      take(byte);
    }
    return;
  }
  charge(COST_PER_BYTE * separator.length);
  const matcher = new Matcher(subject, isPattern ? separator : escape(separator, PATTERN_ESCAPES));
  let from = 0;
  // A pattern that matches nothing never advances, so the pieces are counted too.
  for (let count = 0; count < subject.length; count++) {
    charge(COST_PER_PIECE);
    if (!matcher.find(from)) break;
    take(substring(subject, from, matcher.start));
    from = matcher.end;
  }
  take(substring(subject, from, subject.length));
}

function explode(subject: string, separator: string, isPattern = false): LuaTable {
  const pieces = new LuaTable();
  eachPiece(subject, separator, isPattern, (piece) => pieces.append(piece));
  return pieces;
}

function trimmer(name: string, where: string, atStart: boolean, atEnd: boolean): Declaration {
  return api(`string.${name}`, {
    doc: `Removes white space, or what a one-character pattern matches, from ${where}.`,
    params: [text, t.optional(t.string("character"), "%s")],
    returns: "string",
    cost: 60,
    run(_, subject, character) {
      charge(COST_PER_BYTE * character.length);
      const head = new Matcher(subject, `^${character}*`);
      const start = atStart && head.find(0) ? head.end : 0;
      const one = new Matcher(subject, `^${character}`);
      let end = subject.length;
      while (atEnd && end > start && one.find(end - 1)) end--;
      return substring(subject, start, end);
    },
  });
}

function ofText(
  name: string,
  returns: string,
  doc: string,
  run: (subject: string) => Results,
): Declaration {
  return api(`string.${name}`, {
    doc,
    params: [text],
    returns,
    cost: 30,
    run(_, subject) {
      charge(COST_PER_BYTE * subject.length);
      return run(subject);
    },
  });
}

function escaper(name: string, doc: string, escapes: Record<string, string>): Declaration {
  return ofText(name, "string", doc, (subject) => escape(subject, escapes));
}

const fileStart = (path: string): number =>
  Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;

function extensionDot(path: string): number | undefined {
  const dot = path.lastIndexOf(".");
  return dot >= fileStart(path) ? dot : undefined;
}

function normalizePath(path: string): string {
  const parts: string[] = [];
  reserveString(COST_PER_BYTE * path.length);
  for (const part of path.split("\0", 1)[0].split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

const library = [
  api("string.explode", {
    doc: "Returns the pieces of `text` between the separators, which may be a pattern.",
    params: [t.text("separator"), text, t.truthy("isPattern")],
    returns: "table",
    run: (_, separator, subject, isPattern) => explode(subject, separator, isPattern),
  }),
  api("string.split", {
    doc: "Returns the pieces of `text` between the separators.",
    params: [text, t.text("separator")],
    returns: "table",
    run: (_, subject, separator) => explode(subject, separator),
  }),
  ofText("toTable", "table", "Returns a list of the bytes, as strings.", (all) => explode(all, "")),
  api("string.replace", {
    doc: "Replaces every occurrence of some text. Patterns do not apply.",
    params: [text, t.text("old"), t.text("new")],
    returns: "string",
    run(_, subject, old, replacement) {
      const result = new TextBuilder();
      let count = 0;
      eachPiece(subject, old, false, (piece) => {
        if (count++ > 0) result.add(replacement);
        result.add(piece);
      });
      return result.finish();
    },
  }),
  api("string.setChar", {
    doc: "Returns the text with the byte at a position replaced.",
    params: [text, t.integer("position"), t.text("replacement")],
    returns: "string",
    run(_, subject, at, replacement) {
      const [before, after] = [sub(subject, 1, at - 1), sub(subject, at + 1)];
      reserveString(before.length + replacement.length + after.length);
      return before + replacement + after;
    },
  }),
  api("string.left", {
    doc: "Returns the first `count` bytes.",
    params: [text, t.integer("count")],
    returns: "string",
    run: (_, subject, count) => sub(subject, 1, count),
  }),
  api("string.right", {
    doc: "Returns the last `count` bytes.",
    params: [text, t.integer("count")],
    returns: "string",
    run: (_, subject, count) => sub(subject, -count),
  }),
  ...(["startsWith", "endsWith"] as const).map((test) =>
    api(`string.${test}`, {
      doc: `Tells whether the text ${test.replace("With", "")} with another.`,
      params: [text, t.text("part")],
      returns: "boolean",
      run(_, subject, part) {
        charge(part.length);
        return subject[test](part);
      },
    }),
  ),
  trimmer("trim", "both ends", true, true),
  trimmer("trimLeft", "the start", true, false),
  trimmer("trimRight", "the end", false, true),
  escaper("patternSafe", "Escapes what has a meaning in a pattern.", PATTERN_ESCAPES),
  escaper("escapeMarkup", "Escapes &, < and >.", { "&": "&amp;", "<": "&lt;", ">": "&gt;" }),
  escaper("javascriptSafe", "Escapes text for a JavaScript string.", {
    ...prefixed("\\", "\\\"'`${}"),
    "\0": "\\x00",
    "\b": "\\b",
    "\t": "\\t",
    "\n": "\\n",
    "\v": "\\v",
    "\f": "\\f",
    "\r": "\\r",
  }),
  ofText("getFileFromFilename", "string", "Returns a path without its folders.", (path) =>
    sub(path, fileStart(path) + 1),
  ),
  ofText("getPathFromFilename", "string", "Returns a path up to its last slash.", (path) =>
    sub(path, 1, fileStart(path)),
  ),
  ofText("getExtensionFromFilename", "string?", "Returns what follows a file's dot.", (path) => {
    const dot = extensionDot(path);
    return dot === undefined ? undefined : sub(path, dot + 2);
  }),
  ofText("stripExtension", "string", "Returns a path without its extension.", (path) =>
    sub(path, 1, extensionDot(path)),
  ),
  ofText("normalizePath", "string", 'Resolves "." and ".." in a path.', normalizePath),
];

export const stringLibrary = [
  ...library,
  ...aliases(library, { "string.startWith": "string.startsWith" }),
];
