// Net messages are packed bits with no type tags, lowest bit first.

const scratch = new DataView(new ArrayBuffer(8));

export class BitWriter {
  bits = 0;
  private readonly bytes: number[] = [];

  /** Writes the low `width` bits, at most 32, of a signed or unsigned integer. */
  integer(value: number, width: number): void {
    for (let written = 0; written < width;) {
      const offset = this.bits & 7;
      const count = Math.min(8 - offset, width - written);
      if (offset === 0) this.bytes.push(0);
      this.bytes[this.bits >> 3] |= ((value >>> written) & ((1 << count) - 1)) << offset;
      written += count;
      this.bits += count;
    }
  }

  float(value: number): void {
    scratch.setFloat32(0, value);
    this.integer(scratch.getUint32(0), 32);
  }

  floats(values: readonly number[]): void {
    for (const value of values) this.float(value);
  }

  double(value: number): void {
    scratch.setFloat64(0, value);
    this.integer(scratch.getUint32(4), 32);
    this.integer(scratch.getUint32(0), 32);
  }

  data(bytes: string): void {
    for (let index = 0; index < bytes.length; index++) this.integer(bytes.charCodeAt(index), 8);
  }

  finish(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }
}

/** Reading past the end gives zeros, as in the game. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array = new Uint8Array()) {}

  get isAtEnd(): boolean {
    return this.position >= this.bytes.length * 8;
  }

  rewind(): void {
    this.position = 0;
  }

  unsigned(width: number): number {
    let value = 0;
    for (let read = 0; read < width;) {
      const offset = this.position & 7;
      const count = Math.min(8 - offset, width - read);
      value |= ((this.bytes[this.position >> 3] >> offset) & ((1 << count) - 1)) << read;
      read += count;
      this.position += count;
    }
    return value >>> 0;
  }

  signed(width: number): number {
    return (this.unsigned(width) << (32 - width)) >> (32 - width);
  }

  float(): number {
    scratch.setUint32(0, this.unsigned(32));
    return scratch.getFloat32(0);
  }

  floats(count: number): number[] {
    return Array.from({ length: count }, () => this.float());
  }

  double(): number {
    scratch.setUint32(4, this.unsigned(32));
    scratch.setUint32(0, this.unsigned(32));
    return scratch.getFloat64(0);
  }

  /** Up to `length` bytes: fewer at the end of the message. */
  data(length: number): string {
    let bytes = "";
    while (bytes.length < length && !this.isAtEnd) bytes += String.fromCharCode(this.unsigned(8));
    return bytes;
  }

  /** The bytes up to the next zero, which is skipped. */
  string(): string {
    let bytes = "";
    for (let byte; (byte = this.unsigned(8)) !== 0;) bytes += String.fromCharCode(byte);
    return bytes;
  }
}
