import { MAX_DEPTH } from "../limits";
import { enterBarrier } from "./calls";
import type { Closables } from "./closables";
import { LuaError, runtimeError, toLuaError } from "./errors";
import { innermostBarrier, isPlain, leaveBarrier, machine, unwindTo } from "./machine";
import { BYTES } from "./sizes";
import { startYield, Strand } from "./suspension";
import { apply, type LuaFunction, type LuaValue, type Outcome, type Results } from "./values";

/** A Lua thread. Its calls run as any others do, and are only saved when it yields. */
export class Coroutine extends Strand {
  status: "suspended" | "running" | "normal" | "dead" = "suspended";
  /** In plain Lua, its `<close>` variables in scope, and the error value that ended it. */
  declare closables?: Closables;
  declare failure?: LuaError;

  /** `body` is dropped once it has started. */
  constructor(private body: LuaFunction | undefined) {
    super();
    machine.allocated += BYTES.coroutine;
  }

  /** Why `resume` must not be called now, if so. */
  get refusal(): string | undefined {
    if (this.status === "suspended") return undefined;
    const isActive = this.status === "normal" || (this.status === "running" && isPlain());
    return `cannot resume ${isActive ? "non-suspended" : this.status} coroutine`;
  }

  /** Ends a coroutine that is suspended or dead. Returns the error to report, if there is one. */
  close(): LuaError | undefined {
    const { failure, closables } = this;
    this.status = "dead";
    this.body = this.failure = undefined;
    this.forget();
    return closables ? closables.closeAbove(0, failure) : failure;
  }

  /** Runs until the next yield or the end, and gives those values. Errors pass to the caller. */
  resume(args: LuaValue[]): Results {
    const { coroutine: resumer, depth } = machine;
    const { body } = this;
    if (depth + this.height >= MAX_DEPTH) throw runtimeError("stack overflow");
    enterBarrier();
    this.base = machine.depth;
    this.restore();
    this.body = undefined;
    this.status = "running";
    machine.coroutine = this;
    if (resumer) resumer.status = "normal";
    try {
      const results = this.finish(body === undefined ? args : apply(body, args));
      this.status = this.hasYielded ? "suspended" : "dead";
      leaveBarrier(depth);
      return results;
    } catch (thrown) {
      const error = toLuaError(thrown).recordStack();
      this.status = "dead";
      if (isPlain()) this.failure = new LuaError(error.value);
      this.forget();
      unwindTo(depth);
      throw error;
    } finally {
      machine.coroutine = resumer;
      if (resumer) resumer.status = "running";
    }
  }
}

export function canYield(): boolean {
  return innermostBarrier() === machine.coroutine?.base;
}

/** Suspends the running coroutine. Return the outcome: the caller gets what `resume` passes. */
export function yieldValues(values: Results): Outcome {
  if (canYield()) return startYield(values);
  if (!isPlain()) throw runtimeError("attempt to yield across C-call boundary");
  const place = machine.coroutine ? "across a C-call boundary" : "from outside a coroutine";
  throw new LuaError(`attempt to yield ${place}`);
}
