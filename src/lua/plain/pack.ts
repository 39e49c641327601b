import { byteArray, byteString } from "../bytes";
import { MAX_RESULTS } from "../limits";
import { native, type Native } from "../native";
import * as t from "../params";
import { argumentError, runtimeError, shownType } from "../runtime/errors";
import { fromBigInt, toBigInt } from "../runtime/integers";
import { charge } from "../runtime/machine";
import { reserveString, substring } from "../runtime/memory";
import { coerceToNumber, coerceToString, type LuaValue } from "../runtime/values";
import { startOffset } from "../stdlib/search";
import { TextBuilder } from "../stdlib/text-builder";
import { fieldsOf, gapBefore, type Field } from "./pack-layout";
import { wholeArgument } from "./whole";

const COST_PER_INTEGER_BYTE = 40;
const FLOAT_COST = 200;
const BYTES_SCANNED_PER_UNIT = 16;

function encodeInteger({ size, isLittleEndian }: Field, value: bigint): string {
  charge(size * COST_PER_INTEGER_BYTE);
  const bytes = Array.from({ length: size }, (_, at) => Number((value >> BigInt(8 * at)) & 0xffn));
  return String.fromCharCode(...(isLittleEndian ? bytes : bytes.reverse()));
}

function decodeInteger({ kind, size, isLittleEndian }: Field, text: string): number {
  charge(size * COST_PER_INTEGER_BYTE);
  const bytes = isLittleEndian ? byteArray(text).reverse() : byteArray(text);
  const bits = bytes.reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);
  const value = kind === "signed" ? BigInt.asIntN(8 * size, bits) : bits;
  if (!fitsIn(kind, 8, value))
    throw runtimeError(`${size}-byte integer does not fit into Lua Integer`);
  return fromBigInt(value);
}

function fitsIn(kind: Field["kind"], size: number, value: bigint): boolean {
  return (
    value === (kind === "signed" ? BigInt.asIntN(8 * size, value) : BigInt.asUintN(8 * size, value))
  );
}

function encodeFloat({ size, isLittleEndian }: Field, value: number): string {
  charge(FLOAT_COST);
  const view = new DataView(new ArrayBuffer(size));
  view[size === 4 ? "setFloat32" : "setFloat64"](0, value, isLittleEndian);
  return byteString(new Uint8Array(view.buffer));
}

function decodeFloat({ size, isLittleEndian }: Field, text: string): number {
  charge(FLOAT_COST);
  return new DataView(byteArray(text).buffer)[size === 4 ? "getFloat32" : "getFloat64"](
    0,
    isLittleEndian,
  );
}

function encodeText(field: Field, text: string, refuse: (problem: string) => never): string {
  const { kind, size } = field;
  if (kind === "fixed") {
    if (text.length > size) refuse("string longer than given size");
    reserveString(size);
    return text.padEnd(size, "\0");
  }
  if (kind === "terminated")
    return text.includes("\0") ? refuse("string contains zeros") : `${text}\0`;
  const length = BigInt(text.length);
  if (!fitsIn(kind, size, length)) refuse("string length does not fit in given size");
  return encodeInteger(field, length) + text;
}

function encode(field: Field, value: LuaValue, position: number): string {
  const { kind, size } = field;
  const refuse = (problem: string): never => {
    throw argumentError(position, problem);
  };
  const expect = (type: string): never => refuse(`${type} expected, got ${shownType(value)}`);
  if (kind === "float") return encodeFloat(field, coerceToNumber(value) ?? expect("number"));
  if (kind !== "signed" && kind !== "unsigned") {
    return encodeText(field, coerceToString(value) ?? expect("string"), refuse);
  }
  const integer = toBigInt(wholeArgument(value, position));
  const bits = kind === "signed" ? integer : BigInt.asUintN(64, integer);
  if (!fitsIn(kind, size, bits)) refuse(`${kind === "signed" ? "integer" : kind} overflow`);
  return encodeInteger(field, bits);
}

function pack(template: string, values: LuaValue[]): string {
  const result = new TextBuilder();
  let length = 0;
  let used = 0;
  for (const field of fieldsOf(template)) {
    const bytes =
      field.kind === "padding" ? "\0".repeat(field.size) : encode(field, values[used++], used + 1);
    const piece = "\0".repeat(gapBefore(field, length)) + bytes;
    result.add(piece);
    length += piece.length;
  }
  return result.finish();
}

function unpack(template: string, data: string, start: number): LuaValue[] {
  let offset = startOffset(data, start);
  if (offset > data.length) throw argumentError(3, "initial position out of string");
  const take = (count: number): string => {
    if (count < 0 || offset + count > data.length) throw argumentError(2, "data string too short");
    return substring(data, offset, (offset += count));
  };
  const takeTerminated = (): string => {
    const end = data.indexOf("\0", offset);
    charge(((end < 0 ? data.length : end) - offset) / BYTES_SCANNED_PER_UNIT);
    if (end < 0) throw argumentError(2, "unfinished string for format 'z'");
    return take(end + 1 - offset).slice(0, -1);
  };

  const values: LuaValue[] = [];
  for (const field of fieldsOf(template)) {
    take(gapBefore(field, offset));
    const bytes = take(field.size);
    if (field.kind === "fixed") values.push(bytes);
    else if (field.kind === "float") values.push(decodeFloat(field, bytes));
    else if (field.kind === "terminated") values.push(takeTerminated());
    else if (field.kind === "counted") values.push(take(decodeInteger(field, bytes)));
    else if (field.kind !== "padding") values.push(decodeInteger(field, bytes));
    if (values.length >= MAX_RESULTS) throw runtimeError("too many results");
  }
  return [...values, offset + 1];
}

function packedSize(template: string): number {
  let length = 0;
  for (const field of fieldsOf(template)) {
    if (field.kind === "counted" || field.kind === "terminated") {
      throw argumentError(1, "variable-length format");
    }
    length += gapBefore(field, length) + field.size;
  }
  return length;
}

export function packing(): Native[] {
  const template = t.text("template");
  return [
    native("string.pack", {
      doc: "Writes values as binary data, in the layout that a template such as `<i4z` gives.",
      params: [template, t.rest(t.any("values"))],
      returns: "string",
      run: pack,
    }),
    native("string.unpack", {
      doc: "Reads values from binary data. Also returns the position of the first byte that it left.",
      params: [template, t.text("data"), t.optional(t.integer("start"), 1)],
      returns: "...",
      run: unpack,
    }),
    native("string.packsize", {
      doc: "Returns the number of bytes that `string.pack` writes for a template without `s` or `z`.",
      params: [template],
      returns: "number",
      run: packedSize,
    }),
  ];
}
