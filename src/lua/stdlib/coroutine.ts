import { native } from "../native";
import * as t from "../params";
import { catchable } from "../runtime/calls";
import { canYield, Coroutine, yieldValues } from "../runtime/coroutine";
import { LuaError, runtimeError } from "../runtime/errors";
import { charge, isPlain, machine, refuel } from "../runtime/machine";
import { where } from "../runtime/stack";
import { retryAfterPause } from "../runtime/suspension";
import { LuaFunction, type LuaValue, type Outcome, type Results } from "../runtime/values";
import { withSuccess } from "./errors";

const CREATE_COST = 150;
const RESUME_COST = 30;

/** Resumes, and lets a refusal or the coroutine's own error pass to the caller. */
export function resumeOrThrow(coroutine: Coroutine, args: LuaValue[]): Results {
  const { refusal } = coroutine;
  if (refusal) throw runtimeError(refusal);
  charge(RESUME_COST);
  return coroutine.resume(args);
}

function wrap(coroutine: Coroutine): LuaFunction {
  return new LuaFunction(resumeWrapped, [coroutine]);
}

function resumeWrapped(this: LuaFunction, ...args: LuaValue[]): Outcome {
  const coroutine = this.upvalues[0] as Coroutine;
  if ((machine.fuel -= RESUME_COST) < 0 && refuel()) return retryAfterPause(this, args);
  if (coroutine.refusal) throw runtimeError(coroutine.refusal);
  try {
    return coroutine.resume(args);
  } catch (thrown) {
    let error = catchable(thrown);
    const latest = isPlain() ? coroutine.close() : undefined;
    if (latest && latest.value !== error.value) error = latest;
    if (error.constructor !== LuaError || typeof error.value !== "string") throw error;
    throw new LuaError(where(1) + error.value, error.stack);
  }
}

export const coroutineLibrary = [
  native("coroutine.create", {
    doc: "Makes a coroutine that runs `body` when it is first resumed.",
    params: [t.func("body")],
    returns: "thread",
    cost: CREATE_COST,
    run: (body) => new Coroutine(body),
  }),
  native("coroutine.wrap", {
    doc: "Makes a coroutine and returns a function that resumes it. Errors pass to the caller.",
    params: [t.func("body")],
    returns: "function",
    cost: CREATE_COST,
    run: (body) => wrap(new Coroutine(body)),
  }),
  native("coroutine.resume", {
    doc: "Runs a coroutine until it yields or ends. Returns true and its values, or false and its error.",
    params: [t.thread("coroutine"), t.rest(t.any("arguments"))],
    returns: "boolean, ...",
    cost: RESUME_COST,
    run(coroutine, args) {
      if (coroutine.refusal) return [false, coroutine.refusal];
      try {
        return withSuccess(coroutine.resume(args));
      } catch (thrown) {
        return [false, catchable(thrown).value];
      }
    },
  }),
  native("coroutine.yield", {
    doc: "Pauses the running coroutine and hands values to its resumer. Returns what the next resume passes.",
    params: [t.rest(t.any("values"))],
    returns: "...",
    run: yieldValues,
  }),
  native("coroutine.status", {
    doc: 'Returns "suspended", "running", "normal" or "dead".',
    params: [t.thread("coroutine")],
    returns: "string",
    run: (coroutine) => coroutine.status,
  }),
  native("coroutine.running", {
    doc: "Returns the running coroutine, or nil outside one.",
    params: [],
    returns: "thread?",
    run: () => machine.coroutine,
  }),
  native("coroutine.isyieldable", {
    doc: "Tells whether `coroutine.yield` may be called here.",
    params: [],
    returns: "boolean",
    run: canYield,
  }),
];
