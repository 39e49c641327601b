// StarfallEx's binary form of a table. Each value is a tag byte, and then its data.

import { libraryError } from "../../../chip/failure";
import { charge, LuaTable, rawSet, t, type LuaValue } from "../../../lua";
import { api, starfallTypeName } from "../../core/declare";
import { idOf, wrapEntity } from "../../core/entities";
import { matrix, wrapMatrix, type Matrix } from "../../core/matrix";
import { deeper, entriesOf, isPlainTable } from "../../core/tables";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { ByteStream, type NumberType } from "./byte-stream";

enum Tag {
  Boolean = 1,
  Number = 3,
  String = 4,
  ListAndKeys = 5,
  Entity = 9,
  Vector = 10,
  Angle = 11,
  Matrix = 29,
  /** A table that was met before, by its number. */
  Reference = 50,
  List = 51,
  Keys = 52,
  /** The first of six: for each of `WHOLE_TYPES`, positive and then negative. */
  Whole = 53,
  Color = 255,
}

const WHOLE_TYPES: NumberType[] = ["Uint8", "Uint16", "Uint32"];
const WHOLE_LIMITS = [2 ** 8, 2 ** 16, 2 ** 32];
const COST_PER_VALUE = 150;
const { read: readMatrix } = matrix("value");

function pack(root: LuaTable): string {
  const stream = new ByteStream();
  const numbers = new Map<LuaTable, number>();
  const put = (tag: number, type: NumberType, ...values: readonly number[]): void => {
    stream.writeNumber("Uint8", tag);
    for (const value of values) stream.writeNumber(type, value);
  };
  const writeNumber = (value: number): void => {
    const width = WHOLE_LIMITS.findIndex((limit) => Math.abs(value) < limit);
    if (width < 0 || !Number.isInteger(value)) put(Tag.Number, "Float64", value);
    else put(Tag.Whole + 2 * width + Number(value < 0), WHOLE_TYPES[width], Math.abs(value));
  };
  const writeTable = (table: LuaTable, depth: number): void => {
    const known = numbers.get(table);
    if (known) return put(Tag.Reference, "Uint32", known);
    numbers.set(table, numbers.size + 1);
    const keyed = entriesOf(table);
    const listEnd = keyed.findIndex(([key], at) => key !== at + 1);
    const list = keyed.splice(0, listEnd < 0 ? keyed.length : listEnd);
    const tag = keyed.length === 0 ? Tag.List : list.length === 0 ? Tag.Keys : Tag.ListAndKeys;
    put(tag, "Uint32", tag === Tag.Keys ? keyed.length : list.length);
    for (const [, item] of list) write(item, depth);
    if (tag === Tag.ListAndKeys) stream.writeNumber("Uint32", keyed.length);
    for (const entry of keyed) for (const part of entry) write(part, depth);
  };
  const write = (value: LuaValue, depth: number): void => {
    charge(COST_PER_VALUE);
    if (typeof value === "number") return writeNumber(value);
    if (typeof value === "boolean") return put(Tag.Boolean, "Uint8", Number(value));
    if (typeof value === "string") {
      put(Tag.String, "Uint32", value.length);
      return stream.write(value);
    }
    if (isPlainTable(value)) return writeTable(value, deeper(depth));
    if (VECTOR.holds(value)) return put(Tag.Vector, "Float32", ...VECTOR.partsOf(value));
    if (ANGLE.holds(value)) return put(Tag.Angle, "Float32", ...ANGLE.partsOf(value));
    if (COLOR.holds(value)) return put(Tag.Color, "Uint8", ...COLOR.partsOf(value));
    const [id, cells] = [idOf(value), readMatrix(value) as Matrix | null];
    if (id !== undefined) return put(Tag.Entity, "Uint16", id);
    if (cells) return put(Tag.Matrix, "Float32", ...cells);
    throw libraryError(`Invalid type ${starfallTypeName(value)}`);
  };
  write(root, 0);
  return stream.contents;
}

function unpack(data: string): LuaValue {
  const stream = new ByteStream(data);
  const tables: LuaTable[] = [];
  const byte = (): number => stream.readNumber("Uint8");
  const count = (): number => stream.readNumber("Uint32");
  const float = (): number => stream.readNumber("Float32");
  const readTable = (tag: Tag, depth: number): LuaTable => {
    const table = new LuaTable();
    tables.push(table);
    const length = tag === Tag.Keys ? 0 : count();
    for (let at = 1; at <= length; at++) table.set(at, read(depth));
    for (let left = tag === Tag.List ? 0 : count(); left > 0; left--)
      rawSet(table, read(depth), read(depth));
    return table;
  };
  const read = (depth: number): LuaValue => {
    charge(COST_PER_VALUE);
    const tag = byte();
    switch (tag) {
      case Tag.Boolean:
        return byte() === 1;
      case Tag.Number:
        return stream.readNumber("Float64");
      case Tag.String:
        return stream.read(count());
      case Tag.Entity:
        return wrapEntity(stream.readNumber("Uint16"));
      case Tag.Vector:
      case Tag.Angle:
        return (tag === Tag.Vector ? VECTOR : ANGLE).wrap([float(), float(), float()]);
      case Tag.Color:
        return COLOR.wrap([byte(), byte(), byte(), byte()]);
      case Tag.Matrix:
        return wrapMatrix(Array.from({ length: 16 }, float));
      case Tag.Reference:
        return tables[count() - 1];
      case Tag.List:
      case Tag.Keys:
      case Tag.ListAndKeys:
        return readTable(tag, deeper(depth));
    }
    const type = WHOLE_TYPES[(tag - Tag.Whole) >> 1] as NumberType | undefined;
    if (!type) throw libraryError("Invalid type while decoding!");
    return stream.readNumber(type) * ((tag - Tag.Whole) % 2 === 0 ? 1 : -1);
  };
  return read(0);
}

export const packedTableLibrary = [
  api("bit.tableToString", {
    doc: "Packs a table into bytes. It may hold vectors, angles, colours, matrices and entities.",
    params: [t.table("table")],
    returns: "string",
    run: (_, table) => pack(table),
  }),
  api("bit.stringToTable", {
    doc: "Unpacks what `bit.tableToString` made.",
    params: [t.string("data")],
    returns: "table",
    run: (_, data) => unpack(data),
  }),
];
