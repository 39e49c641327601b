import { runtimeError } from "../runtime/errors";
import { checkpoint, machine } from "../runtime/machine";
import type { LuaValue } from "../runtime/values";

const MAX_CAPTURES = 32;
const MAX_RECURSION = 200;
const STEP_COST = 8;

const FAILED = -1;
// Stand-ins for a capture's length.
const UNCLOSED = -1;
const POSITION = -2;

enum Char {
  Dollar = 36,
  Percent = 37,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Zero = 48,
  Nine = 57,
  Question = 63,
  OpenBracket = 91,
  B = 98,
  F = 102,
}

const CLASS_DEFINITIONS = {
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\xff]/,
  d: /\d/,
  g: /[!-~]/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[ \t-\r]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[A-Fa-f\d]/,
  z: /\0/,
};

/** For each class letter's code, which bytes belong. A capital letter is the complement. */
const CLASSES = new Array<Uint8Array | undefined>(256).fill(undefined);
for (const [letter, definition] of Object.entries(CLASS_DEFINITIONS)) {
  const members = new Uint8Array(256).map((_, byte) => +definition.test(String.fromCharCode(byte)));
  CLASSES[letter.charCodeAt(0)] = members;
  CLASSES[letter.toUpperCase().charCodeAt(0)] = members.map((member) => 1 - member);
}

function inClass(byte: number, letter: number): boolean {
  const members = CLASSES[letter];
  return members ? members[byte] === 1 : byte === letter;
}

/** Matches one Lua pattern against one subject by backtracking. Each step counts as work. */
export class Matcher {
  /** Offsets of the latest match: from `start` until before `end`. */
  start = 0;
  end = 0;
  private readonly isAnchored: boolean;
  private readonly captureStarts: number[] = [];
  private readonly captureLengths: number[] = [];
  private captureCount = 0;

  /** Without `allowsAnchor`, a leading `^` is an ordinary character, as in `gmatch`. */
  constructor(
    private readonly subject: string,
    private readonly pattern: string,
    allowsAnchor = true,
  ) {
    this.isAnchored = allowsAnchor && pattern.startsWith("^");
  }

  /** Finds the first match at or after `from`. */
  find(from: number): boolean {
    const last = this.isAnchored ? from : this.subject.length;
    for (let start = from; start <= last; start++) {
      this.captureCount = 0;
      const end = this.match(start, this.isAnchored ? 1 : 0, 0);
      if (end !== FAILED) {
        this.start = start;
        this.end = end;
        return true;
      }
    }
    return false;
  }

  /** Finds the match after the latest one. */
  findNext(): boolean {
    return !this.isAnchored && this.find(this.end > this.start ? this.end : this.end + 1);
  }

  get text(): string {
    return this.subject.slice(this.start, this.end);
  }

  /** A capture, counted from 0. The whole match stands in when the pattern has none. */
  capture(index: number): string | number {
    if (index >= this.captureCount) {
      if (index === 0) return this.text;
      throw runtimeError("invalid capture index");
    }
    const [start, length] = [this.captureStarts[index], this.captureLengths[index]];
    if (length === UNCLOSED) throw runtimeError("unfinished capture");
    return length === POSITION ? start + 1 : this.subject.slice(start, start + length);
  }

  captures(): LuaValue[] {
    const values: LuaValue[] = [];
    for (let index = 0; index < this.captureCount; index++) values.push(this.capture(index));
    return values;
  }

  capturesOrText(): LuaValue[] {
    return this.captureCount === 0 ? [this.text] : this.captures();
  }

  /** Matches the pattern from `item` on against the subject from `at`. Returns the end. */
  private match(at: number, item: number, depth: number): number {
    if (depth > MAX_RECURSION) throw runtimeError("pattern too complex");
    const { pattern, subject } = this;
    while (item < pattern.length && at !== FAILED) {
      if ((machine.fuel -= STEP_COST) < 0) checkpoint();
      const symbol: Char = pattern.charCodeAt(item);
      const following: Char = item + 1 < pattern.length ? pattern.charCodeAt(item + 1) : FAILED;

      if (symbol === Char.OpenParen) {
        return following === Char.CloseParen
          ? this.openCapture(at, item + 2, POSITION, depth)
          : this.openCapture(at, item + 1, UNCLOSED, depth);
      }
      if (symbol === Char.CloseParen) return this.closeCapture(at, item + 1, depth);
      if (symbol === Char.Dollar && item + 1 === pattern.length) {
        return at === subject.length ? at : FAILED;
      }
      if (symbol === Char.Percent && following === Char.B) {
        at = this.matchBalanced(at, item + 2);
        item += 4;
      } else if (symbol === Char.Percent && following === Char.F) {
        if (pattern[item + 2] !== "[") throw runtimeError("missing '[' after '%f' in pattern");
        const end = this.itemEnd(item + 2);
        if (!this.isFrontier(at, item + 2, end)) return FAILED;
        item = end;
      } else if (symbol === Char.Percent && following >= Char.Zero && following <= Char.Nine) {
        at = this.matchEarlierCapture(at, following - Char.Zero - 1);
        item += 2;
      } else {
        const end = this.itemEnd(item);
        const repeat: Char = end < pattern.length ? pattern.charCodeAt(end) : FAILED;
        if (repeat === Char.Star) return this.matchLongest(at, item, end, 0, depth);
        if (repeat === Char.Plus) return this.matchLongest(at, item, end, 1, depth);
        if (repeat === Char.Minus) return this.matchShortest(at, item, end, depth);
        const accepted = this.accepts(at, item, end);
        if (repeat === Char.Question) {
          const taken = accepted ? this.match(at + 1, end + 1, depth + 1) : FAILED;
          if (taken !== FAILED) return taken;
          item = end + 1;
        } else {
          at = accepted ? at + 1 : FAILED;
          item = end;
        }
      }
    }
    return at;
  }

