import { MAX_DEPTH, MAX_NESTED_COROUTINES } from "../limits";
import { enterHostFrame } from "./calls";
import { LuaError, runtimeError, toLuaError } from "./errors";
import { frames, machine, pcs, unwindTo } from "./machine";
import type { Activation, LuaFunction, LuaValue, Results } from "./values";

/**
 * A Lua thread. Its calls are generators on a stack of its own, and only the top one is ever on
 * JavaScript's stack, so neither resuming nor recursion costs JavaScript frames.
 */
export class Coroutine {
  status: "suspended" | "running" | "normal" | "dead" = "suspended";
  /** The depth just below this coroutine's first frame, while it runs. */
  base = 0;
  private nesting = 0;
  private readonly activations: Activation[] = [];
  private readonly parkedFrames: (LuaFunction | undefined)[] = [];
  private readonly parkedPcs: number[] = [];
  private parkedCount = 0;

  constructor(private readonly body: LuaFunction) {}

  /** Why `resume` must not be called now, if so. */
  get refusal(): string | undefined {
    if (this.status === "suspended") return undefined;
    return `cannot resume ${this.status === "normal" ? "non-suspended" : this.status} coroutine`;
  }

  /** Runs until the next yield or the end, and gives those values. Errors pass to the caller. */
  resume(args: LuaValue[]): Results {
    const { coroutine: resumer, depth } = machine;
    this.nesting = (resumer?.nesting ?? 0) + 1;
    if (this.nesting > MAX_NESTED_COROUTINES || depth + this.parkedCount >= MAX_DEPTH) {
      throw runtimeError("stack overflow");
    }
    enterHostFrame();
    this.unpark();
    machine.coroutine = this;
    this.status = "running";
    if (resumer) resumer.status = "normal";
    try {
      const results = this.activations.length > 0 ? this.drive(args) : this.start(args);
      this.status = this.activations.length > 0 ? "suspended" : "dead";
      this.park();
      machine.depth = depth;
      return results;
    } catch (thrown) {
      const error = toLuaError(thrown).recordStack();
      this.status = "dead";
      unwindTo(depth);
      throw error;
    } finally {
      machine.coroutine = resumer;
      if (resumer) resumer.status = "running";
    }
  }

  private start(args: LuaValue[]): Results {
    if (this.body.resumable === undefined) return this.body.run(...args);
    this.activations.push(this.body.resumable(...args));
    return this.drive(undefined);
  }

  private drive(input: Results): Results {
    const { activations } = this;
    let error: LuaError | undefined;
    while (activations.length > 0) {
      const top = activations[activations.length - 1];
      let step;
      try {
        step = error ? top.throw(error) : top.next(input);
        error = undefined;
      } catch (thrown) {
        error = toLuaError(thrown);
        activations.pop();
        continue;
      }
      const { value, done } = step;
      if (done) activations.pop();
      if (isActivation(value)) activations.push(value);
      else if (done) input = value;
      else return value;
    }
    if (error) throw error;
    return input;
  }

  private park(): void {
    this.parkedCount = machine.depth - this.base;
    for (let index = 0; index < this.parkedCount; index++) {
      this.parkedFrames[index] = frames[this.base + 1 + index];
      this.parkedPcs[index] = pcs[this.base + 1 + index];
    }
  }

  private unpark(): void {
    this.base = machine.depth;
    for (let index = 0; index < this.parkedCount; index++) {
      frames[++machine.depth] = this.parkedFrames[index];
      pcs[machine.depth] = this.parkedPcs[index];
    }
  }
}

const GENERATOR_PROTOTYPE = Object.getPrototypeOf(function* () {}.prototype) as object;

function isActivation(value: Activation | Results): value is Activation {
  return (
    typeof value === "object" && Object.prototype.isPrototypeOf.call(GENERATOR_PROTOTYPE, value)
  );
}
