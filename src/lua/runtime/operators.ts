// The slow paths of Lua's operators. Translated code inlines the common cases.

import { MAX_METATABLE_CHAIN, MAX_STRING_LENGTH } from "../limits";
import { call, callable, metamethod } from "./calls";
import { operandError, runtimeError } from "./errors";
import { charge, currentState, machine } from "./machine";
import { formatNumber } from "./numbers";
import { LuaTable } from "./table";
import {
  coerceToNumber,
  coerceToString,
  first,
  isTruthy,
  LuaFunction,
  typeName,
  type Activation,
  type LuaValue,
  type Steps,
} from "./values";

const BYTES_PER_WORK_UNIT = 16;
const STRING_COST = 20;
const INSERT_COST = 6;

/** Accounts for `length` bytes about to be added to `existing` ones, and refuses too many. */
export function reserveString(length: number, existing = 0): void {
  if (existing + length > MAX_STRING_LENGTH) {
    throw runtimeError(`string is too long (the limit is ${MAX_STRING_LENGTH} bytes)`);
  }
  charge(STRING_COST + length / BYTES_PER_WORK_UNIT);
}

/** Exponentiation as in C, which JavaScript's differs from where the base is 1 or -1. */
export function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

export function rawSet(table: LuaTable, key: LuaValue, value: LuaValue): void {
  if (key === undefined) throw runtimeError("table index is nil");
  if (key !== key) throw runtimeError("table index is NaN");
  machine.fuel -= INSERT_COST;
  table.set(key, value);
}

const ARITHMETIC = {
  __add: (a: number, b: number) => a + b,
  __sub: (a: number, b: number) => a - b,
  __mul: (a: number, b: number) => a * b,
  __div: (a: number, b: number) => a / b,
  __mod: (a: number, b: number) => a - Math.floor(a / b) * b,
  __pow: power,
  __unm: (a: number) => -a,
};

/** A handler's first result, or `null` when the caller must yield `pending.activation` for it. */
type Invoke<Outcome> = (handler: LuaValue, ...args: LuaValue[]) => Outcome;

export const pending: { activation: Activation | undefined } = { activation: undefined };

const invokeNow: Invoke<LuaValue> = (handler, ...args) => first(callable(handler).run(...args));

const invokeResumably: Invoke<LuaValue | null> = (handler, ...args) => {
  const fn = callable(handler);
  if (fn.resumable === undefined) return first(fn.run(...args));
  pending.activation = fn.resumable(...args);
  return null;
};

/** `not (b < a)`, which stands in for a missing `__le`. */
const notLess = new LuaFunction(
  (handler, a, b) => !isTruthy(invokeNow(handler, b, a)),
  function* (handler, a, b): Steps {
    const outcome = invokeResumably(handler, b, a);
    return !isTruthy(outcome === null ? first(yield pending.activation as Activation) : outcome);
  },
);

function sharedHandler(a: LuaValue, b: LuaValue, event: string): LuaValue {
  const handler = typeName(a) === typeName(b) ? metamethod(a, event) : undefined;
  return handler === metamethod(b, event) ? handler : undefined;
}

function isBefore(a: string, b: string): boolean {
  charge(Math.min(a.length, b.length) / BYTES_PER_WORK_UNIT);
  return a < b;
}

function comparisonError(a: LuaValue, b: LuaValue): unknown {
  const [left, right] = [typeName(a), typeName(b)];
  const what = left === right ? `two ${left} values` : `${left} with ${right}`;
  return runtimeError(`attempt to compare ${what}`);
}

export interface Operators<Outcome> {
  index(object: LuaValue, key: LuaValue): LuaValue | Outcome;
  assign(object: LuaValue, key: LuaValue, value: LuaValue): LuaValue | Outcome;
  arithmetic(event: keyof typeof ARITHMETIC, a: LuaValue, b: LuaValue): LuaValue | Outcome;
  /** `register` holds `a`, and the next one `b`. */
  concat(a: LuaValue, b: LuaValue, register?: number): LuaValue | Outcome;
  /** For values that are not identical. Like the other comparisons, it gives any Lua value. */
  equal(a: LuaValue, b: LuaValue): LuaValue | Outcome;
  less(a: LuaValue, b: LuaValue): LuaValue | Outcome;
  lessOrEqual(a: LuaValue, b: LuaValue): LuaValue | Outcome;
}

