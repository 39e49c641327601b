// Packs any sendable value into bytes. A table that appears twice, or holds itself, stays so.

import { deflateSync, Inflate } from "fflate";
import { BitReader, BitWriter } from "../../../chip/bit-stream";
import { libraryError, type LibraryError } from "../../../chip/failure";
import {
  byteArray,
  byteString,
  charge,
  LuaTable,
  rawSet,
  reserve,
  type LuaValue,
} from "../../../lua";
import { MAX_TABLE_DEPTH } from "../../core/datum";
import { starfallTypeName } from "../../core/declare";
import { idOf, wrapEntity } from "../../core/entities";
import { matrix, MATRIX, wrapMatrix } from "../../core/matrix";
import { ANGLE, COLOR, VECTOR, VECTOR2 } from "../../core/tuples";
import { isPlainTable } from "../../core/tables";
import { COST_PER_BYTE, VALUE_COST } from "./net-message";

const MAX_UNPACKED_BYTES = 2 ** 20;
const SHORTEST_COMPRESSED = 48;
const COMPRESSOR_COST = 30000;
/** Deflate expands about a thousandfold at most, so a step is small enough to check after. */
const INFLATE_STEP = 1024;
const BYTES_PER_VALUE = 64;
const [PLAIN, DEFLATED] = ["p", "d"];

enum Tag {
  Nil,
  False,
  True,
  Byte,
  Short,
  Number,
  ShortString,
  String,
  Entity,
  Vector,
  Vector2,
  Angle,
  Color,
  Matrix,
  Table,
  Reference,
}

const matrixNumbers = matrix("matrix").read as (value: LuaValue) => number[];

const unreadable = (): LibraryError =>
  libraryError("The net message holds no table or typed value here");

class Packer {
  readonly to = new BitWriter();
  private readonly tables = new Map<LuaTable, number>();

  value(value: LuaValue, depth: number): void {
    const length = typeof value === "string" ? value.length : 0;
    if (this.to.bits / 8 + length > MAX_UNPACKED_BYTES) {
      throw libraryError(`A value of over ${MAX_UNPACKED_BYTES} bytes cannot be sent`);
    }
    charge(VALUE_COST + COST_PER_BYTE * length);
    if (value === undefined) this.tag(Tag.Nil);
    else if (typeof value === "boolean") this.tag(value ? Tag.True : Tag.False);
    else if (typeof value === "number") this.number(value);
    else if (typeof value === "string") this.string(value);
    else if (isPlainTable(value)) this.table(value, depth);
    else this.object(value);
  }

  private tag(tag: Tag): BitWriter {
    this.to.integer(tag, 8);
    return this.to;
  }

  private number(value: number): void {
    if (Object.is(value & 0xff, value)) this.tag(Tag.Byte).integer(value, 8);
    else if (Object.is((value << 16) >> 16, value)) this.tag(Tag.Short).integer(value, 16);
    else this.tag(Tag.Number).double(value);
  }

  private string(value: string): void {
    if (value.length < 256) this.tag(Tag.ShortString).integer(value.length, 8);
    else this.tag(Tag.String).integer(value.length, 32);
    this.to.data(value);
  }

  private object(value: LuaValue): void {
    const id = idOf(value);
    if (id !== undefined) return this.tag(Tag.Entity).integer(id, 32);
    if (VECTOR.holds(value)) return this.tag(Tag.Vector).floats(VECTOR.partsOf(value));
    if (VECTOR2.holds(value)) return this.tag(Tag.Vector2).floats(VECTOR2.partsOf(value));
    if (ANGLE.holds(value)) return this.tag(Tag.Angle).floats(ANGLE.partsOf(value));
    if (MATRIX.includes(value)) return this.tag(Tag.Matrix).floats(matrixNumbers(value));
    if (!COLOR.holds(value)) throw libraryError(`A ${starfallTypeName(value)} cannot be sent`);
    this.tag(Tag.Color);
    for (const part of COLOR.partsOf(value)) this.to.integer(part, 8);
  }

