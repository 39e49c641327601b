import { MAX_DEPTH, MAX_EXTRA_SLOTS, MAX_NESTED_CALLBACKS, SMALL_FRAME_SLOTS } from "../limits";
import { FatalError, operandError, runtimeError, toLuaError, type LuaError } from "./errors";
import { BARRIER, charge, frames, machine, refuel, pcs, tailCalled, unwindTo } from "./machine";
import { noteBarrier } from "./memory";
import { retryAfterCensus, Strand, suspend } from "./suspension";
import { LuaTable } from "./table";
import { apply, LuaFunction, SUSPENDED, type LuaValue, type Outcome, type Results } from "./values";

/** Frames given back to an error handler that would otherwise start on a full stack. */
const HANDLER_HEADROOM = 50;
const THROW_COST = 1000;

export function metamethod(value: LuaValue, event: string): LuaValue {
  if (value instanceof LuaTable) return value.meta?.fields[event];
  return typeof value === "string" ? machine.state?.stringMeta.fields[event] : undefined;
}

/** The function that calling `value` runs: itself, or its `__call` with `value` passed first. */
export function callable(value: LuaValue): LuaFunction {
  if (value instanceof LuaFunction) return value;
  const handler = metamethod(value, "__call");
  if (!(handler instanceof LuaFunction)) throw operandError("call", value, "called");
  return new LuaFunction((...args) => {
    charge(args.length);
    return handler.run(value, ...args);
  });
}

/** The slow path on entering a Lua function: the stack is full, or the fuel is spent. */
export function mustPauseOnEntry(): boolean {
  pcs[machine.depth] = 0;
  if (machine.depth > MAX_DEPTH) throw stackOverflow();
  return refuel();
}

/** Leaves a Lua function that `mustPauseOnEntry` stopped. */
export function pauseOnEntry(fn: LuaFunction, args: LuaValue[]): Outcome {
  machine.depth--;
  return retryAfterCensus(fn, args);
}

/** The slots that the large frame at each depth holds. It is stale unless `fn` is still there. */
const largeFrames: { depth: number; fn: LuaFunction; slots: number }[] = [];

/** Counts a frame with many variables or arguments, which takes more of JavaScript's stack. */
export function enterLargeFrame(fn: LuaFunction, size: number): void {
  const { depth } = machine;
  let below = largeFrames.at(-1);
  while (below && (below.depth >= depth || frames[below.depth] !== below.fn)) {
    largeFrames.pop();
    below = largeFrames.at(-1);
  }
  const slots = (below?.slots ?? 0) + size - SMALL_FRAME_SLOTS;
  largeFrames.push({ depth, fn, slots });
  if (slots <= MAX_EXTRA_SLOTS) return;
  pcs[depth] = 0;
  throw stackOverflow();
}

function stackOverflow(): LuaError {
  machine.depth = Math.min(machine.depth, MAX_DEPTH);
  return runtimeError("stack overflow");
}

function enterHostFrame(mark: number): number {
  const depth = ++machine.depth;
  if (depth > MAX_DEPTH) throw stackOverflow();
  frames[depth] = undefined;
  pcs[depth] = mark;
  return depth;
}

/** Marks the stack for a host function that calls Lua and waits. Decrement the depth to leave. */
export function enterBarrier(): void {
  if (machine.depth > MAX_NESTED_CALLBACKS && countBarriers() >= MAX_NESTED_CALLBACKS) {
    throw runtimeError("stack overflow");
  }
  noteBarrier(enterHostFrame(BARRIER));
}

function countBarriers(): number {
  let count = 0;
  for (let depth = machine.depth; depth > 0; depth--) if (pcs[depth] === BARRIER) count++;
  machine.fuel -= machine.depth >> 1;
  return count;
}

/** The results of a call made from the barrier on top of the stack. */
export function resultsOf(outcome: Outcome): Results {
  if (outcome !== SUSPENDED) return outcome;
  const strand = new Strand();
  strand.base = machine.depth;
  return strand.finish(outcome);
}

/** Runs host code that calls Lua, to its end. Nothing inside can yield. */
export function waitFor(action: () => Outcome): Results {
  enterBarrier();
  const results = resultsOf(action());
  machine.depth--;
  return results;
}

/** Calls Lua from the host. The callee cannot yield. */
export function call(fn: LuaValue, ...args: LuaValue[]): Results {
  enterBarrier();
  const results = resultsOf(apply(callable(fn), args));
  machine.depth--;
  return results;
}

/** Takes what was thrown as an error that Lua may catch, and rethrows any other. */
export function catchable(thrown: unknown): LuaError {
  const error = toLuaError(thrown);
  if (error instanceof FatalError) throw error;
  charge(THROW_COST + machine.depth);
  return error;
}

export interface Protection {
  succeed(results: Results): Outcome;
  /** Runs on top of the failed stack, so that it can take a traceback. */
  recover(error: LuaError): Results;
  /** Shows a census what those two close over. */
  held?: unknown;
}

/** Calls Lua from a host function that returns the outcome at once. The callee may yield. */
export function protectedCall(fn: LuaValue, args: LuaValue[], protection: Protection): Outcome {
  const { depth } = machine;
  let outcome: Outcome;
  try {
    enterHostFrame(0);
    outcome = apply(callable(fn), args);
  } catch (thrown) {
    return recoverAt(depth, thrown, protection);
  }
  if (outcome === SUSPENDED) return suspendProtected(protection);
  machine.depth = depth;
  return protection.succeed(outcome);
}

function suspendProtected(protection: Protection): Outcome {
  const resume = (results: Results): Outcome => {
    machine.depth--;
    return protection.succeed(results);
  };
  const recover = (thrown: unknown, depth: number): Results =>
    recoverAt(depth - 1, thrown, protection);
  suspend({ resume, recover }, protection);
  machine.depth--;
  return SUSPENDED;
}

function recoverAt(depth: number, thrown: unknown, protection: Protection): Results {
  const error = catchable(thrown);
  unwindTo(Math.max(depth, Math.min(machine.depth, MAX_DEPTH - HANDLER_HEADROOM)));
  const results = protection.recover(error);
  unwindTo(depth);
  return results;
}

/** What a function returns, to the frame that made the previous tail call, to make the next. */
const DEFERRED = Symbol("tail call");
let nextTailFunction: LuaFunction | undefined;
let nextTailArguments: LuaValue[] = [];

/** Keeps a chain of tail calls from taking more JavaScript stack than two calls do. */
export function deferTailCall(fn: LuaFunction, ...args: LuaValue[]): typeof DEFERRED {
  nextTailFunction = fn;
  nextTailArguments = args;
  return DEFERRED;
}

/** Runs deferred tail calls until one has an outcome, and ends the chain at `depth`. */
export function finishTailCalls(depth: number, outcome: Outcome | typeof DEFERRED): Outcome {
  while (outcome === DEFERRED) outcome = apply(nextTailFunction as LuaFunction, nextTailArguments);
  tailCalled[depth] = 0;
  return outcome;
}
