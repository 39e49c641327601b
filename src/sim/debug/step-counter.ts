import { ABANDONED, Instance } from "../../chip/instance";
import { utf8Text, type LuaError, type Proto } from "../../lua";
import { callerDepth, errorText, frames, machine, type Place, type Tracer } from "../../lua/debug";
import { sourceOf } from "./stop";

/** Numbers the steps of a tick: each line of a chip's own files, and each error that ends a chip. */
export abstract class StepCounter implements Tracer {
  /** The number of the present step. Every run of the tick gives it the same one. */
  protected count = 0;
  /** The stack is unchanged up to this depth since this was last set to Infinity. */
  protected kept = Infinity;
  private readonly sources = new Map<Proto, string | undefined>();
  private proto: Proto | undefined;
  private source: string | undefined;

  enter(): void {
    this.kept = Math.min(this.kept, callerDepth());
  }

  line(pc: number, line: number): void {
    const instance = machine.state?.owner;
    if (!(instance instanceof Instance)) return;
    const proto = frames[machine.depth]?.proto as Proto;
    if (proto !== this.proto) {
      this.proto = proto;
      this.source = this.sources.has(proto) ? this.sources.get(proto) : sourceOf(instance, proto);
      this.sources.set(proto, this.source);
    }
    if (this.source === undefined) return;
    this.count++;
    this.onLine(instance, { pc, line }, proto, this.source);
  }

  fail(error: LuaError): void {
    const instance = machine.state?.owner;
    if (!(instance instanceof Instance) || !instance.isRunning) return;
    if (error === ABANDONED || !frames.slice(machine.base + 1, machine.depth + 1).some(Boolean))
      return;
    this.count++;
    this.kept = 0;
    this.onError(instance, utf8Text(errorText(error)).replace(/^SF:/, ""));
  }

  protected abstract onLine(instance: Instance, place: Place, proto: Proto, source: string): void;

  protected abstract onError(instance: Instance, message: string): void;
}
