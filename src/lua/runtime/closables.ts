// Plain Lua's `<close>` variables. A `__close` metamethod runs above a barrier, so it cannot yield.

import { call, catchable, metamethod } from "./calls";
import { closeAbove, heightOf, runningThread } from "./closing";
import { runtimeError, type LuaError } from "./errors";
import { machine, pcs, unwindTo } from "./machine";
import { BYTES } from "./sizes";
import { isTruthy, type LuaValue } from "./values";

/** The variables of one coroutine, or of a state outside them, with the latest last. */
export class Closables {
  private readonly values: LuaValue[] = [];
  /** The frame of each, counted from the coroutine's base. */
  private readonly heights: number[] = [];

  add(value: LuaValue, height: number): void {
    machine.allocated += 2 * BYTES.slot;
    this.values.push(value);
    this.heights.push(height);
  }

  closeLatest(error?: LuaError): void {
    this.heights.pop();
    const value = this.values.pop();
    if (isTruthy(value)) call(metamethod(value, "__close"), value, error?.value);
  }

  /** Returns `error`, or the last that a metamethod threw in its place. */
  closeAbove<Given extends LuaError | undefined>(height: number, error: Given): Given | LuaError {
    const { depth } = machine;
    let latest: Given | LuaError = error;
    while (this.hasAbove(height)) {
      try {
        this.closeLatest(latest);
      } catch (thrown) {
        latest = closeAbove(depth, catchable(thrown));
        unwindTo(depth);
      }
    }
    return latest;
  }

  forgetAbove(height: number): void {
    while (this.hasAbove(height)) {
      this.heights.pop();
      this.values.pop();
    }
  }

  private hasAbove(height: number): boolean {
    return (this.heights.at(-1) ?? 0) > height;
  }
}

export function closeLater(pc: number, value: LuaValue, name: string): void {
  pcs[machine.depth] = pc;
  if (isTruthy(value) && metamethod(value, "__close") === undefined) {
    throw runtimeError(`variable '${name}' got a non-closable value`);
  }
  (runningThread().closables ??= new Closables()).add(value, heightOf(machine.depth));
}

export function closeLatest(pc: number): void {
  pcs[machine.depth] = pc;
  runningThread().closables?.closeLatest();
}
