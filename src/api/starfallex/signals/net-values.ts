// The `net.write` and `net.read` pairs. Each type takes as many bits as in the game.

import type { BitReader, BitWriter } from "../../../chip/bit-stream";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { charge, LuaTable, t, type LuaValue } from "../../../lua";
import type { Vec3 } from "../../../world/geometry";
import { api, approximate, type Declaration } from "../../core/declare";
import { isStrict } from "../../core/dialect";
import { entityId, wrapEntity } from "../../core/entities";
import { matrix, wrapMatrix } from "../../core/matrix";
import { ANGLE, COLOR, VECTOR, type TupleType } from "../../core/tuples";
import {
  beforeZero,
  COST_PER_BYTE,
  MAX_MESSAGE_BYTES,
  netState,
  outgoingOf,
  VALUE_COST,
  writerOf,
} from "./net-message";
import { noteWritten, peekAtBytes, peekAtValue } from "./net-peek";
import { packValue, unpackValue } from "./net-tables";
import { threeNumbersOf } from "./three-numbers";

type Sign = "signed" | "unsigned";

const LARGEST_UINT64 = 2n ** 64n - 1n;
const COMPRESSION = "It is compressed with Deflate, not LZMA, so its size differs a little.";

/** Declares `net.writeName` and `net.readName`. */
function pair<Value>(
  name: string,
  what: string,
  param: t.Param<Value>,
  write: (to: BitWriter, value: Value, chip: Instance) => void,
  read: (from: BitReader) => LuaValue,
): Declaration[] {
  return [
    api(`net.write${name}`, {
      doc: `Adds ${what} to the message.`,
      params: [param as t.Param],
      cost: VALUE_COST,
      run(chip, value) {
        const writer = writerOf(chip);
        write(writer, value as Value, chip);
        noteWritten(writer, () =>
          Array.isArray(value)
            ? `${name}(${value.map((part: number) => peekAtValue(part)).join(", ")})`
            : peekAtValue(value as LuaValue),
        );
      },
    }),
    api(`net.read${name}`, {
      doc: `Reads ${what} from the message.`,
      params: [],
      returns: param.type,
      cost: VALUE_COST,
      run: (chip) => read(netState(chip).reader),
    }),
  ];
}

const bitWidth = t.kind("number", (value) =>
  typeof value === "number" ? Math.min(Math.max(Math.floor(value), 0), 32) || 0 : t.MISMATCH,
);

/** The peek shows what a reader will get, which is less than was given if the bits are too few. */
export function writeInteger(chip: Instance, value: number, bits: number, sign: Sign): void {
  const writer = writerOf(chip);
  writer.integer(value, bits);
  const spare = 32 - bits;
  const top = bits === 0 ? 0 : value << spare;
  noteWritten(writer, () => String(sign === "signed" ? top >> spare : top >>> spare));
}

function integerPair(name: string, sign: Sign): Declaration[] {
  return [
    api(`net.write${name}`, {
      doc: `Adds the low bits of a whole number to the message, ${sign}: at most 32.`,
      params: [t.number("value"), bitWidth("bits")],
      cost: VALUE_COST,
      run: (chip, value, bits) => writeInteger(chip, value, bits, sign),
    }),
    api(`net.read${name}`, {
      doc: `Reads a whole number from the message, ${sign}.`,
      params: [bitWidth("bits")],
      returns: "number",
      cost: VALUE_COST,
      run: (chip, bits) => netState(chip).reader[sign](bits),
    }),
  ];
}

function triplePair(type: TupleType<Vec3>, what: string): Declaration[] {
  const param = t.kind(type.name, (value) => threeNumbersOf(value) ?? t.MISMATCH);
  return pair(
    type.name,
    `${what}, as three floats,`,
    param("value"),
    (to, parts) => to.floats(parts),
    (from) => type.wrap([from.float(), from.float(), from.float()]),
  );
}

function writeBytes(chip: Instance, bytes: string): void {
  writerOf(chip, bytes.length).data(bytes);
}

function charged(bytes: string): string {
  charge(COST_PER_BYTE * bytes.length);
  return bytes;
}

function writePacked(to: BitWriter, value: LuaValue, chip: Instance): void {
  const bytes = packValue(value);
  to.integer(bytes.length, 32);
  writeBytes(chip, bytes);
}

const readPacked = (from: BitReader): LuaValue =>
  unpackValue(charged(from.data(from.unsigned(32))));

function readTable(from: BitReader): LuaTable {
  const value = readPacked(from);
  if (value instanceof LuaTable) return value;
  throw libraryError("The net message holds no table here");
}

