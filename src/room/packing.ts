// Plain data as bytes, exactly. MessagePack readers lose -0, lone surrogates and `__proto__` keys,
// and build whatever a stranger's extensions describe.

import { ByteReader, ByteWriter, MAX_COUNT } from "./bytes";

const CONSTANTS = [undefined, null, false, true];
const TYPED_ARRAYS = [
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];

/** The first byte of a value. Those below `Positive` are the `CONSTANTS`. */
enum Tag {
  Positive = 4,
  Negative,
  Float,
  Text,
  List,
  Record,
  TypedArray,
  /** From here, a byte stands for a small whole number by itself. */
  Zero,
}

const MAX_SMALL_NUMBER = 255 - Tag.Zero;
/** Deeper than any table that Lua can put on a wire. */
const MAX_DEPTH = 400;
/** A key up to this long is spelled out once in a message, and then goes by its number. */
const MAX_NUMBERED_KEY = 24;

/** Keeps `undefined`, NaN, -0, typed arrays and any string. Objects keep only their own fields. */
export function pack(value: unknown): Uint8Array {
  const packer = new Packer();
  packer.value(value);
  return packer.finish();
}

/**
 * Throws a Refusal on damage. The value shares nothing with `bytes` or with itself, and takes at
 * least a byte for each of its parts.
 */
export function unpack(bytes: Uint8Array): unknown {
  const unpacker = new Unpacker(bytes);
  const value = unpacker.value(0);
  if (!unpacker.isDone) throw unpacker.damage("more follows its end");
  return value;
}

class Packer extends ByteWriter {
  private readonly keys = new Map<string, number>();

  value(value: unknown): void {
    if (typeof value === "number") {
      this.number(value);
    } else if (typeof value === "string") {
      this.byte(Tag.Text);
      this.text(value);
    } else if (Array.isArray(value)) {
      this.byte(Tag.List);
      this.count(value.length);
      for (const item of value) this.value(item);
    } else if (ArrayBuffer.isView(value)) {
      this.byte(Tag.TypedArray);
      this.byte(TYPED_ARRAYS.findIndex((type) => value instanceof type));
      this.bytes(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    } else if (typeof value === "object" && value !== null) {
      this.record(value as Record<string, unknown>);
    } else {
      const tag = CONSTANTS.indexOf(value as undefined);
      if (tag < 0) throw new TypeError(`A ${typeof value} is not plain data.`);
      this.byte(tag);
    }
  }

  private number(value: number): void {
    if (!Number.isInteger(value) || Math.abs(value) > MAX_COUNT || Object.is(value, -0)) {
      this.byte(Tag.Float);
      this.float(value);
    } else if (value >= 0 && value <= MAX_SMALL_NUMBER) {
      this.byte(Tag.Zero + value);
    } else {
      this.byte(value < 0 ? Tag.Negative : Tag.Positive);
      this.count(Math.abs(value));
    }
  }

  private record(record: Record<string, unknown>): void {
    const keys = Object.keys(record);
    this.byte(Tag.Record);
    this.count(keys.length);
    for (const key of keys) {
      const number = this.keys.get(key);
      this.count(number ?? 0);
      if (number === undefined) this.text(key);
      if (number === undefined && key.length <= MAX_NUMBERED_KEY)
        this.keys.set(key, this.keys.size + 1);
      this.value(record[key]);
    }
  }
}

class Unpacker extends ByteReader {
  private readonly keys: string[] = [];

  value(depth: number): unknown {
    if (depth > MAX_DEPTH) throw this.damage("it is nested too deeply");
    const tag = this.byte();
    switch (tag) {
      case Tag.Positive:
        return this.count();
      case Tag.Negative:
        return -this.count();
      case Tag.Float:
        return this.float();
      case Tag.Text:
        return this.text();
      case Tag.List:
        return this.list(depth);
      case Tag.Record:
        return this.record(depth);
      case Tag.TypedArray:
        return this.typedArray();
      default:
        return tag < Tag.Zero ? CONSTANTS[tag] : tag - Tag.Zero;
    }
  }

  private list(depth: number): unknown[] {
    const list: unknown[] = [];
    for (let left = this.count(); left > 0; left--) list.push(this.value(depth + 1));
    return list;
  }

  private record(depth: number): object {
    const record: Record<string, unknown> = {};
    for (let left = this.count(); left > 0; left--) {
      const key = this.key();
      const value = this.value(depth + 1);
      if (key !== "__proto__") record[key] = value;
      else Object.defineProperty(record, key, { ...ORDINARY_FIELD, value });
    }
    return record;
  }

  private key(): string {
    const number = this.count();
    if (number > this.keys.length) throw this.damage("a field has no name");
    if (number > 0) return this.keys[number - 1];
    const key = this.text();
    if (key.length <= MAX_NUMBERED_KEY) this.keys.push(key);
    return key;
  }

  private typedArray(): ArrayBufferView {
    const type = TYPED_ARRAYS.at(this.byte());
    const { buffer } = new Uint8Array(this.bytes());
    if (!type || buffer.byteLength % type.BYTES_PER_ELEMENT !== 0)
      throw this.damage("an array has the wrong type or length");
    return new type(buffer);
  }
}

const ORDINARY_FIELD = { enumerable: true, writable: true, configurable: true };
