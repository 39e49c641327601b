// Corrections as bits. The three errors of a position, or of angles, share one exponent, so a
// typical correction takes about 36 bits however fast the thing moves.

import { ByteReader, ByteWriter } from "../bytes";
import type { Point } from "./reckoning";

export interface Correction {
  id: number;
  error: Point;
}

/** What is kept of an error, with its sign. The next correction makes up the rest. */
const SIGNIFICANT_BITS = 4;
/** Larger errors take more bits instead, so a correction lands within 16 quanta. */
const MAX_DROPPED_BITS = 4;
const SIZE_BITS = 5;
/** Ids go as the gaps between them. This is the usual cost of one, when many things move. */
const ID_BITS = 3;

/** How many bits hold each of the three numbers from `at`, with its sign. */
function sizeAt(error: Point, at: number): number {
  const all = Math.abs(error[at]) | Math.abs(error[at + 1]) | Math.abs(error[at + 2]);
  return all === 0 ? 0 : 33 - Math.clz32(all);
}

const droppedFrom = (size: number): number =>
  Math.min(Math.max(size - SIGNIFICANT_BITS, 0), MAX_DROPPED_BITS);

const widthOf = (size: number): number => size - droppedFrom(size);

export function bytesFor(error: Point): number {
  const widths = widthOf(sizeAt(error, 0)) + widthOf(sizeAt(error, 3));
  return (ID_BITS + 2 * SIZE_BITS + 3 * widths) / 8;
}

/** It rounds the errors: read them back to learn what was said. */
export function writeCorrections(corrections: Correction[]): Uint8Array {
  const writer = new BitWriter();
  writer.count(corrections.length);
  let lastId = 0;
  for (const { id, error } of corrections.toSorted((a, b) => a.id - b.id)) {
    writer.gap(id - lastId);
    writer.triple(error, 0);
    writer.triple(error, 3);
    lastId = id;
  }
  return writer.finish();
}

export function readCorrections(bytes: Uint8Array): Correction[] {
  const reader = new BitReader(bytes);
  const corrections: Correction[] = [];
  for (let left = reader.count(), id = 0; left > 0; left--) {
    id += reader.gap();
    corrections.push({ id, error: [...reader.triple(), ...reader.triple()] });
  }
  return corrections;
}

class BitWriter extends ByteWriter {
  /** The bits that do not yet fill a byte, below a leading 1. */
  private pending = 1;

  /** A number from 1 up, in Elias's gamma code. */
  gap(gap: number): void {
    const width = 32 - Math.clz32(gap);
    this.bits(0, width - 1);
    this.bits(gap, width);
  }

  triple(error: Point, at: number): void {
    const size = sizeAt(error, at);
    this.bits(size, SIZE_BITS);
    const [width, step] = [widthOf(size), 2 ** droppedFrom(size)];
    const middle = 2 ** (width - 1);
    for (let axis = at; axis < at + 3; axis++)
      this.bits(Math.min(Math.round(error[axis] / step), middle - 1) + middle, width);
  }

  override finish(): Uint8Array {
    while (this.pending > 1) this.bits(0, 1);
    return super.finish();
  }

  private bits(value: number, width: number): void {
    for (let bit = width - 1; bit >= 0; bit--) {
      this.pending = (this.pending << 1) | ((value >>> bit) & 1);
      if (this.pending < 256) continue;
      this.byte(this.pending - 256);
      this.pending = 1;
    }
  }
}

class BitReader extends ByteReader {
  private current = 0;
  private left = 0;

  gap(): number {
    let zeros = 0;
    while (this.bits(1) === 0) zeros++;
    return 2 ** zeros + this.bits(zeros);
  }

  triple(): number[] {
    const size = this.bits(SIZE_BITS);
    const [width, step] = [widthOf(size), 2 ** droppedFrom(size)];
    const part = (): number => (size === 0 ? 0 : (this.bits(width) - 2 ** (width - 1)) * step);
    return [part(), part(), part()];
  }

  private bits(width: number): number {
    let value = 0;
    for (; width > 0; width--) {
      if (this.left === 0) [this.current, this.left] = [this.byte(), 8];
      value = 2 * value + ((this.current >>> --this.left) & 1);
    }
    return value;
  }
}
