import { native, type Native } from "../native";
import * as t from "../params";
import { canYield, Coroutine } from "../runtime/coroutine";
import { runtimeError } from "../runtime/errors";
import { currentState, machine } from "../runtime/machine";
import type { LuaState } from "../runtime/state";

const CLOSE_COST = 30;

/** Stands for the code that runs outside any coroutine. It is never resumed. */
const mainThreads = new WeakMap<LuaState, Coroutine>();

function mainThread(): Coroutine {
  const state = currentState();
  const thread = mainThreads.get(state) ?? new Coroutine(undefined);
  thread.status = "running";
  mainThreads.set(state, thread);
  return thread;
}

const isMain = (thread: Coroutine): boolean => thread === mainThreads.get(currentState());

function statusOf(thread: Coroutine): string {
  return machine.coroutine && isMain(thread) ? "normal" : thread.status;
}

export function plainCoroutine(): Native[] {
  return [
    native("coroutine.running", {
      doc: "Returns the running thread, and whether it is the main one.",
      params: [],
      returns: "thread, boolean",
      run: () => [machine.coroutine ?? mainThread(), machine.coroutine === undefined],
    }),
    native("coroutine.status", {
      doc: 'Returns "suspended", "running", "normal" or "dead".',
      params: [t.thread("coroutine")],
      returns: "string",
      run: statusOf,
    }),
    native("coroutine.isyieldable", {
      doc: "Tells whether a coroutine, by default the running one, may yield.",
      params: [t.optional(t.thread("coroutine"))],
      returns: "boolean",
      run: (thread) => (thread && thread !== machine.coroutine ? !isMain(thread) : canYield()),
    }),
    native("coroutine.close", {
      doc: "Ends a suspended or dead coroutine and closes its variables. Returns true, or false and its error.",
      params: [t.thread("coroutine")],
      returns: "boolean, any",
      cost: CLOSE_COST,
      run(thread) {
        const status = statusOf(thread);
        if (status === "running" || status === "normal") {
          throw runtimeError(`cannot close a ${status} coroutine`);
        }
        const error = thread.close();
        return error ? [false, error.value] : true;
      },
    }),
  ];
}
