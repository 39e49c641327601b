// The slow paths of Lua's operators. Translated code inlines the common cases, and passes its
// position as `pc`. Whatever may run a metamethod may also be suspended.

import * as portable from "../../math";
import { MAX_METATABLE_CHAIN } from "../limits";
import { call, callable, metamethod } from "./calls";
import { operandError, runtimeError, shownType } from "./errors";
import { evaluate } from "./evaluate";
import { floorModulo } from "./integers";
import { charge, currentState, isPlain, machine, pcs } from "./machine";
import { formatNumber } from "./numbers";
import { andThen } from "./suspension";
import { LuaTable } from "./table";
import {
  coerceToNumber,
  coerceToString,
  first,
  isTruthy,
  LuaFunction,
  typeName,
  type LuaValue,
  type Outcome,
  type SUSPENDED,
} from "./values";

type Value = LuaValue | typeof SUSPENDED;

const BYTES_COMPARED_PER_UNIT = 16;
const LOOKUP_COST = 2;
const INSERT_COST = 4;

/** Exponentiation as in C, which JavaScript's differs from where the base is 1 or -1. */
export function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity)
    ? 1
    : portable.pow(base, exponent);
}

export function rawSet(table: LuaTable, key: LuaValue, value: LuaValue): void {
  if (key === undefined) throw runtimeError("table index is nil");
  if (key !== key) throw runtimeError("table index is NaN");
  machine.fuel -= INSERT_COST;
  table.set(key, value);
}

export function index(pc: number, object: LuaValue, key: LuaValue): Value {
  pcs[machine.depth] = pc;
  for (let step = 0; step < MAX_METATABLE_CHAIN; step++) {
    let handler: LuaValue;
    machine.fuel -= LOOKUP_COST;
    if (object instanceof LuaTable) {
      const value = object.get(key);
      if (value !== undefined || object.meta === undefined) return value;
      handler = object.meta.fields.__index;
      if (handler === undefined) return undefined;
    } else {
      handler = typeof object === "string" ? currentState().stringMeta.fields.__index : undefined;
      if (handler === undefined) throw indexError(object, step);
    }
    if (handler instanceof LuaFunction) return first(handler.run(object, key));
    object = handler;
  }
  throw runtimeError("loop in gettable");
}

export function assign(pc: number, object: LuaValue, key: LuaValue, value: LuaValue): Outcome {
  pcs[machine.depth] = pc;
  if (!(object instanceof LuaTable) || object.meta?.fields.__newindex !== undefined) {
    return assignThroughMetatable(object, key, value);
  }
  rawSet(object, key, value);
  return undefined;
}

function assignThroughMetatable(object: LuaValue, key: LuaValue, value: LuaValue): Outcome {
  for (let step = 0; step < MAX_METATABLE_CHAIN; step++) {
    machine.fuel -= LOOKUP_COST;
    const handler = metamethod(object, "__newindex");
    if (object instanceof LuaTable && (handler === undefined || object.get(key) !== undefined)) {
      rawSet(object, key, value);
      return undefined;
    }
    if (handler === undefined) throw indexError(object, step);
    if (handler instanceof LuaFunction) return handler.run(object, key, value);
    object = handler;
  }
  throw runtimeError("loop in settable");
}

function indexError(object: LuaValue, step: number): unknown {
  return operandError("index", object, step === 0 ? "indexed" : undefined);
}

export function onNumerals(operation: (a: number, b: number) => number): LuaFunction {
  return new LuaFunction((a, b) => operation(coerceToNumber(a) ?? NaN, coerceToNumber(b) ?? NaN));
}

const ARITHMETIC = {
  __add: onNumerals((a, b) => a + b),
  __sub: onNumerals((a, b) => a - b),
  __mul: onNumerals((a, b) => a * b),
  __div: onNumerals((a, b) => a / b),
  __mod: onNumerals((a, b) => (isPlain() ? floorModulo(a, b) : a - Math.floor(a / b) * b)),
  __pow: onNumerals(power),
  __unm: onNumerals((a) => -a),
};

/** Gives the function to call with `a` and `b`, so that each site sees its own target. */
type FindHandler = (pc: number, a: LuaValue, b: LuaValue) => LuaFunction;

