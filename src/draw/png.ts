import { gzipSync, zlibSync } from "fflate";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** Eight bits to a channel, RGBA, and no interlacing. */
const FORMAT = [8, 6, 0, 0, 0];

const bigEndian = (value: number): number[] =>
  [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function join(...parts: ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = join(
    [...type].map((letter) => letter.charCodeAt(0)),
    data,
  );
  // A gzip file ends with the same checksum, backwards, and then its length.
  const checksum = gzipSync(body, { level: 0, mtime: 0 }).slice(-8, -4).reverse();
  return join(bigEndian(data.length), body, checksum);
}

/** `rgba` runs row by row from the top, without alpha multiplied in. */
export function encodePng(width: number, height: number, rgba: Uint8ClampedArray): Uint8Array {
  const stride = 4 * width;
  // Each row starts with a 0, which says that it is not filtered.
  const rows = new Uint8Array((1 + stride) * height);
  for (let row = 0; row < height; row++)
    rows.set(rgba.subarray(row * stride, (row + 1) * stride), row * (1 + stride) + 1);
  const header = [...bigEndian(width), ...bigEndian(height), ...FORMAT];
  return join(SIGNATURE, chunk("IHDR", header), chunk("IDAT", zlibSync(rows)), chunk("IEND", []));
}
