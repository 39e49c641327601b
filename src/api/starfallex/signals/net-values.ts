// How each type of value is laid out in a net message.

import type { BitReader, BitWriter } from "../../../chip/bit-stream";
import { utf8Bytes, utf8Text } from "../../../lua";
import type { Vec3 } from "../../../world/geometry";
import type { Datum, Rgba } from "../../../world/ports";
import { MAX_TABLE_DEPTH } from "../../core/datum";

export interface Codec<Value> {
  write: (to: BitWriter, value: Value) => void;
  read: (from: BitReader) => Value;
}

export const threeFloats: Codec<Vec3> = {
  write: (to, parts) => parts.forEach((part) => to.float(part)),
  read: (from) => [from.float(), from.float(), from.float()],
};

export const fourBytes: Codec<Rgba> = {
  write: (to, parts) => parts.forEach((part) => to.integer(part, 8)),
  read: (from) => [from.unsigned(8), from.unsigned(8), from.unsigned(8), from.unsigned(8)],
};

/** 48 bits, as in the game. */
export const entityIndex: Codec<number> = {
  write(to, id) {
    to.integer(id, 32);
    to.integer(0, 16);
  },
  read(from) {
    const id = from.signed(32);
    from.unsigned(16);
    return id;
  },
};

enum Tag {
  Nil,
  False,
  True,
  Byte,
  Number,
  ShortString,
  String,
  Entity,
  Vector,
  Vector2,
  Angle,
  Color,
  Table,
}

/** Any value, with its type in front. A table is its keys and values in turn, and then nil. */
export const taggedValue: Codec<Datum | undefined> = { write: writeTagged, read: readTagged };

function writeTagged(to: BitWriter, value: Datum | undefined): void {
  const tag = (which: Tag): void => to.integer(which, 4);
  const numbers = (which: Tag, parts: readonly number[]): void => {
    tag(which);
    for (const part of parts) writeTagged(to, part);
  };
  if (value === undefined || typeof value === "boolean") {
    tag(value === undefined ? Tag.Nil : value ? Tag.True : Tag.False);
  } else if (typeof value === "number") {
    const isByte = Object.is(value & 0xff, value);
    tag(isByte ? Tag.Byte : Tag.Number);
    if (isByte) to.integer(value, 8);
    else to.double(value);
  } else if (typeof value === "string") {
    const bytes = utf8Bytes(value);
    tag(bytes.length < 256 ? Tag.ShortString : Tag.String);
    to.integer(bytes.length, bytes.length < 256 ? 8 : 32);
    to.data(bytes);
  } else if ("entity" in value) numbers(Tag.Entity, [value.entity]);
  else if ("vector" in value) numbers(Tag.Vector, value.vector);
  else if ("vector2" in value) numbers(Tag.Vector2, value.vector2);
  else if ("angle" in value) numbers(Tag.Angle, value.angle);
  else if ("color" in value) numbers(Tag.Color, value.color);
  else {
    tag(Tag.Table);
    for (const part of value.table.flat()) writeTagged(to, part);
    tag(Tag.Nil);
  }
}

/** Bits that were not written as a tagged value give some value, and never an endless read. */
function readTagged(from: BitReader, depth = 0): Datum | undefined {
  const tag: Tag = depth > MAX_TABLE_DEPTH + 1 ? Tag.Nil : from.unsigned(4);
  const inner = (): Datum | undefined => readTagged(from, depth + 1);
  const number = (): number => Number(inner()) || 0;
  switch (tag) {
    case Tag.False:
    case Tag.True:
      return tag === Tag.True;
    case Tag.Byte:
      return from.unsigned(8);
    case Tag.Number:
      return from.double();
    case Tag.ShortString:
    case Tag.String:
      return utf8Text(from.data(from.unsigned(tag === Tag.String ? 32 : 8)));
    case Tag.Entity:
      return { entity: number() };
    case Tag.Vector:
      return { vector: [number(), number(), number()] };
    case Tag.Vector2:
      return { vector2: [number(), number()] };
    case Tag.Angle:
      return { angle: [number(), number(), number()] };
    case Tag.Color:
      return { color: [number(), number(), number(), number()] };
    case Tag.Table: {
      const table: [Datum, Datum][] = [];
      for (let key = inner(); key !== undefined; key = inner()) table.push([key, inner() ?? false]);
      return { table };
    }
    default:
      return undefined;
  }
}
