// What zips, folders and links have in common: limits, and paths that stay inside.

import { Inflate } from "fflate";
import { normalizePath } from "../chip/paths";
import { Refusal } from "../world/refusal";

export const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
export const MAX_UNPACKED_FILES = 5000;
const MAX_PATH_LENGTH = 400;
/** Deflate grows a byte to about a thousand at most, so this bounds each step. */
const INFLATED_AT_ONCE = 4096;
/** No real stream goes on for this long without giving a byte. */
const MAX_IDLE_BYTES = 2 ** 17;

/** Counts what is unpacked, and throws a Refusal as soon as it is too much. */
export class Allowance {
  private bytes = 0;
  private files = 0;

  takeBytes(count: number): void {
    this.bytes += count;
    if (this.bytes > MAX_UNPACKED_BYTES)
      throw new Refusal(
        `it is too large: the limit is ${MAX_UNPACKED_BYTES / 2 ** 20} MB, unpacked`,
      );
  }

  takeFile(bytes = 0): void {
    if (++this.files > MAX_UNPACKED_FILES)
      throw new Refusal(`it holds too many files: the limit is ${MAX_UNPACKED_FILES}`);
    this.takeBytes(bytes);
  }
}

/** Unpacks a Deflate stream a little at a time. A damaged one gives nothing. */
export function inflate(packed: Uint8Array, allowance: Allowance): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let idleBytes = 0;
  const inflater = new Inflate((piece) => {
    if (piece.length === 0) return;
    allowance.takeBytes(piece.length);
    pieces.push(piece);
    idleBytes = 0;
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATED_AT_ONCE) {
      const end = at + INFLATED_AT_ONCE;
      idleBytes += INFLATED_AT_ONCE;
      if (idleBytes > MAX_IDLE_BYTES) return undefined;
      inflater.push(packed.subarray(at, end), end >= packed.length);
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

/** The plain form of a path that came from outside. Throws a Refusal unless it stays inside. */
export function confinedPath(name: string): string {
  if (name.length > MAX_PATH_LENGTH)
    throw new Refusal(`a path in it is longer than ${MAX_PATH_LENGTH} characters`);
  if ([...name].some((character) => character < " "))
    throw new Refusal(`the path ${JSON.stringify(name)} holds a control character`);
  const path = normalizePath(name);
  // Windows drops the spaces and further dots after "..".
  if (!path || /^[\\/]|(?:^|[\\/])\.\.[. ]*(?:[\\/]|$)/.test(name) || /^[a-z]:/i.test(path))
    throw new Refusal(`the path ${name} leads outside its folder`);
  return path;
}
