import { MAX_DEPTH } from "../limits";
import { FatalError, operandError, runtimeError, toLuaError, type LuaError } from "./errors";
import { charge, checkpoint, frames, machine, pcs, tailCalled, unwindTo } from "./machine";
import { LuaTable } from "./table";
import { LuaFunction, type LuaValue, type Results, type Steps } from "./values";

/** Frames given back to an error handler that would otherwise start on a full stack. */
const HANDLER_HEADROOM = 50;
const THROW_COST = 500;

export function metamethod(value: LuaValue, event: string): LuaValue {
  if (value instanceof LuaTable) return value.meta?.fields[event];
  return typeof value === "string" ? machine.state?.stringMeta.fields[event] : undefined;
}

/** The function that calling `value` runs: itself, or its `__call` with `value` passed first. */
export function callable(value: LuaValue): LuaFunction {
  if (value instanceof LuaFunction) return value;
  const handler = metamethod(value, "__call");
  if (!(handler instanceof LuaFunction)) throw operandError("call", value, "called");
  const { resumable } = handler;
  return new LuaFunction(
    (...args) => handler.run(value, ...args),
    resumable && ((...args) => resumable.call(handler, value, ...args)),
  );
}

/** The slow path on entering a Lua function: the stack is full, or the fuel is spent. */
export function checkEntry(): void {
  pcs[machine.depth] = 0;
  if (machine.depth > MAX_DEPTH) throw stackOverflow();
  checkpoint();
}

function stackOverflow(): LuaError {
  machine.depth = MAX_DEPTH;
  return runtimeError("stack overflow");
}

/** Marks the stack for a host function that calls Lua. Decrement the depth to leave. */
export function enterHostFrame(): void {
  if (++machine.depth > MAX_DEPTH) throw stackOverflow();
  frames[machine.depth] = undefined;
}

/** Calls Lua from the host. The callee cannot yield. */
export function call(fn: LuaValue, ...args: LuaValue[]): Results {
  enterHostFrame();
  const results = callable(fn).run(...args);
  machine.depth--;
  return results;
}

/** Calls Lua from a host function's resumable form. The callee may yield. */
export function* callResumably(value: LuaValue, args: LuaValue[]): Steps {
  enterHostFrame();
  const fn = callable(value);
  const results = fn.resumable ? yield fn.resumable(...args) : fn.run(...args);
  machine.depth--;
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
  succeed(results: Results): Results;
  /** Runs on top of the failed stack, so that it can take a traceback. */
  recover(error: LuaError): Results;
}

export function protectedCall(fn: LuaValue, args: LuaValue[], protection: Protection): Results {
  const { depth } = machine;
  try {
    return protection.succeed(call(fn, ...args));
  } catch (thrown) {
    return recoverAt(depth, thrown, protection);
  }
}

export function* protectedSteps(fn: LuaValue, args: LuaValue[], protection: Protection): Steps {
  // A coroutine's frames move when it is resumed from another depth.
  const { coroutine } = machine;
  const height = machine.depth - (coroutine?.base ?? 0);
  try {
    return protection.succeed(yield* callResumably(fn, args));
  } catch (thrown) {
    return recoverAt((coroutine?.base ?? 0) + height, thrown, protection);
  }
}

function recoverAt(depth: number, thrown: unknown, protection: Protection): Results {
  const error = catchable(thrown);
  unwindTo(Math.max(depth, Math.min(machine.depth, MAX_DEPTH - HANDLER_HEADROOM)));
  const results = protection.recover(error);
  unwindTo(depth);
  return results;
}

let nextTailFunction: LuaFunction | undefined;
let nextTailArguments: LuaValue[] = [];

/**
 * Hands a tail call to the frame that made the previous one, so that a chain of them takes no
 * more JavaScript stack than two. Return its `null` to that frame.
 */
export function deferTailCall(fn: LuaFunction, ...args: LuaValue[]): null {
  nextTailFunction = fn;
  nextTailArguments = args;
  return null;
}

/** Runs deferred tail calls until one gives results, and ends the chain at `depth`. */
export function finishTailCalls(depth: number, outcome: Results | null): Results {
  while (outcome === null) outcome = nextTailFunction?.run(...nextTailArguments);
  tailCalled[depth] = 0;
  return outcome;
}
