// Finding the `<close>` variables that an error leaves behind.

import type { Closables } from "./closables";
import { FatalError, type LuaError } from "./errors";
import { currentState, machine } from "./machine";

export const runningThread = (): { closables?: Closables } => machine.coroutine ?? currentState();
export const heightOf = (depth: number): number => depth - (machine.coroutine?.base ?? 0);

/** Closes the variables of the frames above `depth`, which `error` has ended. Returns the error to report. */
export function closeAbove(depth: number, error: LuaError): LuaError {
  const { closables } = runningThread();
  if (closables === undefined || error instanceof FatalError) return error;
  return closables.closeAbove(heightOf(depth), error);
}
