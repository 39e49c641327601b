import { MAX_ARGUMENTS, MAX_DEPTH, MAX_NESTED_CALLBACKS } from "../limits";
import { closeAbove } from "./closing";
import { FatalError, operandError, runtimeError, toLuaError, type LuaError } from "./errors";
import {
  BARRIER,
  charge,
  frames,
  leaveBarrier,
  machine,
  pcs,
  refuel,
  sample,
  tailCalled,
  unwindTo,
} from "./machine";
import { noteBarrier } from "./memory";
import { retryAfterPause, Strand, suspend } from "./suspension";
import { LuaTable } from "./table";
import { apply, LuaFunction, SUSPENDED, type LuaValue, type Outcome, type Results } from "./values";

/** Frames given back to an error handler that would otherwise start on a full stack. */
const HANDLER_HEADROOM = 50;
/** Only a Lua function can make room on the stack, so these must fit without one. */
const MAX_HOST_FRAMES_IN_A_ROW = 200;
const COST_PER_SAVED_ARGUMENT = 8;
const THROW_COST = 1500;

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

/** The depth of a call that has been given a stack of its own, and must not pause for one again. */
let madeRoomAt = 0;

/**
 * The slow path on entering a Lua function: the fuel is spent, or there is not `room` for so many
 * more frames on JavaScript's stack.
 */
export function mustPauseOnEntry(room: number, argumentCount = 0): boolean {
  const { depth } = machine;
  sample(depth - 1);
  pcs[depth] = 0;
  if (depth > MAX_DEPTH || argumentCount > MAX_ARGUMENTS) throw stackOverflow();
  const lacksRoom = depth + room > machine.ceiling && depth !== madeRoomAt;
  madeRoomAt = lacksRoom ? depth : 0;
  return lacksRoom || refuel();
}

/** Leaves a Lua function that `mustPauseOnEntry` stopped. */
export function pauseOnEntry(fn: LuaFunction, args: LuaValue[]): Outcome {
  machine.fuel -= COST_PER_SAVED_ARGUMENT * args.length;
  machine.depth--;
  return retryAfterPause(fn, args);
}

function stackOverflow(): LuaError {
  machine.depth = Math.min(machine.depth, MAX_DEPTH);
  return runtimeError("stack overflow");
}

function enterHostFrame(mark: number): number {
  const depth = ++machine.depth;
  frames[depth] = undefined;
  pcs[depth] = mark;
  if (depth > MAX_DEPTH || depth > machine.ceiling + MAX_HOST_FRAMES_IN_A_ROW) {
    machine.depth--;
    throw stackOverflow();
  }
  return depth;
}

/** Marks the stack for a host function that calls Lua and waits. End with `leaveBarrier`. */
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
  leaveBarrier(machine.depth - 1);
  return results;
}

/** Calls Lua from the host. The callee cannot yield. */
export function call(fn: LuaValue, ...args: LuaValue[]): Results {
  enterBarrier();
  const results = resultsOf(apply(callable(fn), args));
  leaveBarrier(machine.depth - 1);
  return results;
}

/** Takes what was thrown as an error that Lua may catch, and rethrows any other. */
export function catchable(thrown: unknown): LuaError {
  const error = toLuaError(thrown);
  if (error instanceof FatalError) throw error;
  charge(THROW_COST);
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
  const results = protection.recover(closeAbove(depth, error));
  // An error handler that failed may have left variables of its own.
  closeAbove(depth, error);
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
