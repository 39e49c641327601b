import { MAX_MEMORY, MAX_STRING_LENGTH } from "../limits";
import { Census } from "./census";
import { FatalError, runtimeError } from "./errors";
import { BARRIER, charge, currentState, innermostBarrier, machine, pcs } from "./machine";
import { BYTES } from "./sizes";
import { where } from "./stack";

const BYTES_PER_WORK_UNIT = 16;
/** A block this large comes fresh from the system, which is slower. */
const LARGE_BLOCK = 2 ** 21;
const LARGE_BYTES_PER_WORK_UNIT = 2;
const ALLOCATION_COST = 8;

/** Near the limit, this share of it may still be allocated between one census and the next. */
const LEAST_HEADROOM = 1 / 8;

/** How many limits' worth the callers of barriers may have allocated, out of a census's sight. */
const MAX_UNSEEN_SHARE = 3;

/** What the running state had allocated in all when it entered the barrier at each depth. */
const allocatedAtBarrier: number[] = [];

/**
 * One state's memory limit. Allocations are only summed. When the sum says that the limit may
 * have been passed, the stack is suspended, and a census counts what can really be reached.
 */
export class Memory {
  /** Bytes allocated since the state began, garbage included. */
  allocated = 0;
  /** What the owner holds for the state: any objects, arrays and maps that lead to Lua values. */
  roots: () => unknown[] = () => [];
  /** Objects among those that belong to no state. A census does not look inside them. */
  outsiders: () => object[] = () => [];
  /** @internal See `whileHolding`. */
  readonly hostValues: object[] = [];
  /** The barrier below which the latest census could not see. Another is due on leaving it. */
  blindDepth = 0;
  /** Units of work for each byte that a census finds. */
  censusCost = 0;
  private reachable = 0;
  private allocatedAtCensus = 0;

  constructor(readonly limit = MAX_MEMORY) {}

  /** Reachable bytes, and as in the game, garbage that has not been looked for yet. */
  get used(): number {
    return this.reachable + this.allocated - this.allocatedAtCensus;
  }

  /** What the latest census found. */
  get held(): number {
    return this.reachable;
  }

  get isCensusDue(): boolean {
    return this.overdraft > 0 || (this.blindDepth > 0 && innermostBarrier() < this.blindDepth);
  }

  /** A library function cannot pause, so it may allocate one more limit's worth, and no more. */
  checkOverdraft(): void {
    if (this.overdraft > this.limit) throw this.exceeded();
  }

  /** Throws if more than the limit can be reached from the roots and from `stack`. */
  takeCensus(stack: unknown[]): void {
    const census = new Census(this.outsiders());
    this.reachable = census.count([...this.roots(), ...this.hostValues, ...stack], this.limit);
    this.allocatedAtCensus = this.allocated;
    const barrier = innermostBarrier();
    this.blindDepth = barrier > machine.base + 1 ? barrier : 0;
    if (this.reachable > this.limit || this.unseen() > MAX_UNSEEN_SHARE * this.limit) {
      throw this.exceeded();
    }
    if (this.censusCost > 0) charge(this.censusCost * this.reachable);
  }

  exceeded(): FatalError {
    const megabytes = Math.round(this.limit / 2 ** 20);
    return new FatalError(`${where(1)}RAM usage exceeded! The memory limit is ${megabytes} MB.`);
  }

  private get overdraft(): number {
    return this.used - Math.max(this.limit, this.reachable + LEAST_HEADROOM * this.limit);
  }

  /** The most that the locals of calls which wait below a barrier could be holding. */
  private unseen(): number {
    let bytes = 0;
    let below: number | undefined;
    for (let depth = machine.base + 1; depth <= machine.depth; depth++) {
      if (pcs[depth] !== BARRIER) continue;
      const allocated = allocatedAtBarrier[depth];
      bytes += Math.min(allocated - (below ?? allocated), this.limit);
      below = allocated;
    }
    return bytes;
  }
}

export function noteBarrier(depth: number): void {
  allocatedAtBarrier[depth] = (machine.state?.memory.allocated ?? 0) + machine.allocated;
}

/** Runs `body`, which calls Lua and gathers the results in `held`, where a census can see them. */
export function whileHolding<Held extends object, Result>(
  held: Held,
  body: (held: Held) => Result,
): Result {
  const { hostValues } = currentState().memory;
  hostValues.push(held);
  try {
    return body(held);
  } finally {
    hostValues.pop();
  }
}

/** `items.map(convert)`, for a `convert` that may call Lua. */
export function gather<Item, Result>(items: Item[], convert: (item: Item) => Result): Result[] {
  return whileHolding([] as Result[], (results) => {
    for (const item of items) results.push(convert(item));
    return results;
  });
}

/** Accounts for `bytes` about to be allocated, in memory and in work, and refuses too many. */
export function reserve(bytes: number): void {
  const memory = machine.state?.memory;
  if (memory !== undefined && !(bytes <= memory.limit)) throw memory.exceeded();
  machine.allocated += bytes;
  charge(
    ALLOCATION_COST +
      bytes / (bytes < LARGE_BLOCK ? BYTES_PER_WORK_UNIT : LARGE_BYTES_PER_WORK_UNIT),
  );
}

/** Like `reserve`, for a string of `length` bytes that may be added to `existing` ones. */
export function reserveString(length: number, existing = 0): void {
  if (existing + length > MAX_STRING_LENGTH) {
    throw runtimeError(`string is too long (the limit is ${MAX_STRING_LENGTH} bytes)`);
  }
  reserve(BYTES.string + length);
}

/** V8 copies slices shorter than this. A longer one keeps the whole of its source alive. */
const SHORTEST_SHARED_SLICE = 13;
const LONGEST_HARMLESS_SOURCE = 256;

/** A part of `text` that holds no more memory than its own length suggests. */
export function substring(text: string, start: number, end: number): string {
  const part = text.slice(start, end);
  if (part.length < SHORTEST_SHARED_SLICE || text.length <= LONGEST_HARMLESS_SOURCE) {
    machine.allocated += BYTES.string + part.length;
    return part;
  }
  reserveString(part.length);
  return ownCopy(part);
}

/** The same text in one piece, which keeps no other string alive. */
export function ownCopy(text: string): string {
  return text.length < SHORTEST_SHARED_SLICE ? text : ` ${text}`.slice(1);
}