  /** Where the single-character item that starts at `item` ends. */
  private itemEnd(item: number): number {
    const { pattern } = this;
    const symbol: Char = pattern.charCodeAt(item);
    if (symbol === Char.Percent) {
      if (item + 1 === pattern.length) throw runtimeError("malformed pattern (ends with '%')");
      return item + 2;
    }
    if (symbol !== Char.OpenBracket) return item + 1;
    let end = pattern[item + 1] === "^" ? item + 2 : item + 1;
    do {
      if (end >= pattern.length) throw runtimeError("malformed pattern (missing ']')");
      end += pattern[end] === "%" ? 2 : 1;
    } while (pattern[end] !== "]");
    machine.fuel -= end - item;
    return end + 1;
  }

  private accepts(at: number, item: number, end: number): boolean {
    if (at >= this.subject.length) return false;
    const byte = this.subject.charCodeAt(at);
    const symbol: Char = this.pattern.charCodeAt(item);
    if (symbol === Char.Dot) return true;
    if (symbol === Char.Percent) return inClass(byte, this.pattern.charCodeAt(item + 1));
    if (symbol === Char.OpenBracket) return this.inSet(byte, item, end);
    return byte === this.pattern.charCodeAt(item);
  }

  private inSet(byte: number, item: number, end: number): boolean {
    const { pattern } = this;
    const isComplement = pattern[item + 1] === "^";
    if ((machine.fuel -= end - item) < 0) checkpoint();
    for (let member = isComplement ? item + 2 : item + 1; member < end - 1; member++) {
      const low = pattern.charCodeAt(member);
      let found = byte === low;
      if (pattern[member] === "%") {
        found = inClass(byte, pattern.charCodeAt(++member));
      } else if (pattern[member + 1] === "-" && member + 2 < end - 1) {
        member += 2;
        found = low <= byte && byte <= pattern.charCodeAt(member);
      }
      if (found) return !isComplement;
    }
    return isComplement;
  }

  private isFrontier(at: number, item: number, end: number): boolean {
    const byteAt = (offset: number): number => this.subject.charCodeAt(offset) || 0;
    return !this.inSet(byteAt(at - 1), item, end) && this.inSet(byteAt(at), item, end);
  }

  private matchLongest(
    at: number,
    item: number,
    end: number,
    least: number,
    depth: number,
  ): number {
    let count = 0;
    while (this.accepts(at + count, item, end)) count++;
    machine.fuel -= count;
    for (; count >= least; count--) {
      const result = this.match(at + count, end + 1, depth + 1);
      if (result !== FAILED) return result;
    }
    return FAILED;
  }

  private matchShortest(at: number, item: number, end: number, depth: number): number {
    for (; ; at++) {
      const result = this.match(at, end + 1, depth + 1);
      if (result !== FAILED || !this.accepts(at, item, end)) return result;
    }
  }

  private matchBalanced(at: number, item: number): number {
    const { pattern, subject } = this;
    if (item + 1 >= pattern.length) throw runtimeError("unbalanced pattern");
    if (subject[at] !== pattern[item]) return FAILED;
    for (let offset = at + 1, open = 1; offset < subject.length; offset++) {
      machine.fuel--;
      if (subject[offset] === pattern[item + 1]) {
        if (--open === 0) return offset + 1;
      } else if (subject[offset] === pattern[item]) {
        open++;
      }
    }
    return FAILED;
  }

  private matchEarlierCapture(at: number, index: number): number {
    if (index < 0 || index >= this.captureCount || this.captureLengths[index] === UNCLOSED) {
      throw runtimeError("invalid capture index");
    }
    const earlier = this.capture(index);
    if (typeof earlier !== "string") return FAILED;
    machine.fuel -= earlier.length >> 3;
    return this.subject.startsWith(earlier, at) ? at + earlier.length : FAILED;
  }

  private openCapture(at: number, item: number, length: number, depth: number): number {
    if (this.captureCount >= MAX_CAPTURES) throw runtimeError("too many captures");
    this.captureStarts[this.captureCount] = at;
    this.captureLengths[this.captureCount++] = length;
    const result = this.match(at, item, depth + 1);
    if (result === FAILED) this.captureCount--;
    return result;
  }

  private closeCapture(at: number, item: number, depth: number): number {
    let index = this.captureCount - 1;
    while (index >= 0 && this.captureLengths[index] !== UNCLOSED) index--;
    if (index < 0) throw runtimeError("invalid pattern capture");
    this.captureLengths[index] = at - this.captureStarts[index];
    const result = this.match(at, item, depth + 1);
    if (result === FAILED) this.captureLengths[index] = UNCLOSED;
    return result;
  }
}