/** Text that is no number counts as 0, and one that is too large as the largest. */
function writeUInt64(to: BitWriter, text: string): void {
  const value = BigInt(/^\d{1,21}/.exec(text)?.[0] ?? 0);
  const clamped = value > LARGEST_UINT64 ? LARGEST_UINT64 : value;
  to.integer(Number(BigInt.asUintN(32, clamped)), 32);
  to.integer(Number(clamped >> 32n), 32);
}

export const netValueLibrary = [
  ...integerPair("Int", "signed"),
  ...integerPair("UInt", "unsigned"),
  ...pair(
    "UInt64",
    "a whole number of 64 bits, written as a string,",
    t.string("digits"),
    writeUInt64,
    (from) => String(BigInt(from.unsigned(32)) + (BigInt(from.unsigned(32)) << 32n)),
  ),
  ...pair(
    "String",
    "a string that ends at its first zero byte",
    t.string("text"),
    (_, text, chip) => writeBytes(chip, `${beforeZero(text.slice(0, MAX_MESSAGE_BYTES))}\0`),
    (from) => charged(from.string()),
  ),
  ...pair(
    "Bool",
    "a boolean",
    t.boolean("value"),
    (to, value) => to.integer(Number(value), 1),
    (from) => from.unsigned(1) === 1,
  ),
  ...pair(
    "Bit",
    "a 0 or a 1",
    t.either("bit", t.number, t.boolean),
    (to, bit) => to.integer(bit ? 1 : 0, 1),
    (from) => from.unsigned(1),
  ),
  ...pair(
    "Float",
    "a number of 32 bits",
    t.number("value"),
    (to, value) => to.float(value),
    (from) => from.float(),
  ),
  ...pair(
    "Double",
    "a number with full precision",
    t.number("value"),
    (to, value) => to.double(value),
    (from) => from.double(),
  ),
  ...triplePair(VECTOR, "a vector"),
  ...triplePair(ANGLE, "an angle"),
  ...pair(
    "Color",
    "a colour",
    COLOR.param("color"),
    (to, parts) => parts.forEach((part) => to.integer(part, 8)),
    (from) => COLOR.wrap([from.unsigned(8), from.unsigned(8), from.unsigned(8), from.unsigned(8)]),
  ),
  ...pair(
    "Matrix",
    "a matrix, as sixteen floats,",
    matrix("matrix"),
    (to, numbers) => to.floats(numbers),
    (from) => wrapMatrix(from.floats(16)),
  ),
  ...[
    ...pair("Table", "a table and all that it holds", t.table("table"), writePacked, readTable),
    ...pair("Type", "a value of any type", t.any("value"), writePacked, readPacked),
  ].map((declaration) => approximate(COMPRESSION, declaration)),
  api("net.writeData", {
    doc: "Adds the first `length` bytes of a string to the message, zeros included.",
    params: [t.string("data"), t.integer("length")],
    cost: VALUE_COST,
    run(chip, data, length) {
      const { writer } = outgoingOf(chip);
      if (length > data.length && isStrict(chip)) {
        throw libraryError(`Invalid length ${length} for input string of size ${data.length}`);
      }
      const bytes = data.slice(0, Math.max(length, 0));
      writeBytes(chip, bytes);
      noteWritten(writer, () => peekAtBytes(bytes));
    },
  }),
  api("net.readData", {
    doc: "Reads `length` bytes from the message.",
    params: [t.integer("length")],
    returns: "string",
    cost: VALUE_COST,
    run: (chip, length) => charged(netState(chip).reader.data(length)),
  }),
  api("net.writeEntity", {
    doc: "Adds an entity to the message.",
    params: [entityId("entity")],
    cost: VALUE_COST,
    run(chip, id) {
      const writer = writerOf(chip);
      // The game's 48 bits also tell apart entities that had one index. Here none do.
      writer.integer(id, 32);
      writer.integer(0, 16);
      noteWritten(writer, () => `Entity(${id})`);
    },
  }),
  api("net.readEntity", {
    doc: "Reads an entity. On a client, a `callback` is given it instead, or nil if it has gone.",
    params: [t.optional(t.func("callback"))],
    returns: "Entity?",
    cost: VALUE_COST,
    run(chip, callback) {
      const { reader } = netState(chip);
      const id = reader.signed(32);
      reader.unsigned(16);
      if (!callback || chip.realm === "server") return wrapEntity(id);
      // A client hears of an entity no later than of a message that names it, so nothing waits.
      chip.callBack(callback, () => [chip.host.entities.has(id) ? wrapEntity(id) : undefined]);
    },
  }),
];
