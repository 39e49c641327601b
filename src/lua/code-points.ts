// Single characters in UTF-8 byte strings. Offsets count from 0.

import { charge } from "./runtime/machine";

export const COST_PER_CHARACTER = 25;
export const LAST_CODE_POINT = 0x10ffff;
/** UTF-8 as first designed, with up to six bytes, which Lua 5.4 still writes and reads. */
export const LAST_EXTENDED_CODE_POINT = 2 ** 31 - 1;

/** Whether Unicode has room for `codePoint`, and it is no surrogate. */
export function isCharacter(codePoint: number): boolean {
  return codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= LAST_CODE_POINT);
}

export function isContinuation(subject: string, offset: number): boolean {
  return subject.charCodeAt(offset) >> 6 === 2;
}

/** The fewest bytes that hold `codePoint`. Past the first, each adds five bits. */
export function encodedSize(codePoint: number): number {
  return codePoint < 0x80 ? 1 : Math.ceil((31 - Math.clz32(codePoint)) / 5);
}

export function encodeCodePoint(codePoint: number): string {
  const size = encodedSize(codePoint);
  if (size === 1) return String.fromCharCode(codePoint);
  const bytes = [((0xff00 >> size) & 0xff) | (codePoint >> (6 * (size - 1)))];
  for (let at = size - 2; at >= 0; at--) bytes.push(0x80 | ((codePoint >> (6 * at)) & 0x3f));
  return String.fromCharCode(...bytes);
}

/** The bytes in the sequence that starts at `offset`, or 0 if none does. It counts as work. */
export function sequenceSize(subject: string, offset: number, highestLead = 0xf4): number {
  charge(COST_PER_CHARACTER);
  const lead = subject.charCodeAt(offset);
  if (lead < 0x80) return 1;
  if (!(lead >= 0xc2 && lead <= highestLead)) return 0;
  const size = Math.clz32(~lead << 24);
  for (let at = 1; at < size; at++) if (!isContinuation(subject, offset + at)) return 0;
  return size;
}

/** `size` is what `sequenceSize` gave. */
export function decodeSequence(subject: string, offset: number, size: number): number {
  let codePoint = subject.charCodeAt(offset) & (size === 1 ? 0x7f : 0x7f >> size);
  for (let at = 1; at < size; at++)
    codePoint = (codePoint << 6) | (subject.charCodeAt(offset + at) & 0x3f);
  return codePoint;
}
