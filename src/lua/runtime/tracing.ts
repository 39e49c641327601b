// While there is a tracer, every function runs in a translation that tells it of each line.
// That translation counts the same work as the usual one, so a chip cannot tell them apart.

import type { LuaError } from "./errors";
import { machine } from "./machine";
import type { LuaFunction, LuaValue } from "./values";

/** Each method is called with the frame that it speaks of on top of the stack. */
export interface Tracer {
  /** A call has begun. */
  enter(): void;
  /** A line is about to run, from the instruction at `pc`. */
  line(pc: number, line: number): void;
  /** An error is leaving the Lua state. */
  fail(error: LuaError): void;
}

export interface FrameValues {
  readonly fn: LuaFunction | undefined;
  readonly registers?: unknown[];
  readonly varargs?: LuaValue[];
}

export const tracing = { tracer: undefined as Tracer | undefined };

/** Reads the variables of the latest traced call at each depth. */
export const readers: (() => FrameValues)[] = [];

/** Called by traced code as it begins or goes on. */
export function joinTrace(read: () => FrameValues): Tracer | undefined {
  readers[machine.depth] = read;
  return tracing.tracer;
}

/** Runs `action` with another tracer, or with none. Calls already in progress keep theirs. */
export function withTracer<Result>(tracer: Tracer | undefined, action: () => Result): Result {
  const outer = tracing.tracer;
  tracing.tracer = tracer;
  try {
    return action();
  } finally {
    tracing.tracer = outer;
    if (!outer) readers.length = 0;
  }
}
