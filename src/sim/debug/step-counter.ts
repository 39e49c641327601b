import { ABANDONED, Instance } from "../../chip/instance";
import { utf8Text, type LuaError, type LuaState, type Proto } from "../../lua";
import { callerDepth, errorText, frames, machine, type Tracer } from "../../lua/debug";
import { sourceOf } from "./stop";

/** Numbers the steps of a tick: each line of a chip's own files, and each error that ends a chip. */
export abstract class StepCounter implements Tracer {
  /** The number of the present step. Every run of the tick gives it the same one. */
  protected count = 0;
  /** The stack is unchanged up to this depth since this was last set to Infinity. */
  protected kept = Infinity;
  private readonly sources = new Map<Proto, string | undefined>();
  /** What the last line was in. There is an instance only if that was its own code. */
  private state: LuaState | undefined;
  private proto: Proto | undefined;
  private instance: Instance | undefined;

  enter(): void {
    this.kept = Math.min(this.kept, callerDepth());
  }

  line(pc: number, line: number): void {
    const proto = frames[machine.depth]?.proto as Proto;
    if (proto !== this.proto || machine.state !== this.state) this.turnTo(proto);
    if (!this.instance) return;
    this.count++;
    this.onLine(this.instance, pc, line);
  }

  fail(error: LuaError): void {
    const instance = machine.state?.owner;
    if (error === ABANDONED || !(instance instanceof Instance) || !instance.isRunning) return;
    if (!frames.slice(machine.base + 1, machine.depth + 1).some(Boolean)) return;
    this.count++;
    this.kept = 0;
    this.proto = undefined;
    this.onError(instance, utf8Text(errorText(error)).replace(/^SF:/, ""));
  }

  /** The lines that follow are in this function, which was compiled from `source`. */
  protected onFunction?(instance: Instance, proto: Proto, source: string): void;

  protected abstract onLine(instance: Instance, pc: number, line: number): void;

  protected abstract onError(instance: Instance, message: string): void;

  private turnTo(proto: Proto): void {
    const owner = machine.state?.owner;
    this.state = machine.state;
    this.proto = proto;
    this.instance = undefined;
    if (!(owner instanceof Instance)) return;
    if (!this.sources.has(proto)) this.sources.set(proto, sourceOf(owner, proto));
    const source = this.sources.get(proto);
    if (source === undefined) return;
    this.instance = owner;
    this.onFunction?.(owner, proto, source);
  }
}
