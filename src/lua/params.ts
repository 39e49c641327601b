// Typed parameters for host functions. Import as a namespace: `t.number("delay")`.

import { Coroutine } from "./runtime/coroutine";
import { LuaTable } from "./runtime/table";
import {
  coerceToNumber,
  coerceToString,
  isTruthy,
  LuaFunction,
  type LuaValue,
} from "./runtime/values";

/** What `read` returns for an argument of the wrong type. */
export const MISMATCH = null;

export interface Param<Value = unknown> {
  readonly name: string;
  /** The type as errors and the reference name it. */
  readonly type: string;
  /** "present" takes nil, but not a missing argument. "rest" takes all that remain. */
  readonly arity: "one" | "present" | "optional" | "rest";
  readonly read: (argument: LuaValue) => unknown;
  /** The standard library's words for a bad argument, where they are not "x expected, got y". */
  readonly complaint?: string;
  /** Carries the type that the implementation receives. Never set. */
  readonly received?: Value;
}

export type Arguments<Params extends readonly Param[]> = {
  -readonly [Index in keyof Params]: Params[Index] extends Param<infer Value> ? Value : never;
};

export type Kind<Value> = (name: string) => Param<Value>;

export function kind<Value>(
  type: string,
  read: (argument: LuaValue) => Value | typeof MISMATCH,
): Kind<Value> {
  return (name) => ({ name, type, arity: "one", read });
}

export const any = kind("any", (argument) => argument);
export const truthy = kind("boolean", isTruthy);
export const boolean = kind("boolean", (value) => (typeof value === "boolean" ? value : MISMATCH));
export const number = kind("number", (value) => (typeof value === "number" ? value : MISMATCH));
export const string = kind("string", (value) => (typeof value === "string" ? value : MISMATCH));
export const table = kind("table", (value) => (value instanceof LuaTable ? value : MISMATCH));
export const func = kind("function", (value) => (value instanceof LuaFunction ? value : MISMATCH));
export const thread: Kind<Coroutine> = (name) => ({
  ...kind("thread", (value) => (value instanceof Coroutine ? value : MISMATCH))(name),
  complaint: "coroutine expected",
});

/** A number, or a string that holds one. */
export const numeric = kind("number", (value) => coerceToNumber(value) ?? MISMATCH);

/** A string, or a number written out. */
export const text = kind("string", (value) => coerceToString(value) ?? MISMATCH);

/** Like `numeric`, cut to a whole number. */
export const integer = kind("number", (value) => {
  const whole = coerceToNumber(value);
  return whole === undefined ? MISMATCH : Math.trunc(whole) || 0;
});

/** Any value, nil included, but the caller must pass it. */
export function present(name: string): Param<LuaValue> {
  return { ...any(name), arity: "present", complaint: "value expected" };
}

/** A table or nil, but the caller must pass it. */
export function tableOrNil(name: string): Param<LuaTable | undefined> {
  return { ...optional(table(name)), arity: "present", complaint: "nil or table expected" };
}

export function optional<Value>(param: Param<Value>): Param<Value | undefined>;
export function optional<Value>(param: Param<Value>, fallback: Value): Param<Value>;
export function optional(param: Param, fallback?: unknown): Param {
  const { read } = param;
  return {
    ...param,
    arity: "optional",
    read: (argument) => (argument === undefined ? fallback : read(argument)),
  };
}

/** All remaining arguments, in an array that the implementation may keep. */
export function rest<Value>(param: Param<Value>): Param<Value[]> {
  return { name: param.name, type: param.type, arity: "rest", read: param.read };
}

export function either<A, B>(name: string, a: Kind<A>, b: Kind<B>): Param<A | B> {
  const [one, other] = [a(name), b(name)];
  const read = (argument: LuaValue): unknown => {
    const value = one.read(argument);
    return value === MISMATCH ? other.read(argument) : value;
  };
  return { name, type: `${one.type} or ${other.type}`, arity: "one", read };
}
