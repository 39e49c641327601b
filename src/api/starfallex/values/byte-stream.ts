// Bytes that are read and written at a moving position.

import { libraryError } from "../../../chip/failure";
import { byteString, charge, reserve, reserveString } from "../../../lua";

const LEAST_CAPACITY = 32;

const SIZES = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
};
export type NumberType = keyof typeof SIZES;
export const NUMBER_TYPES = Object.keys(SIZES) as NumberType[];

const scratch = new DataView(new ArrayBuffer(8));

export class ByteStream {
  /** From 0 to `size`. */
  offset = 0;
  size = 0;
  isLittleEndian = true;
  private bytes = new Uint8Array(0);

  constructor(contents = "") {
    this.write(contents);
    this.offset = 0;
  }

  get left(): number {
    return this.size - this.offset;
  }

  get contents(): string {
    return this.slice(0, this.size);
  }

  moveTo(offset: number): void {
    this.offset = offset > 0 ? Math.min(offset, this.size) : 0;
  }

  /** Gives fewer bytes at the end. */
  read(count: number): string {
    const start = this.offset;
    if (count > 0) this.moveTo(start + count);
    return this.slice(start, this.offset);
  }

  /** Up to and including `byte`, or to the end. */
  readThrough(byte: number): string {
    const found = this.bytes.subarray(this.offset, this.size).indexOf(byte);
    return this.read(found < 0 ? this.left : found + 1);
  }

  readNumber(type: NumberType): number {
    const size = SIZES[type];
    if (size > this.left) throw libraryError("Tried to read past the end of the data");
    for (let at = 0; at < size; at++) scratch.setUint8(at, this.bytes[this.offset++]);
    return scratch[`get${type}`](0, this.isLittleEndian);
  }

  /** Overwrites what is there, and grows at the end. */
  write(data: string): void {
    charge(data.length);
    this.makeRoom(data.length);
    for (let at = 0; at < data.length; at++) this.bytes[this.offset++] = data.charCodeAt(at);
  }

  writeNumber(type: NumberType, value: number): void {
    const size = SIZES[type];
    this.makeRoom(size);
    scratch[`set${type}`](0, value, this.isLittleEndian);
    for (let at = 0; at < size; at++) this.bytes[this.offset++] = scratch.getUint8(at);
  }

  private makeRoom(count: number): void {
    const end = this.offset + count;
    if (end > this.bytes.length) {
      const capacity = Math.max(end, Math.floor(1.5 * this.bytes.length), LEAST_CAPACITY);
      reserve(capacity);
      const grown = new Uint8Array(capacity);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.size = Math.max(this.size, end);
  }

  private slice(start: number, end: number): string {
    reserveString(end - start);
    charge(end - start);
    return byteString(this.bytes.subarray(start, end));
  }
}
