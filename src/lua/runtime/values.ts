import type { Proto } from "../compile/proto";
import type { Coroutine } from "./coroutine";
import { machine } from "./machine";
import { formatNumber, parseNumber } from "./numbers";
import { LuaTable } from "./table";

/** nil is `undefined`, and a string holds one byte in each code unit. */
export type LuaValue = undefined | boolean | number | string | LuaTable | LuaFunction | Coroutine;

/** What a call returns: one value bare, or any number in an array that nobody may change. */
export type Results = LuaValue | LuaValue[];

export const NO_RESULTS: LuaValue[] = [];

/** What a call returns when the stack is being suspended. See `suspension.ts`. */
export const SUSPENDED = null;

export type Outcome = Results | typeof SUSPENDED;

export type Code = (this: LuaFunction, ...args: LuaValue[]) => Outcome;

const PARSE_COST_PER_BYTE = 4;

/** A Lua closure or a host function. They share one shape, which keeps call sites fast. */
export class LuaFunction {
  /** A host function lists in `upvalues` what its code closes over, for a census to find. */
  constructor(
    public run: Code,
    readonly upvalues: (LuaValue | Box)[] = NO_RESULTS,
    readonly proto: Proto | undefined = undefined,
    public env: LuaTable | undefined = undefined,
  ) {}
}

/** `fn.run(...args)`, which is several times quicker without the spread. */
export function apply(fn: LuaFunction, args: LuaValue[]): Outcome {
  switch (args.length) {
    case 0:
      return fn.run();
    case 1:
      return fn.run(args[0]);
    case 2:
      return fn.run(args[0], args[1]);
    default:
      return fn.run(...args);
  }
}

/** A captured variable that is assigned after its declaration. */
export class Box {
  constructor(public value: LuaValue) {}
}

export function first(results: Results): LuaValue;
export function first(results: Outcome): LuaValue | typeof SUSPENDED;
export function first(results: Outcome): LuaValue | typeof SUSPENDED {
  return Array.isArray(results) ? results[0] : results;
}

export function all(results: Results): LuaValue[] {
  return Array.isArray(results) ? results : [results];
}

export function isTruthy(value: LuaValue): boolean {
  return value !== undefined && value !== false;
}

export function typeName(value: LuaValue): string {
  if (value === undefined) return "nil";
  if (typeof value !== "object") return typeof value;
  if (value instanceof LuaTable) return "table";
  return value instanceof LuaFunction ? "function" : "thread";
}

/** The number that arithmetic would use for `value`, if any. */
export function coerceToNumber(value: LuaValue): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return undefined;
  machine.fuel -= value.length * PARSE_COST_PER_BYTE;
  return parseNumber(value);
}

/** The string that `..` would use for `value`, if any. */
export function coerceToString(value: LuaValue): string | undefined {
  if (typeof value === "string") return value;
  return typeof value === "number" ? formatNumber(value) : undefined;
}
