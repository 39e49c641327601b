import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { byteArray, charge, Handle, t, type LuaTable } from "../../../lua";
import { clamp } from "../../../world/geometry";
import { unixTime } from "../../core/dates";
import { api, onlyOn, type Declaration } from "../../core/declare";
import { ObjectType } from "../../core/types";
import { isWritableName, storeOf, toLuaString, type Place } from "./file-places";

const ACCESS_COST = 150;
const MAX_LINE_LENGTH = 8192;
const NEWLINE = 10;
const NOTHING = new Uint8Array();

interface OpenFile {
  place: Place;
  mode: "r" | "w" | "a";
  position: number;
  isClosed?: boolean;
}

const FILE = new ObjectType("File");
const anyFile = FILE.handleParam<OpenFile>()("self");
const self = t.kind("File", (value) => {
  if (!FILE.includes(value)) return t.MISMATCH;
  const file = (value as Handle<OpenFile>).target;
  if (file.isClosed) throw libraryError("Tried to use a NULL file!");
  return file;
})("self");

/** Gives nothing where the game would: for an unknown mode, a missing file or a name it cannot write. */
export function openFile(chip: Instance, place: Place, modeText: string): LuaTable | undefined {
  const mode = /^([rwa])b?$/.exec(modeText)?.[1] as OpenFile["mode"] | undefined;
  const store = storeOf(chip, place);
  if (!mode || (mode !== "r" && !isWritableName(place.path))) return undefined;
  const startsEmpty = mode === "w" || (mode === "a" && !store.read(place.path));
  if (startsEmpty) store.create(place.path, unixTime(chip));
  const bytes = store.read(place.path);
  const file: OpenFile = { place, mode, position: mode === "a" ? (bytes?.length ?? 0) : 0 };
  return bytes && FILE.adopt(new Handle(file));
}

const contentOf = (chip: Instance, { place }: OpenFile): Uint8Array =>
  storeOf(chip, place).read(place.path) ?? NOTHING;

/** Up to `count` bytes, or nothing at the end. */
function take(chip: Instance, file: OpenFile, count: number): Uint8Array | undefined {
  if (file.mode !== "r" || !(count >= 1)) return undefined;
  const bytes = contentOf(chip, file).subarray(file.position, file.position + Math.floor(count));
  file.position += bytes.length;
  return bytes.length > 0 ? bytes : undefined;
}

function put(chip: Instance, file: OpenFile, bytes: Uint8Array): void {
  if (file.mode === "r") throw libraryError("The file is open for reading only");
  const size = contentOf(chip, file).length;
  const position = file.mode === "a" ? size : Math.min(file.position, size);
  storeOf(chip, file.place).write(file.place.path, position, bytes, unixTime(chip));
  file.position = position + bytes.length;
}

function seek(chip: Instance, file: OpenFile, position: number): number {
  return (file.position = Math.floor(clamp(position, 0, contentOf(chip, file).length)) || 0);
}

/** `readNAME` and `writeNAME`. All are little-endian. */
function field<Value extends number | boolean | string>(
  name: string,
  what: string,
  size: number,
  kind: t.Kind<Value>,
  get: (view: DataView) => Value,
  set: (view: DataView, value: Value) => void,
): Declaration[] {
  return [
    api(`File:read${name}`, {
      doc: `Reads ${what}, or at the end, nothing.`,
      params: [self],
      returns: `${kind("").type}?`,
      cost: ACCESS_COST,
      run(chip, file) {
        const bytes = take(chip, file, size);
        return bytes?.length === size
          ? get(new DataView(bytes.buffer, bytes.byteOffset))
          : undefined;
      },
    }),
    api(`File:write${name}`, {
      doc: `Writes ${what}.`,
      params: [self, kind("value")],
      cost: ACCESS_COST,
      run(chip, file, value) {
        const bytes = new Uint8Array(size);
        set(new DataView(bytes.buffer), value);
        put(chip, file, bytes);
      },
    }),
  ];
}

const NUMBERS = [
  ["Byte", "Uint8", 1, "one byte"],
  ["Short", "Int16", 2, "a signed 16-bit integer"],
  ["UShort", "Uint16", 2, "an unsigned 16-bit integer"],
  ["Long", "Int32", 4, "a signed 32-bit integer"],
  ["ULong", "Uint32", 4, "an unsigned 32-bit integer"],
  ["Float", "Float32", 4, "a 32-bit float"],
  ["Double", "Float64", 8, "a 64-bit float"],
] as const;

export const fileHandleLibrary = onlyOn("client", [
  ...NUMBERS.flatMap(([name, type, size, what]) =>
    field(
      name,
      what,
      size,
      t.number,
      (view) => view[`get${type}`](0, true),
      (view, value) => view[`set${type}`](0, value, true),
    ),
  ),
  ...field(
    "Bool",
    "a boolean in one byte",
    1,
    t.boolean,
    (view) => view.getUint8(0) !== 0,
    (view, value) => view.setUint8(0, Number(value)),
  ),
  ...field(
    "UInt64",
    "an unsigned 64-bit integer, as a string of digits",
    8,
    t.string,
    (view) => String(view.getBigUint64(0, true)),
    (view, digits) => view.setBigUint64(0, BigInt(/^\d{1,20}/.exec(digits)?.[0] ?? 0), true),
  ),
  api("File:read", {
    doc: "Reads up to `count` bytes, or all that are left. At the end it gives nothing.",
    params: [self, t.optional(t.numeric("count"), Infinity)],
    returns: "string?",
    cost: ACCESS_COST,
    run: (chip, file, count) => toLuaString(take(chip, file, count)),
  }),
  api("File:readLine", {
    doc: "Reads a line, with its line end. At the end of the file it gives nothing.",
    params: [self],
    returns: "string?",
    cost: ACCESS_COST,
    run(chip, file) {
      const ahead = contentOf(chip, file).subarray(file.position, file.position + MAX_LINE_LENGTH);
      return toLuaString(take(chip, file, ahead.indexOf(NEWLINE) + 1 || ahead.length));
    },
  }),
  api("File:write", {
    doc: "Writes a string.",
    params: [self, t.string("data")],
    cost: ACCESS_COST,
    run(chip, file, data) {
      charge(2 * data.length);
      put(chip, file, byteArray(data));
    },
  }),
  api("File:seek", {
    doc: "Moves to a position, counted in bytes from 0.",
    params: [self, t.number("position")],
    run: (chip, file, position) => void seek(chip, file, position),
  }),
  api("File:skip", {
    doc: "Moves by some bytes, and returns the new position.",
    params: [self, t.number("count")],
    returns: "number",
    run: (chip, file, count) => seek(chip, file, file.position + count),
  }),
  api("File:tell", {
    doc: "Returns the position.",
    params: [self],
    returns: "number",
    run: (_, file) => file.position,
  }),
  api("File:size", {
    doc: "Returns the file's size in bytes.",
    params: [self],
    returns: "number",
    run: (chip, file) => contentOf(chip, file).length,
  }),
  api("File:endOfFile", {
    doc: "Tells whether there is nothing more to read.",
    params: [self],
    returns: "boolean",
    run: (chip, file) => file.position >= contentOf(chip, file).length,
  }),
  api("File:flush", {
    doc: "Makes sure that what was written can be read, as here it always can.",
    params: [self],
    run: () => undefined,
  }),
  api("File:close", {
    doc: "Closes the file.",
    params: [anyFile],
    run: (_, file) => void (file.isClosed = true),
  }),
]);
