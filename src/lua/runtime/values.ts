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

const PARSE_COST_PER_BYTE = 4;

/**
 * One call in progress inside a coroutine. It yields another Activation to call it, or an array
 * to suspend the coroutine with those values. It returns an Activation to make a tail call.
 */
export interface Activation {
  next(results?: Results): IteratorResult<Activation | LuaValue[], Activation | Results>;
  throw(error: unknown): IteratorResult<Activation | LuaValue[], Activation | Results>;
}

export type Steps<Result = Results> = Generator<Activation | LuaValue[], Result, Results>;
export type Code = (this: LuaFunction, ...args: LuaValue[]) => Results;
export type ResumableCode = (this: LuaFunction, ...args: LuaValue[]) => Activation;

/** A Lua closure or a host function. They share one shape, which keeps call sites fast. */
export class LuaFunction {
  constructor(
    public run: Code,
    /** The form used inside coroutines. Host functions that cannot yield have none. */
    public resumable: ResumableCode | undefined = undefined,
    readonly proto: Proto | undefined = undefined,
    public env: LuaTable | undefined = undefined,
    readonly upvalues: (LuaValue | Box)[] = NO_RESULTS,
  ) {}
}

/** A captured variable that is assigned after its declaration. */
export class Box {
  constructor(public value: LuaValue) {}
}

export function first(results: Results): LuaValue {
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
