// An open file in a plugin's data folder.

import { libraryError } from "../../chip/failure";
import {
  byteArray,
  byteString,
  charge,
  coerceToNumber,
  LuaFunction,
  reserveString,
  t,
  type LuaValue,
  type Results,
} from "../../lua";
import { HostType } from "../declare";
import { api, type Plugin } from "./plugin";

const NEWLINE = 10;
const COST_PER_SPACE = 10;
const LONGEST_NUMERAL = 200;
const NUMERAL = /^[+-]?(?:0x[\da-f]*\.?[\da-f]*(?:p[+-]?\d*)?|\d*\.?\d*(?:e[+-]?\d*)?)/i;
const WHITE_SPACE = new Set([9, 10, 11, 12, 13, 32]);

/** What Lua's `io` returns for a failure: nil, a message and C's number for it. */
export const failed = (message: string, code: number): LuaValue[] => [undefined, message, code];

export interface OpenFile {
  path: string;
  position: number;
  canRead: boolean;
  canWrite: boolean;
  /** Every write goes to the end. */
  appends: boolean;
  isClosed: boolean;
}

export type Format = string | number;

export const FILE = new HostType<OpenFile>("File");
export const formats = t.rest(t.either("formats", t.string, t.integer));
export const texts = t.rest(t.text("values"));
const self = FILE.param("file");

export function usable(file: OpenFile): OpenFile {
  if (file.isClosed) throw libraryError("attempt to use a closed file");
  return file;
}

function readOne({ data }: Plugin, file: OpenFile, format: Format): LuaValue {
  const rest = (data.read(file.path) ?? new Uint8Array()).subarray(file.position);
  const take = (count: number, skipped = 0): string => {
    const bytes = rest.subarray(0, count);
    reserveString(bytes.length);
    file.position += bytes.length + skipped;
    return byteString(bytes);
  };
  if (typeof format === "number") return rest.length > 0 ? take(Math.max(format, 0)) : undefined;

  const letter = format.replace(/^\*/, "").charAt(0);
  if (letter === "a") return take(rest.length);
  if (letter === "n") {
    const found = rest.findIndex((byte) => !WHITE_SPACE.has(byte));
    const start = found < 0 ? rest.length : found;
    const [numeral] = NUMERAL.exec(byteString(rest.subarray(start, start + LONGEST_NUMERAL))) ?? [
      "",
    ];
    charge(COST_PER_SPACE * start);
    return coerceToNumber(take(start + numeral.length));
  }
  if (letter !== "l" && letter !== "L")
    throw libraryError('invalid format: it must be "n", "a", "l", "L" or a number');
  if (rest.length === 0) return undefined;
  const end = rest.indexOf(NEWLINE);
  if (end < 0) return take(rest.length);
  return letter === "L" ? take(end + 1) : take(end, 1);
}

/** It stops at the first format that finds nothing. */
export function read(plugin: Plugin, file: OpenFile, wanted: Format[]): LuaValue[] {
  if (!usable(file).canRead) return failed("Bad file descriptor", 9);
  const values: LuaValue[] = [];
  for (const format of wanted.length > 0 ? wanted : ["l"]) {
    values.push(readOne(plugin, file, format));
    if (values.at(-1) === undefined) break;
  }
  return values;
}

export function lines(
  plugin: Plugin,
  file: OpenFile,
  wanted: Format[],
  closesAtEnd = false,
): LuaFunction {
  if (!usable(file).canRead) throw libraryError("the file is not open for reading");
  return new LuaFunction(() => {
    charge(20);
    const values = read(plugin, file, wanted);
    if (closesAtEnd && values[0] === undefined) file.isClosed = true;
    return values;
  }, wanted);
}

/** Returns `object`, which is the file as Lua has it. */
export function write({ data, outside }: Plugin, object: LuaValue, pieces: string[]): Results {
  const file = usable(FILE.targetOf(object) as OpenFile);
  if (!file.canWrite) return failed("Bad file descriptor", 9);
  for (const piece of pieces) {
    charge(20 + piece.length);
    const size = data.read(file.path)?.length ?? 0;
    if (file.appends) file.position = size;
    if (piece === "") continue;
    data.write(file.path, file.position, byteArray(piece), outside.settings.now());
    // A write beyond the end fills the gap with zeros.
    charge(Math.max(file.position - size, 0));
    file.position += piece.length;
  }
  return object;
}

export function close(file: OpenFile): boolean {
  return (usable(file).isClosed = true);
}

/** A file, as Lua has it. */
export const fileObject = t.kind("File", (value) => (FILE.targetOf(value) ? value : t.MISMATCH));

export const fileLibrary = [
  api("File:read", {
    doc: 'Reads a value for each format: "l" a line, "L" a line with its end, "n" a number, "a" all the rest, or a count of bytes.',
    params: [self, formats],
    returns: "any, ...",
    run: read,
  }),
  api("File:lines", {
    doc: "Iterates by calling `read` with these formats. It leaves the file open.",
    params: [self, formats],
    returns: "function",
    run: lines,
  }),
  api("File:write", {
    doc: "Writes strings and numbers, and returns the file.",
    params: [fileObject("file"), texts],
    returns: "File",
    run: write,
  }),
  api("File:seek", {
    doc: 'Moves `offset` bytes from "set" (the start), "cur" or "end", and returns the position.',
    params: [self, t.optional(t.string("whence"), "cur"), t.optional(t.integer("offset"), 0)],
    returns: "number?",
    run({ data }, file, whence, offset) {
      const bases = { set: 0, cur: usable(file).position, end: data.read(file.path)?.length ?? 0 };
      if (!Object.hasOwn(bases, whence)) throw libraryError('whence must be "set", "cur" or "end"');
      const position = bases[whence as keyof typeof bases] + offset;
      return position < 0 ? failed("Invalid argument", 22) : (file.position = position);
    },
  }),
  api("File:flush", {
    doc: "Returns the file. Nothing is buffered: what a callback writes is saved when it ends.",
    params: [fileObject("file")],
    returns: "File",
    run: (_, object) => (usable(FILE.targetOf(object) as OpenFile), object),
  }),
  api("File:setvbuf", {
    doc: "Returns true, as nothing is buffered.",
    params: [self, t.string("mode"), t.optional(t.integer("size"))],
    returns: "boolean",
    run: (_, file) => !usable(file).isClosed,
  }),
  api("File:close", {
    doc: "Closes the file.",
    params: [self],
    returns: "boolean",
    run: (_, file) => close(file),
  }),
  api("File:__close", {
    doc: "Closes the file of a `<close>` variable.",
    params: [self],
    run: (_, file) => void (file.isClosed = true),
  }),
  api("File:__tostring", {
    doc: "Names the file.",
    params: [self],
    returns: "string",
    run: ({ lua }, file) => `file (${file.isClosed ? "closed" : lua.addressOf(file)})`,
  }),
];