/** One finder for each event. They are generated so that the optimiser tells them apart. */
export const arithmetic = Object.fromEntries(
  Object.keys(ARITHMETIC).map((event) => {
    const source = `(pc, a, b) => {
      pcs[machine.depth] = pc;
      const handler = a?.meta?.fields.${event};
      return handler?.run === undefined ? findArithmetic("${event}", a, b) : handler;
    }`;
    return [event, evaluate(source, { machine, pcs, findArithmetic }) as FindHandler];
  }),
);

function findArithmetic(event: keyof typeof ARITHMETIC, a: LuaValue, b: LuaValue): LuaFunction {
  return handlerFor(event, a, b, ARITHMETIC[event]);
}

/** Gives `builtIn` for two numerals, and otherwise a metamethod. Throws if there is none. */
export function handlerFor(
  event: string,
  a: LuaValue,
  b: LuaValue,
  builtIn: LuaFunction,
  action = "perform arithmetic on",
): LuaFunction {
  const isLeftNumeric = coerceToNumber(a) !== undefined;
  if (isLeftNumeric && coerceToNumber(b) !== undefined) return builtIn;
  const handler = metamethod(a, event) ?? metamethod(b, event);
  if (handler !== undefined) return callable(handler);
  throw isLeftNumeric ? operandError(action, b, "right") : operandError(action, a, "left");
}

/** LuaJIT wants both operands to have the same metamethod. Plain Lua takes that of either. */
function sharedHandler(a: LuaValue, b: LuaValue, event: string): LuaValue {
  if (isPlain()) {
    const applies = event !== "__eq" || (a instanceof LuaTable && b instanceof LuaTable);
    return applies ? (metamethod(a, event) ?? metamethod(b, event)) : undefined;
  }
  const handler = typeName(a) === typeName(b) ? metamethod(a, event) : undefined;
  return handler === metamethod(b, event) ? handler : undefined;
}

function isBefore(a: string, b: string): boolean {
  charge(Math.min(a.length, b.length) / BYTES_COMPARED_PER_UNIT);
  return a < b;
}

function orderHandler(a: LuaValue, b: LuaValue): LuaFunction {
  const handler = sharedHandler(a, b, "__lt");
  if (handler !== undefined) return callable(handler);
  const [left, right] = [shownType(a), shownType(b)];
  const what = left === right ? `two ${left} values` : `${left} with ${right}`;
  throw runtimeError(`attempt to compare ${what}`);
}

/** For values that are not identical. Like the other comparisons, it gives any Lua value. */
export function equal(pc: number, a: LuaValue, b: LuaValue): Value {
  pcs[machine.depth] = pc;
  const handler = sharedHandler(a, b, "__eq");
  return handler !== undefined && first(callable(handler).run(a, b));
}

export function less(pc: number, a: LuaValue, b: LuaValue): Value {
  pcs[machine.depth] = pc;
  if (typeof a === "string" && typeof b === "string") return isBefore(a, b);
  return first(orderHandler(a, b).run(a, b));
}

export function lessOrEqual(pc: number, a: LuaValue, b: LuaValue): Value {
  pcs[machine.depth] = pc;
  if (typeof a === "string" && typeof b === "string") return !isBefore(b, a);
  const handler = sharedHandler(a, b, "__le");
  if (handler !== undefined) return first(callable(handler).run(a, b));
  return first(andThen(orderHandler(a, b).run(b, a), (results) => !isTruthy(first(results))));
}

/** `#value` for anything but a table. As in LuaJIT, tables have no `__len`. */
export function lengthOf(pc: number, value: LuaValue): number {
  if (typeof value === "string") return value.length;
  pcs[machine.depth] = pc;
  throw operandError("get length of", value, "left");
}

/** What `tostring` returns, which `__tostring` may make any value. */
export function toStringValue(value: LuaValue): LuaValue {
  if (typeof value === "number") return formatNumber(value);
  if (typeof value !== "object") return value === undefined ? "nil" : String(value);
  const handler = metamethod(value, "__tostring");
  if (handler !== undefined) return first(call(handler, value));
  return `${shownType(value)}: ${currentState().addressOf(value)}`;
}

/** `tostring` for callers that need text. */
export function toText(value: LuaValue): string {
  const text = typeof value === "string" ? value : coerceToString(toStringValue(value));
  if (text === undefined) throw runtimeError("'__tostring' must return a string");
  return text;
}
