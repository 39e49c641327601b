import { MAX_DEPTH } from "../limits";
import { enterBarrier } from "./calls";
import { runtimeError, toLuaError } from "./errors";
import { innermostBarrier, leaveBarrier, machine, unwindTo } from "./machine";
import { BYTES } from "./sizes";
import { startYield, Strand } from "./suspension";
import { apply, type LuaFunction, type LuaValue, type Outcome, type Results } from "./values";

/** A Lua thread. Its calls run as any others do, and are only saved when it yields. */
export class Coroutine extends Strand {
  status: "suspended" | "running" | "normal" | "dead" = "suspended";

  /** `body` is dropped once it has started. */
  constructor(private body: LuaFunction | undefined) {
    super();
    machine.allocated += BYTES.coroutine;
  }

  /** Why `resume` must not be called now, if so. */
  get refusal(): string | undefined {
    if (this.status === "suspended") return undefined;
    return `cannot resume ${this.status === "normal" ? "non-suspended" : this.status} coroutine`;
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
  if (!canYield()) throw runtimeError("attempt to yield across C-call boundary");
  return startYield(values);
}