function createOperators<Outcome>(invoke: Invoke<Outcome>): Operators<Outcome> {
  return {
    index(object, key) {
      for (let step = 0; step < MAX_METATABLE_CHAIN; step++) {
        let handler: LuaValue;
        if (object instanceof LuaTable) {
          const value = object.get(key);
          if (value !== undefined || object.meta === undefined) return value;
          handler = object.meta.fields.__index;
          if (handler === undefined) return undefined;
        } else {
          handler = metamethod(object, "__index");
          if (handler === undefined) {
            throw operandError("index", object, step === 0 ? "indexed" : undefined);
          }
        }
        if (handler instanceof LuaFunction) return invoke(handler, object, key);
        object = handler;
      }
      throw runtimeError("loop in gettable");
    },

    assign(object, key, value) {
      for (let step = 0; step < MAX_METATABLE_CHAIN; step++) {
        const handler = metamethod(object, "__newindex");
        if (
          object instanceof LuaTable &&
          (handler === undefined || object.get(key) !== undefined)
        ) {
          rawSet(object, key, value);
          return undefined;
        }
        if (handler === undefined) {
          throw operandError("index", object, step === 0 ? "indexed" : undefined);
        }
        if (handler instanceof LuaFunction) return invoke(handler, object, key, value);
        object = handler;
      }
      throw runtimeError("loop in settable");
    },

    arithmetic(event, a, b) {
      const left = coerceToNumber(a);
      const right = coerceToNumber(b);
      if (left !== undefined && right !== undefined) return ARITHMETIC[event](left, right);
      const handler = metamethod(a, event) ?? metamethod(b, event);
      if (handler !== undefined) return invoke(handler, a, b);
      const action = "perform arithmetic on";
      throw left === undefined ? operandError(action, a, "left") : operandError(action, b, "right");
    },

    concat(a, b, register) {
      const left = coerceToString(a);
      const right = coerceToString(b);
      if (left !== undefined && right !== undefined) {
        reserveString(left.length + right.length);
        return left + right;
      }
      const handler = metamethod(a, "__concat") ?? metamethod(b, "__concat");
      if (handler !== undefined) return invoke(handler, a, b);
      if (left === undefined) throw operandError("concatenate", a, register);
      throw operandError("concatenate", b, register === undefined ? undefined : register + 1);
    },

    equal(a, b) {
      const handler = a instanceof LuaTable ? sharedHandler(a, b, "__eq") : undefined;
      return handler !== undefined && invoke(handler, a, b);
    },

    less(a, b) {
      if (typeof a === "number" && typeof b === "number") return a < b;
      if (typeof a === "string" && typeof b === "string") return isBefore(a, b);
      const handler = sharedHandler(a, b, "__lt");
      if (handler === undefined) throw comparisonError(a, b);
      return invoke(handler, a, b);
    },

    lessOrEqual(a, b) {
      if (typeof a === "number" && typeof b === "number") return a <= b;
      if (typeof a === "string" && typeof b === "string") return !isBefore(b, a);
      const handler = sharedHandler(a, b, "__le");
      if (handler !== undefined) return invoke(handler, a, b);
      const less = sharedHandler(a, b, "__lt");
      if (less === undefined) throw comparisonError(a, b);
      return invoke(notLess, less, a, b);
    },
  };
}

/** For the host and for code outside coroutines. */
export const operators = createOperators(invokeNow);

/** For code inside coroutines, where a metamethod may yield. */
export const resumableOperators = createOperators(invokeResumably);

/** `#value` for anything but a table. As in LuaJIT, tables have no `__len`. */
export function lengthOf(value: LuaValue): number {
  if (typeof value === "string") return value.length;
  throw operandError("get length of", value, "left");
}

/** What `tostring` returns, which `__tostring` may make any value. */
export function toStringValue(value: LuaValue): LuaValue {
  if (typeof value === "number") return formatNumber(value);
  if (typeof value !== "object") return value === undefined ? "nil" : String(value);
  const handler = metamethod(value, "__tostring");
  if (handler !== undefined) return first(call(handler, value));
  return `${typeName(value)}: ${currentState().addressOf(value)}`;
}

/** `tostring` for callers that need text. */
export function toText(value: LuaValue): string {
  const text = coerceToString(toStringValue(value));
  if (text === undefined) throw runtimeError("'__tostring' must return a string");
  return text;
}