  /** The length of its list, the list, its other keys and values in turn, and then nil. */
  private table(table: LuaTable, depth: number): void {
    const known = this.tables.get(table);
    if (known !== undefined) return this.tag(Tag.Reference).integer(known, 32);
    if (depth >= MAX_TABLE_DEPTH) {
      throw libraryError(`A table that is over ${MAX_TABLE_DEPTH} deep cannot be sent`);
    }
    this.tables.set(table, this.tables.size);
    const { array } = table;
    this.tag(Tag.Table).integer(array.length, 32);
    for (const item of array) this.value(item, depth + 1);
    for (const [key, item] of table.entries()) {
      if (typeof key === "number" && key === key >>> 0 && key >= 1 && key <= array.length) continue;
      this.value(key, depth + 1);
      this.value(item, depth + 1);
    }
    this.tag(Tag.Nil);
  }
}

class Unpacker {
  private readonly tables: LuaTable[] = [];

  constructor(private readonly from: BitReader) {}

  value(depth: number): LuaValue {
    const { from } = this;
    if (from.isAtEnd || depth > MAX_TABLE_DEPTH) throw unreadable();
    charge(VALUE_COST);
    reserve(BYTES_PER_VALUE);
    const tag: Tag = from.unsigned(8);
    switch (tag) {
      case Tag.Nil:
        return undefined;
      case Tag.False:
      case Tag.True:
        return tag === Tag.True;
      case Tag.Byte:
        return from.unsigned(8);
      case Tag.Short:
        return from.signed(16);
      case Tag.Number:
        return from.double();
      case Tag.ShortString:
      case Tag.String:
        return from.data(from.unsigned(tag === Tag.String ? 32 : 8));
      case Tag.Entity:
        return wrapEntity(from.signed(32));
      case Tag.Vector:
      case Tag.Angle:
        return (tag === Tag.Angle ? ANGLE : VECTOR).wrap([
          from.float(),
          from.float(),
          from.float(),
        ]);
      case Tag.Vector2:
        return VECTOR2.wrap([from.float(), from.float()]);
      case Tag.Color:
        return COLOR.wrap([from.unsigned(8), from.unsigned(8), from.unsigned(8), from.unsigned(8)]);
      case Tag.Matrix:
        return wrapMatrix(from.floats(16));
      case Tag.Table:
        return this.table(depth + 1);
      case Tag.Reference:
        return this.tables[from.unsigned(32)];
      default:
        throw unreadable();
    }
  }

  private table(depth: number): LuaTable {
    const table = new LuaTable();
    this.tables.push(table);
    const length = this.from.unsigned(32);
    for (let index = 1; index <= length; index++) rawSet(table, index, this.value(depth));
    for (let key; (key = this.value(depth)) !== undefined;) rawSet(table, key, this.value(depth));
    return table;
  }
}

export function packValue(value: LuaValue): string {
  const packer = new Packer();
  packer.value(value, 0);
  const bytes = packer.to.finish();
  if (bytes.length < SHORTEST_COMPRESSED) return PLAIN + byteString(bytes);
  charge(COMPRESSOR_COST + COST_PER_BYTE * bytes.length);
  return DEFLATED + byteString(deflateSync(bytes));
}

/** Bytes that `packValue` did not make give some value or a Lua error. */
export function unpackValue(packed: string): LuaValue {
  if (packed[0] !== PLAIN && packed[0] !== DEFLATED) throw unreadable();
  const body = byteArray(packed.slice(1));
  return new Unpacker(new BitReader(packed[0] === PLAIN ? body : inflate(body))).value(0);
}

function inflate(bytes: Uint8Array): Uint8Array {
  let output = "";
  const inflater = new Inflate((piece) => (output += byteString(piece)));
  for (let start = 0; start < bytes.length; start += INFLATE_STEP) {
    const [end, before] = [start + INFLATE_STEP, output.length];
    try {
      inflater.push(bytes.subarray(start, end), end >= bytes.length);
    } catch {
      throw unreadable();
    } finally {
      charge(COMPRESSOR_COST + COST_PER_BYTE * (output.length - before));
    }
    if (output.length > 2 * MAX_UNPACKED_BYTES) throw unreadable();
  }
  reserve(output.length);
  return byteArray(output);
}
