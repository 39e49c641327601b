import { isPlain, machine } from "./machine";
import { calledName, describeOperand, type Operand } from "./names";
import { captureStack, where, type StackFrame } from "./stack";
import { LuaTable } from "./table";
import { typeName, type LuaValue } from "./values";

/** What Lua code throws. It is no `Error`, because recording a JavaScript stack is slow. */
export class LuaError {
  constructor(
    readonly value: LuaValue,
    public stack?: StackFrame[],
  ) {}

  /** Keeps the Lua stack as it was at the throw. Call it before unwinding; the first call wins. */
  recordStack(): this {
    this.stack ??= captureStack();
    return this;
  }
}

/** An error that `pcall`, `xpcall` and `coroutine.resume` pass on instead of catching. */
export class FatalError extends LuaError {}

/** An error with the position of the running Lua function in front. */
export function runtimeError(message: string): LuaError {
  return new LuaError(where(1) + message);
}

/** The type as messages name it. In plain Lua, a metatable's `__name` takes its place. */
export function shownType(value: LuaValue): string {
  const name = isPlain() && value instanceof LuaTable ? value.meta?.fields.__name : undefined;
  return typeof name === "string" ? name : typeName(value);
}

/** "attempt to index local 'x' (a nil value)" and its relatives. */
export function operandError(action: string, value: LuaValue, operand?: Operand): LuaError {
  const name = operand === undefined ? undefined : describeOperand(operand);
  const type = `a ${shownType(value)} value`;
  if (isPlain()) return runtimeError(`attempt to ${action} ${type}${name ? ` (${name})` : ""}`);
  return runtimeError(`attempt to ${action} ${name ? `${name} (${type})` : type}`);
}

/** Blames an argument of the running host function. `position` counts from 1. */
export function argumentError(position: number, problem: string): LuaError {
  const { kind, name } = calledName(1) ?? { kind: "", name: "?" };
  const shown = kind === "method" ? position - 1 : position;
  if (shown === 0) return runtimeError(`calling '${name}' on bad self`);
  return runtimeError(`bad argument #${shown} to '${name}' (${problem})`);
}

/** Gives anything that was thrown while Lua ran a form that is fit to show to its author. */
export function toLuaError(thrown: unknown): LuaError {
  if (thrown instanceof LuaError) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  // The counted limits come first, unless the host gives JavaScript an unusually small stack.
  if (/call stack|recursion/i.test(message)) return runtimeError("stack overflow");
  machine.state?.onFault?.(thrown);
  return new FatalError(`${where(1)}Wirefall could not run this, through a fault of its own`);
}
