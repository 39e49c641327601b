import { runtimeError } from "../runtime/errors";
import { isPlain, refuel, machine } from "../runtime/machine";
import { substring } from "../runtime/memory";
import type { LuaValue } from "../runtime/values";
import { itemsOf, Kind, type Item } from "./pattern-items";

const MAX_CAPTURES = 32;
const MAX_RECURSION = 200;
const STEP_COST = 6;

const FAILED = -1;
// Stand-ins for a capture's length.
const UNCLOSED = -1;
const POSITION = -2;

/** Matches one Lua pattern against one subject by backtracking. Each step counts as work. */
export class Matcher {
  /** Offsets of the latest match: from `start` until before `end`. */
  start = 0;
  end = 0;
  private readonly isAnchored: boolean;
  private readonly items: readonly Item[];
  private readonly captureStarts: number[] = [];
  private readonly captureLengths: number[] = [];
  private captureCount = 0;

  /** Without `allowsAnchor`, a leading `^` is an ordinary character, as in `gmatch`. */
  constructor(
    private readonly subject: string,
    pattern: string,
    allowsAnchor = true,
  ) {
    this.isAnchored = allowsAnchor && pattern.startsWith("^");
    this.items = itemsOf(this.isAnchored ? pattern.slice(1) : pattern);
  }

  /** Finds the first match at or after `from`. */
  find(from: number): boolean {
    const last = this.isAnchored ? from : this.subject.length;
    const opening = this.items.at(this.items[0]?.kind === Kind.Open ? 1 : 0);
    const mustOpen = opening?.kind === Kind.One || opening?.kind === Kind.LongestOfOneOrMore;
    for (let start = from; start <= last; start++) {
      if ((machine.fuel -= 1) < 0) refuel();
      if (mustOpen && !this.accepts(opening.members, start)) continue;
      this.captureCount = 0;
      const end = this.match(start, 0, 0);
      if (end !== FAILED) {
        this.start = start;
        this.end = end;
        return true;
      }
    }
    return false;
  }

  /** Finds the match after the latest one. Plain Lua skips an empty one where that one ended. */
  findNext(): boolean {
    const { start, end } = this;
    if (this.isAnchored || !this.find(end > start ? end : end + 1)) return false;
    return this.end > end || !isPlain() || this.find(end + 1);
  }

  get text(): string {
    return substring(this.subject, this.start, this.end);
  }

  /** A capture, counted from 0. The whole match stands in when the pattern has none. */
  capture(index: number): string | number {
    if (index >= this.captureCount) {
      if (index === 0) return this.text;
      throw runtimeError("invalid capture index");
    }
    const [start, length] = [this.captureStarts[index], this.captureLengths[index]];
    if (length === UNCLOSED) throw runtimeError("unfinished capture");
    return length === POSITION ? start + 1 : substring(this.subject, start, start + length);
  }

  captures(): LuaValue[] {
    const values: LuaValue[] = [];
    for (let index = 0; index < this.captureCount; index++) values.push(this.capture(index));
    return values;
  }

  capturesOrText(): LuaValue[] {
    return this.captureCount === 0 ? [this.text] : this.captures();
  }

  /** Matches the items from `index` on against the subject from `at`. Returns the end. */
  private match(at: number, index: number, depth: number): number {
    if (depth > MAX_RECURSION) throw runtimeError("pattern too complex");
    const { items, subject } = this;
    while (index < items.length && at !== FAILED) {
      if ((machine.fuel -= STEP_COST) < 0) refuel();
      const { kind, members, text } = items[index++];
      switch (kind) {
        case Kind.One:
          at = this.accepts(members, at) ? at + 1 : FAILED;
          break;
        case Kind.Optional: {
          const end = this.accepts(members, at) ? this.match(at + 1, index, depth + 1) : FAILED;
          if (end !== FAILED) return end;
          break;
        }
        case Kind.Longest:
          return this.matchLongest(members, at, 0, index, depth);
        case Kind.LongestOfOneOrMore:
          return this.matchLongest(members, at, 1, index, depth);
        case Kind.Shortest:
          return this.matchShortest(members, at, index, depth);
        case Kind.Open:
          return this.openCapture(at, index, UNCLOSED, depth);
        case Kind.Position:
          return this.openCapture(at, index, POSITION, depth);
        case Kind.Close:
          return this.closeCapture(at, index, depth);
        case Kind.End:
          return at === subject.length ? at : FAILED;
        case Kind.Balanced:
          at = this.matchBalanced(at, text);
          break;
        case Kind.Frontier:
          if (!this.isFrontier(members, at)) return FAILED;
          break;
        case Kind.Earlier:
          at = this.matchEarlierCapture(at, Number(text) - 1);
          break;
        case Kind.Fault:
          throw runtimeError(text);
      }
    }
    return at;
  }

  private accepts(members: Uint8Array, at: number): boolean {
    return at < this.subject.length && members[this.subject.charCodeAt(at)] === 1;
  }

  private isFrontier(members: Uint8Array, at: number): boolean {
    const byteAt = (offset: number): number => this.subject.charCodeAt(offset) || 0;
    return members[byteAt(at - 1)] === 0 && members[byteAt(at)] === 1;
  }

  private matchLongest(
    members: Uint8Array,
    at: number,
    least: number,
    next: number,
    depth: number,
  ): number {
    let count = 0;
    while (this.accepts(members, at + count)) count++;
    machine.fuel -= count;
    for (; count >= least; count--) {
      const end = this.match(at + count, next, depth + 1);
      if (end !== FAILED) return end;
    }
    return FAILED;
  }

  private matchShortest(members: Uint8Array, at: number, next: number, depth: number): number {
    for (; ; at++) {
      const end = this.match(at, next, depth + 1);
      if (end !== FAILED || !this.accepts(members, at)) return end;
    }
  }

  private matchBalanced(at: number, [opener, closer]: string): number {
    const { subject } = this;
    if (subject[at] !== opener) return FAILED;
    for (let offset = at + 1, open = 1; offset < subject.length; offset++) {
      machine.fuel--;
      if (subject[offset] === closer) {
        if (--open === 0) return offset + 1;
      } else if (subject[offset] === opener) {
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
