// Numbers and text as bytes, for `packing` and the stream.

import { Refusal } from "../world/refusal";

/** Below this many characters, a loop is quicker than a call of the encoder. */
const SHORT_TEXT = 32;
/** A varint of more bytes might not be a safe integer. */
const MAX_VARINT_BYTES = 7;
export const MAX_COUNT = 2 ** (7 * MAX_VARINT_BYTES) - 1;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const scratch = new DataView(new ArrayBuffer(8));

export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(64);

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  /** A whole number from 0 to `MAX_COUNT`, seven bits to a byte. */
  count(value: number): void {
    for (; value > 127; value = Math.floor(value / 128)) this.byte(128 + (value % 128));
    this.byte(value);
  }

  float(value: number): void {
    scratch.setFloat64(0, value);
    for (let at = 0; at < 8; at++) this.byte(scratch.getUint8(at));
  }

  bytes(bytes: Uint8Array): void {
    this.count(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** It is UTF-8, unless it has lone surrogates, which UTF-8 cannot hold. */
  text(text: string): void {
    const isPlain = text.length < SHORT_TEXT && /^[\0-\x7f]*$/.test(text);
    if (isPlain || !text.isWellFormed()) {
      this.count(text.length + 1);
      for (let at = 0; at < text.length; at++) this.count(text.charCodeAt(at));
    } else {
      this.count(0);
      this.bytes(encoder.encode(text));
    }
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + more + 32));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Reads what a ByteWriter wrote. Damage is a Refusal. */
export class ByteReader {
  private at = 0;

  constructor(private readonly source: Uint8Array) {}

  get isDone(): boolean {
    return this.at === this.source.length;
  }

  byte(): number {
    if (this.isDone) throw this.damage("it ends too soon");
    return this.source[this.at++];
  }

  count(): number {
    let value = 0;
    for (let weight = 1; weight <= MAX_COUNT; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw this.damage("a number is too long");
  }

  float(): number {
    for (let at = 0; at < 8; at++) scratch.setUint8(at, this.byte());
    return scratch.getFloat64(0);
  }

  /** A view of the source. */
  bytes(): Uint8Array {
    const length = this.count();
    if (length > this.source.length - this.at) throw this.damage("it ends too soon");
    return this.source.subarray(this.at, (this.at += length));
  }

  text(): string {
    const length = this.count() - 1;
    if (length < 0) return decoder.decode(this.bytes());
    let text = "";
    while (text.length < length) text += String.fromCharCode(this.count());
    return text;
  }

  damage(cause: string): Refusal {
    return new Refusal(`The message is damaged at byte ${this.at}: ${cause}.`);
  }
}
